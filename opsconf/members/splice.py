"""A lap of all the bars at the member's first end: the stress that it develops, and when it gives way."""

import math
from dataclasses import dataclass

import numpy as np
import shapely

from opsconf.detailing.member import Member
from opsconf.members.hinge import has_plain_bars, main_bar
from opsconf.members.slip import PLAIN_BOND

SPLICE_FAILURE = "splice failure"
LUG_SPACING = 10.0  # mm of slip, by which only friction is left
CLAMPING_STRAIN = 0.0015  # the hoop strain that a lap can stand: Priestley, Seible and Calvi (1996)
FRICTION = 1.4


@dataclass(frozen=True)
class Lap:
    """Stresses in MPa."""

    peak: float
    residual: float
    plastic_rotation: float  # up to which the peak is held


def asce_lap_stress(lap: float, ld: float, fy: float) -> float:
    """ASCE 41-17 eq. 10-1a, after Cho and Pincheira (2006)."""
    return min(1.25 * (max(lap, 0) / ld) ** (2 / 3) * fy, fy)


def _cover_and_spacing(member: Member) -> tuple[float, float]:
    """The least clear cover to a bar, and the usual distance from a bar to its neighbour."""
    layout = member.section.layout
    y, z, diameter = np.array([bar[:3] for bar in layout.bars]).T
    cover = shapely.distance(layout.concrete.boundary, shapely.points(z, y)) - diameter / 2
    apart = np.hypot(y - y[:, None], z - z[:, None]) + np.diag(np.full(len(y), np.inf))
    return float(cover.min()), float(np.median(apart.min(axis=1)))


def development_length(member: Member) -> float:
    """ld in mm, by ACI 318-19 eq. 25.4.2.4a with Ktr = 0; twice that for plain bars."""
    (db, fy), (cover, spacing) = main_bar(member), _cover_and_spacing(member)
    cb = min(cover + db / 2, spacing / 2)
    psi_s = 0.8 if db < 19.5 else 1.0
    ld = fy * psi_s * db / (1.1 * min(math.sqrt(member.section.concrete.fc), 8.3) * min(cb / db, 2.5))
    return max(ld, 300) / (PLAIN_BOND if has_plain_bars(member) else 1)


def clamped_stress(member: Member, lap: float) -> float:
    """The bar stress that friction on the splitting crack holds: Priestley, Seible and Calvi (1996)."""
    (db, _), (cover, spacing) = main_bar(member), _cover_and_spacing(member)
    perimeter = min(spacing / 2 + 2 * (db + cover), 2 * math.sqrt(2) * (db + cover))
    pressure = member.section.clamping_pressure(CLAMPING_STRAIN)
    by_friction = FRICTION * pressure * perimeter * lap / (math.pi * db**2 / 4)
    by_pull_out = 4 * math.sqrt(member.section.concrete.fc) * lap / db  # which no clamping prevents
    return min(by_friction, by_pull_out * (PLAIN_BOND if has_plain_bars(member) else 1))


def weak_lap(member: Member) -> Lap | None:
    """None without a lap, and for one that lasts as long as the hinge."""
    section, length = member.section, member.splice_length
    if not length or not section.bars:
        return None
    fy, ld, friction = main_bar(member)[1], development_length(member), clamped_stress(member, length)
    # Cycling wears away the bond over two thirds of d = 0.8h: eq. 10-1b.
    worn = length - 2 / 3 * 0.8 * min(section.layout.depth, section.layout.width)
    if max(asce_lap_stress(worn, ld, fy), friction) >= fy:
        return None
    peak = max(asce_lap_stress(length, ld, fy), friction)
    # Table 10-8: a = ρt·fyt/(8ρl·fy), where ρt·fyt is the ties' force over the width.
    tie_force = sum(each.force for each in section.shear_reinforcement())
    a = tie_force * section.layout.depth / (8 * section.layout.steel_area * fy)
    return Lap(peak, min(max(friction, 0.2 * peak), 0.95 * peak), min(a, 0.025))
