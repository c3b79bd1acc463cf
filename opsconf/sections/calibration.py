"""A section's materials as the user gets them: able to draw what OpenSees returns beside each law."""

from collections.abc import Mapping
from itertools import count
from typing import TYPE_CHECKING

import numpy as np

from opsconf.detailing.concrete import LawChoice
from opsconf.detailing.member import Member, section_of
from opsconf.detailing.section import Section
from opsconf.display.blocks import Block
from opsconf.display.presentable import Presentable
from opsconf.display.style import COLOURS, finish, from_origin
from opsconf.fibers.definition import material_commands
from opsconf.laws.curve import Array
from opsconf.materials.calibration import Calibration, SteelCalibration
from opsconf.materials.section_materials import SectionMaterials, fit_materials
from opsconf.materials.summary import fit_block, steel_block, working_block
from opsconf.opensees import probe, worker
from opsconf.units import UNIT_SYSTEMS, Display

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class CalibratedConcrete(Calibration, Presentable):
    def _blocks(self, show: Display) -> list[Block]:
        return [working_block("concrete", self, show), fit_block({"": self}, show)]

    def _draw(self, ax: "Axes", show: Display) -> None:
        _laws_and_materials(ax, "Law and material, with one unloading", {"concrete": self}, show)


class CalibratedSection(SectionMaterials, Presentable):
    """Each concrete and steel of a section, with its curve and its OpenSees material."""

    def _blocks(self, show: Display) -> list[Block]:
        core = working_block(self.strongest.zone.name, self.core, show)
        return [
            Block(f"{self.section.name}. {core.title}", core.rows),
            fit_block(self.concretes, show),
            steel_block(self, show),
        ]

    def _draw(self, ax: "Axes", show: Display) -> None:
        _laws_and_materials(
            ax, f"{self.section.name}: law and material, with one unloading", self.concretes, show
        )


def calibrate(
    section: Section | Member, *, law: LawChoice | None = None, material: str | None = None
) -> CalibratedSection:
    """The curve of each concrete and steel, and the OpenSees material fitted to it."""
    fitted = fit_materials(section_of(section).using(law=law, material=material))
    drawable = fitted.with_concretes(lambda _, c: CalibratedConcrete(c.curve, c.material, c.fit))
    return CalibratedSection(fitted.section, drawable.zones, fitted.bars, fitted.tube)


def material_response(parts: Mapping[str, Calibration | SteelCalibration], strain: Array) -> dict[str, Array]:
    """The stress, in MPa, that OpenSees returns for each part along a strain path. Compression positive."""
    defined = material_commands(parts, count(1), UNIT_SYSTEMS["N-mm"])
    stresses = worker.run(probe.stresses, defined.commands, list(defined.tags.values()), (-strain).tolist())
    return {part: -np.array(stress) for part, stress in zip(defined.tags, stresses, strict=True)}


def _laws_and_materials(ax: "Axes", title: str, concretes: Mapping[str, Calibration], show: Display) -> None:
    for colour, (part, fitted) in zip(COLOURS * 2, concretes.items(), strict=False):
        curve = fitted.curve
        strain = np.append(curve.strains(), [1.001 * curve.ecu] * curve.spalls)
        turn = int(np.argmax(strain >= min((curve.ecc + curve.ecu) / 2, 0.75 * curve.ecu)))
        back = np.linspace(strain[turn], 0, 80)
        cycled = np.concatenate([strain[:turn], back, back[::-1], strain[turn:]])
        stress = material_response({part: fitted}, cycled)[part]
        ax.plot(
            strain,
            show.value(curve.stress(strain), "stress"),
            color=colour,
            linewidth=4,
            alpha=0.3,
            label=f"{part}: {curve.law}",
        )
        label = f"{fitted.material} in OpenSees, within {fitted.max_error:.1%}"
        ax.plot(cycled, show.value(stress, "stress"), color=colour, linewidth=1, label=label)
    finish(ax, title, "strain (compression)", show.label("stress", "stress"))
    from_origin(ax)
