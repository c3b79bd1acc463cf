"""A titled table, and its text and HTML. Whatever a user wrote stays text in both."""

import html
import re
import shutil
import textwrap
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import zip_longest

from opsconf.display.narrow import printable
from opsconf.errors import plain

_NUMBER = re.compile(r"([-+]?\d[\d,]*)((?:\.\d+)?(?:e[-+]\d+)?%?)")  # before the decimal point, and from it
_NO_VALUE = ("", "–", "-")
_GAP = "  "
_NARROWEST = 30
_SHORT_CELL = 22
_LONGEST_WORD = 26  # a longer one, such as a path, may be broken


@dataclass(frozen=True)
class Block:
    title: str
    rows: Sequence[Sequence[str]]
    header: Sequence[str] = ()


def in_words(text: str) -> str:
    """ "bars[2]" is a key of a file. On a page or a plot it reads "bars 2"."""
    return re.sub(r"\b(bars|ties|overlay)s?\[(\d+)\]", r"\1 \2", text)


def _is_numeric(column: Sequence[str]) -> bool:
    values = [cell for cell in column if cell not in _NO_VALUE]
    return bool(values) and all(map(_NUMBER.fullmatch, values))


def _on_the_point(column: Sequence[str], digit: str = " ", point: str = " ") -> list[str]:
    """Padded on the right, so that the decimal points line up once the cells are set flush right."""
    tails = [found[2] if (found := _NUMBER.fullmatch(cell)) else "" for cell in column]
    blank = "".join(point if character == "." else digit for character in max(tails, key=len))
    return [cell + blank[len(tail) :] for cell, tail in zip(column, tails, strict=True)]


def as_text(blocks: Iterable[Block]) -> str:
    """Laid out here, since importing a table library takes longer than a moment-curvature analysis."""
    width = max(shutil.get_terminal_size((120, 24)).columns, _NARROWEST)
    return "\n\n".join("\n".join(_lines(block, width)) for block in blocks if block.rows)


def _one_line(text: str) -> str:
    return " ".join(printable(plain(text)).split())


def _wrapped(text: str, width: int, indent: str = "") -> list[str]:
    return textwrap.wrap(text, max(width, 1), subsequent_indent=indent, break_on_hyphens=False)


def _lines(block: Block, width: int) -> Iterator[str]:
    """Aligned columns. The widest wrap until the table fits; if it cannot, each row becomes a list."""
    yield from _wrapped(_one_line(block.title), width)
    rows = [[_one_line(cell) for cell in row] for row in block.rows]
    header = [_one_line(cell) for cell in block.header] or [""] * len(rows[0])
    columns = [list(column) for column in zip(*rows, strict=True)]
    numeric = [_is_numeric(column) for column in columns]
    columns = [_on_the_point(cells) if flag else cells for cells, flag in zip(columns, numeric, strict=True)]
    for gap in (_GAP, " ") if all(numeric[1:]) else (_GAP,):  # numbers are still told apart by one space
        if sizes := _sizes(header, columns, numeric, width - len(gap) * len(columns)):
            break
    else:
        yield from _as_lists(header, rows, width)
        return
    for row in (header, *zip(*columns, strict=True)):
        cells = [[c] if len(c) <= size else _wrapped(c, size) for c, size in zip(row, sizes, strict=True)]
        for line in zip_longest(*cells, fillvalue=""):
            parts = zip(line, sizes, numeric, strict=True)
            if text := "".join(gap + (c.rjust(n) if right else c.ljust(n)) for c, n, right in parts).rstrip():
                yield text


def _sizes(header: list[str], columns: list[list[str]], numeric: list[bool], room: int) -> list[int] | None:
    sizes, least = [], []
    for heading, cells, unbroken in zip(header, columns, numeric, strict=True):
        words = [*heading.split(), *(cells if unbroken else " ".join(cells).split())]
        sizes.append(max(map(len, [heading, *cells])))
        least.append(min(max(map(len, words), default=0), _LONGEST_WORD))
    if sum(least) > room:
        return None
    of_cells = [max(smallest, *map(len, cells)) for smallest, cells in zip(least, columns, strict=True)]
    for floors in (of_cells, least):  # headings wrap first
        while sum(sizes) > room and sizes != floors:
            spare = [size - floor for size, floor in zip(sizes, floors, strict=True)]
            sizes[spare.index(max(spare))] -= 1
    return sizes


def _as_lists(header: list[str], rows: list[list[str]], width: int) -> Iterator[str]:
    for row in rows:
        facts = [f"{name}: {cell}" if name else cell for name, cell in zip(header, row, strict=True) if cell]
        for index, fact in enumerate(facts):
            yield from _wrapped(_GAP * (2 if index else 1) + fact, width, 3 * _GAP)


def as_html(blocks: Iterable[Block]) -> str:
    return "\n".join(_table(block) for block in blocks if block.rows)


def _cell_style(tag: str, cell: str, numeric: bool) -> str:
    """A short cell stays on one line, or a number would part from its unit."""
    whole = tag == "td" and (numeric or len(cell) <= _SHORT_CELL)
    return f"text-align:{'right' if numeric else 'left'}{';white-space:nowrap' if whole else ''}"


def _table(block: Block) -> str:
    columns = list(zip(*block.rows, strict=True))
    numeric = [_is_numeric(column) for column in columns]
    padded = [
        _on_the_point(cells, "\N{FIGURE SPACE}", "\N{PUNCTUATION SPACE}") if flag else cells
        for cells, flag in zip(([plain(cell) for cell in column] for column in columns), numeric, strict=True)
    ]

    def row(tag: str, cells: Iterable[str]) -> str:
        marked = (
            f'<{tag} style="{_cell_style(tag, cell, flag)}">{html.escape(cell)}</{tag}>'
            for cell, flag in zip(cells, numeric, strict=True)
        )
        return f"<tr>{''.join(marked)}</tr>"

    return (
        f'<table><caption style="text-align:left;font-weight:600">{html.escape(plain(block.title))}</caption>'
        + (f"<thead>{row('th', map(plain, block.header))}</thead>" if block.header else "")
        + "".join(row("td", cells) for cells in zip(*padded, strict=True))
        + "</table>"
    )
