"""Columns of numbers, found in a table by their headings."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from opsconf.errors import OpsconfError, raise_faults, shown
from opsconf.files.cells import Heading, is_number
from opsconf.files.tables import Table, read_table
from opsconf.files.text import PathLike
from opsconf.files.titles import Convert, stated_units, with_stated_units
from opsconf.files.totals import totals
from opsconf.units import Kind, to_number


@dataclass(frozen=True)
class Column:
    name: str
    headings: str  # a pattern for them, in lower case and with single spaces
    convert: Convert
    needed: bool = True

    def is_headed(self, heading: Heading) -> bool:
        return bool(re.fullmatch(self.headings, re.sub(r"[\s_.-]+", " ", heading.name.lower()).strip("#% ")))


def measured(kind: Kind) -> Convert:
    return lambda number, unit: to_number(f"{number!r} {unit}" if unit else number, kind)


def find_table(path: PathLike, columns: Sequence[Column]) -> Table:
    def score(header: list[Heading]) -> int:
        return all(any(map(column.is_headed, header)) for column in columns if column.needed)

    table = read_table(path, score)
    wanted = " and ".join(column.name for column in columns if column.needed)
    if len(table.sheets) > 1:
        sheets = " and ".join(map(shown, table.sheets))
        raise OpsconfError(f"{path}: the sheets {sheets} each hold {wanted}; hide or remove all but one")
    if not table.rows:
        raise OpsconfError(f"{path}: holds no numbers; list {wanted} under a header")
    line, cells = table.rows[0]
    if not table.header and not all(map(is_number, cells)):
        raise OpsconfError(f"{path}, line {line}: {shown(cells)}: head the columns {wanted}")
    found = places(table, columns)
    if not table.header:
        if not stated_units(table):
            return table
        table = replace(table, header=[Heading.read(column.name) for column in found])
    return with_stated_units(table, {at: column.convert for column, at in found.items()})


def places(table: Table, columns: Sequence[Column]) -> dict[Column, int]:
    """Where each column is. With no header they come in order, less the optional ones that have no room."""
    if not table.header:
        present, width = list(columns), len(table.rows[0][1])
        for column in reversed(columns):
            if len(present) > width and not column.needed:
                present.remove(column)
        return {column: at for at, column in enumerate(present)}
    found = {}
    for column in columns:
        matches = [at for at, heading in enumerate(table.header) if column.is_headed(heading)]
        if len(matches) > 1:
            raise OpsconfError(f"{table.path}: {len(matches)} columns could be the {column.name}; keep one")
        if matches:
            found[column] = matches[0]
    return found


def read_columns(table: Table, columns: Sequence[Column], *, sums: bool = False) -> dict[str, list[float]]:
    """The values of each column that the table has. With `sums`, a row may be the sum of others."""
    found = places(table, columns)
    values: dict[str, list[float]] = {column.name: [] for column in found}
    labels = [] if 0 in found.values() else [0]
    summing = totals(table, [] if sums else list(found.values()), labels)
    faults = []
    for line, cells in table.rows:
        if len(cells) > (len(table.header) or len(found)):
            problem = "more cells than columns; with decimal commas, separate the cells by semicolons"
            faults.append(table.fault(line, "row", cells, problem))
            continue
        if line in summing:
            faults.append(table.fault(line, "row", cells, f"{summing[line].reason}; delete it"))
        for column, at in found.items():
            cell = cells[at] if at < len(cells) else ""
            unit = table.header[at].unit if table.header else ""
            try:
                number, own = table.number(cell)
                values[column.name].append(column.convert(number, own or unit))
            except ValueError as problem:
                read_as = f" (read as {unit})" if unit else ""
                faults.append(table.fault(line, column.name, cell, f"{problem}{read_as}"))
    raise_faults(faults)
    return values
