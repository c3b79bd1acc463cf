"""Tables of the loads that a section has to carry."""

import math
import re
from typing import Any

from opsconf.errors import OpsconfError, shown
from opsconf.files.cells import UNITS, Formatted, Heading, digits_and_unit
from opsconf.files.columns import Column, find_table, measured, places, read_columns
from opsconf.files.tables import Table
from opsconf.files.text import PathLike
from opsconf.files.titles import is_bare, size_of, stated_units, unit_wanted

_COLUMNS = (
    Column("P", r"[pn] ?(u|ed)?|axial( load| force)?", measured("force")),
    Column("Mx", r"(m|moment) ?u? ?(xx?)? ?(u|ed)?", measured("moment")),
    Column("My", r"(m|moment) ?u? ?yy? ?(u|ed)?", measured("moment"), needed=False),
)
_NAMES = r"(?i)name|label|lc|(load|output)?[ _]?(case|combo|comb|combination)?"
# Columns of numbers that have no part in an interaction diagram: shears, and what tells the rows apart.
_NO_LOAD = (
    r"(?i)v[\W_]?(u|ed)?[\W_]?[xyz23]?[\W_]?(u|ed)?|shear.*|no|nr|number|id|mark|item|row|line|storey|story|floor"
    r"|level|elevation|station|location|step|time|member|element|frame|column|node|joint|case|combo|combination"
)


def load_demands(path: PathLike) -> dict[str, tuple[float, float, float]]:
    """Read a table of loads for `interaction`: (P, Mx, My) in kN and kN·m, by each row's name or else its line."""
    table = find_table(path, _COLUMNS)
    read = places(table, _COLUMNS).values()
    others = {at: heading for at, heading in enumerate(table.header) if at not in read and heading.name}
    named = next((at for at, heading in others.items() if re.fullmatch(_NAMES, heading.name)), None)
    for at, heading in enumerate(table.header):
        if at not in read and at != named and _could_be_a_load(table, at):
            raise OpsconfError(
                f"{path}: column {shown(heading.text) if heading.text else at + 1} would not be read; head the "
                "loads P, Mx and My, or start its name with #"
            )
    values = read_columns(table, _COLUMNS, sums=True)  # a combination is the sum of its cases
    loads = zip(values["P"], values["Mx"], values.get("My", [0.0] * len(table.rows)), strict=True)
    _check_one_system(table)
    demands = {}
    for (line, cells), load in zip(table.rows, loads, strict=True):
        cell = cells[named] if named is not None and named < len(cells) else ""
        name = f"{cell:.15g}" if isinstance(cell, float) else str(cell)
        demands[f"{name} line {line}".lstrip() if not name or name in demands else name] = load
    return demands


def _check_one_system(table: Table) -> None:
    """Beside a load in kips, a bare number is not taken for kN or kN·m."""
    found = places(table, _COLUMNS) if table.header else {}
    bare = [at for at in found.values() if is_bare(table, at)]
    if not bare:
        return
    named = [table.header[at].unit for at in found.values()]
    named += [table.number(cells[at])[1] for _, cells in table.rows for at in found.values()]
    stated = [each.unit for each in stated_units(table)]
    # A title such as "Units: kN, mm" may mean moments in kN·mm.
    products = [f"{force}*{length}" for force in stated for length in stated]
    for unit in filter(None, dict.fromkeys([*named, *stated, *products])):
        size = size_of(unit, measured("force")) or size_of(unit, measured("moment"))
        if size and not math.isclose(size, 1):
            raise unit_wanted(table, table.header[bare[0]], f"the table points to {unit}")


def _could_be_a_load(table: Table, at: int) -> bool:
    heading = table.header[at]
    is_an_index = at == 0 and not heading.text
    if is_an_index or heading.name.startswith("#") or re.fullmatch(_NO_LOAD, heading.name.rstrip(".")):
        return False
    column = (cells[at] for _, cells in table.rows if at < len(cells))
    return _looks_like_a_moment(heading) or any(map(_is_an_amount, column))


def _is_an_amount(cell: Any) -> bool:
    """As "±300" and "(300)" are, and "1.2D + 1.6L" is not."""
    if isinstance(cell, float | Formatted):
        return True
    parts = digits_and_unit(cell.strip("()±+/- "))
    return bool(parts and re.fullmatch(f"{UNITS}|k|", parts[1]))


def _looks_like_a_moment(heading: Heading) -> bool:
    by_name = re.fullmatch(r"(?i)m[\w ]{0,2}|m[\W_].*|.*(mom|bending).*", heading.name)
    by_unit = re.fullmatch(r"(?i)([km]?n|kips?|tf?|lbf?)\W?(mm|cm|m|in|ft)", heading.unit)
    return bool(by_name or by_unit)
