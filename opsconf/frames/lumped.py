"""A member that is elastic between rotational springs: one at each fixed end, and one at midspan."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from opsconf.errors import AnalysisError
from opsconf.fibers.definition import torsional_stiffness
from opsconf.frames.backbone import Backbone
from opsconf.materials.material import Material
from opsconf.members.element import SPRING_LENGTH, Point, Springs
from opsconf.members.fiber_element import MOMENTS, never_level, shear_materials
from opsconf.members.integration import between_two_hinges
from opsconf.members.model import Axis, MemberModel
from opsconf.sections.limit_states import UNITS
from opsconf.units import UnitSystem

END_SHARE = 0.1  # of the member's elastic flexibility, left to each end's spring so that it is not rigid
_RULE = between_two_hinges(0, 1)
_TAKEDA = 0.4  # the member unloads on its elastic slope over the ductility to this power


@dataclass(frozen=True, eq=False)
class Spring:
    """Bending about one axis. Flexibilities are rotations for each kN·m."""

    sides: tuple[Backbone, Backbone]  # under a positive and a negative moment
    share: float  # of the member's flexibility
    spread: float = 1.0  # a span hinge turns for both of the halves that it joins
    length: float = SPRING_LENGTH  # mm that it stands for

    @property
    def member_flexibility(self) -> float:
        """One for both signs: with two, Newton's iterations swing about zero moment."""
        return (self.sides[0].flexibility + self.sides[1].flexibility) / 2

    @property
    def flexibility(self) -> float:
        return self.share * self.member_flexibility

    def corners(self, side: Backbone) -> list[tuple[float, float]]:
        """Moment and rotation. The member reaches its ultimate point at the drift that it should."""
        (yielding, _), (last, reach), (residual, spent) = side.corners()
        shift = max((side.flexibility - self.member_flexibility) * last, -0.9 * reach)
        # The fall takes in the elastic drift that it frees, or the member would snap.
        spent = max(spent, reach + 1.5 * self.member_flexibility * (last - residual))
        plastic = [
            (moment, self.flexibility * max(moment, yielding) + self.spread * (drift + shift))
            for moment, drift in ((last, reach), (residual, spent))
        ]
        return [(yielding, self.flexibility * yielding), *plastic]


# Gives a spring's material, and its moment against its rotation on each side.
Corners = list[tuple[float, float]]
SpringModel = Callable[[Spring, UnitSystem], tuple[Material, tuple[Corners, Corners]]]


def hysteretic(spring: Spring, units: UnitSystem) -> tuple[Material, tuple[Corners, Corners]]:
    positive, negative = map(spring.corners, spring.sides)
    envelope = [
        value
        for sign, corners in ((1, positive), (-1, negative))
        for moment, rotation in corners
        for value in (
            sign * moment * units.moment / UNITS.moment,
            sign * rotation / (spring.length * units.length),
        )
    ]
    pinched = any(side.failure.mode != "flexure" for side in spring.sides)
    loops = (*((0.6, 0.3) if pinched else (1.0, 1.0)), 0.0, 0.0, _unloading_exponent(spring, positive))
    material = Material("Hysteretic", (*envelope, *loops))
    return never_level(material, envelope[2], envelope[5]), (positive, negative)


def _unloading_exponent(spring: Spring, corners: Corners) -> float:
    """The spring's own, with which the member has Takeda's at half of its ultimate rotation."""
    (_, yielding), (_, ultimate), _ = corners
    in_spring = max(ultimate / yielding / 2, 3)
    in_member = 1 + spring.share * (in_spring - 1)
    return min(math.log((in_member**_TAKEDA - 1) / spring.share + 1) / math.log(in_spring), 0.7)


@dataclass(frozen=True, eq=False)
class LumpedHinge:
    """One place of the member: for each axis, its spring and that spring's corners on each side."""

    springs: list[Spring]
    corners: list[tuple[Corners, Corners]]
    materials: dict[str, Material]

    def drift_at(self, axis: int, side: int, rotation: float) -> float:
        """Of the cantilever that the spring was calibrated on."""
        spring, (moments, rotations) = (
            self.springs[axis],
            zip((0.0, 0.0), *self.corners[axis][side], strict=True),
        )
        moment = float(np.interp(rotation, rotations, moments))
        plastic = max(rotation - spring.flexibility * moment, 0) / spring.spread
        return plastic + spring.member_flexibility * moment


