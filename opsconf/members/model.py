"""How a member is modelled, in our own pushover and in the user's frame alike."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from opsconf.commands import Argument, Command, CoordinatesOf, command
from opsconf.detailing.member import Member
from opsconf.fibers.definition import material_commands, section_command
from opsconf.fibers.mesh import Fibers, mesh
from opsconf.materials.section_materials import SectionMaterials
from opsconf.members.hinge import LONGEST_HINGE, hinge_length, interior_rule, main_bar
from opsconf.members.hinge_materials import hinge_materials
from opsconf.sections.capacity import checked_axial
from opsconf.sections.moment_curvature import bend
from opsconf.units import UnitSystem

# Elwood and Eberhard (2009), "Effective stiffness of reinforced concrete columns"
BOND_STRESS = 0.8  # times √fc, in MPa
CRACKED_SHEAR_MODULUS = 0.2  # times Ec
SHEAR_AREA = 5 / 6
_REACH_WITH_SLIP = 2.5  # the longest hinge with bar slip, over the longest without
_RIGID = 1e4  # a spring's stiffness over the member's own, where it is not meant to move

Vector = tuple[float, float, float]


@dataclass(frozen=True)
class Placement:
    """Where a member goes. `axes` are its local x and y in a 3D model."""

    tag: int
    nodes: tuple[int, int]
    units: UnitSystem
    axes: tuple[Vector, Vector] | None = None


@dataclass(frozen=True)
class MemberModel:
    member: Member
    materials: SectionMaterials  # the section's own, which set the limit states
    fibers: Fibers  # of a hinge, with the hinge's materials
    interior: Fibers  # between the hinges, where nothing spalls or crushes and far fewer do as well
    hinge_length: float  # mm
    slip_stiffness: tuple[float, ...]  # N·mm per radian, about z and, in 3D, about y; empty without slip
    warnings: tuple[str, ...]

    @property
    def axial_stiffness(self) -> float:
        return self.materials.cover.curve.Ec * self.member.section.layout.concrete.area

    def sections(
        self, tags: Iterator[int], units: UnitSystem, gauges: tuple[Command, ...] = ()
    ) -> tuple[list[Command], int, int]:
        """Commands, and the tags of the hinge's section and of the section between hinges."""
        materials = material_commands(self.fibers.materials.parts, tags, units)
        commands, shear = list(materials.commands), list[Argument]()
        if self.member.shear_deformation:
            GA = CRACKED_SHEAR_MODULUS * SHEAR_AREA * self.axial_stiffness * units.force
            commands.append(
                command("uniaxialMaterial", "Elastic", tag := next(tags), GA, comment="cracked shear")
            )
            shear = [tag, "Vy", tag, "Vz"] if self.fibers.ndm == 3 else [tag, "Vy"]

        def add(fibers: Fibers, extra: tuple[Command, ...]) -> int:
            commands.append(section_command(fibers, tag := next(tags), materials.tags, units, extra=extra))
            if shear:
                commands.append(
                    command("section", "Aggregator", outer := next(tags), *shear, "-section", tag)
                )
            return outer if shear else tag

        return commands, add(self.fibers, gauges), add(self.interior, ())

    def rule(self, hinge: int, interior: int, both_ends: bool) -> list[tuple[int, float, float]]:
        """(section, position, weight). Two hinges take the rule of one, mirrored about the middle."""
        share = self.hinge_length / self.member.span_to_zero_moment
        inside = interior_rule(min(share, LONGEST_HINGE), self.member.integration_points - 1)
        rule = [(hinge, 0.0, share), *((interior, x, w) for x, w in inside)]
        if not both_ends:
            return rule
        return [(s, x / 2, w / 2) for s, x, w in rule] + [(s, 1 - x / 2, w / 2) for s, x, w in reversed(rule)]

    def transformation(self, tag: int, place: Placement) -> Command:
        vecxz = cross(*place.axes) if place.axes else ()
        return command("geomTransf", "PDelta" if self.member.p_delta else "Linear", tag, *vecxz)

    def element(
        self, place: Placement, rule: list[tuple[int, float, float]], tags: Iterator[int]
    ) -> list[Command]:
        sections, positions, weights = zip(*rule, strict=True)
        tag, section = next(tags), self.member.section
        # The element's own tolerance is an energy, so it has to follow the units and the size.
        work = (
            1e-15
            * section.concrete.fc
            * section.layout.concrete.area
            * self.member.length
            * place.units.moment
        )
        comment = f"force-based element; the plastic hinge is {self.hinge_length:.0f} mm long"
        return [
            self.transformation(tag, place)._replace(comment=comment),
            command("beamIntegration", "UserDefined", tag, len(rule), *sections, *positions, *weights),
            command("element", "forceBeamColumn", place.tag, *place.nodes, tag, tag, "-iter", 20, work),
        ]

    def end_springs(
        self, place: Placement, both_ends: bool, bending: list[tuple[int, int]], tags: Iterator[int]
    ) -> tuple[list[Command], tuple[int, int], list[int]]:
        """Zero-length springs at one end or both; `bending` pairs a material with its direction.

        Stiff springs hold the other directions, where constraints could clash with the user's own.
        Gives the commands, the nodes that the member then joins, and the springs' tags.
        """
        units, stiff = place.units, _RIGID * self.axial_stiffness / self.member.length
        shift = next(tags)
        held = [(shift, direction) for direction in range(1, self.fibers.ndm + 1)]
        comment = "end springs, rigid except in bending"
        commands = [
            command("uniaxialMaterial", "Elastic", shift, stiff * units.force / units.length, comment=comment)
        ]
        if place.axes:
            held.append((twist := next(tags), 4))
            rigid = stiff * self.member.section.layout.concrete.area * units.moment
            commands.append(command("uniaxialMaterial", "Elastic", twist, rigid))
        materials, directions = zip(*bending, *held, strict=True)
        orient = ("-orient", *place.axes[0], *place.axes[1]) if place.axes else ()
        ends, springs = list(place.nodes), []
        for end in range(1 + both_ends):
            springs.append(tag := next(tags))
            nodes = (ends[end], tag) if end == 0 else (tag, ends[end])
            commands += [
                command("node", tag, CoordinatesOf(ends[end])),
                command(
                    "element", "zeroLength", tag, *nodes, "-mat", *materials, "-dir", *directions, *orient
                ),
            ]
            ends[end] = tag
        return commands, (ends[0], ends[1]), springs

    def commands(
        self, place: Placement, both_ends: bool, tags: Iterator[int], gauges: tuple[Command, ...] = ()
    ) -> list[Command]:
        commands, hinge, interior = self.sections(tags, place.units, gauges)
        nodes = place.nodes
        if self.slip_stiffness:
            bending = [(next(tags), direction) for direction in ((6, 5) if place.axes else (3,))]
            commands += [
                command("uniaxialMaterial", "Elastic", tag, k * place.units.moment, comment="bar slip")
                for (tag, _), k in zip(bending, self.slip_stiffness, strict=True)
            ]
            springs, nodes, _ = self.end_springs(place, both_ends, bending, tags)
            commands += springs
        between = Placement(place.tag, nodes, place.units, place.axes)
        return commands + self.element(between, self.rule(hinge, interior, both_ends), tags)


