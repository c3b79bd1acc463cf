"""Adds a whole member between two of the user's nodes."""

import math
import numbers
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from warnings import warn

import numpy as np

from opsconf.detailing.member import Member, section_of
from opsconf.detailing.section import Section
from opsconf.errors import OpsconfError, OpsconfWarning, shown, whole_number
from opsconf.frames.building import BuiltMember, build_member
from opsconf.frames.cautions import hinge_cautions, model_cautions, squeezed_by_floor
from opsconf.frames.live import LARGEST_TAG, add_to_model, model_dimensions
from opsconf.frames.options import Options, checked_options
from opsconf.frames.orientation import local_axes
from opsconf.frames.state import MemberState, member_state
from opsconf.members.element import Placement
from opsconf.opensees import library
from opsconf.units import UnitSystem, unit_system


@dataclass(frozen=True)
class AddedMember:
    """A member in the user's model. Keep it, to read its `state` or to pass it to `assess`."""

    tag: int  # of the element
    nodes: tuple[int, int]
    member: Member = field(repr=False)  # between its offsets
    hinge_length: float  # mm
    depth_direction: tuple[float, ...]  # in the model's axes, towards the section's top
    material_tags: Mapping[str, int] = field(repr=False)  # of the first hinge; a member with springs has none
    warnings: tuple[str, ...]
    _built: BuiltMember = field(repr=False)
    _options: Options = field(repr=False)

    def state(self) -> MemberState:
        """The peaks so far in the user's analysis, and the limit states that they have passed."""
        if not self._is_in_the_model():
            raise OpsconfError(
                f"member {self.tag} is no longer in the model; read its state before ops.remove or ops.wipe"
            )
        reader = self._built.reader
        cautions = model_cautions(self.tag, self.nodes, self._options, reader)
        hinges = reader.hinges()
        state = member_state(hinges, [*hinge_cautions(self.tag, hinges), *cautions])
        for caution in state.warnings:
            warn(caution, OpsconfWarning, stacklevel=2)
        return state

    def _is_in_the_model(self) -> bool:
        """A later model may have used the tag again."""
        ops = library.load()
        is_latest = _latest.get(self.tag) is self and self.tag in ops.getEleTags()
        return is_latest and tuple(ops.eleNodes(self.tag)) == self.nodes


_latest: dict[int, AddedMember] = {}  # by tag
_not_yet_stepped: dict[int, AddedMember] = {}


def floors_added_since() -> list[str]:
    """Cautions for members that a constraint has caught since they were added. Each is looked at once."""
    members = [each for each in _not_yet_stepped.values() if each._is_in_the_model()]
    _not_yet_stepped.clear()
    found = (
        (each, note) for each in members for note in squeezed_by_floor(each.tag, each.nodes, each._options)
    )
    return [note for each, note in found if note not in each.warnings]


