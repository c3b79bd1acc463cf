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
_SHALLOW = 1 + 3 * np.linspace(-1, 1, _LEVELS) ** 2
_TWO_WAY, _ONE_WAY = np.where(_ANGLES % 90, 1, 2), np.where(_ANGLES, 1, 20)
_ROUNDS, _DAMPING = 12, 0.01
_MOST = 3000  # more fibers than this do well enough where they start, and would be slow to move
_GOLDEN = (math.sqrt(5) - 1) / 2


def spread(region: shapely.Geometry, points: Array, area: Array, *, one_way: bool) -> Array:
    """New (z, y) points. Their centroid and second moments are the region's, so elastic stiffness is exact."""
    centre, share = shapely.get_coordinates(region.centroid), area / area.sum()
    centred = shapely.transform(region, lambda corners: corners - centre)
    levels, exact, variances = zip(*(_view(centred, angle) for angle in _ANGLES.tolist()), strict=True)
    points = points - centre
    if len(points) <= _MOST:
        points = _staggered(points, np.sqrt(area))
        fit = np.array(levels), np.array(exact), np.outer(_ONE_WAY if one_way else _TWO_WAY, _SHALLOW)
        for _ in range(_ROUNDS):  # rounded, so that mirror images stay mirror images
            points = (points - _correction(points, share, *fit)).round(6)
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
    column = np.column_stack(
        [np.unique(np.abs(across), return_inverse=True)[1] for across in rounded.T[::-1]]
    )
    return points + 0.7 * size[:, None] * np.sign(rounded) * (column * _GOLDEN % 1 - 0.5)


def _correction(points: Array, share: Array, levels: Array, exact: Array, weights: Array) -> Array:
    """One step of Levenberg and Marquardt's method."""
    beyond = _SIDES * ((_TOWARDS @ points.T)[:, None] - levels[..., None])
    errors = (weights * (np.maximum(beyond, 0) @ share - exact)).ravel()
    slopes = weights[..., None] * _SIDES * (beyond > 0) * share
    jacobian = (slopes[..., None] * _TOWARDS[:, None, None]).reshape(len(errors), -1)
    squares = (jacobian**2).sum(axis=0)
    scale = (_DAMPING * (squares + 1e-3 * squares.mean())) ** -0.5
    J = jacobian * scale
    if len(scale) < len(errors):  # the same step either way; the smaller system is solved
        step = np.linalg.solve(J.T @ J + np.eye(len(scale)), J.T @ errors)
    else:
        step = J.T @ np.linalg.solve(J @ J.T + np.eye(len(errors)), errors)
    return (scale * step).reshape(-1, 2)


def _with_variances(points: Array, share: Array, variances: dict[float, float]) -> Array:
    def power(matrix: Array, exponent: float) -> Array:
        values, vectors = np.linalg.eigh(matrix)
        return vectors * np.maximum(values, 1e-9) ** exponent @ vectors.T

    product = (variances[45] - variances[135]) / 2
    wanted = np.array([[variances[90], product], [product, variances[0]]])
    points = points - share @ points
    return points @ power(points.T * share @ points, -0.5) @ power(wanted, 0.5)
