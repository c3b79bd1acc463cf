"""Drives a model along a path of displacements, landing on each limit state as it comes."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import count, pairwise
from math import ceil
from typing import NamedTuple

from opsconf.commands import Command
from opsconf.opensees import library, stepper

STRENGTH_LOSS = "strength loss"
_CLOSE = 1e-3  # a limit is located once the step across it is this share of the displacement
_FEWEST_STEPS = 200


class State(NamedTuple):
    """In the model's units, with OpenSees' signs: strain at height y is `strain - y * curvature`."""

    displacement: float
    load: float
    moment: float
    strain: float
    curvature: float
    stresses: tuple[float, ...] = ()

    def towards(self, other: "State", share: float) -> "State":
        def blend(mine: Iterable[float], others: Iterable[float]) -> list[float]:
            return [a + share * (b - a) for a, b in zip(mine, others, strict=True)]

        return State._make([*blend(self[:5], other[:5]), tuple(blend(self.stresses, other.stresses))])


class Gauge(NamedTuple):
    """A weighted sum of the state, which is 1 at a limit."""

    strain: float = 0.0
    curvature: float = 0.0
    displacement: float = 0.0


class Limit(NamedTuple):
    name: str
    gauges: tuple[Gauge, ...]
    ends: bool = False

    def ratio(self, state: State) -> float:
        strain, curvature, displacement = state.strain, state.curvature, state.displacement
        return max([a * strain + b * curvature + c * displacement for a, b, c in self.gauges])


@dataclass(frozen=True)
class Rig:
    """A model whose constant load is pattern 1, and how to push and read it."""

    model: list[Command]
    push: list[Command]  # the reference load
    node: int
    dof: int
    section: tuple[int | str, ...]  # eleResponse's path to the critical section
    tolerance: float  # of the unbalanced force
    limits: tuple[Limit, ...] = ()
    strength_loss: float | None = None
    loss_counts_after: tuple[str, ...] = ()  # the dip that follows cracking is not a failure
    read_fibers: bool = False


@dataclass
class Trace:
    states: list[State] = field(default_factory=list)
    marked: set[int] = field(default_factory=set)  # the states at the displacements asked for
    reached: dict[str, State] = field(default_factory=dict)
    cause: str | None = None  # the first limit that ends a curve
    stalled: bool = False
    last_step: float = 0.0


def _start(rig: Rig) -> bool:
    ops = library.load()
    ops.wipe()
    library.execute(rig.model)
    ops.system("FullGeneral")
    ops.numberer("Plain")
    ops.constraints("Plain")
    ops.test("NormUnbalance", rig.tolerance, 30)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 0.0)
    ops.analysis("Static")
    if not all(stepper.add_load(0.25) for _ in range(4)):
        return False
    ops.loadConst("-time", 0.0)
    library.execute(rig.push)
    return True


def _read(rig: Rig) -> State:
    ops = library.load()
    strain, curvature, *_ = ops.eleResponse(*rig.section, "deformation")
    moment = ops.eleResponse(*rig.section, "force")[1]
    stresses = tuple(ops.eleResponse(*rig.section, "fiberData")[3::5]) if rig.read_fibers else ()
    return State(ops.nodeDisp(rig.node, rig.dof), ops.getTime(), moment, strain, curvature, stresses)


class _Watch:
    """Follows the limits that are still ahead. Each ratio reaches 1 at its limit."""

    def __init__(self, rig: Rig, trace: Trace) -> None:
        self.rig, self.trace = rig, trace
        self.ahead = list(rig.limits)
        self.before: dict[str, float] = {}
        self.now: dict[str, float] = {}
        self.farthest, self.strongest = {1: 0.0, -1: 0.0}, {1: 0.0, -1: 0.0}

    def shortened(self, step: float) -> float:
        """The step, cut to stop just short of a limit that it would cross, or to cross it narrowly."""
        states = self.trace.states
        if len(states) < 2:
            return step / 20  # only to learn the slopes
        last, close = states[-1].displacement - states[-2].displacement, _CLOSE * abs(states[-1].displacement)
        size = abs(step)
        for name, ratio in self.now.items() if last * step > 0 else ():
            gain = (ratio - self.before.get(name, ratio)) / abs(last)
            if ratio + 1.1 * gain * size > 1 > ratio:
                left = (1 - ratio) / gain
                size = min(size, 0.9 * left if left > close / 2 else max(close, 1e-6 * size))
        return step if size > 0.999 * abs(step) else size * step / abs(step)

    def crossings(self, state: State) -> list[tuple[float, str, bool]]:
        """(share of the step, name, ends) of each limit that this state has passed, in order."""
        self.before, self.now = self.now, {limit.name: limit.ratio(state) for limit in self.ahead}
        if self.rig.strength_loss and STRENGTH_LOSS not in self.trace.reached:
            self._add_strength_loss(state, self.rig.strength_loss)
        passed = [name for name, ratio in self.now.items() if ratio >= 1]
        if not passed:
            return []
        ending = {limit.name for limit in self.ahead if limit.ends} | {STRENGTH_LOSS}
        self.ahead = [limit for limit in self.ahead if limit.name not in passed]
        found = []
        for name in passed:
            before, now = self.before.get(name), self.now.pop(name)
            found.append((1.0 if before is None else (1 - before) / (now - before), name, name in ending))
        return sorted(found)

    def _add_strength_loss(self, state: State, loss: float) -> None:
        """Judged only beyond the farthest displacement so far, where the response is on its envelope."""
        side = 1 if state.displacement >= 0 else -1
        waiting = self.rig.loss_counts_after and not self.trace.reached.keys() & self.rig.loss_counts_after
        if waiting or side * state.displacement < self.farthest[side]:
            return
        self.farthest[side] = side * state.displacement
        self.strongest[side] = max(self.strongest[side], side * state.moment)
        if self.strongest[side] > 1e3 * self.rig.tolerance:
            self.now[STRENGTH_LOSS] = (1 - side * state.moment / self.strongest[side]) / loss


def follow(rig: Rig, targets: Iterable[tuple[float, bool]], *, stop_at_ultimate: bool, exact: bool = True) -> Trace:
    """Visit each (displacement, marked) target. With no states, the constant load was not carried."""
    trace = Trace()
    if not _start(rig):
        return trace
    watch, states = _Watch(rig, trace), trace.states

    def record() -> bool:
        state = _read(rig)
        before = states[-1] if states else state
        trace.last_step = abs(state.displacement - before.displacement)
        for share, name, ends in watch.crossings(state):
            # Across a sudden drop nothing lies between the two states, so the limit is the last sound one.
            sudden = abs(state.moment - before.moment) > 0.02 * abs(before.moment) and name == STRENGTH_LOSS
            point = trace.reached[name] = before if sudden and exact else before.towards(state, share)
            if not states or point.displacement != states[-1].displacement:
                states.append(point)
            if ends and trace.cause is None:
                trace.cause = name
                if stop_at_ultimate:
                    return False
        if states and states[-1].displacement == state.displacement:
            states.pop()
        states.append(state)
        return True

    going = record()
    trace.marked.add(0)
    for target, marked in targets:
        if stop_at_ultimate and target <= states[-1].displacement:
            continue
        while going and abs(step := target - states[-1].displacement) > 1e-9 * abs(target) + 1e-13:
            if not stepper.displace(rig.node, rig.dof, watch.shortened(step) if exact else step):
                trace.stalled, trace.last_step = True, abs(step)
                return trace
            going = record()
        if not going:
            break
        if marked:
            trace.marked.add(len(states) - 1)
    return trace


def to_ultimate(rig: Rig, steps: int, first_step: float, farthest: float) -> Trace:
    """Push in `steps` equal steps to the first limit that ends the curve, or to `farthest`.

    A quick pass in growing steps finds where that is. The answer must not depend on `steps`, so few
    steps are taken in substeps, and an end that came unforeseen is run again in finer ones.
    """
    growing = ((min(first_step * 1.25**i, farthest), True) for i in range(200))
    trace = follow(rig, growing, stop_at_ultimate=True, exact=False)
    substeps, span = ceil(_FEWEST_STEPS / steps), 0.0
    fine: list[float] = []
    for _ in range(4):
        end = trace.states[-1].displacement if trace.states else 0.0
        if trace.stalled and not span:
            end += trace.last_step
        if end <= 0:
            break
        if not 0.7 * span < end < 1.5 * span:
            span, fine = end, []
        elif trace.last_step > 2 * _CLOSE * end and (trace.cause or trace.stalled) and not fine:
            fine = [end + trace.last_step * i / 16 for i in range(-16, 17)]
        else:
            break
        targets = _even_targets(span, steps * substeps, substeps, farthest, fine)
        trace = follow(rig, targets, stop_at_ultimate=True)
    return trace


def _even_targets(span: float, steps: int, every: int, farthest: float, fine: list[float]) -> Iterator[tuple[float, bool]]:
    extra = fine[::-1]
    for i in count(1):
        target = min(span * (i / steps if i <= 2 * steps else 2 * 1.01 ** (i - 2 * steps)), farthest)
        while extra and extra[-1] < target:
            yield extra.pop(), False
        yield target, i % every == 0
        if target >= farthest:
            return


def through(rig: Rig, history: list[float], largest_step: float) -> Trace:
    """Visit every target of a history, whatever limits are passed on the way."""

    def targets() -> Iterator[tuple[float, bool]]:
        for start, end in pairwise([0.0, *history]):
            steps = ceil(abs(end - start) / largest_step)
            yield from ((start + (end - start) * i / steps, True) for i in range(1, steps + 1))

    return follow(rig, targets(), stop_at_ultimate=False)