def add_member(
    member: Member | Section,
    tag: int,
    nodes: Sequence[int],
    *,
    units: str,
    element: str = "fiber",
    axial: float | str | None = None,
    vecxz: Sequence[float] | None = None,
    rigid_floor: bool = False,
    offsets: Sequence[float | str] = (0, 0),
    release: str | None = None,
    span: Section | None = None,
    mass: float = 0.0,
    corotational: bool = False,
    first_helper: int | None = None,
) -> AddedMember:
    """Join two nodes with one element, modelled as in `pushover`, or with "lumped" or "imk" springs.

    A Section takes its length from the nodes and has a hinge at each end. So does a Member, unless it
    is a "cantilever", whose one hinge is at the first node. `axial`, in kN, is the load to expect: the
    member is calibrated for it, and it is not applied. In 3D, `vecxz` points along the section's width.

    `rigid_floor` lets a beam lengthen although its nodes are tied. `offsets` are the rigid lengths at the
    two ends, in mm. `release` pins the "first" end, the "second" or "both". `span` is the section between
    the hinges, if it differs. `mass` is for each length, in the model's units. Materials and sections are
    numbered from `first_helper`, by default 1,000,000,000 + 100·tag.
    """
    system, ndm, ops = unit_system(units), model_dimensions(), library.load()
    tag, ends = whole_number("tag", tag, 0, LARGEST_TAG), checked_nodes(nodes)
    options = checked_options(element, rigid_floor, offsets, release, mass, corotational, span)
    known = ops.getNodeTags()
    for node in ends:
        if node not in known:
            raise OpsconfError(f"nodes = {ends}: node {node} is not in the model; define it first")
        if (len(ops.nodeCoord(node)), len(ops.nodeDisp(node))) != (ndm, 3 * (ndm - 1)):
            raise OpsconfError(
                f"nodes = {ends}: node {node} has no rotations; use -ndm {ndm} -ndf {3 * (ndm - 1)}"
            )
    if tag in ops.getEleTags():
        raise OpsconfError(f"tag = {tag}: the model already has that element; choose another")
    run = np.subtract(ops.nodeCoord(ends[1]), ops.nodeCoord(ends[0]))
    sized = _sized(member, round(float(np.linalg.norm(run)) / system.length, 6), ends, system.name, options)
    axes = local_axes(run.tolist(), vecxz) if ndm == 3 else None
    place = Placement(tag, ends, system, axes, options.offsets, options.mass, options.corotational)
    built = build_member(sized if axial is None else sized.replace(axial=axial), place, options, first_helper)
    warnings = (*built.warnings, *_bare_axial_caution(axial, system), *squeezed_by_floor(tag, ends, options))
    _add_with_rotations(built, warnings, ndm)
    depth = axes[1] if axes else tuple((np.array([-run[1], run[0]]) / np.linalg.norm(run) + 0.0).tolist())
    model = built.model
    added = AddedMember(
        tag, ends, model.member, model.hinge_length, depth, built.material_tags, warnings, built, options
    )
    _latest[tag] = _not_yet_stepped[tag] = added
    return added


def _add_with_rotations(built: BuiltMember, warnings: Sequence[str], ndm: int) -> None:
    """OpenSees makes a beam only while the model's -ndf is a frame's, so that is set for the moment."""
    ops = library.load()
    (ndf,) = ops.getNDF()
    ops.model("basic", "-ndm", ndm, "-ndf", 3 * (ndm - 1))
    try:
        add_to_model(built.commands, warnings, "give another first_helper", depth=2)
    finally:
        ops.model("basic", "-ndm", ndm, "-ndf", ndf)


def _bare_axial_caution(axial: float | str | None, units: UnitSystem) -> list[str]:
    unit = units.name.split("-")[0]
    if not isinstance(axial, numbers.Real) or not axial or unit in ("N", "kN"):
        return []
    remedy = f'write "{axial:g} {unit}" or "{axial:g} kN"'
    return [f"axial = {axial:g} is read in kN, though the model is in {unit}; {remedy}."]


def checked_nodes(nodes: Sequence[int]) -> tuple[int, int]:
    if not hasattr(nodes, "__len__") or len(nodes) != 2:
        raise OpsconfError(f"nodes = {shown(nodes)}: give the tags of the two end nodes, like (1, 2)")
    first, second = (whole_number("nodes", node, 0, LARGEST_TAG) for node in nodes)
    if first == second:
        raise OpsconfError(f"nodes = {shown(nodes)}: give two different nodes")
    return first, second


def _sized(
    subject: Member | Section, length: float, ends: tuple[int, int], units: str, options: Options
) -> Member:
    """From node to node. A Member's own length may be that, or the clear length between its offsets."""
    apart = f"nodes {ends[0]} and {ends[1]} are {length:g} mm apart in {units} units"
    if isinstance(subject, Member):
        if not any(
            math.isclose(subject.length, own, rel_tol=0.01) for own in (length, length - sum(options.offsets))
        ):
            raise OpsconfError(
                f"member.length = {subject.length:g} mm, but {apart}; check the units, or pass member.section"
            )
        return subject.replace(length=length)
    depth = section_of(subject).layout.depth
    if not depth / 2 <= length <= min(500 * depth, 300_000):
        raise OpsconfError(f"{apart}, for a section {depth:g} mm deep; check the coordinates and the units")
    return Member(section=subject, type="double-curvature", length=length)
