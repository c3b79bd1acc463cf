"""What makes a drawing impossible to build: parts that overlap, or that leave the concrete."""

from collections.abc import Iterator
from itertools import combinations

import numpy as np
import shapely

from opsconf.detailing.bars import Bar
from opsconf.detailing.geometry import inset
from opsconf.detailing.hoops import Hoop

_TOUCHING = 0.05  # mm by which drawn parts may overlap: bundled bars touch
Holes = dict[str, shapely.Polygon]  # by their name in a message


def hoop_faults(hoops: list[Hoop], concrete: shapely.Polygon) -> Iterator[str]:
    for hoop in hoops:
        if not hoop.at_cover and not concrete.covers(inset(hoop.outside, 1.0)):
            yield (
                f'{hoop.key}: the tie around "{hoop.label}" leaves the concrete; move those bars inwards, or give '
                "each straight part of the section its own [[ties]]"
            )


def hole_faults(holes: Holes, outline: shapely.Polygon, hoops: list[Hoop]) -> Iterator[str]:
    for name, hole in holes.items():
        if not outline.contains_properly(hole):
            yield f"{name}: the hole reaches outside the concrete; move it or make it smaller"
        elif any(hole.distance(hoop.line.exterior) < hoop.ties.diameter / 2 - _TOUCHING for hoop in hoops):
            yield f"{name}: the hole cuts the ties; move it or make it smaller"
    for (first, one), (second, other) in combinations(holes.items(), 2):
        if one.intersects(other):
            yield f"{second}: overlaps {first}; move one, or draw them as one"


def bar_faults(bars: list[Bar], concrete: shapely.Polygon, holes: Holes) -> Iterator[str]:
    if not bars:
        return
    y, z, diameter = np.array(bars).T[:3]
    centres, radius = shapely.points(z, y), diameter / 2 - _TOUCHING

    def first_of_each_group(faulty: np.ndarray) -> Iterator[tuple[int, str]]:
        for index in {bars[i].group: i for i in np.flatnonzero(faulty)[::-1]}.values():
            bar = bars[index]
            yield (
                index,
                f"bars[{bar.group + 1}]: the {bar.diameter:g} mm bar at y = {bar.y:.1f}, z = {bar.z:.1f}",
            )

    outside = ~shapely.contains_xy(concrete, z, y) | (shapely.distance(concrete.boundary, centres) < radius)
    for _, bar in first_of_each_group(outside):
        yield f"{bar} lies outside the concrete; move it inside"
    for name, hole in holes.items():
        for _, bar in first_of_each_group(shapely.distance(hole, centres) < radius):
            yield f"{bar} is cut by the hole {name}; move one of them"
    overlap = np.tril(np.hypot(y - y[:, None], z - z[:, None]) < radius + radius[:, None], -1)
    for index, bar in first_of_each_group(overlap.any(axis=1)):
        other = bars[overlap[index].argmax()].group + 1
        yield f"{bar} overlaps one of bars[{other}]; use fewer or smaller bars, or move them apart"
