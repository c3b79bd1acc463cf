"""Our stepper, for the user's own analyses."""

from opsconf.errors import OpsconfError, shown
from opsconf.opensees import library, stepper


def step_displacement(node: int, dof: int, increment: float) -> bool:
    """Move a node by `increment`, in the model's units, under the static analysis already set up.

    Cuts the step and then changes the algorithm as needed, and leaves the algorithm at Newton if it
    did. Returns False if nothing converged; the model is then at its last converged state. As with
    any DisplacementControl, make the reference load far larger than the unbalance that your test allows.
    """
    ops = library.load()
    if node not in ops.getNodeTags():
        raise OpsconfError(f"node = {shown(node)}: not in the model; give one of ops.getNodeTags()")
    if dof not in range(1, len(ops.nodeDisp(int(node))) + 1) or dof in ops.getFixedDOFs(int(node)):
        raise OpsconfError(
            f"dof = {shown(dof)}: give a free degree of freedom of node {node}, counted from 1"
        )
    return increment == 0 or stepper.Push(int(node), int(dof)).by(float(increment))


def step_time(duration: float) -> bool:
    """Advance the transient analysis already set up by `duration`, in the same manner."""
    if not duration > 0:
        raise OpsconfError(f"duration = {shown(duration)}: give a positive time step")
    return stepper.pass_time(float(duration))
