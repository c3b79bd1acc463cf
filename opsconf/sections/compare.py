"""One section under every law that suits it."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from opsconf.detailing.member import Member
from opsconf.detailing.section import Section
from opsconf.display.blocks import Block
from opsconf.display.figures import Draw
from opsconf.display.presentable import Presentable
from opsconf.display.style import finish, from_origin, nth_line
from opsconf.errors import OpsconfError
from opsconf.laws.law import Inputs
from opsconf.laws.registry import LAWS, laws_for
from opsconf.sections.moment_curvature import moment_curvature
from opsconf.sections.moment_curvature_result import MomentCurvature
from opsconf.units import Display

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@dataclass(frozen=True, eq=False)
class Comparison(Presentable):
    """`results` starts with the section's own law. `refused` gives the reason for each law with no result."""

    results: dict[str, MomentCurvature]
    refused: dict[str, str]

    @property
    def own(self) -> MomentCurvature:
        """The result under the section's own law."""
        return next(iter(self.results.values()))

    @property
    def warnings(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(note for result in self.results.values() for note in result.warnings))

    def rows(self) -> list[dict[str, Any]]:
        """The main figures of each law."""
        return [
            {
                "law": law,
                "in_range": not curve.outside_range,
                "fcc_MPa": curve.fcc,
                "ecc": curve.ecc,
                "ecu": curve.ecu,
                "peak_moment_kNm": result.peak_moment,
                "ultimate_curvature_per_m": result.ultimate.curvature,
                "ductility": result.ductility,
                "cause": result.ultimate.cause,
            }
            for law, result in self.results.items()
            for curve in [result.materials.core.curve]
        ]

    def to_dict(self) -> dict[str, Any]:
        laws = []
        for row, result in zip(self.rows(), self.results.values(), strict=True):
            facts = result.materials.core.to_dict() | result.to_dict()
            laws.append(
                row | {key: facts[key] for key in ("strain", "stress_MPa", "curvature_per_m", "moment_kNm")}
            )
        return {
            "name": self.own.materials.section.name,
            "axial_kN": self.own.axial,
            "laws": laws,
            "refused": self.refused,
            "warnings": list(self.warnings),
        }

    def _blocks(self, show: Display) -> list[Block]:
        rows = [
            (
                row["law"] + " *" * (not row["in_range"]),
                *(show.number(row["fcc_MPa"], "stress"), show.number(row["ecc"]), show.number(row["ecu"])),
                *(show.number(row["peak_moment_kNm"], "moment"), show.number(row["ductility"]), row["cause"]),
            )
            for row in self.rows()
        ]
        header = (
            "law",
            show.label("fcc", "stress"),
            "εcc",
            "εcu",
            show.label("M", "moment"),
            "ductility",
            "ends by",
        )
        name = self.own.materials.section.name
        title = f"{name} under {show.text(self.own.axial, 'force')} (* outside its tested range)"
        return [Block(title, rows, header), Block("No result", list(self.refused.items()))]

    def _panels(self) -> list[Draw]:
        return [self._draw, self._draw_moments]

    def _draw(self, ax: "Axes", show: Display) -> None:
        for index, result in enumerate(self.results.values()):
            curve = result.materials.core.curve
            ax.plot(
                curve.strains(),
                show.value(curve.stress(curve.strains()), "stress"),
                **_law_line(index, result),
            )
        title = f"{self.own.materials.section.name}: the core, to each ultimate strain"
        finish(
            ax,
            title,
            "strain (compression)",
            show.label("stress", "stress"),
            "below" if len(ax.figure.axes) == 1 else "",
        )
        from_origin(ax)

    def _draw_moments(self, ax: "Axes", show: Display) -> None:
        for index, result in enumerate(self.results.values()):
            curvature, moment = show.value(result.curvature, "curvature"), show.value(result.moment, "moment")
            ax.plot(curvature, moment, marker="o", markevery=[-1], markersize=4, **_law_line(index, result))
        title = f"Under {show.text(self.own.axial, 'force')} (* outside its tested range)"
        finish(ax, title, show.label("curvature", "curvature"), show.label("moment", "moment"))
        from_origin(ax)


def _law_line(index: int, result: MomentCurvature) -> dict[str, Any]:
    curve = result.materials.core.curve
    return {
        **nth_line(index),
        "linewidth": 2.2 if index == 0 else 1.2,
        "label": curve.law + " *" * curve.outside_range,
    }


def compare(
    section: Section | Member, axial: float | str | None = None, *, angle: float | str = 0.0
) -> Comparison:
    """Moment-curvature under each confinement law that suits the section, to show how much the choice matters."""
    own = moment_curvature(section, axial, angle=angle)
    drawn = own.materials.section
    source = Inputs(drawn.concrete, drawn.confinement, own.materials.strongest.zone.casing).source
    results, refused = {own.materials.core.curve.law: own}, {}
    for law in laws_for(source):
        if law not in results and (LAWS[law].confined or source == "none"):
            try:
                results[law] = moment_curvature(drawn, own.axial, angle=own.angle, law=law)
            except OpsconfError as fault:
                refused[law] = str(fault)
    return Comparison(results, refused)
