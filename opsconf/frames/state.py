"""What a member of the user's frame has been through."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from opsconf.members.buckling import BAR_BUCKLING
from opsconf.members.failure import AXIAL_FAILURE, SHEAR_FAILURE
from opsconf.members.splice import SPLICE_FAILURE
from opsconf.opensees.watch import STRENGTH_LOSS
from opsconf.sections import limit_states

SHEAR_CRACK = "shear strength reached"
_MILDEST = (
    limit_states.CRACKING,
    limit_states.CONCRETE_YIELD,
    limit_states.BAR_YIELD,
    limit_states.NOMINAL,
    limit_states.SPALLING,
    SHEAR_CRACK,
    STRENGTH_LOSS,
    BAR_BUCKLING,
)
_WORST = (SPLICE_FAILURE, SHEAR_FAILURE, AXIAL_FAILURE)  # crushing and fracture lie between the two


def by_severity(names: Iterable[str]) -> tuple[str, ...]:
    def severity(name: str) -> tuple[int, str]:
        if name in _MILDEST:
            return _MILDEST.index(name), name
        return len(_MILDEST) + (1 + _WORST.index(name) if name in _WORST else 0), name

    return tuple(sorted(set(names), key=severity))


def failures_among(reached: Iterable[str]) -> set[str]:
    """Crushing, fracture and the rest: whatever is worse than buckled bars."""
    return set(reached) - set(_MILDEST)


@dataclass(frozen=True)
class _Peaks:
    """The largest strains since the analysis began, each as a positive number."""

    core_strain: float
    cover_strain: float
    bar_strain: float  # in tension
    reached: tuple[str, ...]  # from the mildest to the most severe

    @property
    def limit_state(self) -> str:
        return self.reached[-1] if self.reached else "elastic"

    def to_dict(self) -> dict[str, Any]:
        return {**vars(self), "reached": list(self.reached), "limit_state": self.limit_state}


@dataclass(frozen=True)
class HingeState(_Peaks):
    """The peaks so far at one end of a member, or in its span."""

    place: str  # "first", "span" or "second"
    # The peak plastic rotation with each side compressed: 0° is the top, 180° the bottom; in 3D 90° is +z.
    rotations: Mapping[float, float]
    axial: float  # kN: the largest compression so far
    shear_ratio: float  # the largest shear so far, over our best estimate of the strength; both axes together

    @property
    def plastic_rotation(self) -> float:
        return max(self.rotations.values())

    def to_dict(self) -> dict[str, Any]:
        facts = super().to_dict()
        facts["axial_kN"] = facts.pop("axial")
        rotations = {f"{angle:g}": rotation for angle, rotation in self.rotations.items()}
        return {**facts, "rotations": rotations, "plastic_rotation": self.plastic_rotation}


@dataclass(frozen=True)
class MemberState(_Peaks):
    """The worst of its hinges, and each of them from the first node to the second."""

    hinges: tuple[HingeState, ...] = field(repr=False)
    warnings: tuple[str, ...]

    def to_dict(self) -> dict[str, Any]:
        hinges = [hinge.to_dict() for hinge in self.hinges]
        return {**super().to_dict(), "hinges": hinges, "warnings": list(self.warnings)}


def member_state(hinges: list[HingeState], warnings: Iterable[str]) -> MemberState:
    return MemberState(
        core_strain=max(hinge.core_strain for hinge in hinges),
        cover_strain=max(hinge.cover_strain for hinge in hinges),
        bar_strain=max(hinge.bar_strain for hinge in hinges),
        reached=by_severity(name for hinge in hinges for name in hinge.reached),
        hinges=tuple(sorted(hinges, key=lambda hinge: ("first", "span", "second").index(hinge.place))),
        warnings=tuple(warnings),
    )
