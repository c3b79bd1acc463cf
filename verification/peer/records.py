"""Reads PEER's own files, and builds each column through the public API."""

import csv
import io
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np

import opsconf
from opsconf.files.text import read_text

FAILURES = {1: "flexure", 2: "shear", 3: "flexure-shear"}


@dataclass(frozen=True)
class Record:
    number: int
    name: str
    failure: str
    member: opsconf.Member
    displacement: np.ndarray  # mm
    force: np.ndarray  # kN: the effective force, base moment over length

    @property
    def programme(self) -> str:
        """The first author's name stands for a test programme; Saatcioglu has several."""
        first = self.name.replace(",", " ").split()
        return " ".join(first[:3]) if first[0] == "Saatcioglu" else first[0]


class Row:
    """A table row. PEER repeats some headings, so a heading takes the count of its repeat."""

    def __init__(self, headings: list[str], cells: list[str]) -> None:
        self._headings, self._cells = [heading.strip().lower() for heading in headings], cells

    def text(self, heading: str, repeat: int = 0) -> str:
        columns = [index for index, name in enumerate(self._headings) if name == heading.lower()]
        if len(columns) <= repeat:
            raise opsconf.OpsconfError(
                f"no column {heading!r}; give PEER's tab-separated tables as downloaded"
            )
        return self._cells[columns[repeat]].strip()

    def __call__(self, heading: str, repeat: int = 0) -> float:
        return float(self.text(heading, repeat).replace(",", "") or 0)


def read_records(folder: Path) -> list[Record]:
    return [*_read(folder, "rectangular_properties.txt"), *_read(folder, "spiral_properties.txt")]


def _read(folder: Path, table: str) -> Iterator[Record]:
    lines = csv.reader(io.StringIO(read_text(folder / table), newline=None), delimiter="\t")
    headings, *rows = (cells for cells in lines if any(map(str.strip, cells)))
    for cells in rows:
        row, rectangular = Row(headings, cells), table.startswith("rect")
        number, member = int(row("No.")), _rectangular(row) if rectangular else _spiral(row)
        history = read_text(folder / "histories" / f"{number:03d}.txt").splitlines()[2:]
        displacement, force = np.array([line.split()[:2] for line in history if line.strip()], dtype=float).T
        geometry = (row("Ltop"), row("Lmeasured (mm)")) if rectangular else (0.0, row("Lmeasured"))
        force = _effective_force(int(row("P-D")), member, displacement, force, *geometry, row("Lbottom"))
        failure = FAILURES[int(row("Failure" if rectangular else "Failure Type"))]
        yield Record(number, row.text("Specimen Name"), failure, member, displacement, force)


def _effective_force(
    code: int,
    member: opsconf.Member,
    d: np.ndarray,
    F: np.ndarray,
    top: float,
    measured: float,
    bottom: float,
) -> np.ndarray:
    """Base moment over length, for each of PEER's four ways of applying the axial load."""
    P, L = member.axial, member.length
    if code == 1:
        return F
    if code == 4:
        return F + P * d / top + P * d / measured
    if code == 3:
        F = F - P * np.sin(np.arctan(d * (L + top) / (L * (L + bottom + top))))
    return F + P * d * (L + top) / (measured * L)


def _rectangular(row: Row) -> opsconf.Member:
    corner = row("Diameter Corner (mm)")
    section = opsconf.Section(
        name=row.text("Specimen Name"),
        shape=opsconf.Rectangle(
            width=row("B (mm)"), depth=row("H (mm)"), cover=row("Clear Cover Parallel to Load (mm)")
        ),
        concrete=opsconf.Concrete(fc=row("f'c (MPa)")),
        bars=[
            opsconf.Perimeter(
                along_width=2 + int(row("# Intermediate Bars")),
                along_depth=2 + int(row("# Intermediate Bars", 1)),
                diameter=row("Diameter Interm (mm)") or corner,
                corner_diameter=corner,
                fy=row("fyl corner (MPa)"),
                fu=row("fsu long corner (MPa)") or None,
            )
        ],
        ties=opsconf.Hoops(
            diameter=row("Region of close spacing bar dia (mm)"),
            spacing=row("Spacing (mm)"),
            legs_along_depth=row("Nperp"),
            legs_along_width=row("Npar"),
            fy=row("fyt (MPa)"),
        ),
    )
    return opsconf.Member(section=section, length=row("L (mm)"), axial=row("Axial Load (kN)"))


def _spiral(row: Row) -> opsconf.Member:
    size, spiral = row("Diameter"), row("Diameter, Spiral")
    cover = row("Cover to Ctr of Hoop Bar") - spiral / 2
    shape = {
        "C": opsconf.Circle(diameter=size, cover=cover),
        "O": opsconf.Octagon(diameter=size, cover=cover),
        "S": opsconf.Rectangle(width=size, depth=size, cover=cover),
    }[row.text("Cross Section")]
    bars = opsconf.Ring(
        count=int(row("# Longitudinal Bars")),
        diameter=row("Diameter Long Bars"),
        fy=row("fy Long Bars"),
        fu=row("fsu Long Bars") or None,
    )
    section = opsconf.Section(
        name=row.text("Specimen Name"),
        shape=shape,
        concrete=opsconf.Concrete(fc=row("f'c")),
        bars=[bars],
        ties=opsconf.Spiral(diameter=spiral, spacing=row("Hoop Spacing, sv"), fy=row("fy, Spiral")),
    )
    return opsconf.Member(section=section, length=row("Length"), axial=row("P"))
