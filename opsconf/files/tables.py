"""Tables from CSV or Excel, as spreadsheets save them."""

import csv
import io
import itertools
import re
import unicodedata
import zipfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from opsconf.errors import OpsconfError, shown
from opsconf.files.text import MOST_BYTES, PathLike, read_bytes, read_text, write_file
from opsconf.units import plain_number

MOST_ROWS = 1_000_000
MOST_COLUMNS = 500
_DELIMITERS = ("\t", ";", ",", "|")
_UNITS = r"(?i:(?:1/|per[ _])?(?:mm|cm|m|in|ft)|mm2|in2|[kmg]pa|[kp]si|n/mm2|kgf?/cm2|kn|n|kips?|tf?|%)"
_HEADER_WITHIN = 60  # lines

Row = tuple[int, list[Any]]  # the line number, and the cells


@dataclass(frozen=True)
class Heading:
    name: str
    unit: str = ""

    @classmethod
    def read(cls, text: Any) -> "Heading":
        """A unit may follow the name, as in "fc (ksi)", "fc [ksi]", "fc, ksi" or "fc_ksi"."""
        text = " ".join(unicodedata.normalize("NFKC", str(text)[:200]).split())
        match = re.fullmatch(
            rf"(.*?)(?: ?\(([^()]*)\)| ?\[([^\[\]\d][^\[\]]*|1/\w+)\]|(?:_| / | |, )({_UNITS}))", text
        )
        unit = (match[2] or match[3] or match[4] or "").strip() if match else ""
        return cls(match[1] if match else text, "" if unit == "-" else re.sub("(?i)per[ _]", "1/", unit))


@dataclass(frozen=True)
class Table:
    path: PathLike
    header: list[Heading]  # empty if the file has none
    rows: list[Row]
    decimal: str | None  # the decimal mark, where the file shows it
    european: bool  # separated by semicolons, so a point may group thousands

    def quantity(self, cell: Any, unit: str) -> Any:
        """A cell as the classes read it: a number, with the heading's unit unless it has its own."""
        if isinstance(cell, str) and (match := _NUMBER_FIRST.fullmatch(cell.replace("−", "-"))):
            digits = re.sub(r"[ '’]", "", match[1]).lower()
            if self.decimal is None and re.fullmatch(r"[-+]?[1-9]\d{0,2}\.\d{3}", digits) and self.european:
                raise ValueError(f"could mean {digits.replace('.', '')} or {digits}; write it another way")
            cell, unit = plain_number(digits, self.decimal), match[2] or unit
        return f"{cell!r} {unit}" if unit and isinstance(cell, float) else cell

    def fault(self, line: int, column: str, cell: Any, problem: object) -> str:
        return f"{self.path}, line {line}: {column} = {shown(cell)}: {problem}"


_NUMBER_FIRST = re.compile(
    r"([-+]?(?:\d{1,3}(?:[ '’]\d{3})+[\d.,]*|[.,]?\d[\d.,]*)(?:[eE][-+]?\d+)?)\s*([^\d\s.,].*)?"
)


def is_number(cell: Any) -> bool:
    return isinstance(cell, float) or bool(
        isinstance(cell, str) and _NUMBER_FIRST.fullmatch(cell.replace("−", "-"))
    )


def read_table(path: PathLike, score: Callable[[list[Heading]], int]) -> Table:
    """The header is the first row that `score` likes best; titles above it and empty rows are passed over."""
    readings = (
        {"": _excel_rows(path)} if Path(path).suffix.lower() in (".xlsx", ".xlsm") else _text_readings(path)
    )
    starts = {mark: list(itertools.islice(rows, _HEADER_WITHIN)) for mark, rows in readings.items()}

    def header_of(mark: str) -> tuple[int, int]:
        scores = [score([Heading.read(cell) for cell in cells]) for _, cells in starts[mark]] or [0]
        return max(scores), scores.index(max(scores))

    def merit(mark: str) -> tuple[int, bool, bool]:
        best, at = header_of(mark)
        widths = {len(cells) for _, cells in starts[mark][at:]}
        # With no header, a comma between digits is a decimal mark if another separator is there too.
        return (
            best,
            bool(widths) and min(widths) > 1 and not (best and len(starts[mark][at][1]) == 1),
            len(widths) == 1,
        )

    mark = max(readings, key=merit)
    best, at = header_of(mark)
    rows = starts[mark][at + bool(best) :] + list(itertools.islice(readings[mark], MOST_ROWS + 1))
    if len(rows) > MOST_ROWS:
        raise OpsconfError(f"{path}: more than the limit of {MOST_ROWS:,} rows; split it")
    header = [Heading.read(cell) for cell in starts[mark][at][1]] if best else []
    if header and len(rows) > 1 and (units := _units_row(rows[0][1])):
        padded = zip(header, units + [""] * len(header), strict=False)
        header, rows = [Heading(heading.name, heading.unit or unit) for heading, unit in padded], rows[1:]
    return Table(path, header, rows, _decimal_mark(rows), european=mark == ";")


def _units_row(cells: list[Any]) -> list[str] | None:
    """The units, if they have a row of their own under the header."""
    units = [unicodedata.normalize("NFKC", str(cell)).strip("()[]-– ") for cell in cells]
    return units if all(re.fullmatch(f"{_UNITS}?", unit) for unit in units) else None


