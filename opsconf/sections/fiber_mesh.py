"""The fibers that OpenSees is given for a section, to look at."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import shapely

from opsconf.detailing.drawing import fill
from opsconf.detailing.member import Member
from opsconf.detailing.section import Section
from opsconf.display.blocks import Block
from opsconf.display.presentable import Presentable
from opsconf.display.style import COLOURS, GREY, INK, finish
from opsconf.errors import whole_number
from opsconf.fibers.mesh import Fibers, mesh
from opsconf.fibers.regions import filled_regions, turned
from opsconf.laws.curve import Array
from opsconf.sections.calibration import calibrate
from opsconf.units import Display, argument

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@dataclass(frozen=True, eq=False)
class FiberMesh(Presentable):
    """The fibers of a section, to plot or to read."""

    _fibers: Fibers = field(repr=False)

    @property
    def parts(self) -> dict[str, Array]:
        """For each part, rows of y, z and area in mm. y points to the compressed side."""
        return self._fibers.parts

    @property
    def warnings(self) -> tuple[str, ...]:
        return self._fibers.materials.warnings

    @property
    def _title(self) -> str:
        fibers = self._fibers
        return f"{fibers.materials.section.name}: {fibers.count} fibers for a {fibers.ndm}D model"

    def _blocks(self, show: Display) -> list[Block]:
        fitted = self._fibers.materials.parts
        rows = [
            (part, fitted[part].material, str(len(own)), show.number(own[:, 2].sum(), "area"))
            for part, own in self.parts.items()
        ]
        return [Block(self._title, rows, ("", "material", "fibers", show.label("area", "area")))]

    def _draw(self, ax: "Axes", show: Display) -> None:
        fibers = self._fibers
        regions = filled_regions(fibers.materials)
        for index, (part, rows) in enumerate(self.parts.items()):
            y, z = show.value(rows[:, :2].T, "length")
            colour, label = COLOURS[index % (len(COLOURS) - 1)], f"{part}: {len(rows)}"
            if part not in regions:
                ax.plot(z, y, "o", color=colour, markeredgecolor=INK, markersize=6, label=label, zorder=3)
                continue
            region = shapely.transform(regions[part], lambda points: turned(points, fibers.angle))
            fill(ax, show, region, "", colour + "22", linewidth=0.5, edgecolor=GREY)
            if fibers.ndm == 3:
                ax.plot(z, y, ".", color=colour, markersize=4, label=label)
                continue
            left, _, right, _ = region.bounds  # a plane fiber is a strip across its part
            strips = shapely.MultiLineString([[(left, at), (right, at)] for at in rows[:, 0]]) & region
            for number, strip in enumerate(shapely.get_parts(strips)):
                ends = show.value(shapely.get_coordinates(strip).T, "length")
                ax.plot(*ends, color=colour, linewidth=0.7, label="" if number else label)
        ax.set_aspect("equal", "datalim")
        finish(ax, self._title, show.label("z", "length"), show.label("y", "length"))
        ax.grid(False)


def fiber_mesh(section: Section | Member, *, ndm: int = 2, angle: float | str = 0.0) -> FiberMesh:
    """The section's fibers: strips for a 2D model, and cells for a 3D one."""
    return FiberMesh(
        mesh(calibrate(section), whole_number("ndm", ndm, 2, 3), argument("angle", angle, "angle"))
    )
