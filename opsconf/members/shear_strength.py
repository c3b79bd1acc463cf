"""Our best estimate of shear strength, which falls with ductility: Kowalsky and Priestley (2000). N and mm.

Their form with a crack at 35° and factors on Vc and Vn is used, since the one with 30° is a fifth too
strong on the PEER columns that failed in shear.
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from opsconf.detailing.member import Member
from opsconf.laws.curve import Array
from opsconf.members.shear import spacing_factor
from opsconf.members.walls import is_wall

COT_THETA = 1 / math.tan(math.radians(35))
CONCRETE_FACTOR, STRUT_FACTOR = 0.862, 0.85
WEB_CRUSHING = 0.2  # the largest shear stress, over fc: Paulay and Priestley (1992)
DEEPEST_COMPRESSION = 0.65  # of the depth; ours, since Vs and Vn vanish as c nears h


def gamma(ductility: ArrayLike) -> Array:
    return np.clip(0.37 - 0.04 * np.asarray(ductility), 0.05, 0.29)


@dataclass(frozen=True)
class ShearStrength:
    """Each share in kN."""

    concrete: float  # Vc over γ
    steel: float  # Vs, of ties, jackets and a tube
    strut: float  # Vn, of the axial load
    crushing: float  # the most that the web can carry

    def at(self, ductility: ArrayLike) -> Array:
        return np.minimum(gamma(ductility) * self.concrete + self.steel + self.strut, self.crushing)

    @property
    def initial(self) -> float:
        return float(self.at(0))


def shear_strength(member: Member, angle: float, neutral_axis: float) -> ShearStrength:
    """`neutral_axis` is the depth c of the compression zone, once the hinge has yielded."""
    section, layout = member.section, member.section.layout
    h, L, fc = layout.depth_at(angle), member.span_to_zero_moment, section.concrete.fc
    c, Ae = min(max(neutral_axis, 0), DEEPEST_COMPRESSION * h), 0.8 * section.web_area(angle)

    alpha = min(max(3 - L / h, 1), 1.5)
    beta = min(0.5 + 20 * layout.steel_area / layout.concrete.area, 1)
    Vc = CONCRETE_FACTOR * alpha * beta * math.sqrt(fc) * Ae
    Vn = STRUT_FACTOR * max(1e3 * member.axial, 0) * (h - c) / (2 * L)
    Vs, crushing = 0.0, WEB_CRUSHING * fc * (section.web_area(angle) if is_wall(member, angle) else Ae)
    for crossing in section.shear_reinforcement(angle):
        cover = (crossing.overall - crossing.depth) / 2
        crack = max(crossing.overall * (1 - c / h) - cover, 0) * COT_THETA
        share = spacing_factor(crossing) * crossing.force * crack * (math.pi / 4 if crossing.round else 1)
        Vs += share
        if crossing.kind == "tube":  # which needs no concrete strut
            crushing += share
    return ShearStrength(Vc / 1e3, Vs / 1e3, Vn / 1e3, crushing / 1e3)
