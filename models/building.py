"""A three-storey building, shaken and assessed, in kN and m: python building.py [good|poor] [SCALE] [RECORD]"""

import sys
from itertools import product
from pathlib import Path

from motions import synthetic

import opsconf
from opsconf import ops

COLUMN = opsconf.load_section(Path(__file__).with_name("column.toml"))
BEAM = opsconf.load_section(Path(__file__).with_name("beam.toml"))
GOOD = COLUMN.replace({"shape.width": 400, "shape.depth": 400, "bars.diameter": 18})
POOR = GOOD.replace({"ties": opsconf.Hoops(diameter=8, spacing=300, fy=280, hooks="90")})
STOREYS, HEIGHT, SPAN, WEIGHT = 3, 3.2, 6.0, 300.0  # the weight is on each column, at each floor
PLAN = list(product(range(3), range(2)))  # two bays by one


def build(column: opsconf.Section) -> list:
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    members, mass, how = [], WEIGHT / 9.81, {"units": "kN-m", "element": "lumped"}
    for floor, (i, j) in product(range(STOREYS + 1), PLAN):
        node = 100 * floor + 10 * i + j + 1
        ops.node(node, i * SPAN, j * SPAN, floor * HEIGHT, "-mass", mass, mass, 0.0, 0.0, 0.0, 0.0)
        if floor == 0:
            ops.fix(node, 1, 1, 1, 1, 1, 1)
            continue
        ops.load(node, 0.0, 0.0, -WEIGHT, 0.0, 0.0, 0.0)
        axial = WEIGHT * (STOREYS + 1 - floor)
        members.append(opsconf.add_member(column, 1000 + node, (node - 100, node), axial=axial, **how))
        if i > 0:
            members.append(opsconf.add_member(BEAM, 2000 + node, (node - 10, node), **how))
        if j > 0:
            members.append(opsconf.add_member(BEAM, 3000 + node, (node - 1, node), **how))
    return members


if __name__ == "__main__":
    ties = sys.argv[1] if sys.argv[1:] else "good"
    scale = float(sys.argv[2]) if sys.argv[2:] else 1.0
    motion = opsconf.load_ground_motion(sys.argv[3]) if sys.argv[3:] else synthetic(seed=1)
    members = build({"good": GOOD, "poor": POOR}[ties])
    response = opsconf.shake_frame(members, motion, scale)
    verdict = opsconf.assess(members, code="asce41-17")
    print(response, verdict, sep="\n\n")
    opsconf.write_assessment(verdict, f"building_{ties}.html", response=response)
