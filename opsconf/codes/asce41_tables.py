"""The modelling parameters and acceptance criteria of ASCE 41-17 chapter 10, in N, mm and MPa.

nu is P/(Ag·fc), rho_t is Av/(b·s), and r is the shear at flexural strength over the shear strength V0.
"""

import math
from typing import NamedTuple

import numpy as np

LEAST_RHO_T = 0.0005  # below it the tables for columns do not apply
MOST_RHO_T = 0.0175
MOST_RHO_T_POORLY_ANCHORED = 0.0075  # and where a splice governs


class Parameters(NamedTuple):
    """Plastic rotations, but for c, the residual share of the strength."""

    a: float
    b: float
    c: float
    IO: float
    LS: float
    CP: float


def column(nu: float, rho_t: float, r: float, fc: float, fyt: float, *, spiral: bool = False) -> Parameters:
    """Table 10-8, or table 10-9 for a circle with a spiral or seismic hoops."""
    rho_t, r = min(rho_t, MOST_RHO_T), max(r, 0.2)

    def a(nu: float) -> float:
        if spiral:
            return max(0.06 - 0.06 * nu + 1.3 * rho_t - 0.037 * r, 0.0)
        return max(0.042 - 0.043 * nu + 0.63 * rho_t - 0.023 * r, 0.0)

    def b(nu: float) -> float:
        up_to_half = (0.65 if spiral else 0.5) / (5 + min(nu, 0.5) * fc / (0.8 * rho_t * fyt)) - 0.01
        share_left = float(np.interp(nu, (0.5, 0.7), (1, 0)))
        return max(share_left * up_to_half, a(nu))

    c = max(0.24 - 0.4 * nu, 0.0)
    b_accepted = b(max(nu, 0.1))
    return Parameters(a(nu), b(nu), c, min(0.15 * a(nu), 0.005), 0.5 * b_accepted, 0.7 * b_accepted)


def spliced_column(
    nu: float, rho_t: float, rho_l: float, fy: float, fyt: float, ties_across: int
) -> Parameters:
    """The rows of tables 10-8 and 10-9 for a column that its splice governs."""
    rho_t = min(rho_t, MOST_RHO_T_POORLY_ANCHORED)
    a = min(rho_t * fyt / (8 * rho_l * fy), 0.025) if ties_across >= 2 else 0.0

    def b(nu: float) -> float:
        return max(min(0.012 - 0.085 * nu + 12 * rho_t, 0.06), a)

    c = min(0.15 + 36 * rho_t, 0.4)
    b_accepted = b(max(nu, 0.1))
    return Parameters(a, b(nu), c, 0.0, 0.5 * b_accepted, 0.7 * b_accepted)


def least_of(spliced: Parameters, unspliced: Parameters) -> Parameters:
    """A splice never improves a member."""
    return Parameters(*map(min, spliced, unspliced))


def column_stiffness(gravity_nu: float) -> float:
    """Table 10-5: the share of Ec·Ig."""
    return float(np.interp(gravity_nu, (0.1, 0.5), (0.3, 0.7)))


BEAM_STIFFNESS = 0.3
WALL_STIFFNESS = 0.35


def _row(a: float, b: float, c: float, IO: float, LS: float, CP: float) -> Parameters:
    """From rotations in %."""
    return Parameters(a / 100, b / 100, c, IO / 100, LS / 100, CP / 100)


# Each holds the rows for: low x and low v, low x and high v, high x and low v, high x and high v.
_CONFORMING_BEAM = (
    _row(2.5, 5.0, 0.2, 1.0, 2.5, 5.0),
    _row(2.0, 4.0, 0.2, 0.5, 2.0, 4.0),
    _row(2.0, 3.0, 0.2, 0.5, 2.0, 3.0),
    _row(1.5, 2.0, 0.2, 0.5, 1.5, 2.0),
)
_NONCONFORMING_BEAM = (
    _row(2.0, 3.0, 0.2, 0.5, 2.0, 3.0),
    _row(1.0, 1.5, 0.2, 0.15, 1.0, 1.5),
    _row(1.0, 1.5, 0.2, 0.5, 1.0, 1.5),
    _row(0.5, 1.0, 0.2, 0.15, 0.5, 1.0),
)
_CONFINED_WALL = (
    _row(1.5, 2.0, 0.75, 0.5, 1.5, 2.0),
    _row(1.0, 1.5, 0.4, 0.4, 1.0, 1.5),
    _row(0.9, 1.2, 0.6, 0.3, 0.9, 1.2),
    _row(0.5, 1.0, 0.3, 0.15, 0.5, 1.0),
)
_UNCONFINED_WALL = (
    _row(0.8, 1.5, 0.6, 0.2, 0.8, 1.5),
    _row(0.6, 1.0, 0.3, 0.2, 0.6, 1.0),
    _row(0.3, 0.5, 0.25, 0.1, 0.3, 0.5),
    _row(0.2, 0.4, 0.2, 0.1, 0.2, 0.4),
)


def _interpolated(
    rows: tuple[Parameters, ...], x: float, xs: tuple[float, float], v: float, vs: tuple[float, float]
) -> Parameters:
    along_x, along_v = np.interp(x, xs, (0, 1)), np.interp(v, vs, (0, 1))
    weights = np.outer((1 - along_x, along_x), (1 - along_v, along_v)).ravel()
    return Parameters(*(weights @ np.array(rows)).tolist())


def beam(x: float, v: float, *, conforming: bool) -> Parameters:
    """Table 10-7, for a beam that flexure governs: x = (ρ − ρ')/ρbal and v = V/(bw·d·√fc)."""
    return _interpolated(_CONFORMING_BEAM if conforming else _NONCONFORMING_BEAM, x, (0, 0.5), v, (0.25, 0.5))


def brittle_beam(s: float, d: float, *, spliced: bool) -> Parameters:
    """Table 10-7, for a beam that shear or a splice governs."""
    c = 0.0 if spliced else 0.2
    return _row(0.3, 2.0, c, 0.15, 1.0, 2.0) if s <= d / 2 else _row(0.3, 1.0, c, 0.15, 0.5, 1.0)


def wall(x: float, v: float, *, confined: bool) -> Parameters:
    """Table 10-19: x = ((As − As')·fy + P)/(tw·lw·fc) and v = V/(tw·lw·√fc)."""
    return _interpolated(_CONFINED_WALL if confined else _UNCONFINED_WALL, x, (0.1, 0.25), v, (0.33, 0.5))


def balanced_ratio(fc: float, fy: float, beta_1: float) -> float:
    """ρbal: the bars yield as the concrete reaches 0.003."""
    return 0.85 * beta_1 * fc / fy * 600 / (600 + fy)


def beam_shear_strength(bw: float, d: float, fc: float, rho_t: float, fyt: float) -> float:
    """ACI 318's Vc + Vs, in N."""
    return (0.17 * math.sqrt(fc) + min(rho_t * fyt, 0.66 * math.sqrt(fc))) * bw * d


def wall_shear_strength(tw: float, lw: float, hw: float, fc: float, rho_t: float, fyt: float) -> float:
    """ACI 318's Vn of a structural wall, in N."""
    alpha_c = float(np.interp(hw / lw, (1.5, 2.0), (0.25, 0.17)))
    return min(alpha_c * math.sqrt(fc) + rho_t * fyt, 0.83 * math.sqrt(fc)) * tw * lw
