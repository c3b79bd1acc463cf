"""The strains that mark a section's limit states, and the points where they are watched."""

from typing import NamedTuple

import numpy as np
import shapely

from opsconf.detailing.layout import bar_points
from opsconf.fibers.regions import turned
from opsconf.laws.curve import Array
from opsconf.materials.section_materials import SectionMaterials
from opsconf.opensees.rig import Gauge, Limit
from opsconf.units import UNIT_SYSTEMS

UNITS = UNIT_SYSTEMS["kN-m"]  # of our own models, and of results but for their millimetres

CRACKING = "cracking"
BAR_YIELD = "bar yield"
CONCRETE_YIELD = "concrete yield"
NOMINAL = "nominal"
SPALLING = "cover spalling"
BAR_FRACTURE = "bar fracture"
YIELDS = (BAR_YIELD, CONCRETE_YIELD)

# Priestley, Calvi and Kowalsky (2007)
NOMINAL_CONCRETE_STRAIN = 0.004
NOMINAL_STEEL_STRAIN = 0.015


class StrainLimit(NamedTuple):
    name: str
    part: str
    points: Array  # (z, y) in mm
    strain: float  # compression positive
    ends: bool = False

    @property
    def watched(self) -> tuple[str, bool]:
        """Where the strain is read, and whether in compression."""
        return self.part, self.strain > 0


def strain_limits(materials: SectionMaterials) -> list[StrainLimit]:
    section, layout = materials.section, materials.section.layout
    core, has_cover = materials.core.curve, materials.cover is not materials.core

    def edge(region: shapely.Geometry) -> Array:
        return shapely.get_coordinates(region.convex_hull)[:-1]

    cause = "core crushing" if section.confinement or section.concrete.pressure else "concrete crushing"
    cause = "jacket rupture" if section.jacket else cause
    limits = [StrainLimit(cause, "core", edge(layout.core if has_cover else layout.outline), core.ecu, True)]

    faces = {"cover" if has_cover else "core": layout.outline}
    faces |= {f"overlays[{i}]": overlay for i, overlay in enumerate(layout.overlays, 1)}
    for part, region in faces.items():
        curve, points = materials.concretes[part].curve, edge(region)
        peak = curve.ecc if curve.spalls else section.concrete.ec or 0
        limits.append(StrainLimit(CONCRETE_YIELD, part, points, max(0.002, peak)))
        limits.append(StrainLimit(NOMINAL, part, points, NOMINAL_CONCRETE_STRAIN))
        if curve.spalls:
            limits.append(StrainLimit(SPALLING, part, points, curve.ecu))
        if curve.ft:
            limits.append(StrainLimit(CRACKING, part, points, -curve.ft / curve.Ec))

    places, groups = bar_points(layout.bars), np.array([bar.group for bar in layout.bars])
    for group, (part, fitted) in enumerate(materials.steels.items()):
        steel, points = fitted.curve, places[groups == group]
        limits.append(StrainLimit(BAR_YIELD, part, points, -steel.ey))
        limits.append(StrainLimit(NOMINAL, part, points, -max(NOMINAL_STEEL_STRAIN, steel.ey)))
        limits.append(
            StrainLimit(BAR_FRACTURE, part, points, -min(section.limits.steel_strain, steel.esu), True)
        )
    return limits


def plane_limits(limits: list[StrainLimit], angle: float) -> tuple[Limit, ...]:
    """The limits as a plane model watches them: at the top and the bottom of each part."""
    gauges: dict[tuple[str, bool], list[Gauge]] = {}
    for limit in limits:
        heights = turned(limit.points, angle)[:, 1] * UNITS.length
        gauges.setdefault((limit.name, limit.ends), []).extend(
            Gauge(strain=-1 / limit.strain, curvature=float(y) / limit.strain)
            for y in (heights.min(), heights.max())
        )
    return tuple(Limit(name, tuple(watched), ends) for (name, ends), watched in gauges.items())
