"""Where the user's model is not the one that a member was calibrated for."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from opsconf.frames.axial_failure import euler_load
from opsconf.frames.options import Options
from opsconf.frames.reading import Reader
from opsconf.frames.state import SHEAR_CRACK, HingeState
from opsconf.members.failure import SHEAR_FAILURE
from opsconf.members.model import MemberModel
from opsconf.opensees import library

# How far the axial force may stray, over Ag·fc. A fiber section follows it; a spring does not.
_STRAY = {"fiber": 0.1, "lumped": 0.04, "imk": 0.04}
_SLENDER = 0.3  # of the Euler load; bowing then takes 5% of the sway stiffness
_COLLAPSED, _CRUSHED = 0.3, 0.05  # in radians, and of its length
_PAST_THE_SPRING = 1.1  # of the shear strength
_POINT_LOADS = (4, 6)  # OpenSees' class tags, in 2D and 3D


def length_is_tied(nodes: tuple[int, int]) -> bool:
    """Whether a diaphragm, a rigid link or an equalDOF keeps the distance between two nodes."""
    ops = library.load()
    run = np.subtract(ops.nodeCoord(nodes[1]), ops.nodeCoord(nodes[0]))
    along = int(np.abs(run).argmax()) + 1

    def leaders(node: int) -> set[int]:
        found, waiting = set(), [node]
        while waiting:
            found.add(follower := waiting.pop())
            retained = set(ops.getRetainedNodes(follower)) - found
            waiting += [each for each in retained if along in ops.getConstrainedDOFs(follower, each)]
        return found

    return bool(leaders(nodes[0]) & leaders(nodes[1]))


def squeezed_by_floor(tag: int, nodes: tuple[int, int], options: Options) -> Iterator[str]:
    if options.element == "fiber" and not options.rigid_floor and length_is_tied(nodes):
        yield (
            f"Member {tag} lies between nodes that a constraint ties together. A cracked beam cannot then "
            "lengthen, which squeezes it and can double its moment; pass rigid_floor=True."
        )


def bowing_cautions(model: MemberModel, axial: float) -> Iterator[str]:
    if axial > _SLENDER * (euler := euler_load(model)):
        yield (
            f"The member is slender: its load is {axial / euler:.0%} of its cracked Euler load between two pins. "
            "Its own bowing (P-δ) is left out; to include it, mesh the member with several elements of add_section."
        )


def hinge_cautions(tag: int, hinges: Sequence[HingeState]) -> Iterator[str]:
    if (ratio := max(hinge.shear_ratio for hinge in hinges)) > _PAST_THE_SPRING and not any(
        {SHEAR_CRACK, SHEAR_FAILURE} & set(hinge.reached) for hinge in hinges
    ):
        yield (
            f"Member {tag} has had a shear of {ratio:.2f} times its strength, which the model has not acted out, "
            "as happens under a skew load or an unforeseen one. Take it as failed in shear."
        )
    worst = max(hinges, key=lambda hinge: hinge.plastic_rotation)
    if worst.plastic_rotation > _COLLAPSED:
        yield (
            f"Member {tag} has collapsed: its {worst.place} hinge has turned by {worst.plastic_rotation:.3g} rad. "
            "What it still carries is a trace of stiffness that keeps the analysis going; do not trust the results."
        )


def model_cautions(tag: int, nodes: tuple[int, int], options: Options, reader: Reader) -> Iterator[str]:
    ops, member, units, axial = library.load(), reader.model.member, reader.units, reader.axial_now()
    section = member.section
    yield from squeezed_by_floor(tag, nodes, options)
    if options.rigid_floor and not length_is_tied(nodes):
        yield (
            f"Member {tag} has rigid_floor=True, so it carries next to no axial force, but no constraint ties "
            f"nodes {nodes[0]} and {nodes[1]}; add the floor, or drop the option."
        )
    apart = math.dist(*map(ops.nodeCoord, nodes)) / units.length
    if not math.isclose(apart, member.length + sum(options.offsets), rel_tol=0.01):
        yield (
            f"Member {tag} was made for a length of {member.length + sum(options.offsets):g} mm, but its nodes are "
            f"now {apart:g} mm apart; move them before you add it."
        )
    ends = [np.add(ops.nodeCoord(node), ops.nodeDisp(node)[: reader.model.ndm]) for node in nodes]
    if (shortened := 1 - math.dist(*ends) / units.length / apart) > _CRUSHED:
        yield f"Member {tag} has collapsed: it is {shortened:.0%} shorter. If that was sudden, try shorter steps."
    squash = section.layout.concrete.area * section.concrete.fc / 1e3
    if abs(axial - member.axial) > max(_STRAY[options.element] * squash, 0.25 * abs(member.axial)):
        what = "its failure" if options.element == "fiber" else "its strength"
        yield (
            f"Member {tag} carries an axial load of {axial:z.0f} kN, but {what} is calibrated for axial = "
            f"{member.axial:g} kN. If that is its gravity load, give it as axial, in kN."
        )
        yield from bowing_cautions(reader.model, axial)
    outline = section.layout.outline  # ACI 318's cracking torque
    cracking = 0.33 * math.sqrt(section.concrete.fc) * outline.area**2 / outline.length / 1e6
    if (torque := reader.torque_now()) > cracking:
        yield (
            f"Member {tag} carries a torque of {torque:.0f} kN·m, and cracks at about {cracking:.0f}. "
            "Torsion is elastic in the model, and is not checked."
        )
    loads = zip(ops.getEleLoadTags(), ops.getEleLoadClassTags(), strict=True)
    if any(element == tag and kind in _POINT_LOADS for element, kind in loads):
        yield (
            f"Member {tag} has a point load. Its few sections place the end moments only roughly, and may miss "
            "yielding under the load; put a node there."
        )
