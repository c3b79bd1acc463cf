"""Our stepper, for the user's own analyses."""

import math
import warnings

from opsconf.errors import OpsconfError, OpsconfWarning, shown
from opsconf.frames.members import floors_added_since
from opsconf.opensees import library, stepper
from opsconf.opensees.messages import held_back, reason_in

_BALANCED = 1e-7  # of the load on the controlled node


def step_displacement(node: int, dof: int, increment: float) -> bool:
    """Move a node by `increment`, in the model's units, under the static analysis already set up.

    Cuts the step and then changes the algorithm as needed, and leaves the algorithm at Newton if it
    did. If nothing converges it returns False, with a warning that says why and where; the model is then
    at its last converged state, which may be part of the way. As with any DisplacementControl, make the
    reference load far larger than the unbalance that your test allows.
    """
    ops = library.load()
    check_controlled(node, dof)
    if not math.isfinite(increment):
        raise OpsconfError(f"increment = {shown(increment)}: give a finite displacement")
    node, dof = int(node), int(dof)
    _warn_of_floors()
    start = ops.nodeDisp(node, dof)
    with held_back() as said:
        _require_analysis("Static", "step_displacement")
        converged = increment == 0 or stepper.Push(node, dof).by(float(increment))
        if converged and increment:
            _restore_balance(node, dof, increment)
    moved = ops.nodeDisp(node, dof) - start
    if not converged:
        _warn(f"with node {node} at {start + moved:.6g}, {moved / increment:.0%} of the way", said.getvalue())
    elif abs(moved - increment) > 0.01 * abs(increment) + 1e-9 * abs(start):
        raise OpsconfError(
            f"node = {node}: it moved by {moved:.4g}, not by {increment:.4g}, since something else prescribes or "
            "constrains it; control a free node"
        )
    return converged


def _restore_balance(node: int, dof: int, increment: float) -> None:
    """Where the controlled displacement is all that moves, a test of displacements passes at once. Each new
    integrator then takes what is left unbalanced for part of its reference load, and the error grows.
    """
    ops = library.load()
    if ops.testIter() != 1 or ops.testNorms()[0] > 1e-9 * abs(increment):
        return  # something else moved, and a step of no length could then turn a bar's loop
    if 0 < _BALANCED * abs(ops.nodeUnbalance(node, dof)) < max(map(abs, ops.printB("-ret"))):
        ops.integrator("DisplacementControl", node, dof, 0.0)
        ops.analyze(1)


def check_controlled(node: int, dof: int) -> None:
    """DisplacementControl on a constrained node drives another degree of freedom, and says nothing."""
    ops = library.load()
    if node not in ops.getNodeTags():
        raise OpsconfError(f"node = {shown(node)}: not in the model; give one of ops.getNodeTags()")
    if dof not in range(1, len(ops.nodeDisp(int(node))) + 1) or dof in ops.getFixedDOFs(int(node)):
        raise OpsconfError(
            f"dof = {shown(dof)}: give a free degree of freedom of node {node}, counted from 1"
        )
    if retained := ops.getRetainedNodes(int(node)):
        raise OpsconfError(
            f"node = {node}: it is constrained; control its retained node, {retained[0]}, instead"
        )


def step_time(duration: float) -> bool:
    """Advance the transient analysis already set up by `duration`, in the same manner."""
    if not 0 < duration < math.inf:
        raise OpsconfError(f"duration = {shown(duration)}: give a positive time step")
    _warn_of_floors()
    ops = library.load()
    start = ops.getTime()
    with held_back() as said:
        _require_analysis("Transient", "step_time")
        converged = stepper.pass_time(float(duration))
    if not converged:
        _warn(
            f"at a time of {ops.getTime():.6g}, {(ops.getTime() - start) / duration:.0%} of the way",
            said.getvalue(),
        )
    return converged


def _require_analysis(kind: str, caller: str) -> None:
    if (found := stepper.analysis_kind()) != kind:
        has = f"is {found.lower()}" if found else "is not set up"
        raise OpsconfError(
            f'{caller}: the analysis {has}; call ops.wipeAnalysis() and set up ops.analysis("{kind}")'
        )


def _warn_of_floors() -> None:
    for caution in floors_added_since():
        warnings.warn(caution, OpsconfWarning, stacklevel=3)


def _warn(where: str, said: str) -> None:
    warnings.warn(f"The step stopped {where}: {reason_in(said)}.", OpsconfWarning, stacklevel=3)
