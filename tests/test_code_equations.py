"""The codes' equations against values worked by hand.

Column R: 400 square, d 350, 8 bars of 20, a 10 mm hoop at 200, fc 25, fy 400, P 800 kN, L 1500.
Column C: 600 round, a 10 mm spiral of 530 at 100, bars of 25, fc 30, fy 400, P 1000 kN, L 1800.
"""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from opsconf.codes import asce41_tables as asce41
from opsconf.codes import caltrans, haselton, tbdy
from opsconf.codes import ec8_equations as ec8

NU, RHO_T, RHO_L = 0.2, 0.0019635, 0.015708
ALPHA = 0.21813
C_NU, C_RHO_S, C_AREA, HOOP = 0.11789, 0.0059275, math.pi * 300**2, math.pi * 5**2


def worked(value):
    return pytest.approx(value, rel=4e-4)


def test_asce41_rectangular_column():
    a, b, c, IO, LS, CP = asce41.column(NU, RHO_T, 0.7110, 25, 400)
    assert (a, b, c) == worked((0.01828, 0.02859, 0.160))
    assert worked((0.15 * 0.01828, 0.5 * 0.02859, 0.7 * 0.02859)) == (IO, LS, CP)
    assert asce41.column_stiffness(NU) == worked(0.4)
    assert [asce41.column_stiffness(nu) for nu in (0, 0.6)] == [0.3, 0.7]


def test_asce41_spiral_column():
    row = asce41.column(C_NU, 2 * HOOP / (600 * 100), 0.7251, 30, 400, spiral=True)
    assert row[:3] == worked((0.02950, 0.06049, 0.1928))


def test_asce41_spliced_column():
    row = asce41.spliced_column(NU, RHO_T, RHO_L, 400, 400, ties_across=2)
    assert row == worked((0.01563, 0.01856, 0.2207, 0, 0.5 * 0.01856, 0.7 * 0.01856))
    assert asce41.spliced_column(NU, RHO_T, RHO_L, 400, 400, ties_across=1).a == 0
    assert asce41.least_of(row, asce41.column(NU, RHO_T, 0.7110, 25, 400)).c == worked(0.16)


def test_asce41_bounds_on_a_columns_inputs():
    def column(nu=NU, rho_t=0.01, r=0.7):
        return asce41.column(nu, rho_t, r, 25, 400)

    assert column(r=0.05) == column(r=0.2)
    assert column(rho_t=0.03) == column(rho_t=0.0175)
    assert column(nu=0.6).b == worked(column(nu=0.5).b / 2)
    assert column(nu=0.7).b == column(nu=0.7).a == worked(0.042 - 0.0301 + 0.0063 - 0.0161)
    assert column(nu=0).b == worked(0.09)
    assert column(nu=0)[4:] == column(nu=0.1)[4:]  # the floor on ν is for LS and CP alone
    assert column(nu=0, r=0.2).IO == 0.005


@given(st.floats(0, 1), st.floats(0.0005, 0.04), st.floats(0, 3), st.booleans())
def test_asce41_limits_are_in_order(nu, rho_t, r, spiral):
    whole = asce41.column(nu, rho_t, r, 30, 420, spiral=spiral)
    for row in (whole, asce41.least_of(asce41.spliced_column(nu, rho_t, 0.02, 420, 420, 3), whole)):
        assert 0 <= row.a <= row.b
        assert 0 <= row.IO <= row.LS <= row.CP <= row.b


def test_asce41_beams():
    row = asce41.beam(0.25, 0.375, conforming=True)
    assert (row.a, row.b, row.IO) == worked((0.02, 0.035, 0.00625))
    assert asce41.beam(-1, 0.9, conforming=False) == worked((0.01, 0.015, 0.2, 0.0015, 0.01, 0.015))
    assert asce41.beam(0.8, 0.1, conforming=False) == worked((0.01, 0.015, 0.2, 0.005, 0.01, 0.015))
    assert asce41.brittle_beam(200, 500, spliced=False) == worked((0.003, 0.02, 0.2, 0.0015, 0.01, 0.02))
    assert asce41.brittle_beam(300, 500, spliced=True) == worked((0.003, 0.01, 0, 0.0015, 0.005, 0.01))
    assert asce41.balanced_ratio(27.58, 413.7, 0.85) == pytest.approx(0.0285, abs=5e-5)  # 4 and 60 ksi


def test_asce41_walls():
    assert asce41.wall(0.05, 0.2, confined=True) == worked((0.015, 0.02, 0.75, 0.005, 0.015, 0.02))
    assert asce41.wall(0.3, 0.2, confined=False) == worked((0.003, 0.005, 0.25, 0.001, 0.003, 0.005))
    assert asce41.wall(0.175, 0.6, confined=True)[:3] == worked((0.0075, 0.0125, 0.35))


