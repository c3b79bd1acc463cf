"""The length of the plastic hinge."""

import math

import numpy as np

from opsconf.detailing.member import Member
from opsconf.members.walls import is_wall
from opsconf.sections.gross import axial_load_ratio


def main_bar(member: Member) -> tuple[float, float]:
    """Diameter of the bars, and the stress that they gain up to yield, averaged by area."""
    section = member.section
    bars = section.layout.bars
    if not bars:
        return 0.0, 0.0
    gains = [group.yield_strength - (group.prestress or 0) for group in section.bars]
    facts = [(bar.diameter, gains[bar.group]) for bar in bars]
    diameter, fy = np.average(facts, axis=0, weights=[bar.area for bar in bars])
    return float(diameter), float(fy)


def has_plain_bars(member: Member) -> bool:
    return any(group.surface == "plain" for group in member.section.bars)


def axial_ratio(member: Member) -> float:
    return axial_load_ratio(member.section, member.axial)


def reach(member: Member) -> float:
    """The length in mm over which a displacement is a drift. A simply supported beam deflects over its half."""
    return member.length / 2 if member.type == "beam" else member.length


def hinge_length(member: Member, angle: float = 0.0) -> float:
    """In mm, by the member's formula."""
    section, span, (db, fy) = member.section, member.span_to_zero_moment, main_bar(member)
    if not isinstance(member.hinge_length, str):
        return member.hinge_length
    if member.hinge_length == "half-depth" or (section.casing and section.casing.axial_steel):
        return section.layout.depth_at(angle) / 2  # the formulas below are for bars, not for a tube
    if member.hinge_length == "berry":  # Berry, Lehman and Lowes (2008)
        return 0.05 * span + 0.1 * db * fy / math.sqrt(section.concrete.fc)
    if section.casing and section.casing.gap is not None and db:  # Priestley, Seible and Calvi (1996)
        return section.casing.gap + 0.044 * db * fy
    length = max(0.08 * span + 0.022 * db * fy, 0.044 * db * fy)  # Paulay and Priestley (1992)
    return max(length, section.layout.depth_at(angle) / 2) if is_wall(member, angle) else length


def is_beam(member: Member) -> bool:
    """Under next to no compression."""
    return axial_ratio(member) < 0.01
