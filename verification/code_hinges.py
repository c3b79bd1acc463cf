"""Scores each code's displacement capacity on the PEER columns: python -m verification.code_hinges FOLDER"""

import argparse
from collections.abc import Iterable, Sequence
from pathlib import Path

import numpy as np
from loky import ProcessPoolExecutor
from rich.console import Console
from rich.progress import track

import opsconf
from opsconf.codes import ec8
from opsconf.codes.hinge_inputs import hinge_inputs
from opsconf.opensees.worker import own_this_process
from verification.peer import measures
from verification.peer.records import Record, read_records
from verification.tables import markdown, mean_and_cov

FAILURES = ("flexure", "flexure-shear", "shear")
MODELS = {
    "ours": "**Our pushover**, ultimate point",
    "asce41": "ASCE 41-17, θy + a",
    "ec8-flexure": "EN 1998-3, mean θum",
    "ec8-mean": "The same, or its shear failure if sooner",
    "ec8": "The same, for a primary member",
    "tbdy": "TBDY 2018, θy + GÖ",
    "caltrans": "Caltrans SDC, Δc",
    "haselton": "Haselton, 20% loss, cyclic",
}


def capacities(member: opsconf.Member) -> dict[str, float]:
    """In mm, for each model that applies. The tests' strengths are measured, so none is raised."""
    result = opsconf.hinge(member)
    found = {code: getattr(result, code) for code in ("asce41", "ec8", "tbdy", "caltrans", "haselton")}
    if result.ec8:
        found["ec8-mean"] = ec8.evaluate(hinge_inputs(member, 0.0, member.axial, result.kind), secondary=True)
    predicted = {name: hinge.capacity * member.length for name, hinge in found.items() if hinge}
    if result.ec8:
        predicted["ec8-flexure"] = result.ec8["theta_um_mean"] * member.length
    return predicted | {"ours": result.pushover.ultimate.displacement}


def _score(ratios: Iterable[float]) -> str:
    values = np.array(list(ratios))
    if len(values) < 2:
        return "–"
    mean, cov = mean_and_cov(values)
    short = f"{np.mean(values < 1):.0%} of {len(values)} short"
    return f"{mean:.2f} / {cov:.2f}; median {np.median(values):.2f}; {short}"


def tables(records: Sequence[Record]) -> dict[str, str]:
    """Measured over predicted, on the tests that lost 20% of their strength. "Short" ones are below 1."""
    tests = [(r, measured) for r in records if (measured := measures.capacity(r.displacement, r.force))]
    with ProcessPoolExecutor(initializer=own_this_process) as pool:
        running = pool.map(capacities, [record.member for record, _ in tests])
        predictions = list(track(running, "code hinges", len(tests), console=Console(stderr=True)))

    def ratios(model: str, failure: str) -> list[float]:
        return [
            measured / predicted[model]
            for (record, measured), predicted in zip(tests, predictions, strict=True)
            if record.failure == failure and model in predicted
        ]

    rows = [
        (title, *(_score(ratios(model, failure)) for failure in FAILURES)) for model, title in MODELS.items()
    ]
    return {"code-hinges": markdown(("Capacity", *map(str.capitalize, FAILURES)), rows)}


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m verification.code_hinges", description=__doc__)
    parser.add_argument("folder", type=Path, help="PEER's own files")
    try:
        print(*tables(read_records(parser.parse_args().folder)).values())
    except opsconf.OpsconfError as fault:
        parser.error(str(fault))


if __name__ == "__main__":
    main()
