"""Field types that take units, and tell a slip from an unusual value that is meant."""

import re
from typing import Annotated, Any

from pydantic import BeforeValidator, Field, GetCoreSchemaHandler, GetJsonSchemaHandler
from pydantic_core import core_schema

from opsconf.detailing.model import Model, annotation_parts, values_in
from opsconf.units import BARE_UNITS, Kind, has_unit, to_number

# The units that a bare number is most often in by mistake, each with its size in bare units.
_SLIPS: dict[Kind, dict[str, float]] = {
    "length": {"m": 1000, "in": 25.4, "cm": 10},
    "area": {"in2": 645.16, "cm2": 100, "m2": 1e6},
    "stress": {"ksi": 6.895, "psi": 0.006895, "kgf/cm2": 0.09807, "GPa": 1e3, "kPa": 1e-3, "Pa": 1e-6},
    "force": {"N": 1e-3},
    "ratio": {"%": 0.01, "‰": 0.001},
}

# ASTM A615 nominal diameters, in inches.
US_BARS = {
    2: 0.25, 3: 0.375, 4: 0.5, 5: 0.625, 6: 0.75, 7: 0.875, 8: 1.0, 9: 1.128, 10: 1.27, 11: 1.41,
    14: 1.693, 18: 2.257,
}  # fmt: skip


# How far beyond its usual range a size or a stress may go, when its unit is written out.
_STRETCH = 5


class Unusual(float):
    """A value outside its usual range, taken because its unit was written out. It stays so in copies."""

    remark: str


class Measure:
    """Marks a float as a quantity with a usual range. `words` are accepted in place of a number.

    Outside that range a bare number is taken for a slip. With its unit it is meant, within `possible`.
    """

    def __init__(
        self,
        kind: Kind,
        low: float,
        high: float,
        *,
        or_zero: bool = False,
        words: tuple[str, ...] = (),
        possible: tuple[float, float] | None = None,
    ) -> None:
        self.kind, self.low, self.high, self.or_zero, self.words = kind, low, high, or_zero, words
        stretch = _STRETCH if kind in ("length", "area", "stress") and low > 0 else 1
        self.least, self.most = possible or (low / stretch, high * stretch)

    def read(self, given: Any) -> float | str:
        if isinstance(given, str) and given.strip().lower() in self.words:
            return given.strip().lower()
        try:
            value = to_number(given, self.kind)
        except ValueError as fault:
            raise ValueError(f"{fault}{''.join(f', or {word!r}' for word in self.words)}") from None
        if self.low <= value <= self.high or (self.or_zero and value == 0):
            return value
        usual, possible = self._span(self.low, self.high), self._span(self.least, self.most)
        if value < 0 <= self.low:
            raise ValueError(f"outside {usual}; give it as a positive number (compression is positive here)")
        if not (isinstance(given, Unusual) or has_unit(given)):
            raise ValueError(f"outside {usual}; {self._remedy_for_bare(value)}")
        if not self.least <= value <= self.most:
            raise ValueError(f"outside what is possible, {possible}; check the number and its unit")
        meant = Unusual(value)
        meant.remark = f"{value:g} {BARE_UNITS[self.kind]} is outside the usual {usual}"
        return meant

    def _span(self, low: float, high: float) -> str:
        return f"{low:g} to {high:g} {BARE_UNITS[self.kind]}".rstrip()

    def _remedy_for_bare(self, value: float) -> str:
        slips = _SLIPS.get(self.kind, {})
        fits = [unit for unit, size in slips.items() if self.low <= value * size <= self.high]
        remedies = []
        if fits:
            remedies.append(f'is it in {" or ".join(fits[:3])}? Then write it like "{value:g} {fits[0]}"')
        if self.least <= value <= self.most:
            remedies.append(f'if it is meant, write its unit out: "{value:g} {BARE_UNITS[self.kind]}"')
        return "; ".join(remedies) or "check the number and its unit"

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> Any:
        return core_schema.no_info_plain_validator_function(self.read)

    def __get_pydantic_json_schema__(self, schema: Any, handler: GetJsonSchemaHandler) -> Any:
        unit = BARE_UNITS[self.kind] or "a plain number"
        words = "".join(f", or {word!r}" for word in self.words)
        return {"type": ["number", "string"], "description": f"{unit}, or a number with its unit{words}"}


class _BarSize(Measure):
    def read(self, given: Any) -> float | str:
        text = given.strip().lower() if isinstance(given, str) else ""
        if number := re.fullmatch(r"(?:#|no\.?)\s*(\d{1,2})", text):
            if int(number[1]) not in US_BARS:
                raise ValueError(f"not a US bar size ({', '.join(map(str, US_BARS))}); give the diameter")
            return 25.4 * US_BARS[int(number[1])]
        metric = re.fullmatch(r"(?:d|db|hd|p|t|h|y|n|r|ø|⌀|φ|ϕ|∅)[\s-]*(\d[\d.,]*)", text)
        return super().read(f"{metric[1]} mm" if metric else given)


def unusual_values(model: Model) -> list[str]:
    """A warning for each value that was taken only because its unit was written out."""
    return [
        f"{path} = {value.remark}. It is taken as written; the models were not tested there."
        for path, value in values_in(model)
        if isinstance(value, Unusual)
    ]


def kind_of(model: type[Model], name: str) -> Kind:
    """The kind of quantity that a field holds."""
    field = model.model_fields[name]
    parts = (*field.metadata, *annotation_parts(field.annotation))
    return next((part.kind for part in parts if isinstance(part, Measure)), "ratio")


def _not_a_flag(given: Any) -> Any:
    if isinstance(given, bool):
        raise ValueError("give a whole number")
    return given


MOST_BARS = 2000

SIZE = Measure("length", 50, 50_000)
Size = Annotated[float, SIZE]
Thickness = Annotated[float, Measure("length", 5, 50_000)]
Coordinate = Annotated[float, Measure("length", -1e6, 1e6)]
Span = Annotated[float, Measure("length", 50, 300_000, possible=(50, 300_000))]
BarDiameter = Annotated[float, _BarSize("length", 2, 100, possible=(0.4, 150))]
BarArea = Annotated[float, Measure("area", 2, 10_000, possible=(0.1, 20_000))]
ConcreteStrength = Annotated[float, Measure("stress", 7, 200, possible=(1, 400))]
ConcreteModulus = Annotated[float, Measure("stress", 5000, 100_000, possible=(500, 150_000))]
ConcreteStrain = Annotated[float, Measure("ratio", 0.0005, 0.15)]
PeakStrain = Annotated[float, Measure("ratio", 0.0008, 0.01)]
SteelStrength = Annotated[float, Measure("stress", 130, 2300, possible=(30, 5000))]
SteelModulus = Annotated[float, Measure("stress", 10_000, 300_000)]
SteelStrain = Annotated[float, Measure("ratio", 0.001, 0.5)]
Count = Annotated[int, Field(ge=1, le=MOST_BARS), BeforeValidator(_not_a_flag)]
Point = tuple[Coordinate, Coordinate]
