"""A member as an elastic element between zero-length hinges, calibrated from its own fiber model."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from opsconf.commands import Command, command
from opsconf.detailing.member import Member
from opsconf.errors import AnalysisError
from opsconf.fibers.definition import torsional_stiffness
from opsconf.frames.gauges import peak_materials
from opsconf.laws.curve import Array
from opsconf.members.model import MemberModel, Placement
from opsconf.members.pushover import pushover
from opsconf.members.pushover_result import Pushover
from opsconf.sections.limit_states import UNITS

_SPRING_SHARE = 0.1  # of the elastic flexibility that is left to the hinge, so that it is not rigid
_UNLOADING_EXPONENT = 0.4  # Takeda's


@dataclass(frozen=True, eq=False)
class Backbone:
    """One direction of bending: the cantilever's pushover, as base moment (kN·m) against drift."""

    pushed: Pushover

    @property
    def drift(self) -> Array:
        return self.pushed.displacement / self.pushed.member.length

    @property
    def moment(self) -> Array:
        return self.pushed.base_moment

    @property
    def flexibility(self) -> float:
        """Drift per unit moment, on the secant to 75% of the peak."""
        level = 0.75 * self.moment.max()
        upto = int(np.argmax(self.moment >= level)) + 1
        return float(np.interp(level, self.moment[:upto], self.drift[:upto]) - self.drift[0]) / level

    def corners(self, elastic: float) -> list[tuple[float, float]]:
        """(moment, hinge rotation) at yield, at the peak and at the ultimate point."""
        rotation, peak = self.rotation(elastic), int(self.moment.argmax())
        spring = self.flexibility - elastic
        # Yield is where the secant would lie under the curve as much as over it, up to the peak.
        rise = slice(peak + 1)
        work, top, reach = np.trapezoid(self.moment[rise], rotation[rise]), self.moment[peak], rotation[peak]
        yielding = (2 * work - top * reach) / max(reach - spring * top, 1e-12)
        yielding = float(np.clip(yielding, 0.75 * top, 0.99 * top))
        points = [(yielding, spring * yielding), (float(top), max(float(reach), 1.1 * spring * top))]
        # Hysteretic carries a rising last segment on for ever, so the last one never rises.
        end = max(float(rotation[-1]), 1.2 * points[1][1])
        return [*points, (min(float(self.moment[-1]), 0.999 * float(top)), end)]

    def rotation(self, elastic: float) -> Array:
        """The hinge's share of the drift, at each point of the pushover."""
        return np.maximum.accumulate(self.drift - self.drift[0] - elastic * self.moment)

    def displacement_at(self, rotation: float, elastic: float) -> float:
        known = self.rotation(elastic)
        beyond = max(rotation - known[-1], 0) * self.pushed.member.length
        return float(np.interp(rotation, known, self.pushed.displacement) + beyond)


@dataclass(frozen=True)
class LumpedHinge:
    """Bending about one axis. `elastic` is the element's share of the drift per unit moment."""

    positive: Backbone
    negative: Backbone

    @property
    def elastic(self) -> float:
        return (1 - _SPRING_SHARE) * min(self.positive.flexibility, self.negative.flexibility)


def lumped_hinge(member: Member, angle: float) -> LumpedHinge:
    """`angle` is the compressed side under a positive moment."""
    cantilever = member.replace(type="cantilever", length=member.span_to_zero_moment, shear_span=None)
    pushes = [pushover(cantilever, angle=angle + turn) for turn in (0, 180)]
    for pushed in pushes:
        if not pushed.completed or pushed.base_moment.max() <= 0:
            raise AnalysisError(f"the hinge could not be calibrated: {pushed.warnings[-1]}")
    return LumpedHinge(*map(Backbone, pushes))


def lumped_commands(
    model: MemberModel, hinges: list[LumpedHinge], place: Placement, both_ends: bool, tags: Iterator[int]
) -> tuple[list[Command], list[int]]:
    """Commands, and the springs' tags. Each spring has, for each axis, its hinge and then its two gauges."""
    units, moment = place.units, place.units.moment / UNITS.moment
    commands, gauges = peak_materials(tags)
    bending = []
    for hinge, direction in zip(hinges, (6, 5) if place.axes else (3,), strict=False):
        backbone = [
            sign * value
            for sign, side in ((1, hinge.positive), (-1, hinge.negative))
            for strength, rotation in side.corners(hinge.elastic)
            for value in (strength * moment, rotation)
        ]
        loops, note = (
            (1.0, 1.0, 0.0, 0.0, _UNLOADING_EXPONENT),
            "hinge: moment and rotation at yield, peak and ultimate",
        )
        commands.append(
            command("uniaxialMaterial", "Hysteretic", tag := next(tags), *backbone, *loops, comment=note)
        )
        bending += [(tag, direction), (gauges[False], direction), (gauges[True], direction)]
    springs, nodes, spring_tags = model.end_springs(place, both_ends, bending, tags)

    # With E = 1, the areas and inertias below are the stiffnesses themselves.
    span = model.member.span_to_zero_moment * units.length
    EA, EI = model.axial_stiffness * units.force, [span * moment / (3 * hinge.elastic) for hinge in hinges]
    GJ = torsional_stiffness(model.materials) * units.moment * units.length
    properties = (EA, 1.0, 1.0, GJ, EI[1], EI[0]) if place.axes else (EA, 1.0, EI[0])
    return [
        *commands,
        *springs,
        model.transformation(transformation := next(tags), place)._replace(
            comment="elastic between the hinges"
        ),
        command("element", "elasticBeamColumn", place.tag, *nodes, *properties, transformation),
    ], spring_tags
