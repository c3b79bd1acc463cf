"""A value marked as a regression comes from the same equations, worked separately: it catches slips only."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import opsconf
from opsconf import Circle, Concrete, Jacket, OpsconfError, Section
from opsconf.laws.apply import core_curve, zone_curves
from opsconf.laws.law import Inputs
from opsconf.laws.mander import equal_pressure_gain, unequal_pressure_gain
from opsconf.laws.registry import LAWS
from opsconf.laws.steel import steel_curve
from tests.drawings import COLUMN, GRID, PIER, WRAPPED, working
from verification import concentric, hollow_columns

ORACLE = COLUMN.replace({"ties.diameter": 12, "ties.fy": 400, "bars.fy": 400, "bars.hardening": 0})
TIED = {row["specimen"]: row for row in concentric.NAGASHIMA}


def core(section, law=None):
    return zone_curves(section.using(law=law))[0]


def pressed(law, fc, pressure, **options):
    return core_curve(Inputs(Concrete(fc=fc, law=law, pressure=pressure, **options)))


def test_mander_equals_concreteproperties():
    curve = core(ORACLE)
    assert (curve.fcc, curve.ecc, curve.ecu) == approx((48.0216, 0.0080072, 0.029860), rel=2e-5)


def test_mander_with_unequal_pressures_matches_the_chart():
    assert unequal_pressure_gain(7.8 / 60, 2.7 / 5.1) == approx(1.65, abs=0.005)
    assert unequal_pressure_gain(0.15, 1) == approx(equal_pressure_gain(0.15), rel=0.0025)
    assert 30 < core(COLUMN.replace({"ties.legs_along_width": 2})).fcc < core(COLUMN).fcc


def test_energy_balance_regression():
    assert core(ORACLE.replace({"limits.core_strain": "energy"})).ecu == approx(0.04598, rel=0.01)


def test_kent_park_gives_the_printed_slope_and_stress_block():
    curve = core(hollow_columns.column(hollow_columns.SPECIMENS[0]).section, "kent-park-1971")
    Z = working(curve)["Z"]
    assert approx(18.883, rel=1e-3) == Z
    assert curve.stress_block(0.0015)[0] == approx(0.75 * (1 - 0.25), rel=1e-4)  # Sabariman eq. 16
    assert curve.stress_block(0.01)[0] == approx(0.004 / 0.03 + 0.8 * (1 - Z * 0.004), rel=1e-4)  # eq. 17
    assert curve.stress_block(0.002)[1] == approx(3 / 8, rel=1e-4)  # the centroid of a parabola


@pytest.mark.parametrize(
    ("section", "expected"),
    [
        (
            concentric.tied_column(TIED["HH13LA"], "razvi-saatcioglu-1999"),
            {"k2": 0.6458, "tie stress": 834.7, "fcc": 128.61, "ecc": 0.003988, "ε85": 0.010170},
        ),
        (
            concentric.tied_column(TIED["HH13LA"], "cusson-paultre-1995"),
            {
                "Ke": 0.7599,
                "tie stress": 440.7,
                "fcc": 122.90,
                "ecc": 0.004577,
                "εC50C": 0.021978,
                "k2": 1.6552,
            },
        ),
        (
            concentric.tied_column(TIED["HH13LA"], "cusson-paultre-1995").replace(
                {"concrete.law": "legeron-paultre-2003", "concrete.ec": None}
            ),
            {"tie stress": 459.0, "fcc": 127.15, "ecc": 0.006021, "ε50": 0.03888},
        ),
        (concentric.tied_column(TIED["LL08LA"], "saatcioglu-razvi-1992"), {"k2": 0.3722, "fcc": 69.64}),
        (ORACLE.using(law="scott-1982"), {"outer ρs": 0.020927, "K": 1.27902, "Z": 15.106}),
    ],
)
def test_tied_law_regressions(section, expected):
    curve = core(section)
    found = working(curve) | {"fcc": curve.fcc, "ecc": curve.ecc}
    assert {key: found[key] for key in expected} == approx(expected, rel=2e-3)


def test_cusson_names_the_confinement_class():
    """The printed strengths imply fle/fco of 0.05 (just under), 0.15 and 0.23."""
    found = {
        name: working(core(concentric.tied_column(TIED[name], "cusson-paultre-1995")))
        for name in ("HH13LA", "LL08LA", "HH20LA")
    }
    assert [each["confinement class"] for each in found.values()] == ["light", "medium", "high"]


def test_hoshikuma_by_hand():
    curve, rho_fy = core(PIER, "hoshikuma-1997"), 420 * math.pi * 14**2 / (806 * 80)
    assert (curve.fcc, curve.ecc) == approx((28 + 3.8 * rho_fy, 0.002 + 0.033 * rho_fy / 28))
    assert curve.stress([curve.ecc, curve.ecu]) == approx([curve.fcc, curve.fcc / 2])


def test_tabsh_is_the_declared_refit():
    rho, strength, strain = (
        np.array([row[f"printed_{key}"] for row in concentric.GRIDS])
        for key in ("rho_s_pct", "test_fcc_ratio", "test_ecc_ratio")
    )
    curve = core(GRID, "tabsh-2007")
    assert curve.fcc / 70 == approx(np.polyval(np.polyfit(rho, strength, 1), 4.5), rel=1e-3)
    assert curve.ecc / working(curve)["εco"] == approx(
        np.exp(np.polyval(np.polyfit(rho, np.log(strain), 1), 4.5)), rel=1e-3
    )


def test_laws_under_a_given_pressure():
    assert pressed("richart-1928", 30, 5).fcc == approx(50.5)
    assert pressed("richart-1928", 30, 5, k1=4.4).fcc == approx(52)
    assert [pressed("ec2", 12.2, y * 12.2).fcc for y in (0.03, 0.08)] == approx([14.03, 16.165])  # Blueprints
    imran = pressed("imran-2001", 70, 7)
    assert (imran.fcc / 70, imran.stress(0.15) / 70) == approx((1.61096, 1.20647), rel=1e-5)
    beyond_transition = pressed("imran-2001", 70, 35.1)
    assert beyond_transition.stress(0.1) == approx(beyond_transition.fcc)


def test_high_strength_ties_do_not_reach_yield():
    section = COLUMN.replace(
        {
            "concrete": Concrete(fc=70, ec=0.0025, law="mander-1988"),
            "ties.fy": 960,
            "ties.spacing": 60,
            "ties.stress": "djauhari-imran",
        }
    )
    rho = section.confinement.ke * section.confinement.rho_s / 2
    assert working(core(section))["tie stress"] == approx(
        0.25 * 70 / (rho * (70 / (0.0025 * rho * 2e5) - 10))
    )


def test_lam_teng_equals_the_opensees_material(ops):
    jacket = Jacket(thickness=0.334, Ef=230_000, efu=0.009, efficiency=1)
    curve = core(
        Section(
            shape=Circle(diameter=300, cover=0), concrete=Concrete(fc=30, Ec=4730 * 30**0.5), jacket=jacket
        )
    )
    assert (curve.fcc, curve.ecu) == approx((45.210, 0.010755), rel=1e-4)
    ops.uniaxialMaterial(
        "FRPConfinedConcrete02", 1, -30.0, curve.Ec, -0.002, "-Ultimate", -45.210, -0.010755, 3.0, 1300.0, 1
    )
    ops.testUniaxialMaterial(1)
    for strain in (0.001, 0.002, 0.005, 0.01):
        ops.setStrain(-strain)
        assert curve.stress(strain) == approx(-ops.getStress(), rel=1e-3)


def test_a_wrapped_square_takes_the_aci_shape_factor():
    bars = {
        "type": "perimeter",
        "along_width": 4,
        "along_depth": 4,
        "diameter": 33,
        "area": 0.0271 * 609.6**2 / 12,
        "fy": 420,
    }
    square = {
        "shape.width": "24 in",
        "shape.depth": "24 in",
        "bars": [bars],
        "jacket": WRAPPED.jacket.replace(corner_radius="1 in"),
    }
    assert COLUMN.replace(square).wrap.kappa_a == approx(0.425, abs=0.002)


def test_ties_inside_frp_add_their_gain_and_each_tends_to_its_own_law():
    both, tied, wrapped = core(WRAPPED.replace(ties=PIER.ties)), core(PIER), core(WRAPPED)
    assert both.fcc == approx(wrapped.fcc + tied.fcc - 28)
    assert both.stress(1.2 * wrapped.ecu) == approx(tied.stress(1.2 * wrapped.ecu))
    few_ties = core(WRAPPED.replace(ties=PIER.ties.replace(diameter=3, spacing=600)))
    assert few_ties.stress(wrapped.strains()) == approx(wrapped.stress(wrapped.strains()), abs=0.2)
    film = core(PIER.replace(jacket=WRAPPED.jacket.replace(plies=1, thickness=0.05, Ef=5000)))
    assert film.ecu == tied.ecu
    past_the_rise = np.linspace(0.003, tied.ecu)  # the rise itself stays Lam and Teng's parabola
    assert film.stress(past_the_rise) == approx(tied.stress(past_the_rise), rel=0.01)


def test_imran_setiati_runs_to_the_given_point():
    curve = core(WRAPPED.replace({"concrete.fcc": 48, "concrete.ecc": 0.012}), "imran-setiati-2006")
    assert curve.stress([0.001, 0.002, 0.007, 0.012]) == approx([21, 28, 38, 48])


def test_unconfined_laws():
    assert core_curve(Inputs(Concrete(fc=70, law="thorenfeldt"))).stress([0.002, 0.003]) == approx(
        [64.233, 48.681], rel=1e-4
    )
    assert core_curve(Inputs(Concrete(fc=30, Ec=30_000, law="hognestad"))).stress(
        [0.001, 0.0038, 0.004]
    ) == approx([22.5, 25.5, 0])


def test_steel_laws():
    def stress(strains, **grade):
        return steel_curve(opsconf.Ring(count=4, diameter=10, **grade)).stress(strains)

    strand = {"law": "ramberg-osgood", "fu": 1860, "A": 0.025, "B": 118, "C": 10}
    assert stress([0.005, 0.01, 0.02], **strand) == approx([999.50, 1673.90, 1752.51], rel=1e-5)
    assert stress([0.001, 0.012], fy=400, hardening=0.01) == approx([200, 420])
    bar = {"fy": 400, "fu": 600, "esh": 0.01, "esu": 0.11}
    assert stress([-0.001, 0.01, 0.06, 0.11], **bar) == approx([-200, 400, 550, 600])
    assert stress([0.01, 0.11], **bar, law="park-paulay") == approx([400, 600])


@pytest.mark.parametrize(
    ("section", "law"),
    [
        (PIER, "mander-1988"),
        (PIER.replace({"concrete.fc": 51}), "razvi-saatcioglu-1999"),
        (GRID, "kusuma-tavio"),
        (GRID.replace({"concrete.fc": 30}), "mander-1988"),
        (WRAPPED, "lam-teng-2003"),
        (PIER.replace(ties=None), "popovics"),
    ],
)
def test_default_laws(section, law):
    assert (core(section).law, "default" in core(section).reason) == (law, True)


def test_in_place_factor_is_the_unconfined_strength():
    reduced = core(COLUMN.replace({"concrete.fc": 40, "concrete.in_place_factor": 0.75}))
    assert reduced.fcc == approx(core(COLUMN).fcc)


def test_out_of_range_gives_one_warning_and_a_result():
    (warning,) = core(COLUMN, "cusson-paultre-1995").warnings
    assert "fc = 30 (tested 60 to 120)" in warning


def test_refusals_name_the_remedy():
    with pytest.raises(OpsconfError, match=r"kusuma-tavio.*does not suit.*mander-1988"):
        core(COLUMN, "kusuma-tavio")
    with pytest.raises(OpsconfError, match="did you mean 'mander-1988'"):
        core(COLUMN, "mander")
    with pytest.raises(OpsconfError, match=r"concrete\.ec = 0\.002.*secant"):
        core(COLUMN.replace({"concrete.fc": 90}))


def test_a_default_peak_strain_that_is_too_small_is_replaced_and_noted():
    assert any(
        "Thorenfeldt" in warning
        for warning in core(PIER.replace({"concrete.Ec": 12_000, "ties": None})).warnings
    )


def test_own_laws_are_calibrated_like_any_other():
    mander = core(COLUMN)
    table = {"strain": mander.strains().tolist(), "stress": mander.stress(mander.strains()).tolist()}
    for law in (table, lambda strain: float(mander.stress(strain))):
        assert opsconf.calibrate(COLUMN, law=law).core.material == "Concrete04"
        assert opsconf.moment_curvature(COLUMN, 1500, law=law).peak_moment == approx(687.3, rel=0.01)
    with pytest.raises(OpsconfError, match="fails at a strain"):
        core(COLUMN, lambda strain: math.sqrt(0.01 - strain))
    with pytest.raises(OpsconfError, match="in MPa"):
        core(COLUMN, lambda strain: 4000 * min(strain / 0.002, 1))


@pytest.mark.parametrize("name", LAWS)
@settings(max_examples=25)
@given(
    fc=st.floats(12, 130),
    size=st.floats(250, 1500),
    aspect=st.floats(1, 2.5),
    spacing=st.floats(30, 400),
    tie=st.floats(6, 16),
    fyt=st.floats(240, 1400),
    legs=st.integers(2, 6),
    plies=st.integers(1, 12),
    round_=st.booleans(),
)
def test_realistic_detailing_gives_a_sound_curve_or_a_clear_refusal(
    name, fc, size, aspect, spacing, tie, fyt, legs, plies, round_
):
    suits, ties = LAWS[name].suits, {"diameter": tie, "spacing": spacing, "fy": fyt}
    if "steel-jacket" in suits or (round_ and {"circular", "jacket", "tube"} & {*suits}):
        drawing = PIER.replace(
            {"shape.diameter": size, "bars.count": 8, "bars.diameter": 16, "ties": {"type": "spiral", **ties}}
        )
    else:
        ties |= (
            {"type": "grid", "cells": legs}
            if suits == ("grid",)
            else {"type": "hoops", "legs_along_depth": legs}
        )
        drawing = COLUMN.replace(
            {"shape.width": size, "shape.depth": size * aspect, "ties": ties, "limits": {}}
        )
    casing = {
        ("jacket",): {"jacket": WRAPPED.jacket.replace(plies=plies, corner_radius=25)},
        ("steel-jacket",): {"jacket": opsconf.SteelJacket(thickness=plies, fy=250)},
        ("tube",): {"tube": opsconf.Tube(thickness=plies, fy=fyt), "ties": None, "bars": []},
    }.get(suits, {})
    try:
        fitted = opsconf.calibrate(drawing.replace(concrete=Concrete(fc=fc, law=name), **casing)).core
    except OpsconfError as refusal:
        assert name in str(refusal)  # noqa: PT017
        return
    curve = fitted.curve
    stress = curve.stress(np.linspace(0, 4 * curve.ecu, 500))
    assert np.isfinite(stress).all()
    assert stress.min() == stress[0] == 0
    assert curve.stress(curve.ecc) == approx(curve.fcc)
    assert 0 < curve.ecc <= curve.ecu <= 0.5
    assert fitted.max_error <= 0.02
