"""Shear capacity, which a fiber model cannot see for itself."""

import math

import numpy as np

from opsconf.detailing.member import Member
from opsconf.laws.curve import Array


def shear_capacity(member: Member, angle: float = 0.0) -> float:
    """kN before any yielding: Sezen and Moehle (2004), as in ASCE 41. A jacket adds ACI 440.2R's share."""
    section, layout = member.section, member.section.layout
    d, cracking = 0.8 * layout.depth_at(angle), 0.5 * math.sqrt(section.concrete.fc)
    pressure = 1e3 * member.axial / layout.concrete.area
    span_ratio = min(max(member.span_to_zero_moment / d, 2), 4)
    capacity = (
        0.8 * section.web_area(angle) * cracking / span_ratio * math.sqrt(max(1 + pressure / cracking, 0))
    )
    for crossing in section.shear_reinforcement(angle):
        capacity += (0.95 if crossing.kind == "jacket" else 1) * crossing.force * 0.8 * crossing.overall
    return capacity / 1e3


def degradation(ductility: Array) -> Array:
    """k, which falls from 1 at a displacement ductility of 2 to 0.7 at 6."""
    return np.interp(ductility, (2, 6), (1.0, 0.7))


def shear_warning(
    capacity: float, shear: Array, displacement: Array, yield_displacement: float | None
) -> str | None:
    reach = np.maximum.accumulate(np.abs(displacement))
    left = capacity * degradation(reach / (yield_displacement or math.inf))
    exceeded = np.flatnonzero(np.abs(shear) > left)
    if not exceeded.size:
        return None
    at = exceeded[0]
    return (
        f"Shear may govern from a displacement of {reach[at]:.3g} mm, where the demand passes the capacity of "
        f"{left[at]:.0f} kN (Sezen and Moehle). A fiber model cannot fail in shear, so do not trust it beyond."
    )
