"""The geometry that follows from the drawing, as a table."""

from collections.abc import Sequence

from opsconf.detailing.confinement import Confinement
from opsconf.detailing.layout import Layout
from opsconf.display.blocks import Block
from opsconf.units import Display


def geometry_block(layout: Layout, confinements: Sequence[Confinement], show: Display) -> Block:
    rows = [
        ("concrete area", show.text(layout.concrete.area, "area")),
        ("bars", f"{len(layout.bars)}, {layout.steel_area / layout.concrete.area:.2%} of it"),
    ]
    if layout.tube:
        rows.append(("tube area", show.text(layout.tube.area, "area")))
    for core in confinements:
        size = [core.width] if core.circular else [core.width, core.depth]
        title = "core" if len(confinements) == 1 else f"core ({core.hoop.label})"
        rows += [
            (f"{title}, to the ties' centreline", " × ".join(show.text(side, "length") for side in size)),
            ("area of a leg", show.text(core.ties.leg_area, "area")),
            ("ρs = ρy + ρz", f"{core.rho_s:.5f} = {core.rho_y:.5f} + {core.rho_z:.5f}"),
            ("ρcc, bars in the core", f"{core.rho_cc:.4f}"),
            ("held bars", str(len(core.held))),
        ]
        if core.gaps:
            rows.append(("Σw², of the clear gaps", show.text(sum(gap.clear**2 for gap in core.gaps), "area")))
    return Block("Geometry", rows)
