"""The strains at which a hinge's bars start to lose their stress: those of its ultimate point.

That stands for buckling in compression, and in tension for the fracture that follows, or for bond lost
along a shear crack or a lap. The bars of a section do not reach those strains together, so the loss is gradual.
"""

from collections.abc import Collection, Sequence
from typing import NamedTuple

import numpy as np

from opsconf.detailing.member import Member
from opsconf.fibers.mesh import Fibers
from opsconf.fibers.regions import turned
from opsconf.laws.curve import Array
from opsconf.members.failure import Failure
from opsconf.members.hinge import is_beam
from opsconf.members.splice import LUG_SPACING
from opsconf.sections.limit_states import UNITS

FALL = 0.4  # the rotation over which a bar's stress is lost, over the ultimate one; fitted
# Cycling shortens a hinge under load, which takes its bars along their falling line in compression sooner.
SLOWER_IN_COMPRESSION = 4.0
# Of the strain between the outermost bars, the least that counts as tension and as compression. A hinge
# under another axial load than the one it was calibrated for then fails at a like drift.
_LEAST_TENSION, _LEAST_COMPRESSION = 0.6, 0.4
_LEVER = 0.7  # from the bars in tension to the neutral axis, over the depth
_OUTERMOST = 0.3  # a bar within this share of that strain from the outermost counts with them


class Softening(NamedTuple):
    """Strain magnitudes."""

    onset: float
    spent: float


class BarLimits(NamedTuple):
    tension: Softening
    compression: Softening


def falling_rotation(failure: Failure) -> float:
    """Over which the outermost bars lose their tension. It takes in the elastic drift, or the member would snap."""
    if failure.mode == "splice":  # the bond wears away over a slip of one lug's spacing
        return LUG_SPACING / (_LEVER * failure.intact.member.section.layout.depth_at(failure.angle))
    return FALL * failure.drift + failure.intact.yield_drift


def governing_failures(
    member: Member, own_axis: tuple[float, float], failures: Collection[Failure]
) -> list[Failure]:
    """A bar has one strain of failure. It is that of a beam's own axis, and in flexure of a column's deeper one."""
    layout = member.section.layout
    if is_beam(member):
        return [each for each in failures if each.angle in own_axis]
    deepest = max((layout.depth_at(each.angle) for each in failures), default=0)
    return [
        each for each in failures if each.mode != "flexure" or layout.depth_at(each.angle) >= 0.8 * deepest
    ]


def _stretch(rows: Array, fibers: Fibers, failure: Failure) -> Array:
    """The tensile strain of some fibers, at the ultimate point."""
    across, height = turned(rows[:, [1, 0]], failure.angle - fibers.angle).T * UNITS.length
    return failure.hinge.strain - height * failure.hinge.curvature + across * failure.hinge.sideways


def bar_limits(
    fibers: Fibers, part: str, failures: Sequence[Failure], hinge_length: float
) -> list[BarLimits]:
    """For each fiber of a group: the limits of the direction in which it is outermost."""
    every = np.concatenate([fibers.parts[name] for name in fibers.materials.steels])
    tensions, compressions, most_pulled, most_pushed = [], [], [], []
    for failure in failures:
        stretch, own = _stretch(every, fibers, failure), _stretch(fibers.parts[part], fibers, failure)
        curvature = failure.hinge.curvature * UNITS.length
        depth = fibers.materials.section.layout.depth_at(failure.angle)
        between = max(float(np.ptp(stretch)), curvature * depth / 2)
        further = falling_rotation(failure) / (curvature * hinge_length)
        tensions.append(_softening(max(stretch.max(), _LEAST_TENSION * between), further))
        compression = max(-stretch.min(), _LEAST_COMPRESSION * between)
        compressions.append(_softening(compression, SLOWER_IN_COMPRESSION * further))
        most_pulled.append(own >= stretch.max() - _OUTERMOST * between)
        most_pushed.append(own <= stretch.min() + _OUTERMOST * between)
    return [
        BarLimits(_governing(tensions, pulled), _governing(compressions, pushed))
        for pulled, pushed in zip(np.transpose(most_pulled), np.transpose(most_pushed), strict=True)
    ]


def onset_ratio(fibers: Fibers, failure: Failure, governing: Sequence[Failure], hinge_length: float) -> float:
    """The curvature at which bars made for the `governing` failures start to fall, over that of this one alone."""

    def usage(failures: Sequence[Failure]) -> float:
        return max(
            max(stretch / limits.tension.onset, -stretch / limits.compression.onset)
            for part in fibers.materials.steels
            for stretch, limits in zip(
                _stretch(fibers.parts[part], fibers, failure).tolist(),
                bar_limits(fibers, part, failures, hinge_length),
                strict=True,
            )
        )

    return usage([failure]) / usage(governing)


def _softening(onset: float, further: float) -> Softening:
    """Rounded, so that directions which differ by round-off share one material."""
    return Softening(round(float(onset), 6), round(float(onset * (1 + further)), 6))


def _governing(by_direction: Sequence[Softening], is_outermost: Sequence[bool]) -> Softening:
    own = [softening for softening, counts in zip(by_direction, is_outermost, strict=True) if counts]
    return min(own) if own else max(by_direction)
