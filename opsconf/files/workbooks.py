"""Excel workbooks, read as a person sees them."""

import contextlib
import functools
import io
import re
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from opsconf.errors import OpsconfError
from opsconf.files.cells import UNITS, Formatted, Row
from opsconf.files.text import MOST_BYTES, PathLike, read_bytes

_MERGED = re.compile(rb"<(?:\w+:)?mergeCell\s[^>]*?ref=[\"']([A-Z]+\d+:[A-Z]+\d+)")
_LITERAL = re.compile(r'"([^"]*)"|\\(.)')
_Range = tuple[int, int, int, int]  # first column, first row, last column, last row


def load_openpyxl() -> Any:
    try:
        import openpyxl
    except ImportError:
        raise OpsconfError("Excel files need openpyxl; install it (the `excel` extra), or use CSV") from None
    return openpyxl


def visible_sheets(path: PathLike) -> dict[str, Iterator[Row]]:
    """The rows of each, by its name. A formula counts by the value that Excel saved with it."""
    openpyxl, data = load_openpyxl(), read_bytes(path)
    with _if_damaged(path):
        if sum(part.file_size for part in zipfile.ZipFile(io.BytesIO(data)).infolist()) > 10 * MOST_BYTES:
            raise OpsconfError(
                f"{path}: unpacks to more than the limit of {MOST_BYTES // 10**5} MB; split it"
            )
        saved, typed = (
            openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=values).worksheets
            for values in (True, False)
        )
    sheets = {
        sheet.title: _rows(path, sheet, formulas)
        for sheet, formulas in zip(saved, typed, strict=True)
        if sheet.sheet_state == "visible"
    }
    if not sheets:
        raise OpsconfError(f"{path}: every sheet is hidden; show the one to read")
    return sheets


@contextlib.contextmanager
def _if_damaged(path: PathLike) -> Iterator[None]:
    try:
        yield
    except OpsconfError:
        raise
    except Exception as fault:  # openpyxl has no error class of its own for a damaged file
        raise OpsconfError(
            f"{path}: not a readable Excel workbook ({fault}); save it again as .xlsx"
        ) from None


def _rows(path: PathLike, sheet: Any, formulas: Any) -> Iterator[Row]:
    with _if_damaged(path):
        sheet.reset_dimensions()  # other programs often record them wrongly
        formulas.reset_dimensions()
        # A formula with no saved value stays as its text, to be refused, not taken for an empty cell.
        rows = (
            [typed if cell.value is None else _as_shown(cell) for cell, typed in zip(*pair, strict=True)]
            for pair in zip(sheet.iter_rows(), formulas.iter_rows(values_only=True), strict=True)
        )
        yield from _with_merges_filled(rows, _merged_ranges(sheet))


def _as_shown(cell: Any) -> Any:
    if isinstance(cell.value, bool) or not isinstance(cell.value, int | float):
        return cell.value
    unit, scale = _unit_in(cell.number_format)
    return Formatted(scale * cell.value, unit) if unit else cell.value


@functools.lru_cache(maxsize=256)
def _unit_in(number_format: str) -> tuple[str, float]:
    """The unit that a format shows, if any, and the number shown over the number stored."""
    layout = re.sub(r"\[[^\]]*\]|[_*].", "", number_format.split(";")[0])  # less colours and padding
    digits = _LITERAL.sub("", layout).strip()
    if "%" in digits:
        return "%", 100
    words = "".join(quoted or escaped for quoted, escaped in _LITERAL.findall(layout)).strip()
    thousands = len(digits) - len(digits.rstrip(","))  # each closing comma shows a thousandth
    return (words if re.fullmatch(UNITS, words.replace("²", "2")) else ""), 1 / 1000**thousands


def _merged_ranges(sheet: Any) -> list[_Range]:
    """From the sheet's XML, since openpyxl lists them only after building every cell in memory."""
    with sheet._get_source() as source:
        found = _MERGED.findall(source.read())
    return [load_openpyxl().utils.range_boundaries(cells.decode()) for cells in found]


def _with_merges_filled(rows: Iterable[list[Any]], ranges: list[_Range]) -> Iterator[Row]:
    """Each cell of a merged range gets its value. A title, alone in its row, is not spread across."""
    ahead = sorted(ranges, key=lambda merged: merged[1], reverse=True)
    spans: list[tuple[int, int, int, Any]] = []  # first column, last column, last row, value
    for line, cells in enumerate(rows, 1):
        alone = sum(cell is not None for cell in cells) == 1
        while ahead and ahead[-1][1] == line:
            left, _, right, bottom = ahead.pop()
            value = cells[left - 1] if left <= len(cells) else None
            is_title = alone and left == 1 and isinstance(value, str)
            if value is not None:
                spans.append((left, left if is_title else right, bottom, value))
        spans = [span for span in spans if span[2] >= line]
        for left, right, _, value in spans:
            cells += [None] * (right - len(cells))
            cells[left - 1 : right] = [value] * (right - left + 1)
        yield line, cells


def as_workbook(rows: list[Sequence[Any]]) -> bytes:
    book = load_openpyxl().Workbook()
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