def cross(a: Vector, b: Vector) -> Vector:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


def slip_stiffness(member: Member, fibers: Fibers, taken: float) -> float | None:
    """The moment at first yield over the rotation from the bars' pull-out, φ·db·fs/(8u).

    `taken` is the length of that pull-out, in mm, which the hinge already stands for.
    """
    curve = bend(
        fibers,
        member.axial,
        steps=20,
        max_curvature=15 / member.section.layout.depth_at(fibers.angle),
        read_fibers=True,
    )
    if curve.first_yield is None or curve.effective_stiffness is None:
        return None
    db, fs = main_bar(member)[0], -float(curve.fibers_at(curve.first_yield).stress.min())
    pull_out = db * fs / (8 * BOND_STRESS * math.sqrt(member.section.concrete.fc))
    return 1e9 * curve.effective_stiffness / max(pull_out - taken, 0.1 * db)


def member_model(
    member: Member, materials: SectionMaterials, ndm: int = 2, angle: float = 0.0
) -> MemberModel:
    planes = [mesh(materials, 2, at) for at in ((angle,) if ndm == 2 else (0, 90))]
    checked_axial(planes[0], member.axial, "member.axial")
    warnings, slips = list(materials.warnings), member.slips and bool(materials.bars)
    # A hinge too long for its rule reaches into the support, as far as the bars slip there.
    wanted, inside = hinge_length(member), LONGEST_HINGE * member.span_to_zero_moment
    length = min(wanted, inside * (_REACH_WITH_SLIP if slips else 1))
    if length < wanted and not isinstance(member.hinge_length, str):
        warnings.append(
            f"member.hinge_length = {wanted:g} mm is too long for the shear span, and is cut to {length:.0f} mm."
        )
    slip = [slip_stiffness(member, plane, max(length - inside, 0)) for plane in planes if slips]
    stiffness = tuple(k for k in slip if k) if all(slip) else ()
    in_hinge = hinge_materials(member, materials, length)
    fibers, interior = (mesh(in_hinge, ndm, angle, coarse=coarse) for coarse in (False, True))
    notes = tuple(dict.fromkeys([*warnings, *in_hinge.warnings]))
    return MemberModel(member, materials, fibers, interior, length, stiffness, notes)
