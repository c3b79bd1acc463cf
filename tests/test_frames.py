"""Members in frames: floors, span loads, damping, the stepper, and each option of add_member."""

import math
import os

import numpy as np
import pytest
from pytest import approx

import opsconf
from opsconf import Member, OpsconfError, OpsconfWarning, pushover
from tests.drawings import CANTILEVER, COLUMN, POOR, ROOT
from tests.frames import (
    ELASTIC,
    ELASTIC_EI,
    ELEMENTS,
    GIRDER,
    POST,
    WEAK_SPAN,
    add,
    apply,
    beam,
    damping_of_a_free_vibration,
    end_moments,
    portal,
    post,
    push,
    solver,
    start,
)
from tests.test_live_model import run_tcl

pytestmark = pytest.mark.usefixtures("ops")
quietly = pytest.mark.filterwarnings("ignore::opsconf.OpsconfWarning")


@pytest.mark.parametrize("element", ["fiber", "lumped"])
def test_supports_may_be_fixed_by_coordinate_afterwards(ops, element):
    start((0, 0), (0, 3))
    added = add(POST, element=element)
    ops.fixY(0.0, 1, 1, 1)
    ops.load(2, 1.0, 0.0, 0.0)
    solver()
    load = push(2, 0.09)[-1]
    ops.reactions()
    assert (load, -ops.nodeReaction(1, 1)) == approx((167, 167), rel=0.03)
    assert (added.state().limit_state, ops.getNodeTags()) == ("nominal", [1, 2])


@pytest.mark.parametrize("element", ELEMENTS)
@pytest.mark.parametrize("place", [1, 2, 3], ids=["current", "initial", "committed"])
def test_rayleigh_damping_is_what_was_asked(ops, element, place):
    start((0, 0), (0, 3))
    ops.fix(1, 1, 1, 1)
    add(POST.replace(axial=1500, p_delta=False), element=element)
    found = damping_of_a_free_vibration(lambda w: ops.rayleigh(*(0.1 / w * (at == place) for at in range(4))))
    assert found == approx(
        0.05, abs=0.006 if place == 2 else 0.001
    )  # gravity takes a little of the initial slope


def test_a_beam_in_a_rigid_floor_keeps_its_free_moment(ops):
    def at_two_percent(tied, **options):
        added = portal(**options)
        if tied:
            ops.equalDOF(3, 4, 1)
        solver()
        return push(3, 0.06)[-1], max(np.abs(end_moments(3))), added

    free = at_two_percent(False)[:2]
    assert free == approx((544, 175), rel=0.04)  # of a plain openseespy model
    *in_floor, added = at_two_percent(True, rigid_floor=True)
    assert (in_floor, added.state().warnings) == (approx(free, rel=0.03), ())
    with pytest.warns(OpsconfWarning, match="pass rigid_floor=True"):  # from the first step
        _, moment, added = at_two_percent(True)
    assert moment > 2 * free[1]
    with pytest.warns(OpsconfWarning) as said:
        added.state()
    assert "pass rigid_floor=True" in str(said[0].message)
    with pytest.warns(OpsconfWarning, match="no constraint ties"):
        at_two_percent(False, rigid_floor=True)[2].state()


def test_a_diaphragm_is_seen_when_the_beam_is_added(ops):
    start((0, 0, 3), (6, 0, 3), (3, 3, 3))
    ops.rigidDiaphragm(3, 3, 1, 2)
    with pytest.warns(OpsconfWarning, match="rigid_floor=True"):
        add(GIRDER)


@quietly
@pytest.mark.parametrize("element", ELEMENTS)
def test_a_span_yields_and_says_so(ops, element):
    assert beam(WEAK_SPAN, 8, 8 * 80 / 8**2, fixed=False, element=element).state().limit_state == "elastic"
    added = beam(WEAK_SPAN, 8, 8 * 100 / 8**2, fixed=False, steps=50, element=element)
    span = added.state().hinges[1]
    assert (span.place, "nominal" in span.reached, span.rotations[0] > 0) == ("span", True, True)
    assert span.bar_strain == approx(0.02, rel=0.5)
    ops.eleLoad("-ele", 1, "-type", "-beamUniform", -5.0)
    solver("LoadControl", 0.02)
    ops.analyze(50)
    ops.reactions()
    overloaded = ops.nodeReaction(1, 2) * 8 / 4 > 1.1 * 107.4
    assert not overloaded or "has collapsed" in added.state().warnings[0]


