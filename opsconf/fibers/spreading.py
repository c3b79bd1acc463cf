"""Moves a region's fibers until they stand for it well at any neutral axis.

A plain grid puts whole rows of fibers at one strain, so it needs many rows. A section's moment rests on the
first moment of the area beyond its neutral axis, cracked or plastic alike. So the fibers are placed, by least
squares, to give that first moment for axes at every angle and level.
"""

import math

import numpy as np
import shapely

from opsconf.fibers.strips import Outline
from opsconf.laws.curve import Array

_ANGLES, _LEVELS = np.arange(0, 180, 7.5), 40
_TOWARDS = np.column_stack([np.sin(np.radians(_ANGLES)), np.cos(np.radians(_ANGLES))])
_SIDES = np.sign(np.linspace(-1, 1, _LEVELS))[:, None]  # of a level, the smaller one counts
# The section's own axes matter most, and so do shallow compression zones.
_WEIGHTS = np.where(_ANGLES % 90, 1, 2)[:, None] * (1 + 3 * np.linspace(-1, 1, _LEVELS) ** 2)
_ROUNDS, _DAMPING = 12, 0.01
_MOST = 500  # more fibers than this do well enough where they start, and would be slow to move
_GOLDEN = (math.sqrt(5) - 1) / 2


def spread(region: shapely.Geometry, points: Array, area: Array) -> Array:
    """New (z, y) points. Their centroid and second moments are the region's, so elastic stiffness is exact."""
    centre, share = shapely.get_coordinates(region.centroid), area / area.sum()
    centred = shapely.transform(region, lambda corners: corners - centre)
    levels, exact, variances = zip(*(_view(centred, angle) for angle in _ANGLES.tolist()), strict=True)
    points = points - centre
    if len(points) <= _MOST:
        points = _staggered(points, np.sqrt(area))
        for _ in range(_ROUNDS):  # rounded, so that mirror images stay mirror images
            points = (points - _correction(points, share, np.array(levels), np.array(exact))).round(6)
    return centre + _with_variances(points, share, dict(zip(_ANGLES.tolist(), variances, strict=True)))


def _view(region: shapely.Geometry, angle: float) -> tuple[Array, Array, float]:
    """Levels across the region, the first moment beyond each, and its second moment, all for a unit area."""
    outline = Outline(region, angle)
    edges = np.linspace(outline.bottom, outline.top, _LEVELS + 2)
    y, _, area = outline.gauss_points(edges).T
    share, levels = area / area.sum(), edges[1:-1]
    return levels, np.maximum(_SIDES * (y - levels[:, None]), 0) @ share, float(y**2 @ share)


def _staggered(points: Array, size: Array) -> Array:
    """Each fiber of a row at a level of its own, but for mirror images."""
    rounded = points.round(3)
    column = np.column_stack([np.unique(np.abs(across), return_inverse=True)[1] for across in rounded.T[::-1]])
    return points + 0.7 * size[:, None] * np.sign(rounded) * (column * _GOLDEN % 1 - 0.5)


def _correction(points: Array, share: Array, levels: Array, exact: Array) -> Array:
    """One step of Levenberg and Marquardt's method."""
    beyond = _SIDES * ((_TOWARDS @ points.T)[:, None] - levels[..., None])
    errors = (_WEIGHTS * (np.maximum(beyond, 0) @ share - exact)).ravel()
    slopes = _WEIGHTS[..., None] * _SIDES * (beyond > 0) * share
    jacobian = (slopes[..., None] * _TOWARDS[:, None, None]).reshape(len(errors), -1)
    normal = jacobian.T @ jacobian
    damping = _DAMPING * np.diag(normal.diagonal() + 1e-3 * normal.diagonal().mean())
    return np.linalg.solve(normal + damping, jacobian.T @ errors).reshape(-1, 2)


def _with_variances(points: Array, share: Array, variances: dict[float, float]) -> Array:
    def power(matrix: Array, exponent: float) -> Array:
        values, vectors = np.linalg.eigh(matrix)
        return vectors * np.maximum(values, 1e-9) ** exponent @ vectors.T

    product = (variances[45] - variances[135]) / 2
    wanted = np.array([[variances[90], product], [product, variances[0]]])
    points = points - share @ points
    return points @ power(points.T * share @ points, -0.5) @ power(wanted, 0.5)
