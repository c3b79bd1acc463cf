"""Materials that remember their peak, so that a member can be read after any analysis, with no recorder.

Each is elastic-perfectly-plastic with next to no stiffness, and yields at once in one direction only. Its
plastic strain is then the farthest that it has ever gone in that direction.
"""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from opsconf.fibers.regions import turned
from opsconf.laws.curve import Array
from opsconf.materials.material import Material
from opsconf.members.element import Springs
from opsconf.members.model import FiberSection, Part
from opsconf.opensees import library
from opsconf.sections.limit_states import StrainLimit

_AT_ONCE, _NEVER = 1e-12, 1e12
_MODULUS, _AREA = 1e-9, 1e-6  # in the model's units, and mm²
_DIRECTIONS_IN_3D = 12
_CLEAR = 2.0  # times as far out as the face, so that no recorder on the section finds the gauge nearest
# By whether they remember compression, which is negative in OpenSees.
_GAUGES = {
    True: Material("ElasticPP", (_MODULUS, _NEVER, -_AT_ONCE)),
    False: Material("ElasticPP", (_MODULUS, _AT_ONCE, -_NEVER)),
}


def _peak_of(stress: float, strain: float) -> float:
    return round(abs(strain - stress / _MODULUS), 10)


class Face(NamedTuple):
    """A gauge on one of the section's own axes, beyond the face that `angle` points to."""

    angle: float
    compressed: bool


@dataclass(frozen=True, eq=False)
class GaugedSection:
    section: FiberSection
    owners: tuple[Hashable, ...]  # of its last fibers: a Face, or what a strain limit watches

    def read(self, element: int, number: int) -> dict[Hashable, float]:
        data = np.reshape(library.load().eleResponse(element, "section", number, "fiberData"), (-1, 5))
        peaks: dict[Hashable, float] = {}
        for owner, (stress, strain) in zip(self.owners, data[-len(self.owners) :, 3:].tolist(), strict=True):
            peaks[owner] = max(peaks.get(owner, 0.0), _peak_of(stress, strain))
        return peaks


def face_heights(section: FiberSection, angles: Iterable[float]) -> dict[float, float]:
    """mm from the centroid to the gauge in each direction, which stands clear of that face."""
    outline = np.array(section.fibers.materials.section.layout.concrete.convex_hull.exterior.coords)
    return {angle: _CLEAR * float(turned(outline, angle)[:, 1].max()) for angle in angles}


def gauged(
    section: FiberSection,
    angles: Sequence[float],
    limits: Iterable[StrainLimit] = (),
    *,
    one_way: bool = False,
) -> GaugedSection:
    """With gauges at the faces, and at the points that the limits watch.

    A recorder takes the first of the fibers nearest to its point. So ahead of each gauge in concrete goes
    a fiber of that concrete, with no area to speak of.
    """
    materials, ndm = section.fibers.materials, section.fibers.ndm
    places: list[tuple[Hashable, bool, str | None, Array]] = []
    for angle, height in face_heights(section, angles).items():
        point = turned(np.array([[0.0, height]]), -angle)
        places += [(Face(angle, compressed), compressed, None, point) for compressed in (True, False)]
    # Where two limits watch one part, they do so at the same points.
    for at, points in {limit.watched: limit.points for limit in limits}.items():
        places.append((at, at.compressed, at.part, _outermost(points, 2 if one_way else ndm)))

    def rows(points: Array) -> Array:
        return np.column_stack([points[:, 1], points[:, 0], np.full(len(points), _AREA)])

    concretes = {part.name: part.material for part in section.parts if part.name in materials.concretes}
    twins, gauges, owners = {}, [], []
    for owner, compressed, part, points in places:
        gauges.append(Part("gauges, which remember their peak strain", rows(points), _GAUGES[compressed]))
        owners += [owner] * len(points)
        if part in concretes:
            twins[part, points.tobytes()] = Part(part, rows(points), concretes[part])
    return GaugedSection(replace(section, parts=(*section.parts, *twins.values(), *gauges)), tuple(owners))


def _outermost(points: Array, ndm: int) -> Array:
    angles = np.linspace(0, 2 * np.pi, 2 if ndm == 2 else _DIRECTIONS_IN_3D, endpoint=False)
    return points[np.unique((points @ np.array([np.sin(angles), np.cos(angles)])).argmax(axis=0))]


def gauged_springs(springs: Springs, forces: Iterable[str]) -> Springs:
    materials = dict(springs.materials)
    for force in set(forces) & materials.keys():
        materials[force] = Material("Parallel", (_GAUGES[False], _GAUGES[True], materials[force]))
    return replace(springs, materials=materials)


def spring_peaks(element: int, number: int, springs: Springs, force: str) -> tuple[float, float]:
    """The largest positive and negative deformations of a gauged spring, as magnitudes."""
    ops = library.load()
    strain = ops.eleResponse(element, "section", number, "deformation")[list(springs.materials).index(force)]
    positive, negative, _ = ops.eleResponse(element, "section", number, "material", force, "stresses")
    return _peak_of(positive, strain), _peak_of(negative, strain)