@pytest.mark.parametrize("element", ["fiber", "lumped"])
def test_a_fixed_beam_sheds_its_span_moment_to_its_ends(element):
    state = beam(WEAK_SPAN, 8, 55, steps=50, element=element).state()
    assert 84.6 < 55 * 8**2 / 8 - end_moments()[0] < 107.4
    assert "bar yield" in state.hinges[1].reached


@pytest.mark.parametrize("kind", ["double-curvature", "cantilever"])
def test_fixed_end_moments_are_exact(ops, kind):
    beam(ELASTIC.replace(type=kind), 6, 1)
    assert end_moments() == approx((3, 3), rel=0.005)


def test_a_point_load_is_exact_at_midspan_and_warned_of(ops):
    added = beam(ELASTIC, 6, 0)
    ops.eleLoad("-ele", 1, "-type", "-beamPoint", -10.0, 0.5)
    apply()
    assert end_moments() == approx((7.5, 7.5), rel=0.005)
    with pytest.warns(OpsconfWarning, match="put a node there"):
        added.state()


def test_a_hinge_that_reaches_into_the_support_does_not_stretch_the_member(ops):
    start((0, 0), (0, 1.5))
    ops.fix(1, 1, 1, 1)
    with pytest.warns(OpsconfWarning, match="shear"):
        add(POOR)
    ops.load(2, 0.0, -10.0, 0.0)
    apply()
    assert -ops.nodeDisp(2, 2) == approx(15 / (27.386 * (500**2 + 6.303 * 12 * 490.87)), rel=0.01)


def test_a_constrained_node_is_not_controlled(ops):
    portal(rigid_floor=True)
    ops.equalDOF(3, 4, 1)
    solver()
    with pytest.raises(OpsconfError, match="retained node, 3"):
        opsconf.step_displacement(4, 1, 0.001)
    assert ops.nodeDisp(4, 1) == 0


def test_each_stepper_needs_its_own_kind_of_analysis(ops):
    post()
    with pytest.raises(OpsconfError, match="is static"):
        opsconf.step_time(0.01)
    solver("Newmark", 0.5, 0.25, kind="Transient")
    with pytest.raises(OpsconfError, match="is transient"):
        opsconf.step_displacement(2, 1, 0.001)
    assert (ops.getTime(), ops.nodeDisp(2, 1)) == (0, 0)


def test_a_failed_step_says_why_and_where(ops):
    post()
    ops.logFile(os.devnull)  # with its echo, as in a user's process
    ops.test("NormUnbalance", 1e-30, 2)
    with pytest.warns(OpsconfWarning, match="stopped with node 2 at 0, 0% of the way: .*iterations"):
        assert not opsconf.step_displacement(2, 1, 0.001)


@pytest.mark.parametrize("element", ELEMENTS)
def test_a_load_other_than_the_expected_one_is_warned_of(ops, element):
    start((0, 0), (0, 3))
    ops.fix(1, 1, 1, 1)
    added = add(COLUMN, element=element)
    ops.load(2, 0.0, -1500.0, 0.0)
    apply()
    with pytest.warns(OpsconfWarning, match="carries an axial load of 1500 kN.*axial = 0"):
        state = added.state()
    assert state.hinges[0].axial == approx(1500, rel=0.01)


def test_a_bare_axial_load_beside_other_units_is_warned_of(ops):
    start((0, 0), (0, 138))
    with pytest.warns(OpsconfWarning, match='write "674 kip"'):
        opsconf.add_member(COLUMN, 1, (1, 2), units="kip-in", axial=674)


@pytest.mark.parametrize("element", ["fiber", "lumped"])
def test_another_ndf_may_be_in_force(ops, element):
    start((0, 0), (0, 3))
    ops.fix(1, 1, 1, 1)
    ops.load(2, 1.0, 0.0, 0.0)
    ops.model("basic", "-ndm", 2, "-ndf", 2)
    add(POST, element=element)
    solver()
    assert (push(2, 0.09)[-1], ops.getNDF()) == (approx(167, rel=0.03), [2])


def test_a_recorder_at_an_edge_reads_concrete(ops):
    added = post()
    solver("LoadControl", 12.0)
    assert ops.analyze(10) == 0
    face, core = (
        ops.eleResponse(1, "section", 1, "fiber", y, 0.0, "stressStrain")[0] for y in (-0.25, -0.204)
    )
    assert (face, core) == approx((-21.6e3, -15.6e3), rel=0.05)
    bar = ops.eleResponse(1, "section", 1, "fiber", 0.25, 0.0, added.material_tags["bars[1]"], "stressStrain")
    assert bar[0] == approx(2e8 * bar[1])


