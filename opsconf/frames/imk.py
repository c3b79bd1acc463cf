"""A spring with Haselton's rotations and cyclic decay, in Ibarra, Medina and Krawinkler's material.

Its stiffness and yield moment are those of our own fiber member.
"""

from opsconf.codes.hinge import imk_parameters
from opsconf.frames.lumped import Corners, Spring
from opsconf.materials.material import Material
from opsconf.members.element import SPRING_LENGTH
from opsconf.members.fiber_element import never_level
from opsconf.members.model import MemberModel
from opsconf.sections.limit_states import UNITS
from opsconf.units import UnitSystem

RESIDUAL = 0.1  # of My
_NEVER = 10.0  # radians. Past its ultimate rotation the material has no stiffness, and the element stalls.
_NO_DECAY = 1e6  # radians; with zero, long steps break the spring
_PINCHING = (0.5, 0.5)  # κF and κD, for a hinge that shear or a lap governs; Haselton gives none


def warnings(model: MemberModel) -> list[str]:
    return [f"Haselton's hinge: {note}" for note in imk_parameters(model.member)[0].warnings]


def spring(model: MemberModel, spring: Spring, units: UnitSystem) -> tuple[Material, tuple[Corners, Corners]]:
    rotation, moment = 1 / (SPRING_LENGTH * units.length), units.moment / UNITS.moment
    sides = imk_parameters(model.member, spring.sides[0].failure.angle)
    envelopes, corners = [], []
    for haselton, backbone in zip(sides, spring.sides, strict=True):
        My, hardening = backbone.failure.intact.yield_moment, haselton.Mc_over_My
        # The elastic part takes some of the rotation as the moment rises, and gives it back as it falls.
        elastic = (spring.member_flexibility - spring.flexibility) * My
        theta_p = max(haselton.theta_p - (hardening - 1) * elastic, 0.1 * haselton.theta_p)
        theta_pc = haselton.theta_pc + hardening * elastic
        envelopes += [
            theta_p * rotation,
            theta_pc * rotation,
            _NEVER * rotation,
            My * moment,
            hardening,
            RESIDUAL,
        ]
        peak = spring.flexibility * My + theta_p
        spent = peak + theta_pc * (1 - RESIDUAL / hardening)
        corners.append([(My, spring.flexibility * My), (hardening * My, peak), (RESIDUAL * My, spent)])
    # Λ is a rotation, and the member's own: the spring dissipates all of the member's energy.
    none = _NO_DECAY * rotation
    decay = min(side.Lambda for side in sides) * rotation if model.degrades else none
    stiffness = moment / (spring.flexibility * rotation)
    if any(side.failure.mode != "flexure" for side in spring.sides):
        material = Material(
            "IMKPinching", (stiffness, *envelopes, decay, decay, none, none, *[1.0] * 6, *_PINCHING)
        )
    else:
        material = Material("IMKPeakOriented", (stiffness, *envelopes, decay, decay, none, none, *[1.0] * 6))
    return never_level(material, envelopes[3], envelopes[0] + envelopes[1]), (corners[0], corners[1])
