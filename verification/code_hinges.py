"""Scores each code's displacement capacity on the PEER columns."""

from collections.abc import Iterable, Sequence

import numpy as np

import opsconf
from opsconf.codes import ec8
from opsconf.codes.hinge_inputs import hinge_inputs
from verification.peer import measures
from verification.peer.records import FAILURES, Record
from verification.processes import run_all
from verification.tables import markdown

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
    return f"{np.median(values):.2f} / {np.log(values).std():.2f}; {np.mean(values < 1):.0%} of {len(values)}"


def tables(records: Sequence[Record]) -> dict[str, str]:
    """Measured over predicted, on the tests that lost 20% of their strength."""
    tests = [(r, measured) for r in records if (measured := measures.capacity(r.displacement, r.force))]
    predictions = run_all(capacities, [record.member for record, _ in tests], "code hinges")

    def ratios(model: str, failure: str) -> list[float]:
        return [
            measured / predicted[model]
            for (record, measured), predicted in zip(tests, predictions, strict=True)
            if record.failure == failure and model in predicted
        ]

    rows = [
        (title, *(_score(ratios(model, failure)) for failure in FAILURES.values()))
        for model, title in MODELS.items()
    ]
    return {"code-hinges": markdown(("Capacity", *map(str.capitalize, FAILURES.values())), rows)}
