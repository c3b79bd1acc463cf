"""A member under a lateral load: monotonic to its ultimate point, or through a history."""

from collections.abc import Iterable
from functools import partial

import numpy as np

from opsconf.detailing.concrete import LawChoice
from opsconf.detailing.member import Member
from opsconf.errors import AnalysisError, OpsconfError, whole_number
from opsconf.members import cautions
from opsconf.members.assembly import member_model
from opsconf.members.failure import AXIAL_FAILURE, SHEAR_FAILURE
from opsconf.members.hinge import reach
from opsconf.members.model import MemberModel
from opsconf.members.pushover_result import Pushover, point_of
from opsconf.members.rig import LARGEST_DRIFT, member_rig
from opsconf.members.shear import shear_capacity, where_exceeded
from opsconf.opensees import march, worker
from opsconf.opensees.rig import Trace
from opsconf.sections import response
from opsconf.sections.limit_states import UNITS
from opsconf.units import argument


def pushover(
    member: Member,
    history: Iterable[float] | None = None,
    *,
    angle: float | str | None = None,
    steps: int = 200,
    max_displacement: float | str | None = None,
    free: bool = False,
    law: LawChoice | None = None,
    material: str | None = None,
) -> Pushover:
    """Push a member to its ultimate point, or through `history`, the displacements to visit in mm.

    A history is followed to its end, past the ultimate point too, in `steps` steps to its widest swing.
    If the analysis stalls, the result keeps what converged and `completed` is false. `angle` is the
    compressed side, and `free` lets the member bend sideways too, as in `moment_curvature`.
    """
    if not isinstance(member, Member):
        raise OpsconfError(f"member: got a {type(member).__name__}; give a Member, such as load_member(path)")
    steps = whole_number("steps", steps, 1, response.MOST_STEPS)
    turn = member.bending_angle if angle is None else argument("angle", angle, "angle")
    member = member.replace(section=member.section.using(law=law, material=material))
    if history is not None:
        targets = [
            target * UNITS.length for target in response.checked_history(history, "length", member.length)
        ]
        step = 2 * max(map(abs, targets)) / steps
        response.check_history_length(targets, step)
        analyse = partial(march.through, history=targets, largest_step=step)
    else:
        length = reach(member) * UNITS.length
        farthest = LARGEST_DRIFT * length
        if max_displacement is not None:
            farthest = argument("max_displacement", max_displacement, "length") * UNITS.length
        if farthest <= 0:
            raise OpsconfError(f"max_displacement = {max_displacement}: give a positive displacement")
        analyse = partial(march.to_ultimate, steps=steps, first_step=length / 500, farthest=farthest)
    model = member_model(member, 2, turn, free=free)
    trace = worker.run(analyse, member_rig(model))
    if not trace.states:
        raise AnalysisError(
            f"member.axial = {member.axial:g} kN: the member does not carry it; lower the load"
        )
    return _result(model, trace, cyclic=history is not None)


def _past_the_ultimate(model: MemberModel, ultimate: float) -> Trace:
    """A push to twice the ultimate displacement, or to the loss of the axial load if that is farther."""
    failure, length = model.first_failure(), reach(model.member) * UNITS.length
    axial_drift = (failure and failure.axial_drift) or 0.0
    target = min(max(2 * ultimate, 1.01 * axial_drift * length), 2 * LARGEST_DRIFT * length)
    return worker.run(march.through, member_rig(model), [target], target / 100)


def _result(model: MemberModel, trace: Trace, *, cyclic: bool) -> Pushover:
    member = model.member
    states = trace.states if cyclic else response.shown_states(trace)
    shown = [point_of(member, state) for state in states]
    displacement = response.frozen(point.displacement for point in shown)
    shear = response.frozen(point.shear for point in shown)
    points = {name: point_of(member, state, name) for name, state in trace.reached.items()}
    end, cause = response.ending(
        trace, axially_spent=False, otherwise="farthest target" if cyclic else "maximum displacement"
    )
    failure = model.first_failure(side=int(cyclic and end.displacement < 0))
    goes_on = bool(not cyclic and trace.cause and model.degrades and shear[-1] > 0)
    beyond = (
        _past_the_ultimate(model, end.displacement) if goes_on and failure and failure.axial_drift else None
    )
    if beyond and AXIAL_FAILURE in beyond.reached:
        points[AXIAL_FAILURE] = point_of(member, beyond.reached[AXIAL_FAILURE], AXIAL_FAILURE)

    corner = response.idealised_yield(trace)
    yield_displacement = corner[0] / UNITS.length if corner else None
    capacity = shear_capacity(member, model.angle)
    exceeded = where_exceeded(
        capacity, np.array([state.load for state in states]), displacement, yield_displacement
    )
    warnings = [
        *model.warnings,
        *cautions.transverse_cautions(model),
        *cautions.failure_cautions(model, failure),
    ]
    if exceeded:
        warnings.append(cautions.code_shear_caution(*exceeded))
    warnings += response.ending_warnings(
        trace, cause, model.materials, lambda at: f"{at / UNITS.length:.4g} mm"
    )
    if not cyclic:
        warnings += cautions.p_delta_cautions(model, displacement, shear)
    return Pushover(
        displacement=displacement,
        shear=shear,
        base_moment=response.frozen(point.base_moment for point in shown),
        limit_states=points,
        first_yield=points.get(response.first_yield_name(trace) or ""),
        yield_displacement=yield_displacement,
        ultimate=point_of(member, end, cause),
        failure_mode=failure.mode if failure else "flexure",
        shear_capacity=capacity,
        shear_may_govern=bool(exceeded or (failure and failure.cause == SHEAR_FAILURE)),
        completed=not trace.stalled,
        warnings=tuple(warnings),
        _model=model,
        _failure=failure,
        _states=states,
        _beyond=partial(_past_the_ultimate, model, end.displacement) if goes_on else None,
    )
