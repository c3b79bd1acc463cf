"""A titled table, and its text and HTML. Whatever a user wrote stays text in both."""

import html
import shutil
import textwrap
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from opsconf.display.narrow import printable
from opsconf.errors import plain


@dataclass(frozen=True)
class Block:
    title: str
    rows: Sequence[Sequence[str]]
    header: Sequence[str] = ()


def as_text(blocks: Iterable[Block]) -> str:
    """Laid out here, since importing a table library takes longer than a moment-curvature analysis."""
    width = max(shutil.get_terminal_size((120, 24)).columns, 80)
    return "\n\n".join("\n".join(_lines(block, width)) for block in blocks if block.rows)


def _one_line(text: str) -> str:
    return " ".join(printable(plain(text)).split())


def _lines(block: Block, width: int) -> Iterator[str]:
    """Aligned columns, of which only the last wraps."""
    rows = [[_one_line(cell) for cell in row] for row in (block.header, *block.rows) if row]
    sizes = [max(map(len, column)) + 2 for column in zip(*rows, strict=True)][:-1]
    yield _one_line(block.title)
    for *cells, last in rows:
        start = "  " + "".join(map(str.ljust, cells, sizes))
        first, *more = textwrap.wrap(last, max(width - len(start), 30)) or [""]
        yield (start + first).rstrip()
        yield from (" " * len(start) + line for line in more)


def as_html(blocks: Iterable[Block]) -> str:
    def row(tag: str, cells: Sequence[str]) -> str:
        return (
            "<tr>"
            + "".join(f'<{tag} style="text-align:left">{html.escape(plain(c))}</{tag}>' for c in cells)
            + "</tr>"
        )

    return "\n".join(
        f'<table><caption style="text-align:left;font-weight:600">{html.escape(plain(block.title))}</caption>'
        + (f"<thead>{row('th', block.header)}</thead>" if block.header else "")
        + "".join(row("td", cells) for cells in block.rows)
        + "</table>"
        for block in blocks
        if block.rows
    )
