"""Ground motions, from PEER's AT2 files or from plain columns."""

import functools
import math
import re
import unicodedata
from typing import NamedTuple

import numpy as np

from opsconf.errors import OpsconfError, shown
from opsconf.files.cells import is_number
from opsconf.files.columns import Column, find_table, measured, read_columns
from opsconf.files.tables import is_workbook
from opsconf.files.text import PathLike, read_text
from opsconf.laws.curve import Array
from opsconf.units import argument

LARGEST_PEAK = 5.0  # g; the largest recorded are near 4
LONGEST_STEP = 0.5  # s
_GRAVITY = 9.80665
_METRES = {"m": 1.0, "cm": 0.01, "mm": 0.001, "in": 0.0254, "inch": 0.0254, "inches": 0.0254, "ft": 0.3048}
_NAMED_UNITS = {
    "g": 1.0,
    "g's": 1.0,
    "%g": 0.01,
    "g/10": 0.1,
    "gal": 0.01 / _GRAVITY,
    "gals": 0.01 / _GRAVITY,
}
_UNIT_CHOICES = "g, gal, m/s2, cm/s2, mm/s2, in/s2 or ft/s2"
_PER_SECOND_SQUARED = r"(?: ?/ ?s(?:ec)?(?:(?:\^|\*\*)?2| ?/ ?s(?:ec)?|s)|[ ·]s\^?-2)"
_UNIT = rf"(?:{'|'.join(_METRES)}){_PER_SECOND_SQUARED}|gals?|g/10|% ?g|g's|g"
# Fortran may write D for E, or leave the letter out, as in .1234567-100.
_NUMBER = re.compile(r"([-+]?(?:\d*\.\d+|\d+\.?))(?:[ed]([-+]?\d+)|([-+]\d{2,3})(?![\d.]))?")
_STEP = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[ed][-+]?\d+)?"


class GroundMotion(NamedTuple):
    """A record. It unpacks as `time_step, acceleration`."""

    time_step: float  # s
    acceleration: Array  # g


def load_ground_motion(
    path: PathLike, *, time_step: float | str | None = None, unit: str | None = None
) -> GroundMotion:
    """A PEER AT2 file, or columns of time and acceleration, or of acceleration alone. Gives s and g.

    `time_step` (s) and `unit` (such as "g" or "cm/s2") supply what the file does not say.
    """
    step = None if time_step is None else argument("time_step", time_step, "time")
    try:
        size = None if unit is None else _in_g(str(unit))
    except ValueError as fault:
        raise OpsconfError(f"unit = {shown(unit)}: {fault}") from None
    text = "" if is_workbook(path) else _folded(read_text(path))
    count = re.search(rf"(?m)^.*?npts\s*=\s*(\d{{1,9}})[\s,;]*dt\s*=\s*({_STEP}) *(ms)?.*$", text[:5000])
    count = count or re.search(rf"(?m)^[ \t]*(\d{{1,9}})\s+({_STEP})\s+()npts.*$", text[:5000])
    own_step, acceleration = _from_at2(path, text, count, size) if count else _from_columns(path, size)
    return GroundMotion(_checked_step(path, own_step, step), _checked_peak(path, acceleration))


def _folded(text: str) -> str:
    return unicodedata.normalize("NFKC", text).lower().replace("−", "-")


@functools.lru_cache(maxsize=32)
def _in_g(unit: str) -> float:
    text = _folded(unit).strip()
    if not re.fullmatch(_UNIT, text):
        raise ValueError(f"not a unit of acceleration; give {_UNIT_CHOICES}")
    return _NAMED_UNITS.get(text.replace(" ", "")) or _METRES[re.split(r"\W", text)[0]] / _GRAVITY


def _agreed(named: str, given: float | None) -> float:
    """The size in g of the unit that the file names, or else of the `unit` argument. Raises ValueError."""
    if not named:
        return given or 1.0  # an AT2 file is in g unless it says otherwise
    size = _in_g(named)
    if given is not None and not math.isclose(size, given):
        raise ValueError("the `unit` argument names another unit; drop it, or mend the file")
    return size


def _from_at2(path: PathLike, text: str, count: re.Match[str], size: float | None) -> tuple[float, Array]:
    header = re.sub(r"(?m)^#.*", "", text[: count.end()])
    if re.search(r"(?m)^\s*(velocity|displacement)", header):
        raise OpsconfError(f"{path}: not an acceleration record; give the AT2 file of the same record")
    named = _unit_named(header)
    try:
        size = _agreed(named, size)
    except ValueError as fault:
        raise OpsconfError(f"{path}: the header's unit, {shown(named)}: {fault}") from None
    step = float(count[2].replace("d", "e")) / (1000 if count[3] else 1)
    first_line = text.count("\n", 0, count.end()) + 1
    return step, size * np.array(_at2_values(path, text[count.end() :], first_line, int(count[1])))


