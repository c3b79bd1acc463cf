"""A member set up for our own pushover: lying along x, fixed at the left, and pushed at the right.

A simply supported beam is its half, fixed at midspan and pushed at the support.
"""

from itertools import count

from opsconf.commands import Command, command
from opsconf.materials.material import Material
from opsconf.members.buckling import BAR_BUCKLING, buckling_drift
from opsconf.members.element import SPRING_LENGTH, Definitions, Placement, Point, Springs
from opsconf.members.failure import AXIAL_FAILURE
from opsconf.members.fiber_element import fiber_points, needs_strict_tolerance, shear_materials
from opsconf.members.hinge import reach
from opsconf.members.integration import beside_one_hinge
from opsconf.members.model import MemberModel
from opsconf.opensees.rig import REFERENCE, Gauge, Limit, Rig
from opsconf.sections import limit_states
from opsconf.sections.limit_states import UNITS
from opsconf.sections.rigging import force_tolerance, load_pattern, strength_loss

LARGEST_DRIFT = 0.25
_BASE, _TIP, _LOAD_POINT = 1, 2, 3


def member_rig(model: MemberModel) -> Rig:
    """A 3D model bends freely: it is pinned at both ends about y, so that no moment arises about that axis."""
    member, section, free = model.member, model.member.section, model.ndm == 3
    guided = member.type == "double-curvature"

    def across(*in_plane: float) -> tuple[float, ...]:
        """x, y and the rotation about z, with the other degrees of freedom between them in 3D."""
        x, y, about_z = in_plane
        return (x, y, 0.0, 0.0, 0.0, about_z) if free else in_plane

    commands = [
        command("model", "basic", "-ndm", model.ndm, "-ndf", 3 * (model.ndm - 1)),
        _node(model, _BASE, 0.0),
        _node(model, _TIP, reach(member)),
        command("fix", _BASE, *((1, 1, 1, 1, 0, 1) if free else (1, 1, 1))),
        command("fix", _TIP, *((0, 0, 1, 0, 0) if free else (0, 0)), int(guided)),
    ]
    push, defined = load_pattern(2, _TIP, *across(0.0, REFERENCE, 0.0)), Definitions(count(10), UNITS)
    zone = reach(member) - member.span_to_zero_moment if member.type == "beam" else 0.0
    strict = needs_strict_tolerance(model, may_lie_unstressed=not member.axial)
    if zone > 1e-3 * reach(member):
        commands.append(_node(model, _LOAD_POINT, zone))
        _two_load_beam(model, zone, defined, strict)
        push.append(command("load", _LOAD_POINT, *across(0.0, -REFERENCE, 0.0)))
    else:
        defined.element(
            member, reach(member), fiber_points(model, UNITS), _place(model, 1, _BASE, _TIP), strict=strict
        )
    strains = limit_states.plane_limits(limit_states.strain_limits(model.materials), model.angle, free=free)
    return Rig(
        model=[*commands, *defined.commands, *load_pattern(1, _TIP, *across(-member.axial, 0.0, 0.0))],
        push=push,
        node=_TIP,
        dof=2,
        section=(1, "section", 1),
        tolerance=10 * force_tolerance(section),
        limits=strains + _drift_limits(model),
        strength_loss=strength_loss(section),
        free=free,
        levers=(member.span_to_zero_moment * UNITS.length, member.p_delta * member.axial / (1 + guided)),
    )


def _node(model: MemberModel, tag: int, x: float) -> Command:
    return command("node", tag, x * UNITS.length, *[0.0] * (model.ndm - 1))


def _place(model: MemberModel, tag: int, first: int, second: int) -> Placement:
    axes = ((1.0, 0.0, 0.0), (0.0, 1.0, 0.0)) if model.ndm == 3 else None
    return Placement(tag, (first, second), UNITS, axes)


def _drift_limits(model: MemberModel) -> tuple[Limit, ...]:
    """Buckling, and whichever failure comes first on each side."""
    drifts: dict[str, dict[int, float]] = {}
    if buckling := buckling_drift(model.member, model.angle):
        drifts[BAR_BUCKLING] = {1: buckling, -1: buckling}
    for side, sign in enumerate((1, -1)):
        failure = model.first_failure(side)
        if failure and failure.mode != "flexure" and not model.degrades:
            continue
        # The strains of the first hinge are watched as they are; those of the second are known by their drift.
        if failure and (
            failure.cause != failure.intact.trace.cause or failure.angle != model.axes[0].angles[side]
        ):
            drifts.setdefault(failure.cause, {})[sign] = failure.drift
        if failure and failure.axial_drift:
            drifts.setdefault(AXIAL_FAILURE, {})[sign] = 1.0001 * failure.axial_drift
    length = reach(model.member) * UNITS.length

    def gauges(sides: dict[int, float]) -> tuple[Gauge, ...]:
        return tuple(Gauge(displacement=sign / (drift * length)) for sign, drift in sides.items())

    return tuple(Limit(name, gauges(sides), ends=name != AXIAL_FAILURE) for name, sides in drifts.items())


def _two_load_beam(model: MemberModel, zone: float, defined: Definitions, strict: bool) -> None:
    """The length between the loads bends as one section; several, under one moment, would compete to soften."""
    member, span = model.member, model.member.span_to_zero_moment
    borrowed = max(model.hinge_length - zone, 0)  # from the shear span, if the zone is shorter than a hinge
    # One section cannot resist a change of moment along its element; a stiff sliver does that.
    EI = model.interior.axial_stiffness * member.section.layout.concrete.area * UNITS.moment * UNITS.length
    sliver = Springs(dict.fromkeys(("Mz", "My")[: model.ndm - 1], Material("Elastic", (EI,))), "sliver")
    between_loads = [
        Point(model.hinges[0], (zone / 2 + borrowed) / (zone + borrowed), zone + borrowed),
        Point(sliver, 0.0, 1e-3 * zone),
    ]
    rule = beside_one_hinge(borrowed / span, min(member.integration_points, 8))
    shear_span = [Point(model.interior, x, weight * span) for x, weight in rule]
    for end in (0, 1):
        springs = Springs(shear_materials(model, span, UNITS, second=end == 1), "shear")
        shear_span.append(Point(springs, float(end), SPRING_LENGTH))
    defined.element(member, zone, between_loads, _place(model, 1, _BASE, _LOAD_POINT), strict=strict)
    defined.element(member, span, shear_span, _place(model, 2, _LOAD_POINT, _TIP), strict=strict)
