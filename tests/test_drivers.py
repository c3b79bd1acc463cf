"""push_frame and shake_frame, against closed forms and a member's own pushover."""

import math

import numpy as np
import pytest
from pytest import approx

import opsconf
from opsconf import OpsconfError, ops
from tests.portals import BEAM, GOOD, POOR, new_model, portal, shear_building

PULSE = (0.02, np.sin(np.linspace(0, 2 * np.pi, 41)))
GOLDEN = (1 + 5**0.5) / 2


@pytest.mark.parametrize(
    ("loads", "upper_share"),
    [("triangular", 2 / 3), ("uniform", 1 / 2), ("mode", 1 / GOLDEN), ({1: 3, 2: 1}, 1 / 4)],
)
def test_an_elastic_push_shares_its_shear_as_the_loads_do(loads, upper_share):
    shear_building(2)
    pushed = opsconf.push_frame([], "1%", units="kN-m", loads=loads, steps=2, direction="-x")
    shear = 4000 * 0.06 / (1 + upper_share)
    assert (pushed.outcome, pushed.warnings) == ("finished", ())
    assert (pushed.displacement[-1], pushed.base_shear[-1]) == approx((-60, -shear))
    assert pushed.peak_storey_drifts == approx(np.array([1, upper_share]) * shear / 4000 / 3)


@pytest.mark.parametrize("damping", [0.0, 0.05])
@pytest.mark.parametrize("had_modal_damping", [False, True])
def test_a_sudden_acceleration_overshoots_as_its_damping_says(damping, had_modal_damping):
    shear_building()
    if had_modal_damping:
        ops.eigen("-fullGenLapack", 1)
        ops.modalDamping(0.05)
    shaken = opsconf.shake_frame([], (0.01, np.full(100, 0.05)), 2, units="kN-m", damping=damping)
    static = 100 * 0.1 * 9806.65 / 4000
    overshoot = math.exp(-math.pi * damping / math.sqrt(1 - damping**2))
    assert shaken.periods == approx((2 * math.pi * math.sqrt(100 / 4000),))
    assert -shaken.displacement.min() == approx(static * (1 + overshoot), rel=2e-3)
    assert shaken.base_shear == approx(4 * shaken.displacement)


def test_both_modes_get_the_damping():
    shear_building(2)
    shaken = opsconf.shake_frame([], PULSE, 0.1, units="kN-m")
    single = 2 * math.pi * math.sqrt(100 / 4000)
    assert shaken.damped_periods == approx((single * GOLDEN, single / GOLDEN))


@pytest.mark.parametrize("every", [10, 35])
def test_a_large_model_with_few_masses_has_its_modes(every):
    shear_building(70, stiffness=4e6)
    for floor in range(1, 71):
        ops.mass(floor, 0.0 if floor % every else 100.0, 0.0, 0.0)
    masses = 70 // every
    first = 2 * math.sqrt(4e6 / every / 100) * math.sin(math.pi / (4 * masses + 2))
    assert opsconf.shake_frame([], (0.02, [0, 0.1]), units="kN-m").periods[0] == approx(2 * math.pi / first)


def test_a_column_that_is_squashed_has_collapsed():
    members = portal(POOR, element="fiber")
    for node in (3, 4):
        ops.mass(node, 90.0, 90.0, 0.0)
    shaken = opsconf.shake_frame(members, {"y": (0.005, np.linspace(0, 12, 100))})
    assert shaken.cause == "axial failure of columns 1 and 2"
    assert opsconf.assess(members).collapsed


def test_gravity_is_applied_once_however_the_user_left_it():
    for held in (False, True):
        shear_building()
        ops.integrator("LoadControl", 1.0)
        ops.analysis("Static", "-noWarnings")
        ops.analyze(1)
        if held:
            ops.loadConst("-time", 0.0)
        for _ in range(2):  # nor does the first motion play again in the second run
            shaken = opsconf.shake_frame([], PULSE, 0.1, units="kN-m", damping=0.4)
            assert ops.nodeReaction(0, 2) == approx(981)
        assert ops.getPatterns() == [1]
        assert shaken.peak_storey_drift < 0.01


