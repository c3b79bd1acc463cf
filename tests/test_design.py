"""Expected values are worked by hand from the codes' own expressions."""

import math

import pytest
from pytest import approx

import opsconf
from opsconf import OpsconfError, check, moment_curvature, size_confinement
from tests.drawings import CANTILEVER, COLUMN, PIER, WRAPPED

ACI, SNI = "ACI 318-19", "SNI 03-2847-2002"
GOOD = COLUMN.replace({"ties.diameter": 12})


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
