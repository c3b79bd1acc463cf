"""Turns what a member's gauges remember into the state of each hinge."""

import math
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import NamedTuple

import numpy as np

from opsconf.fibers.regions import turned
from opsconf.frames.axial_failure import AxialFailure
from opsconf.frames.gauges import Face, GaugedSection, face_heights, spring_peaks
from opsconf.frames.lumped import LumpedHinge
from opsconf.frames.state import SHEAR_CRACK, HingeState, by_severity
from opsconf.members.buckling import BAR_BUCKLING, buckling_drift
from opsconf.members.element import SPRING_LENGTH, Springs
from opsconf.members.failure import AXIAL_FAILURE, SHEAR_FAILURE, Failure
from opsconf.members.fiber_element import MOMENTS, SHEARS
from opsconf.members.model import MemberModel
from opsconf.opensees import library
from opsconf.sections.limit_states import UNITS, StrainLimit, Watched, strain_limits
from opsconf.units import UnitSystem

Strains = dict[Watched, float]


class Bending(NamedTuple):
    """The peaks of one place. `drifts` are those of the calibrating cantilever, by the compressed side."""

    drifts: dict[float, float]
    strains: Strains


class Sliding(NamedTuple):
    shear: float  # the largest so far, in kN
    slide: float  # along a crack, as a drift


class Plane(NamedTuple):
    """A section's deformation, with OpenSees' sign of strain, and curvature in 1/mm towards `angle`."""

    angle: float
    strain: float
    curvature: float


def _strains_on(planes: Iterable[Plane], limits: Sequence[StrainLimit]) -> Strains:
    strains = dict.fromkeys((limit.watched for limit in limits), 0.0)
    for plane in planes:
        for limit in limits:
            compression = turned(limit.points, plane.angle)[:, 1] * plane.curvature - plane.strain
            peak = float((compression if limit.watched.compressed else -compression).max())
            strains[limit.watched] = max(strains[limit.watched], peak)
    return strains


def _planes(section: GaugedSection, peaks: Mapping[Hashable, float], angles: Sequence[float]) -> list[Plane]:
    """The peaks at two opposite faces are taken to have come together."""
    heights, planes = face_heights(section.section, angles), []
    for angle in angles:
        opposite = (angle + 180) % 360
        near, far = peaks[Face(angle, True)], peaks[Face(opposite, False)]
        curvature = (near + far) / (heights[angle] + heights[opposite])
        planes.append(Plane(angle, heights[angle] * curvature - near, curvature))
    return planes


def fiber_bending(
    element: int, numbers: Sequence[int], section: GaugedSection, model: MemberModel, end: int
) -> Bending:
    """Of a hinge, or the worst of the sections of a span, which have gauges at their faces only."""
    limits, angles = strain_limits(model.materials), [angle for axis in model.axes for angle in axis.angles]
    readings = [section.read(element, number) for number in numbers]
    by_axis = [
        [plane for peaks in readings for plane in _planes(section, peaks, axis.angles)] for axis in model.axes
    ]
    # The gauges of an axis that is hardly bent read the strain at the centroid, which is no bar's.
    heights = face_heights(section.section, angles)
    most_bent = max(by_axis, key=lambda planes: max(each.curvature * heights[each.angle] for each in planes))
    strains = _strains_on(most_bent, limits)
    strains = {at: max(strain, readings[0].get(at, 0.0)) for at, strain in strains.items()}
    drifts = dict.fromkeys(angles, 0.0)
    for angle, _, curvature in chain(*by_axis):
        if failure := model.failures[end].get(angle):
            drift = failure.intact.drift_at_curvature(curvature / UNITS.length, model.hinge_length)
            drifts[angle] = max(drifts[angle], drift)
    return Bending(drifts, strains)


def lumped_bending(
    element: int, number: int, springs: Springs, hinge: LumpedHinge, model: MemberModel, units: UnitSystem
) -> Bending:
    """A spring has no strains, so they are those of the calibrating cantilever at the same drift."""
    drifts, planes = {}, []
    for index, (axis, spring) in enumerate(zip(model.axes, hinge.springs, strict=True)):
        for side, peak in enumerate(spring_peaks(element, number, springs, MOMENTS[index])):
            angle, intact = axis.angles[side], spring.sides[side].failure.intact
            drift = drifts[angle] = hinge.drift_at(index, side, peak * spring.length * units.length)
            state, beyond = intact.state_at(drift), max(drift / intact.drift[-1], 1)
            planes.append(Plane(angle, beyond * state.strain, beyond * state.curvature * UNITS.length))
    return Bending(drifts, _strains_on(planes, strain_limits(model.materials)))


@dataclass(frozen=True)
class Place:
    """A hinge of the member, and how to read it."""

    name: str
    model: MemberModel
    failures: Mapping[float, Failure]
    bending: Callable[[], Bending]
    end: int | None  # which of the two sets of end springs lies beside it; None in the span
    spread: float = 1.0  # its own rotation over the cantilever's


