"""A section or a member as a script that does not need opsconf."""

from collections.abc import Sequence

from opsconf.detailing.concrete import LawChoice
from opsconf.detailing.member import Member, section_of
from opsconf.detailing.section import Section
from opsconf.errors import OpsconfError, choose, whole_number
from opsconf.frames.building import build_member
from opsconf.frames.live import LARGEST_TAG
from opsconf.frames.members import checked_nodes
from opsconf.frames.options import Options, checked_options
from opsconf.frames.orientation import local_axes
from opsconf.frames.sections import section_commands
from opsconf.members.element import Placement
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
    rigid_floor: bool = False,
    offsets: Sequence[float | str] = (0, 0),
    release: str | None = None,
    span: Section | None = None,
    mass: float = 0.0,
    corotational: bool = False,
    first_helper: int | None = None,
    law: LawChoice | None = None,
    material: str | None = None,
) -> str:
    """A "py" or "tcl" script with the commands of `add_section`, for a model that already exists.

    With `element` it has those of `add_member` instead, between `nodes` and with the same options. The
    member's length is then from node to node, and in 3D it runs along the global `axis`.
    """
    chosen = section_of(section).using(law=law, material=material)
    subject = section.replace(section=chosen) if isinstance(section, Member) else chosen
    options = member_options(element, rigid_floor, offsets, release, mass, corotational, span)
    return export_with_warnings(subject, to, units, ndm, tag, options, nodes, axis, vecxz, first_helper)[0]


def member_options(
    element: str | None,
    rigid_floor: bool,
    offsets: Sequence[float | str],
    release: str | None,
    mass: float,
    corotational: bool,
    span: Section | None,
) -> Options | None:
    """None for a section alone."""
    options = checked_options(element or "fiber", rigid_floor, offsets, release, mass, corotational, span)
    if element is None and options != Options():
        raise OpsconfError('element is missing: the options given are those of a member; add element="fiber"')
    return options if element else None


def export_with_warnings(
    section: Section | Member,
    to: str,
    units: str,
    ndm: int,
    tag: int,
    options: Options | None,
    nodes: Sequence[int],
    axis: str,
    vecxz: Sequence[float] | None,
    first_helper: int | None,
) -> tuple[str, tuple[str, ...]]:
    system, ndm, chosen = unit_system(units), whole_number("ndm", ndm, 2, 3), section_of(section)
    if options is None:
        commands, added = section_commands(calibrate(chosen), tag, system, ndm, first_helper)
        what, warnings, notes = f"Fiber section {tag}", added.warnings, []
    else:
        if not isinstance(section, Member):
            raise OpsconfError(
                f"element = {options.element!r}: needs a member's length; give a Member, or a [member] table"
            )
        run = [float(name == choose("axis", axis, "xyz")) for name in "xyz"]
        axes = local_axes(run, vecxz) if ndm == 3 else None
        tag, ends = whole_number("tag", tag, 0, LARGEST_TAG), checked_nodes(nodes)
        place = Placement(tag, ends, system, axes, options.offsets, options.mass, options.corotational)
        built = build_member(section, place, options, first_helper)
        commands, what, warnings = built.commands, f"Member {tag}", built.warnings
        along = f", along global {axis.upper()}" if ndm == 3 else ""
        notes = [
            f"Nodes {nodes[0]} and {nodes[1]} must be {section.length * system.length:g} apart{along}. The member "
            f"is calibrated for an axial load of {section.axial:g} kN, which this script does not apply. Its "
            f"plastic hinge is {built.model.hinge_length:.0f} mm long."
        ]
    title = f"{what}, for a {ndm}D model in {system.name} units. Written by opsconf {VERSION}."
    notes = [f"Name: {chosen.name}", *notes, *(f"Warning: {note}" for note in warnings)]
    return script(commands, to, title, notes), warnings
