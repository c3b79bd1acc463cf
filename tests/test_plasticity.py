import math

import numpy as np
import pytest
from pytest import approx

import opsconf
from opsconf.laws.imran_pantazopoulou import envelope
from opsconf.laws.law import Inputs
from opsconf.laws.triaxial import CRITERIA
from tests.drawings import PIER, WRAPPED
from verification import triaxial

LAW = "imran-pantazopoulou-2001"


def test_the_surface_passes_through_its_calibration_states():
    s = CRITERIA["imran-2001"]
    assert approx((1.8137, 1.0872, 9.0795, 0.2323), abs=2e-4) == (s.A, s.B, s.C, s.D)
    assert s.A * 0.01 / 3 + 0.1 * (s.B / math.sqrt(3) + s.C + s.D) == approx(1)  # tension of 0.1 fc


@pytest.mark.parametrize(
    ("pressure", "strain", "residual"), [(0, 0.002875, 0), (4.3, 0.011, 57.7), (8.6, 0.0176, 86.5)]
)
def test_agrees_with_a_return_mapping_of_the_same_model(pressure, strain, residual):
    curve = triaxial.curve(pressure, "imran-2001")
    path, peak = curve.triaxial, curve.triaxial.stress.argmax()
    assert curve.ecc == approx(strain, rel=0.01)
    assert path.stress[-1] == approx(residual, abs=0.1)
    assert path.volumetric_strain[peak] == approx(0, abs=0.01 * strain)
    assert path.volumetric_strain[:peak].max() > 0 > path.volumetric_strain[-1]


@pytest.mark.parametrize("section", [triaxial.cylinder(0), triaxial.cylinder(43), PIER, WRAPPED])
def test_halving_the_step_changes_it_by_under_half_a_percent(section):
    coarse, fine = (
        envelope(Inputs(section.concrete, section.confinement, section.wrap), steps) for steps in (200, 400)
    )
    strain = np.linspace(0, 3 * coarse.ecc, 1000)
    assert np.abs(coarse.stress(strain) - fine.stress(strain)).max() < 0.005 * fine.fcc


def test_passive_pressure_follows_the_dilation():
    path = opsconf.calibrate(WRAPPED, law=LAW).core.curve.triaxial
    assert path.pressure == approx(2 * 230_000 * 6 * 0.33 / 900 * path.lateral_strain, abs=1e-5)
    assert path.lateral_strain[-1] == approx(0.55 * 0.015)
    core, tied = PIER.confinement, opsconf.calibrate(PIER, law=LAW).core.curve.triaxial
    assert tied.pressure == approx(
        core.ke * core.rho_s / 2 * np.minimum(2e5 * tied.lateral_strain, 420), abs=1e-5
    )


def test_the_surface_can_come_from_the_users_peaks():
    for pressure, peak in triaxial.PEAKS.items():
        section = triaxial.cylinder(pressure, triaxial_peaks=list(triaxial.PEAKS.items()))
        assert opsconf.calibrate(section).core.curve.fcc == approx(peak, rel=0.045)
    assert opsconf.calibrate(triaxial.cylinder(10, triaxial_peaks=[(10, 90)])).core.curve.fcc == approx(90)
