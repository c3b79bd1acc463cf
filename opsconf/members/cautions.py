"""What a pushover's reader should be told."""

import numpy as np

from opsconf.errors import OpsconfError
from opsconf.fibers.mesh import mesh
from opsconf.laws.curve import Array
from opsconf.members.failure import Failure
from opsconf.members.hinge import is_beam, reach
from opsconf.members.model import MemberModel
from opsconf.members.softening import governing_failures, onset_ratio
from opsconf.sections.moment_curvature import bend

_NOTABLE_BOWING = 0.05  # of the peak load
_EARLY, _LATE, _WITHIN_REACH = 0.6, 1.5, 0.05
_CLAIMS = {
    "flexure": "has few ties, and fails in flexure",
    "shear": "fails in shear before it yields",
    "flexure-shear": "yields and then fails in shear",
    "splice": "fails at its lap",
}


def failure_cautions(model: MemberModel, failure: Failure | None) -> list[str]:
    """Of a brittle failure, which a frame's author must know of too."""
    if failure is None or (failure.mode == "flexure" and not failure.axial_drift):
        return []
    length = reach(model.member)
    note = (
        f"The member {_CLAIMS[failure.mode]}, at {failure.drift * length:.3g} mm ({failure.drift:.1%} drift)."
    )
    if failure.axial_drift:
        note += f" It loses its axial load at {failure.axial_drift:.1%}, which the model does not act out."
    if not model.degrades:
        note += " With degradation = false the model keeps its strength, so do not trust it beyond."
    return [note]


def shared_bar_cautions(model: MemberModel) -> list[str]:
    """In 3D the two axes share their bars, and so the strain at which those start to fall."""
    if model.ndm == 2 or not model.degrades or is_beam(model.member):
        return []
    failures, notes = model.failures[0].values(), []
    governing = governing_failures(model.member, model.axes[0].angles, failures)
    for failure in failures if governing else ():
        ratio = onset_ratio(model.hinges[0].fibers, failure, governing, model.hinge_length)
        if failure.mode != "shear" and (ratio < _EARLY or (ratio > _LATE and failure.drift < _WITHIN_REACH)):
            notes.append(
                f"With the side at {failure.angle:g}° compressed the member fails at {failure.drift:.1%} drift, "
                f"but the model weakens at {ratio:.1f} times that curvature, since its bars follow the other axis. "
                'If it is bent that way, use element="lumped".'
            )
    return notes


def code_shear_caution(displacement: float, capacity: float) -> str:
    return (
        f"Shear may govern from a displacement of {displacement:.3g} mm, where the demand passes the capacity of "
        f"{capacity:.0f} kN after ASCE 41-17. The model follows our best estimate of the strength instead."
    )


def p_delta_cautions(model: MemberModel, displacement: Array, shear: Array) -> list[str]:
    member, loss = model.member, model.member.section.limits.strength_loss
    if shear.max() <= 1e-9:
        return [
            f"The member buckles under its axial load of {member.axial:g} kN: it has no lateral strength."
        ]
    notes = []
    # An elastic column's own bowing takes a further fifth of what its sway takes.
    bowing = member.p_delta * member.axial * displacement[shear.argmax()] / reach(member) / 5
    if bowing > _NOTABLE_BOWING * shear.max():
        notes.append(
            f"The member is slender, and its own bowing (P-δ) is left out: that would lower the peak load by up "
            f"to {min(bowing / shear.max(), 1):.0%}. To include it, mesh the member with several "
            "elements of add_section."
        )
    held = np.flatnonzero(shear >= (1 - loss) * shear.max())[-1]
    if member.p_delta and shear[-1] < 0.999 * (1 - loss) * shear.max():
        notes.append(
            f"With P-delta, the lateral load has fallen by {loss:.0%} at {displacement[held]:.3g} mm. Strength "
            "loss is judged on the base moment, so the curve goes on."
        )
    return notes


def transverse_cautions(model: MemberModel) -> list[str]:
    """Those of the section, where a plane model holds its neutral axis against its will."""
    plane = mesh(model.materials, 2, model.angle)
    if model.ndm == 3 or plane.is_symmetric:
        return []
    try:
        return [note for note in bend(plane, model.member.axial, steps=20).warnings if "transverse" in note]
    except OpsconfError:
        return []
