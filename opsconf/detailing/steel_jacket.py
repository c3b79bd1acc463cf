"""A steel jacket that stops short of the support, and so carries no stress along the member."""

from dataclasses import dataclass
from typing import Annotated, Literal

from opsconf.detailing.casing import Casing
from opsconf.detailing.confinement import ES
from opsconf.detailing.layout import Layout
from opsconf.detailing.model import Model
from opsconf.detailing.quantities import Measure, SteelStrain, SteelStrength
from opsconf.detailing.shapes import Circle, Rectangle, Shape
from opsconf.units import Display


class SteelJacket(Model):
    """A steel shell that stops `gap` short of the support. Only a round one confines the concrete."""

    type: Literal["steel"] = "steel"
    thickness: Annotated[float, Measure("length", 0.5, 100)]
    fy: SteelStrength
    esu: SteelStrain = 0.15
    gap: Annotated[float, Measure("length", 5, 500)] = 50.0

    def on(self, shape: Shape, layout: Layout) -> "SteelShell":
        if isinstance(shape, Circle):
            return SteelShell(self, shape.diameter, round=True, gap=self.gap)
        if not isinstance(shape, Rectangle):
            raise ValueError(
                f'jacket: no law covers a jacketed {shape.type}; use a "circle" or a "rectangle"'
            )
        return SteelShell(self, max(shape.width, shape.depth), round=False)


@dataclass(frozen=True)
class SteelShell(Casing):
    """Flat plates bend away from the concrete, so only a round jacket confines it."""

    source = "steel-jacket"
    label = "steel jacket"
    failure = "jacket rupture"

    jacket: SteelJacket
    diameter: float

    @property
    def confines(self) -> bool:
        return self.round

    @property
    def shear_force(self) -> float:
        return 2 * self.jacket.thickness * self.jacket.fy

    def callout(self, show: Display) -> str:
        return f"jacket, {show.number(self.jacket.thickness, 'length')} thick"

    def pressure_at(self, hoop_strain: float) -> float:
        if not self.round:
            return 0.0
        return 2 * self.jacket.thickness * min(ES * hoop_strain, self.jacket.fy) / self.diameter

    @property
    def warnings(self) -> tuple[str, ...]:
        if self.round:
            return ()
        return ("A flat steel jacket confines next to nothing, so it is counted for shear only.",)
