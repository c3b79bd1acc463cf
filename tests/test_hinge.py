"""From a drawing to each code's hinge. Column R is the one of test_code_equations."""

import csv
import json
import math
import pickle

import pytest
from pytest import approx

import opsconf
from opsconf import (
    Circle,
    Concrete,
    Hoops,
    Jacket,
    Member,
    Overlay,
    Perimeter,
    Points,
    Rectangle,
    Ring,
    Row,
    Section,
    Spiral,
)
from opsconf.codes.code_hinge import DoesNotApply
from opsconf.codes.hinge import acceptance_limits, code_hinge, imk_parameters
from tests.drawings import ROOT, run_cli

R = Member(
    section=Section(
        shape=Rectangle(width=400, depth=400, cover=30),
        concrete=Concrete(fc=25),
        bars=[Perimeter(along_width=3, along_depth=3, diameter=20, fy=400)],
        ties=Hoops(diameter=10, spacing=200, fy=400),
    ),
    length=1500,
    axial=800,
)
C = Member(
    section=Section(
        shape=Circle(diameter=600, cover=30),
        concrete=Concrete(fc=30),
        bars=[Ring(count=12, diameter=25, fy=470)],
        ties=Spiral(diameter=10, spacing=100, fy=400),
    ),
    length=1800,
    axial=1000,
)
BEAM = Member(
    section=opsconf.load_section(ROOT / "models" / "beam.toml"), type="double-curvature", length=6000
)


def wall(legs=4):
    def end(name, sign):
        points = [(sign * y, z) for y in (950, 850, 750, 650) for z in (-60, 60)]
        return Points(name=name, points=points, diameter=16, fy=420)

    web = Points(points=[(y, z) for y in (-400, 0, 400) for z in (-60, 60)], diameter=10, fy=420)
    hoops = [Hoops(around=name, diameter=10, spacing=100, fy=420, legs_along_width=legs) for name in "ab"]
    section = Section(
        shape=Rectangle(width=200, depth=2000, cover=20),
        concrete=Concrete(fc=30),
        bars=[end("a", 1), end("b", -1), web],
        ties=[*hoops, Hoops(diameter=10, spacing=250, fy=420)],
    )
    return Member(section=section, length=6000, axial=900)


@pytest.fixture(scope="module")
def column():
    return opsconf.hinge(R)


def test_the_drawing_of_column_r_gives_its_worked_values(column):
    asce, My = column.asce41, opsconf.moment_curvature(R).idealised_yield.moment
    assert asce["My_kNm"] == approx(My) == approx(255, rel=0.04)
    assert asce["shear_strength_kN"] == approx(239.10, rel=1e-3)
    assert asce["a"] == approx(0.01828 + 0.023 * (0.7110 - My / 1.5 / 239.10), rel=1e-3)
    assert (asce["b"], asce["c"], asce["EI_over_EIg"]) == approx((0.02859, 0.16, 0.4), rel=1e-3)
    haselton = [
        column.haselton[key] for key in ("theta_p", "theta_pc", "EIy_over_EIg", "gamma", "Lambda_rad")
    ]
    assert haselton == approx([0.020216, 0.035692, 0.2966, 35.24, 0.477], rel=1e-3)
    assert column.haselton["theta_y"] == approx(0.008576 * My / 255, rel=1e-3)
    assert column.ec8["theta_um_mean"] == approx(0.037554, rel=1e-3)
    assert column.ec8["theta_um"] == approx(0.037554 / 1.5, rel=1e-3)
    assert column.ec8["theta_um_pl"] == approx(0.029139 / 1.8, rel=1e-3)
    # It yields at 170 kN and cracks diagonally at 218, so av = 0. Over a span of 1000, av = 1.
    phi_y = column.ec8["phi_y_per_m"] / 1e3
    assert column.ec8["theta_y"] == approx(phi_y * (1500 / 3 + 200) + 0.00196)
    assert code_hinge(R.replace(length=1000), "ec8")["theta_y"] == approx(phi_y * (1300 / 3 + 200) + 0.00224)
    assert column.ec8["shear_mean_kN"] == approx(244.01, rel=0.04)  # worked with a neutral axis at 140
    assert column.tbdy["omega"] == approx(0.008306, rel=1e-3)
    strain = column.tbdy["concrete_strain_GO"] / column.tbdy["shear_factor"]
    assert strain == approx(0.007146, rel=1e-3)


