"""Adds a whole member between two of the user's nodes."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cache, lru_cache
from itertools import count

import numpy as np

from opsconf.commands import Command
from opsconf.detailing.member import Member, section_of
from opsconf.detailing.section import Section
from opsconf.errors import OpsconfError, choose, shown, whole_number
from opsconf.frames import state
from opsconf.frames.gauges import StrainGauges, peak_of, strain_gauges
from opsconf.frames.live import LARGEST_TAG, add_to_model, first_helper_tag, model_dimensions
from opsconf.frames.lumped import LumpedHinge, lumped_commands, lumped_hinge
from opsconf.members.buckling import BAR_BUCKLING, buckling_drift
from opsconf.members.model import MemberModel, Placement, Vector, cross, member_model
from opsconf.members.pushover import pushover
from opsconf.opensees import library
from opsconf.sections.calibration import calibrate
from opsconf.sections.limit_states import StrainLimit, strain_limits
from opsconf.units import unit_system

_MEMBER_TAGS = 1_000_000_000
ELEMENTS = ("fiber", "lumped")


@dataclass(frozen=True)
class AddedMember:
    tag: int  # of the element, which is the one to load and to record
    member: Member = field(repr=False)
    hinge_length: float  # mm
    warnings: tuple[str, ...]
    _commands: list[Command] = field(repr=False)
    _read: Callable[[], state.MemberState] = field(repr=False)

    def state(self) -> "state.MemberState":
        """The peak strains so far in the user's analysis, and the limit states that they have passed."""
        if self.tag not in library.load().getEleTags():
            raise OpsconfError(
                f"member {self.tag} is no longer in the model; read its state before ops.wipe()"
            )
        return self._read()


def add_member(
    member: Member | Section,
    tag: int,
    nodes: Sequence[int],
    *,
    units: str,
    element: str = "fiber",
    axial: float | str | None = None,
    vecxz: Sequence[float] | None = None,
    first_helper: int | None = None,
) -> AddedMember:
    """Join two nodes with a member, modelled as in `pushover`, or with `element="lumped"` hinges.

    A Section takes its length from the nodes and has a hinge at each end. So does a Member, unless it
    is a "cantilever", whose one hinge is at the first node. `axial`, in kN, is the load to expect: it
    sets the bar slip and the lumped hinges, and is not applied. In 3D, `vecxz` points along the
    section's width, as in OpenSees. Everything but the element is numbered from `first_helper`, by
    default 1,000,000,000 + 100·tag.
    """
    system, ndm, ops = unit_system(units), model_dimensions(), library.load()
    tag, ends = whole_number("tag", tag, 0, LARGEST_TAG), checked_nodes(nodes)
    for node in ends:
        if node not in ops.getNodeTags():
            raise OpsconfError(f"nodes = {ends}: node {node} is not in the model; define it first")
        if len(ops.nodeDisp(node)) != 3 * (ndm - 1):
            raise OpsconfError(f"nodes = {ends}: node {node} has no rotations; use -ndf {3 * (ndm - 1)}")
    if tag in ops.getEleTags():
        raise OpsconfError(f"tag = {tag}: the model already has that element; choose another")
    run = np.subtract(ops.nodeCoord(ends[1]), ops.nodeCoord(ends[0]))
    sized = _sized(member, round(float(np.linalg.norm(run)) / system.length, 6), ends, system.name)
    place = Placement(tag, ends, system, local_axes(run.tolist(), vecxz) if ndm == 3 else None)
    added = build_member(sized if axial is None else sized.replace(axial=axial), place, element, first_helper)
    taken = {"node": ops.getNodeTags(), "element": [*ops.getEleTags(), tag]}
    for step in added._commands[:-1]:
        if step.name in taken and (helper := step.arguments[step.name == "element"]) in taken[step.name]:
            raise OpsconfError(
                f"the member needs {step.name} {helper}, which is in use; give another first_helper"
            )
    add_to_model(added._commands, added.warnings, "give another first_helper")
    return added


def checked_nodes(nodes: Sequence[int]) -> tuple[int, int]:
    if not hasattr(nodes, "__len__") or len(nodes) != 2:
        raise OpsconfError(f"nodes = {shown(nodes)}: give the tags of the two end nodes, like (1, 2)")
    first, second = (whole_number("nodes", node, 0, LARGEST_TAG) for node in nodes)
    if first == second:
        raise OpsconfError(f"nodes = {shown(nodes)}: give two different nodes")
    return first, second


def _sized(subject: Member | Section, length: float, ends: tuple[int, int], units: str) -> Member:
    apart = f"nodes {ends[0]} and {ends[1]} are {length:g} mm apart in {units} units"
    if isinstance(subject, Member):
        if not math.isclose(subject.length, length, rel_tol=0.01):
            raise OpsconfError(
                f"member.length = {subject.length:g} mm, but {apart}; check the units, or pass member.section"
            )
        return subject.replace(length=length)
    depth = section_of(subject).layout.depth
    if not depth / 2 <= length <= min(500 * depth, 300_000):
        raise OpsconfError(f"{apart}, for a section {depth:g} mm deep; check the coordinates and the units")
    return Member(section=subject, type="double-curvature", length=length)


