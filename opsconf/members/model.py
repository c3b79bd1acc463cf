"""What a member is made of, in our own pushover and in the user's frame alike."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from opsconf.detailing.member import Member
from opsconf.fibers.mesh import Fibers
from opsconf.laws.curve import Array
from opsconf.materials.material import Material, Stress
from opsconf.materials.section_materials import SectionMaterials
from opsconf.members.failure import Failure

CURVED = 1.2  # the power of its deformation with which a trace's force grows


class Part(NamedTuple):
    """Fibers of one material. A part of the section may be several, if its bars fail at different strains."""

    name: str
    rows: Array  # y, z and area, in mm
    material: Material


@dataclass(frozen=True, eq=False)
class FiberSection:
    fibers: Fibers
    parts: tuple[Part, ...]

    @property
    def axial_stiffness(self) -> float:
        """EA in N, uncracked."""
        materials = self.fibers.materials
        moduli = {name: fitted.curve.Ec for name, fitted in materials.concretes.items()}
        moduli |= {name: fitted.curve.Es for name, fitted in materials.steels.items()}
        return sum(rows[:, 2].sum() * moduli[name] for name, rows in self.fibers.parts.items())


def curved_trace(coefficient: float) -> Material:
    """When Newton fails inside the element, it tries the initial stiffness. On straight branches alone, that
    passes for converged with the sections out of balance. So a trace of stiffness is given a slight curve.
    """
    return Material("ElasticPowerFunc", ("-coeff", coefficient, "-exp", CURVED))


def trace_of_stiffness(fibers: Fibers, *, curved: bool) -> Part:
    """Elastic twins of the outermost fibers. Without them a section that is all at its residual is singular."""
    rows = np.concatenate(list(fibers.parts.values()))
    y, z, area = rows.T
    outermost = [y.argmin(), y.argmax(), *([z.argmin(), z.argmax()] if fibers.ndm == 3 else [])]
    twins = np.column_stack([rows[outermost, :2], np.full(len(outermost), 1e-6 * area.sum())])
    return Part(
        "a trace of stiffness",
        twins,
        curved_trace(Stress(4e5)) if curved else Material("Elastic", (Stress(2e5),)),
    )


class Axis(NamedTuple):
    """Bending about one axis. The pairs are for a positive and a negative moment."""

    angles: tuple[float, float]  # of the compressed side
    slip: tuple[float, float]  # radians for each N·mm; 0 without slip
    GA: float  # N


@dataclass(frozen=True, eq=False)
class MemberModel:
    member: Member
    materials: SectionMaterials  # the section's own, which set the limit states
    hinge_length: float  # mm
    hinges: tuple[FiberSection, ...]  # at the first end, and at the second if that has one
    interior: FiberSection  # between the hinges, where far fewer fibers do as well
    axes: tuple[Axis, ...]  # z, and in 3D y
    # For each hinge, by the angle of its compressed side. A side with no strength in bending has none.
    failures: tuple[Mapping[float, Failure], ...] = field(default=())
    degrades: bool = False  # whether the materials act those failures out
    warnings: tuple[str, ...] = ()

    @property
    def angle(self) -> float:
        return self.axes[0].angles[0]

    @property
    def ndm(self) -> int:
        return self.interior.fibers.ndm

    def first_failure(self, side: int = 0) -> Failure | None:
        """Under a sway that puts the first end in positive (0) or negative (1) bending about z."""
        sides = [self.axes[0].angles[(side + end) % 2] for end in range(len(self.failures))]
        found = [hinge[angle] for hinge, angle in zip(self.failures, sides, strict=True) if angle in hinge]
        return min(found, key=lambda failure: failure.drift, default=None)


def bending_angles(ndm: int, angle: float = 0.0) -> tuple[tuple[float, float], ...]:
    """The compressed sides for each axis. In OpenSees a positive moment about y stretches the +z side."""
    return ((angle, angle + 180), (angle + 270, angle + 90))[: ndm - 1]