def test_tbdy_takes_its_curvature_at_its_own_strain(column):
    curve = opsconf.moment_curvature(R.replace({"section.limits.strength_loss": 0.9}))
    fibers = curve.fibers_at(phi_u := column.tbdy["phi_u_per_m"])
    assert fibers.strain[0] + (165 - fibers.y[0]) * phi_u / 1e3 == approx(0.007146, rel=0.01)


def test_the_codes_own_curves_ignore_the_users_law(column):
    pressed = code_hinge(R.replace({"section.concrete.pressure": 3}), "caltrans")
    assert dict(pressed) == approx(dict(column.caltrans))


def test_a_round_column():
    result = opsconf.hinge(C, ductility_demand=4)
    assert result.asce41["b"] == approx(0.06049, rel=1e-3)
    assert result.caltrans["hinge_length_mm"] == approx(511.3, rel=1e-3)
    assert result.caltrans["shear_strength_kN"] == approx(0.9 * (253.7 + 261.5), rel=1e-3)
    assert 0.9 < result.caltrans["Mp_kNm"] / opsconf.moment_curvature(C).peak_moment < 1
    assert (
        result.ec8
        is result.haselton
        is result.to_dict()["haselton"]
        is result.figures["ec8_theta_um"]
        is None
    )
    assert sum("does not apply" in note for note in result.warnings) == 2
    with pytest.raises(opsconf.OpsconfError, match="fitted to rectangular"):
        result.backbone("haselton")


def test_backbones(column):
    a, b, c, theta_y, My = (column.asce41[key] for key in ("a", "b", "c", "theta_y", "My_kNm"))
    corners = column.backbone("asce41")
    assert [p["plastic_rotation"] for p in corners] == [0, 0, a, a, b]
    assert [p["moment_kNm"] for p in corners] == approx([0, My, My, c * My, c * My])
    assert (corners[2]["displacement_mm"], corners[2]["shear_kN"]) == approx((1500 * (theta_y + a), My / 1.5))
    assert column.backbone("haselton")[-1]["plastic_rotation"] == approx(0.020216 + 0.035692, rel=1e-3)


def test_every_value_has_a_source_and_the_result_shows_itself(column):
    facts = json.loads(json.dumps(column.to_dict(), allow_nan=False))
    for code in ("asce41", "ec8", "tbdy", "caltrans", "haselton"):
        assert set(facts[code]["sources"]) == set(getattr(column, code))
    assert facts["asce41"]["sources"]["a"] == {"source": "table 10-8", "standing": "confirmed"}
    assert column.figures["asce41_b"] == facts["asce41"]["b"]
    assert "as given" in column.summary("US")
    assert len(column.plot().get_legend().get_texts()) == 6
    assert dict(pickle.loads(pickle.dumps(column)).ec8) == dict(column.ec8)


def test_double_curvature_is_two_cantilevers(column):
    doubled = R.replace(type="double-curvature", length=3000)
    assert dict(code_hinge(doubled, "asce41")) == approx(dict(column.asce41))
    capacity = code_hinge(doubled, "caltrans")["displacement_capacity_mm"]
    assert capacity == approx(2 * column.caltrans["displacement_capacity_mm"])


@pytest.mark.parametrize("code", ["asce41", "ec8", "tbdy", "caltrans", "haselton"])
def test_turning_the_drawing_and_the_load_together_changes_nothing(code):
    def drawn(long, short):
        sizes = {
            f"section.shape.{long}": 600,
            f"section.bars.along_{long}": 4,
            f"section.ties.legs_along_{short}": 4,
        }
        return R.replace(sizes)

    upright, lying = code_hinge(drawn("depth", "width"), code), code_hinge(drawn("width", "depth"), code, 90)
    assert dict(lying) == approx(dict(upright), rel=2e-3)


def test_expected_strengths_are_each_codes_own():
    def at(fc, fy):
        return R.replace({"section.concrete.fc": fc, "section.bars.fy": fy, "section.ties.fy": fy})

    result = opsconf.hinge(R, expected=True, secondary=True)
    assert dict(result.asce41) == approx(dict(code_hinge(at(37.5, 500), "asce41")))
    assert dict(result.tbdy) == approx(dict(code_hinge(at(32.5, 480), "tbdy")))
    assert result.ec8["theta_um"] == approx(code_hinge(at(33, 400), "ec8")["theta_um_mean"])
    assert result.pushover.member.section.concrete.fc == 37.5
    assert "1.5fc and 1.25fy" in result.summary()


