"""A triaxial plasticity model after Imran and Pantazopoulou (2001), under equal lateral pressures.

Equation numbers are those of Imran (2010). The evolution constants and the closure are ours, and not
those of the 2001 paper. With two equal lateral stresses each surface is a quadratic in the
stress difference, so the path is stepped in the internal variable h and needs no return mapping.
Inside this module stresses are divided by fc: x is the pressure and q the axial stress less x.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import count, pairwise

import numpy as np

from opsconf.errors import OpsconfError
from opsconf.laws.curve import TriaxialPath
from opsconf.laws.forms import SecantTooSteepError

K0, EH, ETA = 0.37, 0.3, 0.25  # first yield, the cap, and the h at which compaction turns to dilation
LARGEST_DILATANCY = 1.2  # at √2 the axial strain would stop growing
TRANSITION_PRESSURE = 0.5  # where Imran's eq. 7 and 8 meet
LAST_STRAIN = 0.12


@dataclass(frozen=True)
class Surface:
    """The Hsieh-Ting-Chen constants of eq. 1."""

    A: float
    B: float
    C: float
    D: float

    @classmethod
    def from_meridian(cls, b: float, c: float, d: float, D: float | None = None) -> "Surface":
        """The surface whose compression meridian is K = x − b + √(c + d·x); D follows from ft = 0.1 fc."""
        n = c - b**2
        D = (0.1 + 2 * b + d) / n - 10 if D is None else D
        return cls(3 / n, math.sqrt(3) * (2 * b / n + D), d / n - 3 * D, D)

    @classmethod
    def from_peaks(cls, peaks: Sequence[tuple[float, float]], fc: float) -> "Surface":
        """A least-squares meridian through (0, fc) and the user's (pressure, peak) pairs."""
        x, K = np.array([peak for peak in peaks if peak[0] > 0]).reshape(-1, 2).T / fc
        q = K - x
        if not x.size or (q <= 1).any():
            raise OpsconfError(
                f"concrete.triaxial_peaks = {list(peaks)}: give [pressure, peak] pairs in MPa, with a "
                "pressure above zero and each peak above fc plus its pressure"
            )
        b = 0.327  # one pressure fixes one constant; the other stays at Imran's
        if np.unique(x).size > 1:  # q² − 1 = d·x − 2b(q − 1), weighted towards equal relative errors
            b = max(np.linalg.lstsq(np.column_stack([x, 2 - 2 * q]) / q[:, None] ** 2, 1 - q**-2)[0][1], 0)
        d = np.sum(x * (q**2 - 1 + 2 * b * (q - 1)) / q**4) / np.sum(x**2 / q**4)
        return cls.from_meridian(float(b), float(1 + b) ** 2, float(d), D=0.2312)

    def hardening(self, x: float, k: float) -> float:
        """q on eq. 2, which is the failure surface when k = 1."""
        cap = EH * (1 - k) / k
        linear = self.B / math.sqrt(3) - self.D * k + 6 * cap * x
        return _larger_root(
            self.A / (3 * k) + cap, linear, 9 * cap * x**2 - k * ((self.C + 3 * self.D) * x + 1)
        )

    def softening(self, x: float, r: float) -> float:
        """q on eq. 3, with I1/I1t capped at 1 (ours)."""
        I1t = self.hardening(TRANSITION_PRESSURE, 1) + 3 * TRANSITION_PRESSURE
        friction = self.D + (1 - r) / I1t
        q = _larger_root(self.A / 3, self.B / math.sqrt(3) - friction, -(self.C + 3 * friction) * x - r)
        return min(q, self.hardening(x, 1))

    def stress_difference(self, x: float, h: float) -> float:
        if h <= 1:
            return self.hardening(x, K0 + (1 - K0) * (2 * math.sqrt(h) - h))
        return self.softening(x, (1 + math.cos(math.pi * min(h - 1, 1))) / 2)


CRITERIA = {
    "imran-2001": Surface.from_meridian(0.327, 1.761, 16.171),
    "imran-1996": Surface.from_meridian(0.021, 1.043, 10.571),
}


