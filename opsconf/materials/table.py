"""Picks the few points that a tabulated material needs."""

import numpy as np

from opsconf.laws.curve import Array


def fewest_points(
    strain: Array, stress: Array, tolerance: Array | float, keep: tuple[int, ...] = ()
) -> list[int]:
    """Indices whose chords stay within the tolerance: from each point, the longest chord that does."""
    allowed = np.broadcast_to(tolerance, strain.shape)
    chosen = [0]
    for stop in sorted({*keep, len(strain) - 1} - {0}):
        while (start := chosen[-1]) < stop:
            ahead = slice(start + 1, stop + 1)
            run, rise = strain[ahead] - strain[start], stress[ahead] - stress[start]
            # A chord is good if its slope is inside the band of every point that it passes.
            lowest = np.maximum.accumulate((rise - allowed[ahead]) / run)
            highest = np.minimum.accumulate((rise + allowed[ahead]) / run)
            chosen.append(
                start + 1 + int(np.flatnonzero((lowest <= rise / run) & (rise / run <= highest))[-1])
            )
    return chosen
