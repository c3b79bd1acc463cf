"""Sections, members and small OpenSees models that several test files use."""

import subprocess
import sys
from pathlib import Path

import numpy as np

import opsconf
from opsconf import Circle, Concrete, Hoops, Jacket, Ring, Section, Spiral
from opsconf.laws.registry import LAWS
from opsconf.units import UNIT_SYSTEMS
from verification import concentric, t_beams

ROOT = Path(__file__).parents[1]
REFERENCE_FILE = ROOT / "verification" / "speed" / "reference.toml"

CANTILEVER = opsconf.load_member(REFERENCE_FILE)
COLUMN = CANTILEVER.section
PIER = Section(
    shape=Circle(diameter=900, cover=40),
    concrete=Concrete(fc=28),
    bars=[Ring(count=18, diameter=28, fy=450, fu=650)],
    ties=Spiral(diameter=14, spacing=80, fy=420),
)
WRAPPED = PIER.replace(ties=None, jacket=Jacket(plies=6, thickness=0.33, Ef=230_000, efu=0.015))
JACKETED = PIER.replace(ties=None, jacket=opsconf.SteelJacket(thickness=6, fy=250))
FILLED = Section(shape=Circle(diameter=400), concrete=Concrete(fc=40), tube=opsconf.Tube(thickness=8, fy=350))
GRID = concentric.grid_column(concentric.GRIDS[5]).replace(bars=[COLUMN.bars[0].replace(diameter=16)])
ROPED_TEE = t_beams.beam(t_beams.SPECIMENS[2]).section
POOR = COLUMN.replace(ties=Hoops(diameter=8, spacing=200, fy=280))


def suited_to(law):
    suits = LAWS[law].suits
    by_source = {"hoops": COLUMN, "grid": GRID, "jacket": WRAPPED, "steel-jacket": JACKETED, "tube": FILLED}
    section = next(section for source, section in by_source.items() if source in suits)
    return section.replace(
        {"concrete.law": law, "limits.core_strain": "auto", "concrete.Ec": None, "concrete.ec": None}
    )


def model(name):
    return opsconf.load_member(ROOT / "models" / f"{name}.toml")


def working(curve):
    return {line.symbol: line.value for line in curve.working}


def run_cli(*arguments, cwd=None):
    command = [sys.executable, "-m", "opsconf", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, encoding="utf-8", cwd=cwd, check=False)


def stresses(ops, tag, strains):
    """Compression positive, both ways."""
    ops.testUniaxialMaterial(tag)
    return np.array([(ops.setStrain(-float(strain)), -ops.getStress())[1] for strain in strains])


def new_model(ops, ndm=2):
    ops.wipe()
    ops.model("basic", "-ndm", ndm, "-ndf", 3 * (ndm - 1))


def hold(ops, node, load, tolerance):
    """Apply a constant load, and leave a static analysis ready with time series 1."""
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    ops.load(node, *load)
    ops.system("FullGeneral")
    ops.numberer("Plain")
    ops.constraints("Plain")
    ops.test("NormUnbalance", tolerance, 30)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 0.25)
    ops.analysis("Static")
    assert ops.analyze(4) == 0
    ops.loadConst("-time", 0.0)


def visit(ops, node, dof, targets):
    """The load on that degree of freedom at each displacement."""
    ops.pattern("Plain", 2, 1)
    ops.load(node, *(1e8 * (each == dof) for each in range(1, len(ops.nodeDisp(node)) + 1)))
    loads = []
    for target in targets:
        assert opsconf.step_displacement(node, dof, target - ops.nodeDisp(node, dof))
        loads.append(1e8 * ops.getTime())
    return np.array(loads)


def bend_section(ops, units, axial, curvatures, ndm=2, about=None):
    """kN·m of section 1 in the current model, at curvatures in 1/m, under kN."""
    system, dofs = UNIT_SYSTEMS[units], 3 * (ndm - 1)
    about = about or dofs
    for node in (1, 2):
        ops.node(node, *[0.0] * ndm)
    ops.fix(1, *[1] * dofs)
    ops.fix(2, *(int(dof not in (1, about)) for dof in range(1, dofs + 1)))
    ops.element("zeroLengthSection", 1, 1, 2, 1)
    hold(ops, 2, [-1e3 * axial * system.force] + [0.0] * (dofs - 1), 100 * max(system.force, system.moment))
    return visit(ops, 2, about, np.divide(curvatures, 1e3 * system.length)) / (1e6 * system.moment)
