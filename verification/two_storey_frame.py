"""Vecchio and Emara's (1992) frame: one bay and two storeys, pushed at the top under 700 kN on each column."""

import numpy as np

import opsconf
from opsconf import ops
from verification.peer import measures
from verification.tables import markdown

MEASURED = {"peak": 333.0, "secant": 9.2}  # kN, and kN/mm at 75% of that
BAY, STOREY, DEPTH, AXIAL, PUSH = 3500.0, 2000.0, 400.0, 700.0, 155.0


def section(to_bars: float) -> opsconf.Section:
    steel = {"count": 4, "diameter": 19.5, "area": 300, "fy": 418, "fu": 596, "Es": 192_500}
    return opsconf.Section(
        shape=opsconf.Rectangle(width=300, depth=DEPTH, cover=to_bars - 19.5 / 2 - 11.3),
        concrete=opsconf.Concrete(fc=30),
        bars=[opsconf.Row(from_top=to_bars, **steel), opsconf.Row(from_bottom=to_bars, **steel)],
        ties=opsconf.Hoops(diameter=11.3, spacing=125, fy=454),
    )


def replay(offset: float = DEPTH / 2) -> dict[str, float]:
    """The supports are at the top of the base, so only the joints above have offsets."""
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    for floor in range(3):
        for line in (1, 2):
            ops.node(10 * floor + line, BAY * (line - 1), STOREY * floor)
    ops.fixY(0.0, 1, 1, 1)
    for floor, below in ((10, 0.0), (20, offset)):
        for top in (floor + 1, floor + 2):
            opsconf.add_member(
                section(40), top, (top - 10, top), units="kN-mm", axial=AXIAL, offsets=(below, offset)
            )
        opsconf.add_member(
            section(50), floor, (floor + 1, floor + 2), units="kN-mm", offsets=(offset, offset)
        )
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    for top in (21, 22):
        ops.load(top, 0.0, -AXIAL, 0.0)
    ops.system("BandGeneral")
    ops.numberer("RCM")
    ops.constraints("Plain")
    ops.test("NormDispIncr", 1e-6, 30)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 0.25)
    ops.analysis("Static")
    if ops.analyze(4) != 0:
        raise RuntimeError("the frame does not carry its gravity load")
    ops.loadConst("-time", 0.0)
    ops.pattern("Plain", 2, 1)
    ops.load(21, 1.0, 0.0, 0.0)
    curve = [(0.0, 0.0)]
    while curve[-1][0] < PUSH:
        if not opsconf.step_displacement(21, 1, 1.0):
            raise RuntimeError(f"the frame stalled at {curve[-1][0]:.0f} mm")
        curve.append((ops.nodeDisp(21, 1), ops.getTime()))
    displacement, load = np.transpose(curve)
    return {"peak": float(load.max()), "secant": measures.stiffness(displacement, load)}


def tables() -> dict[str, str]:
    runs = {"Test": MEASURED, "With `offsets` of 200 mm": replay(), "On centrelines": replay(0)}
    rows = [(name, f"{run['peak']:.0f}", f"{run['secant']:.1f}") for name, run in runs.items()]
    return {"frame": markdown(("", "Peak load, kN", "Secant at 75%, kN/mm"), rows)}
