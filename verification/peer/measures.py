"""The measures of a force-displacement history, applied alike to tests and predictions."""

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


def turning_places(displacement: np.ndarray) -> list[int]:
    """The reversals of a history and its end. A reversal under 1% of the largest displacement is noise."""
    noise = 0.01 * np.abs(displacement).max()
    places, at, extreme, direction = [], 0, 0.0, 0
    for index, d in enumerate(displacement.tolist()):
        if direction * (d - extreme) > 0:
            at, extreme = index, d
        elif abs(d - extreme) > noise:
            places += [at] * abs(direction)
            at, extreme, direction = index, d, 1 if d > extreme else -1
    return [*places, at]


def turning_points(displacement: np.ndarray) -> list[float]:
    return displacement[turning_places(displacement)].tolist()


def travel(displacement: np.ndarray) -> np.ndarray:
    """The distance gone along the path between the turning points. Noise between them does not count."""
    gone, start, last = [np.zeros(1)], 0.0, 0
    for place in turning_places(displacement):
        leg = np.sign(displacement[place] - start) * (displacement[last + 1 : place + 1] - start)
        gone.append(np.concatenate(gone)[-1] + np.maximum.accumulate(np.maximum(leg, 0)))
        start, last = displacement[place], place
    return np.concatenate(gone)


def loop_error(test: tuple[np.ndarray, np.ndarray], replay: tuple[np.ndarray, np.ndarray]) -> float:
    """The RMS difference in force at equal steps of travel, over the test's peak. A stall counts as no force."""
    tested, replayed = travel(test[0]), np.cumsum(np.abs(np.diff(replay[0], prepend=0)))
    steps = np.linspace(0, tested[-1], 4000)[:-1]
    measured = np.interp(steps, tested, test[1][: len(tested)])
    predicted = np.interp(steps, replayed, replay[1], right=0)
    return float(np.sqrt(np.mean((measured - predicted) ** 2)) / np.abs(test[1]).max())
