"""Tables from CSV or Excel, as spreadsheets save them."""

import csv
import io
import itertools
import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from opsconf.errors import OpsconfError, shown
from opsconf.files.cells import UNITS, Formatted, Heading, Row, digits_and_unit, is_number, tidied
from opsconf.files.text import PathLike, decoded, write_file
from opsconf.files.workbooks import as_workbook, load_openpyxl, visible_sheets
from opsconf.units import plain_number

MOST_ROWS = 1_000_000
MOST_COLUMNS = 500
_DELIMITERS = ("\t", ";", ",", "|")
_HEADER_WITHIN = 60  # lines
_MOST_REMARKS = 1000
# Between spaces, a heading keeps the # before it and the bracketed unit after it.
_WORD = re.compile(r"[(\[]\S*|(?:#\s+)?\S+(?:\s+[(\[][^)\]]*[)\]])?")

Score = Callable[[list[Heading]], int]


@dataclass(frozen=True)
class Table:
    path: PathLike
    header: list[Heading]  # empty if the file has none
    rows: list[Row]
    decimal: str | None  # the decimal mark, where the file shows it
    european: bool  # separated by semicolons, so a point may group thousands
    sheets: list[str]  # of a workbook, those that hold such a table; the first was read
    sure_letters: bool  # false where the file does not show its code page
    notes: list[tuple[int, str]]  # the titles, comments and lone remarks, each with its line

    def number(self, cell: Any) -> tuple[float, str]:
        """A cell's number, and its own unit if it has one. Raises ValueError."""
        if isinstance(cell, float):
            return cell, ""
        if isinstance(cell, Formatted):
            return cell.number, cell.unit
        if not (parts := digits_and_unit(cell)):
            raise ValueError('give a number, or a number and its unit such as "20 in"')
        digits, unit = parts
        if self.decimal is None and self.european and re.fullmatch(r"[-+]?[1-9]\d{0,2}\.\d{3}", digits):
            raise ValueError(f"could mean {digits.replace('.', '')} or {digits}; write it another way")
        return plain_number(digits, self.decimal), unit

    def quantity(self, cell: Any, unit: str) -> Any:
        """A cell as the classes read it: a number, with the heading's unit unless it has its own."""
        if not is_number(cell):
            return cell
        number, own = self.number(cell)
        return f"{number!r} {own or unit}" if own or unit else number

    def fault(self, line: int, column: str, cell: Any, problem: object) -> str:
        return f"{self.path}, line {line}: {column} = {shown(cell)}: {problem}"


class _Reading:
    """One sheet of a workbook, or a text as one separator splits it."""

    def __init__(self, rows: Iterator[Row], score: Score) -> None:
        start, self.rest = list(itertools.islice(rows, _HEADER_WITHIN)), rows
        merits = [(score([Heading.read(c) for c in cells]), not _is_comment(cells)) for _, cells in start]
        self.score = max(merits)[0] if merits else 0
        at = merits.index(max(merits)) if self.score else -1
        self.header: list[Any] = start[at][1] if self.score else []
        self.above: list[Any] = start[at - 1][1] if at > 0 else []
        self.titles, self.below = start[: max(at, 0)], start[at + 1 :]
        self.first_rows = [row for row in self.below if not _is_comment(row[1])]

    def merit(self) -> tuple[int, bool, bool]:
        widths = {len(cells) for cells in (self.header, *(cells for _, cells in self.first_rows)) if cells}
        # With no header, a comma between digits is a decimal mark if another separator is there too.
        return self.score, min(widths, default=0) > 1, len(widths) == 1

    def starts_with_numbers(self) -> bool:
        return bool(self.first_rows) and all(map(is_number, self.first_rows[0][1]))


def is_workbook(path: PathLike) -> bool:
    return str(path).lower().endswith((".xlsx", ".xlsm"))


def read_table(path: PathLike, score: Score) -> Table:
    """The header is the first row that `score` likes best; titles above it and empty rows are passed over."""
    text, sure_letters = ("", True) if is_workbook(path) else decoded(path)
    sources = visible_sheets(path) if is_workbook(path) else _text_readings(path, text)
    readings = {key: _Reading(_tidy(rows, path), score) for key, rows in sources.items()}
    sheets = _sheets_with_a_table(readings) if is_workbook(path) else []
    key = sheets[0] if sheets else max(readings, key=lambda each: readings[each].merit())
    reading = readings[key]
    below = reading.below + list(itertools.islice(reading.rest, MOST_ROWS + 1))
    if len(below) > MOST_ROWS:
        raise OpsconfError(f"{path}: more than the limit of {MOST_ROWS:,} rows; split it")
    rows = [row for row in below if not _is_comment(row[1])]
    remarks = itertools.islice((row for row in below if _is_remark(row[1])), _MOST_REMARKS)
    between = " " if key == " " else ", "
    notes = [(line, between.join(map(str, cells))[:500]) for line, cells in (*reading.titles, *remarks)]
    groups = itertools.chain(map(str, reading.above), itertools.repeat(""))
    header = [replace(Heading.read(cell), group=next(groups)) for cell in reading.header]
    if header and len(rows) > 1 and (with_units := _with_units_from(rows[0][1], header)):
        header, rows = with_units, rows[1:]
    return Table(path, header, rows, _decimal_mark(rows), key == ";", sheets, sure_letters, notes)


