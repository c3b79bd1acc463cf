"""Turns the drawing into geometry, and refuses one that cannot be built."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import shapely

from opsconf.detailing.bars import BarGroup, Cage
from opsconf.detailing.concrete import Overlay
from opsconf.detailing.quantities import MOST_BARS
from opsconf.detailing.shapes import Circle, Octagon, Shape, disc, inset
from opsconf.detailing.ties import CircularHoops, Grid, Hoops, Spiral, Ties

_TOUCHING = 0.05  # mm by which drawn parts may overlap: bundled bars touch


class Bar(NamedTuple):
    y: float
    z: float
    diameter: float
    area: float
    group: int  # index into Section.bars


def bar_points(bars: Sequence[Bar]) -> np.ndarray:
    """One row of (z, y) for each bar."""
    return np.array([(bar.z, bar.y) for bar in bars]).reshape(-1, 2)


@dataclass(frozen=True)
class Layout:
    """Polygons are in (z, y), in mm, about the centroid of the concrete."""

    concrete: shapely.Polygon  # the shape and its overlays, less the holes
    outline: shapely.Polygon  # the shape alone
    body: shapely.Polygon  # the shape less the holes
    overlays: tuple[shapely.Polygon, ...]
    tie_line: shapely.Polygon  # the area inside the ties' centreline; empty without ties, as is the core
    tie_circle: float | None  # the diameter of that line, if it is a circle
    core: shapely.Polygon
    bars: tuple[Bar, ...]

    @property
    def hole_ratio(self) -> float:
        return round(1 - self.body.area / self.outline.area, 9)

    @property
    def steel_area(self) -> float:
        return sum(bar.area for bar in self.bars)

    def concrete_at_bars(self) -> list[int]:
        """For each bar, 0 if it lies in the shape, else the number of its overlay."""
        regions = [self.outline, *self.overlays]
        return [int(shapely.distance(regions, shapely.Point(bar.z, bar.y)).argmin()) for bar in self.bars]

    def depth_at(self, angle: float) -> float:
        """The overall size in the direction of bending, `angle` degrees from y towards z."""
        direction = math.sin(math.radians(angle)), math.cos(math.radians(angle))
        return float(np.ptp(shapely.get_coordinates(self.concrete) @ direction))

    @property
    def depth(self) -> float:
        return self.concrete.bounds[3] - self.concrete.bounds[1]

    @property
    def width(self) -> float:
        return self.concrete.bounds[2] - self.concrete.bounds[0]


def lay_out(
    shape: Shape, groups: Sequence[BarGroup], ties: Ties | None, layers: Sequence[Overlay], core_edge: str
) -> Layout:
    """Raises ValueError with every fault, one to a line."""
    outline, tied = shape.outline(), shape.tied_part()
    centre, tie = tied.centroid, ties.diameter if ties else 0.0
    across = shape.diameter if isinstance(shape, Circle | Octagon) else 2 * tied.exterior.distance(centre)
    round_ties = isinstance(ties, Spiral | CircularHoops) or isinstance(shape, Circle)

    def inside(distance: float) -> shapely.Polygon:
        return (
            disc(centre.y, centre.x, max(across - 2 * distance, 0)) if round_ties else inset(tied, distance)
        )

    inside_ties = inside(shape.cover + tie)
    if (
        inside_ties.area < 1
        or (ties and inside_ties.geom_type != "Polygon")
        or not tied.covers(inside_ties.buffer(-1))
    ):
        raise ValueError(
            f"shape.cover = {shape.cover:g} mm: leaves no single core inside the ties; reduce it"
        )
    if round_ties and isinstance(ties, Grid):
        raise ValueError('ties.type = "grid": needs a rectangular core; use "spiral" or "circular-hoops"')
    if round_ties and isinstance(ties, Hoops) and max(ties.legs_along_depth, ties.legs_along_width) > 2:
        raise ValueError(
            "ties.legs_along_depth, legs_along_width: circular hoops have two legs; drop these keys"
        )

    faults: list[str] = []
    holes = [hole.outline(outline.centroid) for hole in shape.holes]
    tie_line = inside(shape.cover + tie / 2) if ties else None
    faults += _hole_faults(holes, outline, tie_line, tie)
    overlays, whole = [], outline
    for number, overlay in enumerate(layers, 1):
        overlays.append(_overlay(overlay, whole, number))
        whole = whole.union(overlays[-1])

    cage = Cage(outline, inside_ties, centre, across - 2 * (shape.cover + tie))
    bars = []
    for index, group in enumerate(groups):
        try:
            bars += [Bar(y, z, size, group.area_of(size), index) for y, z, size in group.place(cage)]
        except ValueError as fault:
            faults.append(f"bars[{index + 1}]: {fault}")
    if len(bars) > MOST_BARS:
        raise ValueError(f"bars: {len(bars)} bars; the limit is {MOST_BARS}, so merge some into larger ones")
    faults += _bar_faults(bars, whole, holes)
    if faults:
        raise ValueError("\n".join(dict.fromkeys(faults)))

    def pierced(polygon: shapely.Polygon) -> shapely.Polygon:
        return polygon.difference(shapely.MultiPolygon(holes)) if holes else polygon

    origin = pierced(whole).centroid
    shift = np.round([origin.x, origin.y], 9)

    def centred(polygon: shapely.Polygon) -> shapely.Polygon:
        return shapely.transform(polygon, lambda points: points - shift) if shift.any() else polygon

    core = inside(shape.cover) if core_edge == "outside" else tie_line
    return Layout(
        concrete=centred(pierced(whole)),
        outline=centred(outline),
        body=centred(pierced(outline)),
        overlays=tuple(map(centred, overlays)),
        tie_line=centred(tie_line) if ties else shapely.Polygon(),
        tie_circle=across - 2 * shape.cover - tie if ties and round_ties else None,
        core=centred(pierced(core)) if ties else shapely.Polygon(),
        bars=tuple(bar._replace(y=bar.y - float(shift[1]), z=bar.z - float(shift[0])) for bar in bars),
    )


def _overlay(overlay: Overlay, under: shapely.Polygon, number: int) -> shapely.Polygon:
    if overlay.face == "all":
        return inset(under, -overlay.thickness).difference(under)
    outward = np.array({"top": (0, 1), "bottom": (0, -1), "left": (-1, 0), "right": (1, 0)}[overlay.face])
    corners = shapely.get_coordinates(under.exterior)
    height = corners @ outward
    on_face = height > height.max() - 1e-6
    rise = overlay.thickness * outward
    slabs = [
        shapely.Polygon([corners[i], corners[i + 1], corners[i + 1] + rise, corners[i] + rise])
        for i in np.flatnonzero(on_face[:-1] & on_face[1:])
    ]
    if not slabs:
        raise ValueError(f'overlays[{number}].face = "{overlay.face}": that face is not flat; use "all"')
    # Round-off can leave a hair between the face and the slab; the buffer closes it.
    return shapely.union_all(slabs).buffer(1e-6, join_style="mitre").difference(under)


def _hole_faults(
    holes: list[shapely.Polygon], outline: shapely.Polygon, tie_line: shapely.Polygon | None, tie: float
) -> Iterator[str]:
    for number, hole in enumerate(holes, 1):
        if not outline.contains_properly(hole):
            yield f"shape.holes[{number}]: the hole reaches outside the concrete; move it or make it smaller"
        elif tie_line and hole.distance(tie_line.exterior) < tie / 2 - _TOUCHING:
            yield f"shape.holes[{number}]: the hole cuts the ties; move it or make it smaller"
        for other, earlier in enumerate(holes[: number - 1], 1):
            if hole.intersects(earlier):
                yield f"shape.holes[{number}]: overlaps shape.holes[{other}]; move one, or draw them as one"


def _bar_faults(bars: list[Bar], concrete: shapely.Polygon, holes: list[shapely.Polygon]) -> Iterator[str]:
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
    for number, hole in enumerate(holes, 1):
        for _, bar in first_of_each_group(shapely.distance(hole, centres) < radius):
            yield f"{bar} is cut by the hole shape.holes[{number}]; move one of them"
    overlap = np.tril(np.hypot(y - y[:, None], z - z[:, None]) < radius + radius[:, None], -1)
    for index, bar in first_of_each_group(overlap.any(axis=1)):
        other = bars[overlap[index].argmax()].group + 1
        yield f"{bar} overlaps one of bars[{other}]; use fewer or smaller bars, or move them apart"
