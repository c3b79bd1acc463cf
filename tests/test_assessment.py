"""A frame's verdict, against the limits of `hinge` and closed forms."""

import csv
import json

import pytest
from pytest import approx

import opsconf
from opsconf import OpsconfError, ops
from opsconf.display.presentable import image_of
from tests.portals import GOOD, POOR, STRONG, new_model, portal

pytestmark = pytest.mark.filterwarnings("ignore::opsconf.OpsconfWarning")


def pushed(drift, *arguments, **options):
    members = portal(*arguments, **options)
    opsconf.push_frame(members, drift, steps=30, collapse_loss=1)
    return members


def row_of(verdict, member, place):
    (row,) = (row for row in verdict.rows if (row["member"], row["place"]) == (member, place))
    return row


@pytest.fixture(scope="module")
def swayed():
    members = portal()
    response = opsconf.push_frame(members, 0.03, steps=30)
    return response, opsconf.assess(dict(enumerate(members)))


@pytest.mark.parametrize(
    ("drift", "level"),
    [(0.003, "elastic"), (0.011, "IO"), (0.025, "LS"), (0.052, "CP"), (0.066, "beyond CP")],
)
def test_a_cantilever_passes_each_limit_in_turn(drift, level):
    member = opsconf.Member(section=GOOD, length=1500, axial=900)
    new_model()
    ops.node(1, 0.0, 0.0)
    ops.node(2, 0.0, 1.5)
    ops.fix(1, 1, 1, 1)
    ops.load(2, 0.0, -900.0, 0.0)
    added = opsconf.add_member(member, 1, (1, 2), units="kN-m", element="lumped")
    opsconf.push_frame(added, drift, loads={2: 1}, steps=20, collapse_loss=1)
    verdict = opsconf.assess([added])
    row = row_of(verdict, 1, "first")
    # Table 10-8, with ρt = 4 × 113.1 / (400 × 100) and ν = 900 / 4,800.
    b = 0.5 / (5 + 0.1875 * 30 / (0.8 * 0.01131 * 420)) - 0.01
    assert (row["LS"], row["CP"]) == approx((0.5 * b, 0.7 * b), rel=1e-3)
    assert row["plastic_rotation"] == added.state().hinges[0].plastic_rotation
    assert (row["level"], verdict.level) == (level, level)
    assert verdict.meets("LS") == (level in ("elastic", "IO", "LS"))


def test_weak_columns_make_a_mechanism_and_strong_ones_do_not(swayed):
    _, verdict = swayed
    assert verdict.mechanisms == (1,)
    assert verdict.rows[0]["member"] == 2  # overturning loads it the more
    assert row_of(verdict, 2, "first")["CP"] < row_of(verdict, 1, "first")["CP"]
    assert [row_of(verdict, tag, "first")["kind"] for tag in (1, 3)] == ["column", "beam"]
    assert opsconf.assess(pushed(0.02, STRONG.replace({"shape.depth": 700}))).mechanisms == ()


def test_a_hinge_that_the_code_does_not_cover_never_passes():
    wrap = opsconf.Jacket(plies=3, thickness=0.33, Ef=230_000, efu=0.015, corner_radius=30)
    members = pushed(0.001, POOR.replace(jacket=wrap))
    verdict = opsconf.assess(members)
    assert (verdict.level, verdict.meets("CP")) == ("not covered", False)
    assert "FRP" in verdict.rows[0]["note"]
    assert sum("not covered" in note for note in verdict.warnings) == 1
    assert opsconf.assess(members, "ec8").meets("DL")


def test_shear_fails_a_hinge_whose_rotation_would_pass():
    members = pushed(0.008, POOR, height=1200)
    for code in ("asce41-17", "tbdy"):
        assert opsconf.assess(members, code).level == "shear failure"


def test_en_1998_checks_shear_against_its_own_resistance():
    members = pushed(0.006, POOR)
    shear = abs(ops.eleResponse(1, "localForce")[1])
    resistance = opsconf.hinge(members[0].member).ec8["shear_kN"]
    assert row_of(opsconf.assess(members, "ec8"), 1, "first")["shear_ratio"] == approx(
        shear / resistance, rel=0.02
    )


def test_the_lap_lowers_the_limits_of_its_own_end_alone():
    lapped = opsconf.Member(section=GOOD, type="double-curvature", length=3000, splice_length=360)
    verdict = opsconf.assess(pushed(0.002, lapped))
    assert row_of(verdict, 1, "first")["IO"] == 0 < row_of(verdict, 1, "second")["IO"]


def test_expected_strengths_are_used_only_when_asked_for():
    members = pushed(0.002)
    given, expected = (row_of(opsconf.assess(members, expected=flag), 1, "first") for flag in (False, True))
    assert (
        given["CP"] < expected["CP"] == approx(opsconf.hinge(members[0].member, expected=True).asce41["CP"])
    )


def test_the_verdict_outlives_the_model_in_every_form(swayed, tmp_path):
    response, verdict = swayed
    ops.wipe()
    for name in ("hinges.csv", "page.html"):
        opsconf.write_assessment(verdict, tmp_path / name, response=response)
    with open(tmp_path / "hinges.csv") as file:
        assert [row["level"] for row in csv.DictReader(file)] == [row["level"] for row in verdict.rows]
    page = (tmp_path / "page.html").read_text(encoding="utf-8")
    assert (page.count("<img"), page.count(">span<")) == (2, 3)
    assert json.loads(json.dumps(verdict.to_dict(), allow_nan=False))["rows"] == verdict.rows
    assert json.loads(json.dumps(response.to_dict(), allow_nan=False))["outcome"] == "finished"
    assert image_of(verdict, "US", "png").startswith(b"\x89PNG")
    assert "P (kip)" in verdict.summary("US")


def test_what_cannot_be_assessed_says_why():
    members = portal()
    assert "No node has moved" in opsconf.assess(members).warnings[0]
    with pytest.raises(OpsconfError, match="did you mean 'asce41-17'"):
        opsconf.assess(members, "asce41")
    ops.wipe()
    with pytest.raises(OpsconfError, match="no longer in the model"):
        opsconf.assess(members)
