"""Members that fail: in shear, at a lap, by P-delta, and in flexure past the ultimate point."""

import numpy as np
import pytest
from pytest import approx

import opsconf
from opsconf import Circle, Concrete, Hoops, Member, Perimeter, Rectangle, Ring, Section, Spiral, pushover
from opsconf.members.shear import shear_capacity
from opsconf.members.shear_drift import axial_failure_drift
from opsconf.members.shear_strength import shear_strength
from opsconf.members.splice import asce_lap_stress, development_length
from tests.drawings import CANTILEVER, POOR, model
from tests.test_members import push_in_users_model

pytestmark = pytest.mark.filterwarnings("ignore::opsconf.OpsconfWarning")
OLD = model("old_column")
SHORT = Member(section=POOR, type="double-curvature", length=2000, axial=1000)
FLEXURE_SHEAR = OLD.replace(splice_length=None)


def square(side, fc, ties, count=3, diameter=20, cover=30):
    return Section(
        shape=Rectangle(width=side, depth=side, cover=cover),
        concrete=Concrete(fc=fc),
        bars=[Perimeter(along_width=count, along_depth=count, diameter=diameter, fy=420)],
        ties=ties,
    )


def test_the_codes_strength_of_ang_4():
    """ACI 369's database has 207.0 kN."""
    section = Section(
        shape=Circle(diameter=400, cover=13),
        concrete=Concrete(fc=30.6),
        bars=[Ring(count=20, diameter=16, fy=436)],
        ties=Spiral(diameter=10, spacing=165, fy=316),
    )
    assert shear_capacity(Member(section=section, length=800)) == approx(207.0, rel=0.005)


@pytest.mark.parametrize(("spacing", "alpha"), [(200, 1), (280, 0.5), (320, 0)])
def test_ties_count_less_as_their_spacing_nears_d(spacing, alpha):
    member = Member(
        section=square(400, 25, Hoops(diameter=8, spacing=spacing, fy=400)), length=1600, axial=800
    )
    by_ties = alpha * 100.53 * 400 * 320 / spacing / 1e3
    assert shear_capacity(member) == approx(by_ties + 138.56, rel=1e-4)


def test_kowalsky_and_priestley_by_hand():
    member = Member(section=square(400, 25, Hoops(diameter=8, spacing=150, fy=400)), length=800, axial=800)
    Vc = 0.862 * 1.0 * (0.5 + 20 * 8 * 314.16 / 400**2) * 5 * 0.8 * 400**2
    Vs = 100.53 * 400 * (400 - 120 - 34) / np.tan(np.radians(35)) / 150
    Vn = 0.85 * 800e3 * (400 - 120) / (2 * 800)
    expected = (np.array([0.29, 0.21, 0.05]) * Vc + Vs + Vn) / 1e3
    assert shear_strength(member, 0, 120).at([1, 4, 10]) == approx(expected, rel=1e-4)


def test_elwood_and_moehles_axial_failure_by_hand():
    member = Member(section=square(400, 25, Hoops(diameter=8, spacing=200, fy=400)), length=1600, axial=800)
    q = 800e3 * 200 / (100.53 * 400 * 332)
    assert axial_failure_drift(member, 0, 800) == approx(
        0.04 * (1 + 2.1445**2) / (2.1445 + q / 2.1445), rel=1e-3
    )


def test_a_lap_by_hand():
    assert (asce_lap_stress(300, 1000, 420), asce_lap_stress(900, 1000, 420)) == approx(
        (235.3, 420), rel=1e-3
    )
    # cb = 25 + 8 + 11 = 44 mm, and plain bars need twice the length.
    ribbed = 330 * 22 / (1.1 * 18**0.5 * 44 / 22)
    plain = OLD.replace({"section.bars.surface": "plain"})
    assert (development_length(OLD), development_length(plain)) == approx((ribbed, 2 * ribbed), rel=1e-3)


@pytest.mark.parametrize(
    ("member", "mode"),
    [(CANTILEVER, "flexure"), (FLEXURE_SHEAR, "flexure-shear"), (SHORT, "shear"), (OLD, "splice")],
)
@pytest.mark.parametrize(("element", "units", "ndm"), [("fiber", "kip-in", 3), ("lumped", "N-mm", 2)])
def test_a_member_in_a_frame_weakens_where_its_pushover_ends(ops, member, mode, element, units, ndm):
    member = member.replace(p_delta=False)
    pushed = pushover(member)
    targets = pushed.ultimate.displacement * np.linspace(0, 1.8, 91)[1:]
    shear, added = push_in_users_model(ops, member, targets, units, ndm, element=element)
    assert pushed.failure_mode == mode
    assert shear[49] == approx(pushed.ultimate.shear, rel=0.02 if element == "fiber" else 0.07)
    assert shear[-1] < (0.97 if mode == "splice" else 0.8) * shear[49]  # only one of its two ends is lapped
    assert pushed.ultimate.cause in added.state().reached


