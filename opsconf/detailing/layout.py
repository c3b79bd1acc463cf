"""Turns the drawing into geometry, and refuses one that cannot be built."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely

from opsconf.detailing.bar_groups import BarGroup
from opsconf.detailing.bars import Bar, bar_points
from opsconf.detailing.clashes import bar_faults, hole_faults, hoop_faults
from opsconf.detailing.concrete import Overlay
from opsconf.detailing.geometry import extent, inset
from opsconf.detailing.hoops import Hoop, cage_for, hoops_of
from opsconf.detailing.quantities import MOST_BARS
from opsconf.detailing.shapes import Shape
from opsconf.detailing.ties import Ties

CONDUIT_LIMIT = 0.04  # holes, as a share of the gross area, that ACI 318 lets a designer ignore
_IN_CONTACT = 1.0  # mm of clear distance under which two bars are one bundle


@dataclass(frozen=True)
class Layout:
    """Polygons are in (z, y), in mm, about the centroid of the concrete."""

    concrete: shapely.Polygon  # the shape and its overlays, less the holes
    outline: shapely.Polygon  # the shape alone
    body: shapely.Polygon  # the shape less the holes
    tied_part: shapely.Polygon  # the part of the shape that ties at the cover run around
    holes: tuple[shapely.Polygon, ...]
    overlays: tuple[shapely.Polygon, ...]
    tube: shapely.Polygon  # its steel, which is in none of the above; empty without one
    hoops: tuple[Hoop, ...]  # in the order of the file
    core: shapely.Geometry  # the concrete inside any of them
    bars: tuple[Bar, ...]

    @property
    def overall(self) -> shapely.Polygon:
        """What gives the section its outside size."""
        return self.concrete if self.tube.is_empty else self.tube

    @property
    def gross(self) -> shapely.Polygon:
        """The shape and its overlays, with the holes filled: what a code calls Ag."""
        return shapely.Polygon(self.concrete.exterior) if self.overlays else self.outline

    @property
    def tie_line(self) -> shapely.Polygon:
        """The area inside the first hoop's centreline; empty without ties."""
        return self.hoops[0].line if self.hoops else shapely.Polygon()

    @property
    def tie_circle(self) -> float | None:
        return self.hoops[0].circle if self.hoops else None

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
        return extent(self.overall, angle)

    def size_around(self, hoop: Hoop, angle: float) -> float:
        """The size of a hoop with its cover, in the direction of bending."""
        if hoop.at_cover:
            return self.depth_at(angle) if len(self.hoops) == 1 else extent(self.outline, angle)
        cover = hoop.line.exterior.distance(self.concrete.boundary)
        return min(extent(hoop.line, angle) + 2 * cover, self.depth_at(angle))

    @property
    def depth(self) -> float:
        return self.overall.bounds[3] - self.overall.bounds[1]

    @property
    def width(self) -> float:
        return self.overall.bounds[2] - self.overall.bounds[0]


def lay_out(
    shape: Shape,
    groups: Sequence[BarGroup],
    tie_sets: Sequence[Ties],
    layers: Sequence[Overlay],
    core_edge: str,
    tube: Shape | None = None,
) -> Layout:
    """`tube` is the outside of a tube that `shape` fills. Raises ValueError with every fault, one to a line."""
    outline, holes = shape.outline(), shape.voids()
    overlays, whole = [], outline
    for number, overlay in enumerate(layers, 1):
        overlays.append(_overlay(overlay, whole, number))
        whole = whole.union(overlays[-1])

    bars, faults = _place_bars(shape, groups, tie_sets)
    hoops = []
    for number, ties in enumerate(tie_sets, 1):
        if not (faults and ties.around):
            hoops += hoops_of(ties, f"ties[{number}]" if len(tie_sets) > 1 else "ties", shape, groups, bars)
    named = {
        f"shape.holes[{n}]" if n <= len(shape.holes) else "shape (its void)": hole
        for n, hole in enumerate(holes, 1)
    }
    faults += [*hole_faults(named, outline, hoops), *bar_faults(bars, whole, named)]
    if faults := faults or list(hoop_faults(hoops, whole)):
        raise ValueError("\n".join(dict.fromkeys(faults)))

    def pierced(polygon: shapely.Polygon) -> shapely.Polygon:
        return polygon.difference(shapely.MultiPolygon(holes)) if holes else polygon

    origin = pierced(whole).centroid
    shift = np.round([origin.x, origin.y], 9)

    def centred(polygon: shapely.Polygon) -> shapely.Polygon:
        return shapely.transform(polygon, lambda points: points - shift) if shift.any() else polygon

    cores = [hoop.outside if core_edge == "outside" else hoop.line for hoop in hoops]
    return Layout(
        concrete=centred(pierced(whole)),
        outline=centred(outline),
        body=centred(pierced(outline)),
        tied_part=centred(shape.tied_part()),
        holes=tuple(map(centred, holes)),
        overlays=tuple(map(centred, overlays)),
        tube=centred(tube.outline() - outline) if tube else shapely.Polygon(),
        hoops=tuple(replace(hoop, line=centred(hoop.line)) for hoop in hoops),
        core=centred(pierced(shapely.union_all(cores))) if cores else shapely.Polygon(),
        bars=tuple(
            bar._replace(y=bar.y - float(shift[1]), z=bar.z - float(shift[0]), bundle=bundle)
            for bar, bundle in zip(bars, _bundles(bars), strict=True)
        ),
    )


def _place_bars(
    shape: Shape, groups: Sequence[BarGroup], tie_sets: Sequence[Ties]
) -> tuple[list[Bar], list[str]]:
    """The bars, and the fault of each group that could not be placed."""
    bars, faults = [], []
    for index, group in enumerate(groups):
        cage = cage_for(group, shape, tie_sets)
        try:
            bars += [Bar(y, z, size, group.area_of(size), index) for y, z, size in group.place(cage)]
        except ValueError as fault:
            faults.append(f"bars[{index + 1}]: {fault}")
    if len(bars) > MOST_BARS:
        raise ValueError(f"bars: {len(bars)} bars; the limit is {MOST_BARS}, so merge some into larger ones")
    return bars, faults


def _bundles(bars: Sequence[Bar]) -> list[int]:
    """For each bar, the index of the first bar that it is in contact with, directly or through others."""
    z, y = bar_points(bars).T
    radius = np.array([bar.diameter / 2 for bar in bars])
    clear = np.hypot(y - y[:, None], z - z[:, None]) - radius - radius[:, None]
    bundle = np.arange(len(bars))
    for pair in np.argwhere(np.tril(clear < _IN_CONTACT, -1)):
        first, second = sorted(bundle[pair])
        bundle[bundle == second] = first
    return bundle.tolist()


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
