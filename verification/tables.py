"""The tables of the docs, and the statistics in them."""

import re
from collections.abc import Iterable, Sequence
from pathlib import Path

import numpy as np

DOCS = Path(__file__).parents[1] / "docs"


def mean_and_cov(ratios: Iterable[float | None]) -> tuple[float, float]:
    values = np.array([ratio for ratio in ratios if ratio is not None])
    return float(values.mean()), float(values.std(ddof=1) / values.mean())


def statistic(ratios: Iterable[float | None]) -> str:
    return "{:.2f} / {:.3f}".format(*mean_and_cov(ratios))


def markdown(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join(f"| {' | '.join(map(str, line))} |" for line in lines)


def publish(page: str, tables: dict[str, str]) -> None:
    """Print each table, and put it between its pair of markers in a page of the docs."""
    text = (DOCS / page).read_text(encoding="utf-8")
    for name, table in tables.items():
        print(f"\n{name}\n{table}")
        marker = f"<!-- {name} -->"
        before, _, after = re.split(re.escape(marker), text)
        text = f"{before}{marker}\n\n{table}\n\n{marker}{after}"
    (DOCS / page).write_text(text, encoding="utf-8")
