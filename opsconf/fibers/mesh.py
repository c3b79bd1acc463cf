"""Divides a section into fibers."""

from dataclasses import dataclass

import numpy as np
import shapely

from opsconf.detailing.bars import bar_points
from opsconf.detailing.layout import Layout
from opsconf.detailing.zones import Zone
from opsconf.errors import OpsconfError
from opsconf.fibers.cells import cell_fibers, graded, grid_cells, polar_cells
from opsconf.fibers.regions import filled_regions, turned
from opsconf.fibers.strips import Outline, strip_fibers
from opsconf.laws.curve import Array
from opsconf.materials.section_materials import SectionMaterials

MOST_FIBERS = 50_000
# At the default accuracy; set by the mesh study in verification/. Concrete that spalls needs more,
# since each of its fibers drops its whole force at once.
_BANDS, _SPALLING_BANDS, _TUBE_BANDS = 18, 50, 36
_COARSE = 0.3
# In 3D, across a core and along one side of a cover.
_CELLS, _SPALLING_CELLS = 8, 12
_COVER_CELLS, _SPALLING_COVER_CELLS, _TUBE_CELLS = 10, 24, 44
_COVER_IN_ALL = 12  # times the cells along its side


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
    fineness = (0.005 / section.mesh.accuracy) ** 0.75 * (_COARSE if coarse or one_way else 1)
    if ndm == 2:
        parts = _strips(materials, regions, angle, fineness)
    else:
        parts = _points(materials, regions, angle, fineness, one_way)
    fibers = Fibers(materials, ndm, angle, parts | _bar_fibers(materials, ndm, angle))
    if fibers.count > MOST_FIBERS:
        raise OpsconfError(
            f"mesh.accuracy = {section.mesh.accuracy:g}: needs {fibers.count:,} fibers, over the limit of "
            f"{MOST_FIBERS:,}; allow a larger error"
        )
    return fibers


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
    zones, parts = {zone.name: (zone, fitted.curve.spalls) for zone, fitted in materials.zones}, {}
    for part, region in regions.items():
        if part in zones:
            cells = _cells(materials.section.layout, *zones[part], region, fineness)
        else:
            cells = _tube_cells(region, fineness)
        rows = parts[part] = cell_fibers(region, cells, one_way=one_way)
        rows[:, [1, 0]] = turned(rows[:, [1, 0]], angle)
    return parts


def _cells(layout: Layout, zone: Zone, spalls: bool, region: shapely.Geometry, fineness: float) -> Array:
    if is_cover := not zone.is_core and zone.overlay is None:
        count = (_SPALLING_COVER_CELLS if spalls else _COVER_CELLS) * fineness
    else:
        count = (_SPALLING_CELLS if spalls else _CELLS) * fineness**0.7
    hoop = zone.confinement.hoop if zone.confinement else None
    if (is_cover or zone.is_core) and len(layout.hoops) == 1:
        hoop = layout.hoops[0]
    if hoop is None or not hoop.circle:
        if not is_cover:
            return grid_cells(region, region, count)
        # A cover that takes in a web or a flange fills far more of its grid than a ring does.
        filled = shapely.intersects(cells := grid_cells(region, layout.core, count), region).sum()
        most = _COVER_IN_ALL * count * max(fineness, 1)
        return cells if filled <= most else grid_cells(region, layout.core, count * (most / filled) ** 0.5)
    centre = hoop.line.centroid
    reach = float(shapely.hausdorff_distance(region, centre))
    if is_cover:
        # One ring, and more where a spiral leaves the corners of a square or an octagon outside it.
        thickness = max(layout.outline.exterior.distance(hoop.line), hoop.ties.diameter / 2)
        rings = max(round((reach - hoop.circle / 2) / thickness * fineness), 1)
        radii = np.linspace(hoop.circle / 2, reach, rings + 1)
        return polar_cells(centre, np.array([0, *radii[1:-1], 1.1 * reach]), np.full(rings, 4.5 * count))
    radii = reach * graded(np.linspace(0, 1, max(round(count / 2), 2) + 1))
    middles = (radii[1:] + radii[:-1]) / 2
    return polar_cells(centre, np.append(radii[:-1], 1.1 * reach), 4.5 * count * middles / reach)


def _tube_cells(tube: shapely.Geometry, fineness: float) -> Array:
    reach = float(shapely.hausdorff_distance(tube, tube.centroid))
    return polar_cells(tube.centroid, np.array([0, 1.1 * reach]), np.array([_TUBE_CELLS * fineness]))


def _bar_fibers(materials: SectionMaterials, ndm: int, angle: float) -> dict[str, Array]:
    """In plane bending, the bars of a group at one level share a strain and so become one fiber."""
    bars = materials.section.layout.bars
    places = turned(bar_points(bars), angle).tolist()
    merged: list[dict[object, Array]] = [{} for _ in materials.bars]
    for bar, (z, y) in zip(bars, places, strict=True):
        key = round(y, 5) if ndm == 2 else bar
        merged[bar.group][key] = merged[bar.group].get(key, 0) + bar.area * np.array([y, z, 1])
    sums = [np.array(list(group.values())) for group in merged]
    return {
        part: np.column_stack([rows[:, :2] / rows[:, 2:], rows[:, 2]])
        for part, rows in zip(materials.bar_groups, sums, strict=True)
    }
