"""Tables of what was drawn: the values given, the defaults taken, and the geometry."""

from collections.abc import Iterator, Sequence
from typing import Any

from opsconf.detailing.confinement import Confinement
from opsconf.detailing.layout import Layout
from opsconf.detailing.model import Model
from opsconf.detailing.quantities import kind_of
from opsconf.display.blocks import Block
from opsconf.units import Display


def settings_block(title: str, model: Model, show: Display, skip: tuple[str, ...] = ()) -> Block:
    """One row for each table of a file: the values given, and the defaults that stand in for the rest."""

    def shown(owner: Model, name: str, value: Any) -> str:
        if isinstance(value, float):
            return show.text(value, kind_of(type(owner), name))
        if isinstance(value, dict):
            return f"({', '.join(f'{key} {shown(owner, name, item)}' for key, item in value.items())})"
        if isinstance(value, tuple):
            return (
                f"({', '.join(shown(owner, name, item) for item in value[:24])}{', ...' * (len(value) > 24)})"
            )
        return (
            str(value).lower()
            if isinstance(value, bool)
            else str(value)
            if isinstance(value, str | int)
            else "your own"
        )

    def rows(owner: Model, path: str) -> Iterator[list[str]]:
        given, defaults, nested = list[str](), list[str](), list[list[str]]()
        for name, value in owner:
            if name in skip or value is None or value == ():
                continue
            if isinstance(value, Model) and not name.endswith("law"):
                nested += rows(value, name)
            elif isinstance(value, tuple) and isinstance(value[0], Model):
                nested += (row for i, item in enumerate(value, 1) for row in rows(item, f"{name}[{i}]"))
            else:
                (given if name in owner.model_fields_set or name == "type" else defaults).append(
                    f"{name} {shown(owner, name, value)}"
                )
        yield from [[path, ", ".join(given), ", ".join(defaults)]] * bool(given or defaults) + nested

    return Block(title, list(rows(model, title.lower())), ("", "given", "default"))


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
