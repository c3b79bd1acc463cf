"""Tables of the laws and of the materials fitted to them."""

from opsconf.display.blocks import Block
from opsconf.materials.calibration import Calibration
from opsconf.materials.section_materials import SectionMaterials
from opsconf.units import Display


def law_row(materials: SectionMaterials) -> tuple[str, str]:
    core = materials.core
    return "law", f"{core.curve.law} ({core.curve.reason}), in {core.material} within {core.max_error:.1%}"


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
