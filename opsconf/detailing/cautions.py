"""Warnings about a drawing that can be built, but may not be what its author meant."""

from collections.abc import Iterator, Sequence
from itertools import combinations

import shapely

from opsconf.detailing.bars import Bar
from opsconf.detailing.confinement import Confinement
from opsconf.detailing.layout import Layout
from opsconf.detailing.zones import Zone

_NAME_THEM = 'name those bars (name = "top") and give each cage its own [[ties]] with around = "top"'


def cautions(layout: Layout, confinements: Sequence[Confinement], zones: Sequence[Zone]) -> Iterator[str]:
    tied = [zone.confinement for zone in zones if zone.confinement]
    yield from (note for ties in tied for note in ties.warnings)
    yield from _repeated_ties(layout)
    if not any(zone.casing for zone in zones):
        yield from _idle_ties(confinements)
    yield from _bars_outside(layout)
    if any(zone.inner_face for zone in zones):
        yield (
            f"Holes take {layout.hole_ratio:.1%} of the section, and no ties run along them. The core is confined "
            "as if it were solid, until its inner face crushes, so ductility is overestimated: tests lost 14 to "
            '20% of it at a 7% hole. For a pier tied on both faces, use a "box" with ties of type "two-layers".'
        )
    if any(ties.ties.hooks == "90" for ties in confinements):
        yield "90° hooks open once the cover spalls; the confinement computed assumes that they hold."


def _repeated_ties(layout: Layout) -> Iterator[str]:
    for first, second in combinations(layout.hoops, 2):
        apart = first.line.exterior.hausdorff_distance(second.line.exterior)
        if apart < max(first.ties.diameter, second.ties.diameter):
            yield (
                f"{first.key} and {second.key} run along the same line, so only the stronger confines, while both "
                f"carry shear. If they go round different bars, {_NAME_THEM}."
            )


def _idle_ties(confinements: Sequence[Confinement]) -> Iterator[str]:
    """Ties at the cover beside others that work are there for shear, as a wall's horizontal bars are."""
    for core in confinements:
        if core.confines or core.ties.effectiveness is not None:
            continue
        if core.hoop.at_cover and confinements[0].confines:
            continue
        idle = f"{core.hoop.key}: they confine next to nothing (Ke = {core.ke:.2f}), since"
        if core.between_layers <= core.in_plan:
            yield f"{idle} spacing = {core.ties.spacing:g} mm is too wide for their core; check it."
            continue
        ends = f" If hoops go round the ends only, {_NAME_THEM}." if core.hoop.at_cover else ""
        legs = "legs_along_depth and legs_along_width"
        yield f"{idle} the held bars are far apart; count any cross-ties in {legs}.{ends}"


def _bars_outside(layout: Layout) -> Iterator[str]:
    """Bars may be meant to lie between hoops, in a flange or a topping, or in the corners around a spiral."""
    if not layout.hoops:
        return
    spanned = shapely.MultiPolygon([hoop.line for hoop in layout.hoops]).convex_hull
    outside = [bar for bar in layout.bars if not shapely.intersects_xy(spanned, bar.z, bar.y)]
    if any(hoop.at_cover for hoop in layout.hoops):
        outside = [bar for bar in outside if _meant_to_be_tied(bar, layout)]
    spiral_in_a_square = layout.tie_circle and abs(layout.depth / layout.width - 1) < 0.1
    if not outside or (spiral_in_a_square and len(outside) <= len(layout.bars) / 3):
        return
    groups = ", ".join(f"bars[{group + 1}]" for group in sorted({bar.group for bar in outside}))
    yield (
        f"{len(outside)} of the {len(layout.bars)} bars, in {groups}, lie outside every tie, and the concrete "
        f"around them is taken as cover. If other hoops or spirals hold them, {_NAME_THEM}."
    )


def _meant_to_be_tied(bar: Bar, layout: Layout) -> bool:
    jackets = [overlay for overlay in layout.overlays if shapely.get_num_interior_rings(overlay)]
    return bool(shapely.intersects_xy([layout.tied_part, *jackets], bar.z, bar.y).any())
