"""When a member of a frame has lost its axial load. Its element carries that load whatever happens."""

import math
from collections.abc import Collection, Mapping
from dataclasses import dataclass

from opsconf.frames.state import failures_among
from opsconf.members.failure import SHEAR_FAILURE, Failure
from opsconf.members.model import MemberModel
from opsconf.members.splice import SPLICE_FAILURE
from opsconf.sections.capacity import axial_range
from opsconf.sections.gross import axial_load_ratio, gross_stiffness
from opsconf.sections.limit_states import UNITS

_CRACKED = 0.4  # of Ec·Ig, as ACI 318 takes it for slender columns
_EFFECTIVE_LENGTH = (0.5, 0.7, 1.0)  # between nodes that are held, by the number of released ends
_A_COLUMNS_LOAD = 0.02  # of fc·Ag


def euler_load(model: MemberModel) -> float:
    """kN, cracked and between two pins, about the weaker of the axes that the model has."""
    EI = min(gross_stiffness(model.member.section, axis.angles[0]) for axis in model.axes)
    return math.pi**2 * _CRACKED * EI / (model.member.length * UNITS.length) ** 2


@dataclass(frozen=True)
class AxialFailure:
    model: MemberModel
    largest_load: float  # kN that crush it, or buckle it between its ends

    @classmethod
    def of(cls, model: MemberModel, releases: int) -> "AxialFailure":
        buckling = euler_load(model) / _EFFECTIVE_LENGTH[releases] ** 2
        return cls(model, min(axial_range(model.interior.fibers)[1], buckling))

    def has_come(self, axial: float, reached: Collection[str], drifts: Mapping[Failure, float]) -> bool:
        """`axial` is the largest compression so far, and `drifts` the peak in each direction.

        Elwood and Moehle's drift is for shear. To be safe, it is applied after a failure in bending too.
        """
        member = self.model.member
        if axial >= self.largest_load:
            return True
        if member.axial <= 0 and axial_load_ratio(member.section, axial) < _A_COLUMNS_LOAD:
            return False
        broken = failures_among(reached) - {SPLICE_FAILURE}  # a lap that slips does not harm the core
        yielded = any(drift > failure.intact.yield_drift for failure, drift in drifts.items())
        if broken - {SHEAR_FAILURE} and not yielded:
            return True  # crushed by its load, and not by bending
        return any(
            drift >= failure.axial_drift_under(max(axial, member.axial))
            for failure, drift in drifts.items()
            if broken or (failure.axial_drift and failure.cause in reached)
        )