def test_haselton():
    theta_p = haselton.capping_rotation(NU, RHO_T, RHO_L, 25, 200, 20, 400, slips=True)
    assert theta_p == worked(0.020216)
    assert haselton.capping_rotation(NU, RHO_T, RHO_L, 25, 200, 20, 400, slips=False) == worked(
        0.020216 / 1.55
    )
    assert haselton.post_capping_rotation(NU, RHO_T) == worked(0.035692)
    assert haselton.post_capping_rotation(0, 0.01) == 0.10
    assert haselton.yield_stiffness(NU, 1500, 400) == worked(0.2966)
    assert haselton.initial_stiffness(NU, 1500, 400) == worked(0.5188)
    assert haselton.energy_on_yield_rotation(NU, 200, 350) == worked(35.24)
    assert haselton.energy_on_capping_rotation(NU) == worked(23.58)
    assert haselton.energy_on_capping_rotation(NU) * theta_p == pytest.approx(0.477, abs=5e-4)
    theta_y = 255e6 * 1500 / (3 * haselton.yield_stiffness(NU, 1500, 400) * 23_500 * 400**4 / 12)
    assert theta_y == worked(0.008576)
    assert haselton.energy_on_yield_rotation(NU, 200, 350) * theta_y == pytest.approx(0.302, abs=5e-4)
    assert haselton.unequal_steel(0.2, 0.1) == worked(0.8556)


def test_ec8_rotations():
    assert ec8.effectiveness(200, 330, 330, [300] * 4) == worked(ALPHA)
    assert ec8.cracking_shear(400, 350, 0.006732, 25, 5) == worked((0.18 * 1.7559 * 2.5627 + 0.75) * 140_000)
    assert ec8.yield_rotation(1.1e-5, 1500, 400, 300, 20, 400, 25) == worked(0.010760)
    column = (NU, 0.6, 25, 1500, 400, ALPHA * RHO_T * 400 / 25)
    assert ec8.ultimate_rotation(*column) == worked(0.037554)
    assert ec8.plastic_rotation(*column) == worked(0.029139)


def test_ec8_laps():
    alpha_1 = ec8.between_ties(200, 330, 330) * 4 / 8
    assert ec8.lap_to_yield(20, 400, 25) == worked(480)
    assert ec8.lap_to_ultimate(20, 400, 25, alpha_1 * RHO_T * 400 / 25) == worked(1378)
    assert ec8.plain_lap_factors(400, 20) == worked((0.57, 0.38))


def test_ec8_shear():
    Ac, Vw, rho_tot = 400 * 350, RHO_T * 400 * 300 * 400, RHO_L * 400 / 350
    resistances = [ec8.shear_resistance(mu, 800e3, 1500, 400, 140, Ac, rho_tot, 25, Vw) for mu in (0, 3)]
    assert resistances == worked([244_010, 217_810])
    assert ec8.column_crushing(0, 800e3 / (Ac * 25), 600, 400, rho_tot, 25, 400 * 300) == worked(486_660)
    pulled, unloaded = (ec8.shear_resistance(0, P, 1500, 400, 140, Ac, rho_tot, 25, Vw) for P in (-1e5, 0))
    assert pulled == unloaded
    assert ec8.wall_crushing(0, 0.1, 2000, 2000, 0.01, 25, 1000) == worked(0.85 * 1.18 * 1.4375 * 0.8 * 5000)


def test_more_plies_never_confine_less():
    exponents = [ec8.wrap_confinement(400, 400, 30, t, 230_000, 0.015, 25) for t in np.linspace(0.1, 5, 30)]
    assert (np.diff(exponents) >= 0).all()
    assert exponents[0] == worked(0.51833 * 0.069 * (1 - 0.7 * 0.069))


def test_tbdy():
    omega = ALPHA * 2 * HOOP / (330 * 200) * 400 / 25
    assert omega == worked(0.008306)
    assert tbdy.concrete_strain(omega) == worked(0.007146)
    assert tbdy.concrete_strain(0.1, circular=True) == 0.018
    assert tbdy.plastic_rotation(1.1e-5, 6e-5, 200, 1500, 20) == worked(0.009698)
    assert tbdy.yield_rotation(1.1e-5, 1500, 400, 20, 400, 25) == worked(0.009800)
    assert [tbdy.shear_factor(v * 1.75, 1, 1, 25) for v in (0.5, 0.975, 2)] == worked([1, 0.75, 0.5])


def test_caltrans():
    Lp = caltrans.hinge_length(1800, 470, 25)
    assert Lp == worked(511.3)
    assert caltrans.yield_displacement(8e-6, 1800) == worked(8.64)
    assert caltrans.plastic_displacement(8e-6, 8e-5, Lp, 1800) == worked(56.85)
    F1 = caltrans.ductility_factor(C_RHO_S, 400, 4)
    assert worked(1.9626) == F1
    assert caltrans.concrete_shear(F1, 1e6, C_AREA, 30) == worked(253_700)
    assert caltrans.concrete_shear(F1, -1, C_AREA, 30) == 0
    assert caltrans.tie_shear(math.pi / 2 * HOOP / 100, 400, 530, C_AREA, 30) == worked(261_500)


def test_equal_areas():
    curvature = np.array([0.0, 1, 2, 5])
    assert caltrans.equal_area(curvature, np.array([0.0, 10, 10, 10]), 1, 10) == worked((1, 10))
    # The area is 5 + 60, and Mp(5 − Mp/20) = 65 has the root 50 − √1200.
    assert caltrans.equal_area(curvature, np.array([0.0, 10, 12.5, 20]), 1, 10)[1] == worked(15.359)
