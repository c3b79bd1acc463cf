"""A concentric column test in OpenSees: core, cover and bars under one strain."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import numpy as np

from opsconf.detailing.concrete import LawChoice
from opsconf.detailing.member import Member
from opsconf.detailing.section import Section
from opsconf.display.blocks import Block
from opsconf.display.presentable import Presentable
from opsconf.display.style import INK, finish, from_origin, mark
from opsconf.errors import whole_number
from opsconf.fibers.mesh import mesh
from opsconf.laws.curve import Array
from opsconf.materials.section_materials import SectionMaterials
from opsconf.materials.summary import law_row
from opsconf.sections import response
from opsconf.sections.calibration import calibrate, material_response
from opsconf.units import Display

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@dataclass(frozen=True, eq=False)
class AxialResponse(Presentable):
    """Loads in kN, compression positive, up to the core's ultimate strain."""

    materials: SectionMaterials = field(repr=False)
    strain: Array = field(repr=False)
    load: Array = field(repr=False)  # at each `strain`
    load_by_part: Mapping[str, Array] = field(repr=False)  # the share of each concrete and steel
    spalling_strain: float | None
    warnings: tuple[str, ...]

    @property
    def peak_load(self) -> float:
        return float(self.load.max())

    @property
    def peaks(self) -> dict[str, tuple[float, float]]:
        """(strain, load) of the first peak, and of a second if the core recovers once the cover is lost."""
        after = self.strain > (self.spalling_strain or np.inf)
        first = int(self.load[~after].argmax())
        found = {"first peak": first}
        if after.any() and (second := int(self.load[after].argmax())) > 0:
            found["second peak"] = int(after.argmax()) + second
        return {name: (float(self.strain[at]), float(self.load[at])) for name, at in found.items()}

    def to_dict(self) -> dict[str, Any]:
        core, peaks = (
            self.materials.core.curve,
            {k: {"strain": e, "load_kN": p} for k, (e, p) in self.peaks.items()},
        )
        return {
            "name": self.materials.section.name,
            "law": core.law,
            "strain": self.strain.tolist(),
            "load_kN": self.load.tolist(),
            "load_by_part_kN": {part: load.tolist() for part, load in self.load_by_part.items()},
            "peak_load_kN": self.peak_load,
            "first_peak": peaks["first peak"],
            "second_peak": peaks.get("second peak"),
            "spalling_strain": self.spalling_strain,
            "ultimate": {
                "strain": float(self.strain[-1]),
                "load_kN": float(self.load[-1]),
                "cause": core.ecu_rule,
            },
            "warnings": list(self.warnings),
        }

    def _blocks(self, show: Display) -> list[Block]:
        points = {**self.peaks, "ultimate": (float(self.strain[-1]), float(self.load[-1]))}
        facts = [
            (name, f"{show.text(load, 'force')} at a strain of {strain:.4g}")
            for name, (strain, load) in points.items()
        ]
        facts.append(("cover spalls at", show.text(self.spalling_strain)))
        return [Block(f"{self.materials.section.name}: concentric load", [law_row(self.materials), *facts])]

    def _draw(self, ax: "Axes", show: Display) -> None:
        ax.plot(self.strain, show.value(self.load, "force"), color=INK, label="total")
        for part, load in self.load_by_part.items():
            ax.plot(self.strain, show.value(load, "force"), linewidth=1, label=part)
        mark(ax, {name: (strain, show.value(load, "force")) for name, (strain, load) in self.peaks.items()})
        finish(
            ax,
            f"{self.materials.section.name}: concentric load",
            "strain (compression)",
            show.label("load", "force"),
        )
        from_origin(ax)


def axial_response(
    section: Section | Member, *, steps: int = 200, law: LawChoice | None = None, material: str | None = None
) -> AxialResponse:
    """Shorten a section evenly, as between the platens of a stiff machine. Bars do not buckle."""
    materials = calibrate(section, law=law, material=material)
    steps = whole_number("steps", steps, 1, response.MOST_STEPS)
    curves, ecu = [concrete.curve for concrete in materials.concretes.values()], materials.crushing_strain
    lost = [curve.ecu for curve in curves if curve.spalls and curve.ecu < ecu]
    corners = [
        *(curve.ecc for curve in curves),
        *((steel.curve.in_compression or steel.curve).ey for steel in materials.steels.values()),
        *lost,
        *(1.001 * e for e in lost),
    ]
    strain = np.unique([*ecu * np.linspace(0, 1, steps + 1) ** 1.5, *(e for e in corners if e < ecu)])
    stress = material_response(materials.parts, strain)
    loads = {
        part: response.frozen(rows[:, 2].sum() * stress[part] / 1e3)
        for part, rows in mesh(materials).parts.items()
    }
    total = response.frozen(np.sum(list(loads.values()), axis=0))
    return AxialResponse(
        materials, response.frozen(strain), total, loads, min(lost, default=None), materials.warnings
    )
