"""The strains that mark a section's limit states, and the points where they are watched."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

import numpy as np
import shapely

from opsconf.detailing.bars import bar_points
from opsconf.detailing.geometry import inset
from opsconf.detailing.layout import Layout
from opsconf.detailing.zones import Zone
from opsconf.fibers.regions import turned
from opsconf.laws.curve import Array, Curve
from opsconf.materials.section_materials import TUBE, SectionMaterials
from opsconf.opensees.rig import Gauge, Limit
from opsconf.units import UNIT_SYSTEMS

UNITS = UNIT_SYSTEMS["kN-m"]  # of our own models, and of results but for their millimetres

CRACKING = "cracking"
BAR_YIELD = "bar yield"
CONCRETE_YIELD = "concrete yield"
NOMINAL = "nominal"
SPALLING = "cover spalling"
BAR_FRACTURE = "bar fracture"
TUBE_FRACTURE = "tube fracture"
INNER_FACE = "inner face crushing"
YIELDS = (BAR_YIELD, CONCRETE_YIELD)

# Priestley, Calvi and Kowalsky (2007)
NOMINAL_CONCRETE_STRAIN = 0.004
NOMINAL_STEEL_STRAIN = 0.015


Role = Literal["core", "face", "bar", "strand", "tube"]


class Watched(NamedTuple):
    """Where a strain is read. Two limits with the same value of this have the same points."""

    role: Role
    part: str
    compressed: bool


class StrainLimit(NamedTuple):
    name: str
    role: Role  # the edge of a core, a face of the concrete, or a kind of steel
    part: str
    points: Array  # (z, y) in mm
    strain: float  # of the section, compression positive
    ends: bool = False

    @property
    def watched(self) -> Watched:
        return Watched(self.role, self.part, self.strain > 0)


def strain_limits(materials: SectionMaterials) -> list[StrainLimit]:
    return [*_concrete_limits(materials), *_inner_face_limits(materials), *_steel_limits(materials)]


def _edge(region: shapely.Geometry) -> Array:
    return shapely.get_coordinates(region.convex_hull)


def _crushing_points(zone: Zone, curve: Curve, layout: Layout) -> Array:
    """The core's edge. As its ties lose their effect this moves out to the face, where plain concrete fails."""
    if curve.tie_effect == 1:
        return _edge(zone.region)
    cover = zone.region.distance(layout.concrete.convex_hull.exterior)
    return _edge(inset(zone.region.convex_hull, -(1 - curve.tie_effect) * cover))


def _concrete_limits(materials: SectionMaterials) -> Iterator[StrainLimit]:
    layout = materials.section.layout
    for zone, fitted in materials.zones:
        curve, points = fitted.curve, _edge(zone.region)
        if zone.is_core:
            yield StrainLimit(
                zone.failure, "core", zone.name, _crushing_points(zone, curve, layout), curve.ecu, ends=True
            )
        elif zone.casing:
            yield StrainLimit(zone.failure, "face", zone.name, points, curve.ecu, ends=not curve.spalls)
        if zone.confinement and materials.cover is not materials.core:
            continue  # the faces are the cover's
        peak = curve.ecc if curve.spalls and not zone.casing else materials.section.concrete.ec or 0
        strains = {CONCRETE_YIELD: max(0.002, peak), NOMINAL: NOMINAL_CONCRETE_STRAIN}
        if curve.spalls and not zone.casing:
            strains[SPALLING] = curve.ecu
        if curve.ft:
            strains[CRACKING] = -curve.ft / curve.Ec
        yield from (StrainLimit(name, "face", zone.name, points, at) for name, at in strains.items())


def _inner_face_limits(materials: SectionMaterials) -> Iterator[StrainLimit]:
    for each in materials.zones:
        if face := each.zone.inner_face:
            part = f"{each.zone.name}, inner face"
            yield StrainLimit(INNER_FACE, "face", part, _edge(face), each.inner_face_strain, ends=True)


def _steel_limits(materials: SectionMaterials) -> Iterator[StrainLimit]:
    section, bars = materials.section, materials.section.layout.bars
    places, groups = bar_points(bars), np.array([bar.group for bar in bars])
    points = {part: places[groups == group] for group, part in enumerate(materials.bar_groups)}
    points[TUBE] = _edge(section.layout.tube)
    for part, fitted in materials.steels.items():
        steel, fracture = fitted.curve, TUBE_FRACTURE if fitted.role == "tube" else BAR_FRACTURE
        strains = {
            BAR_YIELD: steel.ey,
            NOMINAL: max(NOMINAL_STEEL_STRAIN, steel.ey),
            fracture: min(section.limits.steel_strain, steel.esu),
        }
        for name, strain in strains.items():
            # Strand that was stressed past its knee yields as soon as it is stretched further.
            left = max(strain - steel.prestrain, 0.05 * steel.ey)
            yield StrainLimit(name, fitted.role, part, points[part], -left, ends=name == fracture)


def plane_limits(limits: list[StrainLimit], angle: float, *, free: bool = False) -> tuple[Limit, ...]:
    """The limits as a rig watches them: at the top and the bottom of each part, or all round if it bends freely."""
    gauges: dict[tuple[str, bool], list[Gauge]] = {}
    for limit in limits:
        points = turned(limit.points, angle) * UNITS.length
        if not free:
            points = np.array([(0, points[:, 1].min()), (0, points[:, 1].max())])
        gauges.setdefault((limit.name, limit.ends), []).extend(
            Gauge(strain=-1 / limit.strain, curvature=y / limit.strain, sideways=-z / limit.strain)
            for z, y in points.tolist()
        )
    return tuple(Limit(name, tuple(watched), ends) for (name, ends), watched in gauges.items())