def test_a_beam_has_a_hinge_for_each_sign():
    sagging, hogging = (code_hinge(BEAM, "asce41", angle) for angle in (0, 180))
    assert (sagging["a"], sagging["b"], sagging["IO"]) == approx((0.025, 0.05, 0.01))
    x = 2 * 490.87 / (350 * 537.5) / (0.85 * 0.8357 * 30 / 420 * 600 / 1020)
    assert hogging["b"] == approx(0.05 - 0.02 * x / 0.5, rel=1e-3)
    positive, negative = imk_parameters(BEAM)
    assert positive.theta_p / negative.theta_p == approx((5 / 3) ** 0.45)
    assert negative.My / positive.My == approx(5 / 3, rel=0.06)
    assert negative.Lambda == approx(30 * negative.theta_p)
    assert negative.EIg == approx(4700 * math.sqrt(30) * 350 * 600**3 / 12e9)


def test_shear_governs_a_short_beam_with_few_ties():
    weak = BEAM.replace({"length": 2000, "section.ties.spacing": 300, "section.ties.legs_along_depth": 2})
    assert list(acceptance_limits(weak, "asce41-17", 180).values()) == approx([0.0015, 0.005, 0.01])
    strength = (0.17 * math.sqrt(30) * 350 + 157.08 / 300 * 420) * 537.5 / 1e3
    assert code_hinge(weak, "asce41", 180).backbone[1].moment == approx(strength * 1.0, rel=1e-4)
    european = code_hinge(weak, "ec8", 180)
    assert european.backbone[-1].moment == approx(european["shear_kN"] * 1.0)
    assert "shear fails" in european.warnings[0]


def test_a_wall():
    result = opsconf.hinge(wall())
    assert (result.kind, result.caltrans, result.haselton) == ("wall", None, None)
    assert [result.asce41[key] for key in "abc"] == approx([0.015, 0.02, 0.75])
    assert result.asce41["shear_strength_kN"] == approx(
        (0.17 * math.sqrt(30) + 157.08 / 50_000 * 420) * 400, rel=1e-3
    )
    alpha = (1 - 100 / 292) * (1 - 100 / 652) * (1 - (2 * 120**2 + 6 * 100**2) / (6 * 146 * 326))
    w = 8 * 16**2 / (8 * 16**2 + 6 * 10**2)
    mean = 0.016 * 0.3**0.075 * (30 * w) ** 0.225 * 3**0.35 * 25 ** (alpha * 157.08 / 20_000 * 14) / 1.6
    assert result.ec8["theta_um_mean"] == approx(mean, rel=1e-3)
    light = code_hinge(wall(legs=2).replace({"section.ties.1.diameter": 9}), "asce41")
    assert light["a"] == approx(0.8 * 0.015)
    assert "counts as confined" in light.warnings[0]
    with pytest.raises(DoesNotApply, match="shear governs"):
        code_hinge(wall().replace(length=1500), "asce41")


def test_a_short_lap(column):
    lapped = R.replace(splice_length=400)
    asce = code_hinge(lapped, "asce41")
    assert (asce["a"], asce["b"], asce["IO"]) == approx((0.01563, 0.01856, 0), rel=1e-3)
    shorter = R.replace(splice_length=250)
    assert code_hinge(shorter, "asce41")["My_kNm"] < 0.95 * column.asce41["My_kNm"]
    assert code_hinge(shorter, "asce41")["a"] == 0  # only one tie crosses it
    european = code_hinge(lapped, "ec8")
    plastic = 0.029139 * 2**0.3 * 400 / 1378
    assert european["theta_um_mean"] - european["theta_y"] == approx(plastic, rel=1e-3)
    slipping = R.replace({"section.bars.fy": 400 * 400 / 480, "section.bars.hardening": 0})
    assert european["My_kNm"] == approx(code_hinge(slipping, "ec8")["My_kNm"])
    assert code_hinge(lapped, "tbdy")["My_kNm"] < column.tbdy["My_kNm"]
    long = R.replace(splice_length=1400)
    assert dict(code_hinge(long, "asce41")) == approx(dict(column.asce41))
    assert code_hinge(long, "ec8")["theta_um"] <= column.ec8["theta_um"]