def test_the_units_change_nothing_and_opensees_stays_quiet(capfd):
    metric, imperial = (opsconf.shake_frame(portal(units=u), PULSE, 0.4) for u in ("kN-m", "kip-in"))
    assert metric.peak_storey_drift > 0.015
    assert imperial.displacement == approx(metric.displacement, abs=0.05)
    assert imperial.peak_base_shear == approx(metric.peak_base_shear, rel=1e-3)
    assert capfd.readouterr() == ("", "")


@pytest.mark.parametrize("up", [1, 2])
def test_a_3d_cantilever_follows_its_own_pushover_whichever_way_is_up(up):
    member = opsconf.Member(section=GOOD, length=1500, axial=900)
    new_model(3)
    ops.node(1, 0.0, 0.0, 0.0)
    ops.node(2, *(1.5 * np.eye(3)[up]).tolist())
    ops.fix(1, 1, 1, 1, 1, 1, 1)
    ops.load(2, *(-900 * np.eye(6)[up]).tolist())
    added = opsconf.add_member(member, 1, (1, 2), units="kN-m")
    pushed = opsconf.push_frame(added, 0.02, loads={2: 1}, steps=40)
    assert pushed.peak_base_shear == approx(opsconf.pushover(member).peak_shear, rel=0.02)
    assert pushed.peak_storey_drift == approx(0.02, rel=1e-3)


@pytest.mark.parametrize("chained", [False, True])
def test_a_rigid_floor_is_pushed_at_its_centre(chained):
    new_model(3)
    ops.geomTransf("Linear", 1, 1.0, 0.0, 0.0)
    ops.node(9, 3.0, 0.0, 3.0)
    ops.fix(9, 0, 0, 1, 1, 1, 0)
    for base, x in ((1, 0.0), (2, 6.0)):
        for node, z in ((base, 0.0), (base + 2, 1.0), (base + 4, 3.0)):  # each column is in two pieces
            ops.node(node, x, 0.0, z)
        ops.fix(base, 1, 1, 1, 1, 1, 1)
        ops.load(base + 4, 0.0, 0.0, -100.0, 0.0, 0.0, 0.0)
        for node in (base, base + 2):
            ops.element("elasticBeamColumn", node, node, node + 2, 1e6, 1.0, 1.0, 1.0, 9000.0, 9000.0, 1)
    ops.mass(5, 10.0, 10.0, 0.0, 0.0, 0.0, 0.0)
    ops.rigidDiaphragm(3, 9, *((5,) if chained else (5, 6)))
    if chained:
        ops.equalDOF(5, 6, 1)
    pushed = opsconf.push_frame([], 0.01, units="kN-m", steps=2)
    assert (pushed.roof, pushed.levels.tolist()) == (9, [3000])
    assert pushed.peak_base_shear == approx(2 * 3 * 9000 / 27 * 0.03, rel=2e-3)


@pytest.mark.filterwarnings("ignore::opsconf.OpsconfWarning")
@pytest.mark.parametrize("element", ["lumped", "fiber"])
def test_axial_failure_is_collapse_although_the_model_stands(element):
    members = portal(POOR, element=element)
    pushed = opsconf.push_frame(members, 0.08, collapse_loss=1)
    assert (pushed.outcome, pushed.cause[:23]) == ("collapsed", "axial failure of column")
    assert pushed.peak_storey_drift < 0.03
    assert opsconf.assess(members).collapsed


def test_shear_failure_is_collapse_where_no_axial_load_was_given():
    pushed = opsconf.push_frame(portal(POOR, height=1600, axial=None), 0.08, collapse_loss=1)
    assert pushed.cause.startswith("axial failure")
    assert "calibrated for axial = 0" in pushed.warnings[-1]


