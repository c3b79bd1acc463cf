"""Pushes each specimen of a table of tests, and scores its strength and its drift capacity."""

import argparse
import csv
import io
import json
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

import opsconf
from opsconf.files.text import read_text
from verification.processes import Constants, run_all
from verification.tables import markdown, mean_and_cov


@dataclass(frozen=True)
class Row:
    cells: Mapping[str, str]

    def text(self, heading: str) -> str:
        if heading not in self.cells:
            raise opsconf.OpsconfError(f"no column {heading!r}; keep the headings of the published table")
        return (self.cells[heading] or "").strip()

    def numbers(self, heading: str) -> list[float]:
        """Of a cell that lists them between semicolons. An empty one is 0."""
        try:
            return [float(part.strip() or 0) for part in self.text(heading).split(";")]
        except ValueError:
            raise opsconf.OpsconfError(f"{heading} = {self.text(heading)!r}: give a number") from None

    def __call__(self, heading: str) -> float:
        return self.numbers(heading)[0]

    def quantity(self, heading: str, unit: str) -> str:
        """With its unit written out, so that an unusual value is taken as meant."""
        return f"{self(heading)} {unit}"


class Specimen(NamedTuple):
    """A member, with its measured peak load in kN and displacement capacity in mm (0 if not reported)."""

    member: opsconf.Member
    strength: float
    capacity: float


@dataclass(frozen=True)
class Pushed:
    """Measured over predicted. A row with no result has its reason in `fault`."""

    row: Row
    strength: float | None = None
    drift: float | None = None
    failure_mode: str = ""
    fault: str = ""


Reader = Callable[[Row], Specimen]
Groups = Mapping[str, Callable[[Pushed], bool]]


def read_rows(path: Path) -> list[Row]:
    return [Row(cells) for cells in csv.DictReader(io.StringIO(read_text(path), newline=None))]


def lateral_capacity(result: Any) -> float:
    """The ultimate point, or where the lateral load has fallen by a fifth if that comes first."""
    held = np.flatnonzero(result.shear >= 0.8 * result.shear.max())[-1]
    return float(min(result.displacement[held], result.ultimate.displacement))


def push(specimen: Reader, row: Row) -> Pushed:
    try:
        test = specimen(row)
        result = opsconf.pushover(test.member)
    except opsconf.OpsconfError as fault:
        return Pushed(row, fault=str(fault))
    if not result.completed or result.peak_shear <= 0:
        return Pushed(row, fault=result.warnings[-1])
    strength, drift = test.strength / result.peak_shear, test.capacity / lateral_capacity(result)
    return Pushed(row, strength or None, drift or None, result.failure_mode)


def push_all(specimen: Reader, rows: Sequence[Row], constants: Constants | None = None) -> list[Pushed]:
    return run_all(partial(push, specimen), rows, "pushing", constants)


def score(ratios: Iterable[float | None]) -> dict[str, Any]:
    known = [ratio for ratio in ratios if ratio is not None]
    mean, cov = mean_and_cov(known) if len(known) > 1 else (next(iter(known), None), None)
    return {"mean": mean, "cov": cov, "n": len(known)}


def scores(pushed: Sequence[Pushed]) -> dict[str, Any]:
    return {
        "rows": len(pushed),
        "finished": sum(not each.fault for each in pushed),
        "strength": score(each.strength for each in pushed),
        "drift": score(each.drift for each in pushed),
    }


def grouped_scores(pushed: Sequence[Pushed], groups: Groups) -> dict[str, dict[str, Any]]:
    return {name: scores(list(filter(belongs, pushed))) for name, belongs in groups.items()}


def table_of(groups: Mapping[str, Mapping[str, Any]]) -> str:
    def cell(found: Mapping[str, Any]) -> str:
        return "–" if found["cov"] is None else "{mean:.2f} / {cov:.3f} ({n})".format(**found)

    rows = [
        (name, f"{of['finished']} of {of['rows']}", cell(of["strength"]), cell(of["drift"]))
        for name, of in groups.items()
    ]
    return markdown(("Tests", "Finished", "Strength", "Drift capacity"), rows)


def main(description: str, specimen: Reader, groups: Groups) -> None:
    """The figures at the top of the JSON are those of the first group; the others stand under their names."""
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("table", type=Path)
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    arguments = parser.parse_args()
    try:
        pushed = push_all(specimen, read_rows(arguments.table))
        found = grouped_scores(pushed, groups)
    except opsconf.OpsconfError as fault:
        parser.error(str(fault))
    warnings = [f"{each.row.cells.get('id')}: {each.fault}" for each in pushed if each.fault]
    if arguments.json:
        counts = {key: scores(pushed)[key] for key in ("rows", "finished")}
        print(json.dumps({**next(iter(found.values())), **counts, **found, "warnings": warnings}))
    else:
        print(table_of(found), *warnings, sep="\n")
