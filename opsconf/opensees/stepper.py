"""The one stepper of every analysis: it cuts the step, then changes the algorithm."""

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
    left = 1.0
    while left > 0:
        shares = list(dict.fromkeys(min(cut, left) for cut in _CUTS))
        done = next((share for share in shares if attempt(share * size)), None) or _fall_back(
            attempt, size, shares
        )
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


def displace(node: int, dof: int, increment: float) -> bool:
    ops = library.load()

    def attempt(size: float) -> bool:
        ops.integrator("DisplacementControl", node, dof, size)
        return ops.analyze(1) == 0

    return advance(attempt, increment)


def add_load(factor: float) -> bool:
    ops = library.load()

    def attempt(size: float) -> bool:
        ops.integrator("LoadControl", size)
        return ops.analyze(1) == 0

    return advance(attempt, factor)


def pass_time(duration: float) -> bool:
    ops = library.load()
    return advance(lambda size: ops.analyze(1, size) == 0, duration)
