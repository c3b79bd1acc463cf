"""Units that a table states in a title or a note, for the columns that have none of their own."""

import math
import re
import unicodedata
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

from opsconf.errors import OpsconfError, shown
from opsconf.files.cells import UNITS, Heading, digits_and_unit, has_own_unit
from opsconf.files.tables import Table

Convert = Callable[[float, str], float]  # a number and its unit, if any; raises ValueError

_PREPOSITION = re.compile(r"(?i)(?<![\w·*./-])in(?= +(?!and\b)[\w%(])")
_UNIT = re.compile(rf"(?P<amount>\d ?-?)?(?<![^\W\d])(?<![/'’])(?P<unit>{UNITS}|k)(?![\w/^'’]|[-·*.]\w)")
_GENERAL = re.compile(r"(?i)\bunits\b|\bunit *[:=]|\b(all|dimensions|lengths|forces|loads|stresses)\b")
_UNNAMED_SYSTEM = re.compile(r"(?i)\bunits? *[:=](?! *(si|metric)\b)|\b(us|imperial|english|customary) units")


class Stated(NamedTuple):
    line: int
    unit: str
    is_general: bool  # said of the whole table, and not of one thing in it, as in "cover in cm"


def stated_units(table: Table) -> list[Stated]:
    return [
        Stated(line, unit, bool(_GENERAL.search(text)))
        for line, text in table.notes
        for unit in _units_in(text)
    ]


def _units_in(note: str) -> Iterator[str]:
    text = _PREPOSITION.sub("→", unicodedata.normalize("NFKC", note))
    lists_units = re.search(r"(?i)\bunits\b|\bunit *[:=]", text)
    for match in _UNIT.finditer(text):
        unit, before, after = match["unit"], text[: match.start()].rstrip(), text[match.end() :]
        if match["amount"] or re.match(r"[)\]]? *[:=] *[-+.]?\d", after):
            continue  # that of one value, as in "span 6 m" or "PGA (g): 0.3"
        could_be_a_name = len(unit) < 3 and unit.lower() not in ("mm", "cm", "ft", "kn", "lb")
        is_announced = lists_units or before.endswith(("→", "(", "["))
        ends_a_phrase = re.match(r" *($|[,;.)\]&]|(and|for|unless)\b)", after)
        if not could_be_a_name or (is_announced and ends_a_phrase):
            yield unit


def size_of(unit: str, convert: Convert) -> float | None:
    """In bare units; None for a unit of another kind."""
    try:
        return convert(1.0, unit)
    except ValueError:
        return None


def is_bare(table: Table, at: int) -> bool:
    """Whether a column has a number with no unit, in the cell or in the heading."""
    column = (cells[at] for _, cells in table.rows if at < len(cells))
    numbers = (cell for cell in column if isinstance(cell, float) or digits_and_unit(cell))
    return not table.header[at].unit and not all(map(has_own_unit, numbers))


def with_stated_units(table: Table, columns: Mapping[int, Convert], *, general_only: bool = False) -> Table:
    """With `general_only`, a unit that may be meant for some of the columns is refused."""
    stated, header = stated_units(table), list(table.header)
    for at, convert in columns.items():
        if not table.notes or not is_bare(table, at):
            continue
        for line, text in table.notes:
            if _UNNAMED_SYSTEM.search(text) and not any(each.line == line for each in stated):
                raise unit_wanted(table, header[at], f"line {line} speaks of units that are not known")
        sizes = {each: size for each in stated if (size := size_of(each.unit, convert))}
        if not sizes:
            continue
        first = next(iter(sizes))
        if other := next((each for each in sizes if not math.isclose(sizes[each], sizes[first])), None):
            raise unit_wanted(table, header[at], f"line {other.line} names {other.unit} beside {first.unit}")
        if general_only and not any(each.is_general for each in sizes):
            if math.isclose(sizes[first], 1):
                continue
            raise unit_wanted(table, header[at], f"line {first.line} names {first.unit}")
        header[at] = replace(header[at], unit=first.unit)
    return replace(table, header=header)


def unit_wanted(table: Table, heading: Heading, reason: str) -> OpsconfError:
    return OpsconfError(
        f"{table.path}: column {shown(heading.text)} has no unit, but {reason}; put its unit in brackets "
        "after its heading"
    )