def test_plain_bars_and_open_hooks(column):
    plain, open_hooks = R.replace({"section.bars.surface": "plain"}), R.replace({"section.ties.hooks": "90"})
    assert code_hinge(plain, "ec8")["theta_um_mean"] == approx(0.8 * 0.037554, rel=1e-3)
    lapped = code_hinge(plain.replace(splice_length=400), "ec8")
    assert lapped["theta_um_mean"] == approx(0.57 * (1100 / 1500) ** 0.35 * 0.037554, rel=1e-3)
    assert code_hinge(plain, "tbdy")["GO"] == approx(column.tbdy["GO"] / 1.5, rel=0.02)
    assert code_hinge(open_hooks, "ec8")["theta_um_mean"] == approx(0.037554 / 1.2, rel=1e-3)
    assert code_hinge(open_hooks, "tbdy")["omega"] == approx(0.3 * 0.008306, rel=1e-3)


def test_jackets():
    wrap = Jacket(thickness=0.334, Ef=230_000, efu=0.015, corner_radius=30)
    wrapped = R.replace({"section.jacket": wrap})
    index = 2 * 0.334 / 400 * 3450 / 25
    gain = 25 ** (0.51833 * index * (1 - 0.7 * index))
    assert code_hinge(wrapped, "ec8")["theta_um_mean"] == approx(0.037554 * gain, rel=1e-3)
    with pytest.raises(DoesNotApply, match="FRP jacket"):
        code_hinge(wrapped, "asce41")
    enlarged = R.replace({"section.overlays": [Overlay(face="all", thickness=50, fc=50)]})
    assert code_hinge(enlarged, "asce41")["axial_ratio"] == approx(800e3 / (160_000 * 25 + 90_000 * 50))


def test_acceptance_limits_need_no_pushover_and_fall_with_the_load(column):
    asce, european, turkish = (acceptance_limits(R, code) for code in ("asce41-17", "ec8", "tbdy"))
    assert asce == {level: column.asce41[level] for level in ("IO", "LS", "CP")}
    assert (list(european), list(turkish)) == (["DL", "SD", "NC"], ["SH", "KH", "GÖ"])
    assert european["SD"] == approx(0.75 * 0.037554 / 1.5 - column.ec8["theta_y"], rel=1e-3)
    loaded = code_hinge(R, "asce41", axial=1600)
    assert loaded["CP"] == approx(0.7 * (0.5 / (5 + 0.4 * 25 / (0.8 * 0.0019635 * 400)) - 0.01), rel=1e-3)
    assert (loaded["shear_strength_kN"], loaded["EI_over_EIg"]) == approx((239.10, 0.4), rel=1e-3)


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"section.ties": None}, "no ties"),
        ({"section.bars.prestress": 200}, "prestressed"),
        ({"section.ties.diameter": 4, "section.ties.spacing": 300}, "below 0.0005"),
        ({"section.bars": [Row(count=3, diameter=20, from_top=50, fy=400)]}, "tension side"),
        ({"section.bars.law": "ramberg-osgood", "section.bars.fu": 1860}, "strand"),
    ],
)
def test_reasons_for_not_applying(changes, reason):
    with pytest.raises(DoesNotApply, match=reason):
        code_hinge(R.replace(changes), "asce41")


@pytest.mark.parametrize(
    "bad",
    [
        {"kind": "slab"},
        {"largest_axial": 100},
        {"largest_axial": 9000},
        {"ductility_demand": -1},
        {"expected": "no"},
    ],
)
def test_bad_arguments_are_named(bad):
    with pytest.raises(opsconf.OpsconfError, match=next(iter(bad))):
        opsconf.hinge(R, **bad)


def test_the_command(tmp_path):
    done = run_cli("hinge", ROOT / "models" / "pier.toml", "--json", "--csv", tmp_path / "backbones.csv")
    facts = json.loads(done.stdout)
    rows = list(csv.DictReader((tmp_path / "backbones.csv").read_text(encoding="utf-8-sig").splitlines()))
    assert {row["code"] for row in rows} == {"asce41", "tbdy", "caltrans"}
    assert float(rows[-1]["displacement_mm"]) == approx(facts["caltrans"]["displacement_capacity_mm"])
    assert facts["ec8"] is None
