"""Finds the storeys of the user's model, and measures their drifts."""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from opsconf.errors import OpsconfError, shown
from opsconf.frames.frame import Frame
from opsconf.laws.curve import Array
from opsconf.opensees import library

Column = tuple[int, int]  # its lower and its upper node


class Storeys:
    """A storey is the columns that end at one level. Lengths are in the model's units."""

    def __init__(self, frame: Frame, floors: Sequence[int] | None = None) -> None:
        self._axes = frame.level_axes
        self.columns = find_columns(frame) if floors is None else _between_floors(frame, floors)
        if not self.columns:
            raise OpsconfError(
                "floors: the model has no upright element with two nodes to find its storeys by; give a node "
                "of the base and one of each floor, like floors=[1, 11, 21]"
            )
        bottoms, tops = np.array([[frame.height_of(node) for node in ends] for ends in self.columns]).T
        self.base, self.height = float(bottoms.min()), float(tops.max() - bottoms.min())
        self._lengths = tops - bottoms
        _, first, self._storeys = np.unique(
            np.round((tops - self.base) / self.height, 3), return_index=True, return_inverse=True
        )
        self.levels: Array = tops[first] - self.base
        nodes, self._ends = np.unique(self.columns, return_inverse=True)
        self._nodes = nodes.tolist()

    def number_at(self, height: float) -> int:
        """Of the storey that holds this height, counted from 1. A floor goes with the storey below it."""
        below = np.searchsorted(self.levels, height - self.base - 1e-3 * self.height)
        return min(int(below) + 1, len(self.levels))

    def drifts(self) -> Array:
        """For each storey, that of the column that leans most, in whatever direction."""
        ops = library.load()
        moved = np.array([ops.nodeDisp(node)[: len(self._axes) + 1] for node in self._nodes])[:, self._axes]
        lower, upper = self._ends.T
        drifts = np.zeros(len(self.levels))
        np.maximum.at(
            drifts, self._storeys, np.linalg.norm(moved[upper] - moved[lower], axis=1) / self._lengths
        )
        return drifts


def find_columns(frame: Frame) -> list[Column]:
    """Upright elements, the user's own too. They are joined where a node only divides a column."""
    ops = library.load()
    elements = [ops.eleNodes(tag) for tag in ops.getEleTags()]
    upright = [
        sorted(ends, key=frame.height_of) for ends in elements if len(ends) == 2 and frame.is_upright(ends)
    ]
    meeting = Counter(node for ends in elements for node in ends)
    above = {ends[0]: ends[1] for ends in upright}
    held = {*ops.getConstrainedNodes(), *ops.getRetainedNodes(), *ops.getFixedNodes()}
    dividing = {
        node
        for _, node in upright
        if node in above and meeting[node] == 2 and node not in held and not any(ops.nodeMass(node))
    }
    columns = []
    for lower, upper in upright:
        while upper in dividing:
            upper = above[upper]
        if lower not in dividing:
            columns.append((lower, upper))
    return columns


def _between_floors(frame: Frame, floors: Sequence[int]) -> list[Column]:
    known = library.load().getNodeTags()
    if not hasattr(floors, "__len__") or len(floors) < 2 or any(node not in known for node in floors):
        raise OpsconfError(f"floors = {shown(floors)}: give a node of the base and one of each floor")
    columns = list(pairwise(map(int, floors)))
    if any(frame.height_of(upper) <= frame.height_of(lower) for lower, upper in columns):
        raise OpsconfError(f"floors = {shown(floors)}: give them from the base upward, each above the last")
    return columns
