"""Tables of the loads that a section has to carry."""

import re

from opsconf.errors import OpsconfError, shown
from opsconf.files.cells import Heading
from opsconf.files.columns import Column, find_table, measured, places, read_columns
from opsconf.files.text import PathLike

_COLUMNS = (
    Column("P", r"[pn] ?(u|ed)?|axial( load| force)?", measured("force")),
    Column("Mx", r"(m|moment) ?u? ?(xx?)? ?(u|ed)?", measured("moment")),
    Column("My", r"(m|moment) ?u? ?yy? ?(u|ed)?", measured("moment"), needed=False),
)
_NAMES = r"(?i)name|label|(load|output)?[ _]?(case|combo|comb|combination)?"


def load_demands(path: PathLike) -> dict[str, tuple[float, float, float]]:
    """(P, Mx, My) in kN and kN·m for each row of a table, by the row's name or else its line."""
    table = find_table(path, _COLUMNS)
    read = places(table, _COLUMNS).values()
    others = {at: heading for at, heading in enumerate(table.header) if at not in read and heading.name}
    for heading in filter(_looks_like_a_moment, others.values()):
        raise OpsconfError(
            f"{path}: column {shown(heading.text)} would not be read; head the moments Mx and My, or start "
            "its name with #"
        )
    values = read_columns(table, _COLUMNS, sums=True)  # a combination is the sum of its cases
    loads = zip(values["P"], values["Mx"], values.get("My", [0.0] * len(table.rows)), strict=True)
    named = next((at for at, heading in others.items() if re.fullmatch(_NAMES, heading.name)), None)
    demands = {}
    for (line, cells), load in zip(table.rows, loads, strict=True):
        cell = cells[named] if named is not None and named < len(cells) else ""
        name = f"{cell:.15g}" if isinstance(cell, float) else str(cell)
        demands[f"{name} line {line}".lstrip() if not name or name in demands else name] = load
    return demands


def _looks_like_a_moment(heading: Heading) -> bool:
    if heading.name.startswith("#"):
        return False
    by_name = re.fullmatch(r"(?i)m[\w ]{0,2}|m[\W_].*|.*(mom|bending).*", heading.name)
    by_unit = re.fullmatch(r"(?i)([km]?n|kips?|tf?|lbf?)\W?(mm|cm|m|in|ft)", heading.unit)
    return bool(by_name or by_unit)
