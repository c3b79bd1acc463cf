"""Adds a fiber section, or one material, to the user's model."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import count

from opsconf.commands import Command
from opsconf.detailing.concrete import LawChoice
from opsconf.detailing.member import Member
from opsconf.detailing.section import Section
from opsconf.errors import OpsconfError, choose, whole_number
from opsconf.fibers.definition import describe, material_commands, section_command
from opsconf.fibers.mesh import mesh
from opsconf.frames.live import LARGEST_TAG, add_to_model, first_helper_tag, model_dimensions
from opsconf.materials.calibration import Calibration, SteelCalibration
from opsconf.materials.section_materials import SectionMaterials
from opsconf.sections.calibration import calibrate
from opsconf.units import UnitSystem, argument, unit_system

_SECTION_TAGS, _MATERIAL_TAGS = 1_000_000, 500_000_000


@dataclass(frozen=True)
class AddedSection:
    """A fiber section in the user's model."""

    tag: int
    # "core", "cover", "overlays[1]", "bars[1]", ...; of several cores, "core" is the strongest
    material_tags: Mapping[str, int]
    fiber_count: int
    materials: SectionMaterials = field(repr=False)

    @property
    def warnings(self) -> tuple[str, ...]:
        return self.materials.warnings


def section_commands(
    materials: SectionMaterials,
    tag: int,
    units: UnitSystem,
    ndm: int,
    first_material_tag: int | None = None,
    GJ: float | str | None = None,
) -> tuple[list[Command], AddedSection]:
    tag = whole_number("tag", tag, 0, LARGEST_TAG)
    first = first_helper_tag(tag, _SECTION_TAGS, first_material_tag, "first_material_tag")
    torsion = None if GJ is None else 1e9 * argument("GJ", GJ, "rigidity")
    if torsion is not None and torsion <= 0:
        raise OpsconfError(f"GJ = {GJ}: give a positive stiffness, in kN·m²")
    fibers, defined = mesh(materials, ndm), material_commands(materials.parts, count(first), units)
    commands = [*defined.commands, section_command(fibers, tag, defined.tags, units, torsion)]
    tags = {"core": defined.tags[materials.strongest.zone.name], **defined.tags}
    return commands, AddedSection(tag, tags, fibers.count, materials)


def add_section(
    section: Section | Member,
    tag: int,
    *,
    units: str,
    first_material_tag: int | None = None,
    GJ: float | str | None = None,
    law: LawChoice | None = None,
    material: str | None = None,
) -> AddedSection:
    """Define a fiber section and its materials in the current model, 2D or 3D, in that model's `units`.

    Materials are numbered from `first_material_tag`, by default 1,000,000 + 100·tag. `GJ` is in kN·m²,
    and by default is 20% of the gross value.
    """
    system, materials = unit_system(units), calibrate(section, law=law, material=material)
    commands, added = section_commands(materials, tag, system, model_dimensions(), first_material_tag, GJ)
    add_to_model(commands, added.warnings, f"choose another tag than {tag}, or another first_material_tag")
    return added


def add_material(
    section: Section | Member,
    tag: int,
    *,
    units: str,
    part: str = "core",
    first_helper: int | None = None,
    law: LawChoice | None = None,
    material: str | None = None,
) -> Calibration | SteelCalibration:
    """Define the material of one part ("core", "cover", "bars[1]", ...) as `tag`, to mesh by hand.

    Any materials that it wraps are numbered from `first_helper`, by default 500,000,000 + 100·tag.
    """
    system, materials = unit_system(units), calibrate(section, law=law, material=material)
    parts = {"core": materials.core, "cover": materials.cover, **materials.parts}
    part = choose("part", "bars[1]" if part == "bars" and len(materials.bars) == 1 else part, parts)
    tag, fitted = whole_number("tag", tag, 0, LARGEST_TAG), parts[part]
    helpers = count(first_helper_tag(tag, _MATERIAL_TAGS, first_helper, "first_helper"))
    cautions = fitted.warnings if isinstance(fitted, Calibration) else ()
    commands = fitted.definition.commands(tag, helpers, system, describe(part, fitted))
    add_to_model(commands, cautions, f"choose another tag than {tag}")
    return fitted
