"""What an engineer reads off a plane of strain: the neutral axis, and the extreme fibers."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely

from opsconf.detailing.bars import bar_points
from opsconf.detailing.section import Section
from opsconf.fibers.regions import turned
from opsconf.laws.curve import Array
from opsconf.opensees.rig import State
from opsconf.sections.limit_states import UNITS

STRAIN_KEYS = ("neutral_axis_mm", "cover_strain", "core_strain", "bar_strain")


class Strains(NamedTuple):
    """Compression positive. What the section does not have is None."""

    neutral_axis: float | None  # mm from the most compressed point; None with no curvature
    cover: float | None  # at the most compressed point of the concrete
    core: float | None  # and of the concrete inside the ties
    bar: float | None  # in the most stretched bar, or the tube, without any prestrain

    def to_dict(self) -> dict[str, float | None]:
        return dict(zip(STRAIN_KEYS, self, strict=True))


def strain_at(state: State, y: Array, z: Array) -> Array:
    return (y * state.curvature - z * state.sideways) * UNITS.length - state.strain


class StrainGauges:
    def __init__(self, section: Section, angle: float) -> None:
        layout = section.layout
        cores = shapely.union_all([zone.region for zone in section.zones if zone.confinement])
        faces, core, tube = (
            shapely.get_coordinates(r.convex_hull) for r in (layout.concrete, cores, layout.tube)
        )
        steel = tube if tube.size else bar_points(layout.bars)
        self._points = [turned(points, angle).T for points in (faces, core, steel)]

    def read(self, state: State) -> Strains:
        return self.along([state])[0]

    def along(self, states: Sequence[State]) -> list[Strains]:
        """All at once: one by one, they would take a third of a batch's time."""
        strain, curvature, sideways = np.array([(s.strain, s.curvature, s.sideways) for s in states]).T[
            ..., None
        ]
        planes = State(0.0, 0.0, 0.0, strain, curvature, sideways, ())
        faces, core, steel = (strain_at(planes, y, z) for z, y in self._points)
        covers, nothing = faces.max(axis=1).tolist(), [None] * len(states)
        slopes = (np.hypot(curvature, sideways) * UNITS.length).ravel().tolist()
        depths = [
            cover / slope if slope > 1e-12 else None for cover, slope in zip(covers, slopes, strict=True)
        ]
        cores = core.max(axis=1).tolist() if core.size else nothing
        return list(
            map(Strains, depths, covers, cores, steel.min(axis=1).tolist() if steel.size else nothing)
        )
