"""Do the fitted constants carry over? Each test programme is predicted with constants fitted to the others.

Every column is replayed with each constant lower and higher. Its log ratios are then interpolated, by a
parabola in each constant, over a grid of all four; the effects of the constants are taken to add.
"""

import importlib
import itertools
from collections.abc import Sequence

import numpy as np

from verification.peer.records import Record
from verification.peer.replay import MEASURES, replay_all
from verification.tables import markdown, statistic

_HINGE, _STEEL = "opsconf.members.hinge_materials", "opsconf.laws.steel"
CONSTANTS = (
    (_HINGE, "COVER_CRUSHING"),
    (_HINGE, "CORE_CRUSHING"),
    (_HINGE, "FATIGUE_RANGE"),
    (_STEEL, "TYPICAL_HARDENING"),
)
SPAN = 1.5  # each constant is tried from its value over this to its value times this
WEIGHTS = np.array([0.095, 0.22, 0.38, 0.40]) ** -2  # so that each measure's usual scatter counts alike


def _log_ratios(records: Sequence[Record], constants: dict[tuple[str, str], float]) -> np.ndarray:
    title = ", ".join(f"{name} {value:.3g}" for (_, name), value in constants.items()) or "defaults"
    replays = replay_all(records, title, constants=constants)
    return np.log([[replay.ratio(measure) or np.nan for measure in MEASURES] for replay in replays])


def tables(records: Sequence[Record]) -> dict[str, str]:
    values = np.array([getattr(importlib.import_module(module), name) for module, name in CONSTANTS])
    base = _log_ratios(records, {})
    low, high = (
        np.nan_to_num(
            [_log_ratios(records, {key: v * factor}) - base for key, v in zip(CONSTANTS, values, strict=True)]
        )
        for factor in (1 / SPAN, SPAN)
    )
    grid = np.array(list(itertools.product(np.linspace(-1, 1, 9), repeat=len(CONSTANTS))))
    surface = base + np.tensordot(grid, (high - low) / 2, 1) + np.tensordot(grid**2, (high + low) / 2, 1)
    cost = np.nan_to_num(surface**2) @ WEIGHTS  # by grid point and column

    programmes = np.array([record.programme for record in records])
    held_out, chosen = np.empty_like(base), []
    for programme in dict.fromkeys(programmes):
        left_out = programmes == programme
        best = cost[:, ~left_out].sum(axis=1).argmin()
        held_out[left_out] = surface[best][left_out]
        chosen.append(values * SPAN ** grid[best])

    def scores(logs: np.ndarray) -> list[str]:
        return [statistic(np.exp(column[~np.isnan(column)])) for column in logs.T]

    overall = values * SPAN ** grid[cost.sum(axis=1).argmin()]
    constants = [
        (f"`{name}`", f"{value:g}", f"{best:.3g}", f"{min(folds):.3g} to {max(folds):.3g}")
        for (_, name), value, best, folds in zip(
            CONSTANTS, values, overall, np.transpose(chosen), strict=True
        )
    ]
    rows = [
        ("As shipped", *scores(base)),
        (f"Each of {len(chosen)} programmes left out in turn", *scores(held_out)),
    ]
    return {
        "peer-constants": markdown(
            ("Constant", "Shipped", "Best on all 154", "With one programme left out"), constants
        ),
        "peer-held-out": markdown(("Constants", *map(str.capitalize, MEASURES)), rows),
    }
