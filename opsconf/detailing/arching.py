"""Which bars the hoops hold, and the gaps that the concrete arches across."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely

from opsconf.detailing.bars import Bar, bar_points
from opsconf.detailing.ties import Hoops


@dataclass(frozen=True)
class Gap:
    """The distance between two neighbouring supports, along the tie."""

    centres: float
    clear: float
    along_width: bool
    unheld: int = 0  # bars between the two
    reach: float = 0.0  # the most that is clear between one of those bars and either support


@dataclass
class _Face:
    corners: tuple[Bar, Bar]
    between: list[Bar]
    along_width: bool
    legs: int = 0  # how many of the bars between the corners are held

    @property
    def length(self) -> float:
        return _distance(*self.corners)

    def gap(self, first: Bar, second: Bar) -> Gap:
        bars = [self.corners[0], *self.between, self.corners[1]]
        unheld = bars[bars.index(first) + 1 : bars.index(second)]
        reach = max((_clear(bar, held) for bar in unheld for held in (first, second)), default=0.0)
        return Gap(_distance(first, second), _clear(first, second), self.along_width, len(unheld), reach)

    def supports(self) -> list[Bar]:
        """The corners, and the bars nearest to evenly spaced legs."""
        free, held = list(self.between), []
        for leg in range(1, self.legs + 1):
            ideal = self.length * leg / (self.legs + 1)
            held.append(min(free, key=lambda bar: abs(_distance(bar, self.corners[0]) - ideal)))
            free.remove(held[-1])
        return [self.corners[0], *(bar for bar in self.between if bar in held), self.corners[1]]


def _distance(first: Bar, second: Bar) -> float:
    return math.hypot(first.y - second.y, first.z - second.z)


def _clear(first: Bar, second: Bar) -> float:
    return max(_distance(first, second) - (first.diameter + second.diameter) / 2, 0)


def held_bars_and_gaps(
    ties: Hoops, tie_line: shapely.Polygon, bars: tuple[Bar, ...]
) -> tuple[tuple[Bar, ...], tuple[Gap, ...]]:
    """A bundle acts as one bar, and its first bar stands for it among those held."""
    faces = _faces(tie_line, _as_single_bars(bars), ties.diameter)
    if ties.held_bars is None:
        for face in faces:
            legs = ties.legs_along_depth if face.along_width else ties.legs_along_width
            face.legs = _bars_held_by(legs - 2, len(face.between))
    else:
        _share_out(ties.held_bars, faces)
    chains = [face.supports() for face in faces]
    gaps = [face.gap(a, b) for face, chain in zip(faces, chains, strict=True) for a, b in pairwise(chain)]
    held = dict.fromkeys(bars[bar.bundle] for chain in chains for bar in chain if bar.area)
    return tuple(held), tuple(gaps)


def _as_single_bars(bars: tuple[Bar, ...]) -> tuple[Bar, ...]:
    """Each bundle becomes one bar of the same area, at its centre."""
    bundles: dict[int, list[Bar]] = {}
    for bar in bars:
        bundles.setdefault(bar.bundle, []).append(bar)

    def merged(bundle: list[Bar]) -> Bar:
        z, y = bar_points(bundle).mean(axis=0).tolist()
        diameter = math.hypot(*(bar.diameter for bar in bundle))
        return bundle[0]._replace(y=y, z=z, diameter=diameter, area=sum(bar.area for bar in bundle))

    return tuple(merged(bundle) if len(bundle) > 1 else bundle[0] for bundle in bundles.values())


def _bars_held_by(inner_legs: float, bars: int) -> int:
    """Inclined legs sit symmetrically: a diamond holds the middle bar, an octagon the middle two."""
    held = math.ceil(inner_legs - 1e-9)
    if held != inner_legs and (bars - held) % 2:
        held -= 1
    return max(min(held, bars), 0)


def _share_out(held_bars: int, faces: list[_Face]) -> None:
    corners = len({face.corners[0] for face in faces if face.corners[0].area})
    most = corners + sum(len(face.between) for face in faces)
    if not corners <= held_bars <= most:
        raise ValueError(
            f"ties.held_bars = {held_bars}: give {corners} (the corners) to {most} (all at the hoop)"
        )
    for _ in range(held_bars - corners):
        spare = [face for face in faces if face.legs < len(face.between)]
        max(spare, key=lambda face: face.length / (face.legs + 1)).legs += 1


def _faces(tie_line: shapely.Polygon, bars: tuple[Bar, ...], tie_diameter: float) -> list[_Face]:
    vertices = shapely.get_coordinates(tie_line.exterior)
    places = bar_points(bars)
    # A bar is at the hoop if it is inside it, with at most its own diameter (or 15 mm) to spare.
    reach = np.array([(bar.diameter + tie_diameter) / 2 + max(bar.diameter, 15) for bar in bars])
    reach = np.where(shapely.intersects_xy(tie_line, *places.T), reach, -1.0)

    def corner(vertex: np.ndarray) -> Bar:
        distance = np.hypot(*(places - vertex).T)
        near = np.flatnonzero(distance <= math.sqrt(2) * reach)
        # With no bar in it, the bend of the hoop itself ends the arch.
        return bars[near[distance[near].argmin()]] if near.size else Bar(vertex[1], vertex[0], 0, 0, -1)

    corners = [corner(vertex) for vertex in vertices]
    faces, taken = [], set(corners)
    for (start, end), (first, last) in zip(pairwise(vertices), pairwise(corners), strict=True):
        dz, dy = (end - start) / np.hypot(*(end - start))
        along, off = (places - start) @ (dz, dy), np.abs((places - start) @ (-dy, dz))
        low, high = ((np.array([bar.z, bar.y]) - start) @ (dz, dy) for bar in (first, last))
        near = np.flatnonzero((off <= reach) & (along > low + 1) & (along < high - 1))
        between = [bars[i] for i in near[np.argsort(along[near])] if bars[i] not in taken]
        taken.update(between)
        faces.append(_Face((first, last), between, along_width=bool(abs(dz) >= abs(dy))))
    return faces
