"""A member with so little steel that it cracks at a higher moment than it yields.

It snaps as it cracks, and no step can follow that. So it is taken as cracked from the start.
"""

from collections.abc import Iterable

import numpy as np

from opsconf.detailing.member import Member
from opsconf.errors import OpsconfError
from opsconf.fibers.mesh import mesh
from opsconf.sections.calibration import calibrate
from opsconf.sections.moment_curvature import bend

_SNAPS = 0.9  # a moment that falls below this share of its peak before the bars yield


def _snapping_moment(member: Member, angle: float) -> float | None:
    depth = member.section.layout.depth_at(angle)
    try:
        curve = bend(mesh(calibrate(member), 2, angle), member.axial, steps=100, max_curvature=10 / depth)
    except OpsconfError:  # this side carries no moment
        return None
    if curve.first_yield is None:
        return None
    peak = float(np.max(curve.moment[curve.curvature <= curve.first_yield.curvature], initial=0))
    return peak if curve.first_yield.moment < _SNAPS * peak else None


def cracked_if_brittle(member: Member, angles: Iterable[float]) -> tuple[Member, list[str]]:
    """The member to model, and a warning if that is not the one given."""
    if not (member.section.concrete.takes_tension and member.section.bars):
        return member, []
    moments = [moment for angle in angles if (moment := _snapping_moment(member, angle))]
    if not moments:
        return member, []
    note = (
        f"The section cracks through at {max(moments):.4g} kN·m, which is more than its bars then carry, so "
        "it would snap. The member is taken as already cracked, with no tension in its concrete."
    )
    return member.replace({"section.concrete.tension": False, "section.concrete.ft": None}), [note]
