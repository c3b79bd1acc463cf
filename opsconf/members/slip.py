"""Rotation from the bars' pull-out at a support: Elwood and Eberhard (2009)."""

import math

from opsconf.detailing.member import Member
from opsconf.fibers.mesh import Fibers
from opsconf.members.hinge import has_plain_bars, main_bar
from opsconf.sections.moment_curvature import bend

BOND_STRESS = 0.8  # times √fc, in MPa
PLAIN_BOND = 0.5  # of a ribbed bar's, as ASCE 41 doubles a plain bar's development length


def slip_flexibility(member: Member, plane: Fibers, taken: float) -> float:
    """Radians for each N·mm: the rotation φ·db·fs/(8u) over the moment, at first yield.

    `taken` is the length of that pull-out, in mm, which the hinge already stands for.
    """
    farthest = 15 / member.section.layout.depth_at(plane.angle)
    curve = bend(plane, member.axial, steps=20, max_curvature=farthest, read_fibers=True)
    if curve.first_yield is None or curve.effective_stiffness is None:
        return 0.0
    db, fs = main_bar(member)[0], -float(curve.fibers_at(curve.first_yield).stress.min())
    u = BOND_STRESS * math.sqrt(member.section.concrete.fc) * (PLAIN_BOND if has_plain_bars(member) else 1)
    pull_out = db * fs / (8 * u)
    return max(pull_out - taken, 0.1 * db) / (1e9 * curve.effective_stiffness)
