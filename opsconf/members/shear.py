"""The code's shear strength, after ASCE 41-17 eq. 10-3. It is reported beside our best estimate."""

import math

import numpy as np

from opsconf.detailing.member import Member
from opsconf.detailing.shear import ShearReinforcement
from opsconf.laws.curve import Array

FRP_FACTOR = 0.95  # ψf of ACI 440.2R


def spacing_factor(crossing: ShearReinforcement) -> float:
    """α: a crack can pass between ties that are d = 0.8h apart."""
    return float(np.interp(crossing.spacing / (0.8 * crossing.overall), (0.75, 1.0), (1.0, 0.0)))


def shear_capacity(member: Member, angle: float = 0.0) -> float:
    """V0 in kN, before any yielding, with d = 0.8h."""
    section, layout = member.section, member.section.layout
    d, cracking = 0.8 * layout.depth_at(angle), 0.5 * math.sqrt(section.concrete.fc)
    pressure = max(1e3 * member.axial / layout.concrete.area, 0)
    span_ratio = min(max(member.span_to_zero_moment / d, 2), 4)
    capacity = cracking / span_ratio * math.sqrt(1 + pressure / cracking) * 0.8 * section.web_area(angle)
    for crossing in section.shear_reinforcement(angle):
        share = crossing.force * 0.8 * crossing.overall
        if crossing.kind == "ties":  # for which the code has no π/4 on a circle
            capacity += spacing_factor(crossing) * share
        else:
            capacity += share * (math.pi / 4 if crossing.round else 1) * (FRP_FACTOR if section.wrap else 1)
    return capacity / 1e3


def ductility_factor(ductility: Array) -> Array:
    """knl, which falls from 1 at a displacement ductility of 2 to 0.7 at 6."""
    return np.interp(ductility, (2, 6), (1.0, 0.7))


def where_exceeded(
    capacity: float, shear: Array, displacement: Array, yield_displacement: float | None
) -> tuple[float, float] | None:
    """The displacement at which the demand first passes knl·V0, and that capacity."""
    reach = np.maximum.accumulate(np.abs(displacement))
    left = capacity * ductility_factor(reach / (yield_displacement or math.inf))
    exceeded = np.flatnonzero(np.abs(shear) > left)
    return (float(reach[exceeded[0]]), float(left[exceeded[0]])) if exceeded.size else None
