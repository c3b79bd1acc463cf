"""Tables of what goes into an analysis: the drawing, the defaults taken, the laws and the materials."""

from collections.abc import Iterator
from typing import Any

from opsconf.detailing.model import Model
from opsconf.detailing.quantities import kind_of
from opsconf.detailing.section import Section
from opsconf.laws.law import SOURCES, Law
from opsconf.materials.calibration import Calibration
from opsconf.materials.section_materials import SectionMaterials
from opsconf.summaries.blocks import Block
from opsconf.units import Display


def law_block(law: Law) -> Block:
    facts = {
        "source": law.source,
        "suits": ", ".join(SOURCES[source] for source in law.suits)
        if law.confined
        else "unconfined concrete",
        "tested (MPa, mm)": ", ".join(
            f"{name} {low:g} to {high:g}" for name, (low, high) in law.tested.items()
        ),
        "unconfirmed": law.unconfirmed,
        "ours": law.ours,
        "also reads": ", ".join(law.options),
    }
    return Block(law.name, [fact for fact in facts.items() if fact[1]])


def settings_block(title: str, model: Model, show: Display, skip: tuple[str, ...] = ()) -> Block:
    """One row for each table of a file: the values given, and the defaults that stand in for the rest."""

    def shown(owner: Model, name: str, value: Any) -> str:
        if isinstance(value, float):
            return show.text(value, kind_of(type(owner), name))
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


def geometry_block(section: Section, show: Display) -> Block:
    layout, core = section.layout, section.confinement
    rows = [
        ("concrete area", show.text(layout.concrete.area, "area")),
        ("bars", f"{len(layout.bars)}, {layout.steel_area / layout.concrete.area:.2%} of it"),
    ]
    if core:
        size = [core.width] if core.circular else [core.width, core.depth]
        rows += [
            ("core, to the ties' centreline", " × ".join(show.text(side, "length") for side in size)),
            ("area of a leg", show.text(core.ties.leg_area, "area")),
            ("ρs = ρy + ρz", f"{core.rho_s:.5f} = {core.rho_y:.5f} + {core.rho_z:.5f}"),
            ("ρcc, bars in the core", f"{core.rho_cc:.4f}"),
            ("held bars", str(len(core.held))),
        ]
        if core.gaps:
            rows.append(("Σw², of the clear gaps", show.text(sum(gap.clear**2 for gap in core.gaps), "area")))
    return Block("Geometry", rows)


def working_block(part: str, fitted: Calibration, show: Display) -> Block:
    curve = fitted.curve
    rows = [
        (s, value if isinstance(value, str) else show.text(value, kind)) for s, value, kind in curve.working
    ]
    rows += [("Ec", show.text(curve.Ec, "stress")), ("fcc", show.text(curve.fcc, "stress"))]
    rows += [("εcc", show.text(curve.ecc)), ("εcu", f"{show.text(curve.ecu)} ({curve.ecu_rule})")]
    rows.append(("tension", show.text(curve.ft, "stress") if curve.ft else "none"))
    return Block(f"{part.capitalize()}: {curve.law} ({curve.reason})", rows)


def fit_block(concretes: dict[str, Calibration], show: Display) -> Block:
    rows = [
        (
            *(
                part,
                c.curve.law,
                show.number(c.curve.fcc, "stress"),
                show.number(c.curve.ecc),
                show.number(c.curve.ecu),
            ),
            *(c.material, f"{c.max_error:.2%}", f"{c.stiffness_error:+z.1%}", f"{c.energy_error:+z.1%}"),
        )
        for part, c in concretes.items()
    ]
    header = (
        "",
        "law",
        show.label("peak", "stress"),
        "at strain",
        "ultimate",
        "material",
        "error",
        "stiffness",
        "energy",
    )
    return Block("Concrete, and the error of its OpenSees material", rows, header)


def steel_block(materials: SectionMaterials, show: Display) -> Block:
    rows = [
        (
            *(part, s.curve.law, show.number(s.curve.fy, "stress"), show.number(s.curve.fu, "stress")),
            show.number(s.curve.esh if s.curve.law in ("parabolic", "park-paulay") else None),
            *(show.number(s.curve.esu), s.material, f"{s.max_error:.2%}"),
        )
        for part, s in materials.steels.items()
    ]
    header = (
        "",
        "law",
        show.label("fy", "stress"),
        show.label("fu", "stress"),
        "εsh",
        "εsu",
        "material",
        "error",
    )
    return Block("Steel", rows, header)
