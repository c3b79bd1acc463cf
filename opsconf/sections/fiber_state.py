"""The strain and the stress of every fiber at one point of a curve, and their picture."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np
import shapely

from opsconf.display.blocks import Block
from opsconf.display.figures import Draw
from opsconf.display.presentable import Presentable
from opsconf.display.style import BLUE, COLOURS, GREY, INK, finish
from opsconf.fibers.mesh import Fibers
from opsconf.fibers.regions import turned
from opsconf.laws.curve import Array
from opsconf.units import Display

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@dataclass(frozen=True, eq=False)
class FiberState(Presentable):
    """One entry for each fiber, compression positive. y points to the compressed side."""

    part: tuple[str, ...] = field(repr=False)  # such as "core" or "bars[1]"
    y: Array = field(repr=False)  # mm
    z: Array = field(repr=False)  # mm
    area: Array = field(repr=False)  # mm²
    strain: Array = field(repr=False)
    stress: Array = field(repr=False)  # MPa
    _fibers: Fibers = field(repr=False)
    _where: str = field(repr=False)
    warnings: tuple[str, ...] = ()

    @property
    def transverse_moment(self) -> float:
        """kN·m needed about the other axis to hold the neutral axis at its angle."""
        return float(self.stress @ (self.area * self.z)) / 1e6

    def _of(self, part: str) -> np.ndarray:
        """The part's fibers, from the bottom up."""
        found = np.flatnonzero(np.array(self.part) == part)
        return found[np.argsort(self.y[found])]

    def _blocks(self, show: Display) -> list[Block]:
        force, rows = self.stress * self.area / 1e3, []
        for part in self._fibers.parts:
            own = self._of(part)
            stress = self.stress[own] + 0.0
            rows.append(
                (
                    part,
                    *(show.number(value, "stress") for value in (stress.min(), stress.max())),
                    show.number(round(force[own].sum(), 2) + 0.0, "force"),
                    show.number(round(force[own] @ self.y[own] / 1e3, 2) + 0.0, "moment"),
                )
            )
        totals = round(force.sum(), 2) + 0.0, float(force @ self.y) / 1e3
        rows.append(("total", "", "", show.number(totals[0], "force"), show.number(totals[1], "moment")))
        stresses = (show.label(f"{word} stress", "stress") for word in ("least", "largest"))
        header = ("", *stresses, show.label("force", "force"), show.label("moment", "moment"))
        return [Block(f"{len(self.part)} fibers at {self._where}", rows, header)]

    def _panels(self) -> list[Draw]:
        return [self._draw, self._draw_concrete, self._draw_steel]

    @property
    def _faces(self) -> tuple[float, float]:
        """The y of the bottom and of the top."""
        outline = shapely.get_coordinates(self._fibers.materials.section.layout.overall)
        levels = turned(outline, self._fibers.angle)[:, 1]
        return levels.min(), levels.max()

    def _frame(self, ax: "Axes", show: Display) -> None:
        """The same depth in every panel, between the section's two faces."""
        for face in self._faces:
            ax.axhline(show.value(face, "length"), color=GREY, linewidth=0.8)
        ax.axvline(0, color=INK, linewidth=0.6)
        ax.locator_params(axis="x", nbins=4)

    def _draw(self, ax: "Axes", show: Display) -> None:
        order = np.argsort(self.y)
        y, strain = show.value(self.y[order], "length"), self.strain[order]
        if self._fibers.ndm == 3:  # the strain varies across the width too
            ax.plot(strain, y, ".", color=BLUE, markersize=3)
        else:
            ax.plot(strain, y, color=BLUE)
            ax.fill_betweenx(y, strain, color=BLUE, alpha=0.15)
            if strain.min() < 0 < strain.max():
                neutral = float(np.interp(0, np.sort(self.strain), self.y[np.argsort(self.strain)]))
                depth = abs(self._faces[int(strain[-1] > 0)] - neutral)
                label = f"neutral axis, {show.text(depth, 'length')} deep"
                ax.axhline(
                    show.value(neutral, "length"), color=INK, linestyle="--", linewidth=0.8, label=label
                )
        self._frame(ax, show)
        finish(ax, f"Strain at {self._where}", "strain (compression)", show.label("y", "length"))

    def _draw_concrete(self, ax: "Axes", show: Display) -> None:
        for part in self._fibers.materials.concretes:
            if (own := self._of(part)).size:
                stress, y = show.value(self.stress[own], "stress"), show.value(self.y[own], "length")
                ax.plot(
                    stress, y, "." if self._fibers.ndm == 3 else ".-", markersize=3, linewidth=1, label=part
                )
        self._frame(ax, show)
        finish(ax, "Stress in the concrete", show.label("stress", "stress"), "")

    def _draw_steel(self, ax: "Axes", show: Display) -> None:
        for index, part in enumerate(self._fibers.materials.steels):
            own, colour = self._of(part), COLOURS[-1 - index % len(COLOURS)]
            stress, y = show.value(self.stress[own], "stress"), show.value(self.y[own], "length")
            ax.hlines(y, 0, stress, color=colour, linewidth=1)
            ax.plot(stress, y, "o", color=colour, markersize=4, label=part)
        self._frame(ax, show)
        finish(ax, "Stress in the steel", show.label("stress", "stress"), "")
