"""Fibers for bending about both axes.

A plain grid puts whole rows of fibers at one strain, so it needs many rows. Here each cell gives one
fiber, which is then moved within its row and its column until the fibers, seen along either axis,
are spread like those of the plane mesh for that axis.
"""

import math

import numpy as np
import shapely

from opsconf.laws.curve import Array

_GOLDEN = (math.sqrt(5) - 1) / 2


def grid_cells(region: shapely.Geometry, inner: shapely.Geometry, count: float) -> Array:
    """About `count` cells along a side of `inner`, carried on to the bounds of `region`."""

    def edges(axis: int) -> Array:
        low, high = inner.bounds[axis::2]
        other = inner.bounds[3 - axis] - inner.bounds[1 - axis]
        cells = 2 * math.ceil(count * ((high - low) / other) ** 0.25 / 2)
        first, last = min(region.bounds[axis], low), max(region.bounds[axis + 2], high)
        before, after = (max(int(gap / (high - low) * cells / 1.5), 2) for gap in (low - first, last - high))
        spans = (first, low, before), (low, high, cells), (high, last, after)
        return np.unique(np.concatenate([np.linspace(a, b, n + 1) for a, b, n in spans]).round(9))

    zs, ys = edges(0), edges(1)
    return shapely.box(zs[:-1], ys[:-1, None], zs[1:], ys[1:, None]).ravel()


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


def cell_fibers(region: shapely.Geometry, cells: Array, along_y: Array, along_z: Array) -> Array:
    """Rows of y, z and area. `along_y` and `along_z` are the region's plane meshes at 0° and 90°."""
    pieces = shapely.intersection(cells, region)
    pieces = pieces[shapely.area(pieces) > 1e-9 * region.area]
    area = shapely.area(pieces) * along_y[:, 2].sum() / shapely.area(pieces).sum()
    z, y = shapely.get_coordinates(shapely.centroid(pieces)).T
    return np.column_stack([_spread(y, z, area, along_y), _spread(z, y, area, along_z), area])


def _spread(level: Array, across: Array, area: Array, plane: Array) -> Array:
    """New levels: each fiber takes its share, in order, of the plane mesh. Mirror images stay together."""
    column = np.unique(np.abs(across).round(3), return_inverse=True)[1]
    scatter = np.sign(level) * (column * _GOLDEN % 1)  # orders the fibers of a row, unrelated to their place
    _, group = np.unique(np.column_stack([level.round(3), scatter]), axis=0, return_inverse=True)
    shares = np.bincount(group.ravel(), area)
    plane_area, plane_moment = (np.cumsum(np.append(0, f)) for f in (plane[:, 2], plane[:, 2] * plane[:, 0]))
    moments = np.interp(np.cumsum(np.append(0, shares)), plane_area, plane_moment)
    return (np.diff(moments) / shares)[group.ravel()]
