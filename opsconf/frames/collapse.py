"""When a frame has fallen. Its members carry their axial load whatever happens, so OpenSees would not say."""

from itertools import compress

import numpy as np

from opsconf.frames.frame import Frame, run_between, state_of
from opsconf.frames.members import AddedMember
from opsconf.frames.state import HingeState, failures_among
from opsconf.laws.curve import Array
from opsconf.members.failure import AXIAL_FAILURE
from opsconf.opensees import library

# Reading a member costs more than a step. So a column is read when it leans farther than at any earlier
# reading by a share of its drift at axial failure, when it turns back from a new peak, and now and then.
_SHARE, _LEAST_DRIFT, _STEPS = 0.1, 0.001, 500
_SQUASHED = 0.03  # of its length: a fiber column that has shortened so much has been crushed outright


def has_fallen(frame: Frame, added: AddedMember, hinge: HingeState) -> bool:
    if not (added.member.axial > 0 or frame.is_upright(added.nodes)):
        return False
    return AXIAL_FAILURE in hinge.reached or (bool(failures_among(hinge.reached)) and _is_squashed(added))


def _is_squashed(added: AddedMember) -> bool:
    ops, run = library.load(), run_between(added.nodes)
    first, second = (np.array(ops.nodeDisp(node)[: len(run)]) for node in added.nodes)
    return bool((first - second) @ run > _SQUASHED * (run @ run))


def _drift_between_readings(added: AddedMember) -> float:
    failures, axial = added._built.model.failures[-1].values(), added.member.axial
    drifts = [failure.axial_drift_under(axial) for failure in failures if axial > 0]
    return max(_SHARE * min(drifts, default=0.0), _LEAST_DRIFT)


class ColumnWatch:
    def __init__(self, frame: Frame) -> None:
        self._frame, self._steps = frame, 0
        self.columns = [
            each for each in frame.members if each.member.axial > 0 or frame.is_upright(each.nodes)
        ]
        runs = np.array([run_between(each.nodes) for each in self.columns]).reshape(-1, frame.ndm)
        self._lengths = np.linalg.norm(runs, axis=1, keepdims=True)
        self._farther = np.array([[_drift_between_readings(each)] for each in self.columns])
        self._read_at = np.zeros((len(self.columns), 2 * frame.ndm))  # along each axis, and against it
        self._peaks = self._read_at.copy()

    def fallen(self, *, read_all: bool = False) -> list[int]:
        """The tags of the columns that have lost their axial load. Call it after each step."""
        if not self.columns:
            return []
        self._steps += 1
        drifts = self._drifts()
        leaning = np.hstack([drifts, -drifts])
        turned_back = (leaning < self._peaks) & (self._peaks > np.maximum(self._read_at, 3 * self._farther))
        self._peaks = np.maximum(self._peaks, leaning)
        gone_on = self._peaks > self._read_at + self._farther
        due = (gone_on | turned_back).any(axis=1) | (read_all or self._steps % _STEPS == 0)
        self._read_at[due] = self._peaks[due]
        return [
            column.tag
            for column in compress(self.columns, due)
            if any(has_fallen(self._frame, column, hinge) for hinge in state_of(column).hinges)
        ]

    def _drifts(self) -> Array:
        """How far each column's second node has moved from its first, over its length."""
        ops, ndm = library.load(), self._frame.ndm
        moved = np.array([[ops.nodeDisp(node)[:ndm] for node in column.nodes] for column in self.columns])
        return (moved[:, 1] - moved[:, 0]) / self._lengths
