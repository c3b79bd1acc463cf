"""Fibers for bending about both axes: a region is cut into cells, and each gives one fiber."""

import math

import numpy as np
import shapely

from opsconf.fibers.spreading import spread
from opsconf.laws.curve import Array


def grid_cells(region: shapely.Geometry, inner: shapely.Geometry, count: float) -> Array:
    """About `count` cells along a side of `inner`, carried on to the bounds of `region`."""

    def edges(axis: int) -> Array:
        low, high = inner.bounds[axis::2]
        other = inner.bounds[3 - axis] - inner.bounds[1 - axis]
        cells = 2 * math.ceil(count * ((high - low) / other) ** 0.25 / 2)
        first, last = min(region.bounds[axis], low), max(region.bounds[axis + 2], high)
        before, after = (max(int(gap / (high - low) * cells / 3), 1) for gap in (low - first, last - high))
        even = np.linspace(-1, 1, cells + 1)
        inside = (low + high) / 2 + (high - low) / 2 * (graded(even) if inner is region else even)
        outside = np.linspace(first, low, before + 1), np.linspace(high, last, after + 1)
        return np.unique(np.concatenate([inside, *outside]).round(9))

    zs, ys = edges(0), edges(1)
    return shapely.box(zs[:-1], ys[:-1, None], zs[1:], ys[1:, None]).ravel()


def graded(even: Array) -> Array:
    """Places from −1 to 1, drawn towards the ends: a shallow compression zone needs its fibers there."""
    return 0.6 * even + 0.4 * np.sin(np.pi / 2 * even)


def polar_cells(centre: shapely.Point, radii: Array, sectors: Array) -> Array:
    """Rings between the radii, each cut into its number of sectors, rounded to a multiple of four."""
    cells = []
    for inner, outer, wanted in zip(radii[:-1], radii[1:], sectors, strict=True):
        count = 4 * max(round(wanted / 4), 1)
        angles = 2 * math.pi / count * (np.arange(count)[:, None] + np.linspace(0, 1, 7))
        arcs = np.stack([np.sin(angles), np.cos(angles)], axis=-1)
        inside = inner * arcs[:, ::-1] if inner else np.zeros((count, 1, 2))
        cells.append(shapely.polygons(np.concatenate([outer * arcs, inside], axis=1) + centre.coords[0]))
    return np.concatenate(cells)


def cell_fibers(region: shapely.Geometry, cells: Array, *, one_way: bool) -> Array:
    """Rows of y, z and area."""
    pieces = shapely.intersection(cells, region)
    pieces = pieces[shapely.area(pieces) > 1e-9 * region.area]
    area = shapely.area(pieces) * region.area / shapely.area(pieces).sum()
    z, y = spread(region, shapely.get_coordinates(shapely.centroid(pieces)), area, one_way=one_way).T
    return np.column_stack([y, z, area])
