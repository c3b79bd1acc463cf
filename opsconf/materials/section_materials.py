"""The calibrated materials of a whole section."""

from dataclasses import dataclass
from typing import Any

from opsconf.detailing.section import Section
from opsconf.laws.apply import section_curves
from opsconf.materials.calibration import Calibration, SteelCalibration, calibrate_concrete, calibrate_steel


@dataclass(frozen=True)
class SectionMaterials:
    section: Section
    core: Calibration
    cover: Calibration  # the very same object as the core, when one curve serves the whole shape
    overlays: tuple[Calibration, ...]
    bars: tuple[SteelCalibration, ...]

    @property
    def concretes(self) -> dict[str, Calibration]:
        cover = {} if self.cover is self.core else {"cover": self.cover}
        return {"core": self.core, **cover, **{f"overlays[{i}]": c for i, c in enumerate(self.overlays, 1)}}

    @property
    def steels(self) -> dict[str, SteelCalibration]:
        return {f"bars[{i}]": steel for i, steel in enumerate(self.bars, 1)}

    @property
    def parts(self) -> dict[str, Calibration | SteelCalibration]:
        return {**self.concretes, **self.steels}

    @property
    def warnings(self) -> tuple[str, ...]:
        notes = [note for concrete in self.concretes.values() for note in concrete.warnings]
        return tuple(dict.fromkeys([*self.section.warnings, *notes]))

    def to_dict(self) -> dict[str, Any]:
        return {
            "name": self.section.name,
            "core": self.core.to_dict(),
            "cover": self.cover.to_dict(),
            "overlays": [overlay.to_dict() for overlay in self.overlays],
            "bars": [steel.to_dict() for steel in self.bars],
            "warnings": list(self.warnings),
        }


def fit_materials(section: Section) -> SectionMaterials:
    curves, wanted = section_curves(section), section.concrete.material
    core = calibrate_concrete(curves.core, wanted)
    cover = core if curves.cover is curves.core else calibrate_concrete(curves.cover, wanted)
    overlays = tuple(calibrate_concrete(curve, wanted) for curve in curves.overlays)
    return SectionMaterials(section, core, cover, overlays, tuple(map(calibrate_steel, curves.bars)))
