"""The user's model as it stands in OpenSees: its members, which way is up, its supports and its masses."""

import warnings
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from opsconf.errors import OpsconfError, OpsconfWarning, choose, shown
from opsconf.frames.live import model_dimensions
from opsconf.frames.members import AddedMember
from opsconf.frames.state import MemberState
from opsconf.laws.curve import Array
from opsconf.opensees import library
from opsconf.units import UnitSystem, unit_system

Members = AddedMember | Iterable[AddedMember] | Mapping[object, AddedMember]

AXES = "xyz"
GRAVITY = 9806.65  # mm/s²
_UPRIGHT = 0.85  # the rise of a column over its length: it may lean by about 30°


@dataclass(frozen=True)
class Frame:
    members: tuple[AddedMember, ...]
    units: UnitSystem
    ndm: int
    up: int  # the axis, counted from 0

    @property
    def level_axes(self) -> list[int]:
        return [axis for axis in range(self.ndm) if axis != self.up]

    def axis(self, field: str, name: object) -> int:
        """Any axis, by its letter."""
        return AXES.index(choose(field, name, AXES[: self.ndm]))

    def height_of(self, node: int) -> float:
        return library.load().nodeCoord(node)[self.up]

    def is_upright(self, nodes: Sequence[int]) -> bool:
        run = run_between(nodes)
        return bool(abs(run[self.up]) > _UPRIGHT * np.linalg.norm(run))

    def supports(self, axis: int) -> list[int]:
        """The nodes that are fixed along this axis, and those tied to them."""
        ops = library.load()
        fixed = {node for node in ops.getFixedNodes() if axis + 1 in ops.getFixedDOFs(node)}
        tied = {node for node in ops.getConstrainedNodes() if leader_of(node, axis) in fixed}
        return sorted(fixed | tied)

    def masses(self, axis: int) -> dict[int, float]:
        """Of the nodes that can move along this axis, with their share of our members' own."""
        ops, held = library.load(), set(self.supports(axis))
        masses = {node: ops.nodeMass(node)[axis] for node in ops.getNodeTags()}
        for member in self.members:
            for node in member.nodes:
                masses[node] += member._options.mass * float(np.linalg.norm(run_between(member.nodes))) / 2
        return {node: mass for node, mass in masses.items() if mass > 0 and node not in held}

    def reaction(self, supports: Iterable[int], axis: int) -> float:
        """In kN, as of the last ops.reactions()."""
        ops = library.load()
        return sum(ops.nodeReaction(node, axis + 1) for node in supports) / self.units.force / 1e3


def state_of(member: AddedMember) -> MemberState:
    """Without a warning on the screen at every reading: our results carry them."""
    with warnings.catch_warnings(action="ignore", category=OpsconfWarning):
        return member.state()


def run_between(nodes: Sequence[int]) -> Array:
    ops = library.load()
    return np.subtract(ops.nodeCoord(nodes[1]), ops.nodeCoord(nodes[0]))


def leader_of(node: int, axis: int) -> int:
    """The node that this one follows along the axis, or else itself."""
    ops, passed = library.load(), set()
    while node not in passed:
        passed.add(node)
        leaders = [to for to in ops.getRetainedNodes(node) if axis + 1 in ops.getConstrainedDOFs(node, to)]
        node = leaders[0] if leaders else node
    return node


def frame_of(members: Members, units: str | None = None) -> Frame:
    added, ndm = _checked_members(members), model_dimensions()
    systems = {member._built.reader.units for member in added}
    if units is not None:
        systems.add(unit_system(units))
    if not systems:
        raise OpsconfError(
            "members: there are none; give what add_member returned, or else the model's units"
        )
    if len(systems) > 1:
        names = " and ".join(sorted(system.name for system in systems))
        raise OpsconfError(f"units: the model has both {names}; give every call the same")
    return Frame(added, systems.pop(), ndm, 1 if ndm == 2 else _upward_axis(added))


def _checked_members(members: Members) -> tuple[AddedMember, ...]:
    if isinstance(members, Mapping):
        members = members.values()
    given = list(members) if isinstance(members, Iterable) else [members]
    for member in given:
        if not isinstance(member, AddedMember):
            raise OpsconfError(f"members: got {shown(type(member).__name__)}; give what add_member returned")
        if not member._is_in_the_model():
            raise OpsconfError(
                f"members: member {member.tag} is no longer in the model; build the model again"
            )
    return tuple({member.tag: member for member in given}.values())


def _upward_axis(members: Sequence[AddedMember]) -> int:
    """Z, unless the members with an axial load, or failing those the elements on supports, run along Y."""
    ops = library.load()
    standing: list[Sequence[int]] = [member.nodes for member in members if member.member.axial > 0]
    if not standing:
        fixed = {node for node in ops.getFixedNodes() if {1, 2, 3} <= set(ops.getFixedDOFs(node))}
        elements = map(ops.eleNodes, ops.getEleTags())
        standing = [nodes for nodes in elements if len(nodes) == 2 and fixed.intersection(nodes)]
    along = Counter(int(np.abs(run_between(nodes)).argmax()) for nodes in standing)
    return 1 if along[1] > along[2] else 2
