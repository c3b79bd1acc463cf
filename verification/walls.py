"""Pushes each wall of a table like ACI Subcommittee 445B's: python -m verification.walls TABLE [--json]

The table is the work of that subcommittee, of Puranam, Sim, Song and Wang, and of the experimenters whom it
names. It gives no hoop size, leg count or confined length, so one rule supplies them: see `_end_hoops`.
"""

import math
from itertools import groupby
from typing import Any, NamedTuple

import opsconf
from verification.pushed_tables import Pushed, Row, Specimen, main

SLENDER = 1.5  # shear span over length
USUAL_COVER, USUAL_SPACING = 12.7, 6.0  # mm, and bar diameters; where the table has none
EFFECTIVENESS = 0.6


class Layer(NamedTuple):
    y: float
    area: float
    grade: tuple[float, float | None]  # fy and fu
    thickness: float  # of the wall there

    @property
    def diameter(self) -> float:
        """Of each of its two bars."""
        return math.sqrt(2 * self.area / math.pi)


def is_described(row: Row) -> bool:
    """Whether the table gives enough to build it."""
    known = row.text("bar_depths_mm") and row("bar_fy_MPa") and row("shear_span_mm")
    return bool(known) and row.text("shape") in ("rectangle", "I")


def is_slender(row: Row) -> bool:
    return is_described(row) and row("shear_span_mm") >= SLENDER * row("length_mm")


def _layers(row: Row) -> list[Layer]:
    depths, areas, length = row.numbers("bar_depths_mm"), row.numbers("bar_areas_mm2"), row("length_mm")
    fy, fu = (_for_each(row.numbers(heading), len(depths)) for heading in ("bar_fy_MPa", "bar_fu_MPa"))
    layers: dict[float, Layer] = {}
    for depth, area, yields, breaks in zip(depths, areas, fy, fu, strict=False):
        at_end = min(depth, length - depth) < row("end_length_mm")
        grade = yields or fy[0], breaks if breaks > (yields or fy[0]) else None
        level = next(
            (other for other in layers if abs(other - depth) < 3), depth
        )  # a level may be listed twice
        area += layers[level].area if level in layers else 0
        layers[level] = Layer(length / 2 - level, area, grade, row("end_width_mm" if at_end else "web_mm"))
    return sorted(layer for layer in layers.values() if layer.area > 0)


def _for_each(values: list[float], count: int) -> list[float]:
    return values if len(values) == count else [values[0]] * count


def _bars(row: Row, layers: list[Layer], end: float) -> list[dict[str, Any]]:
    """Two points for each layer. They are drawn thin enough to fit, and keep the layer's true area."""
    half, cover = row("length_mm") / 2, row("cover_mm") or USUAL_COVER
    groups: dict[tuple[Any, ...], list[tuple[float, float]]] = {}
    for layer in layers:
        others = [abs(layer.y - other.y) for other in layers if other is not layer]
        room = min(layer.thickness / 5, half - abs(layer.y), *others)
        size = max(min(layer.diameter, 0.95 * room, 32), 2)
        z = max(layer.thickness / 2 - min(cover, layer.thickness / 8) - size, size / 2)
        name = "web" if abs(layer.y) < half - end else "top" if layer.y > 0 else "bottom"
        groups.setdefault((name, round(size, 1), layer.area / 2, layer.grade), []).extend(
            [(layer.y, z), (layer.y, -z)]
        )
    return [
        {
            "type": "points",
            "name": f"{name} {number}",
            "points": points,
            "diameter": size,
            "area": f"{area} mm2",
        }
        | {"fy": f"{fy} MPa", "fu": fu and f"{fu} MPa"}
        for number, ((name, size, area, (fy, fu)), points) in enumerate(groups.items())
    ]


def _end_length(row: Row, layers: list[Layer]) -> float:
    """The flange, else EN 1998-1's least boundary element; and always two layers of bars."""
    length = row("length_mm")
    drawn = row("end_length_mm") or max(0.15 * length, 1.5 * row("web_mm"))
    two_layers = length / 2 - min(-layers[1].y, layers[-2].y)
    return min(max(drawn, two_layers + 1), 0.45 * length)


def _end_hoops(row: Row, bars: list[dict[str, Any]], db: float) -> list[dict[str, Any]]:
    """One hoop round the bars of each end, with the table's ρs and spacing, and a Ke of 0.6."""
    if not row("rho_s_boundary"):
        return []
    hoop = {
        "type": "hoops",
        "diameter": 2,
        "spacing": max((row("s_over_db") or USUAL_SPACING) * db, 10),
        "fy": f"{row('fy_ties_MPa') or row('fy_horizontal_MPa') or row('bar_fy_MPa')} MPa",
        "rho_s": row("rho_s_boundary"),
        "effectiveness": EFFECTIVENESS,
    }
    ends = groupby(sorted(group["name"] for group in bars), key=lambda name: name.split()[0])
    return [hoop | {"around": list(names)} for end, names in ends if end != "web"]


def _horizontal_bars(row: Row) -> list[dict[str, Any]]:
    """The table's ratio, as two legs at a spacing of the web's thickness."""
    web, ratio = row("web_mm"), row("rho_web_horizontal")
    if not ratio:
        return []
    fy = f"{row('fy_horizontal_MPa') or row('bar_fy_MPa')} MPa"
    return [
        {
            "type": "hoops",
            "diameter": 2,
            "area": f"{ratio * web**2 / 2} mm2",
            "spacing": web,
            "fy": fy,
            "effectiveness": 0,
        }
    ]


def wall(row: Row) -> opsconf.Member:
    if not is_described(row):
        raise opsconf.OpsconfError("the table lacks its bars or its shear span, or it has only one flange")
    layers, length, web = _layers(row), row("length_mm"), row("web_mm")
    bars = _bars(row, layers, _end_length(row, layers))
    shape: dict[str, Any] = {"type": "rectangle", "width": f"{web} mm", "depth": length, "cover": 4}
    if row("end_width_mm") > web:
        flange = {
            "width": row("end_width_mm"),
            "flange_depth": row("end_length_mm"),
            "web_width": f"{web} mm",
        }
        shape |= {"type": "flanged", **flange}
    section = opsconf.Section(
        name=row.text("id"),
        shape=shape,
        concrete=opsconf.Concrete(fc=row.quantity("fc_MPa", "MPa")),
        bars=bars,
        ties=[*_end_hoops(row, bars, bars[0]["diameter"]), *_horizontal_bars(row)] or None,
    )
    return opsconf.Member(section=section, length=row("shear_span_mm"), axial=row("axial_kN"))


def specimen(row: Row) -> Specimen:
    """The displacement was measured at the wall's height, which is taken to have the drift of its shear span."""
    member = wall(row)
    drift = row("displacement_capacity_mm") / (row("height_mm") or member.length)
    return Specimen(member, row("Vmax_kN"), drift * member.length)


def _squat(pushed: Pushed) -> bool:
    return is_described(pushed.row) and not is_slender(pushed.row)


GROUPS = {
    "slender": lambda pushed: is_slender(pushed.row),
    "slender, with boundary ties": lambda pushed: is_slender(pushed.row) and pushed.row("rho_s_boundary") > 0,
    "squat": _squat,
}

if __name__ == "__main__":
    main(__doc__, specimen, GROUPS)
