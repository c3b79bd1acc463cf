"""A titled table, and its text and HTML. Whatever a user wrote stays text in both."""

import html
import io
import shutil
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from opsconf.errors import plain


@dataclass(frozen=True)
class Block:
    title: str
    rows: Sequence[Sequence[str]]
    header: Sequence[str] = ()


def as_text(blocks: Iterable[Block]) -> str:
    from rich import box
    from rich.console import Console
    from rich.table import Column, Table
    from rich.text import Text

    width = max(shutil.get_terminal_size((120, 24)).columns, 100)
    parts = []
    for block in (block for block in blocks if block.rows):
        console = Console(file=(page := io.StringIO()), width=width, force_jupyter=False, color_system=None)
        columns = (Column(Text(name), overflow="fold") for name in block.header or [""] * len(block.rows[0]))
        table = Table(
            *columns,
            box=box.SIMPLE_HEAD if block.header else None,
            show_header=bool(block.header),
            show_edge=False,
        )
        for row in block.rows:
            table.add_row(*(Text(plain(cell)) for cell in row))
        console.print(table)
        parts.append("\n".join([plain(block.title), *map(str.rstrip, page.getvalue().splitlines())]))
    return "\n\n".join(parts)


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
