"""The dimensions and ratios that confinement laws read, derived from the drawing."""

import math
from dataclasses import dataclass
from functools import cached_property
from statistics import fmean

import shapely

from opsconf.detailing.arching import Gap, held_bars_and_gaps
from opsconf.detailing.bars import Bar
from opsconf.detailing.hoops import Hoop
from opsconf.detailing.layout import Layout
from opsconf.detailing.ties import Grid, Hoops, Spiral, Ties

ES = 200_000.0  # modulus of the ties
LEAST_KE = 0.05  # below this, ties are said to confine nothing


@dataclass(frozen=True)
class Confinement:
    """Core sizes are to the ties' centreline. Holes are ignored: the core is confined as if solid."""

    hoop: Hoop
    width: float
    depth: float
    area: float
    rho_y: float  # legs along the depth: their area over spacing × core width
    rho_z: float  # legs along the width: their area over spacing × core depth
    rho_cc: float  # bar area over core area
    held: tuple[Bar, ...]
    gaps: tuple[Gap, ...]
    warnings: tuple[str, ...] = ()

    @property
    def ties(self) -> Ties:
        return self.hoop.ties

    @property
    def circular(self) -> bool:
        return self.hoop.circle is not None

    @property
    def kind(self) -> str:
        return "circular" if self.circular else self.ties.type

    @property
    def rho_s(self) -> float:
        """Volume of ties over volume of core."""
        return self.rho_y + self.rho_z

    @property
    def outer_size(self) -> tuple[float, float]:
        """Width and depth to the outside of the ties."""
        return self.width + self.ties.diameter, self.depth + self.ties.diameter

    @property
    def outer_area(self) -> float:
        return self.area * math.prod(self.outer_size) / (self.width * self.depth)

    @property
    def outer_rho_s(self) -> float:
        """ρs on the core to the outside of the ties. A given ρs stands as it is."""
        return self.ties.rho_s or self.rho_s * self.area / self.outer_area

    @cached_property
    def ke(self) -> float:
        """The effectively confined share of the core: Mander, Priestley and Park (1988)."""
        if self.ties.effectiveness is not None:
            return self.ties.effectiveness
        return self.in_plan * self.between_layers / (1 - self.rho_cc)

    @property
    def in_plan(self) -> float:
        """The share of the core that the arches between held bars leave."""
        return max(1 - sum(gap.clear**2 for gap in self.gaps) / (6 * self.area), 0)

    @property
    def between_layers(self) -> float:
        """The share that the arches from one tie to the next leave."""
        clear = self.ties.spacing - self.ties.layer_thickness
        each_way = [max(1 - clear / (2 * side), 0) for side in (self.width, self.depth)]
        return each_way[0] if isinstance(self.ties, Spiral) else math.prod(each_way)

    @property
    def confines(self) -> bool:
        return self.ke >= LEAST_KE

    def pressure_at(self, hoop_strain: float = math.inf) -> float:
        """The mean effective lateral pressure, in MPa; by default with the ties yielding."""
        return self.ke * self.rho_s / 2 * min(ES * hoop_strain, self.ties.fy)

    def support_spacing(self, *, along_width: bool) -> float:
        """The mean distance between held bars on the faces that run one way."""
        gaps = [gap.centres for gap in self.gaps if gap.along_width == along_width]
        return max(fmean(gaps or [gap.centres for gap in self.gaps]), self.ties.diameter)


def confinement_of(hoop: Hoop, layout: Layout) -> Confinement:
    ties, line = hoop.ties, hoop.line
    left, bottom, right, top = line.bounds
    width, depth = hoop.circle or right - left, hoop.circle or top - bottom
    inside = tuple(bar for bar in layout.bars if shapely.intersects_xy(line, bar.z, bar.y))
    held, legs_y, legs_z, notes = inside, 2.0, 2.0, []
    gaps: tuple[Gap, ...] = ()
    if isinstance(ties, Grid):
        across, down = ties.cells, ties.cells_along_depth or ties.cells
        legs_y, legs_z = (across + 1) * ties.sheets, (down + 1) * ties.sheets
        for cells, side, along_width in ((across, width, True), (down, depth, False)):
            gaps += (Gap(side / cells, max(side / cells - ties.diameter, 0), along_width),) * (2 * cells)
        held = inside[: len(gaps)]
    elif isinstance(ties, Hoops) and not hoop.circle:
        legs_y, legs_z = ties.legs_along_depth, ties.legs_along_width
        held, gaps = held_bars_and_gaps(ties, line, layout.bars)
    if not hoop.circle and line.area < 0.999 * width * depth:
        notes.append(
            "The core is neither a rectangle nor a circle. Tie ratios are taken over its overall width and "
            "depth, so count every leg that crosses it, or give ties.rho_s."
        )
    rho_y, rho_z = (
        legs_y * ties.leg_area / (ties.spacing * width),
        legs_z * ties.leg_area / (ties.spacing * depth),
    )
    scale = ties.rho_s / (rho_y + rho_z) if ties.rho_s else 1.0
    rho_cc = sum(bar.area for bar in inside) / line.area
    if rho_cc > 0.5:
        raise ValueError(f"bars: they fill {rho_cc:.0%} of the core; check their diameter and area")
    return Confinement(
        hoop, width, depth, line.area, rho_y * scale, rho_z * scale, rho_cc, held, gaps, tuple(notes)
    )
