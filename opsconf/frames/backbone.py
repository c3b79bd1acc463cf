"""A hinge's moment against its drift, as three straight lines, from the fiber member that it stands for."""

from dataclasses import dataclass

import numpy as np

from opsconf.members import softening
from opsconf.members.failure import Failure
from opsconf.members.residual import BAR_RESIDUAL
from opsconf.sections.limit_states import UNITS

RESIDUAL = 0.2  # of the peak moment


@dataclass(frozen=True, eq=False)
class Backbone:
    """One direction of bending. Moments are in kN·m."""

    failure: Failure
    degrades: bool

    @property
    def _curve(self) -> tuple[np.ndarray, np.ndarray]:
        """Drift and moment up to where the hinge starts to weaken."""
        intact = self.failure.intact
        end = self.failure.drift if self.degrades else intact.drift[-1]
        drift = np.append(intact.drift[intact.drift < end], end)
        return drift, np.interp(drift, intact.drift, intact.moment)

    @property
    def flexibility(self) -> float:
        """Drift for each unit of moment, on the secant to 75% of the strength."""
        intact = self.failure.intact
        return intact.drift_under(0.75 * intact.strength) / (0.75 * float(intact.moment.max()))

    def corners(self) -> list[tuple[float, float]]:
        """(moment, drift beyond the elastic) at yield, at the ultimate point and at the residual."""
        drift, moment = self._curve
        plastic = np.maximum.accumulate(np.maximum(drift - self.flexibility * moment, 0))
        peak, last = float(moment.max()), float(moment[-1])
        reach = max(float(plastic[-1]), 0.1 * self.flexibility * peak)
        # The line to the ultimate point lies under the curve as much as over it, and touches its peak.
        mean = float(np.trapezoid(moment, plastic) / plastic[-1]) if plastic[-1] else peak
        if plastic[moment.argmax()] > reach / 2:
            yielding, last = min(max(2 * mean - peak, 0.75 * peak), 0.99 * peak), peak
        else:
            yielding, last = peak, 0.99 * last
        yielding = min(yielding, max(self._yield_for_the_peak_load(), 0.94 * peak))
        if not self.degrades:  # Hysteretic carries a rising last line on for ever, and a falling one level
            return [(yielding, 0.0), (last, reach), (0.999 * last, 2 * reach)]
        lost = last - RESIDUAL * min(peak, last)
        return [
            (yielding, 0.0),
            (last, reach),
            (last - lost, reach + lost / self._falling_slope(last)),
        ]

    def _yield_for_the_peak_load(self) -> float:
        """A corner comes sooner than the curve's peak, when P-delta has taken less, so it has to be lower."""
        (drift, moment), member = self._curve, self.failure.intact.member
        p_delta = max(member.axial, 0) * member.length * UNITS.length
        return float((moment - p_delta * drift).max()) / max(1 - p_delta * self.flexibility, 0.1)

    def _falling_slope(self, moment: float) -> float:
        """As in the fiber hinge, where the bars' share of the moment is lost first."""
        intact = self.failure.intact
        depth = intact.member.section.layout.depth_at(intact.angle)
        by_axial_load = max(intact.member.axial, 0) * (depth - intact.neutral_axis()) / 2 * UNITS.length
        by_bars = max(moment - by_axial_load, moment / 2)
        return (1 - BAR_RESIDUAL) * by_bars / softening.falling_rotation(self.failure)
