"""A section to scale, with its zones, ties and bars."""

from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np
import shapely

from opsconf.detailing.bars import bar_points
from opsconf.detailing.callouts import annotate
from opsconf.detailing.casing import Casing
from opsconf.detailing.confinement import Confinement
from opsconf.detailing.geometry import disc
from opsconf.detailing.layout import Layout
from opsconf.detailing.ties import Grid, Hoops
from opsconf.detailing.zones import Zone
from opsconf.display.style import BLUE, GREEN, INK, finish
from opsconf.units import Display

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def draw_section(
    ax: "Axes",
    show: Display,
    name: str,
    layout: Layout,
    zones: Sequence[Zone],
    confinements: Sequence[Confinement],
    casing: Casing | None,
) -> None:
    paint = partial(fill, ax, show)
    if casing:
        skin = layout.tube or layout.outline.buffer(layout.depth / 80) - layout.outline
        paint(skin, casing.label, GREEN)
    tied = [zone for zone in zones if zone.confinement]
    paint(layout.body, "cover" if tied else "concrete", "#e4e4e4", linewidth=0.8, edgecolor=INK)
    paint(shapely.union_all(layout.overlays), "overlay", "#f6e3b8", linewidth=0.8, edgecolor=INK)
    paint(shapely.union_all([zone.region for zone in tied if zone.overlay is None]), "core", "#cfe5f3")
    in_overlays = [zone.region for zone in tied if zone.overlay is not None]
    paint(shapely.union_all(in_overlays), "core in the overlay", "#cfe8d5")
    steel = [
        shapely.union_all([core.hoop.line.exterior, *_inner_legs(core)]).buffer(core.ties.diameter / 2)
        for core in confinements
    ]
    paint(shapely.union_all(steel) & layout.concrete, "ties", BLUE)
    held = {bar.bundle for core in confinements for bar in core.held}
    if not confinements:
        held = {bar.bundle for bar in layout.bars}
    for label, colour, wanted in (
        ("held bars" if confinements else "bars", INK, True),
        ("other bars", "white", False),
    ):
        bars = [disc(bar.y, bar.z, bar.diameter, 24) for bar in layout.bars if (bar.bundle in held) == wanted]
        paint(shapely.MultiPolygon(bars), label, colour, linewidth=0.7, edgecolor=INK)
    annotate(ax, show, layout, confinements, casing)
    ax.set_aspect("equal", "datalim")
    ax.autoscale_view()
    finish(ax, name, show.label("z", "length"), show.label("y", "length"))
    ax.grid(False)


def fill(ax: "Axes", show: Display, region: shapely.Geometry, label: str, colour: str, **style: Any) -> None:
    from matplotlib.patches import PathPatch
    from matplotlib.path import Path

    rings = shapely.get_rings(shapely.get_parts(shapely.orient_polygons(region)))
    paths = [Path(show.value(shapely.get_coordinates(ring), "length"), closed=True) for ring in rings]
    if paths:
        style = {"linewidth": 0, **style}
        ax.add_patch(PathPatch(Path.make_compound_path(*paths), facecolor=colour, label=label, **style))


def _inner_legs(core: Confinement) -> list[shapely.Geometry]:
    """A sketch: only the number of legs is known, so they are drawn beside the bars that they hold."""
    ties, tie_line, legs = core.ties, core.hoop.line, []
    left, bottom, right, top = tie_line.bounds
    if isinstance(ties, Grid):
        zs = np.linspace(left, right, ties.cells + 1)[1:-1].tolist()
        ys = np.linspace(bottom, top, (ties.cells_along_depth or ties.cells) + 1)[1:-1].tolist()
    elif isinstance(ties, Hoops) and not core.circular:
        inner = [
            bar
            for bar in core.held
            if shapely.distance(shapely.MultiPoint(tie_line.exterior.coords), shapely.Point(bar.z, bar.y))
            > 2 * bar.diameter
        ]
        if ties.legs_along_depth % 1 and len(inner) > 2:  # a diamond or an octagon
            around = shapely.MultiPoint(bar_points(inner)).convex_hull
            return [around.buffer((inner[0].diameter + ties.diameter) / 2).exterior]
        zs, ys = [], []
        for bar in inner:
            beside = (bar.diameter + ties.diameter) / 2
            if top - bar.y < 2 * beside:
                zs.append(bar.z + np.copysign(beside, bar.z))
            elif right - bar.z < 2 * beside:
                ys.append(bar.y + np.copysign(beside, bar.y))
        zs = zs or np.linspace(left, right, int(ties.legs_along_depth))[1:-1].tolist()
        ys = ys or np.linspace(bottom, top, int(ties.legs_along_width))[1:-1].tolist()
    else:
        return []
    legs += [shapely.LineString([(z, bottom), (z, top)]) for z in zs]
    legs += [shapely.LineString([(left, y), (right, y)]) for y in ys]
    return [leg & tie_line for leg in legs]
