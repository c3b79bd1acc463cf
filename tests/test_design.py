"""Expected values are worked by hand from the codes' own expressions."""

import math

import numpy as np
import pytest
from pytest import approx

import opsconf
from opsconf import OpsconfError, check, interaction, moment_curvature, size_confinement
from tests.drawings import CANTILEVER, COLUMN, PIER, ROPED_TEE, WRAPPED

ACI, SNI = "ACI 318-19", "SNI 03-2847-2002"
BAR, BETA = math.pi * 25**2 / 4, 0.85 - 0.05 * 2 / 7
GOOD = COLUMN.replace({"ties.diameter": 12})


def by_hand(c):
    """kN and kN·m of the reference section, with the neutral axis c below the top."""
    a = BETA * c
    P, M = 25.5 * 500 * a, 25.5 * 500 * a * (250 - a / 2)
    for depth, bars in ((62.5, 4), (187.5, 2), (312.5, 2), (437.5, 4)):
        force = bars * BAR * (np.clip(600 * (c - depth) / c, -420, 420) - 25.5 * (depth < a))
        P, M = P + force, M + force * (250 - depth)
    return P / 1e3, M / 1e6


@pytest.fixture(scope="module")
def diagram():
    loads = [(1500, 300), (1500, 0, -300), (1500, 300, 300), (20_000, 0), (-1237, 0)]
    return interaction(COLUMN, contour_at=1500, loads=loads)


def test_nominal_key_points(diagram):
    key = {name: point[:2] for name, point in diagram.key_points.items()}
    assert key["squash"] == approx(((25.5 * (500**2 - 12 * BAR) + 420 * 12 * BAR) / 1e3, 0), abs=0.01)
    assert key["tension"] == approx((-0.42 * 12 * BAR, 0), abs=0.01)
    assert key["balanced"] == approx(by_hand(437.5 * 600 / 1020))
    depth = min(np.arange(80, 140, 0.01), key=lambda c: abs(by_hand(c)[0]))
    assert key["pure bending"] == approx((0, by_hand(depth)[1]), rel=1e-3)
    assert diagram.design.axial.max() == approx(0.8 * 0.65 * key["squash"][0])


@pytest.mark.parametrize(
    ("state", "point"), [("nominal", "nominal"), ("first-yield", "first_yield"), ("ultimate", "ultimate")]
)
def test_the_confined_diagram_agrees_with_moment_curvature(state, point):
    confined = interaction(COLUMN, angle=30, limit_state=state).confined
    upward = slice(confined.axial.argmax())
    for axial in (0, 700, 4500):
        expected = getattr(moment_curvature(COLUMN, axial, angle=30), point).moment
        assert np.interp(axial, confined.axial[upward], confined.moment[upward]) == approx(expected, rel=0.01)


def test_an_unsymmetric_section_has_two_different_sides():
    confined = interaction(ROPED_TEE, limit_state="peak").confined
    sides = [
        sign * moment_curvature(ROPED_TEE, angle=angle).peak_moment for sign, angle in ((1, 0), (-1, 180))
    ]
    assert confined.moment[confined.axial == 0] == approx(sides)


def test_ratios_and_contours(diagram):
    straight, diagonal = (moment_curvature(COLUMN, 1500, angle=angle).nominal.moment for angle in (0, 45))
    expected = [300 / straight, 300 / straight, 300 * 2**0.5 / diagonal, 20_000 / 11_144]
    assert [ratio.confined for ratio in diagram.ratios[:4]] == approx(expected, rel=1e-3)
    assert diagram.ratios[4].nominal == approx(0.5, rel=1e-3)
    contour = diagram.contours["confined"]
    assert (contour.mx.max(), contour.my.min()) == approx((straight, -straight))


def test_a_skew_load_lands_on_the_contour():
    wide = COLUMN.replace({"shape.width": 900})
    contour = interaction(wide, contour_at=1000).contours["nominal"]
    (ratio,) = interaction(wide, loads=[(1000, contour.mx[2], contour.my[2])]).ratios
    assert ratio.nominal == approx(1, rel=0.003)


def clause(section, code, item, axial=0):
    return next(c for c in check(section, axial).clauses if c.code == code and c.item.startswith(item))


