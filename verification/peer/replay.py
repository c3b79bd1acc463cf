"""Replays the columns on every core."""

import importlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from loky import ProcessPoolExecutor
from rich.console import Console
from rich.progress import track

import opsconf
from opsconf.opensees.worker import own_this_process
from verification.peer import measures
from verification.peer.records import Record

MEASURES = ("strength", "stiffness", "energy", "capacity")

# Mander in Concrete04, 1% hardening, Priestley's hinge and ultimate strain, and nothing else.
TEXTBOOK = {
    "section.concrete.law": "mander-1988",
    "section.bars.hardening": 0.01,
    "section.bars.fu": None,
    "section.limits": opsconf.Limits(core_strain="priestley", bar_buckling=False),
    **dict.fromkeys(("bar_slip", "shear_deformation", "regularise", "bar_fatigue"), False),
}


@dataclass(frozen=True)
class Replay:
    record: Record
    measured: dict[str, float | None]
    predicted: dict[str, float]  # a replay that stalls predicts no strength or energy
    shear_warned: bool
    loops: tuple[np.ndarray, np.ndarray] | None

    def ratio(self, measure: str) -> float | None:
        test, model = self.measured[measure], self.predicted.get(measure)
        return test / model if test and model else None

    @property
    def finished(self) -> bool:
        return "energy" in self.predicted


def measure(displacement: np.ndarray, force: np.ndarray) -> dict[str, float | None]:
    return {
        "strength": measures.strength(force),
        "stiffness": measures.stiffness(displacement, force),
        "energy": measures.energy(displacement, force),
        "capacity": measures.capacity(displacement, force),
    }


def replay(record: Record, changes: Mapping[str, Any] | None = None) -> Replay:
    """A pushover, and for a flexural test its whole history too."""
    member = record.member.replace(changes)

    def effective(result: Any) -> tuple[np.ndarray, np.ndarray]:
        return result.displacement, 1e3 * result.base_moment / member.length

    pushed, loops = opsconf.pushover(member), None
    predicted = {
        "stiffness": measures.stiffness(*effective(pushed)),
        "capacity": pushed.ultimate.displacement,
    }
    if record.failure == "flexure":
        cycled = opsconf.pushover(member, measures.turning_points(record.displacement))
        loops = effective(cycled)
        if cycled.completed:
            predicted |= {"strength": measures.strength(loops[1]), "energy": measures.energy(*loops)}
    return Replay(
        record, measure(record.displacement, record.force), predicted, pushed.shear_may_govern, loops
    )


def _start(constants: Mapping[tuple[str, str], float]) -> None:

    own_this_process()
    for (module, name), value in constants.items():
        setattr(importlib.import_module(module), name, value)


def replay_all(
    records: Sequence[Record],
    title: str,
    changes: Mapping[str, Any] | None = None,
    constants: Mapping[tuple[str, str], float] | None = None,
) -> list[Replay]:
    """`constants` replaces fitted constants, by module and name, in these workers alone."""
    with ProcessPoolExecutor(initializer=_start, initargs=(constants or {},)) as pool:
        results = pool.map(replay, records, [changes] * len(records))
        return list(track(results, title, len(records), console=Console(stderr=True)))
