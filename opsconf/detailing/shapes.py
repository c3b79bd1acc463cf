"""Concrete outlines."""

import math
from collections.abc import Callable
from typing import Annotated, Any, ClassVar, Literal, Self

import numpy as np
import shapely
from pydantic import Field, Tag, WrapValidator, model_validator

from opsconf.detailing.cover import Cover, FaceCover
from opsconf.detailing.geometry import centred_box, disc, inset
from opsconf.detailing.model import Model, by_type
from opsconf.detailing.quantities import SIZE, Coordinate, Point, Size, Thickness, Unusual
from opsconf.units import has_unit, to_number

Vertices = Annotated[tuple[Point, ...], Field(min_length=3, max_length=1000)]


def _polygon(vertices: tuple[Point, ...]) -> shapely.Polygon:
    polygon = shapely.Polygon([(z, y) for y, z in vertices])
    if not polygon.is_valid or polygon.area < 1:
        raise ValueError("vertices cross or enclose no area; list them in order around the edge, in mm")
    return polygon


class Hole(Model):
    """A circular hole, centred unless y or z is given, or a polygonal one."""

    diameter: Thickness | None = None
    y: Coordinate | None = None
    z: Coordinate | None = None
    vertices: Vertices | None = None

    @model_validator(mode="after")
    def _check(self) -> Self:
        if (self.diameter is None) == (self.vertices is None):
            raise ValueError("give either diameter or vertices")
        if self.vertices:
            if self.y is not None or self.z is not None:
                raise ValueError("y and z place a circular hole; move the vertices instead")
            _polygon(self.vertices)
        return self

    def outline(self, centre: shapely.Point) -> shapely.Polygon:
        if self.diameter is None:
            return _polygon(self.vertices or ())
        y, z = centre.y if self.y is None else self.y, centre.x if self.z is None else self.z
        return disc(y, z, self.diameter)


class _Shape(Model):
    cover: Cover = 0.0  # a section asks for it, unless it is a plain filled tube
    holes: Annotated[tuple[Hole, ...], Field(max_length=100)] = ()

    def outline(self) -> shapely.Polygon:
        raise NotImplementedError

    def tied_part(self) -> shapely.Polygon:
        """The part of the outline that the ties run around."""
        return self.outline()

    def voids(self) -> list[shapely.Polygon]:
        centre = self.outline().centroid if self.holes else None
        return [hole.outline(centre) for hole in self.holes]

    @property
    def cover_text(self) -> str:
        return (
            f"up to {max(self.cover.values()):g} mm"
            if isinstance(self.cover, FaceCover)
            else f"{self.cover:g} mm"
        )

    @property
    def least_cover(self) -> float:
        return min(self.cover.values()) if isinstance(self.cover, FaceCover) else self.cover

    def inside_cover(self, distance: float = 0.0, part: shapely.Polygon | None = None) -> shapely.Polygon:
        """What lies `distance` inside the cover of a part: by default, of the tied part."""
        inside = inset(part or self.tied_part(), self.least_cover + distance)
        return self.cover.trim(inside) if isinstance(self.cover, FaceCover) else inside

    def tied_circle(self) -> tuple[shapely.Point, float]:
        """The centre and the diameter of the circle that fits inside the cover."""
        inside = self.inside_cover()
        return inside.centroid, 2 * inside.boundary.distance(inside.centroid) if inside.area else 0.0


class Rectangle(_Shape):
    """A rectangle. `depth` runs along y, in the plane of bending, and `width` along z."""

    type: Literal["rectangle"] = "rectangle"
    width: Size
    depth: Size

    def outline(self) -> shapely.Polygon:
        return centred_box(self.width, self.depth)


class Circle(_Shape):
    """A round section. With a hole at its centre, it is a hollow one."""

    type: Literal["circle"] = "circle"
    diameter: Size

    def outline(self) -> shapely.Polygon:
        return disc(0, 0, self.diameter)

    def tied_circle(self) -> tuple[shapely.Point, float]:
        return shapely.Point(0, 0), self.diameter - 2 * self.least_cover

    @model_validator(mode="after")
    def _check(self) -> Self:
        if isinstance(self.cover, FaceCover):
            raise ValueError("cover: a circle has no faces; give one value, and move the ring with y and z")
        return self


class Oblong(_Shape):
    """A rectangle with half-round ends. `width` and `depth` are overall."""

    type: Literal["oblong"] = "oblong"
    width: Size
    depth: Size

    def outline(self) -> shapely.Polygon:
        across = min(self.width, self.depth)
        y, z = (self.depth - across) / 2, (self.width - across) / 2
        return shapely.MultiPolygon([disc(y, z, across), disc(-y, -z, across)]).convex_hull


class Octagon(_Shape):
    """A regular octagon; `diameter` is measured across the flats."""

    type: Literal["octagon"] = "octagon"
    diameter: Size

    def outline(self) -> shapely.Polygon:
        angles = np.radians(22.5 + 45 * np.arange(8))
        radius = self.diameter / 2 / math.cos(math.pi / 8)
        return shapely.Polygon(radius * np.column_stack([np.cos(angles), np.sin(angles)]))


