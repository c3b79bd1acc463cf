"""What the analyses share: their arguments, and the way a trace becomes a curve."""

from collections.abc import Callable, Iterable
from typing import Any

import numpy as np

from opsconf.errors import OpsconfError
from opsconf.laws.curve import Array
from opsconf.materials.section_materials import SectionMaterials
from opsconf.opensees.rig import State, Trace
from opsconf.sections.limit_states import NOMINAL, YIELDS
from opsconf.units import BARE_UNITS, Kind, argument

MOST_STEPS = 100_000
MOST_HISTORY_STEPS = 2_000_000
NO_CONVERGENCE = "no convergence"
AXIAL_FAILURE = "strength loss (axial load not carried)"


def checked_history(history: Iterable[Any], kind: Kind, largest: float) -> list[float]:
    if isinstance(history, str) or not isinstance(history, Iterable):
        raise OpsconfError(
            f"history = {history!r}: give a list of targets, such as load_history(path) returns"
        )
    targets = [argument(f"history[{i}]", target, kind) for i, target in enumerate(history, 1)]
    if not any(targets):
        raise OpsconfError("history: it never leaves zero; list the targets to visit")
    for number, target in enumerate(targets, 1):
        if abs(target) > largest:
            raise OpsconfError(
                f"history[{number}] = {target:g}: beyond {largest:.4g} {BARE_UNITS[kind]}, where the model has no "
                "meaning; check its unit"
            )
    return targets


def check_history_length(targets: list[float], step: float) -> None:
    steps = np.ceil(np.abs(np.diff(targets, prepend=0)) / step).sum()
    if steps > MOST_HISTORY_STEPS:
        raise OpsconfError(
            f"history: needs {steps:,.0f} steps, over the limit of {MOST_HISTORY_STEPS:,}; split it"
        )


def shown_states(trace: Trace) -> list[State]:
    """The steps asked for, the limit points, the peaks and the end; not the substeps between them."""
    peaks = max(trace.states, key=lambda s: abs(s.load)), max(trace.states, key=lambda s: abs(s.moment))
    wanted = trace.marked | {
        state.displacement for state in (*trace.reached.values(), *peaks, trace.states[-1])
    }
    return [state for state in trace.states if state.displacement in wanted]


def frozen(values: Iterable[float]) -> Array:
    array = np.array(list(values), dtype=float) + 0.0
    array.flags.writeable = False
    return array


def first_yield_name(trace: Trace) -> str | None:
    """Of the bars or of the concrete, whichever came first."""
    return next((name for name in trace.reached if name in YIELDS), None)


def idealised_yield(trace: Trace) -> tuple[float, float] | None:
    """(displacement, moment) where the secant through first yield meets the nominal moment."""
    name = first_yield_name(trace)
    first, start = trace.reached.get(name or ""), trace.states[0].displacement
    if first is None or first.displacement == start or first.moment * first.displacement <= 0:
        return None
    # A curve that peaks or ends before the nominal strains has its peak for a nominal moment.
    nominal = trace.reached.get(NOMINAL, trace.states[-1])
    upto = trace.states[: trace.states.index(nominal) + 1] if nominal in trace.states else trace.states
    moment = max(abs(state.moment) for state in upto)
    return abs(first.displacement) * moment / abs(first.moment), moment


def ending(trace: Trace, *, axially_spent: bool, otherwise: str) -> tuple[State, str]:
    """The ultimate point and its cause."""
    if trace.cause:
        return trace.reached[trace.cause], trace.cause
    if trace.stalled:
        return trace.states[-1], AXIAL_FAILURE if axially_spent else NO_CONVERGENCE
    return max(trace.states, key=lambda state: abs(state.displacement)), otherwise


def ending_warnings(
    trace: Trace, cause: str, materials: SectionMaterials, where: Callable[[float], str]
) -> list[str]:
    notes = []
    if trace.stalled and cause != AXIAL_FAILURE:
        notes.append(
            f"The analysis did not converge to a sound state past {where(trace.states[-1].displacement)}."
        )
    elif cause.startswith("maximum"):
        notes.append("The curve was stopped before its ultimate point, so the ductility is a lower bound.")
    # Past its ultimate point a model can still balance its load, on hardened bars and crushed concrete.
    if crushed := next(
        (state for state in trace.states if -state.strain > 1.001 * materials.crushing_strain), None
    ):
        notes.append(
            f"At {where(crushed.displacement)} the core is crushed to its centre. The real member would no "
            "longer carry its axial load, so do not trust what follows."
        )
    return notes
