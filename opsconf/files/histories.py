"""Files of numbers: displacement histories, measured curves and ground motions."""

import re
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from opsconf.detailing.concrete import MeasuredCurve
from opsconf.errors import OpsconfError, raise_faults, shown
from opsconf.files.tables import Heading, Table, is_number, read_table
from opsconf.files.text import PathLike, read_text
from opsconf.laws.curve import Array
from opsconf.units import Kind, to_number

_NAMES = {
    "displacement": r"(lateral |top |tip |target )?(displacements?|displ?|deflection|targets?)",
    "curvature": r"curvatures?|phi",
    "strain": r"(axial |compressive )?(strain|eps|epsilon)",
    "stress": r"(axial |compressive )?(stress|sigma)",
}


def _is_column(heading: Heading, column: str) -> bool:
    return bool(re.fullmatch(_NAMES[column], re.sub(r"[\s_-]+", " ", heading.name.lower()).strip("# ")))


def _read_columns(path: PathLike, columns: Mapping[str, Kind]) -> list[list[float]]:
    def score(header: list[Heading]) -> int:
        return all(any(_is_column(heading, column) for heading in header) for column in columns)

    table = read_table(path, score)
    rows, places = table.rows, _places(table, columns)
    values: list[list[float]] = [[] for _ in columns]
    faults = []
    for line, cells in rows:
        if len(cells) > (len(table.header) or len(columns)):
            problem = "more cells than columns; with decimal commas, separate the cells by semicolons"
            faults.append(table.fault(line, "row", cells, problem))
            continue
        for found, (column, kind), (at, unit) in zip(values, columns.items(), places, strict=True):
            cell = cells[at] if at < len(cells) else ""
            try:
                found.append(to_number(table.quantity(cell, unit), kind))
            except ValueError as problem:
                faults.append(
                    table.fault(line, column, cell, f"{problem}{f' (read as {unit})' * bool(unit)}")
                )
    raise_faults(faults)
    if not rows:
        raise OpsconfError(f"{path}: holds no numbers; list {' and '.join(columns)} under a header")
    return values


def _places(table: Table, columns: Mapping[str, Kind]) -> list[tuple[int, str]]:
    """The position and the unit of each column."""
    if not table.header:
        if table.rows and not all(map(is_number, table.rows[0][1])):
            wanted = ", ".join(columns)
            raise OpsconfError(
                f"{table.path}, line {table.rows[0][0]}: {shown(table.rows[0][1])}: head the columns {wanted}"
            )
        return [(at, "") for at in range(len(columns))]
    places = []
    for column in columns:
        found = [(at, heading.unit) for at, heading in enumerate(table.header) if _is_column(heading, column)]
        if len(found) > 1:
            raise OpsconfError(f"{table.path}: {len(found)} columns could be the {column}; keep one")
        places += found
    return places


def load_history(path: PathLike, column: str = "displacement") -> list[float]:
    """The targets in a table's `displacement` column, in mm, or its `curvature` column, in 1/m."""
    kinds: dict[str, Kind] = {"displacement": "length", "curvature": "curvature"}
    if column not in kinds:
        raise OpsconfError(f"column = {shown(column)}: choose from {', '.join(kinds)}")
    return _read_columns(path, {column: kinds[column]})[0]


def load_curve(path: PathLike) -> MeasuredCurve:
    strain, stress = _read_columns(path, {"strain": "ratio", "stress": "stress"})
    try:
        return MeasuredCurve(strain=tuple(strain), stress=tuple(stress), source=str(path))
    except OpsconfError as fault:
        raise OpsconfError(f"{path}:\n{fault}") from None


class GroundMotion(NamedTuple):
    time_step: float  # s
    acceleration: Array  # g


def load_ground_motion(path: PathLike) -> GroundMotion:
    """A record in PEER's AT2 format, old or new."""
    text, number = read_text(path), r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[ed][-+]?\d+)?"
    header = re.search(rf"(?im)^.*?npts\s*=\s*(\d+)[\s,]*dt\s*=\s*({number}).*$", text[:5000]) or re.search(
        rf"(?im)^\s*(\d+)\s+({number})\s+npts.*$", text[:5000]
    )
    if not header or not float(header[2]) > 0:
        raise OpsconfError(f"{path}: no line gives NPTS and a positive DT; give a PEER AT2 file")
    if re.search(r"(?im)^\s*(velocity|displacement)", text[: header.start()]):
        raise OpsconfError(f"{path}: not an acceleration record; give the AT2 file of the same record")
    body = text[header.end() :].lower()
    values = [float(value.replace("d", "e")) for value in re.findall(number, body)]
    if len(values) < int(header[1]) or len(values) > int(header[1]) + 10 or re.sub(number, "", body).strip():
        raise OpsconfError(
            f"{path}: NPTS = {header[1]}, but {len(values)} numbers follow, or other text; fetch it again"
        )
    return GroundMotion(float(header[2]), np.array(values[: int(header[1])]))
