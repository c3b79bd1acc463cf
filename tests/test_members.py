import math

import numpy as np
import pytest
from pytest import approx

import opsconf
from opsconf import Member, OpsconfError, pushover
from opsconf.members.integration import interior_rule
from opsconf.units import UNIT_SYSTEMS
from tests.drawings import CANTILEVER, COLUMN, PIER, POOR, hold, new_model, visit
from tests.test_live_model import run_tcl

pytestmark = pytest.mark.filterwarnings("ignore::opsconf.OpsconfWarning")
UNCRACKED = Member(
    section=COLUMN.replace({"concrete.tension": True}), length=3000, bar_slip=False, shear_deformation=False
)
EI = 27386 * (500**4 / 12 + (2e5 / 27386 - 1) * 490.87 * (8 * 187.5**2 + 4 * 62.5**2)) / 1e3  # kN·mm²


@pytest.mark.parametrize("points", [3, 4, 9])
@pytest.mark.parametrize("hinge", [0, 0.1, 0.24])
def test_the_hinge_rule_integrates_quadratics(hinge, points):
    x, w = np.transpose([(0, hinge), *interior_rule(hinge, points, both_ends=False)])
    assert [w @ x**power for power in range(3)] == approx([1, 1 / 2, 1 / 3])
    assert 0 <= x.min() <= x.max() <= 1


@pytest.mark.parametrize(
    ("changes", "flexibility"),
    [
        ({}, 3000**3 / (3 * EI)),
        ({"type": "double-curvature"}, 3000**3 / (12 * EI)),
        ({"type": "beam"}, 3000**3 / (48 * EI)),
        ({"type": "beam", "shear_span": 1000}, 1000 * (3 * 3000**2 - 4 * 1000**2) / (48 * EI)),
        ({"type": "beam", "shear_span": 1400}, 1400 * (3 * 3000**2 - 4 * 1400**2) / (48 * EI)),
        ({"shear_deformation": True}, 3000**3 / (3 * EI) + 3000 / (0.2 * 27.386 * 500**2 * 5 / 6)),
    ],
)
def test_an_elastic_member_matches_its_closed_form(changes, flexibility):
    result = pushover(UNCRACKED.replace(changes), max_displacement=0.05)
    assert result.displacement[-1] / result.shear[-1] == approx(flexibility, rel=0.01)


@pytest.mark.parametrize(("kind", "share"), [("cantilever", 1), ("double-curvature", 0.5)])
def test_base_moment_is_shear_times_length_plus_p_delta(kind, share):
    result = pushover(CANTILEVER.replace(type=kind))
    assert result.base_moment == approx(share * (2 * result.shear + 1.5 * result.displacement), abs=0.05)


def test_bar_slip_adds_elwood_and_eberhards_rotation():
    fixed, slipping = (
        pushover(CANTILEVER.replace(bar_slip=slip, p_delta=False)).first_yield for slip in (False, None)
    )
    curvature = opsconf.moment_curvature(CANTILEVER).first_yield.curvature / 1e3
    assert slipping.displacement - fixed.displacement == approx(
        2000 * curvature * 25 * 420 / (8 * 0.8 * 30**0.5), rel=0.02
    )


def test_softening_does_not_depend_on_the_integration_points():
    heavy = Member(
        section=POOR.replace(limits={"core_strain": 0.1, "bar_buckling": False}), length=2000, axial=3500
    )
    ends = [pushover(heavy.replace(integration_points=points)).ultimate for points in (3, 4, 5, 7, 10)]
    assert {end.cause for end in ends} == {"strength loss"}
    assert max(end.displacement for end in ends) < 1.05 * min(end.displacement for end in ends)


def test_bar_buckling_is_at_berry_and_eberhards_drift():
    result = pushover(CANTILEVER.replace({"section.limits.bar_buckling": True}))
    drift = 3.25 * (1 + 40 * 0.015325 * 420 / 30 * 25 / 500) * (1 - 0.2) * (1 + 4 / 10)
    drift *= math.sqrt((410 / 500) ** 2 / 0.67)  # our factor for the core's share
    assert (result.ultimate.cause, result.ultimate.displacement) == (
        "bar buckling",
        approx(20 * drift, rel=1e-4),
    )


