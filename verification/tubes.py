"""Replays filled steel tubes: python -m verification.tubes TABLE [--json]

The table has the headings of Denavit, Zhou and Jenkins' collection of tests. Its stubs and beams are replayed
with every default. Longer columns, and tests with a tag, are left out.
"""

import argparse
import csv
import json
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

import opsconf
from opsconf.opensees.worker import own_this_process
from verification.tables import markdown, mean_and_cov

LONGEST_STUB = 4  # widths
HEADINGS = ("shape", "test", "depth_mm", "width_mm", "t_mm", "length_mm", "fy_MPa", "fc_MPa", "P_kN", "M_kNm")
Row = dict[str, str]


class Replay(NamedTuple):
    name: str
    group: str
    ratio: float | None  # measured over predicted
    fault: str = ""


def read_rows(path: Path) -> list[Row]:
    with path.open(encoding="utf-8-sig", newline="") as file:
        reader = csv.DictReader(file, restval="")
        if missing := [heading for heading in HEADINGS if heading not in (reader.fieldnames or ())]:
            raise opsconf.OpsconfError(f"{path}: no column {', '.join(missing)}; add it")
        return list(reader)


def _number(row: Row, heading: str) -> float:
    """Zero for an empty cell."""
    return float(row.get(heading, "").strip() or 0)


def kind_of(row: Row) -> str | None:
    """None for a test that a section alone cannot stand for."""
    if row.get("tags", "").strip():
        return None
    if row["test"] == "beam":
        return "beams"
    is_stub = 0 < _number(row, "length_mm") <= LONGEST_STUB * _number(row, "depth_mm")
    if not is_stub:
        return None
    return "eccentric stubs" if _eccentricity(row) else "stubs"


def _eccentricity(row: Row) -> float:
    return max(abs(_number(row, "e_top_mm")), abs(_number(row, "e_bottom_mm")))


def eccentric_load(section: opsconf.Section, eccentricity: float, length: float) -> float:
    """kN at which the section can just carry P·(e + δ), with δ that of a half sine wave."""
    low, high = 0.0, opsconf.axial_response(section).peak_load
    for _ in range(8):
        load = (low + high) / 2
        try:
            bent = opsconf.moment_curvature(section, load, steps=50)
            arm = eccentricity + bent.curvature / 1e3 * (length / np.pi) ** 2
            is_carried = (bent.moment >= load * arm / 1e3).any()
        except opsconf.OpsconfError:  # too near the squash load to bend at all
            is_carried = False
        low, high = (load, high) if is_carried else (low, load)
    return (low + high) / 2


def section_of(row: Row) -> opsconf.Section:
    # With its unit written out, the size of a very small tube is not taken for a slip.
    sizes = {"diameter": f"{row['depth_mm']} mm"}
    if row["shape"] != "circle":
        sizes = {side: f"{row[f'{side}_mm']} mm" for side in ("depth", "width")}
    tube = {"thickness": row["t_mm"], "fy": row["fy_MPa"], "fu": _number(row, "fu_MPa") or None}
    return opsconf.Section(shape={"type": row["shape"], **sizes}, concrete={"fc": row["fc_MPa"]}, tube=tube)


def replay(row: Row) -> Replay | None:
    name, group = row.get("id", ""), "unread"
    try:
        if (kind := kind_of(row)) is None:
            return None
        group = f"{'round' if row['shape'] == 'circle' else 'rectangular'} {kind}"
        if kind == "stubs":
            return Replay(name, group, float(row["P_kN"]) / opsconf.axial_response(section_of(row)).peak_load)
        if kind == "eccentric stubs":
            predicted = eccentric_load(section_of(row), _eccentricity(row), float(row["length_mm"]))
            return Replay(name, group, float(row["P_kN"]) / predicted)
        bent = opsconf.moment_curvature(section_of(row))
        if not bent.completed:
            return Replay(name, group, None, "the analysis stopped early")
        return Replay(name, group, float(row["M_kNm"]) / bent.peak_moment)
    except (opsconf.OpsconfError, ValueError) as fault:
        return Replay(name, group, None, str(fault))


def _statistics(replays: list[Replay]) -> dict[str, Any]:
    ratios = [each.ratio for each in replays if each.ratio is not None]
    if len(ratios) < 2:
        return {"mean": float(np.mean(ratios)) if ratios else None, "cov": None, "n": len(ratios)}
    mean, cov = mean_and_cov(ratios)
    return {"mean": mean, "cov": cov, "n": len(ratios)}


def summary(rows: list[Row]) -> dict[str, Any]:
    replays = [each for each in map(replay, rows) if each]
    groups = sorted({each.group for each in replays})
    return {
        "rows": len(replays),
        "left_out": len(rows) - len(replays),
        "finished": sum(each.ratio is not None for each in replays),
        "strength": _statistics(replays),
        "groups": {group: _statistics([each for each in replays if each.group == group]) for group in groups},
        "warnings": [f"{each.name}: {each.fault}" for each in replays if each.fault],
    }


def table(facts: dict[str, Any]) -> str:
    lines = [
        (name.capitalize(), figures["n"], f"{figures['mean']:.2f} / {figures['cov'] or 0:.3f}")
        for name, figures in {**facts["groups"], "all": facts["strength"]}.items()
        if figures["n"]
    ]
    return markdown(("Tests", "Count", "Measured over predicted: mean / CoV"), lines)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m verification.tubes", description=__doc__)
    parser.add_argument("table", type=Path)
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    arguments = parser.parse_args()
    try:
        rows = read_rows(arguments.table)
    except (opsconf.OpsconfError, OSError, UnicodeError, csv.Error) as fault:
        parser.error(str(fault))
    own_this_process()
    facts = summary(rows)
    print(json.dumps(facts) if arguments.json else "\n".join([table(facts), *facts["warnings"]]))


if __name__ == "__main__":
    main()
