"""The tables of each kind of result."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from opsconf.summaries.blocks import Block
from opsconf.summaries.inputs import fit_block, geometry_block, settings_block, steel_block, working_block
from opsconf.units import Display, Kind

if TYPE_CHECKING:
    from opsconf.codes.checks import CodeCheck
    from opsconf.codes.interaction import Interaction
    from opsconf.codes.sizing import Sizing
    from opsconf.detailing.section import Section
    from opsconf.materials.calibration import Calibration
    from opsconf.materials.section_materials import SectionMaterials
    from opsconf.members.pushover import Pushover
    from opsconf.sections.axial import AxialResponse
    from opsconf.sections.compare import Comparison
    from opsconf.sections.moment_curvature import MomentCurvature


def summarise(result: Any, display: str = "SI", *, warnings: bool = True) -> list[Block]:
    notes = [Block("Warnings", [(note,) for note in result.warnings])] if warnings else []
    blocks = next(_BLOCKS[kind.__name__] for kind in type(result).__mro__ if kind.__name__ in _BLOCKS)
    return [*blocks(result, Display(display)), *notes]


def _law(materials: SectionMaterials) -> tuple[str, str]:
    core = materials.core
    return "law", f"{core.curve.law} ({core.curve.reason}), in {core.material} within {core.max_error:.1%}"


def _section(section: Section, show: Display) -> list[Block]:
    return [settings_block("Section", section, show), geometry_block(section, show)]


def _calibration(fitted: Calibration, show: Display) -> list[Block]:
    return [working_block("concrete", fitted, show), fit_block({"": fitted}, show)]


def _section_materials(materials: SectionMaterials, show: Display) -> list[Block]:
    core = working_block("core", materials.core, show)
    return [
        Block(f"{materials.section.name}. {core.title}", core.rows),
        fit_block(materials.concretes, show),
        steel_block(materials, show),
    ]


def _moment_curvature(result: MomentCurvature, show: Display) -> list[Block]:
    facts = [
        _law(result.materials),
        ("axial load", show.text(result.axial, "force")),
        *[("angle", show.text(result.angle, "angle"))] * bool(result.angle),
        ("peak moment", show.text(result.peak_moment, "moment")),
        ("effective stiffness", show.text(result.effective_stiffness, "rigidity")),
        ("curvature ductility", show.text(result.ductility)),
        ("ultimate point", result.ultimate.cause),
    ]
    points = {*result.limit_states.values(), result.ultimate, *filter(None, [result.idealised_yield])}
    rows = [
        (point.cause, show.number(point.curvature, "curvature"), show.number(point.moment, "moment"))
        for point in sorted(points, key=lambda point: (abs(point.curvature), point.cause))
    ]
    header = ("", show.label("curvature", "curvature"), show.label("moment", "moment"))
    return [
        Block(f"{result.materials.section.name}: moment-curvature", facts),
        Block("Limit states", rows, header),
    ]


def _pushover(result: Pushover, show: Display) -> list[Block]:
    member = result.member
    facts = [
        _law(result.materials),
        (
            "member",
            f"{member.type}, {show.text(member.length, 'length')}, under {show.text(member.axial, 'force')}",
        ),
        ("bar slip", "modelled" if member.slips else "none"),
        ("hinge length", show.text(result.hinge_length, "length")),
        ("peak load", show.text(result.peak_shear, "force")),
        (
            "shear capacity",
            show.text(result.shear_capacity, "force") + " in each shear span" * (member.type == "beam"),
        ),
        ("yield displacement", show.text(result.yield_displacement, "length")),
        ("displacement ductility", show.text(result.ductility)),
        ("dissipated energy", show.text(result.dissipated_energy, "moment")),
        ("ultimate point", result.ultimate.cause),
    ]
    rows = [
        (
            p.cause,
            show.number(p.displacement, "length"),
            show.number(p.shear, "force"),
            show.number(p.base_moment, "moment"),
        )
        for p in dict.fromkeys([*result.limit_states.values(), result.ultimate])
    ]
    header = (
        "",
        show.label("displacement", "length"),
        show.label("load", "force"),
        show.label("moment", "moment"),
    )
    return [Block(f"{member.section.name}: pushover", facts), Block("Limit states", rows, header)]


def _axial_response(result: AxialResponse, show: Display) -> list[Block]:
    points = {**result.peaks, "ultimate": (float(result.strain[-1]), float(result.load[-1]))}
    facts = [
        (name, f"{show.text(load, 'force')} at a strain of {strain:.4g}")
        for name, (strain, load) in points.items()
    ]
    facts.append(("cover spalls at", show.text(result.spalling_strain)))
    return [Block(f"{result.materials.section.name}: concentric load", [_law(result.materials), *facts])]


def _interaction(result: Interaction, show: Display) -> list[Block]:
    confined, block = result.confined, result.stress_block
    top = int(confined.moment.argmax())
    points = {f"ACI {name}": (point.axial, point.moment) for name, point in result.key_points.items()}
    for name, at in (("compression", confined.axial.argmax()), ("largest moment", top), ("tension", 0)):
        points[f"confined {name}"] = confined.axial[at], confined.moment[at]
    force, moment = show.label("P", "force"), show.label("M", "moment")
    rows = [
        (name, show.number(P, "force"), show.number(round(M, 6) + 0.0, "moment"))
        for name, (P, M) in points.items()
    ]
    ratios = [
        (
            *(show.number(r.axial, "force"), show.number(r.mx, "moment"), show.number(r.my, "moment")),
            *("outside" if ratio is None else f"{ratio:.3f}" for ratio in (r.confined, r.nominal)),
        )
        for r in result.ratios
    ]
    contours = [
        (kind, show.number(abs(loop.mx).max(), "moment"), show.number(abs(loop.my).max(), "moment"))
        for kind, loop in result.contours.items()
        if loop.mx.size
    ]
    moments = show.label("Mx", "moment"), show.label("My", "moment")
    return [
        Block(
            f"{result.name} at {result.angle:g}°: {result.law}, at the {result.limit_state} point",
            rows,
            ("", force, moment),
        ),
        Block(f"Largest moments at {show.text(result.contour_axial, 'force')}", contours, ("", *moments)),
        Block("Demand over capacity, with no φ", ratios, (force, *moments, "confined", "ACI nominal")),
        Block(
            f"Stress block of the core at a strain of {block['strain']:.4g}",
            [("α", f"{block['alpha']:.3f}"), ("γ", f"{block['gamma']:.3f}")],
        ),
    ]


def _comparison(result: Comparison, show: Display) -> list[Block]:
    rows = [
        (
            row["law"] + " *" * (not row["in_range"]),
            *(show.number(row["fcc_MPa"], "stress"), show.number(row["ecc"]), show.number(row["ecu"])),
            *(show.number(row["peak_moment_kNm"], "moment"), show.number(row["ductility"]), row["cause"]),
        )
        for row in result.rows()
    ]
    header = (
        "law",
        show.label("fcc", "stress"),
        "εcc",
        "εcu",
        show.label("M", "moment"),
        "ductility",
        "ends by",
    )
    name = result.own.materials.section.name
    title = f"{name} under {show.text(result.own.axial, 'force')} (* outside its tested range)"
    return [Block(title, rows, header), Block("No result", list(result.refused.items()))]


def _code_check(result: CodeCheck, show: Display) -> list[Block]:
    def rows(code: str) -> list[tuple[str, ...]]:
        return [
            (
                *(c.clause, c.item, f"{c.bound} {show.text(c.required, c.kind)}" if c.bound else ""),
                *(
                    show.text(c.provided, c.kind) if c.bound else "",
                    c.status.upper() if c.status == "fail" else c.status,
                    c.note,
                ),
            )
            for c in result.clauses
            if c.code == code
        ]

    header, load = ("clause", "", "required", "provided", "", ""), show.text(result.axial, "force")
    return [
        Block(
            f"{result.section.name}: {'meets' if passes else 'does not meet'} {code}, with Pu = {load}",
            rows(code),
            header,
        )
        for code, passes in result.passes.items()
    ]


def _sizing(result: Sizing, show: Display) -> list[Block]:
    kind: Kind = "ratio" if result.measure == "ductility" else "force"
    found = show.text(result.value, "length" if result.varied == "ties.spacing" else "ratio")
    facts = [
        (result.varied, found if result.reachable else "out of reach"),
        ("gives", show.text(result.achieved, kind)),
    ]
    return [
        Block(
            f"{result.section.name}: for {result.measure.replace('_', ' ')} of {show.text(result.target, kind)}",
            facts,
        )
    ]


# By name, so that showing one result does not import every analysis.
_BLOCKS: dict[str, Callable[[Any, Display], list[Block]]] = {
    "Section": _section,
    "Calibration": _calibration,
    "SectionMaterials": _section_materials,
    "MomentCurvature": _moment_curvature,
    "Pushover": _pushover,
    "AxialResponse": _axial_response,
    "Interaction": _interaction,
    "Comparison": _comparison,
    "CodeCheck": _code_check,
    "Sizing": _sizing,
}
