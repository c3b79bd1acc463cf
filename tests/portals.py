"""Small frames for the drivers and the assessment, with their gravity load defined but not applied."""

import warnings

import opsconf
from opsconf import ops
from opsconf.units import unit_system
from tests.drawings import ROOT

STRONG = opsconf.load_section(ROOT / "models" / "column.toml")
GOOD = STRONG.replace({"shape.width": 400, "shape.depth": 400, "bars.diameter": 18})
POOR = GOOD.replace(ties=opsconf.Hoops(diameter=8, spacing=300, fy=280))
BEAM = opsconf.load_section(ROOT / "models" / "beam.toml")


def new_model(ndm=2):
    ops.wipe()
    ops.model("basic", "-ndm", ndm, "-ndf", 3 * (ndm - 1))
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)


def portal(column=GOOD, units="kN-m", height=3000, **options):
    """Columns 1 and 2 under 900 kN each, and beam 3."""
    system, members = unit_system(units), []
    options = {"units": units, "element": "lumped", "axial": 900} | options
    new_model()
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", opsconf.OpsconfWarning)
        for base, x in ((1, 0.0), (2, 6000 * system.length)):
            weight = 900e3 * system.force
            ops.node(base, x, 0.0)
            ops.fix(base, 1, 1, 1)
            ops.node(
                base + 2, x, height * system.length, "-mass", weight / (9806.65 * system.length), 0.0, 0.0
            )
            ops.load(base + 2, 0.0, -weight, 0.0)
            members.append(opsconf.add_member(column, base, (base, base + 2), **options))
        return [*members, opsconf.add_member(BEAM, 3, (3, 4), units=units, element="lumped")]


def shear_building(storeys=1, stiffness=4000.0, mass=100.0):
    """Elastic, in kN and m, with storeys of 3 m and floors that do not turn. Node 0 is its base."""
    new_model()
    ops.geomTransf("Linear", 1)
    ops.node(0, 0.0, 0.0)
    ops.fix(0, 1, 1, 1)
    for floor in range(1, storeys + 1):
        ops.node(floor, 0.0, 3.0 * floor, "-mass", mass, 0.0, 0.0)
        ops.fix(floor, 0, 0, 1)
        ops.load(floor, 0.0, -9.81 * mass, 0.0)
        ops.element("elasticBeamColumn", floor, floor - 1, floor, 1e9, 1.0, stiffness * 27 / 12, 1)
