"""Reads a schedule: one section to a row, with columns named as in a section file."""

import contextlib
import json
import re
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from opsconf.batch.headings import Key, as_key, is_plainly_own, keys_meant, near_miss
from opsconf.batch.idle import is_unread, overridden
from opsconf.batch.merging import merged
from opsconf.errors import OpsconfError, raise_faults, shown
from opsconf.files.cells import Formatted, Heading, Row, is_empty, is_number
from opsconf.files.columns import measured
from opsconf.files.sections import read_fields, with_curves_read
from opsconf.files.tables import Table, read_table
from opsconf.files.text import PathLike
from opsconf.files.titles import is_bare, stated_units, with_stated_units
from opsconf.files.totals import Total, totals

MOST_ROWS = 200_000
_NAME = ("name",)
_NOT_SI = r"(?i)\b(in2?|inch(es)?|ft|[kp]si|k|kips?|lb[fs]?|tf?|tonf?|kgf?)\b"


@dataclass(frozen=True)
class Entry:
    """A row, not yet checked."""

    fields: dict[str, Any]
    line: int | None = None
    fault: str = ""  # why its cells could not be read
    skipped: str = ""  # why it is no section
    warnings: tuple[str, ...] = ()
    cells: dict[str, Any] = field(default_factory=dict)  # by heading, to be repeated in the results


def read_schedule(
    path: PathLike, base: PathLike | None = None, analysis: str = ""
) -> tuple[list[Entry], list[str]]:
    """The rows, and any warnings."""
    shared = read_fields(base) if base else {}
    table = read_table(path, lambda header: sum(bool(keys_meant(as_key(h, shared).name)) for h in header))
    if not table.header or not table.rows:
        raise OpsconfError(
            f'{path}: no header with rows under it; name the columns like "name", "fc", "ties.spacing"'
        )
    if len(table.rows) > MOST_ROWS:
        raise OpsconfError(f"{path}: {len(table.rows):,} rows, over the limit of {MOST_ROWS:,}; split it")
    schedule = _Schedule(replace(table, header=[as_key(heading, shared) for heading in table.header]), shared)
    entries = [schedule.entry(row) for row in table.rows]
    if all(entry.skipped for entry in entries):
        raise OpsconfError(f'{path}: no row gives more than a name; add columns like "fc", "ties.spacing"')
    skipped = [f"Line {entry.line} is skipped: {entry.skipped}." for entry in entries if entry.skipped]
    return entries, schedule.warnings(analysis) + skipped


