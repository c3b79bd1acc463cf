"""One section under every law that suits it."""

from dataclasses import dataclass
from typing import Any

from opsconf.detailing.member import Member
from opsconf.detailing.section import Section
from opsconf.errors import OpsconfError
from opsconf.laws.law import Inputs
from opsconf.laws.registry import LAWS, laws_for
from opsconf.presentable import Presentable
from opsconf.sections.moment_curvature import MomentCurvature, moment_curvature


@dataclass(frozen=True, eq=False)
class Comparison(Presentable):
    """`results` starts with the section's own law. `refused` gives the reason for each law with no result."""

    results: dict[str, MomentCurvature]
    refused: dict[str, str]

    @property
    def own(self) -> MomentCurvature:
        return next(iter(self.results.values()))

    @property
    def warnings(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(note for result in self.results.values() for note in result.warnings))

    def rows(self) -> list[dict[str, Any]]:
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


def compare(
    section: Section | Member, axial: float | str | None = None, *, angle: float | str = 0.0
) -> Comparison:
    """Moment-curvature under each confinement law that suits the section."""
    own = moment_curvature(section, axial, angle=angle)
    drawn = own.materials.section
    source = Inputs(drawn.concrete, drawn.confinement, drawn.wrap).source
    results, refused = {own.materials.core.curve.law: own}, {}
    for law in laws_for(source):
        if law not in results and (LAWS[law].confined or source == "none"):
            try:
                results[law] = moment_curvature(drawn, own.axial, angle=own.angle, law=law)
            except OpsconfError as fault:
                refused[law] = str(fault)
    return Comparison(results, refused)
