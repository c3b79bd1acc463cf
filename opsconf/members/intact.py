"""The pushover of a member that is kept from failing, from which its failure is read."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from opsconf.detailing.member import Member
from opsconf.members.hinge import reach
from opsconf.opensees.rig import State, Trace
from opsconf.sections import response
from opsconf.sections.limit_states import UNITS


@dataclass(frozen=True, eq=False)
class IntactCurve:
    """One shear span, with no P-delta, from rest to its flexural limit. Drifts are chord rotations."""

    member: Member
    angle: float
    trace: Trace

    @cached_property
    def drift(self) -> np.ndarray:
        displacement = np.array([state.displacement for state in self.trace.states])
        return (displacement - displacement[0]) / (reach(self.member) * UNITS.length)

    @cached_property
    def shear(self) -> np.ndarray:
        return np.array([state.load for state in self.trace.states])

    @cached_property
    def moment(self) -> np.ndarray:
        return np.array([state.moment for state in self.trace.states])

    @property
    def yield_moment(self) -> float:
        """Of the bilinear idealisation."""
        corner = response.idealised_yield(self.trace)
        return corner[1] if corner else float(self.moment.max())

    @property
    def strength(self) -> float:
        return max((state.load for state in self.trace.states), default=0.0)

    @property
    def is_sound(self) -> bool:
        """Whether it bent, and went on to a limit or at least past yield."""
        bent = len(self.trace.states) > 2 and self.strength > 0 and self.trace.states[-1].curvature > 0
        return bent and bool(self.trace.cause or response.first_yield_name(self.trace))

    @cached_property
    def yield_drift(self) -> float:
        """Of the bilinear idealisation; the last drift, if the curve ends before it yields."""
        corner = response.idealised_yield(self.trace)
        return corner[0] / (reach(self.member) * UNITS.length) if corner else float(self.drift[-1])

    def state_at(self, drift: float) -> State:
        states, drifts = self.trace.states, self.drift
        place = float(np.interp(drift, drifts, np.arange(len(drifts))))
        before = min(int(place), len(states) - 2)
        return states[before].towards(states[before + 1], place - before)

    def drift_under(self, shear: float) -> float:
        """Where a shear is first reached; the peak, if it never is."""
        return float(
            np.interp(
                min(shear, self.shear.max()),
                np.maximum.accumulate(self.shear) + 1e-9 * self.drift,
                self.drift,
            )
        )

    def drift_at_curvature(self, curvature: float, hinge_length: float) -> float:
        """Past the end of the curve, the hinge alone goes on turning. In 1/m and mm."""
        known = np.maximum.accumulate([state.curvature for state in self.trace.states])
        beyond = max(curvature - known[-1], 0) * hinge_length * UNITS.length
        return float(np.interp(curvature, known, self.drift) + beyond)

    def neutral_axis(self) -> float:
        """mm below the compressed face, at twice the yield drift."""
        state = self.state_at(2 * self.yield_drift)
        return self.member.section.layout.depth_at(self.angle) / 2 - state.strain / (
            state.curvature * UNITS.length
        )
