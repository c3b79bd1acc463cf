"""A building of 2 × 2 bays and three storeys with rigid floors, under an earthquake. Units are kN and m."""

import time
from collections.abc import Callable
from functools import partial
from itertools import product
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

import opsconf
from opsconf import ops
from verification.speed.patches import add_usual_member
from verification.tables import markdown

STOREY, BAY, STOREYS, PRESSURE = 3.5, 6.0, 3, 10.0
COLUMN = opsconf.Section(
    shape=opsconf.Rectangle(width=500, depth=500, cover=40),
    concrete=opsconf.Concrete(fc=30),
    bars=[opsconf.Perimeter(along_width=4, along_depth=4, diameter=25, fy=420)],
    ties=opsconf.Hoops(diameter=12, spacing=100, legs_along_depth=4, legs_along_width=4, fy=420),
)
BEAM = COLUMN.replace(
    shape=opsconf.Rectangle(width=350, depth=600, cover=40),
    bars=[
        opsconf.Row(count=5, diameter=22, from_top=61, fy=420),
        opsconf.Row(count=3, diameter=22, from_bottom=61, fy=420),
    ],
    ties=opsconf.Hoops(diameter=10, spacing=100, fy=420),
)
Adder = Callable[..., object]


class Shaken(NamedTuple):
    steps: int
    seconds: np.ndarray  # of CPU time, for each step
    period: float
    drift: float  # of the roof
    base_shear: float


def adder(element: str) -> Adder:
    """`element` is one of add_member's, "by hand", or "fine" for fiber members with a very fine mesh."""

    def add_finely(section: opsconf.Section, *arguments: Any, **options: Any) -> object:
        return adder("fiber")(section.replace({"mesh.accuracy": 0.0003}), *arguments, **options)

    own = {"by hand": add_usual_member, "fine": add_finely}
    return own.get(element) or partial(opsconf.add_member, units="kN-m", element=element)


def _joint(floor: int, x: int, y: int) -> int:
    return 10_000 * floor + 100 * x + y + 1


def _centre(floor: int) -> int:
    return 10_000 * floor + 9999


def _analysis(kind: str, *integrator: str | float) -> None:
    ops.wipeAnalysis()
    ops.constraints("Transformation")
    ops.numberer("RCM")
    ops.system("UmfPack")
    ops.test("NormDispIncr", 1e-6, 25)
    ops.algorithm("Newton")
    ops.integrator(*integrator)
    ops.analysis(kind)


def _add_floor(add: Adder, floor: int, bays: tuple[int, int]) -> None:
    lines = list(product(range(bays[0] + 1), range(bays[1] + 1)))
    length, width = BAY * bays[0], BAY * bays[1]
    mass = PRESSURE * length * width / 9.81
    ops.node(_centre(floor), length / 2, width / 2, STOREY * floor)
    ops.fix(_centre(floor), 0, 0, 1, 1, 1, 0)
    ops.mass(_centre(floor), mass, mass, 0.0, 0.0, 0.0, mass * (length**2 + width**2) / 12)
    ops.rigidDiaphragm(3, _centre(floor), *(_joint(floor, *line) for line in lines))
    for x, y in lines:
        here = _joint(floor, x, y)
        share_x, share_y = (1 if 0 < at < last else 0.5 for at, last in zip((x, y), bays, strict=True))
        axial = PRESSURE * BAY**2 * share_x * share_y * (STOREYS + 1 - floor)
        add(COLUMN, 3 * here, (_joint(floor - 1, x, y), here), axial=axial)
        for tag, line, share in (3 * here + 1, (x + 1, y), share_y), (3 * here + 2, (x, y + 1), share_x):
            if line in lines:
                add(BEAM, tag, (here, _joint(floor, *line)), rigid_floor=True)
                ops.eleLoad("-ele", tag, "-type", "-beamUniform", -PRESSURE * BAY / 2 * share, 0.0)


def build(add: Adder, bays: tuple[int, int] = (2, 2)) -> None:
    """Under its gravity load."""
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    for floor, x, y in product(range(STOREYS + 1), range(bays[0] + 1), range(bays[1] + 1)):
        ops.node(_joint(floor, x, y), BAY * x, BAY * y, STOREY * floor)
    ops.fixZ(0.0, 1, 1, 1, 1, 1, 1)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    for floor in range(1, STOREYS + 1):
        _add_floor(add, floor, bays)
    _analysis("Static", "LoadControl", 0.1)
    if ops.analyze(10) != 0:
        raise RuntimeError("the building does not carry its gravity load")
    ops.loadConst("-time", 0.0)


def shake(time_step: float, acceleration: np.ndarray) -> Shaken:
    """Along X, with 30% of the same along Y. Damping is 5% in the first and fourth modes."""
    first, _, _, fourth = np.sqrt(ops.eigen(4)).tolist()
    ops.rayleigh(0.1 * first * fourth / (first + fourth), 0.0, 0.0, 0.1 / (first + fourth))
    ops.timeSeries("Path", 2, "-dt", time_step, "-values", *acceleration.tolist(), "-factor", 9.81)
    for direction, share in (1, 1.0), (2, 0.3):
        ops.pattern("UniformExcitation", 1 + direction, direction, "-accel", 2, "-fact", share)
    _analysis("Transient", "Newmark", 0.5, 0.25)
    columns = [3 * (node + 10_000) for node in ops.getNodeTags() if node < 10_000]
    seconds, peaks = [], []
    for _ in acceleration:
        start = time.process_time()
        if not opsconf.step_time(time_step):
            break
        seconds.append(time.process_time() - start)
        peaks.append((ops.nodeDisp(_centre(STOREYS), 1), sum(ops.eleForce(tag, 1) for tag in columns)))
    roof, shear = np.abs(peaks).max(axis=0)
    return Shaken(len(peaks), np.array(seconds), 2 * np.pi / first, roof / (STOREYS * STOREY), shear)


def drift_tables(record: Path) -> dict[str, str]:
    """Fiber against lumped members, over the first 1,000 steps of a record."""
    (time_step, acceleration), rows = opsconf.load_ground_motion(record), []
    for element in ("fiber", "lumped"):
        runs = []
        for scale in (1, 2, 3):
            build(adder(element))
            runs.append(shake(time_step, scale * acceleration[:1000]))
        drifts = (f"{run.drift:.2%}" if run.steps == 1000 else f"stops at step {run.steps}" for run in runs)
        rows.append((f"`{element}`", f"{runs[0].period:.2f} s", *drifts))
    header = ("Members", "First period", "Peak roof drift", "At twice the record", "At three times")
    return {"drifts": markdown(header, rows)}