def test_the_loss_is_remembered_and_can_be_switched_off():
    def regained(member):
        far = 1.5 * pushover(SHORT).ultimate.displacement
        cycled = pushover(member.replace(p_delta=False), [far, -far, far])
        return cycled.shear[-1] / cycled.peak_shear

    assert regained(SHORT) < 0.75
    assert regained(SHORT.replace(degradation=False)) > 0.9
    assert "keeps its strength" in " ".join(pushover(SHORT.replace(degradation=False)).warnings)


def test_a_shear_failure_is_pinched_and_ends_in_axial_failure():
    pushed = pushover(SHORT)
    assert pushed.limit_states["axial failure"].displacement >= pushed.ultimate.displacement
    assert pushed.to_dict()["failure_mode"] == "shear"
    reach = pushed.ultimate.displacement
    cycled = pushover(SHORT, [reach, -reach, reach])
    assert cycled.dissipated_energy < 0.35 * 4 * reach * cycled.peak_shear


@pytest.mark.parametrize("member", [SHORT, FLEXURE_SHEAR, OLD], ids=["shear", "flexure-shear", "splice"])
def test_failure_depends_on_neither_steps_nor_points(member):
    def facts(result):
        return result.peak_shear, result.ultimate.displacement

    expected = facts(pushover(member))
    assert facts(pushover(member, steps=20)) == approx(expected, rel=0.01)
    assert facts(pushover(member.replace(integration_points=6))) == approx(expected, rel=0.03)


def test_plain_bars_weaken_a_lap_and_a_jacket_restores_it():
    ribbed, plain = pushover(OLD), pushover(OLD.replace({"section.bars.surface": "plain"}))
    assert (
        plain.peak_shear < 0.95 * ribbed.peak_shear < ribbed.peak_shear < pushover(FLEXURE_SHEAR).peak_shear
    )
    pier = model("pier").replace({"section.ties.spacing": 300}, splice_length=760, length=4000)
    jacketed = pier.replace({"section.jacket": opsconf.SteelJacket(thickness=8, fy=250)})
    assert (pushover(pier).failure_mode, pushover(jacketed).failure_mode) == ("splice", "flexure")


def test_a_slender_column_peaks_at_the_top_of_its_curve_and_ends_at_zero_load():
    ties = Hoops(diameter=10, spacing=100, legs_along_depth=3, legs_along_width=3, fy=420)
    section = square(400, 30, ties, cover=40)
    pushed = pushover(Member(section=section, length=6000, axial=1200))
    assert pushed.peak_shear == pushed.shear.max() == approx(20.6, rel=0.03)
    assert (pushed.shear[-1], pushed.shear.min()) == approx((0, 0), abs=0.05)
    assert "bowing" in " ".join(pushed.warnings)


@pytest.mark.parametrize("kind", ["cantilever", "double-curvature", "beam"])
def test_a_member_gets_past_a_cracking_moment_above_its_yield_moment(kind):
    section = square(600, 50, Hoops(diameter=8, spacing=100, fy=420), count=2, diameter=12)
    pushed = pushover(Member(section=section.replace({"concrete.tension": True}), type=kind, length=4000))
    assert pushed.completed
    assert "would snap" in pushed.warnings[0]
    assert pushed.ultimate.displacement > 5 * pushed.first_yield.displacement
    by_hand = 226 * 420 * (556 + 44) / 1e6  # both rows yield, about a neutral axis in the cover
    assert 0.95 * by_hand < pushed.base_moment.max() < 1.35 * by_hand


def test_a_wall_counts_its_web_steel():
    wall = model("wall").replace(length=3000)
    ends, web = wall.section.ties
    sparse = wall.replace({"section.ties": [ends, web.replace(spacing=400)]})
    by_hand = 2 * 113.1 * 420 * 0.8 * 3000 * (1 / 200 - 1 / 400) / 1e3
    assert shear_capacity(wall) - shear_capacity(sparse) == approx(by_hand, rel=1e-3)
    assert (pushover(wall).failure_mode, pushover(sparse).failure_mode) == ("flexure", "shear")


def test_a_poorly_tied_column_loses_its_axial_load_whatever_weakens_it_first(ops):
    pushed = pushover(OLD)
    lost = pushed.limit_states["axial failure"].displacement
    assert (pushed.failure_mode, lost) == (
        "splice",
        approx(2800 * axial_failure_drift(OLD, 0, 500), rel=0.001),
    )
    _, added = push_in_users_model(ops, OLD, np.linspace(0, 1.15 * lost, 80)[1:], element="lumped")
    assert added.state().limit_state == "axial failure"
    assert "axial failure" not in pushover(CANTILEVER).limit_states
