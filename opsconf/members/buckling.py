"""The drift at which the bars of a column buckle."""

import math

from opsconf.detailing.member import Member
from opsconf.members.hinge import axial_ratio, main_bar
from opsconf.members.shear_drift import LEAST_DRIFT
from opsconf.members.walls import is_wall

BAR_BUCKLING = "bar buckling"
# Fitted; see docs/verification.md.
SPIRAL_RESTRAINT = 100.0  # ke for spirals, where Berry and Eberhard have 150
USUAL_CORE_SHARE = 0.67


def berry_eberhard_drift(ke: float, rho_eff: float, db: float, h: float, nu: float, L: float) -> float:
    """Berry and Eberhard (2005), for cyclic loading."""
    return 0.0325 * (1 + ke * rho_eff * db / h) * (1 - nu) * (1 + L / (10 * h))


def buckling_drift(member: Member, angle: float = 0.0) -> float | None:
    """None where bars do not buckle. The core's share is ours: a thick cover leaves less when it spalls."""
    section, core = member.section, member.section.confinement
    restrained = section.casing and section.casing.restrains_bars
    has_bars = any(not group.prestress for group in section.bars)  # strand stays in tension
    is_column = member.type != "beam" and not is_wall(member, angle)
    if not (section.limits.bar_buckling and core and has_bars and is_column) or restrained:
        return None
    layout, (db, _) = section.layout, main_bar(member)
    ke = SPIRAL_RESTRAINT if core.circular else 40
    if core.ties.spacing > 6 * db:  # ties this far apart do not restrain the bars
        ke = 0
    rho_eff = core.rho_s * core.ties.fy / section.concrete.fc
    nu = max(axial_ratio(member), 0)
    drift = berry_eberhard_drift(ke, rho_eff, db, layout.depth_at(angle), nu, member.span_to_zero_moment)
    around = layout.size_around(core.hoop, 0) * layout.size_around(core.hoop, 90)
    core_share = core.width * core.depth / around
    return max(drift * math.sqrt(core_share / USUAL_CORE_SHARE), LEAST_DRIFT)