@pytest.mark.parametrize(
    ("section", "axial", "code", "item", "required", "provided", "status"),
    [
        (COLUMN, 0, ACI, "Ash", 0.3 * (500**2 / 420**2 - 1) * 30 / 420, 314.16 / (100 * 420), "fail"),
        (GOOD, 0, ACI, "Ash", 0.008941, 452.39 / (100 * 420), "pass"),
        (GOOD, 7000, ACI, "Ash", 0.2 * 1.2 * 7e6 / (420 * 420**2), 0.010771, "fail"),
        (GOOD.replace({"shape.cover": 20}), 0, ACI, "Ash", 0.09 * 30 / 420, 452.39 / 46_000, "pass"),
        (GOOD.replace({"ties.fy": 900}), 0, ACI, "Ash", 0.008941 * 420 / 690, 0.010771, "pass"),
        (COLUMN, 0, SNI, "Ash", 0.3 * (500**2 / 420**2 - 1) * 30 / 400, 314.16 / (100 * 410), "fail"),
        (GOOD, 7000, SNI, "Ash", 0.009388, 452.39 / (100 * 408), "pass"),
        (PIER, 0, ACI, "ρs", 0.12 * 28 / 420, 4 * 153.94 * 806 / (80 * 820**2), "pass"),
        (PIER, 9000, ACI, "ρs", 0.35 * 9e6 / (420 * math.pi * 410**2), 0.009226, "fail"),
        (PIER, 0, SNI, "ρs", 0.12 * 28 / 400, 0.009226, "pass"),
        (
            PIER.replace({"shape.cover": 70}),
            0,
            SNI,
            "ρs",
            0.45 * (900**2 / 760**2 - 1) * 28 / 400,
            0.009941,
            "fail",
        ),
        (GOOD, 0, ACI, "tie spacing", 125, 100, "pass"),
        (GOOD.replace({"bars.diameter": 16}), 0, ACI, "tie spacing", 96, 100, "fail"),
        (GOOD.replace({"bars.diameter": 19, "bars.fy": 550}), 0, ACI, "tie spacing", 95, 100, "fail"),
        (GOOD.replace({"ties.held_bars": 4, "ties.spacing": 110}), 0, SNI, "tie spacing", 100, 110, "fail"),
        (GOOD, 0, ACI, "hx", 350, 371 / 3, "pass"),
        (GOOD.replace({"ties.held_bars": 4}), 0, ACI, "hx", 350, 371, "fail"),
        (GOOD.replace({"ties.held_bars": 8}), 3000, ACI, "hx", 200, 2 * 371 / 3, "fail"),
        (GOOD.replace({"ties.held_bars": 8}), 0, ACI, "unheld", 1, 1, "pass"),
        (GOOD.replace({"ties.held_bars": 8}), 3000, ACI, "unheld", 0, 1, "fail"),
        (GOOD, 0, ACI, "tie strength", 690, 420, "pass"),
        (GOOD, 0, SNI, "tie strength", 400, 420, "note"),
        (GOOD.replace({"shape.holes": [{"diameter": 100}]}), 0, ACI, "conduits", 0.04, math.pi / 100, "pass"),
        (GOOD.replace({"shape.holes": [{"diameter": 150}]}), 0, ACI, "conduits", 0.04, 0.070686, "fail"),
    ],
)
def test_clauses(section, axial, code, item, required, provided, status):
    found = clause(section, code, item, axial)
    assert (found.required, found.provided) == approx((required, provided), rel=2e-4)
    assert found.status == status


@pytest.mark.parametrize(
    ("hooks", "status"), [(135, "pass"), (90, "fail"), ("90 pen binder", "outside the code")]
)
def test_hooks(hooks, status):
    section = GOOD.replace({"ties.hooks": hooks})
    assert (clause(section, ACI, "hooks").status, check(section).passes[ACI]) == (status, status == "pass")


def test_high_strength_ties_also_get_the_djauhari_imran_amount():
    section = GOOD.replace({"ties.fy": 960, "concrete": {"fc": 70, "ec": 0.0025}})
    fs = 0.43 * 0.0025 * 2e5  # the floor governs, since κ is near 17
    assert clause(section, ACI, "amount at").required == approx(
        0.3
        * (500**2 / 420**2 - 1)
        * 70
        / max(fs, 17.5 / (0.14 - 10 * section.confinement.ke * section.confinement.rho_y))
    )


def test_the_spacing_found_meets_its_target_and_five_more_does_not():
    found = size_confinement(CANTILEVER, ductility=13)
    ductility = [
        moment_curvature(COLUMN.replace({"ties.spacing": found.value + more}), 1500).ductility
        for more in (0, 5)
    ]
    assert ductility[0] >= 13 > ductility[1]


def test_the_fewest_plies_for_a_strength():
    found = size_confinement(WRAPPED, axial_strength=30_000)
    loads = [
        opsconf.axial_response(WRAPPED.replace({"jacket.plies": found.value - less})).peak_load
        for less in (0, 1)
    ]
    assert loads[0] >= 30_000 > loads[1]


def test_a_target_out_of_reach_is_said_to_be():
    found = size_confinement(COLUMN, axial_strength=50_000)
    assert (found.reachable, found.value, "out of reach" in found.warnings[-1]) == (False, None, True)
    with pytest.raises(OpsconfError, match="one of the two"):
        size_confinement(COLUMN)


def test_compare_marks_laws_outside_their_range():
    rows = {row["law"]: row for row in opsconf.compare(CANTILEVER).rows()}
    assert (rows["mander-1988"]["in_range"], rows["cusson-paultre-1995"]["in_range"]) == (True, False)
    assert rows["scott-1982"]["ductility"] == moment_curvature(CANTILEVER, law="scott-1982").ductility
    assert "kusuma-tavio" not in rows
