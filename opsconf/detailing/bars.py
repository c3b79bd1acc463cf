"""Groups of longitudinal bars, and where each puts its bars."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated, Literal, NamedTuple, Self

import numpy as np
import shapely
from pydantic import Field, Tag, model_validator

from opsconf.detailing.model import by_type
from opsconf.detailing.quantities import MOST_BARS, BarArea, BarDiameter, Coordinate, Count, Measure, Point
from opsconf.detailing.shapes import inset
from opsconf.detailing.steel import Steel

Placement = list[tuple[float, float, float]]  # y, z and diameter of each bar
Name = Annotated[str, Field(min_length=1, max_length=60, coerce_numbers_to_str=True)]


class Bar(NamedTuple):
    y: float
    z: float
    diameter: float
    area: float
    group: int  # index into Section.bars
    bundle: int = -1  # bars in contact share this number; a lone bar has its own


def bar_points(bars: Sequence[Bar]) -> np.ndarray:
    """One row of (z, y) for each bar."""
    return np.array([(bar.z, bar.y) for bar in bars]).reshape(-1, 2)


@dataclass(frozen=True)
class Cage:
    """What bars are placed against."""

    outline: shapely.Polygon
    inside_ties: shapely.Polygon
    centre: shapely.Point
    inside_diameter: float  # of the largest circle about the centre, inside the ties
    tie: float  # the diameter of those ties


class _Group(Steel):
    name: Name | None = None  # for ties to go `around`
    diameter: BarDiameter
    area: BarArea | None = None
    surface: Literal["ribbed", "plain"] = "ribbed"

    def area_of(self, diameter: float) -> float:
        return self.area if self.area and diameter == self.diameter else math.pi * diameter**2 / 4


class Perimeter(_Group):
    """Bars around a rectangular hoop. Each count is for one face, corners included."""

    type: Literal["perimeter"] = "perimeter"
    along_width: Annotated[Count, Field(ge=2)]
    along_depth: Annotated[Count, Field(ge=2)]
    corner_diameter: BarDiameter | None = None

    def place(self, cage: Cage) -> Placement:
        if cage.inside_ties.area < 0.999 * cage.inside_ties.envelope.area:
            raise ValueError('"perimeter" needs rectangular ties; use "ring", "row" or "points"')
        left, bottom, right, top = cage.inside_ties.bounds
        corner, side = self.corner_diameter or self.diameter, self.diameter
        ys = np.linspace(bottom + corner / 2, top - corner / 2, self.along_depth).tolist()
        zs = np.linspace(left + corner / 2, right - corner / 2, self.along_width).tolist()
        return (
            [(y, z, corner) for y in (ys[0], ys[-1]) for z in (zs[0], zs[-1])]
            + [(y, z, side) for y in (bottom + side / 2, top - side / 2) for z in zs[1:-1]]
            + [(y, z, side) for y in ys[1:-1] for z in (left + side / 2, right - side / 2)]
        )


class Ring(_Group):
    """Bars on a circle, against the ties unless `radius` is given. The first is `angle` from the top.

    The circle is centred in the section, unless `y` or `z` moves it.
    """

    type: Literal["ring"] = "ring"
    count: Count
    radius: Annotated[float, Measure("length", 10, 25_000)] | None = None
    angle: Annotated[float, Measure("angle", -360, 360)] = 0.0
    y: Coordinate | None = None
    z: Coordinate | None = None

    def place(self, cage: Cage) -> Placement:
        y = cage.centre.y if self.y is None else self.y
        z = cage.centre.x if self.z is None else self.z
        across = cage.inside_diameter
        if (self.y, self.z) != (None, None):
            across = 2 * cage.inside_ties.boundary.distance(shapely.Point(z, y))
        radius = self.radius or (across - self.diameter) / 2
        angles = math.radians(self.angle) + 2 * math.pi * np.arange(self.count) / self.count
        return [(y + radius * math.cos(a), z + radius * math.sin(a), self.diameter) for a in angles]


class Row(_Group):
    """A level row of bars, spread between the ties unless `z` lists their places."""

    type: Literal["row"] = "row"
    count: Count | None = None
    from_top: Coordinate | None = None
    from_bottom: Coordinate | None = None
    y: Coordinate | None = None
    z: Annotated[tuple[Coordinate, ...], Field(min_length=1, max_length=MOST_BARS)] | None = None

    @model_validator(mode="after")
    def _check(self) -> Self:
        if [self.from_top, self.from_bottom, self.y].count(None) != 2:
            raise ValueError("give one of from_top, from_bottom and y, to the bar centres")
        if self.count is None and self.z is None:
            raise ValueError("count is missing; add it, or list the places in z")
        if self.z and self.count not in (None, len(self.z)):
            raise ValueError(f"count = {self.count}, but z lists {len(self.z)} places; make them agree")
        return self

    def place(self, cage: Cage) -> Placement:
        _, bottom, _, top = cage.outline.bounds
        y = self.y or 0.0
        if self.from_top is not None:
            y = top - self.from_top
        if self.from_bottom is not None:
            y = bottom + self.from_bottom
        return [(y, z, self.diameter) for z in self.z or self._spread(cage, y)]

    def _spread(self, cage: Cage, y: float) -> list[float]:
        centres = inset(cage.inside_ties, self.diameter / 2)
        if centres.is_empty:
            raise ValueError(f"diameter = {self.diameter:g}: does not fit inside the ties; use a smaller bar")
        left, bottom, right, top = centres.bounds
        level = min(max(y, bottom + 1e-6), top - 1e-6)
        chord = centres.intersection(shapely.LineString([(left, level), (right, level)]))
        if not chord.is_empty:
            left, _, right, _ = chord.bounds
        return np.linspace(left, right, self.count or 1).tolist() if self.count != 1 else [(left + right) / 2]


class Points(_Group):
    """Bars at the given (y, z) points."""

    type: Literal["points"] = "points"
    points: Annotated[tuple[Point, ...], Field(min_length=1, max_length=MOST_BARS)]

    def place(self, cage: Cage) -> Placement:
        return [(y, z, self.diameter) for y, z in self.points]


BarGroup = Annotated[
    Annotated[Perimeter, Tag("perimeter")]
    | Annotated[Ring, Tag("ring")]
    | Annotated[Row, Tag("row")]
    | Annotated[Points, Tag("points")],
    by_type(),
]
