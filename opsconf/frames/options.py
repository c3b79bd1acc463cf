"""How a member sits in its frame: its offsets, a released end, a rigid floor, its mass and its span."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from opsconf.detailing.member import Member, section_of
from opsconf.detailing.section import Section
from opsconf.errors import OpsconfError, choose, shown
from opsconf.materials.material import Material
from opsconf.members.element import SPRING_LENGTH, Point, Springs
from opsconf.members.fiber_element import MOMENTS
from opsconf.members.model import MemberModel
from opsconf.units import UnitSystem, argument

ELEMENTS = ("fiber", "lumped", "imk")
_RELEASES = {"first": (0,), "second": (1,), "both": (0, 1)}
_FLOOR_SOFTENING = 1e3  # the member's axial flexibility in a rigid floor, over its own
_PIN_SOFTENING = 1e5  # a released end's flexibility, over the uncracked member's


@dataclass(frozen=True)
class Options:
    element: str = "fiber"
    rigid_floor: bool = False
    offsets: tuple[float, float] = (0.0, 0.0)  # mm
    release: str | None = None
    mass: float = 0.0
    corotational: bool = False
    span: Section | None = None

    @property
    def released(self) -> tuple[int, ...]:
        return _RELEASES[self.release] if self.release else ()

    @property
    def reversed(self) -> bool:
        """Whether the one hinge is at the second node."""
        return self.release == "first"


def checked_options(
    element: str,
    rigid_floor: bool,
    offsets: Sequence[float | str],
    release: str | None,
    mass: float,
    corotational: bool,
    span: Section | Member | None,
) -> Options:
    if isinstance(offsets, str) or not hasattr(offsets, "__len__") or len(offsets) != 2:
        raise OpsconfError(f"offsets = {shown(offsets)}: give the rigid length at each end, like (250, 250)")
    first, second = (argument("offsets", offset, "length") for offset in offsets)
    if any(offset < 0 or 0 < offset < 20 for offset in (first, second)):
        remedy = (
            'give each in mm whatever the model\'s units, as 0 or from 20 up, or with its unit like "0.25 m"'
        )
        raise OpsconfError(f"offsets = {shown(offsets)}: {remedy}")
    if (per_length := argument("mass", mass, "ratio")) < 0:
        raise OpsconfError(
            f"mass = {shown(mass)}: give a positive mass for each length, in the model's units"
        )
    return Options(
        element=choose("element", element, ELEMENTS),
        rigid_floor=_flag("rigid_floor", rigid_floor),
        offsets=(first, second),
        release=None if release is None else choose("release", release, _RELEASES),
        mass=per_length,
        corotational=_flag("corotational", corotational),
        span=None if span is None else section_of(span),
    )


def _flag(field: str, value: Any) -> bool:
    if value not in (True, False):
        raise OpsconfError(f"{field} = {shown(value)}: give True or False")
    return bool(value)


def in_frame(member: Member, options: Options) -> Member:
    """The member between its offsets, with a hinge at each end that is fixed to a joint."""
    clear = member.length - sum(options.offsets)
    if sum(options.offsets) and clear < member.section.layout.depth / 2:
        raise OpsconfError(
            f"offsets = {options.offsets}: they leave {clear:g} mm of {member.length:g}; shorten them"
        )
    if member.splice_length and 0 in options.released:
        raise OpsconfError(
            f"release = {options.release!r}: the lap is at the first end; swap the nodes, or drop one"
        )
    if options.span and abs(options.span.layout.depth / member.section.layout.depth - 1) > 0.25:
        raise OpsconfError(
            f"span: its depth is {options.span.layout.depth:g} mm, against {member.section.layout.depth:g} at the "
            "ends; give a section that differs in its bars or ties, or use two members"
        )
    one_hinge = len(options.released) == 1 or (member.type == "cantilever" and not options.released)
    kind = "cantilever" if one_hinge else "double-curvature"
    if (kind, clear) == (member.type, member.length):
        return member
    return member.replace(type=kind, length=clear, shear_span=None, bar_slip=member.slips)


def fitted_to_frame(
    points: list[Point], model: MemberModel, options: Options, units: UnitSystem
) -> list[Point]:
    """With the springs of a release and of a floor. The last two points are the springs at the two ends."""
    if options.reversed:
        points = [point._replace(position=1 - point.position) for point in points]
    length, EA = model.member.length, model.interior.axial_stiffness * units.force
    EI = EA * model.member.section.layout.concrete.area / 12 * units.length**2
    fitted = points[:-2]
    for point in points[-2:]:
        assert isinstance(point.section, Springs)
        materials = dict(point.section.materials)
        if round(point.position) in options.released:
            pin = Material("Elastic", (EI * SPRING_LENGTH / length / _PIN_SOFTENING,))
            materials |= dict.fromkeys(MOMENTS[: len(model.axes)], pin)
        if options.rigid_floor:
            materials["P"] = Material("Elastic", (2 * EA * SPRING_LENGTH / length / _FLOOR_SOFTENING,))
        # With no other need of one, an axial spring is the member's own material: it reads the axial force.
        materials.setdefault("P", Material("Elastic", (EA,)))
        fitted.append(point._replace(section=replace(point.section, materials=materials)))
    return fitted
