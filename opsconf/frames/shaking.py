"""Shakes the user's frame with a ground motion."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from opsconf.errors import OpsconfError, shown, whole_number
from opsconf.frames.driving import Drive
from opsconf.frames.frame import AXES, GRAVITY, Frame, Members, frame_of
from opsconf.frames.responses import FrameShaking
from opsconf.frames.solver import find_modes, free_pattern_tag, new_series, set_up
from opsconf.laws.curve import Array
from opsconf.opensees import library, stepper
from opsconf.units import argument

Motion = tuple[float, Array]  # the time step in s, and the accelerations in g

_STEPS_IN_A_PERIOD = 40
_FREE_PERIODS = 2  # after the record, in which a frame that is falling gets there
_HIGHER_MODE = 2.5  # times the first frequency: past the sway and twist modes that crowd beside the first
_LARGEST_PEAK = 20.0  # g


def shake_frame(
    members: Members,
    motion: Motion | Mapping[str, Motion],
    scale: float = 1.0,
    *,
    damping: float | str | None = 0.05,
    modes: Sequence[int] | None = None,
    time_step: float | str | None = None,
    roof: int | None = None,
    floors: Sequence[int] | None = None,
    collapse_drift: float | str = 0.1,
    units: str | None = None,
    progress: bool = True,
) -> FrameShaking:
    """Shake the model in OpenSees, after applying any gravity load that is still waiting.

    `motion` comes from `load_ground_motion` and acts along x; or give several, like {"x": one, "y": another}.
    `damping` is Rayleigh's, in two `modes`; None keeps the model's own. `members`, `units`, `roof` and
    `floors` are as in `push_frame`.

    It stops at collapse: a column's axial failure, or a storey drift of `collapse_drift`.
    """
    frame, ops = frame_of(members, units), library.load()
    factor, ratio = argument("scale", scale, "ratio"), _checked_damping(damping)
    given = motion if isinstance(motion, Mapping) else {"x": motion}
    motions = {frame.axis("motion", name): checked_motion(each, factor) for name, each in given.items()}
    if not motions:
        raise OpsconfError('motion: there is none; give one, or several like {"x": one, "y": another}')
    step = None if time_step is None else _checked_step(time_step, motions)
    numbers = None if modes is None else _checked_modes(modes)
    axis = next((each for each in motions if each != frame.up), frame.level_axes[0])
    drive = Drive(frame, axis, roof, floors, collapse_drift)

    drive.start()
    wanted, least = (max(numbers), max(numbers)) if numbers else (9, 2)
    frequencies = [mode.frequency for mode in find_modes(frame, wanted, least)]
    first, second = _damped_frequencies(frequencies, numbers)
    if ratio is not None:  # on the last converged stiffness: the initial one would hold up a yielded member
        ops.rayleigh(2 * ratio * first * second / (first + second), 0.0, 0.0, 2 * ratio / (first + second))
        ops.modalDamping(0.0)  # an earlier one would be added to it
    period = 2 * math.pi / frequencies[0]
    shortest = min(own for own, _ in motions.values())
    step = step or shortest / min(math.ceil(shortest * _STEPS_IN_A_PERIOD / period), 20)
    duration = max(own * len(values) for own, values in motions.values()) + _FREE_PERIODS * min(period, 10)

    patterns = [_add_excitation(frame, along, *each) for along, each in motions.items()]
    try:
        set_up("Transient", drive.storeys.height)
        drive.run("Shaking", math.ceil(duration / step), lambda: stepper.pass_time(step), progress)
    finally:
        for pattern in patterns:
            ops.remove("loadPattern", pattern)
        ops.setTime(0.0)
    drive.warnings += [
        f"No node has mass along {AXES[along]}, so that motion moves only what mass your own elements have."
        for along in motions
        if not frame.masses(along)
    ]
    return FrameShaking(
        **drive.facts(),
        direction=AXES[axis],
        time=np.array(drive.times),
        periods=tuple(2 * math.pi / frequency for frequency in frequencies),
        damping=ratio,
        damped_periods=(2 * math.pi / first, 2 * math.pi / second),
    )


def checked_motion(motion: Any, scale: float = 1.0) -> Motion:
    remedy = "give load_ground_motion(path), or a time step in s and the accelerations in g"
    try:
        step, values = float(motion[0]), scale * np.array(motion[1], dtype=float)
    except (TypeError, ValueError, LookupError):
        raise OpsconfError(f"motion = {shown(motion)}: {remedy}") from None
    if len(motion) != 2 or not 0 < step <= 1 or values.ndim != 1 or len(values) < 2:
        raise OpsconfError(f"motion = {shown(motion)}: {remedy}")
    if not (peak := np.abs(values).max()) <= _LARGEST_PEAK:
        raise OpsconfError(
            f"motion: its peak is {peak:.4g} g at a scale of {scale:g}; give accelerations in g"
        )
    return step, values


def _checked_damping(damping: float | str | None) -> float | None:
    ratio = None if damping is None else argument("damping", damping, "ratio")
    if ratio is not None and not 0 <= ratio <= 0.4:
        raise OpsconfError(f'damping = {shown(damping)}: give a ratio from 0 to 0.4, such as 0.05 or "5%"')
    return ratio


def _checked_step(time_step: float | str, motions: Mapping[int, Motion]) -> float:
    step, longest = argument("time_step", time_step, "time"), min(own for own, _ in motions.values())
    if not longest / 1000 <= step <= longest:
        raise OpsconfError(
            f"time_step = {step:g}: give one from {longest / 1000:g} s up to the record's own, {longest:g} s"
        )
    return step


def _checked_modes(modes: Sequence[int]) -> tuple[int, int]:
    if not hasattr(modes, "__len__") or len(modes) != 2:
        raise OpsconfError(f"modes = {shown(modes)}: give the numbers of two modes, like (1, 3)")
    return whole_number("modes", modes[0], 1, 100), whole_number("modes", modes[1], 1, 100)


def _damped_frequencies(frequencies: Sequence[float], modes: tuple[int, int] | None) -> tuple[float, float]:
    if modes is None:
        higher = (frequency for frequency in frequencies if frequency >= _HIGHER_MODE * frequencies[0])
        return frequencies[0], next(higher, frequencies[-1])
    if max(modes) > len(frequencies):
        raise OpsconfError(f"modes = {modes}: the model has only {len(frequencies)}; choose among those")
    return frequencies[modes[0] - 1], frequencies[modes[1] - 1]


def _add_excitation(frame: Frame, axis: int, step: float, acceleration: Array) -> int:
    series = new_series(
        "Path", "-dt", step, "-values", *acceleration.tolist(), "-factor", GRAVITY * frame.units.length
    )
    pattern = free_pattern_tag()
    library.load().pattern("UniformExcitation", pattern, axis + 1, "-accel", series)
    return pattern
