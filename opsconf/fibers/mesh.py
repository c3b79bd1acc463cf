"""Divides a section into fibers."""

from dataclasses import dataclass

import numpy as np
import shapely

from opsconf.detailing.bars import bar_points
from opsconf.errors import OpsconfError
from opsconf.fibers.cells import cell_fibers, tube_cells, zone_cells
from opsconf.fibers.regions import filled_regions, turned
from opsconf.fibers.strips import Outline, strip_fibers
from opsconf.laws.curve import Array
from opsconf.materials.section_materials import SectionMaterials

MOST_FIBERS = 50_000
# At the default accuracy; set by the mesh study in verification/. Concrete that spalls needs more,
# since each of its fibers drops its whole force at once.
_BANDS, _SPALLING_BANDS, _TUBE_BANDS = 18, 50, 36
# Fineness: in full, coarse, and one way. A wall, a flange, a hole or a curve needs more points than a rectangle.
_STRIPS, _RECTANGLE, _OTHER_SHAPE = (1, 0.3, 1), (1, 0.25, 0.28), (1.5, 0.7, 0.7)


@dataclass(frozen=True, eq=False)
class Fibers:
    """For each part, rows of y, z and area, in mm. They are in axes turned by `angle`."""

    materials: SectionMaterials
    ndm: int
    angle: float
    parts: dict[str, Array]

    @property
    def count(self) -> int:
        return sum(map(len, self.parts.values()))

    @property
    def is_symmetric(self) -> bool:
        """Of a plane mesh: whether it bends with no moment about the other axis, whatever its stresses."""
        _, z, area = np.concatenate(list(self.parts.values())).T
        return bool(np.abs(z) @ area < 1e-5 * self.materials.section.layout.width * area.sum())


def mesh(
    materials: SectionMaterials,
    ndm: int = 2,
    angle: float = 0.0,
    *,
    coarse: bool = False,
    one_way: bool = False,
) -> Fibers:
    """`coarse` is for a section that stays short of spalling, and `one_way` for one in 3D that bends about z."""
    section, regions = materials.section, filled_regions(materials)
    in_full, when_coarse, in_one_way = _fineness(materials, ndm)
    fineness = in_one_way if one_way else when_coarse if coarse else in_full
    fineness *= (0.005 / section.mesh.accuracy) ** 0.75
    if ndm == 2:
        parts = _strips(materials, regions, angle, fineness)
    else:
        parts = _points(materials, regions, angle, fineness, one_way)
    fibers = Fibers(materials, ndm, angle, parts | _bar_fibers(materials, ndm, angle, one_way))
    if fibers.count > MOST_FIBERS:
        raise OpsconfError(
            f"mesh.accuracy = {section.mesh.accuracy:g}: needs {fibers.count:,} fibers, over the limit of "
            f"{MOST_FIBERS:,}; allow a larger error"
        )
    return fibers


def _fineness(materials: SectionMaterials, ndm: int) -> tuple[float, float, float]:
    if ndm == 2:
        return _STRIPS
    layout = materials.section.layout
    short, long = sorted((layout.width, layout.depth))
    is_rectangle = layout.concrete.area > 0.95 * short * long and long < 3 * short
    return _RECTANGLE if is_rectangle or _spalls(materials) else _OTHER_SHAPE


def _spalls(materials: SectionMaterials) -> bool:
    """Then it has many more points, whatever its shape."""
    return any(fitted.curve.spalls for _, fitted in materials.zones)


def _strips(
    materials: SectionMaterials, regions: dict[str, shapely.Geometry], angle: float, fineness: float
) -> dict[str, Array]:
    outlines = {part: Outline(region, angle) for part, region in regions.items()}
    depth = max(o.top for o in outlines.values()) - min(o.bottom for o in outlines.values())
    mean_width = materials.section.layout.concrete.area / depth
    bands = {part: _SPALLING_BANDS if c.curve.spalls else _BANDS for part, c in materials.concretes.items()}
    return {
        part: strip_fibers(outline, depth, mean_width, fineness * bands.get(part, _TUBE_BANDS))
        for part, outline in outlines.items()
    }


def _points(
    materials: SectionMaterials,
    regions: dict[str, shapely.Geometry],
    angle: float,
    fineness: float,
    one_way: bool,
) -> dict[str, Array]:
    zones, parts = {zone.name: zone for zone, _ in materials.zones}, {}
    for part, region in regions.items():
        if part in zones:
            cells = zone_cells(materials.section.layout, zones[part], _spalls(materials), region, fineness)
        else:
            cells = tube_cells(region, fineness)
        rows = parts[part] = cell_fibers(region, cells, one_way=one_way)
        rows[:, [1, 0]] = turned(rows[:, [1, 0]], angle)
    return parts


def _bar_fibers(materials: SectionMaterials, ndm: int, angle: float, one_way: bool) -> dict[str, Array]:
    """In plane bending, the bars of a group at one level share a strain. They become one fiber, or two in 3D."""
    bars = materials.section.layout.bars
    places = turned(bar_points(bars), angle).tolist()
    levels: list[dict[object, list[tuple[float, ...]]]] = [{} for _ in materials.bars]
    for bar, (z, y) in zip(bars, places, strict=True):
        key = round(y, 5) if ndm == 2 or one_way else bar
        levels[bar.group].setdefault(key, []).append((y, z, bar.area))
    return {
        part: np.concatenate([_merged(np.array(rows), ndm - 1) for rows in group.values()])
        for part, group in zip(materials.bar_groups, levels, strict=True)
    }


def _merged(rows: Array, count: int) -> Array:
    """With the same area and centroid, and as a pair with the same second moment too."""
    if len(rows) <= count:
        return rows
    area = rows[:, 2].sum()
    y, z = rows[:, 2] @ rows[:, :2] / area
    apart = np.sqrt(rows[:, 2] @ (rows[:, 1] - z) ** 2 / area)
    return np.array([[y, z, area]] if count == 1 else [[y, z + side * apart, area / 2] for side in (-1, 1)])
