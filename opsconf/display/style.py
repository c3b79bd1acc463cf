"""The one style of every figure."""

import math
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from opsconf.display.blocks import in_words
from opsconf.errors import plain

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# Okabe and Ito's colours, which people with a colour deficiency can tell apart.
BLUE, ORANGE, GREEN, RED, SKY, PINK, INK = (
    "#0072B2",
    "#E69F00",
    "#009E73",
    "#D55E00",
    "#56B4E9",
    "#CC79A7",
    "#222222",
)
COLOURS = (BLUE, ORANGE, GREEN, RED, SKY, PINK, INK)
GREY = "#8a8a8a"
_MARKERS = "osD^vP*Xph<>"
# Each keeps its symbol from one plot to the next.
_USUAL_POINTS = ("bar yield", "concrete yield", "nominal", "cover spalling", "core crushing", "bar buckling")
_LETTERS_PER_INCH = 20  # in a legend

_SETTINGS: dict[Any, Any] = {
    "font.size": 9,
    "axes.titlesize": 10,
    "axes.titlelocation": "left",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.axisbelow": True,
    "legend.fontsize": 8,
    "legend.edgecolor": "#cccccc",
    "legend.fancybox": False,
    "lines.linewidth": 1.6,
    "text.parse_math": False,  # a user's "$" is text
    "svg.hashsalt": "opsconf",
}


def styled() -> Any:
    import matplotlib
    from cycler import cycler

    return matplotlib.rc_context(_SETTINGS | {"axes.prop_cycle": cycler(color=COLOURS)})


def finish(ax: "Axes", title: str, x: str, y: str, legend: str = "below") -> None:
    """The legend is framed and lies outside the axes, so it neither covers data nor passes for it. "" omits it."""
    ax.set(xlabel=x, ylabel=y)
    ax.set_title(plain(title)[:70], loc="left")
    ax.grid(color="#e6e6e6", linewidth=0.6)
    handles, labels = ax.get_legend_handles_labels()
    if not legend or not labels:
        return
    room = ax.get_position().width * ax.figure.bbox.width / ax.figure.dpi * _LETTERS_PER_INCH
    columns = min(max(int(room / (max(map(len, labels)) + 8)), 1), 4)
    columns = math.ceil(len(labels) / math.ceil(len(labels) / columns))  # rows of one length
    ax.legend(
        handles,
        list(map(in_words, labels)),
        loc="upper center",
        bbox_to_anchor=(0.5, 0),
        borderaxespad=4.4,
        ncols=columns,
        columnspacing=1.2,
    )


def nth_line(index: int) -> dict[str, Any]:
    """For a family of curves: once the colours run out, the dashes change."""
    rounds, colour = divmod(index, len(COLOURS))
    return {"color": COLOURS[colour], "linestyle": ("-", "--", ":")[rounds % 3]}


def mark(ax: "Axes", points: Mapping[str, tuple[float, float]]) -> None:
    """Hollow, so that two limit states at one point both show."""
    order = [*_USUAL_POINTS, *(name for name in points if name not in _USUAL_POINTS)]
    for name, (x, y) in points.items():
        index = order.index(name)
        colour, marker = COLOURS[1:][index % 6], _MARKERS[index % len(_MARKERS)]
        hollow: dict[str, Any] = {"markerfacecolor": "none", "markeredgewidth": 1.4, "markersize": 7}
        ax.plot(x, y, marker, color=colour, label=name, zorder=3, clip_on=False, **hollow)


def from_origin(ax: "Axes") -> None:
    """No margin below zero. Limits are left free, so that a later curve on these axes is not cut off."""
    ax.lines[0].sticky_edges.x.append(0)
    ax.lines[0].sticky_edges.y.append(0)
