"""The tie rules for the hinge zone of a column, of a beam, and for the end of a wall."""

import math
from collections.abc import Iterator
from dataclasses import replace
from statistics import fmean

import numpy as np
import shapely

from opsconf.codes.clauses import ACI, Clause
from opsconf.codes.hoop_rules import HoopRules
from opsconf.detailing.hoops import Hoop
from opsconf.detailing.section import Section


def column_clauses(rules: HoopRules, Pu: float) -> Iterator[Clause]:
    """ACI 318-19 18.7.5, and SNI 03-2847-2002 23.4.4. Pu is in N."""
    core, layout, fc = rules.core, rules.section.layout, rules.fc
    Ag, Ach = layout.gross.area, core.outer_area
    heavy = rules.code is ACI and (Pu > 0.3 * gross_strength(rules.section) or fc > 70)
    amounts = rules.by_area(Ag)
    if heavy:
        kf, nl = max(fc / 175 + 0.6, 1), max(len(core.held), 4)
        if core.circular:
            amounts["0.35 kf Pu/(fyt Ach)"] = 0.35 * kf * Pu / Ach
        else:
            amounts["0.2 kf kn Pu/(fyt Ach)"] = 0.2 * kf * nl / (nl - 2) * Pu / Ach
    for clause in rules.amounts(amounts):
        if core.hoop.line.area < 0.99 * core.hoop.line.convex_hull.area:
            clause = replace(clause, status="not checked", note="each arm of the core needs its own legs")
        yield clause
    limits = {"a quarter of the least side": _least_side(rules) / 4}
    yield rules.spacing(limits | rules.bar_limits(rules.bars), by_hx=True)
    if heavy:
        yield from rules.held_bars(core.gaps, hx=200, unheld=0, why="Pu > 0.3 Ag fc, or fc > 70 MPa")
    else:
        yield from rules.held_bars(core.gaps, hx=350, unheld=1)
    yield from rules.tie_strength(amounts)


def gross_strength(section: Section) -> float:
    """Ag·fc in N, with each overlay at its own strength."""
    layers = zip(section.overlays, section.layout.overlays, strict=True)
    return section.layout.outline.area * section.concrete.fc + sum(layer.fc * at.area for layer, at in layers)


def _least_side(rules: HoopRules) -> float:
    """Of a tee, it is that of the web, unless the hoop runs round the flange too."""
    shape, layout = rules.section.shape, rules.section.layout
    in_the_web = layout.tied_part.area < layout.outline.area and layout.outline.covers(rules.core.hoop.line)
    if layout.overlays and not in_the_web:
        return thickness(layout.gross)
    return getattr(shape, "diameter", None) or thickness(shape.tied_part())


def beam_clauses(rules: HoopRules) -> Iterator[Clause]:
    """ACI 318-19 18.6.4, and SNI 03-2847-2002 23.3.3. Bars in the middle third of the depth are skin bars."""
    _, bottom, _, top = rules.section.layout.concrete.bounds
    third = (top - bottom) / 3
    upper = [bar for bar in rules.bars if bar.y > top - third]
    lower = [bar for bar in rules.bars if bar.y < bottom + third]
    depths = [
        abs(face - fmean([bar.y for bar in bars], [bar.area for bar in bars]))
        for face, bars in ((bottom, upper), (top, lower))
        if bars
    ]
    limits = {"d/4": min(depths, default=0.8 * (top - bottom)) / 4}
    if rules.code is ACI:
        limits |= {"150 mm": 150} | rules.bar_limits(upper + lower)
    else:
        limits |= {"24 dh": 24 * rules.core.ties.diameter, "300 mm": 300} | rules.bar_limits(upper + lower, 8)
    yield rules.spacing(limits)
    top_and_bottom = [gap for gap in rules.core.gaps if gap.along_width]
    yield from rules.held_bars(top_and_bottom, hx=350 if rules.code is ACI else None, unheld=1)


def wall_clauses(rules: HoopRules) -> Iterator[Clause]:
    """A special boundary element: ACI 318-19 18.10.6.4(e) to (g), and SNI 03-2847-2002 23.6.6.4."""
    element = _boundary_element(rules.core.hoop, rules.section.layout.concrete)
    b, amounts = thickness(element), rules.by_area(element.area)
    if rules.code is ACI:
        limits, hx = {"a third of the least side": b / 3}, min(350, 2 * b / 3)
    else:
        limits, hx = {"a quarter of the least side": b / 4}, 350
        amounts = {rule: amount for rule, amount in amounts.items() if "Ag" not in rule}
    yield from rules.amounts(amounts)
    yield rules.spacing(limits | rules.bar_limits(rules.bars), by_hx=True)
    yield from rules.held_bars(rules.core.gaps, hx=hx, unheld=1)
    yield from rules.tie_strength(amounts)


def _boundary_element(hoop: Hoop, concrete: shapely.Polygon) -> shapely.Geometry:
    """The hoop and its cover. A side that faces the web has none."""
    left, bottom, right, top = hoop.outside.bounds
    most = max(min(right - left, top - bottom), 100.0)  # any thicker, it is not cover

    def cover(corners: list[tuple[float, float]], outward: tuple[int, int]) -> float:
        rays = shapely.linestrings([[at, np.add(at, np.multiply(most, outward))] for at in corners])
        least = float(shapely.length(shapely.intersection(rays, concrete)).min())
        return least if least < 0.999 * most else 0.0

    around = shapely.box(
        left - cover([(left, bottom), (left, top)], (-1, 0)),
        bottom - cover([(left, bottom), (right, bottom)], (0, -1)),
        right + cover([(right, bottom), (right, top)], (1, 0)),
        top + cover([(left, top), (right, top)], (0, 1)),
    )
    return around.intersection(concrete)


def thickness(outline: shapely.Geometry) -> float:
    """The least side of a convex outline; of an L or an I, that of a strip with the same area and perimeter."""
    if outline.area > 0.99 * outline.convex_hull.area:
        box = shapely.get_coordinates(outline.minimum_rotated_rectangle)
        return float(np.hypot(*np.diff(box, axis=0).T).min())
    quarter = outline.length / 4
    return quarter - math.sqrt(max(quarter**2 - outline.area, 0))