def _unit_named(header: str) -> str:
    """What follows "units of", or else any unit of acceleration. A lone G may be a station's letter."""
    whole = rf"(?<![\w/])({_UNIT})(?![\w/^*])"
    if stated := re.search(r"\bunits?\b(?: +(?:of|are|is|in)\b(?!/))*[ :=(\[]*(\S.*)", header):
        known = re.match(whole, stated[1])
        return known[1] if known else stated[1].split()[0]
    lines = sorted(header.split("\n"), key=lambda line: "accel" not in line)
    found = (unit for line in lines for unit in re.findall(whole, line) if unit != "g" or "accel" in line)
    return next(found, "")


def _at2_values(path: PathLike, body: str, first_line: int, count: int) -> list[float]:
    """Words may close the record, but no number may follow them, and none is spare but to fill a line."""
    values: list[float] = []
    for number, line in enumerate(body.split("\n"), first_line):
        is_numbers = not _NUMBER.sub("", line).strip()
        found = [float(f"{digits}e{power or bare or 0}") for digits, power, bare in _NUMBER.findall(line)]
        if len(values) >= count:
            if is_numbers and any(found):
                raise OpsconfError(
                    f"{path}, line {number}: numbers go on past NPTS = {count}; keep one record, and mend NPTS"
                )
        elif is_numbers:
            values += found
        elif not line.startswith("#"):
            raise OpsconfError(
                f"{path}, line {number}: {shown(line.strip())}: NPTS = {count}, but {len(values)} numbers come "
                "before this text; fetch the file again"
            )
    if not 0 < count <= len(values):
        raise OpsconfError(f"{path}: NPTS = {count}, but {len(values)} numbers follow; fetch the file again")
    return values[:count]


def _from_columns(path: PathLike, size: float | None) -> tuple[float | None, Array]:
    headings = r"(ground )?(acc|accel|acceleration|ag)( ?[xyz12]| ns| ew)?"
    time = Column("time", r"t|time", measured("time"), needed=False)
    acceleration = Column("acceleration", headings, lambda number, unit: number * _agreed(unit, size))
    in_any_unit = Column("acceleration", headings, lambda number, unit: number * _in_g(unit))
    table = find_table(path, (time, in_any_unit))
    while len(table.rows) > 1 and not any(map(is_number, table.rows[-1][1])):
        table.rows.pop()  # closing words
    if not table.header and len(table.rows[0][1]) > 2:
        raise OpsconfError(f"{path}: no line gives NPTS and DT; give an AT2 file, or head the columns")
    if size is None and not any(acceleration.is_headed(h) and h.unit for h in table.header):
        raise OpsconfError(
            f'{path}: the acceleration has no unit; head it like "acceleration (g)", or give unit= {_UNIT_CHOICES}'
        )
    values = read_columns(table, (time, acceleration))
    lines = [line for line, _ in table.rows]
    step = _even_step(path, np.array(values["time"]), lines) if "time" in values else None
    return step, np.array(values["acceleration"])


def _even_step(path: PathLike, times: Array, lines: list[int]) -> float:
    if len(times) < 2:
        raise OpsconfError(f"{path}: one row is no record; give the whole of it")
    step = float(times[-1] - times[0]) / (len(times) - 1)
    off = abs(times - times[0] - step * np.arange(len(times)))
    if not step > 0 or off.max() > 0.1 * step:  # printed times are rounded
        worst = 1 + int(abs(np.diff(times) - step).argmax())
        raise OpsconfError(
            f"{path}, line {lines[worst]}: time = {times[worst]:g} follows {times[worst - 1]:g}; give times that "
            "rise in even steps"
        )
    return float(f"{step:.10g}")


def _checked_step(path: PathLike, own: float | None, given: float | None) -> float:
    step = given if own is None else own
    if step is None:
        raise OpsconfError(f"{path}: no column gives the time; add one, or give time_step in seconds")
    if given is not None and not math.isclose(step, given, rel_tol=1e-3):
        raise OpsconfError(f"time_step = {given:g}: {path} has its own, of {step:g} s; drop the argument")
    if not 0 < step <= LONGEST_STEP:
        raise OpsconfError(
            f"{path}: a time step of {step:g} s is not that of a ground motion; give one above 0 and up to "
            f"{LONGEST_STEP:g} s, and name any unit but seconds"
        )
    return step


def _checked_peak(path: PathLike, acceleration: Array) -> Array:
    if not (peak := abs(acceleration).max()) <= LARGEST_PEAK:
        raise OpsconfError(
            f"{path}: a peak of {peak:.4g} g is beyond any earthquake (the limit is {LARGEST_PEAK:g} g); "
            f"name the true unit: {_UNIT_CHOICES}"
        )
    return acceleration
