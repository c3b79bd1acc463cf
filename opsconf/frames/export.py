"""A section or a member as a script that does not need opsconf."""

from collections.abc import Sequence

from opsconf.detailing.concrete import LawChoice
from opsconf.detailing.member import Member, section_of
from opsconf.detailing.section import Section
from opsconf.errors import OpsconfError, choose, whole_number
from opsconf.frames.live import LARGEST_TAG
from opsconf.frames.members import build_member, checked_nodes, local_axes
from opsconf.frames.sections import section_commands
from opsconf.members.model import Placement
from opsconf.opensees.scripts import script
from opsconf.sections.calibration import calibrate
from opsconf.units import unit_system
from opsconf.version import VERSION


def export(
    section: Section | Member,
    to: str,
    *,
    units: str,
    ndm: int = 2,
    tag: int = 1,
    element: str | None = None,
    nodes: Sequence[int] = (1, 2),
    axis: str = "z",
    vecxz: Sequence[float] | None = None,
    first_helper: int | None = None,
    law: LawChoice | None = None,
    material: str | None = None,
) -> str:
    """A "py" or "tcl" script with the commands of `add_section`, for a model that already exists.

    With `element` ("fiber" or "lumped") it has those of `add_member` instead, between `nodes`. In 3D
    the member then runs along the global `axis`.
    """
    chosen = section_of(section).using(law=law, material=material)
    subject = section.replace(section=chosen) if isinstance(section, Member) else chosen
    return export_with_warnings(subject, to, units, ndm, tag, element, nodes, axis, vecxz, first_helper)[0]


def export_with_warnings(
    section: Section | Member,
    to: str,
    units: str,
    ndm: int,
    tag: int,
    element: str | None,
    nodes: Sequence[int],
    axis: str,
    vecxz: Sequence[float] | None,
    first_helper: int | None,
) -> tuple[str, tuple[str, ...]]:
    system, ndm, chosen = unit_system(units), whole_number("ndm", ndm, 2, 3), section_of(section)
    if element is None:
        commands, added = section_commands(calibrate(chosen), tag, system, ndm, first_helper)
        what, warnings, notes = f"Fiber section {tag}", added.warnings, []
    else:
        if not isinstance(section, Member):
            raise OpsconfError(
                f"element = {element!r}: needs a member's length; give a Member, or a [member] table"
            )
        run = [float(name == choose("axis", axis, "xyz")) for name in "xyz"]
        axes = local_axes(run, vecxz) if ndm == 3 else None
        place = Placement(whole_number("tag", tag, 0, LARGEST_TAG), checked_nodes(nodes), system, axes)
        member = build_member(section, place, element, first_helper)
        commands, what, warnings = member._commands, f"Member {tag}", member.warnings
        along = f", along global {axis.upper()}" if ndm == 3 else ""
        notes = [
            f"Nodes {nodes[0]} and {nodes[1]} must be {section.length * system.length:g} apart{along}. The member "
            f"is calibrated for an axial load of {section.axial:g} kN, which this script does not apply."
        ]
    title = f"{what}, for a {ndm}D model in {system.name} units. Written by opsconf {VERSION}."
    notes = [f"Name: {chosen.name}", *notes, *(f"Warning: {note}" for note in warnings)]
    return script(commands, to, title, notes), warnings
