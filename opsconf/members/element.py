"""A member as one force-based element between two nodes.

The sections of such an element act in series. So a spring needs no node of its own: it is one more section,
which has only the forces that the spring resists. A rigid offset is a length that no section stands for.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from opsconf.commands import Argument, Command, command
from opsconf.detailing.member import Member
from opsconf.fibers.definition import section_command
from opsconf.materials.material import Material
from opsconf.members.model import FiberSection
from opsconf.units import UnitSystem

Vector = tuple[float, float, float]

SPRING_LENGTH = 1.0  # mm that a spring stands for: its deformation is its rotation or slide over this
_TOLERANCE, _STRICT_TOLERANCE = 1e-12, 1e-22  # of fc·Ag·L; the strict one costs an iteration


@dataclass(frozen=True, eq=False)
class Springs:
    """A material for each force that the section resists ("P", "Mz", "Vy", ...), in the model's units."""

    materials: Mapping[str, Material]
    comment: str


class Point(NamedTuple):
    section: FiberSection | Springs
    position: float  # as a share of the clear length
    length: float  # mm that it stands for


@dataclass(frozen=True)
class Placement:
    """Where a member goes. `axes` are its local x and y in a 3D model."""

    tag: int
    nodes: tuple[int, int]
    units: UnitSystem
    axes: tuple[Vector, Vector] | None = None
    offsets: tuple[float, float] = (0.0, 0.0)  # mm
    mass: float = 0.0  # for each length, in the model's units
    corotational: bool = False


@dataclass
class Definitions:
    """The commands so far. Each material and section is defined once, however often it is used."""

    tags: Iterator[int]
    units: UnitSystem
    commands: list[Command] = field(default_factory=list)
    _known: dict[Material | FiberSection | Springs, int] = field(default_factory=dict)

    def material(self, material: Material, comment: str = "") -> int:
        if material not in self._known:
            tag = self._known[material] = next(self.tags)
            self.commands += material.commands(tag, self.tags, self.units, comment)
        return self._known[material]

    def section(self, section: FiberSection | Springs) -> int:
        if section not in self._known:
            defined = self._springs(section) if isinstance(section, Springs) else self._fibers(section)
            self.commands.append(defined)
            self._known[section] = int(defined.arguments[1])
        return self._known[section]

    def _springs(self, springs: Springs) -> Command:
        pairs: list[Argument] = []
        for force, material in springs.materials.items():
            pairs += [self.material(material, f"{springs.comment}: {force}"), force]
        return command("section", "Aggregator", next(self.tags), *pairs)

    def _fibers(self, section: FiberSection) -> Command:
        rows, tags = {}, {}
        for number, part in enumerate(section.parts, 1):
            label = f"{part.name} ({number})" if part.name in rows else part.name
            rows[label], tags[label] = part.rows, self.material(part.material, part.name)
        return section_command(replace(section.fibers, parts=rows), next(self.tags), tags, self.units)

    def element(
        self, member: Member, clear: float, points: Sequence[Point], place: Placement, *, strict: bool
    ) -> None:
        """`clear` is the element's length between its offsets, in mm."""
        sections = [self.section(point.section) for point in points]
        tag, length, section = next(self.tags), clear + sum(place.offsets), member.section
        positions = [(place.offsets[0] + point.position * clear) / length for point in points]
        weights = [point.length / length for point in points]
        geometry = "Corotational" if place.corotational else "PDelta" if member.p_delta else "Linear"
        # The element's own tolerance is an energy, so it has to follow the units and the size.
        tolerance = _STRICT_TOLERANCE if strict else _TOLERANCE
        work = tolerance * section.concrete.fc * section.layout.concrete.area * clear * self.units.moment
        # An IMK spring gives its secant for a tangent, so it converges slowly; but springs cost little.
        most = 200 if all(isinstance(point.section, Springs) for point in points) else 20
        options: tuple[Argument, ...] = ("-iter", most, work, *(("-mass", place.mass) if place.mass else ()))
        self.commands += [
            command(
                "geomTransf",
                geometry,
                tag,
                *(cross(*place.axes) if place.axes else ()),
                comment="the element",
            ),
            command("beamIntegration", "UserDefined", tag, len(points), *sections, *positions, *weights),
            command("element", "forceBeamColumn", place.tag, *place.nodes, tag, tag, *options),
        ]


def cross(a: Vector, b: Vector) -> Vector:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]
