"""Where each set of ties runs: at the cover, or around the bars that it names."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from opsconf.detailing.bar_groups import BarGroup
from opsconf.detailing.bars import Bar, Cage, Ring, bar_points
from opsconf.detailing.geometry import disc, inset
from opsconf.detailing.shapes import Box, Circle, Shape
from opsconf.detailing.ties import CircularHoops, Grid, Hoops, Spiral, Ties, TwoLayers
from opsconf.detailing.wall_bars import Ends
from opsconf.errors import nearest


@dataclass(frozen=True)
class Hoop:
    """One closed tie, in plan."""

    ties: Ties
    key: str  # its table in the file: "ties", or "ties[2]"
    label: str  # what tells it from the section's other hoops
    line: shapely.Polygon  # the area inside its centreline
    circle: float | None  # the diameter of that line, if it is a circle
    at_cover: bool = False

    @property
    def outside(self) -> shapely.Polygon:
        """The area inside its outer edge."""
        if self.circle:
            return disc(self.line.centroid.y, self.line.centroid.x, self.circle + self.ties.diameter)
        return inset(self.line, -self.ties.diameter / 2)


def cage_for(group: BarGroup, shape: Shape, tie_sets: Sequence[Ties]) -> Cage:
    """Bars lie against the thickest of the ties that pass round them."""
    passing = [ties for ties in tie_sets if group.name in ties.around or not ties.around]
    tie = max((ties.diameter for ties in passing), default=0.0)
    in_a_spiral = bool(passing) and all(_is_round(ties) and not ties.around for ties in passing)
    is_round = in_a_spiral or isinstance(shape, Circle)
    return Cage(shape, _inside(shape, tie, is_round), tie)


def hoops_of(
    ties: Ties, key: str, shape: Shape, groups: Sequence[BarGroup], bars: Sequence[Bar]
) -> list[Hoop]:
    if isinstance(ties, TwoLayers):
        return _walls_of_box(ties, key, shape)
    hoops = _around_bars(ties, key, shape, groups, bars) if ties.around else [_at_cover(ties, key, shape)]
    if hoops and hoops[0].circle:
        if isinstance(ties, Grid):
            raise ValueError(
                f'{key}.type = "grid": needs a rectangular core; use "spiral" or "circular-hoops"'
            )
        if isinstance(ties, Hoops) and max(ties.legs_along_depth, ties.legs_along_width) > 2:
            raise ValueError(
                f"{key}.legs_along_depth, legs_along_width: circular hoops have two legs; drop these keys"
            )
    return hoops


def _is_round(ties: Ties) -> bool:
    return isinstance(ties, Spiral | CircularHoops)


def _inside(shape: Shape, distance: float, is_round: bool) -> shapely.Polygon:
    """The area that lies `distance` inside the cover."""
    if is_round:
        centre, across = shape.tied_circle()
        area = disc(centre.y, centre.x, across - 2 * distance) if across > 2 * distance else shapely.Polygon()
    else:
        area = shape.inside_cover(distance)
    if area.area < 1 or (distance and area.geom_type != "Polygon"):
        raise ValueError(
            f"shape.cover = {shape.cover_text}: leaves no single core inside the ties; reduce it"
        )
    if is_round and not shape.tied_part().contains(centre):
        raise ValueError(
            'ties.type: a round tie does not fit the middle of this shape; use "hoops", or around'
        )
    return area


def _at_cover(ties: Ties, key: str, shape: Shape) -> Hoop:
    is_round = _is_round(ties) or isinstance(shape, Circle)
    if is_round and isinstance(shape, Box):
        raise ValueError(f'{key}.type = "{ties.type}": does not fit a box; use "hoops" or "two-layers"')
    _inside(shape, ties.diameter, is_round)  # there has to be room inside the ties too
    circle = shape.tied_circle()[1] - ties.diameter if is_round else None
    return Hoop(ties, key, key, _inside(shape, ties.diameter / 2, is_round), circle, at_cover=True)


def _around_bars(
    ties: Ties, key: str, shape: Shape, groups: Sequence[BarGroup], bars: Sequence[Bar]
) -> list[Hoop]:
    names = [group.name for group in groups if group.name]
    for name in ties.around:
        if name not in names:
            remedy = nearest(name, names) if names else f'add name = "{name}" to their [[bars]] table'
            raise ValueError(f'{key}.around = "{name}": no bars have that name; {remedy}')
    named = [bar for bar in bars if groups[bar.group].name in ties.around]
    is_round = _is_round(ties) or all(isinstance(groups[bar.group], Ring) for bar in named)
    label = " + ".join(ties.around)
    cages = {label: named}
    if all(isinstance(groups[bar.group], Ends) for bar in named):
        middle = shape.outline().envelope.centroid.y
        cages = {
            f"{label}, top": [bar for bar in named if bar.y > middle],
            f"{label}, bottom": [bar for bar in named if bar.y < middle],
        }
    line_round = _circle_round if is_round else _polygon_round
    return [Hoop(ties, key, name, *line_round(cage, ties.diameter)) for name, cage in cages.items() if cage]


def _walls_of_box(ties: TwoLayers, key: str, shape: Shape) -> list[Hoop]:
    """Each wall is a rectangular core between the two layers. Its cross-ties are legs through its thickness."""
    if not isinstance(shape, Box) or ties.around:
        raise ValueError(
            f'{key}.type = "two-layers": runs along both faces of a "box"; use that shape, without around'
        )
    left, bottom, right, top = shape.inside_cover(ties.diameter / 2).bounds
    inner_left, inner_bottom, inner_right, inner_top = shape.around_void(ties.diameter / 2).bounds
    if min(top - inner_top, right - inner_right) < 2 * ties.diameter:
        raise ValueError(
            f"shape.cover = {shape.cover_text}: leaves no core between the two layers; reduce it"
        )

    def wall(label: str, legs: str, length: float, *corners: float) -> Hoop:
        count = math.floor(length / ties.cross_tie_spacing + 0.5) + 1
        as_hoops = Hoops.model_construct(None, **dict(ties) | {"type": "hoops", legs: float(max(count, 2))})
        return Hoop(as_hoops, key, label, shapely.box(*corners), None)

    return [
        wall("top wall", "legs_along_depth", right - left, left, inner_top, right, top),
        wall("bottom wall", "legs_along_depth", right - left, left, bottom, right, inner_bottom),
        wall("left wall", "legs_along_width", top - bottom, left, bottom, inner_left, top),
        wall("right wall", "legs_along_width", top - bottom, inner_right, bottom, right, top),
    ]


def _circle_round(bars: Sequence[Bar], tie: float) -> tuple[shapely.Polygon, float]:
    points = bar_points(bars)
    centre = shapely.minimum_bounding_circle(shapely.multipoints(points)).centroid
    z, y = np.round(centre.coords[0], 6) if not centre.is_empty else points[0]
    reach = np.hypot(*(points - (z, y)).T) + [bar.diameter / 2 for bar in bars]
    diameter = 2 * float(reach.max()) + tie
    return disc(y, z, diameter), diameter


def _polygon_round(bars: Sequence[Bar], tie: float) -> tuple[shapely.Polygon, None]:
    """A rectangle if the bars fill its corners, else the tightest convex line."""
    points = bar_points(bars)
    reach = np.array([[(bar.diameter + tie) / 2] for bar in bars])
    snug = shapely.multipolygons(shapely.box(*(points - reach).T, *(points + reach).T)).convex_hull
    if snug.area > 0.97 * snug.envelope.area:
        return snug.envelope, None
    centres = shapely.multipoints(points).convex_hull.simplify(reach.min() / 4)
    return centres.buffer(reach.max(), join_style="mitre", cap_style="square"), None
