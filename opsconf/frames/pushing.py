"""Pushes the user's frame sideways."""

from collections.abc import Mapping, Sequence

from opsconf.errors import OpsconfError, choose, shown, whole_number
from opsconf.frames.driving import Drive, share
from opsconf.frames.frame import AXES, Frame, Members, frame_of
from opsconf.frames.responses import FramePushover
from opsconf.frames.solver import find_modes, free_pattern_tag, new_series, set_up
from opsconf.frames.steps import check_controlled
from opsconf.opensees import library, stepper
from opsconf.units import argument

_SHAPES = ("triangular", "uniform", "mode")
_REFERENCE_LOAD = 1e6  # N


class _Push(Drive):
    sign, collapse_loss = 1.0, 1.0

    def lost_strength(self) -> str | None:
        shears = [self.sign * (shear - self.shears[0]) for shear in self.shears]
        if shears[-1] < (1 - self.collapse_loss) * max(shears):
            return f"the base shear fell by {100 * self.collapse_loss:g}% of its peak"
        return None


def push_frame(
    members: Members,
    drift: float | str = 0.04,
    *,
    direction: str = "x",
    loads: str | Mapping[int, float] = "triangular",
    steps: int = 200,
    roof: int | None = None,
    floors: Sequence[int] | None = None,
    collapse_drift: float | str = 0.1,
    collapse_loss: float | str = 0.5,
    units: str | None = None,
    progress: bool = True,
) -> FramePushover:
    """Push the model in OpenSees to a roof drift, after applying any gravity load that is still waiting.

    `members` are what `add_member` returned; a model with none needs `units`. `direction` is like "x" or "-y".
    `loads` are "triangular" (mass times height), "uniform" (mass), "mode", or your own as {node: force}.
    `roof` is the node to control, and `floors` a node of the base and of each floor; both are found if not given.

    It stops at collapse: a column's axial failure, a storey drift of `collapse_drift`, or the loss of
    `collapse_loss` of the peak base shear.
    """
    frame, ops = frame_of(members, units), library.load()
    target, steps = share("drift", drift, 0.5, '0.04 or "4%"'), whole_number("steps", steps, 1, 100_000)
    ways = [sign + AXES[axis] for axis in frame.level_axes for sign in ("", "-")]
    way = choose("direction", str(direction).removeprefix("+"), ways)
    drive = _Push(frame, AXES.index(way[-1]), roof, floors, collapse_drift)
    drive.sign = -1.0 if way.startswith("-") else 1.0
    drive.collapse_loss = share("collapse_loss", collapse_loss, 1, '0.2 or "20%"')
    check_controlled(drive.roof, drive.axis + 1)
    forces = (
        _own_loads(loads) if isinstance(loads, Mapping) else _by_mass(drive, choose("loads", loads, _SHAPES))
    )

    drive.start()
    if isinstance(loads, str) and choose("loads", loads, _SHAPES) == "mode":
        forces = _by_mode(frame, forces, drive.axis)
    _add_pattern(frame, forces, drive.axis)
    set_up("Static", drive.storeys.height)
    push, increment = (
        stepper.Push(drive.roof, drive.axis + 1),
        drive.sign * target * drive.roof_height / steps,
    )
    drive.run("Pushing", steps, lambda: push.by(increment), progress)
    ops.loadConst("-time", 0.0)
    return FramePushover(**drive.facts(), direction=way)


def _own_loads(loads: Mapping[int, float]) -> dict[int, float]:
    known = library.load().getNodeTags()
    if unknown := [node for node in loads if node not in known]:
        raise OpsconfError(f"loads: node {shown(unknown[0])} is not in the model; give {{node: force}}")
    forces = {int(node): argument(f"loads[{node}]", force, "ratio") for node, force in loads.items()}
    if not sum(forces.values()):
        raise OpsconfError(f"loads = {shown(loads)}: they add up to nothing; give forces that push one way")
    return forces


def _by_mass(drive: Drive, shape: str) -> dict[int, float]:
    masses = drive.frame.masses(drive.axis)
    if not masses:
        raise OpsconfError(
            f"loads = {shape!r}: no node has mass along {AXES[drive.axis]}; add it with ops.mass, or give "
            "loads={node: force}"
        )
    if shape != "triangular":
        return masses
    return {node: mass * (drive.frame.height_of(node) - drive.storeys.base) for node, mass in masses.items()}


def _by_mode(frame: Frame, masses: Mapping[int, float], axis: int) -> dict[int, float]:
    """Mass times the shape of the mode that moves the most mass along the axis."""
    ops, best, chosen = library.load(), 0.0, dict(masses)
    every_mass = {node: ops.nodeMass(node) for node in masses}
    for mode in find_modes(frame, 6, least=3):
        shapes = {node: ops.nodeEigenvector(node, mode.number) for node in masses}
        forces = {node: mass * shapes[node][axis] for node, mass in masses.items()}
        modal_mass = sum(
            (masses[node] if dof == axis else mass) * shapes[node][dof] ** 2
            for node in masses
            for dof, mass in enumerate(every_mass[node])
        )
        if modal_mass and (moved := sum(forces.values()) ** 2 / modal_mass) > best:
            best, chosen = moved, forces
    return chosen


def _add_pattern(frame: Frame, forces: Mapping[int, float], axis: int) -> None:
    ops, factor = library.load(), _REFERENCE_LOAD * frame.units.force / sum(forces.values())
    ops.pattern("Plain", free_pattern_tag(), new_series("Linear"))
    for node, force in forces.items():
        load = [0.0] * len(ops.nodeDisp(node))
        load[axis] = factor * force
        ops.load(node, *load)
