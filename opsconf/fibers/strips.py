"""Fibers for bending about one axis: bands across the section, each with two Gauss points.

The two points match a band's area and its first three moments, so elastic stiffness is exact and a
smooth stress is integrated to fourth order. Bands are thinner where the region is wide. They are not
graded towards the faces: at a large curvature the stress varies most at the neutral axis, wherever it is.
"""

import numpy as np
import shapely

from opsconf.fibers.regions import turned
from opsconf.laws.curve import Array

_NODES, _WEIGHTS = 0.6**0.5 * np.array([-1, 0, 1]), np.array([5, 8, 5]) / 9  # Gauss's three-point rule
_SLICES = 48


class Outline:
    """A region's edges, over which Green's theorem integrates exactly."""

    def __init__(self, region: shapely.Geometry, angle: float) -> None:
        rings = shapely.get_rings(shapely.get_parts(shapely.orient_polygons(region)))
        points, ring = shapely.get_coordinates(rings, return_index=True)
        z, y = turned(points, angle).T
        edge = np.flatnonzero((ring[1:] == ring[:-1]) & (np.abs(np.diff(y)) > 1e-9))
        self.y0, self.y1, self.z0 = y[edge], y[edge + 1], z[edge]
        self.slope = (z[edge + 1] - self.z0) / (self.y1 - self.y0)
        self.bottom, self.top = float(y.min()), float(y.max())

    def _clipped(self, levels: Array) -> tuple[Array, Array]:
        """The middle and the signed half-height of each edge's part in each band."""
        low, high = levels[:-1, None], levels[1:, None]
        start, end = np.clip(self.y0, low, high), np.clip(self.y1, low, high)
        return (start + end) / 2, (end - start) / 2

    def areas(self, levels: Array) -> Array:
        middle, half = self._clipped(levels)
        return (2 * half * (self.z0 + self.slope * (middle - self.y0))).sum(axis=1)

    def gauss_points(self, levels: Array) -> Array:
        """Rows of y, z and area: two for each band that holds any concrete."""
        middle, half = self._clipped(levels)
        y = middle[..., None] + half[..., None] * _NODES
        z = self.z0[:, None] + self.slope[:, None] * (y - self.y0[:, None])
        dA = z * half[..., None] * _WEIGHTS
        filled = dA.sum(axis=(1, 2)) > 1e-6
        y, z, dA = (values[filled].reshape(-1, values[0].size) for values in (y, z, dA))
        area = dA.sum(axis=1)
        mean = (dA * y).sum(axis=1) / area
        y = y - mean[:, None]
        variance, third, z_mean, yz = (
            (dA * f).sum(axis=1) / area for f in (y * y, y * y * y, z / 2, y * z / 2)
        )
        skew = third / (2 * variance)
        reach = np.sqrt(variance + skew**2)
        offsets = np.stack([skew - reach, skew + reach], axis=1)
        shares = np.abs(offsets[:, ::-1]) / (2 * reach[:, None])
        # z does nothing in plane bending; it gives the moment about the other axis.
        across = z_mean[:, None] + (yz / variance)[:, None] * offsets
        return np.stack([mean[:, None] + offsets, across, area[:, None] * shares], axis=-1).reshape(-1, 3)


def strip_fibers(outline: Outline, depth: float, mean_width: float, bands: float) -> Array:
    """`bands` is the number that a region of the section's own depth and mean width would get."""
    levels = np.linspace(outline.bottom, outline.top, _SLICES + 1)
    height = levels[1] - levels[0]
    need = np.sqrt(np.maximum(outline.areas(levels), 1e-9) / (height * mean_width))
    total = np.cumsum(np.append(0, need)) * height / depth
    count = int(np.ceil(bands * total[-1] - 1e-6))
    return outline.gauss_points(np.interp(np.linspace(0, total[-1], max(count, 1) + 1), total, levels))
