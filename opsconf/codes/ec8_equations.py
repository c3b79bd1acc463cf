"""EN 1998-3:2005 annex A with its corrigendum, as mean values (γel = 1), in N, mm and MPa.

L is the shear span, nu is P/(b·h·fc), and `confinement` is the exponent α·ρsx·fyw/fc.
"""

import math
from collections.abc import Iterable
from typing import NamedTuple


class Factors(NamedTuple):
    """γel for each equation, and the material factors that only shear takes."""

    rotation: float = 1.0
    plastic_rotation: float = 1.0
    shear: float = 1.0
    concrete: float = 1.0
    steel: float = 1.0


PRIMARY, MEAN = Factors(1.5, 1.8, 1.15, 1.5, 1.15), Factors()
PLAIN_BARS = (0.8, 0.75)  # on θum and on θum,pl


def yield_rotation(
    phi_y: float,
    L: float,
    h: float,
    shift: float,
    db: float,
    fy: float,
    fc: float,
    *,
    wall: bool = False,
    moment_share: float = 1.0,
) -> float:
    """A.10b and A.11b. `shift` is av·z, and `moment_share` is what a short lap leaves of My."""
    flexure = phi_y * (L + shift) / 3
    shear = 0.0013 if wall else 0.0014 * (1 + 1.5 * h / L)
    slip = phi_y * db * fy / (8 * math.sqrt(fc))
    return flexure + moment_share * shear + slip


def cracking_shear(bw: float, d: float, rho_1: float, fc: float, sigma_cp: float) -> float:
    """EN 1992-1-1 6.2.2: the resistance without ties. A member that yields above it has av = 1."""
    k = min(1 + math.sqrt(200 / d), 2.0)
    v = max(0.18 * k * (100 * min(rho_1, 0.02) * fc) ** (1 / 3), 0.035 * k**1.5 * math.sqrt(fc))
    return (v + 0.15 * min(sigma_cp, 0.2 * fc)) * bw * d


def effectiveness(s: float, bo: float, ho: float, gaps: Iterable[float]) -> float:
    """A.2: α, with the core to the ties' centres and the gaps between the centres of held bars."""
    in_plan = max(1 - sum(bi**2 for bi in gaps) / (6 * bo * ho), 0.0)
    return between_ties(s, bo, ho) * in_plan


def between_ties(s: float, bo: float, ho: float) -> float:
    return max(1 - s / (2 * bo), 0.0) * max(1 - s / (2 * ho), 0.0)


def steel_balance(omega: float, omega_compression: float) -> float:
    return max(0.01, omega_compression) / max(0.01, omega)


def ultimate_rotation(nu: float, w: float, fc: float, L: float, h: float, confinement: float) -> float:
    """A.1: θum, with no diagonal bars. w is the `steel_balance`."""
    return 0.016 * 0.3**nu * (w * fc) ** 0.225 * (L / h) ** 0.35 * 25**confinement


def plastic_rotation(nu: float, w: float, fc: float, L: float, h: float, confinement: float) -> float:
    """A.3: θum,pl, with no diagonal bars."""
    return 0.0145 * 0.25**nu * w**0.3 * fc**0.2 * (L / h) ** 0.35 * 25**confinement


def lap_to_yield(db: float, fy: float, fc: float, *, wrapped: bool = False) -> float:
    """loy,min."""
    return (0.2 if wrapped else 0.3) * db * fy / math.sqrt(fc)


def lap_to_ultimate(db: float, fy: float, fc: float, clamping: float) -> float:
    """lou,min. `clamping` is α1·ρsx·fyw/fc."""
    return db * fy / ((1.05 + 14.5 * clamping) * math.sqrt(fc))


def plain_lap_factors(lap: float, db: float) -> tuple[float, float]:
    """On θum and on θum,pl, for hooked plain bars lapped over 15 diameters or more. None beats an unlapped bar."""
    diameters = min(40, lap / db)
    return min(0.019 * (10 + diameters), PLAIN_BARS[0]), min(0.019 * diameters, PLAIN_BARS[1])


def wrap_confinement(b: float, h: float, R: float, t: float, Ef: float, efu: float, fc: float) -> float:
    """A.4.4.3: αf·ρf·ffe/fc, which joins the ties' exponent. R is the corner radius."""
    rho_f = 2 * t / b
    alpha_f = max(1 - ((b - 2 * R) ** 2 + (h - 2 * R) ** 2) / (3 * b * h), 0.0)
    f = Ef * min(efu, 0.015)
    # The parabola peaks at this index. Beyond it, more plies would count for less.
    index = min(f * rho_f / fc, 1 / 1.4)
    return alpha_f * index * (1 - 0.7 * index)


def shear_resistance(
    mu_pl: float, P: float, L: float, h: float, x: float, Ac: float, rho_tot: float, fc: float, Vw: float
) -> float:
    """A.12. x is the depth of the compression zone, and Vw the ties' share."""
    strut = (h - x) / (2 * L) * min(max(P, 0.0), 0.55 * Ac * fc)
    concrete = 0.16 * max(0.5, 100 * rho_tot) * (1 - 0.16 * min(5, L / h)) * math.sqrt(fc) * Ac
    return strut + (1 - 0.05 * min(5, mu_pl)) * (concrete + Vw)


def wall_crushing(
    mu_pl: float, nu: float, L: float, h: float, rho_tot: float, fc: float, bw_z: float
) -> float:
    """A.15, with nu on Ac = bw·d."""
    cyclic = 1 - 0.06 * min(5, mu_pl)
    axial = 1 + 1.8 * min(0.15, nu)
    bars = 1 + 0.25 * max(1.75, 100 * rho_tot)
    return 0.85 * cyclic * axial * bars * (1 - 0.2 * min(2, L / h)) * math.sqrt(fc) * bw_z


def column_crushing(
    mu_pl: float, nu: float, L: float, h: float, rho_tot: float, fc: float, bw_z: float
) -> float:
    """A.16, for L/h up to 2, with nu on Ac = bw·d."""
    cyclic = 1 - 0.02 * min(5, mu_pl)
    axial = 1 + 1.35 * nu
    bars = 1 + 0.45 * 100 * rho_tot
    delta = math.atan(h / (2 * L))
    return 4 / 7 * cyclic * axial * bars * math.sqrt(min(40, fc)) * bw_z * math.sin(2 * delta)
