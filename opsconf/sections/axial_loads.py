"""One section's moment-curvature under several axial loads."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from opsconf.detailing.concrete import LawChoice
from opsconf.detailing.member import Member
from opsconf.detailing.section import Section
from opsconf.display.blocks import Block
from opsconf.display.presentable import Presentable
from opsconf.display.style import finish, from_origin, nth_line
from opsconf.errors import OpsconfError, shown
from opsconf.sections.moment_curvature import moment_curvature
from opsconf.sections.moment_curvature_result import MomentCurvature
from opsconf.units import Display, argument

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@dataclass(frozen=True, eq=False)
class MomentCurvatures(Presentable):
    """`curves` are in the order of the loads."""

    curves: tuple[MomentCurvature, ...]

    @property
    def warnings(self) -> tuple[str, ...]:
        """One that not every curve has names its load."""
        notes = (
            note
            if all(note in other.warnings for other in self.curves)
            else f"Under {curve.axial:g} kN: {note}"
            for curve in self.curves
            for note in curve.warnings
        )
        return tuple(dict.fromkeys(notes))

    @property
    def _title(self) -> str:
        return f"{self.curves[0].materials.section.name}: moment-curvature by axial load"

    def to_dict(self) -> dict[str, Any]:
        return {"curves": [curve.to_dict() for curve in self.curves], "warnings": list(self.warnings)}

    def _blocks(self, show: Display) -> list[Block]:
        rows = [
            (
                show.number(curve.axial, "force"),
                show.number(curve.axial_ratio),
                show.number(curve.peak_moment, "moment"),
                show.number(curve.stiffness_ratio),
                show.number(curve.ductility),
                curve.ultimate.cause,
            )
            for curve in self.curves
        ]
        load, moment = show.label("P", "force"), show.label("peak moment", "moment")
        return [Block(self._title, rows, (load, "P/(fc·Ag)", moment, "EIeff/EIg", "ductility", "ends by"))]

    def _draw(self, ax: "Axes", show: Display) -> None:
        for index, curve in enumerate(self.curves):
            curvature, moment = show.value(curve.curvature, "curvature"), show.value(curve.moment, "moment")
            label = f"{show.text(curve.axial, 'force')} ({curve.axial_ratio:.2f} fc·Ag)"
            ax.plot(curvature, moment, label=label, **nth_line(index))
        finish(ax, self._title, show.label("curvature", "curvature"), show.label("moment", "moment"))
        from_origin(ax)


def moment_curvatures(
    section: Section | Member,
    axials: Iterable[float | str],
    *,
    angle: float | str = 0.0,
    free: bool = False,
    law: LawChoice | None = None,
    material: str | None = None,
) -> MomentCurvatures:
    """`moment_curvature` under each of several axial loads in kN, in one table and on one plot."""
    given = list(axials) if isinstance(axials, Iterable) and not isinstance(axials, str) else []
    if not given:
        raise OpsconfError(f"axials = {shown(axials)}: give a list of loads in kN, such as [0, 1500, 3000]")
    loads = [argument(f"axials[{number}]", load, "force") for number, load in enumerate(given, 1)]
    return MomentCurvatures(
        tuple(moment_curvature(section, P, angle=angle, free=free, law=law, material=material) for P in loads)
    )
