"""The commands that define a fiber section and its materials."""

import itertools
import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import shapely

from opsconf.commands import Command, command
from opsconf.detailing.geometry import inset
from opsconf.fibers.mesh import Fibers
from opsconf.materials.calibration import Calibration, SteelCalibration
from opsconf.materials.section_materials import SectionMaterials
from opsconf.units import UnitSystem

POISSON, STEEL_POISSON = 0.2, 0.3
CRACKED_TORSION = 0.2  # share of the gross torsional stiffness, as in Caltrans' seismic design criteria


def shear_modulus(materials: SectionMaterials) -> float:
    return materials.cover.curve.Ec / (2 * (1 + POISSON))


def torsional_stiffness(materials: SectionMaterials) -> float:
    """GJ in N·mm², cracked. J is Saint-Venant's A⁴/(4π²·Ip) for the outline, less that of the holes."""
    concrete = materials.section.layout.concrete

    def torsion_constant(ring: shapely.LinearRing) -> float:
        solid = shapely.Polygon(ring)
        z, y = (shapely.get_coordinates(ring) - shapely.get_coordinates(solid.centroid)).T
        squares = sum(u[:-1] ** 2 + u[:-1] * u[1:] + u[1:] ** 2 for u in (y, z))
        polar = abs((z[:-1] * y[1:] - z[1:] * y[:-1]) @ squares) / 12
        return solid.area**4 / (4 * math.pi**2 * polar)

    outer, *holes = map(torsion_constant, shapely.get_rings(shapely.get_parts(concrete)))
    GJ = CRACKED_TORSION * shear_modulus(materials) * max(outer - sum(holes), 0.01 * outer)
    if tube := materials.section.tube:  # Bredt's 4A²t/p, on the middle of the wall
        middle = inset(shapely.Polygon(materials.section.layout.tube.exterior), tube.thickness / 2)
        GJ += tube.Es / (2 * (1 + STEEL_POISSON)) * 4 * middle.area**2 * tube.thickness / middle.length
    return GJ


def describe(part: str, fitted: Calibration | SteelCalibration) -> str:
    if isinstance(fitted, SteelCalibration):
        facts = f"fy {fitted.curve.fy:.4g} MPa, fu {fitted.curve.fu:.4g} MPa, esu {fitted.curve.esu:.4g}"
    else:
        facts = f"fcc {fitted.curve.fcc:.4g} MPa, ecc {fitted.curve.ecc:.4g}, ecu {fitted.curve.ecu:.4g}"
    return f"{part}: {fitted.curve.law}, {facts}; {fitted.material} follows it within {fitted.max_error:.1%}"


@dataclass(frozen=True)
class MaterialSet:
    commands: list[Command]
    tags: dict[str, int]


def material_commands(
    parts: Mapping[str, Calibration | SteelCalibration], tags: Iterator[int], units: UnitSystem
) -> MaterialSet:
    """The parts take the first tags, in order; the materials that they wrap take the next."""
    own = dict(zip(parts, tags, strict=False))
    each = (
        fitted.definition.commands(own[part], tags, units, describe(part, fitted))
        for part, fitted in parts.items()
    )
    return MaterialSet(list(itertools.chain.from_iterable(each)), own)


def section_command(
    fibers: Fibers,
    tag: int,
    material_tags: dict[str, int],
    units: UnitSystem,
    GJ: float | None = None,
    extra: tuple[Command, ...] = (),
) -> Command:
    """`GJ` is in N·mm². OpenSees would recentre on the fibers' area, so it is told not to."""
    body = []
    digits = 6 - math.floor(math.log10(units.length))  # to a nanometre
    for part, rows in fibers.parts.items():
        scaled = rows * (units.length, units.length * (fibers.ndm == 3), units.length**2)
        places, areas = scaled[:, :2].round(digits) + 0.0, scaled[:, 2].round(2 * digits - 6)
        material = material_tags[part]
        first, *rest = (
            Command("fiber", (y, z, area, material))
            for (y, z), area in zip(places.tolist(), areas.tolist(), strict=True)
        )
        body += [first._replace(comment=part), *rest]
    torsion: tuple[str | float, ...] = ()
    if fibers.ndm == 3:
        torsion = ("-GJ", (GJ or torsional_stiffness(fibers.materials)) * units.moment * units.length)
    comment = f"{fibers.count} fibers (y, z, area, material), about the centroid of the concrete"
    return command("section", "Fiber", tag, *torsion, "-noCentroid", comment=comment, body=(*body, *extra))
