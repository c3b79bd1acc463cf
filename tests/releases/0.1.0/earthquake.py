"""The frame of frame.py under a ground motion: python earthquake.py [RECORD.AT2] [SCALE]"""

import sys

import frame
import numpy as np

import opsconf
from opsconf import ops


def pulse(peak: float = 0.3, period: float = 1.2, time_step: float = 0.01) -> tuple[float, np.ndarray]:
    """A Ricker wavelet, in g, and then free vibration."""
    phase = (np.pi * (np.arange(0, 8, time_step) - 2) / period) ** 2
    return time_step, peak * (1 - 2 * phase) * np.exp(-phase)


def shake(time_step: float, acceleration: np.ndarray) -> list[float]:
    """The roof's displacement at each step. Damping is 5% in the first and third modes."""
    ops.wipeAnalysis()
    first, _, third = np.sqrt(ops.eigen(3)).tolist()
    ops.rayleigh(0.1 * first * third / (first + third), 0.0, 0.0, 0.1 / (first + third))
    ops.timeSeries("Path", 3, "-dt", time_step, "-values", *acceleration.tolist(), "-factor", 9.81)
    ops.pattern("UniformExcitation", 3, 1, "-accel", 3)
    ops.wipeAnalysis()
    ops.constraints("Plain")
    ops.numberer("RCM")
    ops.system("BandGeneral")
    ops.test("NormDispIncr", 1e-7, 25)
    ops.algorithm("Newton")
    ops.integrator("Newmark", 0.5, 0.25)
    ops.analysis("Transient")
    roof = []
    while len(roof) < len(acceleration) and opsconf.step_time(time_step):
        roof.append(ops.nodeDisp(frame.ROOF, 1))
    return roof


if __name__ == "__main__":
    time_step, acceleration = opsconf.load_ground_motion(sys.argv[1]) if sys.argv[1:] else pulse()
    members = frame.build(frame.COLUMN)
    roof = shake(time_step, acceleration * (float(sys.argv[2]) if sys.argv[2:] else 1.0))
    drift = max(map(abs, roof)) / (frame.STOREYS * frame.HEIGHT)
    print(f"{len(roof)} of {len(acceleration)} steps; peak roof drift {drift:.2%}")
    for ends, member in members.items():
        state = member.state()
        print(f"  nodes {ends}: {state.limit_state}, bar strain {state.bar_strain:.4f}")
