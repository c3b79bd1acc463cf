"""What a member of the user's frame has been through."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from opsconf.fibers.regions import turned
from opsconf.members.buckling import BAR_BUCKLING
from opsconf.members.pushover_result import Pushover
from opsconf.opensees.watch import STRENGTH_LOSS
from opsconf.sections import limit_states
from opsconf.sections.limit_states import UNITS, StrainLimit, Watched

Peaks = dict[Watched, float]

_BY_SEVERITY = (
    limit_states.CRACKING,
    limit_states.CONCRETE_YIELD,
    limit_states.BAR_YIELD,
    limit_states.NOMINAL,
    limit_states.SPALLING,
    STRENGTH_LOSS,
    BAR_BUCKLING,
)


@dataclass(frozen=True)
class MemberState:
    """The largest strains at a member's hinges since the analysis began, each as a positive number."""

    core_strain: float
    cover_strain: float
    bar_strain: float  # in tension
    reached: tuple[str, ...]  # from the mildest to the most severe

    @property
    def limit_state(self) -> str:
        return self.reached[-1] if self.reached else "elastic"

    def to_dict(self) -> dict[str, Any]:
        return {**vars(self), "reached": list(self.reached), "limit_state": self.limit_state}


def state_of(peaks: Mapping[Watched, float], reached: set[str]) -> MemberState:
    def severity(name: str) -> tuple[int, str]:
        return (_BY_SEVERITY.index(name) if name in _BY_SEVERITY else len(_BY_SEVERITY)), name

    return MemberState(
        core_strain=max(strain for at, strain in peaks.items() if at.role == "core"),
        cover_strain=max(strain for at, strain in peaks.items() if at.compressed),
        bar_strain=max(
            (strain for at, strain in peaks.items() if at.role not in ("core", "face")), default=0.0
        ),
        reached=tuple(sorted(reached, key=severity)),
    )


def passed(limits: list[StrainLimit], peaks: Peaks) -> set[str]:
    return {limit.name for limit in limits if peaks[limit.watched] >= abs(limit.strain)}


def peaks_along(pushed: Pushover, limits: list[StrainLimit], displacement: float) -> Peaks:
    """The strains that a pushover has at a displacement. Past its end they grow in proportion."""
    beyond = max(displacement / pushed.displacement[-1], 1)
    strain, curvature = (
        beyond * np.interp(displacement, pushed.displacement, path) for path in pushed.hinge_deformation
    )
    peaks = {}
    for limit in limits:
        compression = turned(limit.points, pushed.angle)[:, 1] * UNITS.length * curvature + strain
        peaks[limit.watched] = max(float((compression if limit.strain > 0 else -compression).max()), 0.0)
    return peaks


def worst(*each: Peaks) -> Peaks:
    return {place: max(peaks[place] for peaks in each) for place in each[0]}