def test_the_depth_of_a_beam_in_a_y_up_model(ops):
    def sag(**options):
        start((0, 0, 0), (3, 0, 0))
        ops.fix(1, *[1] * 6)
        added = add(GIRDER, **options)
        ops.load(2, 0.0, -10.0, 0.0, 0.0, 0.0, 0.0)
        apply()
        return added.depth_direction, -ops.nodeDisp(2, 2)

    (flat, on_its_side), (upright, on_edge) = sag(), sag(vecxz=(0, 0, 1))
    assert (flat, upright) == (approx((0, 0, 1)), approx((0, 1, 0)))
    assert on_its_side > 2.5 * on_edge


def test_offsets_are_rigid(ops):
    start((0, 0), (0, 6))
    ops.fix(1, 1, 1, 1)
    add(ELASTIC, offsets=(1000, "0.5 m"))
    ops.load(2, 1.0, 0.0, 0.0)
    apply()
    assert ops.nodeDisp(2, 1) == approx((5**3 - 0.5**3) / (3 * ELASTIC_EI), rel=0.01)


@pytest.mark.parametrize("element", ELEMENTS)
def test_a_hinge_forms_at_the_face_of_its_joint(ops, element):
    post(element, POST.replace(length=2500, p_delta=False), offsets=(500, 0))
    expected = pushover(POST.replace(length=2500), max_displacement=50)
    assert push(2, 0.05)[-1] == approx(expected.shear[-1], rel=0.06)


@pytest.mark.parametrize("element", ["fiber", "lumped"])
@pytest.mark.parametrize(("release", "shares"), [("first", (0, 1)), ("second", (1, 0)), ("both", (0, 0))])
def test_a_released_end_carries_no_moment(element, release, shares):
    added = beam(ELASTIC, 6, 1, element=element, release=release)
    held = 1 if element == "fiber" else 0.9  # a spring has a tenth of the flexibility
    assert end_moments() == approx(np.multiply(shares, 6**2 / 8 * held), abs=0.01)
    hinged = [
        place
        for place, share in zip(("first", "span", "second"), (shares[0], 1, shares[1]), strict=True)
        if share
    ]
    assert [hinge.place for hinge in added.state().hinges] == hinged


@quietly
@pytest.mark.parametrize("element", ["fiber", "lumped"])
def test_the_span_has_its_own_bars_and_ties(element):
    strong = WEAK_SPAN.replace(bars=[WEAK_SPAN.bars[0], WEAK_SPAN.bars[1].replace(count=4)])
    assert beam(WEAK_SPAN, 8, 15, fixed=False, element=element, span=strong).state().limit_state == "elastic"
    start((0, 0), (0, 2))
    assert "shear" not in " ".join(add(COLUMN, 1, axial=1500, element=element).warnings)
    assert "fails in shear" in " ".join(add(COLUMN, 2, axial=1500, element=element, span=POOR).warnings)


def test_mass_is_lumped_at_the_two_nodes(ops):
    post(subject=ELASTIC.replace(length=3000), mass=2.0)
    assert ops.eigen("-fullGenLapack", 1)[0] == approx(3 * ELASTIC_EI / 3**3 / 3.0, rel=0.01)


@pytest.mark.parametrize("ndm", [2, 3])
def test_a_corotational_member_follows_large_rotations_and_takes_span_loads(ops, ndm):
    across = [0] * (ndm - 2)
    start((0, *across, 0), (6, *across, 0))
    ops.fix(1, *[1] * (3 * ndm - 3))
    add(ELASTIC, corotational=True)
    ops.eleLoad("-ele", 1, "-type", "-beamUniform", -1.0, *map(float, across))
    apply()
    ops.reactions()
    assert ops.nodeReaction(1, ndm) == approx(6, rel=0.001)
    assert -ops.nodeDisp(2, ndm) == approx(6**4 / (8 * ELASTIC_EI), rel=0.01)
    post("lumped", corotational=True)
    push(2, 0.3)
    assert -ops.nodeDisp(2, 2) == approx(3 - math.sqrt(3**2 - 0.3**2), rel=0.01)


