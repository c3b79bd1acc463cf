"""The bars of a wall, whose length runs along the section's depth."""

from typing import Annotated, Literal

import numpy as np
import shapely
from pydantic import Field

from opsconf.detailing.bars import Cage, Group, Placement
from opsconf.detailing.quantities import Coordinate, Count, Thickness


class Ends(Group):
    """A cage at each end of a wall: `along_depth` rows, of which the first and last have `along_width` bars.

    It is as wide as the wall is there, unless `cage_width` is given. Without `row_spacing` it fills the flange.
    """

    type: Literal["ends"] = "ends"
    along_depth: Annotated[Count, Field(ge=2)]
    along_width: Annotated[Count, Field(ge=2)] = 2
    row_spacing: Thickness | None = None
    cage_width: Thickness | None = None  # between the outer bars' centres
    z: Coordinate | None = None  # of the cage's middle
    end: Literal["both", "top", "bottom"] = "both"

    def place(self, cage: Cage) -> Placement:
        room = cage.room_for(self.diameter)
        _, bottom, _, top = room.bounds
        ends = {"top": (top, -1), "bottom": (bottom, 1)}
        wanted = ends.values() if self.end == "both" else [ends[self.end]]
        return [bar for start, inward in wanted for bar in self._one_end(room, start, inward)]

    def _one_end(self, room: shapely.Polygon, start: float, inward: int) -> Placement:
        half = (room.bounds[3] - room.bounds[1]) / 2
        if self.row_spacing:
            length = self.row_spacing * (self.along_depth - 1)
            if length >= half:
                raise ValueError(
                    f"row_spacing = {self.row_spacing:g}: the rows pass the middle of the wall; use fewer"
                )
        else:
            corners = inward * (shapely.get_coordinates(room)[:, 1] - start)
            length = float(corners[corners > 1e-6].min())
            if not self.diameter < length < half:
                raise ValueError("row_spacing is missing; this end has no flange to fill, so add it")
        ys = np.linspace(start, start + inward * length, self.along_depth).tolist()
        spans = [_across(room, y) for y in (start + inward * 1e-3, ys[-1] - inward * 1e-3)]
        left, right = max(span[0] for span in spans), min(span[1] for span in spans)
        middle, width = (left + right) / 2 if self.z is None else self.z, self.cage_width or right - left
        zs = np.linspace(middle - width / 2, middle + width / 2, self.along_width).tolist()
        rows = [(y, zs if y in (ys[0], ys[-1]) else (zs[0], zs[-1])) for y in ys]
        return [(y, z, self.diameter) for y, row in rows for z in row]


class Web(Group):
    """A wall's web bars: `along_depth` in each curtain, `row_spacing` apart about the middle of the wall."""

    type: Literal["web"] = "web"
    along_depth: Count
    row_spacing: Thickness
    curtains: Annotated[Count, Field(le=2)] = 2

    def place(self, cage: Cage) -> Placement:
        room = cage.room_for(self.diameter)
        middle = (room.bounds[1] + room.bounds[3]) / 2
        left, right = _across(room, middle)
        ys = middle + self.row_spacing * (np.arange(self.along_depth) - (self.along_depth - 1) / 2)
        zs = (left, right) if self.curtains == 2 else ((left + right) / 2,)
        return [(y, z, self.diameter) for y in ys.tolist() for z in zs]


def _across(room: shapely.Polygon, y: float) -> tuple[float, float]:
    left, _, right, _ = room.bounds
    chord = room & shapely.LineString([(left - 1, y), (right + 1, y)])
    if chord.is_empty or shapely.line_merge(chord).geom_type != "LineString":
        raise ValueError(f'the section is not one wall at y = {y:.0f}; use "points"')
    return chord.bounds[0], chord.bounds[2]
