"""The material of a bar that fails: it yields, hardens along a chord, and falls to a residual for good."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from opsconf.detailing.member import Member
from opsconf.fibers.mesh import Fibers
from opsconf.laws.curve import in_order
from opsconf.laws.steel import SteelCurve
from opsconf.materials.calibration import SteelCalibration
from opsconf.materials.closed_form import NEVER
from opsconf.materials.material import Material, Stress
from opsconf.members.failure import Failure
from opsconf.members.fatigue import with_fatigue
from opsconf.members.hinge import axial_ratio
from opsconf.members.residual import BAR_RESIDUAL, raised
from opsconf.members.softening import BarLimits, Softening, bar_limits
from opsconf.members.splice import Lap

# Fitted; see docs/verification.md.
CYCLIC_STRAIN = 1.6  # cycling hardens a hinge's bar as this many times its strain would
FULLNESS, FULLER_BY_AXIAL, THINNER_BY_SHEAR = 0.75, 1.5, 0.7

_KEEPS_ITS_STRESS = BarLimits(*[Softening(NEVER, 2 * NEVER)] * 2)
Corners = list[tuple[float, float]]  # stress and strain, as magnitudes


@dataclass(frozen=True)
class FailingBars:
    """The bars of one section of a member. With no failures they keep their stress, which a lap still caps."""

    member: Member
    hinge_length: float  # mm
    kept: float  # the share of the way from their residual to fy that they keep in compression
    failures: Sequence[Failure] = ()
    lap: Lap | None = None
    in_hinge: bool = True

    def materials(self, fibers: Fibers, part: str) -> list[Material]:
        """One for each fiber of a part that is steel."""
        fitted, count = fibers.materials.steels[part], len(fibers.parts[part])
        # Strand and rope break by their own rule.
        own_rule = (
            fitted.role == "strand" or fitted.curve.law == "ramberg-osgood" or fitted.curve.tension_only
        )
        if own_rule or not (self.failures or self.lap):
            return [fitted.definition] * count
        if not self.failures:
            return [self._bar(fitted, _KEEPS_ITS_STRESS)] * count
        limits = bar_limits(fibers, part, self.failures, self.hinge_length)
        materials = {each: self._bar(fitted, each) for each in set(limits)}
        return [materials[each] for each in limits]

    def _bar(self, fitted: SteelCalibration, limits: BarLimits) -> Material:
        steel, steady = fitted.curve, self.member.type == "beam"
        cycled = self.in_hinge and not steady and fitted.role == "bar"
        pulled = _corners(steel, limits.tension, cycled)
        if self.lap and fitted.role == "bar":
            pulled = _lapped(steel, self.lap, limits.tension)
        pushed = _corners(steel.in_compression or steel, limits.compression, cycled, self.kept)
        envelope = [
            value
            for sign, corners in ((1, pulled), (-1, pushed))
            for stress, strain in corners
            for value in (Stress(sign * stress), sign * strain)
        ]
        fullness = self._fullness()
        bar = Material("Hysteretic", (*envelope, 1 - fullness, fullness, 0.0, 0.0, 0.0))
        if steady:  # cycling wipes out the yield plateau, so only such a beam is held to it
            return Material("Parallel", (bar, _beyond_the_chords(steel, pulled, pushed)))
        return with_fatigue(bar) if cycled and self.failures and self.member.bar_fatigue else bar

    def _fullness(self) -> float:
        """How much of its stress a bar regains early in a reversal. Shear pinches loops; axial load fills them."""
        section = self.member.section
        stresses = [1e3 * each.demand / (0.8 * section.web_area(each.angle)) for each in self.failures]
        v = max(stresses, default=0) / math.sqrt(section.concrete.fc)
        fullness = FULLNESS + FULLER_BY_AXIAL * axial_ratio(self.member) - THINNER_BY_SHEAR * v
        return min(max(fullness, 0.3), 0.9)


def _corners(steel: SteelCurve, softening: Softening, cycled: bool, kept: float = 0.0) -> Corners:
    onset = max(softening.onset, 1.2 * steel.ey)
    peak = max(float(steel.stress(onset * (CYCLIC_STRAIN if cycled else 1))), 1.001 * steel.fy)
    residual = raised(BAR_RESIDUAL * steel.fy, steel.fy, kept)
    return [(steel.fy, steel.ey), (peak, onset), (residual, onset + softening.spent - softening.onset)]


def _lapped(steel: SteelCurve, lap: Lap, softening: Softening) -> Corners:
    peak = min(lap.peak, steel.fy)
    onset = max(softening.onset, 1.2 * peak / steel.Es)
    spent = onset + softening.spent - softening.onset
    return [(peak, peak / steel.Es), (1.001 * peak, onset), (min(lap.residual, 0.95 * peak), spent)]


def _beyond_the_chords(steel: SteelCurve, pulled: Corners, pushed: Corners) -> Material:
    """What the law has beyond the line from yield to the peak."""
    strains, extras = [], []
    for sign, ((fy, ey), (peak, onset), _) in ((-1, pushed), (1, pulled)):
        strain = in_order(np.linspace(ey, onset, 6), [min(max(steel.esh, ey), onset), NEVER])
        extra = np.where(strain < onset, steel.stress(strain) - np.interp(strain, (ey, onset), (fy, peak)), 0)
        strains += (sign * strain).tolist()[::sign]
        extras += (sign * extra).tolist()[::sign]
    return Material("ElasticMultiLinear", ("-strain", *strains, "-stress", *map(Stress, extras)))
