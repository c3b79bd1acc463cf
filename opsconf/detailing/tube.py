"""A steel tube filled with concrete. It confines the concrete, and carries stress along the member too."""

from dataclasses import dataclass
from typing import Annotated, Self

from pydantic import model_validator

from opsconf.detailing.casing import Casing
from opsconf.detailing.model import Model
from opsconf.detailing.quantities import Measure, SteelModulus, SteelStrain, SteelStrength
from opsconf.detailing.shapes import Circle, Rectangle, Shape
from opsconf.detailing.steel import Steel
from opsconf.units import Display


class Tube(Model):
    """A steel tube filled with the concrete. The section's shape is the outside of the tube."""

    thickness: Annotated[float, Measure("length", 0.5, 150)]
    fy: SteelStrength
    fu: SteelStrength | None = None
    Es: SteelModulus = 200_000.0
    esu: SteelStrain | None = None

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.fu and self.fu < self.fy:
            raise ValueError(f"fu = {self.fu:g}: below fy = {self.fy:g}; give the tensile strength")
        if self.esu and self.esu <= 2 * self.fy / self.Es:
            raise ValueError(
                f"esu = {self.esu:g}: make it well above the yield strain, {self.fy / self.Es:.4g}"
            )
        return self

    def filling(self, shape: Shape) -> Shape:
        """The shape of the concrete."""
        inside = {key: size - 2 * self.thickness for key, size in self._sizes(shape).items()}
        if min(inside.values()) <= 2 * self.thickness:
            raise ValueError(
                f"tube.thickness = {self.thickness:g} mm: leaves next to no concrete; check it and the shape's size"
            )
        return type(shape).model_construct(None, **dict(shape) | inside)

    def on(self, shape: Shape) -> "FilledTube":
        return FilledTube(self, max(self._sizes(shape).values()), round=isinstance(shape, Circle))

    def _sizes(self, shape: Shape) -> dict[str, float]:
        if isinstance(shape, Circle):
            return {"diameter": shape.diameter}
        if isinstance(shape, Rectangle):
            return {"width": shape.width, "depth": shape.depth}
        raise ValueError(f'tube: no law covers a filled {shape.type}; use a "circle" or a "rectangle"')


@dataclass(frozen=True)
class FilledTube(Casing):
    source = "tube"
    label = "tube"
    failure = "core crushing"

    tube: Tube
    size: float  # outside: the diameter, or the longer side

    @property
    def axial_steel(self) -> Steel:
        tube = self.tube
        return Steel(fy=tube.fy, fu=tube.fu, Es=tube.Es, esu=tube.esu)

    @property
    def shear_force(self) -> float:
        return 2 * self.tube.thickness * self.tube.fy

    def callout(self, show: Display) -> str:
        return f"tube, {show.number(self.tube.thickness, 'length')} thick"

    def pressure_at(self, hoop_strain: float) -> float:
        """Sakino et al. (2004): a round tube's hoop stress is 0.19 fy, and a flat wall resists by bending."""
        t, fy, D = self.tube.thickness, self.tube.fy, self.size
        hoop_stress = 0.19 * fy if self.round else fy * t * (D - t) / (D - 2 * t) ** 2
        return 2 * t * min(self.tube.Es * hoop_strain, hoop_stress) / (D - 2 * t)
