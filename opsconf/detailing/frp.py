"""An FRP jacket."""

import math
from dataclasses import dataclass
from typing import Annotated, Literal

from pydantic import Field, WithJsonSchema

from opsconf.detailing.casing import Casing
from opsconf.detailing.layout import Layout
from opsconf.detailing.model import Model
from opsconf.detailing.quantities import Count, Measure
from opsconf.detailing.shapes import Circle, Rectangle, Shape
from opsconf.units import Display


class Jacket(Model):
    """An FRP wrap with its fibers around the section. `thickness` is that of one ply."""

    type: Annotated[Literal["frp"], WithJsonSchema({"enum": ["frp"]})] = "frp"  # a file may leave it out
    plies: Annotated[Count, Field(le=100)] = 1
    thickness: Annotated[float, Measure("length", 0.05, 20)]
    Ef: Annotated[float, Measure("stress", 5000, 800_000)]
    efu: Annotated[float, Measure("ratio", 0.002, 0.15)]
    efficiency: Annotated[float, Measure("ratio", 0.1, 1)] = 0.55
    corner_radius: Annotated[float, Measure("length", 5, 5000)] | None = None

    def on(self, shape: Shape, layout: Layout) -> "Wrap":
        if isinstance(shape, Circle):
            return Wrap(self, shape.diameter, round=True)
        if not isinstance(shape, Rectangle):
            raise ValueError(f'jacket: no law covers a wrapped {shape.type}; use a "circle" or a "rectangle"')
        b, h = sorted((shape.width, shape.depth))
        rc = self.corner_radius
        if rc is None or rc > b / 2:
            given = "is missing" if rc is None else f"= {rc:g}"
            raise ValueError(
                f"jacket.corner_radius {given}: a wrapped rectangle needs one, of at most {b / 2:g} mm"
            )
        rho_g = layout.steel_area / (b * h)
        arches = ((b / h) * (h - 2 * rc) ** 2 + (h / b) * (b - 2 * rc) ** 2) / (3 * b * h)
        confined_share = max(1 - arches - rho_g, 0) / (1 - rho_g)
        kappa_a, kappa_b = confined_share * (b / h) ** 2, confined_share * (h / b) ** 0.5
        return Wrap(self, math.hypot(b, h), kappa_a, kappa_b, (b, h), round=False)


@dataclass(frozen=True)
class Wrap(Casing):
    """The shape factors are those of ACI 440.2R, and 1 for a circle."""

    source = "jacket"
    label = "FRP jacket"
    failure = "jacket rupture"

    jacket: Jacket
    diameter: float  # the diagonal, for a rectangle
    kappa_a: float = 1.0
    kappa_b: float = 1.0
    sides: tuple[float, float] | None = None  # short, long

    @property
    def rupture_strain(self) -> float:
        return self.jacket.efficiency * self.jacket.efu

    @property
    def stiffness(self) -> float:
        """Lateral pressure per unit hoop strain."""
        return 2 * self.jacket.Ef * self.jacket.plies * self.jacket.thickness / self.diameter

    @property
    def shear_force(self) -> float:
        """At ACI 440.2R's design strain, and before its factor of 0.95."""
        jacket = self.jacket
        return 2 * jacket.plies * jacket.thickness * jacket.Ef * min(0.004, 0.75 * jacket.efu)

    def callout(self, show: Display) -> str:
        return f"FRP, {self.jacket.plies} × {show.number(self.jacket.thickness, 'length')}"

    def pressure_at(self, hoop_strain: float) -> float:
        return self.kappa_a * self.stiffness * min(hoop_strain, self.rupture_strain)
