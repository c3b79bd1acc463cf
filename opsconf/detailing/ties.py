"""What confines the concrete: steel ties and FRP jackets."""

import math
from typing import Annotated, Literal, Self

from pydantic import Field, Tag, model_validator

from opsconf.detailing.model import Model, by_type
from opsconf.detailing.quantities import BarArea, BarDiameter, Count, Measure, SteelStrain, SteelStrength

Legs = Annotated[float, Measure("ratio", 2, 200)]


class _Ties(Model):
    diameter: BarDiameter
    spacing: Annotated[float, Measure("length", 3, 3000)]
    fy: SteelStrength
    esu: SteelStrain = 0.10
    hooks: Literal["135", "90", "90-pen-binder", "welded"] = "135"
    stress: Literal["yield", "djauhari-imran"] = "yield"
    # Overrides of what is otherwise derived from the drawing.
    area: BarArea | None = None
    rho_s: Annotated[float, Measure("ratio", 0.0001, 0.15)] | None = None
    effectiveness: Annotated[float, Measure("ratio", 0, 1)] | None = None

    @property
    def leg_area(self) -> float:
        return self.area or math.pi * self.diameter**2 / 4

    @property
    def layer_thickness(self) -> float:
        return self.diameter

    @model_validator(mode="before")
    @classmethod
    def _hook_angle_as_word(cls, given: object) -> object:
        if isinstance(given, dict) and given.get("hooks") in (90, 135):
            return {**given, "hooks": f"{given['hooks']:g}"}
        return given

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.spacing < self.layer_thickness:
            raise ValueError(
                f"spacing = {self.spacing:g} mm: the ties would overlap, since their diameter takes up "
                f"{self.layer_thickness:g} mm; give the spacing from centre to centre"
            )
        return self


class Hoops(_Ties):
    """Hoops that follow the outline, with any cross-ties or diamonds counted as legs.

    An inclined leg counts by its projection, so a hoop with a diamond has 3.41 legs each way.
    """

    type: Literal["hoops"] = "hoops"
    legs_along_depth: Legs = 2.0
    legs_along_width: Legs = 2.0
    held_bars: Annotated[Count, Field(ge=3)] | None = None


class Spiral(_Ties):
    type: Literal["spiral"] = "spiral"


class CircularHoops(_Ties):
    type: Literal["circular-hoops"] = "circular-hoops"


class Grid(_Ties):
    """Welded-wire grids: `cells` along each side, and `sheets` laid together in each layer."""

    type: Literal["grid"] = "grid"
    cells: Annotated[Count, Field(le=100)]
    cells_along_depth: Annotated[Count, Field(le=100)] | None = None
    sheets: Annotated[Count, Field(le=20)] = 1
    hooks: Literal["135", "90", "90-pen-binder", "welded"] = "welded"

    @property
    def layer_thickness(self) -> float:
        return self.sheets * self.diameter


Ties = Annotated[
    Annotated[Hoops, Tag("hoops")]
    | Annotated[Spiral, Tag("spiral")]
    | Annotated[CircularHoops, Tag("circular-hoops")]
    | Annotated[Grid, Tag("grid")],
    by_type(),
]


class Jacket(Model):
    """An FRP wrap with its fibers around the section. `thickness` is that of one ply."""

    plies: Annotated[Count, Field(le=100)] = 1
    thickness: Annotated[float, Measure("length", 0.05, 20)]
    Ef: Annotated[float, Measure("stress", 5000, 800_000)]
    efu: Annotated[float, Measure("ratio", 0.002, 0.15)]
    efficiency: Annotated[float, Measure("ratio", 0.1, 1)] = 0.55
    corner_radius: Annotated[float, Measure("length", 5, 5000)] | None = None