def _sides(model: MemberModel, end: int, axis: Axis, *, degrades: bool) -> tuple[Backbone, Backbone]:
    failures = model.failures[end]
    if missing := [angle for angle in axis.angles if angle not in failures]:
        raise AnalysisError(
            f"the hinge could not be calibrated: it carries no moment with the side at {missing[0]:g}° "
            'compressed; add bars on the other side, or use element="fiber"'
        )
    positive, negative = (Backbone(failures[angle], degrades) for angle in axis.angles)
    return positive, negative


def _hinge(springs: list[Spring], make: SpringModel, units: UnitSystem) -> LumpedHinge:
    materials, corners = zip(*(make(spring, units) for spring in springs), strict=True)
    return LumpedHinge(springs, list(corners), dict(zip(MOMENTS, materials, strict=False)))


def _bending_stiffnesses(model: MemberModel, at_ends: list[LumpedHinge]) -> list[float]:
    """EI in kN·m² for each axis: what is left of the member's flexibility beside its springs and its shear."""
    shear_span, found = model.member.span_to_zero_moment * UNITS.length, []
    for index, axis in enumerate(model.axes):
        whole = float(np.mean([hinge.springs[index].member_flexibility for hinge in at_ends]))
        in_shear = 1 / (axis.GA * UNITS.force * shear_span)
        found.append(shear_span / (3 * max((1 - END_SHARE) * whole - in_shear, 0.05 * whole)))
    return found


def lumped_hinges(
    model: MemberModel, span: MemberModel, make: SpringModel, units: UnitSystem
) -> list[LumpedHinge]:
    """That of the span, and then those of the ends.

    Each step of a load on the span first acts as if the ends were pinned, and overshoots at midspan. So that
    hinge is a length of the member itself, with a wide elastic range, and it does not fall.
    """
    at_ends = []
    for end in range(len(model.failures)):
        springs = [
            Spring(_sides(model, end, axis, degrades=model.degrades), END_SHARE) for axis in model.axes
        ]
        at_ends.append(_hinge(springs, make, units))
    length, in_span = dict(_RULE)[0.5] * model.member.length, []
    for axis, EI in zip(span.axes, _bending_stiffnesses(model, at_ends), strict=True):
        whole = Spring(_sides(span, -1, axis, degrades=False), 1.0, 2.0, length)
        in_span.append(replace(whole, share=length * UNITS.length / EI / whole.flexibility))
    return [_hinge(in_span, hysteretic, units), *at_ends]


def lumped_points(model: MemberModel, hinges: list[LumpedHinge], units: UnitSystem) -> list[Point]:
    """The span's hinge comes first, and the springs at the two ends last."""
    length, (in_span, *at_ends) = model.member.length, hinges
    stiffness = {"P": model.interior.axial_stiffness * units.force}
    for moment, EI in zip(MOMENTS, _bending_stiffnesses(model, at_ends), strict=False):
        stiffness[moment] = EI * units.moment * units.length / (UNITS.moment * UNITS.length)
    if model.ndm == 3:
        stiffness["T"] = torsional_stiffness(model.materials) * units.moment * units.length
    elastic = {force: Material("Elastic", (value,)) for force, value in stiffness.items()}

    between = Springs(elastic, "between the hinges")
    points = [Point(Springs(elastic | in_span.materials, "hinge at midspan"), 0.5, in_span.springs[0].length)]
    points += [Point(between, x, weight * length) for x, weight in _RULE if x != 0.5]
    for end in (0, 1):
        materials = shear_materials(model, length, units, second=end == 1)
        materials |= at_ends[end].materials if end < len(at_ends) else {}
        points.append(Point(Springs(materials, "hinge and shear"), float(end), SPRING_LENGTH))
    return points