def test_a_history_is_followed_past_the_ultimate_point():
    result = pushover(CANTILEVER, [30, -30, 220, -60, 0])
    turns = result.displacement[1:-1][np.diff(np.sign(np.diff(result.displacement))) != 0]
    assert (result.completed, *turns, result.displacement[-1]) == approx(
        (True, 30, -30, 220, -60, 0), abs=1e-6
    )
    assert (result.ultimate.cause, result.ultimate.displacement < 220) == ("core crushing", True)
    assert result.shear[result.displacement.argmin()] < 0 < result.dissipated_energy
    assert pushover(CANTILEVER, [3, -3, 0]).dissipated_energy == 0


def test_a_collapse_keeps_what_converged_and_says_so():
    crushed = pushover(Member(section=POOR, length=2000, axial=7000), [10, -10, 300])
    assert "crushed to its centre" in crushed.warnings[-1]
    result = pushover(
        Member(section=POOR.replace(ties=None, concrete={"fc": 30}), length=2000, axial=7000), [10, -10, 300]
    )
    assert "would no longer carry its axial load" in " ".join(result.warnings)
    assert result.base_moment == approx(2 * result.shear + 7 * result.displacement, abs=0.05)


def test_the_letter_case_of_a_law_does_not_change_the_hinge():
    shouted = CANTILEVER.replace({"section.concrete.cover_law": "AUTO"})
    assert pushover(shouted).ultimate == pushover(CANTILEVER).ultimate


def test_absurd_histories_and_buckled_members_are_called_out():
    with pytest.raises(OpsconfError, match=r"history\[2\] = 30000.*check its unit"):
        pushover(CANTILEVER, [10, 30_000])
    assert "buckles" in pushover(CANTILEVER.replace(length=30_000)).warnings[-1]


def test_shear_capacity_by_hand_and_its_warning():
    stress = 0.5 * 30**0.5
    by_hand = 2 * math.pi * 16 * 280 * 400 / 200 + 0.8 * 500**2 * stress / 2 * math.sqrt(1 + 6 / stress)
    squat = pushover(Member(section=POOR, length=700, axial=1500))
    assert squat.shear_capacity == approx(by_hand / 1e3)
    assert any("Shear may govern" in warning for warning in squat.warnings)
    assert not pushover(CANTILEVER).shear_may_govern


def push_in_users_model(ops, member, targets, units="kN-m", ndm=2, dof=1, add=opsconf.add_member, **options):
    """Shears in kN at displacements in mm, of an upright member, and its handle."""
    system, dofs = UNIT_SYSTEMS[units], 3 * (ndm - 1)
    new_model(ops, ndm)
    ops.node(1, *[0.0] * ndm)
    ops.node(2, *[0.0] * (ndm - 1), member.length * system.length)
    ops.fix(1, *[1] * dofs)
    if member.type == "double-curvature":
        ops.fix(2, *[0] * ndm, *[1] * (dofs - ndm))
    added = add(member, 1, (1, 2), units=units, **options)
    hold(
        ops,
        2,
        [-1e3 * member.axial * system.force * (each == ndm - 1) for each in range(dofs)],
        300 * max(system.force, system.moment),
    )
    return visit(ops, 2, dof, targets * system.length) / (1e3 * system.force), added


@pytest.mark.parametrize(("units", "ndm"), [("kN-m", 2), ("N-mm", 2), ("kip-in", 3)])
@pytest.mark.parametrize(
    "member",
    [
        CANTILEVER,
        CANTILEVER.replace(type="double-curvature", length=3500),
        Member(section=PIER, length=5000, axial=3000),
    ],
)
def test_an_added_member_reproduces_pushover(ops, member, units, ndm):
    expected = pushover(member)
    shear, _ = push_in_users_model(ops, member, expected.displacement[1:], units, ndm)
    assert np.abs(shear - expected.shear[1:]).max() < 0.01 * expected.peak_shear


@pytest.mark.parametrize(
    ("units", "ndm", "dof", "angle"), [("N-mm", 2, 1, 180), ("kN-m", 3, 1, 0), ("kip-in", 3, 2, 90)]
)
@pytest.mark.parametrize(
    "member",
    [
        CANTILEVER.replace({"section.shape.width": 350}),
        Member(section=POOR, type="double-curvature", length=4000, axial=2500),
        Member(section=PIER, length=5000),
    ],
)
def test_a_lumped_hinge_matches_strength_and_stiffness(ops, member, units, ndm, dof, angle):
    expected = pushover(member, angle=angle)
    shear, added = push_in_users_model(
        ops, member, expected.displacement[1:], units, ndm, dof, element="lumped"
    )
    assert shear.max() == approx(expected.peak_shear, rel=0.06)
    at = np.argmax(expected.shear[1:] >= 0.75 * expected.peak_shear)
    assert shear[at] == approx(expected.shear[1:][at], rel=0.1)
    assert "nominal" in added.state().reached


