"""Drives a model along a path of displacements, landing on each limit state as it comes."""

from collections.abc import Iterable, Iterator
from itertools import count, pairwise
from math import ceil

from opsconf.opensees import library, stepper
from opsconf.opensees.rig import REFERENCE, Rig, State, Trace
from opsconf.opensees.watch import CLOSE, Watch

_FEWEST_STEPS = 200
# A collapsed column can still "converge", on bars that harden without end. Such a state is not kept.
_COLLAPSE_STRAIN = 0.6

Target = tuple[float, bool]  # a displacement, and whether the result shows it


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
    stresses = tuple(ops.eleResponse(*rig.section, "fiberData")[3::5]) if rig.read_fibers else ()
    load = REFERENCE * ops.getTime()
    if rig.dof == 3:  # a lone section under a moment, whose node says it all
        strain, _, curvature = ops.nodeDisp(rig.node)
        return State(curvature, load, load, strain, curvature, 0.0, stresses)
    strain, curvature, *others = ops.eleResponse(*rig.section, "deformation")
    displacement = ops.nodeDisp(rig.node, rig.dof)
    moment = rig.levers[0] * load + rig.levers[1] * displacement if rig.levers else load
    sideways = others[0] if rig.free else 0.0
    return State(displacement, load, moment, strain, curvature, sideways, stresses)


def _follow(rig: Rig, targets: Iterable[Target], *, to_ultimate: bool, exact: bool = True) -> Trace:
    """With no states in the trace, the constant load was not carried."""
    watch = Watch(rig, monotonic=to_ultimate)
    trace, states = watch.trace, watch.trace.states
    if not _start(rig):
        return trace
    push = stepper.Push(rig.node, rig.dof)
    watch.add(_read(rig))
    trace.marked.add(states[0].displacement)
    for target, marked in targets:
        while abs(step := target - states[-1].displacement) > 1e-9 * abs(target) + 1e-11:
            if to_ultimate and (trace.cause or step < 0):
                break
            state = _read(rig) if push.by(watch.shortened(step) if exact else step) else None
            if state is None or (not to_ultimate and -state.strain > _COLLAPSE_STRAIN):
                watch.end(doubt=abs(step))
                trace.stalled = not (to_ultimate and trace.cause)
                break
            watch.add(state)
        if trace.stalled or (to_ultimate and trace.cause):
            break
        if marked:
            trace.marked.add(states[-1].displacement)
    watch.end(doubt=trace.doubt)
    if to_ultimate and trace.cause:
        end = trace.reached[trace.cause].displacement
        states[:] = [state for state in states if state.displacement <= end]
        trace.reached = {name: state for name, state in trace.reached.items() if state.displacement <= end}
    return trace


def to_ultimate(
    rig: Rig, steps: int, first_step: float, farthest: float, fewest: int = _FEWEST_STEPS
) -> Trace:
    """Push in `steps` equal steps to the first limit that ends the curve, or to `farthest`.

    A quick pass in growing steps finds where that is. The answer must not depend on `steps`, so few
    steps are taken in substeps, and an end that came unforeseen is run again in finer ones.
    """
    growing = ((min(first_step * 1.4**i, farthest), True) for i in range(200))
    trace = _follow(rig, growing, to_ultimate=True, exact=False)
    substeps, span = ceil(fewest / steps), 0.0
    fine: list[float] = []
    for _ in range(4):
        end = trace.states[-1].displacement if trace.states else 0.0
        if trace.stalled and not span:
            end += trace.doubt
        if end <= 0:
            break
        if not 0.8 * span < end < 1.25 * span:
            span, fine = end, []
        elif trace.doubt > 3 * CLOSE * end and not fine:
            fine = [end + trace.doubt * i / 8 for i in range(-8, 9)]
        else:
            break
        trace = _follow(
            rig, _even_targets(span, steps * substeps, substeps, farthest, fine), to_ultimate=True
        )
    return trace


def _even_targets(
    span: float, steps: int, every: int, farthest: float, fine: list[float]
) -> Iterator[Target]:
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

    def targets() -> Iterator[Target]:
        for start, end in pairwise([0.0, *history]):
            steps = ceil(abs(end - start) / largest_step)
            yield from ((start + (end - start) * i / steps, True) for i in range(1, steps + 1))

    return _follow(rig, targets(), to_ultimate=False)