@dataclass(frozen=True)
class Reader:
    element: int
    model: MemberModel
    units: UnitSystem
    places: Sequence[Place]
    springs: Sequence[tuple[int, Springs]]  # at the two ends, each with its number in the element
    axial_failure: AxialFailure

    def torque_now(self) -> float:
        """kN·m, as a magnitude."""
        forces = library.load().basicForce(self.element)
        return abs(forces[5]) / self.units.moment / 1e6 if self.model.ndm == 3 else 0.0

    def axial_now(self) -> float:
        """kN of compression."""
        return -library.load().basicForce(self.element)[0] / self.units.force / 1e3

    def _largest_compression(self) -> float:
        number, springs = self.springs[0]
        stiffness = springs.materials["P"].parameters[-1].parameters[0]  # type: ignore[union-attr]
        stretched, shortened = spring_peaks(self.element, number, springs, "P")
        assert isinstance(stiffness, float)
        return max(shortened * stiffness, -stretched * stiffness) / self.units.force / 1e3

    def _at_spring(self, end: int, index: int) -> Sliding:
        axis, (number, springs) = self.model.axes[index], self.springs[end]
        peak = max(spring_peaks(self.element, number, springs, SHEARS[index]))
        drift = peak * SPRING_LENGTH / self.model.member.length
        elastic = 2 * drift * axis.GA / 1e3
        failures = [self.model.failures[0][at] for at in axis.angles if at in self.model.failures[0]]
        if not (self.model.degrades and failures and elastic):
            return Sliding(elastic, 0.0)
        strength = max(failure.spring.corners(axis.GA, second=end == 1)[0][0] for failure in failures)
        return Sliding(min(elastic, strength), max(drift * (1 - strength / elastic), 0))

    def sliding(self, place: str, index: int) -> Sliding:
        """Along one axis. A crack at either end lets the whole member slide."""
        return self._at_place(place, *self._at_springs(index))

    def _at_springs(self, index: int) -> tuple[Sliding, Sliding]:
        return self._at_spring(0, index), self._at_spring(1, index)

    def _at_place(self, place: str, first: Sliding, second: Sliding) -> Sliding:
        hinges = [each for each in self.places if each.end is not None]
        if place == "span" and hinges:
            return Sliding(min(first.shear, second.shear), 0.0)
        if len(hinges) < 2:  # so this place reports both ends
            return Sliding(max(first.shear, second.shear), first.slide + second.slide)
        return Sliding((first if place == "first" else second).shear, first.slide + second.slide)

    def hinges(self) -> list[HingeState]:
        axial = self._largest_compression()
        by_axis = [self._at_springs(index) for index in range(len(self.model.axes))]
        return [self._hinge(place, by_axis, axial) for place in self.places]

    def _hinge(self, place: Place, by_axis: list[tuple[Sliding, Sliding]], axial: float) -> HingeState:
        (drifts, strains), limits = place.bending(), strain_limits(place.model.materials)
        reached = {limit.name for limit in limits if strains[limit.watched] >= abs(limit.strain)}
        rotations, with_slide = dict.fromkeys(drifts, 0.0), {}
        shear_ratios = [0.0] * len(place.model.axes)
        for index, axis in enumerate(place.model.axes):
            shear, slide = self._at_place(place.name, *by_axis[index])
            for angle in axis.angles:
                if failure := place.failures.get(angle):
                    drift, yielding = drifts[angle], failure.intact.yield_drift
                    slid = slide if drift == max(drifts[at] for at in axis.angles) else 0.0
                    rotations[angle] = place.spread * max(drift - yielding, 0) + slid
                    with_slide[failure] = drift + slid
                    strength = float(failure.strength.at(0 if place.end is None else drift / yielding))
                    shear_ratios[index] = max(shear_ratios[index], shear / strength)
                    reached |= _failures_passed(place, failure, drift, slid)
        if self.axial_failure.has_come(axial, reached, with_slide):
            reached.add(AXIAL_FAILURE)
        by_role = {
            role: max((v for at, v in strains.items() if at.role == role), default=0.0)
            for role in ("core", "face")
        }
        return HingeState(
            core_strain=by_role["core"],
            cover_strain=max(strain for at, strain in strains.items() if at.compressed),
            bar_strain=max(
                (strain for at, strain in strains.items() if at.role not in by_role and not at.compressed),
                default=0.0,
            ),
            reached=by_severity(reached),
            place=place.name,
            rotations=rotations,
            axial=axial,
            shear_ratio=math.hypot(*shear_ratios),
        )


def _failures_passed(place: Place, failure: Failure, drift: float, slide: float) -> set[str]:
    """Those known by their drift, and not by a strain."""
    passed = set()
    if drift >= (buckling_drift(failure.intact.member, failure.angle) or np.inf):
        passed.add(BAR_BUCKLING)
    by_the_hinge = failure.mode == "flexure" or (failure.mode != "shear" and place.end is not None)
    if by_the_hinge and drift >= failure.drift:
        passed.add(failure.cause)
    if slide > 0:  # the strength has been reached, and what is left is the crack's slide
        passed.add(SHEAR_FAILURE if slide >= failure.spring.slide else SHEAR_CRACK)
    return passed