def _larger_root(a: float, b: float, c: float) -> float:
    return max((math.sqrt(max(b * b - 4 * a * c, 0)) - b) / (2 * a), 0)


@dataclass(frozen=True)
class PlasticConcrete:
    surface: Surface
    fc: float
    ec: float
    E: float
    nu: float

    def flow(self, x: float, start: float, end: float) -> tuple[float, float]:
        """Axial and lateral plastic strain as h goes from start to end: eq. 4, with our closure.

        The closure puts the peak at Richart's strain with no change of volume, as the paper finds.
        """
        K, elastic = x + self.surface.hardening(x, 1), self.fc / self.E
        ecc = self.ec * (1 + 5 * (K - 1))
        v = (1 - 2 * self.nu) * (K + 2 * x) * elastic
        to_peak = math.sqrt(1.5) * (ecc - (K - 2 * self.nu * x) * elastic + v / 3)
        au = min(v * (1 - ETA) / (math.sqrt(3) * to_peak * (0.5 - ETA)), LARGEST_DILATANCY)
        if end <= 1:
            a, length = au * ((start + end) / 2 - ETA) / (1 - ETA), to_peak
        else:
            a, length = au, 3 * ecc / (math.sqrt(2 / 3) - au / math.sqrt(3))
        dlambda = length * (end - start)
        return dlambda * (math.sqrt(2 / 3) - a / math.sqrt(3)), dlambda * (
            a / math.sqrt(3) + 1 / math.sqrt(6)
        )

    def load(self, pressure: Callable[[float], float], last_lateral: float, steps: int) -> TriaxialPath:
        """Compress until the lateral strain reaches `last_lateral`. `pressure` maps that strain to MPa."""
        from scipy.optimize import brentq

        elastic = self.fc / self.E
        if self.ec <= elastic:
            raise SecantTooSteepError(self.E, self.fc / self.ec)
        least, most = pressure(0) / self.fc, pressure(10) / self.fc
        x, plastic = least, (0.0, 0.0)
        hydrostatic = (1 - 2 * self.nu) * least * elastic  # a given pressure goes on first, elastically
        rows = [(0.0, 0.0, 0.0, 0.0)] + [(hydrostatic, -hydrostatic, least, least)] * (least > 0)

        def state(trial: float, start: float, end: float) -> tuple[float, float, float, tuple[float, float]]:
            axial, lateral = np.add(plastic, self.flow((x + trial) / 2, start, end)).tolist()
            K = trial + self.surface.stress_difference(trial, end)
            swelling = (self.nu * (K + trial) - trial) * elastic
            return axial + (K - 2 * self.nu * trial) * elastic, lateral + swelling, K, (axial, lateral)

        def mismatch(trial: float, start: float, end: float) -> float:
            return pressure(state(trial, start, end)[1]) / self.fc - trial

        for start, end in pairwise(_internal_variable(steps)):
            trial = brentq(mismatch, least, most, args=(start, end), xtol=1e-10) if most > least else least
            axial, lateral, K, plastic = state(trial, start, end)
            x = trial
            if axial > rows[-1][0]:  # a snap-back is a sudden drop to a test under strain control
                rows.append((axial, lateral, K, x))
            if lateral >= last_lateral:
                share = (last_lateral - rows[-2][1]) / (rows[-1][1] - rows[-2][1])
                rows[-1] = tuple(np.add(rows[-2], min(share, 1) * np.subtract(rows[-1], rows[-2])))
            if lateral >= last_lateral or axial >= LAST_STRAIN:
                break
        table = np.array(rows).T
        return TriaxialPath(table[0], table[1], self.fc * table[2], self.fc * table[3])


def _internal_variable(steps: int) -> Iterator[float]:
    """First yield, then steps in √h, where hardening is steep, and steps that grow once softening ends."""
    yield 0.0
    yield from ((i / steps) ** 2 for i in range(steps + 1))
    yield from (1 + (i / steps) ** 2 for i in count(1))
