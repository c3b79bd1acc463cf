"""The four measures of a force-displacement history, applied alike to tests and predictions."""

import numpy as np


def strength(force: np.ndarray) -> float:
    return float(np.ptp(force) / 2)


def energy(displacement: np.ndarray, force: np.ndarray) -> float:
    return float(np.trapezoid(force, displacement))


def stiffness(displacement: np.ndarray, force: np.ndarray) -> float:
    """The secant to where 75% of the peak is first reached, in the stronger direction."""
    sign = 1 if force.max() >= -force.min() else -1
    d, f = sign * displacement, sign * force
    level = 0.75 * f.max()
    at = int(np.argmax(f >= level))
    return float(level / np.interp(level, f[at - 1 : at + 1], d[at - 1 : at + 1]))


def capacity(displacement: np.ndarray, force: np.ndarray) -> float | None:
    """The largest displacement at which 80% of that direction's peak was held, if 20% was ever lost."""
    held, lost = [], False
    for sign in (1, -1):
        d, f = sign * displacement, sign * force
        weak = f < 0.8 * f.max()
        held.append(d[~weak].max())
        # Lost means weak again, after the peak, at a displacement once held (within reading error).
        lost |= bool((weak & (d >= 0.995 * held[-1]))[f.argmax() :].any())
    return float(max(held)) if lost else None


def turning_points(displacement: np.ndarray) -> list[float]:
    """The reversals of a history and its end. A reversal under 1% of the largest displacement is noise."""
    noise = 0.01 * np.abs(displacement).max()
    points, extreme, direction = [], 0.0, 0
    for d in displacement.tolist():
        if direction * (d - extreme) > 0:
            extreme = d
        elif abs(d - extreme) > noise:
            points += [extreme] * abs(direction)
            extreme, direction = d, 1 if d > extreme else -1
    return [*points, extreme]
