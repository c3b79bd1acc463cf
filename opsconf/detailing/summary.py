"""The geometry that follows from the drawing, as a table."""

from collections.abc import Sequence

from opsconf.detailing.confinement import Confinement
from opsconf.detailing.layout import Layout
from opsconf.display.blocks import Block
from opsconf.units import Display


def geometry_blocks(layout: Layout, confinements: Sequence[Confinement], show: Display) -> list[Block]:
    """Several cores have a table each, which those that are alike share."""
    rows = [
        ("concrete area", show.text(layout.concrete.area, "area")),
        ("bars", f"{len(layout.bars)}, {layout.steel_area / layout.concrete.area:.2%} of it"),
    ]
    if layout.tube:
        rows.append(("tube area", show.text(layout.tube.area, "area")))
    if len(confinements) == 1:
        return [Block("Geometry", [*rows, *_core_rows(confinements[0], show)])]
    alike: dict[tuple[tuple[str, str], ...], list[str]] = {}
    for core in confinements:
        alike.setdefault(_core_rows(core, show), []).append(core.hoop.label)
    cores = (Block(f"Core ({'; '.join(labels)})", own) for own, labels in alike.items())
    return [Block("Geometry", rows), *cores]


def _core_rows(core: Confinement, show: Display) -> tuple[tuple[str, str], ...]:
    size = [core.width] if core.circular else [core.width, core.depth]
    rows = (
        ("core, to the ties' centreline", " × ".join(show.text(side, "length") for side in size)),
        ("area of a leg", show.text(core.ties.leg_area, "area")),
        ("ρs = ρy + ρz", f"{core.rho_s:.5f} = {core.rho_y:.5f} + {core.rho_z:.5f}"),
        ("ρcc, bars in the core", f"{core.rho_cc:.4f}"),
        ("held bars", str(len(core.held))),
    )
    gaps = ("Σw², of the clear gaps", show.text(sum(gap.clear**2 for gap in core.gaps), "area"))
    return (*rows, gaps) if core.gaps else rows
