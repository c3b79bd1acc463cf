"""A drawing in the codes' terms: column, beam or wall; tension and compression bars; web and core."""

from typing import NamedTuple

import numpy as np
import shapely

from opsconf.codes.checks import WALL_SLENDERNESS, member_kind
from opsconf.detailing.bars import bar_points
from opsconf.detailing.confinement import Confinement
from opsconf.detailing.layout import CONDUIT_LIMIT
from opsconf.detailing.member import Member
from opsconf.detailing.section import Section
from opsconf.detailing.shapes import Circle, Oblong, Octagon, Tee
from opsconf.detailing.ties import Spiral
from opsconf.fibers.regions import turned
from opsconf.fibers.strips import Outline

BEAM_AXIAL_RATIO = 0.1  # above it a beam is taken as a column
_LAYER = (
    0.199  # of the distance between the outermost bars: those under a fifth of it from one belong with it
)


class Bars(NamedTuple):
    area: float
    force: float  # N, at yield
    depth: float  # of their centroid, from the compressed face


class Core(NamedTuple):
    """One set of ties, to its centreline. Its depth runs along the load."""

    width: float
    depth: float
    s: float
    fy: float
    rho_along: float  # the legs along the load, over s × width
    rho_across: float
    gaps: tuple[float, ...]  # between the centres of held bars
    held_share: float  # of the bars inside it
    circular: bool
    spiral: bool
    open_hooks: bool
    at_boundary: bool  # of a wall


def refusal(member: Member, angle: float) -> str | None:
    """Why no code applies, if none does."""
    section = member.section
    if section.casing and section.casing.axial_steel:
        return "their hinges are for reinforced concrete, and this is a filled tube"
    if any(group.prestress for group in section.bars):
        return "their hinges are for ordinary bars, and this section is prestressed"
    if any(group.law_name == "ramberg-osgood" or group.tension_only for group in section.bars):
        return "their hinges are for ordinary bars, and this section has strand or rope"
    if not section.bars or not bar_layers(section, angle)[0].area:
        return "the section has no bars on its tension side"
    if not any(each.confinement for each in section.shear_reinforcement(angle)):
        return "no ties cross the section; add them, or a wall's horizontal bars as hoops"
    if angle % 90 and not isinstance(section.shape, Circle | Octagon):
        return f"they bend a section about its own axes, and angle = {angle:g}; give 0, 90, 180 or 270"
    return None


def kind_of(member: Member, angle: float, axial: float) -> tuple[str, str]:
    """Column, beam or wall, and why: as for the tie checks, unless the load or its direction rules that out."""
    section = member.section
    kind, why = member_kind(member, member.axial)
    if outline_of(section, angle) in ("round", "oblong"):
        return "column", "it is round"
    if kind == "beam" and 1e3 * axial > BEAM_AXIAL_RATIO * section.layout.concrete.area * section.concrete.fc:
        return "column", "P is over 0.1 Ag fc"
    if kind == "wall" and section.layout.depth_at(angle) < WALL_SLENDERNESS * web_width(section, angle):
        return "column", "it is a wall bent across its thickness"
    if kind == "beam":
        return kind, why or 'member.type is "beam"'
    return kind, why or "it is not drawn as a beam or a wall"


def outline_of(section: Section, angle: float) -> str:
    concrete = section.layout.concrete
    if section.layout.hole_ratio > CONDUIT_LIMIT:
        return "other"
    if isinstance(section.shape, Circle | Octagon):
        return "round"
    if isinstance(section.shape, Oblong):
        return "oblong"
    if isinstance(section.shape, Tee) and angle % 180 == 0:
        return "tee"
    return "rectangle" if shapely.Polygon(concrete.exterior).area > 0.97 * concrete.envelope.area else "other"


def web_width(section: Section, angle: float) -> float:
    layout = section.layout
    if outline_of(section, angle) in ("round", "oblong", "rectangle"):
        return layout.depth_at(angle + 90)
    return section.web_area(angle) / layout.depth_at(angle)


def bar_layers(section: Section, angle: float) -> tuple[Bars, Bars, Bars]:
    """The tension bars, those of the web, and the compression bars."""
    layout, half = section.layout, section.layout.depth_at(angle) / 2
    depth = Outline(layout.concrete, angle).top - turned(bar_points(layout.bars), angle)[:, 1]
    area = np.array([bar.area for bar in layout.bars])
    force = area * [section.bars[bar.group].yield_strength for bar in layout.bars]
    reach = _LAYER * np.ptp(depth) + 1e-6
    tension = (depth > half + 1e-6) & (depth > depth.max() - reach)
    compression = (depth < half - 1e-6) & (depth < depth.min() + reach)

    def layer(chosen: np.ndarray) -> Bars:
        if not chosen.any():
            return Bars(0.0, 0.0, 0.0)
        centroid = np.average(depth[chosen], weights=area[chosen])
        return Bars(float(area[chosen].sum()), float(force[chosen].sum()), float(centroid))

    return layer(tension), layer(~tension & ~compression), layer(compression)


def core_of(section: Section, angle: float, *, wall: bool) -> Core:
    """In a wall, the strongest ties of the compressed end. Otherwise the outermost."""
    layout = section.layout
    top, h = Outline(layout.concrete, angle).top, layout.depth_at(angle)

    def in_the_end(ties: Confinement) -> bool:
        outline = Outline(ties.hoop.line, angle)
        return top - outline.top < 0.15 * h and top - outline.bottom < 0.5 * h

    boundaries = [ties for ties in section.confinements if wall and in_the_end(ties)]
    core = boundaries[0] if boundaries else max(section.confinements, key=lambda ties: round(ties.area))
    sizes, ratios = (core.width, core.depth), (core.rho_y, core.rho_z)
    if angle % 180 == 90:
        sizes, ratios = (core.depth, core.width), (core.rho_z, core.rho_y)
    inside = shapely.intersects_xy(core.hoop.line, bar_points(layout.bars)).sum()
    return Core(
        *sizes,
        core.ties.spacing,
        core.ties.fy,
        *ratios,
        gaps=tuple(gap.centres for gap in core.gaps),
        held_share=len(core.held) / max(int(inside), 1),
        circular=core.circular,
        spiral=isinstance(core.ties, Spiral),
        open_hooks=core.ties.hooks == "90",
        at_boundary=bool(boundaries),
    )
