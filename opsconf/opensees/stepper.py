"""The one stepper of every analysis: it cuts the step, then changes the algorithm."""

from collections.abc import Callable

from opsconf.opensees import library

_CUTS = 3  # each to a quarter
_FALLBACKS: tuple[tuple[str | float, ...], ...] = (
    ("KrylovNewton",),
    ("NewtonLineSearch", 0.8),
    ("KrylovNewton", "-iterate", "initial", "-increment", "initial", "-maxDim", 20),
    ("ModifiedNewton", "-initial"),
)


def advance(attempt: Callable[[float], bool], size: float, cuts: int = _CUTS) -> bool:
    """Cover `size` through `attempt`, which tries one step. On failure the model is at its last sound state."""
    if attempt(size):
        return True
    if cuts:
        return all(advance(attempt, size / 4, cuts - 1) for _ in range(4))
    ops = library.load()
    try:
        for algorithm in _FALLBACKS:
            ops.algorithm(*algorithm)
            if attempt(size):
                return True
        return False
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