def test_good_ties_ride_out_what_fells_poor_ones():
    good, poor = (opsconf.shake_frame(portal(column), PULSE, 0.5) for column in (GOOD, POOR))
    assert (good.outcome, poor.outcome) == ("finished", "collapsed")
    assert poor.time[-1] < 1 < good.time[-1]


def test_the_other_two_kinds_of_collapse():
    shaken = opsconf.shake_frame(portal(), PULSE, 2, collapse_drift="3%")
    assert shaken.cause == "storey 1 passed a drift of 3%"
    assert shaken.storey_drifts[-2, 0] < 0.03 < shaken.storey_drifts[-1, 0]
    pushed = opsconf.push_frame(portal(), 0.1, collapse_loss=0.2, steps=100)
    assert "base shear fell by 20%" in pushed.cause
    assert pushed.base_shear[-1] < 0.8 * pushed.peak_base_shear <= pushed.base_shear[-2]


def test_a_stall_is_never_a_finish(capfd):
    shear_building()
    ops.node(7, 5.0, 0.0)
    ops.node(8, 5.0, 0.0)
    ops.fix(7, 1, 1, 1)
    ops.fix(8, 0, 1, 1)
    ops.uniaxialMaterial("ElasticPP", 1, 1000.0, 0.02)  # gives way beside the frame, at 20 kN
    ops.element("zeroLength", 9, 7, 8, "-mat", 1, "-dir", 1)
    pushed = opsconf.push_frame([], 0.01, units="kN-m", loads={1: 1, 8: 1}, steps=10)
    assert (pushed.outcome, pushed.collapsed) == ("stalled", False)
    assert pushed.peak_base_shear <= 40
    assert "not shown to stand" in pushed.warnings[0]
    assert capfd.readouterr() == ("", "")


def test_doubtful_models_get_a_warning():
    shear_building()
    ops.mass(1, 981.0, 0.0, 0.0)
    assert "masses weigh 9,620 kN" in opsconf.push_frame([], units="kN-m", steps=1).warnings[0]
    assert "starts under a lateral load" in opsconf.push_frame([], units="kN-m", steps=1).warnings[1]
    members = portal()
    assert "not watched in column 2" in opsconf.push_frame(members[0], 0.02, steps=20).warnings[0]
    assert "earlier analysis had yielded" in " ".join(opsconf.push_frame(members, 0.001, steps=1).warnings)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"drift": 4}, "drift = 4: give a ratio"),
        ({"direction": "y"}, "direction = 'y'"),
        ({"loads": {99: 1}}, "node 99 is not in the model"),
        ({"roof": 0}, "roof = 0"),
        ({"floors": [1, 0]}, "from the base upward"),
        ({"units": None}, "members: there are none"),
        ({"motion": "record.AT2"}, "give load_ground_motion"),
        ({"motion": (0.01, [0, 300])}, "give accelerations in g"),
        ({"motion": (0.01, [0, math.nan])}, "give accelerations in g"),
        ({"motion": PULSE, "damping": 5}, "damping = 5"),
        ({"motion": PULSE, "time_step": 0.1}, "time_step = 0.1"),
    ],
)
def test_bad_input_is_refused_before_the_model_is_touched(options, message):
    shear_building()
    with pytest.raises(OpsconfError, match=message):
        (opsconf.shake_frame if "motion" in options else opsconf.push_frame)(
            [], **{"units": "kN-m"} | options
        )
    assert ops.nodeDisp(1) == [0, 0, 0]


def test_models_that_cannot_be_driven_say_why():
    shear_building(mass=0.0)
    with pytest.raises(OpsconfError, match=r"ops\.mass"):
        opsconf.shake_frame([], PULSE, units="kN-m")
    shear_building()
    ops.pattern("Plain", 2, 1)
    ops.load(1, 10.0, 0.0, 0.0)
    with pytest.raises(OpsconfError, match="pattern 2 pushes sideways"):
        opsconf.push_frame([], units="kN-m")
    with pytest.raises(OpsconfError, match="got 'Section'"):
        opsconf.push_frame([BEAM])
