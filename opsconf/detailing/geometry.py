"""Plane figures. Users give points as (y, z); shapely holds them as (z, y), the way they are drawn."""

import math

import numpy as np
import shapely


def disc(y: float, z: float, diameter: float, sides: int = 96) -> shapely.Polygon:
    """A regular polygon with the area of the circle."""
    return shapely.polygons(disc_ring(sides) * diameter + (z, y))


def disc_ring(sides: int) -> np.ndarray:
    step = 2 * math.pi / sides
    angles = step * np.arange(sides)
    return 0.5 * math.sqrt(step / math.sin(step)) * np.column_stack([np.cos(angles), np.sin(angles)])


def centred_box(width: float, depth: float) -> shapely.Polygon:
    return shapely.box(-width / 2, -depth / 2, width / 2, depth / 2)


def inset(polygon: shapely.Polygon, distance: float) -> shapely.Polygon:
    return polygon.buffer(-distance, join_style="mitre")


def extent(region: shapely.Geometry, angle: float) -> float:
    """The size in the direction of bending, `angle` degrees from y towards z."""
    direction = math.sin(math.radians(angle)), math.cos(math.radians(angle))
    return float(np.ptp(shapely.get_coordinates(region) @ direction))
