"""Fibers for bending about both axes: one at the centroid of each cell."""

import math

import numpy as np
import shapely

from opsconf.laws.curve import Array


def _graded(low: float, high: float, count: int) -> Array:
    """Cell edges, closer together at both ends."""
    even = np.linspace(-1, 1, count + 1)
    return (low + high) / 2 + (high - low) / 2 * (0.5 * even + 0.5 * np.sin(math.pi / 2 * even))


def _boxes(zs: Array, ys: Array) -> Array:
    return shapely.box(zs[:-1], ys[:-1, None], zs[1:], ys[1:, None]).ravel()


def grid_cells(region: shapely.Geometry, count: int) -> Array:
    left, bottom, right, top = region.bounds
    return _boxes(_graded(left, right, count), _graded(bottom, top, count))


def polar_cells(centre: shapely.Point, radius: float, count: int) -> Array:
    """Rings that thin outward, each turned half a cell from the last so that few fibers share a level."""
    radii = radius * np.sin(np.linspace(0, math.pi / 2, count + 1)) ** 0.9
    radii[-1] *= 1.1
    cells = []
    for ring in range(count):
        sectors = 4 * max(round(1.1 * count * radii[ring + 1] / radii[-1]), 1)
        angles = 2 * math.pi / sectors * (np.arange(sectors)[:, None] + ring % 2 / 2 + np.linspace(0, 1, 7))
        arcs = np.stack([np.sin(angles), np.cos(angles)], axis=-1)
        corners = np.concatenate([radii[ring + 1] * arcs, radii[ring] * arcs[:, ::-1]], axis=1)
        cells.append(shapely.make_valid(shapely.polygons(corners + np.array([centre.x, centre.y]))))
    return np.concatenate(cells)
