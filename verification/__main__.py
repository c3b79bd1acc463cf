"""Rebuilds the tables and figures of the docs: python -m verification --data FOLDER"""

import argparse
import sys
from pathlib import Path

import opsconf
from verification import concentric, hollow_columns, illustrations, mesh_study, t_beams, triaxial, tubes
from verification.peer import cross_validation, results
from verification.peer.records import read_records
from verification.tables import DOCS, publish

PARTS = ("manual", "papers", "mesh", "tubes", "peer", "cross-validation")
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
    elif peer := folder("peer"):
        records = read_records(peer)
        if part == "peer":
            publish("verification.md", results.tables_and_figures(records, FIGURES))
        else:
            publish(
                "verification.md", cross_validation.tables([r for r in records if r.failure == "flexure"])
            )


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
