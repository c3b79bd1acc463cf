"""Replays the columns on every core."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

import opsconf
from verification.peer import measures
from verification.peer.records import Record
from verification.processes import Constants, run_all

MEASURES = ("strength", "stiffness", "energy", "capacity")

# Mander in Concrete04, 1% hardening, Priestley's hinge and ultimate strain, and nothing else.
TEXTBOOK = {
    "section.concrete.law": "mander-1988",
    "section.bars.hardening": 0.01,
    "section.bars.fu": None,
    "section.limits": opsconf.Limits(core_strain="priestley", bar_buckling=False),
    **dict.fromkeys(("bar_slip", "shear_deformation", "regularise", "degradation"), False),
}


@dataclass(frozen=True)
class Replay:
    record: Record
    measured: dict[str, float | None]
    predicted: dict[str, float]  # a replay that stalls predicts no strength or energy
    failure_mode: str
    loops: tuple[np.ndarray, np.ndarray]

    def ratio(self, measure: str) -> float | None:
        test, model = self.measured[measure], self.predicted.get(measure)
        return test / model if test and model else None

    @property
    def finished(self) -> bool:
        return "energy" in self.predicted

    @property
    def loop_error(self) -> float:
        return measures.loop_error((self.record.displacement, self.record.force), self.loops)

    @property
    def falls(self) -> bool:
        return measures.capacity(*self.loops) is not None


def measure(displacement: np.ndarray, force: np.ndarray) -> dict[str, float | None]:
    return {
        "strength": measures.strength(force),
        "stiffness": measures.stiffness(displacement, force),
        "energy": measures.energy(displacement, force),
        "capacity": measures.capacity(displacement, force),
    }


def replay(record: Record, changes: Mapping[str, Any] | None = None, steps: int = 200) -> Replay:
    """A pushover, and the test's whole history. The measures leave P-delta out, and so does the pushover."""
    member = record.member.replace(changes).replace(p_delta=False)
    pushed = opsconf.pushover(member, steps=steps)
    cycled = opsconf.pushover(member, measures.turning_points(record.displacement), steps=steps)
    predicted = {
        "stiffness": measures.stiffness(pushed.displacement, pushed.shear),
        "capacity": pushed.ultimate.displacement,
    }
    loops = cycled.displacement, cycled.shear
    if cycled.completed:
        predicted |= {"strength": measures.strength(cycled.shear), "energy": measures.energy(*loops)}
    return Replay(record, measure(record.displacement, record.force), predicted, pushed.failure_mode, loops)


def replay_all(
    records: Sequence[Record],
    title: str,
    changes: Mapping[str, Any] | None = None,
    constants: Constants | None = None,
    steps: int = 200,
) -> list[Replay]:
    return run_all(partial(replay, changes=changes, steps=steps), records, title, constants)
