"""A three-storey, two-bay frame, pushed over with poor and with good column ties. Units: kN and m."""

from collections.abc import Callable
from pathlib import Path

import opsconf
from opsconf import ops

COLUMN = opsconf.load_section(Path(__file__).with_name("column.toml"))
BEAM = opsconf.load_section(Path(__file__).with_name("beam.toml"))
POOR_TIES = {"ties.diameter": 8, "ties.spacing": 250, "ties.legs_along_depth": 2, "ties.legs_along_width": 2}
STOREYS, BAYS, HEIGHT, SPAN = 3, 2, 3.5, 6.0
JOINT_WEIGHT = (450.0, 900.0, 450.0)  # kN on each column line, at each floor
ROOF = 10 * STOREYS + 1


def node(floor: int, line: int) -> int:
    return 10 * floor + line + 1


def build(column: opsconf.Section, add: Callable[..., object] = opsconf.add_member) -> dict:
    """The frame under its gravity load. Returns its members by their end nodes."""
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    members = {}
    for line in range(BAYS + 1):
        ops.node(node(0, line), line * SPAN, 0.0)
        ops.fix(node(0, line), 1, 1, 1)
    for floor in range(1, STOREYS + 1):
        for line, weight in enumerate(JOINT_WEIGHT):
            joint = node(floor, line)
            ops.node(joint, line * SPAN, floor * HEIGHT, "-mass", weight / 9.81, 0.0, 0.0)
            ops.load(joint, 0.0, -weight, 0.0)
            ends, axial = (node(floor - 1, line), joint), weight * (STOREYS + 1 - floor)
            members[ends] = add(column, 100 + joint, ends, units="kN-m", axial=axial)
            if line:
                members[joint - 1, joint] = add(BEAM, 200 + joint, (joint - 1, joint), units="kN-m")

    ops.constraints("Plain")
    ops.numberer("RCM")
    ops.system("BandGeneral")
    ops.test("NormDispIncr", 1e-7, 25)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 0.2)
    ops.analysis("Static")
    if ops.analyze(5) != 0:
        raise RuntimeError("the frame does not carry its gravity load")
    ops.loadConst("-time", 0.0)
    return members


def push(drift: float = 0.04, steps: int = 200) -> list[float]:
    """The base shear at each step, under a triangular load whose parts add up to 1,000 kN."""
    ops.pattern("Plain", 2, 1)
    for floor in range(1, STOREYS + 1):
        for line in range(BAYS + 1):
            ops.load(node(floor, line), 2000 * floor / (STOREYS * (STOREYS + 1) * (BAYS + 1)), 0.0, 0.0)
    shears = []
    while len(shears) < steps and opsconf.step_displacement(ROOF, 1, drift * STOREYS * HEIGHT / steps):
        shears.append(1000 * ops.getTime())
    return shears


if __name__ == "__main__":
    for name, section in (("good ties", COLUMN), ("poor ties", COLUMN.replace(POOR_TIES))):
        members = build(section)
        shears = push()
        state = members[node(0, 1), node(1, 1)].state()
        print(
            f"{name}: peak base shear {max(shears):.0f} kN, and {shears[-1]:.0f} kN at a roof drift of "
            f"{ops.nodeDisp(ROOF, 1) / (STOREYS * HEIGHT):.1%}; the middle column has reached "
            f"{state.limit_state} (core strain {state.core_strain:.4f})"
        )
