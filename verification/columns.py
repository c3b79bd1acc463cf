"""Pushes each column of a table like ACI Committee 369's: python -m verification.columns TABLE [--json]

The table is the work of Ghannoum, Sivaramakrishnan, that committee and the experimenters whom it names.
"""

from typing import Any

import numpy as np

import opsconf
from verification.pushed_tables import Row, Specimen, main


def column(row: Row) -> opsconf.Member:
    """Double-ended tests are two cantilevers, back to back."""
    ties: dict[str, Any] = {"diameter": row("tie_mm"), "spacing": row("spacing_mm"), "fy": row("fyt_MPa")}
    if row.text("seismic_hoops") == "no":
        ties["hooks"] = "90"
    section = opsconf.Section(
        name=row.text("id"),
        concrete=opsconf.Concrete(fc=row.quantity("fc_MPa", "MPa")),
        **(_circle(row, ties) if row.text("shape") == "circle" else _rectangle(row, ties)),
    )
    fixed_ends = row.text("setup") == "double-curvature"
    return opsconf.Member(
        section=section,
        type="double-curvature" if fixed_ends else "cantilever",
        length=row("shear_span_mm") * (2 if fixed_ends else 1),
        axial=row("axial_kN"),
        splice_length=row("splice_mm"),
    )


def _circle(row: Row, ties: dict[str, Any]) -> dict[str, Any]:
    return {
        "shape": opsconf.Circle(diameter=row("depth_mm"), cover=row("cover_mm")),
        "bars": [opsconf.Ring(count=round(row("ring_bars")), diameter=row("bar_mm"), fy=row("fy_MPa"))],
        "ties": opsconf.Spiral(**ties),
    }


def _rectangle(row: Row, ties: dict[str, Any]) -> dict[str, Any]:
    """A row of bars at each extreme face, and pairs evenly spaced between them."""
    top = row("depth_mm") / 2 - row("cover_mm") - row("tie_mm") - row("bar_mm") / 2
    first, *middle, last = np.linspace(top, -top, 2 + round(row("middle_layers"))).tolist()
    layers = [(y, round(row("bars_per_face")), row("bar_mm")) for y in (first, last)]
    layers += [(y, 2, row("middle_bar_mm") or row("bar_mm")) for y in middle]
    side = row("width_mm") / 2 - row("cover_mm") - row("tie_mm")
    places: dict[float, list[tuple[float, float]]] = {}
    for y, count, size in layers:
        places.setdefault(size, []).extend(
            (y, z) for z in np.linspace(size / 2 - side, side - size / 2, count)
        )
    legs = {"legs_along_depth": row("legs_along_load"), "legs_along_width": row("legs_across")}
    return {
        "shape": opsconf.Rectangle(width=row("width_mm"), depth=row("depth_mm"), cover=row("cover_mm")),
        "bars": [opsconf.Points(points=at, diameter=size, fy=row("fy_MPa")) for size, at in places.items()],
        "ties": opsconf.Hoops(**ties, **{key: max(count, 2) for key, count in legs.items()}),
    }


def specimen(row: Row) -> Specimen:
    member = column(row)
    return Specimen(member, row("Vmax_kN"), row("drift_80_pct") / 100 * member.length)


GROUPS = {
    "all": lambda pushed: True,
    "new": lambda pushed: not pushed.row.text("peer_no"),
    "lapped": lambda pushed: pushed.row("splice_mm") > 0,
}

if __name__ == "__main__":
    main(__doc__, specimen, GROUPS)
