"""The dimensions and the callouts of a section's drawing."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any

import shapely

from opsconf.detailing.bars import Bar
from opsconf.detailing.casing import Casing
from opsconf.detailing.confinement import Confinement
from opsconf.detailing.layout import Layout
from opsconf.detailing.quantities import US_BARS
from opsconf.detailing.ties import Ties
from opsconf.display.style import INK
from opsconf.units import Display

if TYPE_CHECKING:
    from matplotlib.axes import Axes

Callout = tuple[str, float, float]  # the text, and the z and y that it points to
_MOST_CALLOUTS = 12
_TIE_KINDS = {"spiral": " spiral", "grid": " grid"}


def bar_size(diameter: float, show: Display) -> str:
    """As on a drawing: D25, or #8 in US units."""
    if show.unit("length") == "mm":
        return f"D{diameter:.3g}"
    numbers = (f"#{number}" for number, inches in US_BARS.items() if math.isclose(25.4 * inches, diameter))
    return next(numbers, f"Ø{show.value(diameter, 'length'):.3g}")


def tie_callout(ties: Ties, show: Display) -> str:
    size, spacing = bar_size(ties.diameter, show), show.number(ties.spacing, "length")
    return f"{size}{_TIE_KINDS.get(ties.type, '')} at {spacing}"


def _overall_sizes(layout: Layout) -> tuple[float, float]:
    """A circle is held as a polygon of its area, whose corners stand a little proud."""
    diameter = math.sqrt(4 / math.pi * layout.overall.convex_hull.area)
    if all(math.isclose(size, diameter, rel_tol=1e-3) for size in (layout.width, layout.depth)):
        return diameter, diameter
    return layout.width, layout.depth


def _callouts(layout: Layout, confinements: Sequence[Confinement], show: Display) -> Iterator[Callout]:
    alike: dict[tuple[int, float], list[Bar]] = defaultdict(list)
    for bar in layout.bars:
        alike[bar.group, bar.diameter].append(bar)
    for (_, diameter), bars in alike.items():
        shown = max(bars, key=lambda bar: (round(bar.z), bar.y))
        yield f"{len(bars)} {bar_size(diameter, show)}", shown.z, shown.y
    for core in {core.hoop.key: core for core in confinements}.values():
        _, bottom, right, top = core.hoop.line.bounds
        towards = shapely.Point(right, bottom + 0.45 * (top - bottom))
        z, y = shapely.shortest_line(core.hoop.line.exterior, towards).coords[0]
        yield tie_callout(core.ties, show), z, y


def _casing_callout(layout: Layout, casing: Casing, show: Display) -> Callout:
    _, bottom, right, top = layout.overall.bounds
    towards = shapely.Point(right, bottom + 0.2 * (top - bottom))
    z, y = shapely.shortest_line(layout.overall.convex_hull.exterior, towards).coords[0]
    return casing.callout(show), z, y


def annotate(
    ax: "Axes", show: Display, layout: Layout, confinements: Sequence[Confinement], casing: Casing | None
) -> None:
    """Overall sizes above and to the left, and callouts to the right."""
    left, bottom, right, top = (show.value(edge, "length") for edge in layout.overall.bounds)
    gap = 0.07 * max(right - left, top - bottom)
    thin: dict[str, Any] = {"color": INK, "linewidth": 0.6}
    for z in (left, right):
        ax.plot([z, z], [top + 0.3 * gap, top + 1.3 * gap], **thin)
    for y in (bottom, top):
        ax.plot([left - 0.3 * gap, left - 1.3 * gap], [y, y], **thin)
    for z_ends, y_ends in (((left, right), (top + gap,) * 2), ((left - gap,) * 2, (bottom, top))):
        ax.plot(z_ends, y_ends, color=INK, linewidth=0.6, marker=(2, 0, -45), markersize=7)
    width, depth = (show.number(size, "length") for size in _overall_sizes(layout))
    ax.text((left + right) / 2, top + 1.2 * gap, width, ha="center", va="bottom")
    ax.text(left - 1.2 * gap, (bottom + top) / 2, depth, ha="right", va="center", rotation=90)

    callouts = list(_callouts(layout, confinements, show))[:_MOST_CALLOUTS]
    if casing:
        callouts.append(_casing_callout(layout, casing, show))
    level = math.inf
    for text, z, y in sorted(callouts, key=lambda each: -each[2]):
        point = show.value(z, "length"), show.value(y, "length")
        level = min(point[1], level - 1.2 * gap)  # each clears the one above
        leader = {"arrowstyle": "-", "shrinkB": 0, "relpos": (0, 0.5), **thin}
        ax.annotate(text, point, (right + 1.5 * gap, level), va="center", arrowprops=leader)
    ax.update_datalim([(left - 2.5 * gap, min(bottom, level - gap)), (right + 7 * gap, top + 2.2 * gap)])
