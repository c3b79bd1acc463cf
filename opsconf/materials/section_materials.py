"""The calibrated materials of a whole section."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple, Self

from opsconf.detailing.section import Section
from opsconf.detailing.tube import FilledTube
from opsconf.detailing.zones import Zone
from opsconf.laws.apply import zone_curves
from opsconf.laws.prestress import bar_curves
from opsconf.laws.tube import wall_curve
from opsconf.laws.ultimate import spalling_strain
from opsconf.materials.calibration import Calibration, SteelCalibration, calibrate_concrete, calibrate_steel

TUBE = "tube"  # its name among the parts


class ZoneMaterial(NamedTuple):
    zone: Zone
    fitted: Calibration

    @property
    def inner_face_strain(self) -> float:
        """Where a face towards a void crushes, as plain concrete does."""
        return spalling_strain(self.zone.concrete, self.zone.concrete.ec or 0.0)

    def to_dict(self) -> dict[str, Any]:
        zone, ties = self.zone, self.zone.confinement
        return {
            "name": zone.name,
            "area_mm2": zone.region.area,
            "ke": ties.ke if ties else None,
            "rho_s": ties.rho_s if ties else None,
            **self.fitted.to_dict(),
        }


@dataclass(frozen=True)
class SectionMaterials:
    section: Section
    zones: tuple[ZoneMaterial, ...]
    bars: tuple[SteelCalibration, ...]  # one for each group, of bars or of strand
    tube: SteelCalibration | None = None

    @cached_property
    def strongest(self) -> ZoneMaterial:
        """The core with the highest strength."""
        cores = [each for each in self.zones if each.zone.is_core]
        return max(cores, key=lambda each: round(each.fitted.curve.fcc, 6))

    @property
    def core(self) -> Calibration:
        """The strongest, if there are several."""
        return self.strongest.fitted

    @property
    def cover(self) -> Calibration:
        """The very same object as the core, when one curve serves the whole shape."""
        covers = [(zone, fitted) for zone, fitted in self.zones if not zone.is_core]
        if self.strongest.zone.confinement and covers:
            return covers[0][1]
        return self.core

    @property
    def overlays(self) -> tuple[Calibration, ...]:
        """Of the part of each overlay that lies outside the ties."""
        return tuple(fitted for zone, fitted in self.zones if zone.overlay is not None and not zone.is_core)

    @cached_property
    def crushing_strain(self) -> float:
        """The even strain at which the first core, or inner face, crushes."""
        cores = [fitted.curve.ecu for zone, fitted in self.zones if zone.is_core]
        return min(cores + [each.inner_face_strain for each in self.zones if each.zone.inner_face])

    @property
    def concretes(self) -> dict[str, Calibration]:
        return {zone.name: fitted for zone, fitted in self.zones}

    @property
    def bar_groups(self) -> dict[str, SteelCalibration]:
        return {f"bars[{i}]": steel for i, steel in enumerate(self.bars, 1)}

    @property
    def steels(self) -> dict[str, SteelCalibration]:
        return self.bar_groups | ({TUBE: self.tube} if self.tube else {})

    @property
    def parts(self) -> dict[str, Calibration | SteelCalibration]:
        """Every concrete and steel, by the name that `add_material` takes as `part`."""
        return {**self.concretes, **self.steels}

    @property
    def warnings(self) -> tuple[str, ...]:
        notes = [note for concrete in self.concretes.values() for note in concrete.warnings]
        return tuple(dict.fromkeys([*self.section.warnings, *notes]))

    def with_concretes(self, change: Callable[[Zone, Calibration], Calibration]) -> Self:
        """A copy in which each zone has the calibration that `change` gives it."""
        return replace(self, zones=tuple(ZoneMaterial(zone, change(zone, old)) for zone, old in self.zones))

    def to_dict(self) -> dict[str, Any]:
        return {
            "name": self.section.name,
            "core": self.core.to_dict(),
            "cover": self.cover.to_dict(),
            "zones": [each.to_dict() for each in self.zones if each.zone.is_confined],
            "overlays": [overlay.to_dict() for overlay in self.overlays],
            "bars": [steel.to_dict() for steel in self.bars],
            "tube": self.tube.to_dict() if self.tube else None,
            "warnings": list(self.warnings),
        }


def fit_materials(section: Section) -> SectionMaterials:
    zones = tuple(
        ZoneMaterial(zone, calibrate_concrete(curve, section.concrete.material))
        for zone, curve in zip(section.zones, zone_curves(section), strict=True)
    )
    Ec = sum(fitted.curve.Ec * zone.region.area for zone, fitted in zones) / section.layout.concrete.area
    bars, tube = tuple(map(calibrate_steel, bar_curves(section, Ec))), None
    if isinstance(section.casing, FilledTube):
        tube = replace(calibrate_steel(wall_curve(section.casing)), role="tube")
    return SectionMaterials(section, zones, bars, tube)
