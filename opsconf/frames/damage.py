"""The picture of a frame and its hinges. Each level has its own shape and size, so colour is never needed."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from opsconf.display.style import GREY, INK, ORANGE, PINK, RED, SKY
from opsconf.frames.frame import AXES, Frame
from opsconf.laws.curve import Array
from opsconf.opensees import library

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# The marker, its fill and its size, in the order of `levels_of`. Worse is darker and larger.
_STYLES = (
    (".", GREY, 0.0),
    ("o", "white", 4.5),
    ("s", SKY, 5.5),
    ("^", ORANGE, 7.5),
    ("$?$", INK, 8.0),
    ("D", RED, 7.0),
    ("P", PINK, 9.5),
    ("X", INK, 10.0),
)
_ALONG = {"first": 0.13, "span": 0.5, "second": 0.87}  # clear of the joint, to show whose hinge it is
_DEPTH = np.array([0.36, 0.17])  # where a unit of depth lands in the oblique view
_SWAY, _MOST_MAGNIFIED = 0.15, 5  # the sway is drawn as this share of the frame's size, within that factor


@dataclass(frozen=True, eq=False)
class Sketch:
    """Points are across, up and in depth. Across is the way that the frame has moved most."""

    places: Mapping[int, Array]  # of each node
    moves: Mapping[int, Array]
    elements: Mapping[int, Sequence[int]]  # the nodes of each, the user's own too
    supports: Sequence[int]
    swaying: Collection[int]  # the columns of a storey mechanism
    across: str

    @property
    def views(self) -> int:
        return 2 if np.ptp([place[2] for place in self.places.values()]) else 1

    @property
    def has_moved(self) -> bool:
        return any(move.any() for move in self.moves.values())

    @property
    def _magnified(self) -> int:
        size = np.ptp(list(self.places.values()), axis=0)
        sway = np.abs(list(self.moves.values())).max()
        return int(np.clip(_SWAY * (size[1] or size.max()) / sway, 1, _MOST_MAGNIFIED)) if sway else 1

    def draw(
        self, ax: "Axes", view: int, rows: Sequence[Mapping[str, Any]], levels: Sequence[str], title: str
    ) -> None:
        """View 0 is the whole frame, and view 1 its elevation with the worst hinges in front."""
        depth, factor = _DEPTH if view == 0 else np.zeros(2), self._magnified
        moved = {node: place + factor * self.moves[node] for node, place in self.places.items()}
        points = {node: place[:2] + place[2] * depth for node, place in moved.items()}
        for tag, nodes in self.elements.items():
            colour, width = (INK, 2.4) if tag in self.swaying else (GREY, 0.9)
            outline = np.array([points[node] for node in (nodes if len(nodes) == 2 else (*nodes, nodes[0]))])
            ax.plot(*outline.T, color=colour, linewidth=width, zorder=1)
        for node in self.supports:
            ax.plot(*points[node], "_", color=INK, markersize=12, markeredgewidth=2, zorder=1)

        for rank, (level, (marker, fill, size)) in enumerate(zip(levels, _STYLES, strict=True)):
            at_level = [row for row in rows if row["level"] == level]
            # What is said of a whole member is not said a third time at its middle.
            drawn = [row for row in at_level if row["place"] != "span" or row["plastic_rotation"]] or at_level
            if size and drawn:
                x, y = np.array([self._point(row, points) for row in drawn]).T
                style: dict[str, Any] = {
                    "markerfacecolor": fill,
                    "markeredgecolor": INK,
                    "markeredgewidth": 0.6,
                }
                ax.plot(
                    x, y, linestyle="", marker=marker, markersize=size, label=level, zorder=2 + rank, **style
                )

        caption = f"Elevation along {self.across}, the worst in front" if view else title
        ax.set_title(f"{caption}\nDisplacements at the end, × {factor}", loc="left", fontsize=9)
        ax.set_aspect("equal", adjustable="datalim")
        ax.set_axis_off()
        if view == 0 and ax.get_legend_handles_labels()[0]:
            ax.legend(
                loc="upper center", bbox_to_anchor=(0.5, 0), ncols=4, columnspacing=1, handletextpad=0.2
            )

    def _point(self, row: Mapping[str, Any], points: Mapping[int, Array]) -> Array:
        first, second = (points[node] for node in self.elements[row["member"]])
        return first + _ALONG[row["place"]] * (second - first)


def sketch_of(frame: Frame, swaying: Collection[int]) -> Sketch:
    ops = library.load()
    elements = {tag: ops.eleNodes(tag) for tag in ops.getEleTags()}
    nodes = {node for ends in elements.values() for node in ends}
    places = {node: np.array([*ops.nodeCoord(node), 0.0][:3]) for node in nodes}
    moves = {node: np.array([*ops.nodeDisp(node)[: frame.ndm], 0.0][:3]) for node in nodes}
    sway = np.abs(list(moves.values())).max(axis=0)
    across = max(frame.level_axes, key=lambda axis: sway[axis])
    order = [across, frame.up, 3 - across - frame.up]
    return Sketch(
        places={node: place[order] for node, place in places.items()},
        moves={node: move[order] for node, move in moves.items()},
        elements=elements,
        supports=[node for node in frame.supports(frame.up) if node in nodes],
        swaying=swaying,
        across=AXES[across],
    )
