"""A bridge pier in 3D, pushed at 30° to the bridge's axis and back. Units: kip and inch."""

import math
from collections.abc import Callable
from pathlib import Path

import opsconf
from opsconf import ops

PIER = opsconf.load_member(Path(__file__).with_name("pier.toml"))
HEIGHT, WEIGHT, SKEW = 26 * 12.0, 1200.0, math.radians(30)


def build(add: Callable[..., object] = opsconf.add_member) -> object:
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    ops.node(1, 0.0, 0.0, 0.0)
    ops.node(2, 0.0, 0.0, HEIGHT)
    ops.fix(1, 1, 1, 1, 1, 1, 1)
    pier = add(PIER, 1, (1, 2), units="kip-in")

    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    ops.load(2, 0.0, 0.0, -WEIGHT, 0.0, 0.0, 0.0)
    ops.constraints("Plain")
    ops.numberer("RCM")
    ops.system("BandGeneral")
    ops.test("NormDispIncr", 1e-6, 25)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 0.2)
    ops.analysis("Static")
    if ops.analyze(5) != 0:
        raise RuntimeError("the pier does not carry its gravity load")
    ops.loadConst("-time", 0.0)
    return pier


def cycle(drift: float = 0.04, steps: int = 100) -> list[float]:
    """The lateral load at each step, out to one side and then to the other."""
    ops.pattern("Plain", 2, 1)
    ops.load(2, 100 * math.cos(SKEW), 100 * math.sin(SKEW), 0.0, 0.0, 0.0, 0.0)
    step, loads = drift * HEIGHT * math.cos(SKEW) / steps, []
    for increment in [step] * steps + [-step] * 2 * steps:
        if not opsconf.step_displacement(2, 1, increment):
            break
        loads.append(100 * ops.getTime())
    return loads


if __name__ == "__main__":
    pier = build()
    loads = cycle()
    print(
        f"{len(loads)} steps; peak load {max(loads):.0f} kip; the pier has reached {pier.state().limit_state}"
    )