@pytest.mark.parametrize(("element", "ndm"), [("fiber", 2), ("fiber", 3), ("lumped", 2)])
def test_state_remembers_peaks_after_unloading(ops, element, ndm):
    expected = pushover(CANTILEVER, max_displacement=60)
    strain, curvature = (path[-1] for path in expected.hinge_deformation)
    _, added = push_in_users_model(
        ops, CANTILEVER, np.interp(np.arange(1, 121), [0, 60, 120], [0, 60, 5]), ndm=ndm, element=element
    )
    state = added.state()
    peaks = strain + 0.205 * curvature, strain + 0.25 * curvature, 0.1875 * curvature - strain
    assert (state.core_strain, state.cover_strain, state.bar_strain) == approx(peaks, rel=0.03)
    assert state.limit_state == "cover spalling"
    assert (
        push_in_users_model(ops, CANTILEVER, np.array([2.0]), element=element)[1].state().limit_state
        == "elastic"
    )


@pytest.mark.parametrize("element", ["fiber", "lumped"])
def test_exported_members_equal_live_ones(ops, tmp_path, element):
    def from_script(member, tag, nodes, *, units):
        exec(opsconf.export(member, "py", units=units, element=element, tag=tag, nodes=nodes), {"ops": ops})

    targets = np.arange(1.0, 61)
    live, _ = push_in_users_model(ops, CANTILEVER, targets, element=element)
    assert push_in_users_model(ops, CANTILEVER, targets, add=from_script)[0] == approx(live, rel=1e-6)
    analysis = """
        pattern Plain 1 Linear {load 2 0 -1500 0}
        system BandGeneral; numberer Plain; constraints Plain; test NormUnbalance 1e-3 50; algorithm Newton
        integrator LoadControl 0.25; analysis Static; analyze 4; loadConst -time 0
        pattern Plain 2 Linear {load 2 1 0 0}
        integrator DisplacementControl 2 1 0.001
        set file [open moments.txt w]
        for {set i 0} {$i < 60 && [analyze 1] == 0} {incr i} {puts $file [getTime]}
        close $file
    """
    script = opsconf.export(CANTILEVER, "tcl", units="kN-m", element=element)
    assert run_tcl("node 1 0 0; node 2 0 2; fix 1 1 1 1\n" + script + analysis, tmp_path) == approx(
        live, rel=2e-3
    )


@pytest.mark.parametrize(
    ("subject", "tag", "nodes", "options", "message"),
    [
        (COLUMN, 1, (1, 9), {}, "node 9 is not in the model"),
        (COLUMN, 1, (1, 1), {}, "two different nodes"),
        (COLUMN, 1, (1, 3), {}, "0 mm apart"),
        (COLUMN, 1, (1, 2), {"units": "N-mm"}, "3 mm apart in N-mm"),
        (CANTILEVER, 1, (1, 2), {}, "member.length = 2000"),
        (COLUMN, 1, (1, 2), {"vecxz": (0, 0, 1)}, "across the member's axis"),
        (COLUMN, 5, (1, 2), {}, "already has that element"),
        (COLUMN, 1, (1, 2), {"first_helper": 1}, "tag is in use"),
        (COLUMN, 1, (1, 2), {"axial": 1e5}, "beyond the section's capacity"),
    ],
)
def test_bad_members_are_caught_before_opensees_sees_them(ops, subject, tag, nodes, options, message):
    new_model(ops, 3)
    for node in (1, 2, 3, *range(10, 60)):
        ops.node(node, 0.0, 0.0, 3.0 * (node == 2))
    ops.uniaxialMaterial("Elastic", 1, 1.0)
    ops.element("truss", 5, 1, 2, 1.0, 1)
    with pytest.raises(OpsconfError, match=message):
        opsconf.add_member(subject, tag, nodes, **{"units": "kN-m", **options})
    assert (len(ops.getNodeTags()), ops.getEleTags()) == (53, [5])
