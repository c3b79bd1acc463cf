"""The one stepper of every analysis: it cuts the step, then changes the algorithm."""

import contextlib
from collections.abc import Callable

from opsconf.opensees import library

_CUTS = (1, 1 / 4, 1 / 16, 1 / 64)
_FALLBACKS: tuple[tuple[str | float, ...], ...] = (
    ("KrylovNewton",),
    ("NewtonLineSearch", 0.8),
    ("KrylovNewton", "-iterate", "initial", "-increment", "initial", "-maxDim", 20),
    ("ModifiedNewton", "-initial"),
)


def advance(attempt: Callable[[float], bool], size: float) -> bool:
    """Cover `size` through `attempt`, which tries one step. On failure the model is at its last sound state."""
    if attempt(size):
        return True
    left = 1.0
    while left > 0:
        shares = list(dict.fromkeys(min(cut, left) for cut in _CUTS))
        by_newton = (share for share in shares if share < 1 and attempt(share * size))
        done = next(by_newton, None) or _fall_back(attempt, size, shares)
        if not done:
            return False
        left -= done
    return True


def _fall_back(attempt: Callable[[float], bool], size: float, shares: list[float]) -> float | None:
    """Long steps are tried again too: they can clear a jump in stress that short ones only creep up to."""
    ops = library.load()
    try:
        for algorithm in _FALLBACKS:
            ops.algorithm(*algorithm)
            for share in shares:
                if attempt(share * size):
                    return share
        return None
    finally:
        ops.algorithm("Newton")


class Push:
    """Displacement control of one degree of freedom, for as long as nothing else sets the integrator."""

    def __init__(self, node: int, dof: int) -> None:
        self._ops, self._node, self._dof, self._size = library.load(), node, dof, 0.0

    def by(self, increment: float) -> bool:
        return advance(self._attempt, increment)

    def _attempt(self, size: float) -> bool:
        if abs(size - self._size) >= 1e-10 * abs(size):  # a new integrator costs a third of a step
            self._ops.integrator("DisplacementControl", self._node, self._dof, size)
        converged = self._ops.analyze(1) == 0
        self._size = size if converged else 0.0
        return converged


def add_load(factor: float) -> bool:
    ops = library.load()

    def attempt(size: float) -> bool:
        ops.integrator("LoadControl", size)
        return ops.analyze(1) == 0

    return advance(attempt, factor)


def pass_time(duration: float) -> bool:
    ops = library.load()
    return advance(lambda size: ops.analyze(1, size) == 0, duration)


def analysis_kind() -> str | None:
    """ "Static", "Transient" or None, found by asking for no steps: a transient analysis wants their length."""
    ops = library.load()
    for kind, arguments in (("Static", (0,)), ("Transient", (0, 1.0))):
        with contextlib.suppress(ops.OpenSeesError):
            ops.analyze(*arguments)
            return kind
    return None
