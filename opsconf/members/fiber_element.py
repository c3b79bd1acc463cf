"""The points of a fiber member: its hinges, the sections between them, and a set of springs at each end."""

from opsconf.materials.material import Material
from opsconf.members.element import SPRING_LENGTH, Point, Springs
from opsconf.members.integration import LONGEST_HINGE, interior_rule
from opsconf.members.model import CURVED, Axis, MemberModel, curved_trace
from opsconf.units import UnitSystem

MOMENTS, SHEARS = ("Mz", "My"), ("Vy", "Vz")  # for each axis
# A section at a point of zero moment stands still, and its concrete then chatters between loading and unloading.
_OFF_THE_ZERO = 1e-4
_CLEAR_OF_SHEAR = 2.3  # the strength in shear over the demand


def never_level(spring: Material, force: float, deformation: float) -> Material:
    """Adds a trace of `force` at `deformation`: the element accepts any deformation of a level spring."""
    return Material("Parallel", (spring, curved_trace(0.005 * force / deformation**CURVED)))


def needs_strict_tolerance(model: MemberModel, *, may_lie_unstressed: bool) -> bool:
    """Where a long step can take a shear spring past its strength, so that the curved trace is noticed.

    Also where a section has no force at all: it then sits where its concrete cracks, and Newton circles that.
    """
    failures = [failure for hinge in model.failures for failure in hinge.values()]
    return may_lie_unstressed or any(
        each.spring.strength < _CLEAR_OF_SHEAR * each.demand for each in failures
    )


def shear_materials(
    model: MemberModel, length: float, units: UnitSystem, *, second: bool
) -> dict[str, Material]:
    """For the spring at one end of a `length` in mm."""

    def material(axis: Axis) -> Material:
        # A positive moment at the first end goes with a negative shear.
        failures = [
            model.failures[0][at] for at in axis.angles[::-1] if model.degrades and at in model.failures[0]
        ]
        if not failures:
            return Material("Elastic", (2 * axis.GA * units.force * SPRING_LENGTH / length,))
        envelope = [
            value
            for sign, failure in ((1, failures[0]), (-1, failures[-1]))
            for shear, drift in failure.spring.corners(axis.GA, second=second)
            for value in (sign * 1e3 * units.force * shear, sign * drift * length / SPRING_LENGTH)
        ]
        return never_level(
            Material("Hysteretic", (*envelope, *failures[0].spring.loops(axis.GA))), envelope[2], envelope[5]
        )

    return dict(zip(SHEARS, map(material, model.axes), strict=False))


def rotational_stiffness(flexibility: float, units: UnitSystem) -> float:
    """Of a spring's material, for a flexibility in radians for each N·mm."""
    return SPRING_LENGTH / flexibility * units.moment * units.length


def _end_springs(model: MemberModel, end: int, beyond: float, units: UnitSystem) -> Springs:
    """`beyond` is the length of the hinge that lies in the support."""
    materials = shear_materials(
        model, model.member.span_to_zero_moment * len(model.hinges), units, second=end == 1
    )
    if end >= len(model.hinges):
        return Springs(materials, "shear")
    for moment, axis in zip(MOMENTS, model.axes, strict=False):
        if all(axis.slip):
            positive, negative = (rotational_stiffness(slip, units) for slip in axis.slip)
            materials[moment] = Material("Elastic", (positive, 0.0, negative))
    if beyond:  # which does not make the member longer, so its elastic stretch is taken off again
        EA = model.hinges[end].axial_stiffness * units.force
        materials["P"] = Material("Elastic", (-EA * SPRING_LENGTH / beyond,))
    return Springs(materials, "bar slip and shear")


def fiber_points(model: MemberModel, units: UnitSystem) -> list[Point]:
    """The first hinge comes first, and the two sets of springs last."""
    member, both_ends = model.member, len(model.hinges) == 2
    inside = min(model.hinge_length, LONGEST_HINGE * member.span_to_zero_moment)
    length = member.span_to_zero_moment * len(model.hinges)
    rule = interior_rule(inside / member.span_to_zero_moment, member.integration_points, both_ends=both_ends)
    hinges = [Point(section, float(end), model.hinge_length) for end, section in enumerate(model.hinges)]
    interior = [Point(model.interior, x * (1 - _OFF_THE_ZERO), weight * length) for x, weight in rule]
    springs = [_end_springs(model, end, model.hinge_length - inside, units) for end in (0, 1)]
    return [
        hinges[0],
        *interior,
        *hinges[1:],
        *(Point(each, float(end), SPRING_LENGTH) for end, each in enumerate(springs)),
    ]