def _sheets_with_a_table(readings: dict[str, _Reading]) -> list[str]:
    filled = {name: reading for name, reading in readings.items() if reading.first_rows}
    # One known word may be a label on a cover sheet; two are a header.
    for least in (2, 1):
        if headed := [name for name, reading in filled.items() if reading.score >= least]:
            return headed
    return [name for name, reading in filled.items() if reading.starts_with_numbers()]


def _with_units_from(cells: list[Any], header: list[Heading]) -> list[Heading] | None:
    """The header with its units, if this row holds them. A heading may be merged over both rows."""
    completed = []
    for heading, cell in zip(header, cells + [""] * len(header), strict=False):
        text = " ".join(unicodedata.normalize("NFKC", str(cell)).split())
        unit = "" if text == heading.text else text.strip("()[]-– ")
        if unit and not re.fullmatch(f"{UNITS}|k", unit):
            return None
        is_news = unit and not heading.unit
        completed.append(replace(heading, text=f"{heading.text} ({unit})", unit=unit) if is_news else heading)
    return completed


def _decimal_mark(rows: list[Row]) -> str | None:
    """The mark that the file's unmistakable numbers use, such as 0,5 or 1,250.75."""
    marks = set()
    for _, cells in rows[:5000]:
        for parts in filter(None, map(digits_and_unit, cells)):
            digits = parts[0].lstrip("+-")
            last = re.search(r"([.,])\d*(?:e.*)?$", digits)
            if last and digits.count(last[1]) == 1 and not re.fullmatch(r"[1-9]\d{0,2}[.,]\d{3}", digits):
                marks.add(last[1])
    return marks.pop() if len(marks) == 1 else None


def _is_comment(cells: list[Any]) -> bool:
    """A row that starts with "# ", unless that is a name such as "# 4" with cells after it."""
    first, *others = cells
    if not isinstance(first, str) or not (first.startswith("# ") or cells == ["#"]):
        return False
    return not others or not first[2:].strip().isdecimal()


def _is_remark(cells: list[Any]) -> bool:
    """A comment, or one text, which may be merged over several cells."""
    return _is_comment(cells) or (not is_number(cells[0]) and len(set(cells)) == 1)


def _tidy(numbered: Iterable[Row], path: PathLike) -> Iterator[Row]:
    for line, raw in numbered:
        cells = [tidied(cell) for cell in raw]
        while cells and cells[-1] == "":
            cells.pop()
        if len(cells) > MOST_COLUMNS:
            raise OpsconfError(
                f"{path}, line {line}: more than the limit of {MOST_COLUMNS} columns; remove some"
            )
        if cells:
            yield line, cells


def _text_readings(path: PathLike, text: str) -> dict[str, Iterator[Row]]:
    """The file as each separator would split it."""
    declared = re.match(r'"?sep=(.)"?\n', text)
    text = "\n" + text[declared.end() :] if declared else text

    def rows(mark: str) -> Iterator[Row]:
        if mark == " ":
            yield from ((number, _WORD.findall(line)) for number, line in enumerate(text.split("\n"), 1))
            return
        reader = csv.reader(io.StringIO(text), delimiter=mark, skipinitialspace=True)
        try:
            yield from ((reader.line_num, cells) for cells in reader)
        except csv.Error as fault:
            raise OpsconfError(
                f"{path}, line {reader.line_num}: {fault}; look for an unclosed quote"
            ) from None

    return {mark: rows(mark) for mark in ((declared[1],) if declared else (*_DELIMITERS, " "))}


def check_table_output(path: PathLike) -> None:
    if Path(path).suffix.lower() == ".xlsx":
        load_openpyxl()


def write_table(path: PathLike, header: Sequence[str], rows: Iterable[Sequence[Any]]) -> None:
    """CSV, or Excel for a name that ends in .xlsx. Text stays text, even if it looks like a formula."""
    if Path(path).suffix.lower() == ".xlsx":
        write_file(path, as_workbook([header, *rows]))
        return
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    for row in itertools.chain([header], rows):
        writer.writerow(f"'{cell}" if _looks_like_a_formula(cell) else cell for cell in row)
    # Excel needs the mark to read anything but ASCII.
    write_file(path, ("" if text.getvalue().isascii() else "\ufeff") + text.getvalue())


def _looks_like_a_formula(cell: Any) -> bool:
    if not isinstance(cell, str) or re.fullmatch(r"-|[-+][\d.,]+([eE][-+]?\d+)?( ?%)?", cell):
        return False
    return bool(re.match(r"\s*[-+=@]|[\t\r]", cell))
