"""Laws for bars, rope and strand. The same in tension and compression, unless the bar is tension-only."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from opsconf.detailing.steel import Steel
from opsconf.laws.curve import Array, in_order

TYPICAL_HARDENING = 125.0  # MPa from fy to fu when fu is not given; fitted to the PEER columns
TYPICAL_PLATEAU_END = 0.008
TYPICAL_ULTIMATE_STRAIN = 0.12


@dataclass(frozen=True)
class SteelCurve:
    """A grade with every default filled in. The stress stays level past `esu`."""

    law: str
    Es: float
    fy: float
    fu: float
    esh: float
    esu: float
    hardening: float  # the final slope over Es: of the bilinear law, or Ramberg-Osgood's A
    sharpness: float  # Ramberg-Osgood's C
    tension_only: bool
    in_compression: "SteelCurve | None" = None  # where that differs, as in the wall of a tube
    prestrain: float = 0.0  # its tensile strain when the concrete beside it has none

    @property
    def ey(self) -> float:
        return self.fy / self.Es

    def stress(self, strain: ArrayLike) -> Array:
        """At a strain of the section. Compression positive, like concrete."""
        signed = np.asarray(strain, dtype=float) - self.prestrain
        if self.in_compression and (signed > 0).any():
            return np.where(
                signed > 0, self.in_compression.stress(signed), self.stress(np.minimum(strain, 0))
            )
        size = np.minimum(_EQUATIONS[self.law](self, np.minimum(np.abs(signed), self.esu)), self.fu)
        return np.where(signed < 0, -size, 0.0 if self.tension_only else size)

    def strains(self, count: int = 200) -> Array:
        """Strain magnitudes up to `esu`, dense near yield and including the corners."""
        corners = [corner for corner in (self.ey, self.esh) if corner < self.esu]
        return in_order(self.esu * np.linspace(0, 1, count) ** 2, corners)


def _bilinear(steel: SteelCurve, e: Array) -> Array:
    return np.minimum(steel.Es * e, steel.fy + steel.hardening * steel.Es * (e - steel.ey))


def _park_paulay(steel: SteelCurve, e: Array) -> Array:
    """Park and Paulay (1975); Sabariman et al. (2004) eq. 8 to 10."""
    x, r = np.maximum(e - steel.esh, 0), steel.esu - steel.esh
    m = (steel.fu / steel.fy * (30 * r + 1) ** 2 - 60 * r - 1) / (15 * r**2)
    hardened = steel.fy * ((m * x + 2) / (60 * x + 2) + x * (60 - m) / (2 * (30 * r + 1) ** 2))
    return np.minimum(steel.Es * e, hardened)


def _parabolic(steel: SteelCurve, e: Array) -> Array:
    to_go = np.minimum((steel.esu - e) / (steel.esu - steel.esh), 1)
    return np.minimum(steel.Es * e, steel.fu - (steel.fu - steel.fy) * to_go**2)


def _ramberg_osgood(steel: SteelCurve, e: Array) -> Array:
    """The modified form, as restated by Haryanto et al."""
    A, B, C = steel.hardening, 1 / steel.ey, steel.sharpness
    return steel.Es * e * (A + (1 - A) / (1 + (B * e) ** C) ** (1 / C))


_EQUATIONS = {
    "bilinear": _bilinear,
    "park-paulay": _park_paulay,
    "parabolic": _parabolic,
    "ramberg-osgood": _ramberg_osgood,
}


def steel_curve(steel: Steel) -> SteelCurve:
    law, fy, Es = steel.law_name, steel.yield_strength, steel.Es
    rope = law == "ramberg-osgood"
    esu = steel.esu or max(0.035 if rope else TYPICAL_ULTIMATE_STRAIN, 1.5 * (steel.esh or fy / Es))
    esh = steel.esh or max(min(TYPICAL_PLATEAU_END, esu / 2), fy / Es)
    hardening = (steel.A or 0.0) if rope else 0.0
    fu = steel.fu or fy + TYPICAL_HARDENING
    if law == "bilinear":
        hardening = steel.hardening if steel.hardening is not None else 0.01
        if steel.hardening is None and steel.fu:
            hardening = (fu - fy) / (Es * esu - fy)
        fu = min(steel.fu or np.inf, fy + hardening * (Es * esu - fy))
    return SteelCurve(law, Es, fy, fu, esh, esu, hardening, steel.C or 10.0, steel.tension_only)
