"""Groups of longitudinal bars, and where each puts its bars."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated, Literal, NamedTuple, Self

import numpy as np
import shapely
from pydantic import Field, model_validator

from opsconf.detailing.geometry import inset
from opsconf.detailing.quantities import MOST_BARS, BarArea, BarDiameter, Coordinate, Count, Measure, Point
from opsconf.detailing.shapes import Box, Shape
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

    shape: Shape
    inside_ties: shapely.Polygon
    tie: float  # the diameter of those ties

    def room_for(self, diameter: float) -> shapely.Polygon:
        """Where the centre of a bar may lie, flanges included."""
        room = self.shape.inside_cover(self.tie + diameter / 2, self.shape.outline())
        if room.is_empty:
            raise ValueError(f"diameter = {diameter:g}: does not fit inside the ties; use a smaller bar")
        return room


class Group(Steel):
    name: Name | None = None  # for ties to go `around`
    diameter: BarDiameter
    area: BarArea | None = None
    surface: Literal["ribbed", "plain"] = "ribbed"
    prestress: Annotated[float, Measure("stress", 50, 2300)] | None = None  # after losses, under no load

    @model_validator(mode="after")
    def _check_prestress(self) -> Self:
        if self.prestress and self.prestress >= self.yield_strength:
            raise ValueError(
                f"prestress = {self.prestress:g}: give the stress after losses, below {self.yield_strength:.0f} MPa"
            )
        if self.prestress and self.tension_only:
            raise ValueError("tension_only does not go with prestress, since the steel is bonded; drop it")
        return self

    def area_of(self, diameter: float) -> float:
        return self.area if self.area and diameter == self.diameter else math.pi * diameter**2 / 4


class _Pattern(Group):
    """Each of its places may hold a bundle."""

    bundle: Annotated[Count, Field(le=4)] = 1

    def _bundled(self, y: float, z: float, size: float, inward: complex, shift: float = 0.0) -> Placement:
        """Two bars lie along the tie, and any others behind them. Directions are z + i·y.

        `shift` moves the bundle along the tie, in diameters, so that it clears a corner.
        """
        if self.bundle == 1:
            return [(y, z, size)]
        behind = {2: [], 3: [0.75**0.5 * 1j], 4: [1j - 0.5, 1j + 0.5]}[self.bundle]
        along = complex(abs(inward.imag), abs(inward.real)) if shift else 1j * inward
        moves = [size * ((spot.real + shift) * along + spot.imag * inward) for spot in (-0.5, 0.5, *behind)]
        return [(y + move.imag, z + move.real, size) for move in moves]


class Perimeter(_Pattern):
    """Bars around a rectangular hoop. Each count is for one face, corners included.

    With `cage_face = "inner"` they lie around the void of a box.
    """

    type: Literal["perimeter"] = "perimeter"
    along_width: Annotated[Count, Field(ge=2)]
    along_depth: Annotated[Count, Field(ge=2)]
    corner_diameter: BarDiameter | None = None
    cage_face: Literal["outer", "inner"] = "outer"

    def place(self, cage: Cage) -> Placement:
        corner, side = self.corner_diameter or self.diameter, self.diameter
        left, bottom, right, top = self._bounds(cage, corner)
        ys = np.linspace(bottom + corner / 2, top - corner / 2, self.along_depth).tolist()
        zs = np.linspace(left + corner / 2, right - corner / 2, self.along_width).tolist()
        bars: Placement = []
        for y, inward in ((ys[0], 1j), (ys[-1], -1j)):
            bars += self._bundled(y, zs[0], corner, inward, 0.5) + self._bundled(
                y, zs[-1], corner, inward, -0.5
            )
        for y, inward in ((bottom + side / 2, 1j), (top - side / 2, -1j)):
            for z in zs[1:-1]:
                bars += self._bundled(y, z, side, inward)
        for y in ys[1:-1]:
            bars += self._bundled(y, left + side / 2, side, 1) + self._bundled(y, right - side / 2, side, -1)
        return bars

    def _bounds(self, cage: Cage, corner: float) -> tuple[float, float, float, float]:
        """Of the rectangle that the bars touch from inside."""
        if self.cage_face == "inner":
            if not isinstance(cage.shape, Box) or self.bundle > 1:
                raise ValueError(
                    'cage_face = "inner": is for single bars around the void of a "box"; use "points"'
                )
            return cage.shape.around_void(cage.tie + max(corner, self.diameter)).bounds
        if cage.inside_ties.area < 0.999 * cage.inside_ties.envelope.area:
            raise ValueError('"perimeter" needs rectangular ties; use "ring", "row" or "points"')
        return cage.inside_ties.bounds


class Ring(_Pattern):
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
        centre, inside_cover = cage.shape.tied_circle()
        y = centre.y if self.y is None else self.y
        z = centre.x if self.z is None else self.z
        across = inside_cover - 2 * cage.tie
        if (self.y, self.z) != (None, None):
            across = 2 * cage.inside_ties.boundary.distance(shapely.Point(z, y))
        radius = self.radius or (across - self.diameter) / 2
        angles = math.radians(self.angle) + 2 * math.pi * np.arange(self.count) / self.count
        outward = [complex(math.sin(a), math.cos(a)) for a in angles]
        return [
            bar
            for out in outward
            for bar in self._bundled(y + radius * out.imag, z + radius * out.real, self.diameter, -out)
        ]


class Row(_Pattern):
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
        _, bottom, _, top = cage.shape.outline().bounds
        y = self.y or 0.0
        if self.from_top is not None:
            y = top - self.from_top
        if self.from_bottom is not None:
            y = bottom + self.from_bottom
        zs, inward = self.z or self._spread(cage, y), -1j if y > (top + bottom) / 2 else 1j
        shifts = {zs[0]: 0.5, zs[-1]: -0.5} if len(zs) > 1 and not self.z else {}
        return [bar for z in zs for bar in self._bundled(y, z, self.diameter, inward, shifts.get(z, 0.0))]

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


class Points(Group):
    """Bars at the given (y, z) points."""

    type: Literal["points"] = "points"
    points: Annotated[tuple[Point, ...], Field(min_length=1, max_length=MOST_BARS)]

    def place(self, cage: Cage) -> Placement:
        return [(y, z, self.diameter) for y, z in self.points]
