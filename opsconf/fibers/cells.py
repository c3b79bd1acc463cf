"""Fibers for bending about both axes: a region is cut into cells, and each gives one fiber."""

import math

import numpy as np
import shapely

from opsconf.detailing.layout import Layout
from opsconf.detailing.zones import Zone
from opsconf.fibers.spreading import spread
from opsconf.laws.curve import Array

# Across a core and along one side of a cover.
_CELLS, _SPALLING_CELLS = 8, 10
_COVER_CELLS, _SPALLING_COVER_CELLS, _TUBE_CELLS = 8, 24, 44
_COVER_IN_ALL = 16  # times the cells along its side


def zone_cells(layout: Layout, zone: Zone, spalls: bool, region: shapely.Geometry, fineness: float) -> Array:
    if is_cover := not zone.is_core and zone.overlay is None:
        count = (_SPALLING_COVER_CELLS if spalls else _COVER_CELLS) * fineness
    else:
        count = (_SPALLING_CELLS if spalls else _CELLS) * fineness**0.7
    hoop = zone.confinement.hoop if zone.confinement else None
    if (is_cover or zone.is_core) and len(layout.hoops) == 1:
        hoop = layout.hoops[0]
    if hoop is None or not hoop.circle:
        if not is_cover:  # an L or a box fills only part of its grid
            return _grid_cells(
                region, region, count * max(0.9 * region.envelope.area / region.area, 1) ** 0.5
            )
        # A cover that takes in a web or a flange fills far more of its grid than a ring does.
        filled = shapely.intersects(cells := _grid_cells(region, layout.core, count), region).sum()
        most = _COVER_IN_ALL * count * max(fineness, 1)
        return cells if filled <= most else _grid_cells(region, layout.core, count * (most / filled) ** 0.5)
    centre = hoop.line.centroid
    reach = float(shapely.hausdorff_distance(region, centre))
    if is_cover:
        # One ring, and more where a spiral leaves the corners of a square or an octagon outside it.
        thickness = max(layout.outline.exterior.distance(hoop.line), hoop.ties.diameter / 2)
        rings = max(round((reach - hoop.circle / 2) / thickness * fineness), 1)
        radii = np.linspace(hoop.circle / 2, reach, rings + 1)
        return _polar_cells(centre, np.array([0, *radii[1:-1], 1.1 * reach]), np.full(rings, 4.5 * count))
    radii = reach * _graded(np.linspace(0, 1, max(round(count / 2), 2) + 1))
    middles = (radii[1:] + radii[:-1]) / 2
    return _polar_cells(centre, np.append(radii[:-1], 1.1 * reach), 4.5 * count * middles / reach)


def tube_cells(tube: shapely.Geometry, fineness: float) -> Array:
    reach = float(shapely.hausdorff_distance(tube, tube.centroid))
    return _polar_cells(tube.centroid, np.array([0, 1.1 * reach]), np.array([_TUBE_CELLS * fineness]))


def _grid_cells(region: shapely.Geometry, inner: shapely.Geometry, count: float) -> Array:
    """About `count` cells along a side of `inner`, carried on to the bounds of `region`."""

    def edges(axis: int) -> Array:
        low, high = inner.bounds[axis::2]
        other = inner.bounds[3 - axis] - inner.bounds[1 - axis]
        cells = 2 * math.ceil(count * ((high - low) / other) ** 0.25 / 2)
        first, last = min(region.bounds[axis], low), max(region.bounds[axis + 2], high)
        before, after = (max(int(gap / (high - low) * cells / 3), 1) for gap in (low - first, last - high))
        even = np.linspace(-1, 1, cells + 1)
        inside = (low + high) / 2 + (high - low) / 2 * (_graded(even) if inner is region else even)
        outside = np.linspace(first, low, before + 1), np.linspace(high, last, after + 1)
        return np.unique(np.concatenate([inside, *outside]).round(9))

    zs, ys = edges(0), edges(1)
    return shapely.box(zs[:-1], ys[:-1, None], zs[1:], ys[1:, None]).ravel()


def _graded(even: Array) -> Array:
    """Places from −1 to 1, drawn towards the ends: a shallow compression zone needs its fibers there."""
    return 0.6 * even + 0.4 * np.sin(np.pi / 2 * even)


def _polar_cells(centre: shapely.Point, radii: Array, sectors: Array) -> Array:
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
