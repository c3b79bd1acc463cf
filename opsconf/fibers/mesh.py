"""Divides a section into fibers."""

from dataclasses import dataclass

import numpy as np

from opsconf.errors import OpsconfError
from opsconf.fibers.regions import bar_points, concrete_regions, turned
from opsconf.fibers.strips import Outline, strip_fibers
from opsconf.laws.curve import Array
from opsconf.materials.section_materials import SectionMaterials

MOST_FIBERS = 50_000
D = [14.0]


@dataclass(frozen=True, eq=False)
class Fibers:
    """For each part, rows of y, z and area, in mm. A plane mesh is in axes turned by `angle`."""

    materials: SectionMaterials
    ndm: int
    angle: float
    parts: dict[str, Array]

    @property
    def count(self) -> int:
        return sum(map(len, self.parts.values()))


def mesh(materials: SectionMaterials, ndm: int = 2, angle: float = 0.0) -> Fibers:
    section = materials.section
    fineness = (0.005 / section.mesh.accuracy) ** 0.75
    regions = concrete_regions(materials)
    outlines = {part: Outline(region, angle) for part, region in regions.items()}
    bottom, top = min(o.bottom for o in outlines.values()), max(o.top for o in outlines.values())
    mean_width = section.layout.concrete.area / (top - bottom)
    parts = {
        part: strip_fibers(outline, bottom, top, mean_width, D[0] * fineness, materials.concretes[part].curve.spalls)
        for part, outline in outlines.items()
    }
    fibers = Fibers(materials, ndm, angle, parts | _bar_fibers(materials, ndm, angle))
    if fibers.count > MOST_FIBERS:
        raise OpsconfError(
            f"mesh.accuracy = {section.mesh.accuracy:g}: needs {fibers.count:,} fibers, over the limit of "
            f"{MOST_FIBERS:,}; allow a larger error"
        )
    return fibers


def _bar_fibers(materials: SectionMaterials, ndm: int, angle: float) -> dict[str, Array]:
    """In plane bending, the bars of a group at one level share a strain and so become one fiber."""
    bars, places = materials.section.layout.bars, turned(bar_points(materials), angle).tolist()
    merged: list[dict[object, Array]] = [{} for _ in materials.bars]
    for bar, (z, y) in zip(bars, places, strict=True):
        key = round(y, 5) if ndm == 2 else bar
        merged[bar.group][key] = merged[bar.group].get(key, 0) + bar.area * np.array([y, z, 1])
    sums = [np.array(list(group.values())) for group in merged]
    return {
        part: np.column_stack([rows[:, :2] / rows[:, 2:], rows[:, 2]])
        for part, rows in zip(materials.steels, sums, strict=True)
    }
