"""Shear deformation: elastic up to the strength, then sliding on a crack, pinched, and falling to a residual."""

import math
from dataclasses import dataclass

from opsconf.detailing.member import Member
from opsconf.materials.section_materials import SectionMaterials

# Elwood and Eberhard (2009)
CRACKED_SHEAR_MODULUS = 0.2  # times Ec
SHEAR_AREA = 5 / 6
_RIGID = 100  # times that stiffness, with shear deformation left out

RESIDUAL = 0.2
# Fitted; see docs/verification.md.
FALL = 0.75  # the drift over which the strength is lost, over that at the ultimate point
RECOVERY = 0.6  # the share of its slide that the crack gives back when it is unloaded
PINCH_X, PINCH_Y = 0.4, 0.2
# The slide starts on a slope that barely falls. The hinge beside it then unloads before the steep fall
# begins; with a sharp peak, Newton's iterations would swing between the two.
_AFTER_SLIDING = 0.995


def shear_stiffness(member: Member, materials: SectionMaterials, angle: float) -> float:
    """GA in N."""
    GA = CRACKED_SHEAR_MODULUS * materials.cover.curve.Ec * SHEAR_AREA * member.section.web_area(angle)
    return GA if member.shear_deformation else _RIGID * GA


@dataclass(frozen=True)
class ShearBackbone:
    strength: float  # kN
    slide: float  # the drift that the crack adds up to the ultimate point
    fall: float  # and from there to the residual

    def corners(self, GA: float, *, second: bool = False) -> list[tuple[float, float]]:
        """(kN, drift) of one of a member's two springs. Each has half the elastic drift.

        Only the first falls: with two that fell, a step would have several solutions. The second slides if
        a load on the span makes its shear the larger. It does so by a steep knee, from which Newton finds its
        way back when a step has only overshot.
        """
        elastic = 1e3 * self.strength / GA / 2
        if second:
            return [
                (1.02 * self.strength, 1.02 * elastic),
                (1.12 * self.strength, 4 * elastic),
                (1.2 * self.strength, 1.0),
            ]
        return [
            (self.strength, elastic),
            (_AFTER_SLIDING * self.strength, elastic + self.slide),
            (RESIDUAL * self.strength, elastic + self.slide + self.fall),
        ]

    def loops(self, GA: float) -> tuple[float, ...]:
        """Hysteretic's last five parameters. Its unloading slope falls as the ductility to the power β."""
        (_, elastic), (_, ultimate), _ = self.corners(GA)
        beta = 1 + math.log(RECOVERY) / math.log(ultimate / elastic)
        return PINCH_X, PINCH_Y, 0.0, 0.0, max(beta, 0.0)


def shear_backbone(strength: float, ultimate_drift: float, elastic_drift: float) -> ShearBackbone:
    """`elastic_drift` is the member's without the crack. The fall gives that back too, or it would snap."""
    slide = max(ultimate_drift - elastic_drift, 0.25 * elastic_drift)
    return ShearBackbone(strength, slide, FALL * (elastic_drift + slide) + elastic_drift)
