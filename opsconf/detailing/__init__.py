"""What is on the drawing: frozen, checked classes, and the geometry derived from them."""

from opsconf.detailing.bars import Perimeter, Points, Ring, Row
from opsconf.detailing.concrete import Concrete, MeasuredCurve, Overlay
from opsconf.detailing.member import Member
from opsconf.detailing.section import Limits, Mesh, Section
from opsconf.detailing.shapes import Circle, Hole, Octagon, Polygon, Rectangle, Tee
from opsconf.detailing.ties import CircularHoops, Grid, Hoops, Jacket, Spiral

__all__ = [
    "Circle",
    "CircularHoops",
    "Concrete",
    "Grid",
    "Hole",
    "Hoops",
    "Jacket",
    "Limits",
    "MeasuredCurve",
    "Member",
    "Mesh",
    "Octagon",
    "Overlay",
    "Perimeter",
    "Points",
    "Polygon",
    "Rectangle",
    "Ring",
    "Row",
    "Section",
    "Spiral",
    "Tee",
]
