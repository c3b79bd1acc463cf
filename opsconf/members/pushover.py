"""A member under a lateral load: monotonic to its ultimate point, or through a history."""

from collections.abc import Iterable
from itertools import count

import numpy as np

from opsconf.commands import Command, command
from opsconf.detailing.concrete import LawChoice
from opsconf.detailing.member import Member
from opsconf.errors import AnalysisError, OpsconfError, whole_number
from opsconf.laws.curve import Array
from opsconf.members.buckling import BAR_BUCKLING, buckling_drift
from opsconf.members.hinge import interior_rule
from opsconf.members.model import MemberModel, Placement, member_model
from opsconf.members.pushover_result import Pushover, PushoverPoint
from opsconf.members.shear import shear_capacity, shear_warning
from opsconf.opensees import march, worker
from opsconf.opensees.rig import REFERENCE, Gauge, Limit, Rig, State, Trace
from opsconf.sections import limit_states, response
from opsconf.sections.calibration import calibrate
from opsconf.sections.limit_states import UNITS
from opsconf.sections.rigging import force_tolerance, load_pattern, strength_loss
from opsconf.units import argument

LARGEST_DRIFT = 0.25
_BASE, _TIP, _LOAD_POINT = 1, 2, 3


def pushover(
    member: Member,
    history: Iterable[float] | None = None,
    *,
    angle: float | str | None = None,
    steps: int = 200,
    max_displacement: float | str | None = None,
    law: LawChoice | None = None,
    material: str | None = None,
) -> Pushover:
    """Push a member to its ultimate point, or through `history`, the displacements to visit in mm.

    A history is followed to its end, past the ultimate point too, in `steps` steps to its widest swing.
    If the analysis stalls, the result keeps what converged and `completed` is false. `angle` is the
    compressed side, as in `moment_curvature`.
    """
    if not isinstance(member, Member):
        raise OpsconfError(f"member: got a {type(member).__name__}; give a Member, such as load_member(path)")
    materials = calibrate(member, law=law, material=material)
    steps = whole_number("steps", steps, 1, response.MOST_STEPS)
    turn = member.bending_angle if angle is None else argument("angle", angle, "angle")
    member = member.replace(section=materials.section)
    model = member_model(member, materials, 2, turn)
    rig, scale = _rig(model), _displacement_scale(member)
    if history is not None:
        targets = [target / scale for target in response.checked_history(history, "length", member.length)]
        step = 2 * max(map(abs, targets)) / steps
        response.check_history_length(targets, step)
        trace = worker.run(march.through, rig, targets, step)
    else:
        span = member.span_to_zero_moment * UNITS.length
        farthest = LARGEST_DRIFT * span
        if max_displacement is not None:
            farthest = argument("max_displacement", max_displacement, "length") / scale
        if farthest <= 0:
            raise OpsconfError(f"max_displacement = {max_displacement}: give a positive displacement")
        trace = worker.run(march.to_ultimate, rig, steps, span / 500, farthest)
    if not trace.states:
        raise AnalysisError(
            f"member.axial = {member.axial:g} kN: the member does not carry it; lower the load"
        )
    return _result(model, trace, cyclic=history is not None)


def _displacement_scale(member: Member) -> float:
    """Reported mm for each unit of the model, which is one half of a double-curvature column."""
    return (2 if member.type == "double-curvature" else 1) / UNITS.length


def _rig(model: MemberModel) -> Rig:
    """Every member is a cantilever from its largest moment to its point of zero moment."""
    member, section = model.member, model.member.section
    reach = member.length / (1 if member.type == "cantilever" else 2)
    zone = reach - member.span_to_zero_moment  # half a beam's length of constant moment
    commands = [
        command("model", "basic", "-ndm", 2, "-ndf", 3),
        command("node", _BASE, 0.0, 0.0),
        command("node", _TIP, reach * UNITS.length, 0.0),
        command("fix", _BASE, 1, 1, 1),
    ]
    push, critical = load_pattern(2, _TIP, 0.0, REFERENCE, 0.0), 1
    if zone > 1e-3 * reach:
        commands += _two_load_beam(model, zone)
        push.append(command("load", _LOAD_POINT, 0.0, -REFERENCE, 0.0))
    else:
        commands += model.commands(Placement(critical, (_BASE, _TIP), UNITS), both_ends=False, tags=count(10))
    limits = limit_states.plane_limits(limit_states.strain_limits(model.materials), model.fibers.angle)
    if drift := buckling_drift(member, model.fibers.angle):
        gauges = tuple(Gauge(displacement=sign / (drift * reach * UNITS.length)) for sign in (1, -1))
        limits += (Limit(BAR_BUCKLING, gauges, ends=True),)
    return Rig(
        model=commands + load_pattern(1, _TIP, -member.axial, 0.0, 0.0),
        push=push,
        node=_TIP,
        dof=2,
        section=(critical, "section", 1),
        tolerance=10 * force_tolerance(section),
        limits=limits,
        strength_loss=strength_loss(section),
    )