def local_axes(run: Sequence[float], vecxz: Sequence[float] | None) -> tuple[Vector, Vector]:
    """Local x and y. By default the depth is upright (Z up), or along X in a vertical member."""

    def unit(vector: Sequence[float]) -> Vector:
        x, y, z = (float(component) / math.hypot(*vector) for component in vector)
        return x, y, z

    along = unit(run)
    if vecxz is None:
        vecxz = cross(along, (1.0, 0.0, 0.0) if abs(along[2]) > 0.999 else (0.0, 0.0, 1.0))
    try:
        depth = cross(unit(vecxz), along)
    except (TypeError, ValueError, ZeroDivisionError):
        depth = (0.0, 0.0, 0.0)
    if not math.hypot(*depth) > 1e-3:
        raise OpsconfError(
            f"vecxz = {shown(vecxz)}: give three numbers, for a direction across the member's axis"
        )
    return along, unit(depth)


def build_member(
    member: Member, place: Placement, element: str, first_helper: int | None = None
) -> AddedMember:
    """The member's commands and its reader, with nothing yet sent to OpenSees."""
    lumped = choose("element", element, ELEMENTS) == "lumped"
    if member.type == "beam":  # in a frame its ends are fixed to joints, where its hinges then form
        member = member.replace(type="double-curvature", shear_span=None, bar_slip=member.slips)
    tags, ndm = (
        count(first_helper_tag(place.tag, _MEMBER_TAGS, first_helper, "first_helper")),
        3 if place.axes else 2,
    )
    concrete, both_ends = member.section.concrete, member.type != "cantilever"
    # A frame repeats its members, but a user's function may give other stresses the next time.
    analyse = (
        _calibrated.__wrapped__ if callable(concrete.law) or callable(concrete.cover_law) else _calibrated
    )
    model, hinges = analyse(member, ndm, lumped)
    limits = strain_limits(model.materials)
    if lumped:
        commands, springs = lumped_commands(model, hinges, place, both_ends, tags)
        warnings, read = hinges[0].positive.pushed.warnings, _spring_reader(springs, hinges, limits)
    else:
        gauges = strain_gauges(limits, ndm, tags, place.units)
        commands = [*gauges.materials, *model.commands(place, both_ends, tags, gauges.fibers)]
        warnings, read = model.warnings, _gauge_reader(place.tag, model, gauges, limits)
    return AddedMember(place.tag, member, model.hinge_length, warnings, commands, read)


@lru_cache(maxsize=256)
def _calibrated(member: Member, ndm: int, lumped: bool) -> tuple[MemberModel, list[LumpedHinge]]:
    # In OpenSees a positive moment about y stretches the +z side.
    hinges = [lumped_hinge(member, angle) for angle in (0, 270)[: ndm - 1] if lumped]
    return member_model(member, calibrate(member), ndm), hinges


def _gauge_reader(
    tag: int, model: MemberModel, gauges: StrainGauges, limits: list[StrainLimit]
) -> Callable[[], state.MemberState]:
    member = model.member
    sections = [1] if member.type == "cantilever" else [1, 2 * member.integration_points]

    @cache
    def strain_at_buckling() -> float:
        """Buckling is known as a drift, and is read here as the bar strain at that drift."""
        if not (drift := buckling_drift(member)):
            return math.inf
        peaks = state.peaks_along(pushover(member), limits, drift * member.length)
        return state.state_of(peaks, set()).bar_strain or math.inf

    def read() -> state.MemberState:
        peaks = state.worst(*(gauges.read(tag, section) for section in sections))
        reached = state.passed(limits, peaks)
        if reached and state.state_of(peaks, reached).bar_strain >= strain_at_buckling():
            reached.add(BAR_BUCKLING)
        return state.state_of(peaks, reached)

    return read


def _spring_reader(
    springs: list[int], hinges: list[LumpedHinge], limits: list[StrainLimit]
) -> Callable[[], state.MemberState]:
    """A spring has no strains, so they are those of the calibrating pushover at the same rotation."""

    def read() -> state.MemberState:
        ops, peaks, reached = library.load(), [], set()
        for spring in springs:
            for axis, hinge in enumerate(hinges):
                for gauge, side in enumerate((hinge.positive, hinge.negative), 3 * axis + 2):
                    rotation = peak_of(
                        *(ops.eleResponse(spring, "material", gauge, ask)[0] for ask in ("stress", "strain"))
                    )
                    displacement = side.displacement_at(rotation, hinge.elastic)
                    peaks.append(state.peaks_along(side.pushed, limits, displacement))
                    reached |= {
                        name
                        for name, at in side.pushed.limit_states.items()
                        if at.displacement <= displacement
                    }
        return state.state_of(state.worst(*peaks), reached | state.passed(limits, state.worst(*peaks)))

    return read
