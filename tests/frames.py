"""Small frames in kN and m, written as users write them."""

import numpy as np

import opsconf
from opsconf import Concrete, Hoops, Member, Perimeter, Rectangle, Row, Section, ops
from tests import drawings

ELEMENTS = ("fiber", "lumped", "imk")
COLUMN = Section(
    shape=Rectangle(width=500, depth=500, cover=40),
    concrete=Concrete(fc=30),
    bars=[Perimeter(along_width=4, along_depth=4, diameter=25, fy=420)],
    ties=Hoops(diameter=12, spacing=100, legs_along_depth=4, legs_along_width=4, fy=420),
)
POST = Member(section=COLUMN, length=3000)
GIRDER = Section(
    shape=Rectangle(width=300, depth=500, cover=40),
    concrete=Concrete(fc=30),
    bars=[Perimeter(along_width=3, along_depth=2, diameter=20, fy=420)],
    ties=Hoops(diameter=10, spacing=100, fy=420),
)
# By a separate fiber calculation it sags to first yield at 84.6 kN·m, nominal at 96.7, and its peak at 107.4.
WEAK_SPAN = GIRDER.replace(
    shape=Rectangle(width=300, depth=600, cover=40),
    bars=[
        Row(count=5, diameter=25, from_top=62.5, fy=420),
        Row(count=2, diameter=16, from_bottom=58, fy=420),
    ],
)
# Uncracked and symmetric, with nothing but bending: kN·m².
ELASTIC = Member(
    section=drawings.COLUMN.replace({"concrete.tension": True}),
    type="double-curvature",
    length=6000,
    bar_slip=False,
    shear_deformation=False,
)
ELASTIC_EI = 27386 * (500**4 / 12 + (2e5 / 27386 - 1) * 490.87 * (8 * 187.5**2 + 4 * 62.5**2)) / 1e9


def start(*points):
    """Nodes 1, 2, ... and an open load pattern."""
    drawings.new_model(ops, len(points[0]))
    for tag, point in enumerate(points, 1):
        ops.node(tag, *map(float, point))
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)


def add(subject, tag=1, nodes=(1, 2), **options):
    return opsconf.add_member(subject, tag, nodes, units="kN-m", **options)


def solver(*integrator, kind="Static", constraints=("Transformation",), system="BandGeneral"):
    ops.wipeAnalysis()
    ops.constraints(*constraints)
    ops.numberer("RCM")
    ops.system(system)
    ops.test("NormDispIncr", 1e-9, 50)
    ops.algorithm("Newton")
    ops.integrator(*(integrator or ("LoadControl", 0.0)))
    ops.analysis(kind)


def apply(steps=10):
    """Applies the open pattern and holds it, and opens the next."""
    solver("LoadControl", 1 / steps)
    assert ops.analyze(steps) == 0
    ops.loadConst("-time", 0.0)
    ops.pattern("Plain", max(ops.getPatterns()) + 1, 1)


def push(node, distance, steps=30):
    """The load factor at each step along X."""
    factors = []
    for _ in range(steps):
        assert opsconf.step_displacement(node, 1, distance / steps)
        factors.append(ops.getTime())
    return np.array(factors)


def post(element="fiber", subject=POST, **options):
    """A cantilever with a unit load at its tip, ready to be pushed."""
    start((0, 0), (0, 3))
    ops.fix(1, 1, 1, 1)
    added = add(subject, element=element, **options)
    ops.load(2, 1.0, 0.0, 0.0)
    solver()
    return added


def portal(**options):
    """Its beam."""
    start((0, 0), (6, 0), (0, 3), (6, 3))
    for base in (1, 2):
        ops.fix(base, 1, 1, 1)
        add(COLUMN.replace({"shape.width": 600, "shape.depth": 600}), base, (base, base + 2))
        ops.load(base + 2, 0.5, 0.0, 0.0)
    return add(GIRDER, 3, (3, 4), **options)


def beam(subject, length, load, fixed=True, steps=10, **options):
    """Under a uniform load."""
    start((0, 0), (length, 0))
    ops.fix(1, 1, 1, int(fixed))
    ops.fix(2, 0, 1, int(fixed))
    added = add(subject, **options)
    ops.eleLoad("-ele", 1, "-type", "-beamUniform", -float(load))
    apply(steps)
    return added


def end_moments(tag=1):
    """Hogging is positive."""
    forces = ops.eleResponse(tag, "localForce")
    return forces[2], -forces[5]


def damping_of_a_free_vibration(set_damping):
    """By logarithmic decrement. `set_damping` is given the circular frequency."""
    ops.mass(2, 150.0, 0.0, 0.0)
    ops.load(2, 0.0, -1500.0, 0.0)
    apply()
    omega = ops.eigen("-fullGenLapack", 1)[0] ** 0.5
    set_damping(omega)
    ops.setNodeVel(2, 1, 0.002, "-commit")
    solver("Newmark", 0.5, 0.25, kind="Transient", system="FullGeneral")
    path = np.array([ops.nodeDisp(2, 1) for _ in range(200) if opsconf.step_time(2 * np.pi / omega / 50)])
    return np.log(path[:50].max() / path[150:].max()) / (6 * np.pi)