class _WebAndFlange(_Shape):
    width: Size
    depth: Size
    flange_depth: Thickness
    web_width: Size
    _flanges: ClassVar[int] = 1

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.flange_depth >= (most := self.depth / self._flanges):
            raise ValueError(
                f"flange_depth = {self.flange_depth:g}: leaves no web; make it less than {most:g}"
            )
        if self.web_width > self.width:
            raise ValueError(f"web_width = {self.web_width:g}: make it at most width ({self.width:g})")
        return self


class Tee(_WebAndFlange):
    """A flange on top of a web. Ties run around the web, over the full depth."""

    type: Literal["tee"] = "tee"

    def _top(self) -> float:
        wings, web = (self.width - self.web_width) * self.flange_depth, self.web_width * self.depth
        return (wings * self.flange_depth + web * self.depth) / (2 * (wings + web))

    def outline(self) -> shapely.Polygon:
        flange = shapely.box(-self.width / 2, self._top() - self.flange_depth, self.width / 2, self._top())
        return flange.union(self.tied_part()).simplify(0)

    def tied_part(self) -> shapely.Polygon:
        return shapely.box(-self.web_width / 2, self._top() - self.depth, self.web_width / 2, self._top())


class Flanged(_WebAndFlange):
    """A web with a flange at each end: a flanged or a barbell wall. Ties at the cover run around the web."""

    type: Literal["flanged"] = "flanged"
    _flanges: ClassVar[int] = 2

    def outline(self) -> shapely.Polygon:
        between = centred_box(2 * self.width, self.depth - 2 * self.flange_depth)
        return (centred_box(self.width, self.depth) - between).union(self.tied_part()).simplify(0)

    def tied_part(self) -> shapely.Polygon:
        return centred_box(self.web_width, self.depth)


class Box(_Shape):
    """A hollow rectangle. `flange_depth` is the thickness of the top and bottom walls, if they differ."""

    type: Literal["box"] = "box"
    width: Size
    depth: Size
    wall_thickness: Size
    flange_depth: Size | None = None

    @model_validator(mode="after")
    def _check(self) -> Self:
        if min(self._void_size) < 10:
            raise ValueError(
                'wall_thickness, flange_depth: they leave no void; reduce them, or use a "rectangle"'
            )
        return self

    @property
    def _void_size(self) -> tuple[float, float]:
        return self.width - 2 * self.wall_thickness, self.depth - 2 * (
            self.flange_depth or self.wall_thickness
        )

    def outline(self) -> shapely.Polygon:
        return centred_box(self.width, self.depth)

    def voids(self) -> list[shapely.Polygon]:
        return [*super().voids(), centred_box(*self._void_size)]

    def around_void(self, distance: float) -> shapely.Polygon:
        """The rectangle that lies `distance` behind the inner cover, which is the least of the outer ones."""
        return centred_box(*(size + 2 * (self.least_cover + distance) for size in self._void_size))


def _of_a_likely_size(given: Any, read: Callable[[Any], tuple[Point, ...]]) -> tuple[Point, ...]:
    """As with a side, an unusual span is meant if the units are written out."""
    vertices = read(given)
    size = np.ptp(vertices, axis=0)
    if SIZE.low <= size.min() <= size.max() <= SIZE.high:
        return vertices
    span = f"they span {size[0]:g} by {size[1]:g} mm"
    written = [value for point in given for value in point]
    all_have_units = all(has_unit(value) or not to_number(value, "length") for value in written)
    if not (all_have_units or any(isinstance(value, Unusual) for value in written)):
        raise ValueError(f'{span}; give them in mm, or if that is meant, each with its unit, like "40 mm"')
    if not SIZE.least <= size.min() <= size.max() <= SIZE.most:
        raise ValueError(f"{span}, outside what is possible, {SIZE.least:g} to {SIZE.most:g} mm; check them")
    (y, z), *others = vertices
    marked = Unusual(y)  # one coordinate carries the warning, into copies too
    marked.remark = f"{y:g} mm, of an outline of {size[0]:g} by {size[1]:g} mm, which is an unusual size"
    return ((marked, z), *others)


class Polygon(_Shape):
    """Any outline. Its bars and holes are placed in the same axes as its vertices."""

    type: Literal["polygon"] = "polygon"
    vertices: Annotated[Vertices, WrapValidator(_of_a_likely_size)]

    @model_validator(mode="after")
    def _check(self) -> Self:
        _polygon(self.vertices)
        return self

    def outline(self) -> shapely.Polygon:
        return _polygon(self.vertices).simplify(0)


Shape = Annotated[
    Annotated[Rectangle, Tag("rectangle")]
    | Annotated[Circle, Tag("circle")]
    | Annotated[Oblong, Tag("oblong")]
    | Annotated[Octagon, Tag("octagon")]
    | Annotated[Tee, Tag("tee")]
    | Annotated[Flanged, Tag("flanged")]
    | Annotated[Box, Tag("box")]
    | Annotated[Polygon, Tag("polygon")],
    by_type(),
]