@pytest.mark.parametrize("element", ELEMENTS)
def test_every_option_is_exported(ops, tmp_path, element):
    member = POST.replace(type="double-curvature")
    options = {"element": element, "offsets": (300, 200), "release": "second", "mass": 0.6, "span": POOR}
    options |= {"corotational": True}
    post(subject=member, **options)
    live = push(2, 0.04, 40)
    start((0, 0), (0, 3))
    ops.fix(1, 1, 1, 1)
    exec(opsconf.export(member, "py", units="kN-m", **options), {"ops": ops})
    ops.load(2, 1.0, 0.0, 0.0)
    solver()
    assert push(2, 0.04, 40) == approx(live, rel=1e-6)
    analysis = """
        pattern Plain 1 Linear {load 2 1 0 0}
        system BandGeneral; numberer Plain; constraints Plain; test NormDispIncr 1e-9 50; algorithm Newton
        integrator DisplacementControl 2 1 0.001; analysis Static
        set file [open moments.txt w]
        for {set i 0} {$i < 40 && [analyze 1] == 0} {incr i} {puts $file [getTime]}
        close $file
    """
    script = opsconf.export(member, "tcl", units="kN-m", **options)
    assert run_tcl(f"node 1 0 0; node 2 0 3; fix 1 1 1 1\n{script}{analysis}", tmp_path) == approx(
        live, rel=0.01
    )


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"offsets": (0.25, 0.25)}, "give each in mm"),
        ({"offsets": (1500, 1400)}, "they leave 100 mm"),
        ({"offsets": 250}, "each end"),
        ({"release": "top"}, "first, second, both"),
        ({"mass": -1}, "positive mass"),
        ({"rigid_floor": "yes"}, "True or False"),
        ({"span": GIRDER.replace({"shape.depth": 900})}, "use two members"),
    ],
)
def test_bad_options_are_refused(ops, options, message):
    start((0, 0), (0, 3))
    with pytest.raises(OpsconfError, match=message):
        add(COLUMN, **options)
    assert ops.getEleTags() == []


@pytest.mark.parametrize("element", ELEMENTS)
def test_plastic_rotation_is_the_pushovers(ops, element):
    member = CANTILEVER.replace(length=3000)
    pushed = pushover(member)
    start((0, 0), (0, 3))
    ops.fix(1, 1, 1, 1)
    added = add(member, element=element)
    ops.load(2, 0.0, -1500.0, 0.0)
    apply()
    ops.load(2, 1.0, 0.0, 0.0)
    push(2, 0.4 * pushed.yield_displacement / 1e3, 5)
    assert [hinge.plastic_rotation for hinge in added.state().hinges] == [0, 0]
    ops.integrator("DisplacementControl", 2, 1, (0.12 - ops.nodeDisp(2, 1)) / 100)
    assert ops.analyze(100) == 0  # the user's own loop
    ops.integrator("DisplacementControl", 2, 1, -0.001)
    assert ops.analyze(30) == 0
    hinge = added.state().hinges[0]
    assert hinge.rotations == approx(
        {0: 0, 180: (120 - pushed.yield_displacement) / 3000}, rel=0.05, abs=1e-4
    )
    assert 0 < hinge.shear_ratio < 1


@quietly
def test_the_example_frame_with_lumped_members_finishes_its_record(ops, monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "models")
    import frame

    frame.build(frame.COLUMN, lambda *given, **named: opsconf.add_member(*given, **named, element="lumped"))
    phase = (np.pi * (np.arange(0, 5, 0.01) - 2) / 1.2) ** 2
    ops.rayleigh(0.5, 0.0, 0.0, 0.003)
    ops.timeSeries("Path", 3, "-dt", 0.01, "-values", *(3 * (1 - 2 * phase) * np.exp(-phase)).tolist())
    ops.pattern("UniformExcitation", 3, 1, "-accel", 3)
    solver("Newmark", 0.5, 0.25, kind="Transient")
    roof = [ops.nodeDisp(frame.ROOF, 1) for _ in phase if opsconf.step_time(0.01)]
    assert (len(roof), max(np.abs(roof)) / 10.5 > 0.01) == (500, True)


def test_a_lumped_hinge_dissipates_what_the_fiber_one_does(ops):
    def energy(element):
        start((0, 0), (0, 2))
        ops.fix(1, 1, 1, 1)
        add(Member(section=COLUMN, length=2000, axial=1500), element=element)
        ops.load(2, 0.0, -1500.0, 0.0)
        apply()
        ops.load(2, 1.0, 0.0, 0.0)
        legs = (0.06, -0.12, 0.12)
        return sum(leg / 60 * push(2, leg, 60).sum() for leg in legs)

    assert energy("lumped") == approx(energy("fiber"), rel=0.15)
