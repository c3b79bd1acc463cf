"""Steel ties: hoops, spirals and welded grids."""

import functools
import math
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, Tag, TypeAdapter, WithJsonSchema, WrapValidator, model_validator

from opsconf.detailing.bars import Name
from opsconf.detailing.model import Model, by_type
from opsconf.detailing.quantities import BarArea, BarDiameter, Count, Measure, SteelStrain, SteelStrength

Legs = Annotated[float, Measure("ratio", 2, 200)]
Names = Annotated[
    tuple[Name, ...],
    BeforeValidator(lambda given: given if isinstance(given, list | tuple) else (given,)),
    WithJsonSchema({"type": ["string", "array"], "description": "the name of a group of bars, or several"}),
]


class _Ties(Model):
    diameter: BarDiameter
    spacing: Annotated[float, Measure("length", 3, 3000)]
    fy: SteelStrength
    esu: SteelStrain = 0.10
    hooks: Literal["135", "90", "90-pen-binder", "welded"] = "135"
    stress: Literal["yield", "djauhari-imran"] = "yield"
    around: Names = ()  # the bars that it hugs; with none, it runs at the cover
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
    """A continuous spiral, whose pitch is `spacing`. It fits a circle, an octagon or a square."""

    type: Literal["spiral"] = "spiral"


class CircularHoops(_Ties):
    """Separate round hoops, which confine a little less than a spiral of the same spacing."""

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


class TwoLayers(_Ties):
    """Hoops along both faces of a box, joined by cross-ties `cross_tie_spacing` apart along each wall."""

    type: Literal["two-layers"] = "two-layers"
    cross_tie_spacing: Annotated[float, Measure("length", 30, 5000)]


Ties = Annotated[
    Annotated[Hoops, Tag("hoops")]
    | Annotated[Spiral, Tag("spiral")]
    | Annotated[CircularHoops, Tag("circular-hoops")]
    | Annotated[Grid, Tag("grid")]
    | Annotated[TwoLayers, Tag("two-layers")],
    by_type(),
]


@functools.cache
def _reader(several: bool) -> TypeAdapter[Any]:
    return TypeAdapter(Annotated[tuple[Ties, ...], Field(max_length=40)] if several else Ties)


def _one_or_several(given: Any, _: Any) -> Any:
    """Read as a plain union, a fault would be reported once for each of the two forms."""
    return None if given is None else _reader(isinstance(given, list | tuple)).validate_python(given) or None


TieSets = Annotated[Ties | tuple[Ties, ...] | None, WrapValidator(_one_or_several)]
