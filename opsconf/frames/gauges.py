"""Fibers that remember their peak strain, so that a member can be read after any analysis, with no recorder.

Each is elastic-perfectly-plastic with next to no stiffness, and yields at once in one direction only. Its
plastic strain is then the farthest that it has ever gone in that direction.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from opsconf.commands import Command, command
from opsconf.laws.curve import Array
from opsconf.opensees import library
from opsconf.sections.limit_states import StrainLimit, Watched
from opsconf.units import UnitSystem

_AT_ONCE, _NEVER = 1e-12, 100.0
_MODULUS, _AREA = 1e-9, 1e-6  # in the model's units, and mm²
_DIRECTIONS_IN_3D = 12


def peak_materials(tags: Iterator[int]) -> tuple[list[Command], dict[bool, int]]:
    """The two materials, and their tags by whether they remember compression."""
    tag = {True: next(tags), False: next(tags)}
    note = "gauges that remember their peak strain, and carry no force"
    return [
        command("uniaxialMaterial", "ElasticPP", tag[True], _MODULUS, _NEVER, -_AT_ONCE, comment=note),
        command("uniaxialMaterial", "ElasticPP", tag[False], _MODULUS, _AT_ONCE, -_NEVER),
    ], tag


def peak_of(stress: float, strain: float) -> float:
    return round(abs(strain - stress / _MODULUS), 10)


@dataclass(frozen=True)
class StrainGauges:
    materials: list[Command]
    fibers: tuple[Command, ...]
    owners: tuple[Watched, ...]  # one for each fiber

    def read(self, element: int, section: int) -> dict[Watched, float]:
        data = library.load().eleResponse(element, "section", section, "fiberData")
        peaks: dict[Watched, float] = {}
        for owner, (_, _, _, stress, strain) in zip(
            self.owners, np.reshape(data, (-1, 5))[-len(self.owners) :].tolist(), strict=True
        ):
            peaks[owner] = max(peaks.get(owner, 0.0), peak_of(stress, strain))
        return peaks


def strain_gauges(
    limits: list[StrainLimit], ndm: int, tags: Iterator[int], units: UnitSystem
) -> StrainGauges:
    materials, tag = peak_materials(tags)
    # Where two limits watch one part, they do so at the same points.
    places = {limit.watched: limit.points for limit in limits}
    fibers, owners = [], []
    for owner, points in places.items():
        for z, y in (_outermost(points, ndm) * units.length).tolist():
            fibers.append(command("fiber", y, z * (ndm == 3), _AREA * units.length**2, tag[owner.compressed]))
            owners.append(owner)
    return StrainGauges(materials, (fibers[0]._replace(comment="gauges"), *fibers[1:]), tuple(owners))


def _outermost(points: Array, ndm: int) -> Array:
    angles = np.linspace(0, 2 * np.pi, 2 if ndm == 2 else _DIRECTIONS_IN_3D, endpoint=False)
    return points[np.unique((points @ np.array([np.sin(angles), np.cos(angles)])).argmax(axis=0))]