class _Schedule:
    def __init__(self, table: Table, shared: dict[str, Any]) -> None:
        self.table, self.shared = table, shared
        self.with_numbers = {
            at for _, cells in table.rows for at, cell in enumerate(cells) if _is_quantity(cell)
        }
        self.keys = self._keys()
        sized = {
            at: measured(key.kind) for at, key in self.keys.items() if key.kind not in ("ratio", "angle")
        }
        self.table = with_stated_units(table, sized, general_only=True)
        self.from_title = [
            new for old, new in zip(table.header, self.table.header, strict=True) if new != old
        ]
        named = [heading.unit for heading in table.header] + [each.unit for each in stated_units(table)]
        is_mixed = any(re.search(_NOT_SI, unit) for unit in named)
        self.bare = [at for at in sized if is_mixed and is_bare(self.table, at)]
        self.own = [at for at in range(len(table.header)) if at not in self.keys]
        names = [at for at, key in self.keys.items() if key.path == _NAME]
        self.values = [at for at in self.keys if at not in names]
        self.totals = totals(table, self.values, names + self.own)
        # An unread column of numbers may be a key's name in another language.
        self.doubtful = [
            at for at in self.own if at in self.with_numbers and not is_plainly_own(table.header[at])
        ]
        self.titles = _titles(table.header, skip=names)

    def _keys(self) -> dict[int, Key]:
        keys: dict[int, Key] = {}
        faults = []
        for at, heading in enumerate(self.table.header):
            meant = keys_meant(heading.name)
            where = f"{self.table.path}: column {shown(heading.name)}"
            if len(meant) > 1:
                faults.append(f"{where} could be {' or '.join(map(str, meant))}; write one of those")
            elif meant and meant[0] in keys.values():
                faults.append(f"{where} repeats {meant[0]}; keep one")
            elif meant:
                keys[at] = meant[0]
            elif remedy := near_miss(heading, at in self.with_numbers):
                faults.append(
                    f"{where} is no key; {remedy} To carry it to the results unread, start its name with #"
                )
        raise_faults(faults)
        return keys

    def warnings(self, analysis: str) -> list[str]:
        notes = []
        if idle := [shown(self.titles[at]) for at in self.values if is_unread(self.keys[at].path, analysis)]:
            notes.append(f"Columns that have no effect on the {analysis} analysis: {', '.join(idle)}.")
        if own := [shown(self.titles[at]) for at in self.own if self.table.header[at].name]:
            notes.append(f"Columns copied to the results but not read: {', '.join(own)}.")
        if taken := [f"{heading.text} in {heading.unit}" for heading in self.from_title]:
            notes.append(f"Units taken from the title or a note: {', '.join(taken)}.")
        if not self.table.sure_letters:
            notes.append('The file is not plain UTF-8. If a name looks garbled, save it as "CSV UTF-8".')
        if len(self.table.sheets) > 1:
            read, *others = map(shown, self.table.sheets)
            notes.append(
                f"Only the sheet {read} is read, not {', '.join(others)}; put the rows on one sheet."
            )
        return notes

    def entry(self, row: Row) -> Entry:
        line, cells = row
        header, faults = self.table.header, []
        if len(cells) > len(header):
            faults.append(
                f"{len(cells)} cells under {len(header)} columns; look for a decimal comma outside quotes"
            )
        cells = cells + [""] * (len(header) - len(cells))
        given = []
        for at, key in self.keys.items():
            try:
                if not is_empty(cells[at]):
                    given.append((key.path, self._value(key, cells[at], header[at].unit)))
            except (ValueError, RecursionError) as problem:
                faults.append(f"{header[at].name} = {shown(cells[at])}: {problem}")
        fields = {**self.shared, "name": dict(given).get(_NAME, f"line {line}")}
        try:
            fields = with_curves_read(merged(fields, given), Path(self.table.path).parent)
        except OpsconfError as fault:
            faults.append(str(fault))
        total = self.totals.get(line)
        repeated = {title: self._as_read(at, cells[at]) for at, title in self.titles.items()}
        skipped, doubts = self._why_no_section(cells, total), self._doubts(cells, total)
        doubts += tuple(overridden(fields, dict(given)))
        return Entry(fields, line, "\n".join(faults), skipped, doubts, repeated)

    def _value(self, key: Key, cell: Any, unit: str) -> Any:
        if isinstance(cell, str) and cell.startswith("[") and key.path != _NAME:
            if unit:
                raise ValueError("a list takes no unit from its heading; give it in mm")
            try:
                return json.loads(cell)
            except ValueError:
                raise ValueError('write a list like [100, 200] or ["top", "web"]') from None
        if key.is_text:
            return f"{cell:.15g}" if isinstance(cell, float) else str(cell)
        return self.table.quantity(cell, unit)

    def _as_read(self, at: int, cell: Any) -> Any:
        """An input's number as it was understood. The user's own cells stay as they are."""
        if at in self.keys and not self.keys[at].is_text:
            with contextlib.suppress(ValueError):
                number, unit = self.table.number(cell)
                return f"{number:.12g} {unit}" if unit else number
        return str(cell) if isinstance(cell, Formatted) else cell

    def _why_no_section(self, cells: list[Any], total: Total | None) -> str:
        if total and total.certain:
            return total.reason
        if all(is_empty(cells[at]) for at in self.values):
            return (
                "it gives no value, as a note or a heading does; if it is a section, fill in one of its cells"
            )
        if all(Heading.read(cells[at]).text == self.table.header[at].text for at in self.values):
            return "it repeats the header"
        return ""

    def _doubts(self, cells: list[Any], total: Total | None) -> tuple[str, ...]:
        notes = [f"This row may not be a section: {total.reason}."] if total else []
        if unread := [shown(self.titles[at]) for at in self.doubtful if not is_empty(cells[at])]:
            notes.append(
                f"Not read: {', '.join(unread)}. Head an input with its key, and a column of your own with #."
            )
        if bare := [shown(self.titles[at]) for at in self.bare if not is_empty(cells[at])]:
            notes.append(
                f"Read in mm, MPa and kN, unlike the rest of the table: {', '.join(bare)}. Head each with its unit."
            )
        return tuple(notes)


def _is_quantity(cell: Any) -> bool:
    """A number, or a bar's size."""
    return is_number(cell) or bool(re.match(r"[DØøφ#] ?\d", cell))


def _titles(header: list[Heading], skip: list[int]) -> dict[int, str]:
    """A different title for each column that the results repeat."""
    titles: dict[int, str] = {}
    for at, heading in enumerate(header):
        if at not in skip:
            is_taken = not heading.text or heading.text in titles.values()
            titles[at] = f"{heading.text} column {at + 1}".lstrip() if is_taken else heading.text
    return titles
