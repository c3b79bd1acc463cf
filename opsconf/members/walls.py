"""What sets a wall apart: a long hinge, and a thin end that crushes or buckles sideways."""

import shapely

from opsconf.detailing.member import Member
from opsconf.fibers.regions import turned

BOUNDARY_FAILURE = "boundary failure"
SLENDERNESS = 4  # length over the web's thickness, from which a section is a wall
SQUAT = 1.5  # shear span over length, below which the wall is squat
# Fitted; see docs/verification.md.
WALL_DRIFT, WALL_POWER = 0.043, 0.22


def is_wall(member: Member, angle: float) -> bool:
    section = member.section
    solid = member.type != "beam" and not section.layout.concrete.interiors
    return solid and section.layout.depth_at(angle) ** 2 >= SLENDERNESS * section.web_area(angle)


def boundary_drift(member: Member, angle: float, c: float) -> float | None:
    """In the measure of Abdullah and Wallace (2019): λ = c·lw/b², with b the width of the compression zone."""
    section = member.section
    if not is_wall(member, angle) or not section.limits.bar_buckling or section.casing or c <= 0:
        return None
    concrete = shapely.transform(section.layout.concrete, lambda points: turned(points, angle))
    left, bottom, right, top = concrete.bounds
    c = min(c, top - bottom)
    b = (concrete & shapely.box(left, top - c, right, top)).area / c
    return WALL_DRIFT * max(c * (top - bottom) / b**2, 1) ** -WALL_POWER


def wall_cautions(member: Member, angle: float) -> list[str]:
    ratio = member.span_to_zero_moment / member.section.layout.depth_at(angle)
    if not is_wall(member, angle) or ratio >= SQUAT:
        return []
    return [
        f"The wall is squat: its shear span is {ratio:.2f} of its length. Plane sections do not hold there, and in "
        "tests such walls were often 40% stronger or weaker than this model."
    ]
