"""What carries shear across a direction of bending: the webs, and the steel or FRP that crosses them."""

import math
from collections.abc import Sequence
from typing import Literal, NamedTuple

import numpy as np
import shapely

from opsconf.detailing.casing import Casing
from opsconf.detailing.confinement import Confinement
from opsconf.detailing.geometry import extent
from opsconf.detailing.hoops import Hoop
from opsconf.detailing.layout import CONDUIT_LIMIT, Layout


class ShearReinforcement(NamedTuple):
    kind: Literal["ties", "jacket", "tube"]
    force: float  # N for each mm of the member's length: Av·fy/s, or 2·t·f. A round one has two legs
    spacing: float  # mm; 0 if continuous
    round: bool
    depth: float  # mm that it spans, to the centreline of ties
    overall: float  # mm of concrete that it serves, cover included: the h of d = 0.8h
    confinement: Confinement | None = None  # of ties
    casing: Casing | None = None  # of a jacket or a tube


def shear_reinforcement(
    layout: Layout, confinements: Sequence[Confinement], casing: Casing | None, angle: float
) -> tuple[ShearReinforcement, ...]:
    found = []
    for core in confinements:
        hoop = core.hoop
        along_depth = core.rho_y * core.width if _crosses(hoop, layout, 0) else 0.0
        along_width = core.rho_z * core.depth if _crosses(hoop, layout, 90) else 0.0
        if (Av_over_s := _between_axes(along_depth, along_width, angle)) > 1e-9:
            spans = hoop.circle or extent(hoop.line, angle), layout.size_around(hoop, angle)
            force = Av_over_s * core.ties.fy
            found.append(ShearReinforcement("ties", force, core.ties.spacing, core.circular, *spans, core))
    if casing:
        kind: Literal["jacket", "tube"] = "tube" if casing.axial_steel else "jacket"
        depth = layout.depth_at(angle)
        found.append(
            ShearReinforcement(kind, casing.shear_force, 0.0, casing.round, depth, depth, None, casing)
        )
    return tuple(found)


def web_area(layout: Layout, angle: float) -> float:
    """All of a solid, convex section. Of any other, its depth times the least width of its middle half."""
    concrete = layout.concrete
    if concrete.area >= (1 - CONDUIT_LIMIT) * concrete.convex_hull.area:
        return concrete.area
    if layout.hole_ratio <= CONDUIT_LIMIT:
        concrete = shapely.union_all([layout.outline, *layout.overlays])
    left, bottom, right, top = concrete.bounds
    shares = np.linspace(0.25, 0.75, 21)
    levels = [[(left, y), (right, y)] for y in bottom + shares * (top - bottom)]
    plumbs = [[(z, bottom), (z, top)] for z in left + shares * (right - left)]
    width, depth = (shapely.length(shapely.linestrings(cuts) & concrete).min() for cuts in (levels, plumbs))
    webs = _between_axes(width * (top - bottom), depth * (right - left), angle)
    return min(float(webs), layout.concrete.area)


def _between_axes(along_depth: float, along_width: float, angle: float) -> float:
    sideways = math.sin(math.radians(angle)) ** 2
    return (1 - sideways) * along_depth + sideways * along_width


def _crosses(hoop: Hoop, layout: Layout, angle: float) -> bool:
    """A crack can pass by a hoop that spans under half the section. Interlocking spirals span it together."""
    if hoop.at_cover:
        return True
    linked = hoop.line
    if hoop.circle:
        chains = shapely.get_parts(shapely.union_all([other.line for other in layout.hoops if other.circle]))
        linked = next(chain for chain in chains if chain.intersects(hoop.line.centroid))
    return extent(linked, angle) > layout.depth_at(angle) / 2
