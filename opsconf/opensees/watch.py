"""Watches a model's states for its limits."""

from opsconf.opensees.rig import Rig, State, Trace

STRENGTH_LOSS, INSTABILITY = "strength loss", "P-delta collapse"
CLOSE = 1e-3  # a limit is located once the step across it is this share of the displacement


class Watch:
    """Adds each state to the trace, with the limit points that lie before it."""

    def __init__(self, rig: Rig, *, monotonic: bool) -> None:
        self.rig, self.trace = rig, Trace()
        self._ends_unloaded = monotonic and bool(rig.levers and rig.levers[1] > 0)
        self._ahead = list(rig.limits)
        self._before: dict[str, float] = {}  # each limit's ratio, which is 1 at the limit
        self._now: dict[str, float] = {}
        self._envelope: dict[bool, State] = {}  # the farthest state on each side
        self._strongest = {True: 0.0, False: 0.0}
        self._dips: dict[bool, tuple[State, float]] = {}  # where each side fell below the threshold

    def shortened(self, step: float) -> float:
        """The step, cut to stop just short of a limit that it would cross, or to cross it narrowly."""
        states = self.trace.states
        if len(states) < 2:
            return step / 20  # only to learn the slopes
        last, size = states[-1].displacement - states[-2].displacement, abs(step)
        for name, ratio in self._now.items() if last * step > 0 else ():
            gain = (ratio - self._before[name]) / abs(last)
            if ratio + 1.1 * gain * size > 1:
                left, close = (1 - ratio) / gain, max(CLOSE * abs(states[-1].displacement), 1e-4 * abs(step))
                size = min(size, 0.9 * left if left > close / 2 else close)
        return step if size > 0.999 * abs(step) else size * step / abs(step)

    def add(self, state: State) -> None:
        states = self.trace.states
        spent = self._ends_unloaded and bool(states) and state.load < 0 and not self.trace.cause
        if spent:  # P-delta has taken the whole of the lateral load
            last, step = states[-1], state.displacement - states[-1].displacement
            state = last.towards(state, max(last.load, 0) / (max(last.load, 0) - state.load))._replace(
                load=0.0
            )
        self._before, self._now = self._now, {limit.name: limit.ratio(state) for limit in self._ahead}
        if self._now and max(self._now.values()) >= 1:
            self._add_limit_points(states[-1] if states else state, state)
        self._append(state)
        if spent:
            self.trace.reached[INSTABILITY] = state
            self.end(INSTABILITY, doubt=step / 100)

    def _add_limit_points(self, last: State, state: State) -> None:
        passed = [limit for limit in self._ahead if self._now[limit.name] >= 1]
        shares = []
        for limit in passed:
            before, now = self._before.get(limit.name, 0.0), self._now.pop(limit.name)
            shares.append((1 - before) / (now - before))
            self._ahead.remove(limit)
        for share, limit in sorted(zip(shares, passed, strict=True)):
            # A limit that falls on a step is that step, not a twin of it a round-off away.
            point = last if share < 1e-6 else state if share > 1 - 1e-6 else last.towards(state, share)
            self._append(point)
            self.trace.reached[limit.name] = point
            if limit.ends:
                self.end(limit.name, doubt=abs(state.displacement - last.displacement))

    def end(self, cause: str | None = None, doubt: float = 0.0) -> None:
        """Settle the ultimate point. A dip that has not recovered came first."""
        if self.trace.cause:
            return
        if self._dips:
            self.trace.reached[STRENGTH_LOSS], doubt = next(iter(self._dips.values()))
            cause = STRENGTH_LOSS
        self.trace.cause, self.trace.doubt = cause, doubt

    def _append(self, state: State) -> None:
        states = self.trace.states
        if states and states[-1].displacement == state.displacement:
            return
        if not self.trace.cause:
            self._judge_strength(state)
        states.append(state)

    def _judge_strength(self, state: State) -> None:
        """Only beyond the farthest displacement so far, where the response is on its envelope."""
        share, notch, counts_after = self.rig.strength_loss
        side, kept = state.displacement >= 0, 1 - share
        last, sign = self._envelope.get(side, state), 1 if side else -1
        waiting = counts_after and self.trace.reached.keys().isdisjoint(counts_after)
        if waiting or abs(state.displacement) < abs(last.displacement):
            return
        self._envelope[side] = state
        peak = self._strongest[side] = max(self._strongest[side], sign * state.moment, sign * last.moment)
        if sign * state.moment >= kept * peak or peak < 1e3 * self.rig.tolerance:
            self._dips.pop(side, None)
            return
        if side not in self._dips:
            drop = sign * (last.moment - state.moment)
            point = last.towards(state, (sign * last.moment - kept * peak) / drop)
            self._dips[side] = point, abs(state.displacement - last.displacement) * (drop > 0.002 * peak)
            if last is self.trace.states[-1]:
                self.trace.states.append(point)
        if sign * state.moment < (kept - notch) * peak:
            self.end()