def _decimal_mark(rows: list[Row]) -> str | None:
    """The mark that the file's unmistakable numbers use, such as 0,5 or 1,250.75."""
    marks = set()
    for _, cells in rows[:5000]:
        for cell in cells:
            if isinstance(cell, str) and (match := _NUMBER_FIRST.fullmatch(cell)):
                digits = match[1].lstrip("+-")
                last = re.search(r"([.,])\d*(?:[eE].*)?$", digits)
                if last and digits.count(last[1]) == 1 and not re.fullmatch(r"[1-9]\d{0,2}[.,]\d{3}", digits):
                    marks.add(last[1])
    return marks.pop() if len(marks) == 1 else None


def _tidy(numbered: Iterable[tuple[int, Sequence[Any]]], path: PathLike) -> Iterator[Row]:
    for line, raw in numbered:
        cells = [_cell(cell) for cell in raw]
        while cells and cells[-1] == "":
            cells.pop()
        if len(cells) > MOST_COLUMNS:
            raise OpsconfError(
                f"{path}, line {line}: more than the limit of {MOST_COLUMNS} columns; remove some"
            )
        if cells and not (isinstance(cells[0], str) and re.match(r"#(\s|$)", cells[0]) and len(cells) == 1):
            yield line, cells


def _cell(cell: Any) -> Any:
    if isinstance(cell, int | float) and not isinstance(cell, bool):
        return float(cell)
    text = "" if cell is None else str(cell).strip()
    if match := re.fullmatch(r'="(.*)"|\'([-+=@\d].*)', text):  # a spreadsheet's ways to keep text as text
        return match[1] or match[2] or ""
    return text


def _text_readings(path: PathLike) -> dict[str, Iterator[Row]]:
    """The file as each separator would split it."""
    text = read_text(path)
    declared = re.match(r'"?sep=(.)"?\n', text)
    text = "\n" + text[declared.end() :] if declared else text

    def rows(mark: str) -> Iterator[Row]:
        if mark == " ":
            yield from _tidy(((i, line.split()) for i, line in enumerate(text.split("\n"), 1)), path)
            return
        reader = csv.reader(io.StringIO(text), delimiter=mark, skipinitialspace=True)
        try:
            yield from _tidy(((reader.line_num, cells) for cells in reader), path)
        except csv.Error as fault:
            raise OpsconfError(
                f"{path}, line {reader.line_num}: {fault}; look for an unclosed quote"
            ) from None

    return {mark: rows(mark) for mark in ((declared[1],) if declared else (*_DELIMITERS, " "))}


def _openpyxl() -> Any:
    try:
        import openpyxl
    except ImportError:
        raise OpsconfError("Excel files need openpyxl; install it (the `excel` extra), or use CSV") from None
    return openpyxl


def _excel_rows(path: PathLike) -> Iterator[Row]:
    """The first sheet. A formula counts by the value that Excel saved with it."""
    openpyxl, data = _openpyxl(), read_bytes(path)
    try:
        if sum(part.file_size for part in zipfile.ZipFile(io.BytesIO(data)).infolist()) > 10 * MOST_BYTES:
            raise OpsconfError(
                f"{path}: unpacks to more than the limit of {MOST_BYTES // 10**5} MB; split it"
            )
        sheets = [
            openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=saved).worksheets[0]
            for saved in (True, False)
        ]
        for sheet in sheets:
            sheet.reset_dimensions()  # other programs often record them wrongly
        pairs = zip(*(sheet.iter_rows(values_only=True) for sheet in sheets), strict=True)
        # A formula with no saved value stays as its text, to be refused, not taken for an empty cell.
        merged = (
            [formula if value is None else value for value, formula in zip(*pair, strict=True)]
            for pair in pairs
        )
        yield from _tidy(enumerate(merged, 1), path)
    except OpsconfError:
        raise
    except Exception as fault:  # openpyxl has no error class of its own for a damaged file
        raise OpsconfError(
            f"{path}: not a readable Excel workbook ({fault}); save it again as .xlsx"
        ) from None


def check_table_output(path: PathLike) -> None:
    if Path(path).suffix.lower() == ".xlsx":
        _openpyxl()


def write_table(path: PathLike, header: Sequence[str], rows: Iterable[Sequence[Any]]) -> None:
    """CSV, or Excel for a name that ends in .xlsx. Text stays text, even if it looks like a formula."""
    if Path(path).suffix.lower() == ".xlsx":
        write_file(path, _as_workbook([header, *rows]))
        return
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    for row in itertools.chain([header], rows):
        writer.writerow(
            "'" + c if isinstance(c, str) and re.match(r"\s*[-+=@]|[\t\r]", c) else c for c in row
        )
    # Excel needs the mark to read anything but ASCII.
    write_file(path, ("" if text.getvalue().isascii() else "\ufeff") + text.getvalue())


def _as_workbook(rows: list[Sequence[Any]]) -> bytes:
    book = _openpyxl().Workbook()
    for number, row in enumerate(rows, 1):
        for column, value in enumerate(row, 1):
            is_text = isinstance(value, str)
            cell = book.active.cell(
                number, column, re.sub(r"[\0-\x08\x0b-\x1f]", " ", value) if is_text else value
            )
            if is_text:
                cell.data_type = "s"
    book.save(data := io.BytesIO())
    return data.getvalue()
