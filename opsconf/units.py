"""Units at the three edges: what users type, what OpenSees is given, and what people read."""

import functools
import math
import numbers
import re
from dataclasses import dataclass
from typing import Any, Literal

from opsconf.errors import OpsconfError, choose, shown

Kind = Literal[
    "length", "area", "stress", "force", "moment", "curvature", "rigidity", "angle", "time", "ratio"
]

BARE_UNITS: dict[Kind, str] = {
    "length": "mm",
    "area": "mm^2",
    "stress": "MPa",
    "force": "kN",
    "moment": "kN*m",
    "curvature": "1/m",
    "rigidity": "kN*m^2",
    "angle": "degree",
    "time": "s",
    "ratio": "",
}

_INCH = 25.4
_POUND = 4.4482216152605
_KGF = 9.80665

# Engineers' spellings, in lower case. A mass stands for its weight, as it does on drawings.
_SPELLINGS = {
    "pa": "Pa", "kpa": "kPa", "mpa": "MPa", "gpa": "GPa", "n": "N", "kn": "kN", "mn": "MN",
    "kg": "kgf", "ksc": "(kgf/cm^2)", "t": "tf", "ton": "tf", "tonf": "tf", "tonne": "tf",
    "lb": "lbf", "lbs": "lbf", "k": "kip", "kips": "kip", "knm": "(kN*m)", "nmm": "(N*mm)", "tm": "(tf*m)",
    "mnm": "(MN*m)", "nm": "(N*m)",
}  # fmt: skip
_RATIOS = {"%": 0.01, "‰": 0.001, "µε": 1e-6, "με": 1e-6, "microstrain": 1e-6}
_QUANTITY = re.compile(r"([-+]?(?:\d[\d.,]*|[.,]\d+)(?:e[-+]?\d+)?)\s*(.*)", re.DOTALL)
_SPACED_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2}(?:[\s'’]\d{3})+(?!\d)")
_UNIT = re.compile(r"(1?/)?[a-z]+(\^?-?\d)?([/*][a-z]+(\^?-?\d)?){0,3}")


def to_number(value: Any, kind: Kind) -> float:
    """A number, a text such as "20 in", or a pint quantity, in bare units. Raises ValueError."""
    if isinstance(value, str):
        number = _from_text(value, kind)
    elif hasattr(value, "m_as"):
        try:
            number = float(value.m_as(BARE_UNITS[kind]))
        except TypeError:
            raise ValueError(_wrong_kind(kind)) from None
    elif isinstance(value, numbers.Real) and not isinstance(value, bool):
        number = math.inf if abs(value) > 1e300 else float(value)  # type: ignore[operator]
    else:
        raise ValueError("give a number, or a number and its unit as text")
    if not math.isfinite(number):
        raise ValueError("give a finite number")
    return number


def argument(field: str, value: Any, kind: Kind) -> float:
    """`to_number` for a function argument or a flag."""
    try:
        return to_number(value, kind)
    except ValueError as fault:
        raise OpsconfError(f"{field} = {shown(value)}: {fault}") from None


def has_unit(value: Any) -> bool:
    """Whether a value that `to_number` can read has its unit written out."""
    return bool(_digits_and_unit(value)[1]) if isinstance(value, str) else hasattr(value, "m_as")


def _digits_and_unit(text: str) -> tuple[str, str]:
    text = text.strip().lower().replace("−", "-")
    if spaced := _SPACED_THOUSANDS.match(text):
        text = re.sub(r"[\s'’]", "", spaced[0]) + text[spaced.end() :]
    match = _QUANTITY.fullmatch(text)
    if not match:
        raise ValueError('give a number, or a number and its unit such as "20 in"')
    return match[1], match[2]


def _from_text(text: str, kind: Kind) -> float:
    digits, unit = _digits_and_unit(text)
    if unit == "/m" and kind == "curvature":
        unit = ""
    return plain_number(digits) * (_factor(unit, kind) if unit else 1.0)


def plain_number(digits: str, decimal: str | None = None) -> float:
    """Read digits with either decimal mark; `decimal` settles "1,500", which could mean two things."""
    if decimal is None:
        if re.fullmatch(r"[-+]?[1-9]\d{0,2},\d{3}", digits):
            raise ValueError(
                f"could mean {digits.replace(',', '')} or {digits.replace(',', '.')}; write one of those"
            )
        comma_is_last = digits.count(",") == 1 and digits.rfind(",") > digits.rfind(".")
        decimal = "," if comma_is_last or digits.count(".") > 1 else "."
    grouping = "." if decimal == "," else ","
    if re.match(rf"[-+]?[1-9]\d{{0,2}}(\{grouping}\d{{3}})+(\{decimal}\d*)?$", digits):
        digits = digits.replace(grouping, "")
    try:
        return float(digits.replace(",", "."))
    except ValueError:
        raise ValueError("not a number; write it like 1500.5") from None


@functools.lru_cache(maxsize=256)
def _factor(unit: str, kind: Kind) -> float:
    if kind == "ratio" and unit in _RATIOS:
        return _RATIOS[unit]
    if unit == BARE_UNITS[kind].lower():
        return 1.0
    unit = unit.translate(str.maketrans({"²": "2", '"': "in", "'": "ft", "°": "degree"})).replace("**", "^")
    unit = re.sub(r"\s*([/^])\s*", r"\1", unit.rstrip("."))
    unit = re.sub(r"(?<=[a-z\d])[\s·.*-]+(?=[a-z])", "*", unit)
    if len(unit) > 40 or not _UNIT.fullmatch(unit):  # pint would evaluate any arithmetic
        raise ValueError(_wrong_kind(kind))
    unit = re.sub(r"(?<=[a-z])(-?\d)", r"^\1", unit)
    unit = re.sub(r"[a-z]+", lambda word: _SPELLINGS.get(word[0], word[0]), re.sub("^/", "1/", unit))
    import pint

    try:
        given, bare = (_registry().Quantity(1.0, name) for name in (unit, BARE_UNITS[kind]))
        factor = float(given.m_as(bare.units))
    except (pint.PintError, ValueError, KeyError):
        raise ValueError(_wrong_kind(kind)) from None
    if given.to_root_units().units != bare.to_root_units().units:  # to pint, an angle is a plain number
        raise ValueError(_wrong_kind(kind))
    return factor


@functools.cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()


def _wrong_kind(kind: Kind) -> str:
    if kind == "ratio":
        return "this has no unit; give a plain number or a percentage"
    return f"the unit is not one of {kind}; give one such as {BARE_UNITS[kind]}"


@dataclass(frozen=True)
class UnitSystem:
    """The units of an OpenSees model. Multiply a value in N and mm by the factor of its kind."""

    name: str
    force: float
    length: float

    @property
    def stress(self) -> float:
        return self.force / self.length**2

    @property
    def moment(self) -> float:
        return self.force * self.length


UNIT_SYSTEMS = {
    name: UnitSystem(name, 1 / newtons, 1 / millimetres)
    for name, newtons, millimetres in [
        ("N-mm", 1, 1),
        ("kN-mm", 1e3, 1),
        ("N-m", 1, 1e3),
        ("kN-m", 1e3, 1e3),
        ("kip-in", 1e3 * _POUND, _INCH),
        ("lb-in", _POUND, _INCH),
        ("kip-ft", 1e3 * _POUND, 12 * _INCH),
        ("tf-m", 1e3 * _KGF, 1e3),
    ]
}


def unit_system(name: object) -> UnitSystem:
    return UNIT_SYSTEMS[choose("units", name, UNIT_SYSTEMS)]


# For reading: each kind's label, and the size of that unit in bare units.
_DISPLAYS: dict[str, dict[Kind, tuple[str, float]]] = {
    "SI": {
        "length": ("mm", 1),
        "area": ("mm²", 1),
        "stress": ("MPa", 1),
        "force": ("kN", 1),
        "moment": ("kN·m", 1),
        "curvature": ("1/m", 1),
        "rigidity": ("kN·m²", 1),
    },
    "US": {
        "length": ("in", _INCH),
        "area": ("in²", _INCH**2),
        "stress": ("ksi", 1e3 * _POUND / _INCH**2),
        "force": ("kip", _POUND),
        "moment": ("kip·ft", _POUND * 12 * _INCH / 1e3),
        "curvature": ("1/in", 1e3 / _INCH),
        "rigidity": ("kip·ft²", _POUND * (12 * _INCH / 1e3) ** 2),
    },
}


class Display:
    """Shows bare values in SI or US units."""

    def __init__(self, name: str = "SI") -> None:
        self._units = {**_DISPLAYS[choose("display", name, _DISPLAYS)], "angle": ("°", 1), "ratio": ("", 1)}

    def unit(self, kind: Kind) -> str:
        return self._units[kind][0]

    def value(self, bare: Any, kind: Kind) -> Any:
        return bare / self._units[kind][1]

    def label(self, name: str, kind: Kind) -> str:
        return f"{name} ({self.unit(kind)})" if self.unit(kind) else name

    def number(self, bare: float | None, kind: Kind = "ratio") -> str:
        if bare is None:
            return "–"
        value = self.value(bare, kind)
        return f"{value:,.0f}" if abs(value) >= 1000 else f"{value:.4g}"

    def text(self, bare: float | None, kind: Kind = "ratio") -> str:
        space = "" if kind == "angle" else " "
        return "–" if bare is None else f"{self.number(bare, kind)}{space}{self.unit(kind)}".rstrip()
