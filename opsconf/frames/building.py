"""A member's commands and its reader, with nothing yet sent to OpenSees."""

from dataclasses import dataclass
from functools import partial
from itertools import count

from opsconf.commands import Command
from opsconf.detailing.member import Member
from opsconf.frames import imk, lumped
from opsconf.frames.axial_failure import AxialFailure
from opsconf.frames.cautions import bowing_cautions
from opsconf.frames.gauges import gauged, gauged_springs
from opsconf.frames.live import first_helper_tag
from opsconf.frames.options import Options, fitted_to_frame, in_frame
from opsconf.frames.reading import Place, Reader, fiber_bending, lumped_bending
from opsconf.members.assembly import member_model
from opsconf.members.cautions import failure_cautions, shared_bar_cautions
from opsconf.members.element import Definitions, Placement, Point, Springs
from opsconf.members.fiber_element import MOMENTS, SHEARS, fiber_points, needs_strict_tolerance
from opsconf.members.model import FiberSection, MemberModel
from opsconf.sections.limit_states import strain_limits

_MEMBER_TAGS = 1_000_000_000


@dataclass(frozen=True)
class BuiltMember:
    model: MemberModel
    commands: list[Command]
    material_tags: dict[str, int]
    reader: Reader
    warnings: tuple[str, ...]


def build_member(member: Member, place: Placement, options: Options, first_helper: int | None) -> BuiltMember:
    """`member` runs from node to node."""
    ndm, member = 3 if place.axes else 2, in_frame(member, options)
    one_way = options.rigid_floor and ndm == 3
    model = span = member_model(member, ndm, span=options.span, one_way=one_way)
    if options.span:
        span = member_model(member.replace(section=options.span, splice_length=None), ndm, one_way=one_way)
    names = ("second", "first") if options.reversed else ("first", "second")
    build = _fiber_member if options.element == "fiber" else _lumped_member
    points, places = build(model, span, place, options, names)
    if options.release == "both":
        places = [each for each in places if each.end is None]

    defined = Definitions(
        count(first_helper_tag(place.tag, _MEMBER_TAGS, first_helper, "first_helper")), place.units
    )
    unstressed = not member.axial and (bool(options.released) or not options.rigid_floor)
    strict = options.element != "fiber" or needs_strict_tolerance(model, may_lie_unstressed=unstressed)
    defined.element(member, member.length, points, place, strict=strict)
    material_tags = _material_tags(model, defined) if options.element == "fiber" else {}
    springs = [
        (number, point.section)
        for number, point in enumerate(points, 1)
        if isinstance(point.section, Springs)
    ]
    warnings = [
        *model.warnings,
        *failure_cautions(model, model.first_failure()),
        *bowing_cautions(model, member.axial),
    ]
    if options.element == "fiber":
        warnings += shared_bar_cautions(model)
    if options.element == "imk":
        warnings += imk.warnings(model)
    reader = Reader(
        place.tag, model, place.units, places, springs[-2:], AxialFailure.of(model, len(options.released))
    )
    return BuiltMember(model, defined.commands, material_tags, reader, tuple(warnings))


def _material_tags(model: MemberModel, defined: Definitions) -> dict[str, int]:
    """Of the first hinge. A group whose bars fail at different strains has several; this is the first."""
    tags: dict[str, int] = {}
    for part in model.hinges[0].parts:
        if part.name in model.materials.parts:
            tags.setdefault(part.name, defined.material(part.material))
    return {"core": tags[model.materials.strongest.zone.name], **tags}


def _with_gauges(points: list[Point], forces: tuple[str, ...]) -> list[Point]:
    return [
        point._replace(section=gauged_springs(point.section, forces))
        if isinstance(point.section, Springs) and number in (0, len(points) - 2, len(points) - 1)
        else point
        for number, point in enumerate(points)
    ]


def _fiber_member(
    model: MemberModel, span: MemberModel, place: Placement, options: Options, names: tuple[str, str]
) -> tuple[list[Point], list[Place]]:
    angles, limits = [angle for axis in model.axes for angle in axis.angles], strain_limits(model.materials)
    gauges = {
        section: gauged(section, angles, limits, one_way=options.rigid_floor) for section in model.hinges
    }
    interior = gauges[model.interior] = gauged(model.interior, angles)
    plain = fitted_to_frame(fiber_points(model, place.units), model, options, place.units)
    points = [
        point._replace(section=gauges[point.section].section)
        if isinstance(point.section, FiberSection)
        else point
        for point in _with_gauges(plain, ("P", *SHEARS))
    ]
    inside = [number for number, point in enumerate(points, 1) if point.section is interior.section]
    longest = max(points[number - 1].length for number in inside)
    read_span = partial(fiber_bending, place.tag, inside, interior, span, -1)
    places = [Place("span", span, span.failures[-1], read_span, None, longest / span.hinge_length)]
    for end, (number, hinge) in enumerate(zip((1, len(points) - 2), model.hinges, strict=False)):
        read = partial(fiber_bending, place.tag, [number], gauges[hinge], model, end)
        places.append(Place(names[end], model, model.failures[end], read, end))
    return points, places


def _lumped_member(
    model: MemberModel, span: MemberModel, place: Placement, options: Options, names: tuple[str, str]
) -> tuple[list[Point], list[Place]]:
    make = partial(imk.spring, model) if options.element == "imk" else lumped.hysteretic
    hinges = lumped.lumped_hinges(model, span, make, place.units)
    plain = fitted_to_frame(lumped.lumped_points(model, hinges, place.units), model, options, place.units)
    points = _with_gauges(plain, ("P", *MOMENTS, *SHEARS))

    def reading(number: int, hinge: lumped.LumpedHinge, of: MemberModel) -> partial:  # type: ignore[type-arg]
        springs = points[number - 1].section
        assert isinstance(springs, Springs)
        return partial(lumped_bending, place.tag, number, springs, hinge, of, place.units)

    places = [Place("span", span, span.failures[-1], reading(1, hinges[0], span), None, 2.0)]
    for end, hinge in enumerate(hinges[1:]):
        places.append(
            Place(names[end], model, model.failures[end], reading(len(points) - 1 + end, hinge, model), end)
        )
    return points, places
