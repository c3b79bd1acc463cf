"""The building's rows: against the model that users write, against a very fine mesh, and at ten times the size."""

import time
from pathlib import Path
from typing import NamedTuple

import numpy as np
import psutil
from loky import ProcessPoolExecutor

import opsconf
from verification.speed import building

SCALE, STEPS, TURNS = 1.5, 400, 5
LARGE = (6, 10)  # bays


class Sized(NamedTuple):
    members: int
    building: float  # seconds, with the calibration and the gravity load
    steps: np.ndarray
    memory: float  # MB that the model and its analysis add


def _best_step(runs: list[np.ndarray]) -> float:
    """Each step counts with its best time, which leaves out the machine's slow spells."""
    return float(np.min(runs, axis=0).mean())


def step_rows(record: Path) -> list[tuple[str, ...]]:
    time_step, acceleration = opsconf.load_ground_motion(record)
    runs: dict[str, list[building.Shaken]] = {"by hand": [], "fiber": [], "lumped": [], "fine": []}
    for element in [*["by hand", "fiber", "lumped"] * TURNS, "fine"]:
        building.build(building.adder(element))
        runs[element].append(building.shake(time_step, SCALE * acceleration[:STEPS]))
    best = {element: _best_step([run.seconds for run in found]) for element, found in runs.items()}
    names = ("By hand", '**`element="fiber"`**', '**`element="lumped"`**', "Fiber, with a very fine mesh")
    return [
        (
            name,
            f"{best[element] / best['by hand']:.2f} ({1e3 * best[element]:.1f} ms)",
            f"{run.period:.3f} s",
            f"{run.drift:.3%}",
            f"{run.base_shear:,.0f} kN",
        )
        for name, (element, (run, *_)) in zip(names, runs.items(), strict=True)
    ]


def _sized(bays: tuple[int, int], time_step: float, acceleration: np.ndarray) -> Sized:
    """In a new process, so that nothing is calibrated yet."""
    opsconf.moment_curvature(building.COLUMN)  # loads the libraries
    process, start = psutil.Process(), time.perf_counter()
    before = process.memory_info().rss
    building.build(building.adder("fiber"), bays)
    built, shaken = time.perf_counter() - start, building.shake(time_step, acceleration)
    memory = (process.memory_info().rss - before) / 1e6
    return Sized(len(opsconf.ops.getEleTags()), built, shaken.seconds, memory)


def size_rows(record: Path) -> list[tuple[str, ...]]:
    time_step, acceleration = opsconf.load_ground_motion(record)
    runs: dict[tuple[int, int], list[Sized]] = {(2, 2): [], LARGE: []}
    for bays in [*runs] * 3:
        with ProcessPoolExecutor(1) as pool:
            runs[bays].append(pool.submit(_sized, bays, time_step, SCALE * acceleration[:100]).result())
    steps = {bays: _best_step([run.steps for run in found]) for bays, found in runs.items()}
    small = runs[2, 2][0]
    return [
        (
            f"{found[0].members} ({found[0].members / small.members:.1f} times)",
            f"{steps[bays] / steps[2, 2]:.1f}",
            f"{found[0].memory / small.memory:.1f} ({found[0].memory:.0f} MB)",
            f"{min(run.building for run in found) / (steps[bays] * len(acceleration)):.1%}",
        )
        for bays, found in runs.items()
    ]
