"""The drift at which the bars of a column begin to buckle."""

from opsconf.detailing.member import Member
from opsconf.members.hinge import main_bar

BAR_BUCKLING = "bar buckling"


def buckling_drift(member: Member, angle: float = 0.0) -> float | None:
    """Berry and Eberhard (2005), for cyclic loading. None where it does not apply."""
    section, core = member.section, member.section.confinement
    restrained = section.casing and section.casing.restrains_bars
    if not (section.limits.bar_buckling and core and section.bars) or member.type == "beam" or restrained:
        return None
    fc, depth, (db, _) = section.concrete.fc, section.layout.depth_at(angle), main_bar(member)
    ke = 150 if core.circular else 40
    if core.ties.spacing > 6 * db:  # ties this far apart do not restrain the bars
        ke = 0
    rho_eff = core.rho_s * core.ties.fy / fc
    axial_ratio = 1e3 * member.axial / (section.layout.concrete.area * fc)
    slenderness = member.span_to_zero_moment / depth
    return 0.0325 * (1 + ke * rho_eff * db / depth) * max(1 - axial_ratio, 0.1) * (1 + slenderness / 10)
