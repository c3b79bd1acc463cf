"""Branches and unconfined properties that several laws share. MPa; strain is never negative here."""

import math

import numpy as np

from opsconf.laws.curve import Array, StressFunction

RESIDUAL = 0.2  # share of the peak that a straight falling branch keeps


class SecantTooSteepError(Exception):
    """The modulus is not above the secant to the peak, so no rising branch can join them."""

    def __init__(self, Ec: float, secant: float) -> None:
        super().__init__(Ec, secant)
        self.Ec, self.secant = Ec, secant


def collins_modulus(fc: float) -> float:
    """Collins, Mitchell and MacGregor (1993); Kusuma and Tavio eq. 11."""
    return 3320 * math.sqrt(fc) + 6900


def default_modulus(fc: float) -> float:
    return 4700 * math.sqrt(fc) if fc <= 50 else collins_modulus(fc)


def thorenfeldt_exponent(fc: float) -> float:
    """Kusuma and Tavio eq. 10."""
    return 0.8 + fc / 17


def thorenfeldt_strain(fc: float, Ec: float) -> float:
    """Kusuma and Tavio eq. 9. Below 14 MPa it diverges, so the exponent is held (ours)."""
    n = thorenfeldt_exponent(max(fc, 14))
    return fc / Ec * n / (n - 1)


def popovics_exponent(fcc: float, ecc: float, Ec: float) -> float:
    """Kusuma and Tavio eq. 3."""
    if Ec <= 1.001 * fcc / ecc:
        raise SecantTooSteepError(Ec, fcc / ecc)
    return Ec / (Ec - fcc / ecc)


def popovics(fcc: float, ecc: float, Ec: float) -> StressFunction:
    """Popovics (1973); Kusuma and Tavio eq. 1."""
    r = popovics_exponent(fcc, ecc, Ec)
    return lambda e: fcc * r * (e / ecc) / (r - 1 + (e / ecc) ** r)


def thorenfeldt(fc: float, ec: float, n: float, k: float) -> StressFunction:
    return lambda e: fc * n * (e / ec) / (n - 1 + (e / ec) ** np.where(e > ec, n * k, n))


def parabola(fcc: float, ecc: float) -> StressFunction:
    return lambda e: fcc * (2 * e / ecc - (e / ecc) ** 2)


def power_rise(Ec: float, ecc: float, n: float) -> StressFunction:
    """Hoshikuma's rising branch, which Tabsh uses past the peak."""
    return lambda e: Ec * e * (1 - (e / ecc) ** (n - 1) / n)


def falling_line(fcc: float, ecc: float, slope: float, floor: float) -> StressFunction:
    return lambda e: np.maximum(fcc - slope * (e - ecc), floor)


def falling_exponential(fcc: float, ecc: float, e50: float, k2: float) -> StressFunction:
    """Cusson and Paultre's branch, with k1 set so that half the peak is left at e50."""
    return lambda e: fcc * np.exp(math.log(0.5) * ((e - ecc) / (e50 - ecc)) ** k2)


def joined(first: StressFunction, at: float, second: StressFunction) -> StressFunction:
    """Each branch sees only the strains on its own side."""

    def stress(e: Array) -> Array:
        return np.where(e <= at, first(np.minimum(e, at)), second(np.maximum(e, at)))

    return stress


def past_the_end(stress: float, ecu: float) -> StressFunction:
    """For a law that stops at full strength: a fall to the residual by twice its ultimate strain (ours)."""
    return falling_line(stress, ecu, (1 - RESIDUAL) * stress / ecu, RESIDUAL * stress)


def after_peak(name: str, strain: float, ecc: float) -> tuple[float, tuple[str, ...]]:
    """A strain that has to lie on the falling branch, and a warning if it had to be moved there."""
    if strain > 1.02 * ecc:
        return strain, ()
    note = f"{name} = {strain:.4g} is not clear of the peak strain {ecc:.4g}, so 1.02 times the peak is used"
    return 1.02 * ecc, (note,)
