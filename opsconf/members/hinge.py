"""The plastic hinge: its length, and the integration rule that gives it that length."""

import math

import numpy as np

from opsconf.detailing.member import Member

# The longest hinge, as a share of the shear span, that leaves the rule below exact for an elastic member.
LONGEST_HINGE = 0.24


def main_bar(member: Member) -> tuple[float, float]:
    """Diameter and yield strength of the bars, averaged by area."""
    section = member.section
    bars = [(bar.diameter, section.bars[bar.group].yield_strength) for bar in section.layout.bars]
    diameter, fy = (
        np.average(bars, axis=0, weights=[bar.area for bar in section.layout.bars]) if bars else (0, 0)
    )
    return float(diameter), float(fy)


def hinge_length(member: Member) -> float:
    """In mm, by the member's formula, before the limit of LONGEST_HINGE."""
    span, (db, fy) = member.span_to_zero_moment, main_bar(member)
    if member.hinge_length == "priestley":  # Paulay and Priestley (1992)
        return max(0.08 * span + 0.022 * db * fy, 0.044 * db * fy)
    if member.hinge_length == "berry":  # Berry, Lehman and Lowes (2008)
        return 0.05 * span + 0.1 * db * fy / math.sqrt(member.section.concrete.fc)
    if member.hinge_length == "half-depth":
        return member.section.layout.depth / 2
    return float(member.hinge_length)


def interior_rule(hinge: float, points: int) -> list[tuple[float, float]]:
    """(position, weight) on a unit span that also has a point of weight `hinge` at position 0.

    Gauss points are shifted and squeezed until the whole rule integrates quadratics exactly. An elastic
    member then has its true stiffness, while all softening gathers in the hinge, whatever the count.
    """
    nodes, weights = np.polynomial.legendre.leggauss(points)
    rest = 1 - hinge
    mean = 1 / (2 * rest)
    half_width = math.sqrt(3 * (1 / (3 * rest) - mean**2))
    return list(zip((mean + half_width * nodes).tolist(), (rest * weights / 2).tolist(), strict=True))
