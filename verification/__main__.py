"""Rebuilds the tables and figures of the docs: python -m verification --data FOLDER"""

import argparse
import sys
from pathlib import Path

import opsconf
from verification import (
    code_hinges,
    columns,
    concentric,
    cross_validation,
    hollow_columns,
    illustrations,
    mesh_study,
    t_beams,
    triaxial,
    tubes,
    two_storey_frame,
    walls,
)
from verification.peer import results
from verification.peer.records import read_records
from verification.pushed_tables import grouped_scores, push_all, read_rows, table_of
from verification.speed import building
from verification.tables import DOCS, publish

PARTS = (
    "manual",
    "papers",
    "mesh",
    "tubes",
    "frame",
    "building",
    "pushovers",
    "peer",
    "codes",
    "cross-validation",
)
COLUMNS, WALLS = "aci369_columns.csv", "aci445b_walls.csv"
FIGURES = DOCS / "figures"


def rebuild(part: str, data: Path | None) -> None:
    def folder(name: str) -> Path | None:
        if data and (data / name).is_dir():
            return data / name
        print(f"Left as it is: whatever needs {name}/, which --data does not hold.", file=sys.stderr)
        return None

    if part == "manual":
        illustrations.rebuild()
    elif part == "papers":
        for module in (concentric, hollow_columns, t_beams, triaxial):
            publish("verification-sections.md", module.tables())
        if cylinders := folder("triaxial"):
            triaxial.draw(cylinders, FIGURES / "triaxial.png")
    elif part == "mesh":
        publish("verification-sections.md", mesh_study.tables())
    elif part == "tubes":
        if tables := folder("tables"):
            replayed = tubes.summary(tubes.read_rows(tables / "cft_tubes.csv"))
            publish("verification-sections.md", {"tubes": tubes.table(replayed)})
    elif part == "frame":
        publish("verification.md", two_storey_frame.tables())
    elif part == "building":
        if motions := folder("ground-motion"):
            publish("frames.md", building.drift_tables(motions / "IELC180.AT2"))
    elif part == "pushovers":
        if tables := folder("tables"):
            for name, module, file in (("columns", columns, COLUMNS), ("walls", walls, WALLS)):
                pushed = push_all(module.specimen, read_rows(tables / file))
                publish("verification.md", {name: table_of(grouped_scores(pushed, module.GROUPS))})
    elif peer := folder("peer"):
        records = read_records(peer)
        if part == "peer":
            publish("verification.md", results.tables_and_figures(records, FIGURES))
        elif part == "codes":
            publish("verification.md", code_hinges.tables(records))
        elif tables := folder("tables"):
            publish("verification.md", cross_validation.tables(records, read_rows(tables / WALLS)))


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m verification", description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"any of {', '.join(PARTS)}; by default all")
    parser.add_argument(
        "--data", type=Path, help="a folder with peer/ (PEER's own files), tables/ and triaxial/"
    )
    arguments = parser.parse_args()
    if unknown := set(arguments.parts) - set(PARTS):
        parser.error(f"no such part: {', '.join(unknown)}; choose from {', '.join(PARTS)}")
    try:
        for part in arguments.parts or PARTS:
            rebuild(part, arguments.data)
    except opsconf.OpsconfError as fault:
        parser.error(str(fault))


if __name__ == "__main__":
    main()
