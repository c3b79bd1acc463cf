"""Which mechanism ends a hinge, and at what drift: read off the pushover of the member kept intact."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from opsconf.detailing.member import Member
from opsconf.members.intact import IntactCurve
from opsconf.members.shear_drift import axial_failure_drift, shear_failure_drift
from opsconf.members.shear_spring import ShearBackbone, shear_backbone
from opsconf.members.shear_strength import ShearStrength, shear_strength
from opsconf.members.splice import SPLICE_FAILURE, Lap
from opsconf.members.walls import BOUNDARY_FAILURE, boundary_drift
from opsconf.opensees.rig import State
from opsconf.sections import response

SHEAR_FAILURE, AXIAL_FAILURE = "shear failure", "axial failure"
_YIELDED = 1.1  # a hinge's strength over the moment at which it has yielded
Mode = Literal["flexure", "flexure-shear", "shear", "splice"]


@dataclass(frozen=True, eq=False)
class Failure:
    """Of one hinge, in one direction."""

    intact: IntactCurve
    mode: Mode
    cause: str
    drift: float  # where the loss of strength begins
    hinge: State  # at that drift
    demand: float  # kN of shear, with every hinge at its strength
    strength: ShearStrength
    spring: ShearBackbone
    axial_drift: float | None  # where a member that is weak in shear loses its axial load
    lengths: tuple[Member, ...]  # with the section of the hinge, and with that of the span if it differs

    @property
    def angle(self) -> float:
        return self.intact.angle

    def axial_drift_under(self, axial: float) -> float:
        """Where it would lose this load in kN, through its weakest ties."""
        return min(axial_failure_drift(each, self.angle, axial) for each in self.lengths)


def failure_of(intact: IntactCurve, demand: float, lap: Lap | None, span: Member | None = None) -> Failure:
    """`demand` is the shear in kN once every hinge is at its strength. `span` is the member with the section
    of its span, whose ties may be the weaker.
    """
    member, angle, c = intact.member, intact.angle, intact.neutral_axis()
    lengths = (member, span) if span else (member,)
    strength, scale = shear_strength(member, angle, c), demand / intact.strength
    weakest = min((shear_strength(each, angle, c) for each in lengths), key=lambda each: each.initial)
    shear_drift = shear_failure_drift(member, angle, min(weakest.steel / demand, 1))

    elastic = intact.drift_under(min(weakest.initial, demand / _YIELDED) / scale)

    ends: list[tuple[float, Mode, str]] = []
    if demand > _YIELDED * weakest.initial:
        spring = shear_backbone(weakest.initial, shear_drift, elastic)
        ends.append((elastic + spring.slide, "shear", SHEAR_FAILURE))
    else:
        # The force is level once the hinge yields, so the hinge acts out what follows. The spring stays
        # clear of it, and waits for a demand that the calibration did not see.
        spring = shear_backbone(max(weakest.initial, _YIELDED * demand), shear_drift, elastic)
        ends.append((float(intact.drift[-1]), "flexure", intact.trace.cause or response.NO_CONVERGENCE))
        envelope = np.minimum(strength.at(intact.drift / intact.yield_drift), weakest.initial)
        exceeded = intact.drift[scale * intact.shear > envelope]
        if exceeded.size:
            ends.append((max(float(exceeded[0]), shear_drift), "flexure-shear", SHEAR_FAILURE))
        if at_boundary := boundary_drift(member, angle, c):
            ends.append((at_boundary, "flexure", BOUNDARY_FAILURE))
        if lap:
            ends.append(
                (intact.drift_under(0.98 * intact.strength) + lap.plastic_rotation, "splice", SPLICE_FAILURE)
            )
    drift, mode, cause = min(ends)

    # Whatever weakens the hinge first, a shear crack follows unless the ties can hold it without the concrete.
    cracks_through = cause == SHEAR_FAILURE or weakest.at(np.inf) < demand
    axial_drift = max(min(axial_failure_drift(each, angle, member.axial) for each in lengths), drift)
    return Failure(
        intact=intact,
        mode=mode,
        cause=cause,
        drift=drift,
        hinge=intact.state_at(drift),
        demand=demand,
        strength=strength if mode != "shear" else weakest,
        spring=spring,
        axial_drift=axial_drift if cracks_through and member.axial > 0 else None,
        lengths=lengths,
    )
