"""The drifts at which a member that is weak in shear loses its lateral strength, and then its axial load."""

import math

from opsconf.detailing.member import Member

SHEAR_DRIFT = 0.033  # fitted; see docs/verification.md
LEAST_DRIFT = 0.01  # Elwood and Moehle (2005)


def shear_failure_drift(member: Member, angle: float, carried_by_steel: float) -> float:
    """Ours. Once the concrete's share is spent the ties must hold the crack, so their share of the demand
    sets the drift. The slenderness term is Berry and Eberhard's.
    """
    slenderness = member.span_to_zero_moment / member.section.layout.depth_at(angle)
    return max(SHEAR_DRIFT * (1 + slenderness / 10) * math.sqrt(carried_by_steel), LEAST_DRIFT)


def axial_failure_drift(member: Member, angle: float, axial: float) -> float:
    """Elwood and Moehle (2005): friction on a crack at 65°, under a compression in kN."""
    clamping = sum(each.force * each.depth for each in member.section.shear_reinforcement(angle))
    if not clamping:
        return 0.0
    T, q = math.tan(math.radians(65)), 1e3 * max(axial, 0) / clamping  # q = P·s/(Av·fyt·dc)
    return 0.04 * (1 + T**2) / (T + q / T)
