"""The areas that each concrete and any tube fill, turned to the direction of bending."""

import math

import numpy as np
import shapely

from opsconf.detailing.bars import bar_points
from opsconf.detailing.geometry import disc_ring
from opsconf.laws.curve import Array
from opsconf.materials.section_materials import TUBE, SectionMaterials


def turned(points: Array, angle: float) -> Array:
    """(z, y) points in axes whose y points to the compressed side: `angle` degrees from +y towards +z."""
    cos, sin = (round(function(math.radians(angle)), 15) for function in (math.cos, math.sin))
    return points @ np.array([[cos, sin], [-sin, cos]])


def filled_regions(materials: SectionMaterials) -> dict[str, shapely.Geometry]:
    """Each zone and any tube, keyed like `materials.parts`, with the bars cut out where they displace concrete."""
    section, layout = materials.section, materials.section.layout
    areas = [zone.region for zone, _ in materials.zones]
    if section.mesh.bars_displace_concrete and layout.bars:
        diameters = np.sqrt(4 / math.pi * np.array([bar.area for bar in layout.bars]))
        discs = shapely.polygons(bar_points(layout.bars)[:, None] + diameters[:, None, None] * disc_ring(8))
        bars = shapely.multipolygons(discs)
        areas = shapely.difference(areas, bars if bars.is_valid else shapely.union_all(discs))
    regions = dict(zip(materials.concretes, areas, strict=True)) | {TUBE: layout.tube}
    return {part: area for part, area in regions.items() if area.area > 1e-3}