def _two_load_beam(model: MemberModel, zone: float) -> list[Command]:
    """The length between the loads bends as one section; several, under one moment, would compete to soften."""
    tags, span = count(10), model.member.span_to_zero_moment
    commands, hinge, interior = model.sections(tags, UNITS)
    borrowed = max(model.hinge_length - zone, 0)  # from the shear span, if the zone is shorter than a hinge
    stiff, area = next(tags), model.member.section.layout.concrete.area
    EA = model.axial_stiffness * UNITS.force
    # One section cannot resist a change of moment along its element; a stiff sliver does that.
    between_loads = [
        (hinge, (zone / 2 + borrowed) / (zone + borrowed), 1 + borrowed / zone),
        (stiff, 0.0, 1e-3),
    ]
    shear_span = [
        (interior, x, w) for x, w in interior_rule(borrowed / span, model.member.integration_points)
    ]
    return [
        *commands,
        command("section", "Elastic", stiff, 1.0, EA, EA * area * UNITS.length**2),
        command("node", _LOAD_POINT, zone * UNITS.length, 0.0),
        *model.element(Placement(1, (_BASE, _LOAD_POINT), UNITS), between_loads, tags),
        *model.element(Placement(2, (_LOAD_POINT, _TIP), UNITS), shear_span, tags),
    ]


def _result(model: MemberModel, trace: Trace, *, cyclic: bool) -> Pushover:
    member, scale = model.member, _displacement_scale(model.member)
    is_beam = member.type == "beam"

    def point(state: State, cause: str = "") -> PushoverPoint:
        moment = state.moment
        if is_beam:  # whose section sits a little to one side of midspan
            second_order = member.p_delta * member.axial * state.displacement
            moment = state.load * member.span_to_zero_moment * UNITS.length + second_order
        return PushoverPoint(round(scale * state.displacement, 10), state.load * (1 + is_beam), moment, cause)

    states = trace.states if cyclic else response.shown_states(trace)
    shown = list(map(point, states))
    displacement, shear = (
        response.frozen(p.displacement for p in shown),
        response.frozen(p.shear for p in shown),
    )
    points = {name: point(state, name) for name, state in trace.reached.items()}
    end, cause = response.ending(
        trace, axially_spent=False, otherwise="farthest target" if cyclic else "maximum displacement"
    )
    corner = response.idealised_yield(trace)
    yield_displacement = scale * corner[0] if corner else None
    ultimate, capacity = point(end, cause), shear_capacity(member, model.fibers.angle)

    shear_note = shear_warning(capacity, shear / (1 + is_beam), displacement, yield_displacement)
    warnings = [*model.warnings, *filter(None, [shear_note])]
    warnings += response.ending_warnings(trace, cause, model.materials, lambda at: f"{scale * at:.4g} mm")
    if not cyclic:
        warnings += _p_delta_warning(member, displacement, shear)
    return Pushover(
        displacement=displacement,
        shear=shear,
        base_moment=response.frozen(p.base_moment for p in shown),
        limit_states=points,
        first_yield=points.get(response.first_yield_name(trace) or ""),
        yield_displacement=yield_displacement,
        ultimate=ultimate,
        shear_capacity=capacity,
        shear_may_govern=shear_note is not None,
        completed=not trace.stalled,
        warnings=tuple(warnings),
        _model=model,
        _states=states,
    )


def _p_delta_warning(member: Member, displacement: Array, shear: Array) -> list[str]:
    loss = member.section.limits.strength_loss
    if len(shear) > 1 and shear[1:].max() <= 0:
        return [
            f"The member buckles under its axial load of {member.axial:g} kN: it has no lateral strength."
        ]
    if shear[-1] >= 0.999 * (1 - loss) * shear.max():
        return []
    since = displacement[np.flatnonzero(shear >= (1 - loss) * shear.max())[-1]]
    return [
        f"With P-delta, the lateral load has fallen by {loss:.0%} at {since:.3g} mm. Strength loss is judged "
        "on the base moment, so the curve goes on."
    ]
