"""Moment-curvature of a zeroLengthSection under a constant axial load."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial
from itertools import count

import numpy as np

from opsconf.commands import Command, command
from opsconf.detailing.concrete import LawChoice
from opsconf.detailing.member import Member, axial_of
from opsconf.detailing.section import Section
from opsconf.errors import AnalysisError, OpsconfError, whole_number
from opsconf.fibers.definition import material_commands, section_command
from opsconf.fibers.mesh import Fibers, mesh
from opsconf.laws.curve import Array
from opsconf.opensees import march, worker
from opsconf.opensees.rig import REFERENCE, Rig, State, Trace
from opsconf.sections import limit_states, response
from opsconf.sections.calibration import calibrate
from opsconf.sections.capacity import axial_range, checked_axial, moment_when_straight
from opsconf.sections.limit_states import UNITS
from opsconf.sections.moment_curvature_result import CurvePoint, MomentCurvature
from opsconf.sections.rigging import force_tolerance, load_pattern, strength_loss
from opsconf.units import argument

NOTABLE_TRANSVERSE = 0.05  # of the peak moment


def moment_curvature(
    section: Section | Member,
    axial: float | str | None = None,
    *,
    angle: float | str = 0.0,
    free: bool = False,
    steps: int = 200,
    max_curvature: float | str | None = None,
    history: Iterable[float] | None = None,
    law: LawChoice | None = None,
    material: str | None = None,
) -> MomentCurvature:
    """Bend a section to its ultimate point, or through a `history` of curvatures.

    `axial` is in kN, compression positive; it defaults to a member's own, else 0. `angle` turns the
    compressed side from the top (0°) towards +z (90°). The neutral axis is held at that angle, unless
    `free` lets it turn so that the moment stays in its plane. The caller's OpenSees model is not touched.
    """
    materials = calibrate(section, law=law, material=material)
    fibers = mesh(materials, 2, argument("angle", angle, "angle"))
    if free and not fibers.is_symmetric:
        fibers = mesh(materials, 3, fibers.angle)
    return bend(fibers, axial_of(section, axial), steps, max_curvature, history)


def _section_model(fibers: Fibers) -> list[Command]:
    """A zero-length section from the fixed node 1 to node 2."""
    materials, origin = material_commands(fibers.materials.parts, count(1), UNITS), (0.0,) * fibers.ndm
    held = (0, 1, 0) if fibers.ndm == 2 else (0, 1, 1, 1, 0, 0)  # node 2 stretches and bends
    return [
        command("model", "basic", "-ndm", fibers.ndm, "-ndf", len(held)),
        *materials.commands,
        section_command(fibers, 1, materials.tags, UNITS),
        command("node", 1, *origin),
        command("node", 2, *origin),
        command("fix", 1, *(1,) * len(held)),
        command("element", "zeroLengthSection", 1, 1, 2, 1),
        command("fix", 2, *held),
    ]


def bend(
    fibers: Fibers,
    axial: float | str,
    steps: int = 200,
    max_curvature: float | str | None = None,
    history: Iterable[float] | None = None,
    *,
    read_fibers: bool = False,
) -> MomentCurvature:
    """A mesh for 3D bends freely. `read_fibers` is for a caller that will ask for `fibers_at`."""
    materials, section = fibers.materials, fibers.materials.section
    load, steps = checked_axial(fibers, axial), whole_number("steps", steps, 1, response.MOST_STEPS)
    yield_scale = 0.004 / (section.layout.depth_at(fibers.angle) * UNITS.length)
    farthest = (
        200 * yield_scale if max_curvature is None else argument("max_curvature", max_curvature, "curvature")
    )
    if farthest <= 0:
        raise OpsconfError(
            f"max_curvature = {farthest:g}: give a positive value; angle = 180 bends the other way"
        )
    free = fibers.ndm == 3
    others = (0.0,) * (5 if free else 2)  # the degrees of freedom that a load leaves out
    rig = Rig(
        model=[*_section_model(fibers), *load_pattern(1, 2, -load, *others)],
        push=load_pattern(2, 2, *others, REFERENCE),
        node=2,
        dof=len(others) + 1,
        section=(1, "section"),
        tolerance=force_tolerance(section),
        limits=limit_states.plane_limits(limit_states.strain_limits(materials), fibers.angle, free=free),
        strength_loss=strength_loss(section),
        read_fibers=read_fibers or not (free or fibers.is_symmetric),
        free=free,
    )
    if history is None:
        analyse = partial(march.to_ultimate, steps=steps, first_step=yield_scale / 2, farthest=farthest)
    else:
        targets = response.checked_history(history, "curvature", 200 * yield_scale)
        step = max(map(abs, targets)) / steps
        response.check_history_length(targets, step)
        analyse = partial(march.through, history=targets, largest_step=step)
    trace, start = worker.run(analyse, rig), 0.0
    if (
        _spent_before_bending(trace)
        and abs(moment := moment_when_straight(fibers, load)) > 1e3 * rig.tolerance
    ):
        straight = _starting_from(moment, rig)
        if len((again := worker.run(analyse, straight)).states) > 1:
            rig, trace, start = straight, again, moment
    if len(trace.states) < 2:
        least, most = axial_range(fibers)
        raise (OpsconfError if abs(load) > 0.5 * (most if load > 0 else -least) else AnalysisError)(
            f"axial = {load:g} kN: the section cannot bend under it; stay further inside its capacity of "
            f"{least:.0f} to {most:.0f} kN"
        )
    result = _result(fibers, load, trace, partial(_with_stresses, analyse, rig), cyclic=history is not None)
    if not start:
        return result
    note = (
        f"With no moment, the section yields or fails under {load:g} kN. So the curve starts where it is straight, "
        f"at {start:.4g} kN·m, and gives no stiffness or ductility. A negative moment acts the other way."
    )
    return replace(result, idealised_yield=None, warnings=(*result.warnings, note))


def _spent_before_bending(trace: Trace) -> bool:
    """As a section with more steel on one side is, near its axial limits."""
    return len(trace.states) < 2 or trace.reached.get(limit_states.BAR_YIELD) == trace.states[0]


def _starting_from(moment: float, rig: Rig) -> Rig:
    """A moment rises with the axial load. It is then handed over to the push, so that it is read as part of it."""
    others = (0.0,) * (rig.dof - 1)
    hand_over = [
        command("timeSeries", "Constant", 3),
        command("pattern", "Plain", 3, 3),
        command("load", rig.node, *others, -moment),
        command("setTime", moment / REFERENCE),
    ]
    with_moment = [*rig.model, *load_pattern(4, rig.node, *others, moment)]
    return replace(rig, model=with_moment, push=[*hand_over, *rig.push])


def _transverse_moment(fibers: Fibers, states: list[State]) -> Array:
    if fibers.ndm == 3 or fibers.is_symmetric:
        return response.frozen(np.zeros(len(states)))
    _, z, area = np.concatenate(list(fibers.parts.values())).T
    stresses = -np.array([state.stresses for state in states]) / UNITS.stress
    return response.frozen((stresses @ (area * z) / 1e6).round(9) + 0.0)  # mirrored parts leave round-off


def _with_stresses(analyse: Callable[[Rig], Trace], rig: Rig) -> list[State]:
    return response.shown_states(worker.run(analyse, replace(rig, read_fibers=True)))


def _result(
    fibers: Fibers, load: float, trace: Trace, again: Callable[[], list[State]], *, cyclic: bool
) -> MomentCurvature:
    states = response.shown_states(trace)
    points = {
        name: CurvePoint(state.displacement, state.moment, name) for name, state in trace.reached.items()
    }
    # In one section, with the curvature imposed, only the axial force can fail to balance.
    spent = load > 0 and limit_states.CONCRETE_YIELD in points and not cyclic
    end, cause = response.ending(
        trace, axially_spent=spent, otherwise="farthest target" if cyclic else "maximum curvature"
    )
    completed = not trace.stalled or spent
    notes = response.ending_warnings(
        trace, cause, fibers.materials, lambda at: f"a curvature of {at:.4g} 1/m"
    )
    corner = response.idealised_yield(trace)
    moment, transverse = response.frozen(state.moment for state in states), _transverse_moment(fibers, states)
    if (share := np.abs(transverse).max() / np.abs(moment).max()) > NOTABLE_TRANSVERSE:
        notes.append(
            f"The section is not symmetric about this plane: holding its neutral axis takes a transverse moment of "
            f"up to {share:.0%} of the peak. Unless something braces it sideways, run mphi or pushover with "
            "--free (free=True)."
        )
    return MomentCurvature(
        axial=load,
        angle=fibers.angle,
        curvature=response.frozen(round(state.displacement, 14) for state in states),
        moment=moment,
        transverse_moment=transverse,
        limit_states=points,
        first_yield=points.get(response.first_yield_name(trace) or ""),
        idealised_yield=CurvePoint(*corner, "idealised yield") if corner else None,
        ultimate=CurvePoint(end.displacement, end.moment, cause),
        completed=completed,
        warnings=(*fibers.materials.warnings, *notes),
        _fibers=fibers,
        _states=states,
        _with_stresses=again,
    )
