"""The curves of each kind of result."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from opsconf.codes.interaction import Interaction
from opsconf.materials.calibration import Calibration
from opsconf.materials.section_materials import SectionMaterials
from opsconf.members.pushover import Pushover
from opsconf.plots.style import BLUE, COLOURS, GREY, INK, ORANGE, RED, finish, from_origin, mark
from opsconf.sections.axial import AxialResponse, material_response
from opsconf.sections.compare import Comparison
from opsconf.sections.moment_curvature import MomentCurvature
from opsconf.units import Display


def _laws_and_materials(ax: Axes, title: str, concretes: Mapping[str, Calibration], show: Display) -> None:
    for colour, (part, fitted) in zip(COLOURS * 2, concretes.items(), strict=False):
        curve = fitted.curve
        strain = np.append(curve.strains(), [1.001 * curve.ecu] * curve.spalls)
        turn = int(np.argmax(strain >= min((curve.ecc + curve.ecu) / 2, 0.75 * curve.ecu)))
        back = np.linspace(strain[turn], 0, 80)
        cycled = np.concatenate([strain[:turn], back, back[::-1], strain[turn:]])
        stress = material_response({part: fitted}, cycled)[part]
        ax.plot(
            strain,
            show.value(curve.stress(strain), "stress"),
            color=colour,
            linewidth=4,
            alpha=0.3,
            label=f"{part}: {curve.law}",
        )
        label = f"{fitted.material} in OpenSees, within {fitted.max_error:.1%}"
        ax.plot(cycled, show.value(stress, "stress"), color=colour, linewidth=1, label=label)
    finish(ax, title, "strain (compression)", show.label("stress", "stress"))
    from_origin(ax)


def draw_materials(ax: Axes, materials: SectionMaterials, show: Display) -> None:
    _laws_and_materials(
        ax, f"{materials.section.name}: law and material, with one unloading", materials.concretes, show
    )


def draw_calibration(ax: Axes, fitted: Calibration, show: Display) -> None:
    _laws_and_materials(ax, "Law and material, with one unloading", {"concrete": fitted}, show)


def draw_moment_curvature(ax: Axes, result: MomentCurvature, show: Display) -> None:
    def xy(curvature: object, moment: object) -> tuple[float, float]:
        return show.value(np.asarray(curvature), "curvature"), show.value(np.asarray(moment), "moment")

    monotonic = bool((np.diff(result.curvature) > 0).all())
    ax.plot(*xy(result.curvature, result.moment), linewidth=1.6 if monotonic else 0.9)
    if monotonic and (corner := result.idealised_yield):
        path = [
            (0, 0),
            (corner.curvature, corner.moment),
            (result.ultimate.curvature, result.ultimate.moment),
        ]
        ax.plot(*xy(*zip(*path, strict=True)), "--", color=GREY, linewidth=1, label="bilinear")
    mark(ax, {p.cause: xy(p.curvature, p.moment) for p in (*result.limit_states.values(), result.ultimate)})
    title = f"{result.materials.section.name} under {show.text(result.axial, 'force')}"
    finish(ax, title, show.label("curvature", "curvature"), show.label("moment", "moment"), "lower right")
    from_origin(ax)


def draw_pushover(ax: Axes, result: Pushover, show: Display) -> None:
    member, displacement = result.member, show.value(result.displacement, "length")
    is_beam, width = member.type == "beam", 1.6 if (np.diff(result.displacement) > 0).all() else 0.9
    if member.axial and member.p_delta:
        force = (1 + is_beam) * 1e3 * result.base_moment / member.span_to_zero_moment
        ax.plot(
            displacement,
            show.value(force, "force"),
            "--",
            color=GREY,
            linewidth=0.7,
            label="without the loss to P-delta",
        )
    ax.plot(displacement, show.value(result.shear, "force"), linewidth=width)
    points = (*result.limit_states.values(), result.ultimate)
    mark(ax, {p.cause: (show.value(p.displacement, "length"), show.value(p.shear, "force")) for p in points})
    x, y = ("midspan deflection", "total load") if is_beam else ("displacement", "shear")
    finish(ax, f"{member.section.name}: {member.type}", show.label(x, "length"), show.label(y, "force"))
    from_origin(ax)


def draw_axial(ax: Axes, result: AxialResponse, show: Display) -> None:
    ax.plot(result.strain, show.value(result.load, "force"), color=INK, label="total")
    for part, load in result.load_by_part.items():
        ax.plot(result.strain, show.value(load, "force"), linewidth=1, label=part)
    mark(ax, {name: (strain, show.value(load, "force")) for name, (strain, load) in result.peaks.items()})
    finish(
        ax,
        f"{result.materials.section.name}: concentric load",
        "strain (compression)",
        show.label("load", "force"),
    )
    from_origin(ax)


def draw_interaction(ax: Axes, result: Interaction, show: Display) -> None:
    for diagram, label, colour, line in (
        (result.confined, f"confined, {result.limit_state} point", BLUE, "-"),
        (result.nominal, "ACI nominal", ORANGE, "-"),
        (result.design, "ACI with φ", ORANGE, ":"),
    ):
        ax.plot(
            show.value(diagram.moment, "moment"),
            show.value(diagram.axial, "force"),
            line,
            color=colour,
            label=label,
        )
    turn = np.radians(result.angle)
    in_plane = [
        r
        for r in result.ratios
        if abs(r.my * np.cos(turn) - r.mx * np.sin(turn)) <= 0.01 * np.hypot(r.mx, r.my)
    ]
    if in_plane:
        moment, axial = np.array([(r.mx * np.cos(turn) + r.my * np.sin(turn), r.axial) for r in in_plane]).T
        ax.plot(show.value(moment, "moment"), show.value(axial, "force"), "x", color=RED, label="loads")
    title = f"{result.name}: interaction at {result.angle:g}°"
    finish(ax, title, show.label("moment", "moment"), show.label("axial load", "force"))


def draw_contour(ax: Axes, result: Interaction, show: Display) -> None:
    for colour, (kind, loop) in zip((BLUE, ORANGE), result.contours.items(), strict=True):
        ax.plot(show.value(loop.my, "moment"), show.value(loop.mx, "moment"), color=colour, label=kind)
    for ratio in (ratio for ratio in result.ratios if ratio.axial == result.contour_axial):
        ax.plot(show.value(ratio.my, "moment"), show.value(ratio.mx, "moment"), "x", color=RED)
    ax.set_aspect("equal", "datalim")
    title = f"Under {show.text(result.contour_axial, 'force')}"
    finish(ax, title, show.label("My", "moment"), show.label("Mx", "moment"), "center")


def _law_line(index: int, result: MomentCurvature) -> dict[str, Any]:
    curve = result.materials.core.curve
    return {
        "color": COLOURS[index % len(COLOURS)],
        "linestyle": ("-", "--", ":")[index // len(COLOURS) % 3],
        "linewidth": 2.2 if index == 0 else 1.2,
        "label": curve.law + " (outside its range)" * curve.outside_range,
    }


def draw_compared_laws(ax: Axes, comparison: Comparison, show: Display) -> None:
    for index, result in enumerate(comparison.results.values()):
        curve = result.materials.core.curve
        ax.plot(
            curve.strains(), show.value(curve.stress(curve.strains()), "stress"), **_law_line(index, result)
        )
    title = f"{comparison.own.materials.section.name}: the core, to each ultimate strain"
    finish(
        ax,
        title,
        "strain (compression)",
        show.label("stress", "stress"),
        "lower right" * (len(ax.figure.axes) == 1),
    )
    from_origin(ax)


def draw_compared_moments(ax: Axes, comparison: Comparison, show: Display) -> None:
    for index, result in enumerate(comparison.results.values()):
        curvature, moment = show.value(result.curvature, "curvature"), show.value(result.moment, "moment")
        ax.plot(curvature, moment, marker="o", markevery=[-1], markersize=4, **_law_line(index, result))
    title = f"Under {show.text(comparison.own.axial, 'force')}"
    finish(ax, title, show.label("curvature", "curvature"), show.label("moment", "moment"), "lower right")
    from_origin(ax)
