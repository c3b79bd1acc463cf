"""What the two drivers share: the start under gravity, the record of each step, and the reason to stop."""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np

from opsconf.display.progress import progress_bar
from opsconf.errors import OpsconfError, shown
from opsconf.frames.collapse import ColumnWatch
from opsconf.frames.frame import GRAVITY, Frame, leader_of, state_of
from opsconf.frames.notes import members_named, said_once
from opsconf.frames.solver import hold_gravity
from opsconf.frames.state import failures_among
from opsconf.frames.storeys import Storeys
from opsconf.opensees import library
from opsconf.opensees.messages import held_back, reason_in
from opsconf.units import argument

_FORCE_BASED = 73, 74  # OpenSees' class tags, in 2D and 3D


def share(field: str, value: float | str, most: float, example: str) -> float:
    """A ratio above zero, such as 0.04 or "4%"."""
    number = argument(field, value, "ratio")
    if not 0 < number <= most:
        raise OpsconfError(
            f"{field} = {shown(value)}: give a ratio above 0 and up to {most:g}, such as {example}"
        )
    return number


class Drive:
    """One run of a driver, recorded along `axis`. Lengths are in mm and forces in kN."""

    def __init__(
        self,
        frame: Frame,
        axis: int,
        roof: int | None,
        floors: Sequence[int] | None,
        collapse_drift: float | str,
    ) -> None:
        self.frame, self.axis = frame, axis
        self._collapse_drift = share("collapse_drift", collapse_drift, 1, '0.1 or "10%"')
        self.storeys, self._watch = Storeys(frame, floors), ColumnWatch(frame)
        self.roof = self._top_node() if roof is None else self._checked_roof(roof)
        self.roof_height = frame.height_of(self.roof) - self.storeys.base  # in the model's units
        self._supports = frame.supports(axis)
        self.times: list[float] = []
        self.displacements: list[float] = []
        self.shears: list[float] = []
        self._drifts: list[np.ndarray] = []
        self.outcome, self.cause = "finished", ""
        self.warnings: list[str] = []

    def _top_node(self) -> int:
        """The heaviest of the top floor, or the node that it follows."""
        frame, masses = self.frame, self.frame.masses(self.axis)
        top = max((upper for _, upper in self.storeys.columns), key=frame.height_of)
        beside = [
            n for n in masses if abs(frame.height_of(n) - frame.height_of(top)) < 1e-3 * self.storeys.height
        ]
        return leader_of(max(beside, key=masses.__getitem__, default=top), self.axis)

    def _checked_roof(self, roof: int) -> int:
        if roof not in library.load().getNodeTags() or self.frame.height_of(int(roof)) <= self.storeys.base:
            raise OpsconfError(f"roof = {shown(roof)}: give a node of the model that lies above its base")
        return int(roof)

    def start(self) -> None:
        hold_gravity(self.frame, self.storeys.height)
        self._record()
        self.warnings += self._doubts_at_start()

    def run(self, title: str, steps: int, step: Callable[[], bool], progress: bool) -> None:
        """Until the last step, a collapse, or a step that fails."""
        with progress_bar(title, steps, progress) as advance:
            for _ in range(steps):
                with held_back() as said:
                    converged = step()
                if not converged:
                    self.outcome, self.cause = "stalled", reason_in(said.getvalue())
                if (astray := self._astray()) is not None:
                    self.outcome, self.cause = "stalled", f"node {astray} flew off, as in a local mechanism"
                    break
                if converged or library.load().getTime() != self.times[-1]:
                    self._record()
                self._judge(read_all=False)
                if self.outcome != "finished":
                    break
                advance()
        self._judge(read_all=True)
        self.warnings += self._doubts_at_end()

    def _astray(self) -> int | None:
        """A node can go so far that its unbalance is lost in round-off, and the step then seems to converge."""
        ops, ndm = library.load(), self.frame.ndm
        far = (
            n for n in ops.getNodeTags() if not math.hypot(*ops.nodeDisp(n)[:ndm]) < 10 * self.storeys.height
        )
        return next(far, None)

    def _record(self) -> None:
        ops = library.load()
        ops.reactions()
        self.times.append(ops.getTime())
        self.displacements.append(ops.nodeDisp(self.roof, self.axis + 1) / self.frame.units.length)
        self.shears.append(-self.frame.reaction(self._supports, self.axis))
        self._drifts.append(self.storeys.drifts())

    def _judge(self, *, read_all: bool) -> None:
        drifts = self._drifts[-1]
        if fallen := self._watch.fallen(read_all=read_all):
            self.outcome, self.cause = "collapsed", f"axial failure of {members_named(fallen, 'column')}"
        elif not drifts.max() < self._collapse_drift:
            self.outcome = "collapsed"
            self.cause = f"storey {drifts.argmax() + 1} passed a drift of {100 * self._collapse_drift:g}%"
        elif cause := self.lost_strength():
            self.outcome, self.cause = "collapsed", cause

    def lost_strength(self) -> str | None:
        """Only a push can tell."""
        return None

    def _doubts_at_start(self) -> Iterator[str]:
        frame, ops = self.frame, library.load()
        weight = frame.reaction(frame.supports(frame.up), frame.up)
        mass = sum(frame.masses(self.axis).values())
        of_masses = mass * GRAVITY * frame.units.length / frame.units.force / 1e3
        if weight < 1e-6:
            yield "The model carries no gravity load, so it has no P-delta; define that load pattern first."
        elif mass and not weight / 5 < of_masses < 5 * weight:
            yield (
                f"The masses weigh {of_masses:,.0f} kN, but the gravity load is {weight:,.0f} kN; check that each "
                f"mass is a weight over g, in {frame.units.name} units."
            )
        if abs(self.shears[0]) > 0.01 * max(weight, 1.0):
            yield f"The model starts under a lateral load of {abs(self.shears[0]):,.0f} kN, which is held."
        if yielded := [m.tag for m in frame.members if any(h.plastic_rotation for h in state_of(m).hinges)]:
            yield f"Before the run began, gravity or an earlier analysis had yielded {members_named(yielded)}."
        ours = {member.tag for member in frame.members}
        unwatched = [
            tag
            for tag in ops.getEleTags()
            if tag not in ours
            and ops.getEleClassTags(tag)[0] in _FORCE_BASED
            and frame.is_upright(ops.eleNodes(tag))
        ]
        if unwatched:
            yield f"Axial failure is not watched in {members_named(unwatched, 'column')}: only in `members`."

    def _doubts_at_end(self) -> Iterator[str]:
        states = {member.tag: state_of(member) for member in self.frame.members}
        if self.outcome == "stalled":
            yield "The analysis stalled, so its peaks are lower bounds, and the frame is not shown to stand."
        failed = [each.tag for each in self._watch.columns if failures_among(states[each.tag].reached)]
        if failed and self.outcome != "collapsed":
            yield (
                f"The model keeps the axial load on {members_named(failed, 'column')}, past crushing, fracture or "
                "failure in shear or at a lap; the real frame may not stand."
            )
        yield from said_once((tag, note) for tag, state in states.items() for note in state.warnings)

    def facts(self) -> dict[str, Any]:
        """The fields that both results have."""
        length = self.frame.units.length
        return {
            "outcome": self.outcome,
            "cause": self.cause,
            "displacement": np.array(self.displacements) - self.displacements[0],
            "base_shear": np.array(self.shears),
            "storey_drifts": np.array(self._drifts),
            "levels": self.storeys.levels / length,
            "roof": self.roof,
            "roof_height": self.roof_height / length,
            "warnings": tuple(self.warnings),
        }
