"""Whether a column counts as spirally reinforced, for φ and the cap on axial load: ACI 318-19 25.7.3."""

import shapely

from opsconf.codes.clauses import ACI
from opsconf.detailing.confinement import Confinement
from opsconf.detailing.section import Section
from opsconf.detailing.ties import Spiral

LEAST_CLEAR_PITCH, MOST_CLEAR_PITCH = 25.0, 75.0  # mm, 25.7.3.1
LEAST_DIAMETER = 9.5  # mm, 25.7.3.2, in concrete cast in place


def has_conforming_spiral(section: Section) -> bool:
    return bool(_outer_spirals(section)) and not _shortfalls(section)


def spiral_warnings(section: Section) -> tuple[str, ...]:
    if not _outer_spirals(section) or not (shortfalls := _shortfalls(section)):
        return ()
    return (
        "The design strength is a tied column's (φ = 0.65, cap 0.80), since the spiral does not meet ACI 318-19 "
        f"25.7.3: {'; '.join(shortfalls)}.",
    )


def _outer_spirals(section: Section) -> list[Confinement]:
    """One, or several that interlock."""
    spirals = [core for core in section.confinements if isinstance(core.ties, Spiral)]
    return [
        core
        for core in spirals
        if not any(other.hoop.line.contains_properly(core.hoop.line) for other in spirals)
    ]


def _shortfalls(section: Section) -> list[str]:
    spirals, bars = _outer_spirals(section), section.layout.bars
    enclosed = shapely.union_all([core.hoop.outside for core in spirals])
    if outside := sum(not shapely.intersects_xy(enclosed, bar.z, bar.y) for bar in bars):
        return [f"{outside} of the {len(bars)} bars lie outside it"]
    Ag, Ach = section.layout.gross.area, enclosed.area
    fc = max([section.concrete.fc, *(overlay.fc for overlay in section.overlays)])
    is_precast = any(group.prestress for group in section.bars)
    found = []
    for core in spirals:
        ties = core.ties
        clear = ties.spacing - ties.diameter
        if not LEAST_CLEAR_PITCH <= clear <= MOST_CLEAR_PITCH:
            found.append(f"its clear pitch is {clear:.4g} mm, outside 25 to 75")
        if ties.diameter < LEAST_DIAMETER and not is_precast:
            found.append(f"its diameter is {ties.diameter:g} mm, under {LEAST_DIAMETER:g}")
        required = 0.45 * (Ag / Ach - 1) * fc / min(ties.fy, ACI.largest_fy)  # 25.7.3.3
        if core.outer_rho_s < required:
            found.append(f"ρs is {core.outer_rho_s:.4f}, under {required:.4f}")
    return list(dict.fromkeys(found))
