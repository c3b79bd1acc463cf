"""Do the fitted constants carry over? Each test programme is predicted with constants fitted to the others.

Every test is run again with each constant changed by a fifth. Its log ratios are taken to be linear in the
logs of the constants, which are refitted by least squares within that fifth either way.
"""

import importlib
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from scipy.optimize import lsq_linear

from verification import walls
from verification.peer.records import Record
from verification.peer.replay import MEASURES, Replay, replay_all
from verification.processes import Constants
from verification.pushed_tables import Row, push_all
from verification.tables import markdown, statistic

SPAN = 1.2
_STEPS = 60


class Constant(NamedTuple):
    module: str
    name: str
    meaning: str
    acts_on: Callable[[Replay], bool] = lambda replay: True  # the others need not be run again

    @property
    def key(self) -> tuple[str, str]:
        return f"opsconf.{self.module}", self.name

    @property
    def value(self) -> float:
        return float(getattr(importlib.import_module(self.key[0]), self.name))


def _in_shear(replay: Replay) -> bool:
    return replay.failure_mode == "shear"


def _yields(replay: Replay) -> bool:
    return replay.failure_mode != "shear"


def _has_a_spiral(replay: Replay) -> bool:
    return bool(replay.record.member.section.confinement.circular)


OF_COLUMNS = (
    Constant("laws.steel", "TYPICAL_HARDENING", "fu − fy where fu is not given, MPa"),
    Constant("members.crushing", "COVER_ENERGY", "energy that crushes the cover, N/mm", _yields),
    Constant("members.crushing", "CORE_CRUSHING", "length of core that crushes, in widths", _yields),
    Constant("members.crushing", "DEBRIS_FOCUS", "how early a crack bears again", _yields),
    Constant("members.buckling", "SPIRAL_RESTRAINT", "ke of spirals", _has_a_spiral),
    Constant("members.buckling", "USUAL_CORE_SHARE", "core over gross area, for the buckling drift", _yields),
    Constant("members.softening", "FALL", "drift over which a bar's tension is lost", _yields),
    Constant("members.softening", "SLOWER_IN_COMPRESSION", "the same in compression, times that", _yields),
    Constant("members.failing_bars", "CYCLIC_STRAIN", "cyclic hardening", _yields),
    Constant("members.failing_bars", "FULLNESS", "fullness of a bar's loops", _yields),
    Constant("members.failing_bars", "FULLER_BY_AXIAL", "its rise with P/(fc·Ag)", _yields),
    Constant("members.failing_bars", "THINNER_BY_SHEAR", "its fall with v/√fc", _yields),
    Constant(
        "members.shear_drift", "SHEAR_DRIFT", "drift at shear failure", lambda r: "shear" in r.failure_mode
    ),
    Constant("members.shear_spring", "FALL", "drift over which shear strength is lost", _in_shear),
    Constant("members.shear_spring", "RECOVERY", "slide that a crack gives back", _in_shear),
    Constant("members.shear_spring", "PINCH_X", "pinching, in slide", _in_shear),
    Constant("members.shear_spring", "PINCH_Y", "pinching, in force", _in_shear),
)
OF_WALLS = (
    Constant("members.walls", "WALL_DRIFT", "drift at which a wall's end fails"),
    Constant("members.walls", "WALL_POWER", "its fall with λ"),
)


def held_out(
    logs: np.ndarray, slopes: np.ndarray, programmes: Sequence[str], scatter: Sequence[float]
) -> tuple[np.ndarray, np.ndarray]:
    """The log ratios by test and measure, and the constants' factors for each programme left out.

    `slopes` is by constant, test and measure. Each measure is weighted by its usual `scatter`.
    """
    slopes, predicted, factors = np.nan_to_num(slopes), np.empty_like(logs), []
    for programme in dict.fromkeys(programmes):
        left_out = np.array(programmes) == programme
        used = ~left_out[:, None] & ~np.isnan(logs)
        shift = lsq_linear((slopes / scatter)[:, used].T, -(logs / scatter)[used], bounds=(-1, 1)).x
        predicted[left_out] = (logs + np.tensordot(shift, slopes, 1))[left_out]
        factors.append(SPAN**shift)
    return predicted, np.array(factors)


def _scores(logs: np.ndarray) -> list[str]:
    return [statistic(np.exp(column[~np.isnan(column)])) for column in logs.T]


def _declared(constants: Sequence[Constant], factors: np.ndarray, data: str) -> list[tuple[str, ...]]:
    return [
        (each.meaning, f"{each.value:g}", data, f"{each.value * min(own):.3g} to {each.value * max(own):.3g}")
        for each, own in zip(constants, factors.T, strict=True)
    ]


def _columns(records: Sequence[Record]) -> tuple[list[tuple[str, ...]], list[tuple[str, ...]]]:
    def log_ratios(replays: Sequence[Replay]) -> np.ndarray:
        return np.log([[replay.ratio(measure) or np.nan for measure in MEASURES] for replay in replays])

    shipped = replay_all(records, "as shipped", steps=_STEPS)
    logs = log_ratios(shipped)
    slopes = np.zeros((len(OF_COLUMNS), *logs.shape))
    for slope, constant in zip(slopes, OF_COLUMNS, strict=True):
        chosen = [index for index, replay in enumerate(shipped) if constant.acts_on(replay)]
        changed = {constant.key: constant.value * SPAN}
        again = replay_all([records[index] for index in chosen], constant.name, None, changed, _STEPS)
        slope[chosen] = log_ratios(again) - logs[chosen]
    predicted, factors = held_out(
        logs, slopes, [record.programme for record in records], (0.1, 0.25, 0.3, 0.35)
    )
    flexural, rows = np.array([record.failure == "flexure" for record in records]), []
    for name, group in (("Flexure", flexural), ("Shear and flexure-shear", ~flexural)):
        rows += [(name, "as shipped", *_scores(logs[group])), ("", "held out", *_scores(predicted[group]))]
    return _declared(OF_COLUMNS, factors, "PEER"), rows


def _walls(table: Sequence[Row]) -> tuple[list[tuple[str, ...]], list[tuple[str, ...]]]:
    slender = list(filter(walls.is_slender, table))

    def log_ratios(constants: Constants) -> np.ndarray:
        pushed = push_all(walls.specimen, slender, constants)
        return np.log([[each.strength or np.nan, each.drift or np.nan] for each in pushed])

    logs = log_ratios({})
    slopes = np.array([log_ratios({each.key: each.value * SPAN}) - logs for each in OF_WALLS])
    predicted, factors = held_out(logs, slopes, [row.text("programme") for row in slender], (0.1, 0.35))
    rows = [
        (name, kind, strength, "", "", capacity)
        for name, kind, found in (("Slender walls", "as shipped", logs), ("", "held out", predicted))
        for strength, capacity in [_scores(found)]
    ]
    return _declared(OF_WALLS, factors, "walls"), rows


def tables(records: Sequence[Record], wall_table: Sequence[Row]) -> dict[str, str]:
    (of_columns, column_rows), (of_walls, wall_rows) = _columns(records), _walls(wall_table)
    return {
        "constants": markdown(("Constant", "Shipped", "Fitted on", "Refitted"), of_columns + of_walls),
        "held-out": markdown(("Tests", "Constants", *map(str.capitalize, MEASURES)), column_rows + wall_rows),
    }
