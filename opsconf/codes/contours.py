"""The moments that a section carries at one axial load, and how far out among them a load lies.

A moment is the complex number Mx + i·My.
"""

import cmath
import functools
import itertools
import math
from collections.abc import Callable, Iterable

from opsconf.sections.capacity import Strength

StrengthAt = Callable[[float], Strength | None]  # by the angle of the compressed side

_CLOSE_ENOUGH = 1e-3  # of the distance to the contour
_MOST_TURNS = 24


class MomentContour:
    """Found point by point, since each point of a confined one is a moment-curvature analysis."""

    def __init__(self, strength: StrengthAt) -> None:
        self._strength = functools.cache(strength)

    def points(self, angles: Iterable[float]) -> list[tuple[float, complex]]:
        """With the compressed side at each angle, less those at which the section cannot bend."""
        return [
            (angle, complex(point.moment, point.transverse) * cmath.rect(1, math.radians(angle % 360)))
            for angle in angles
            if (point := self._strength(angle % 360))
        ]

    def ratio(self, moment: complex) -> float | None:
        """The distance to the moment over that to the contour, along one ray. None if there is no contour.

        The ray starts from zero moment. Near its axial limits an unsymmetric section needs some moment to
        carry the load at all; zero then lies outside, and the ray starts from the contour's middle.
        """
        corners = [point for _, point in self.points(range(0, 360, 90))]
        if len(corners) < 4:
            return None
        middle = sum(corners) / 4
        if abs(middle) < _CLOSE_ENOUGH * min(map(abs, corners)):
            return self._ratio_from(0, moment)
        from_middle = self._ratio_from(middle, moment)
        if from_middle is None or (self._ratio_from(middle, 0) or math.inf) >= 1:
            return from_middle
        from_zero = self._ratio_from(0, moment)
        # Seen from near its edge, a dented contour can hide part of itself.
        return from_zero if from_zero is not None and (from_zero > 1) == (from_middle > 1) else from_middle

    def _ratio_from(self, start: complex, moment: complex) -> float | None:
        if moment == start:
            return 0.0
        reach = self._reach(start, (moment - start) / abs(moment - start))
        return abs(moment - start) / reach if reach else None

    def _reach(self, start: complex, direction: complex) -> float | None:
        """From a point inside to the contour. The neutral axis is turned until its moment lies on the ray."""

        def seen(angles: Iterable[float]) -> list[tuple[float, complex]]:
            """Each point as its distance along the ray, plus i times its distance to the left of it."""
            return [(angle, (point - start) / direction) for angle, point in self.points(angles)]

        known, reach = seen(range(0, 361, 90)), None
        for _ in range(_MOST_TURNS):
            crossings = [
                (_crossing(first[1], second[1]), at)
                for at, (first, second) in enumerate(itertools.pairwise(known))
                if first[1].imag <= 0 < second[1].imag
            ]
            if not crossings:
                return None
            reach, at = max(crossings)
            (low, right), (high, left) = known[at : at + 2]
            if min(abs(right - reach), abs(left - reach)) < _CLOSE_ENOUGH * reach:
                break
            share = min(max(right.imag / (right.imag - left.imag), 0.1), 0.9)
            if not (between := seen([low + share * (high - low)])):
                break
            known.insert(at + 1, between[0])
        return reach if reach and reach > 0 else None


def _crossing(right: complex, left: complex) -> float:
    """Where the line between two points meets the real axis."""
    return (right.conjugate() * left).imag / (left.imag - right.imag)
