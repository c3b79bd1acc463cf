"""The drift at which each mechanism would end a member."""

import math

import numpy as np

from opsconf.detailing.member import Member
from opsconf.fibers.strips import Outline
from opsconf.members import buckling, shear_drift, splice, walls
from opsconf.members.failure import Failure
from opsconf.members.hinge import main_bar
from opsconf.report.working.member import member_sheet
from opsconf.report.working.sheet import Sheet


def drift_sheet(member: Member, failure: Failure) -> Sheet:
    sheet = member_sheet("Drift limits", member, failure.angle)
    sheet.given("P", member.axial, "axial load", "kN")
    _bar_buckling(sheet, member, failure.angle)
    _boundary(sheet, member, failure)
    _shear(sheet, member, failure)
    if lap := splice.weak_lap(member):
        _lap(sheet, member, lap)
    sheet.notes.append(
        f"The hinge begins to lose its strength at a drift of {failure.drift:.2%}, by {failure.cause}: its mode "
        f"is {failure.mode}. A pushover that ends sooner has met another limit, such as P-delta."
    )
    return sheet


def _bar_buckling(sheet: Sheet, member: Member, angle: float) -> None:
    section, core, drift = member.section, member.section.confinement, buckling.buckling_drift(member, angle)
    if drift is None or core is None:
        sheet.notes.append("No drift is set for bar buckling, which is for tied columns with no jacket.")
        return
    layout, db = section.layout, main_bar(member)[0]
    restraint = buckling.SPIRAL_RESTRAINT if core.circular else 40
    around = layout.size_around(core.hoop, 0) * layout.size_around(core.hoop, 90)
    sheet.given("A_g", layout.concrete.area, "area of the concrete", "mm²")
    sheet.given("d_b", db, "diameter of the bars", "mm")
    sheet.given("rho_s", core.rho_s, "volume of ties over volume of core")
    sheet.given("f_yh", core.ties.fy, "yield strength of the ties", "MPa")
    sheet.given(
        "k_e", 0 if core.ties.spacing > 6 * db else restraint, "restraint by the ties: 0 if over 6 db apart"
    )
    sheet.given("k_core", core.width * core.depth / around, "the core's width × depth, over the section's")
    sheet.source = "Berry and Eberhard (2005)"
    sheet.step("nu = max(1000 * P / (A_g * f_c), 0)", "axial load ratio")
    sheet.step("rho_eff = rho_s * f_yh / f_c", "effective confinement ratio")
    paper = "0.0325 * (1 + k_e * rho_eff * d_b / h) * (1 - nu) * (1 + L / (10 * h))"
    sheet.step(f"delta_0 = {paper}", "their drift at bar buckling")
    sheet.source = "ours, fitted to tests"
    ours = f"max(delta_0 * sqrt(k_core / {buckling.USUAL_CORE_SHARE}), {shear_drift.LEAST_DRIFT})"
    sheet.step(f"delta_bb = {ours}", "drift at bar buckling, allowing for the cover", equals=drift)


def _boundary(sheet: Sheet, member: Member, failure: Failure) -> None:
    c = failure.intact.neutral_axis()
    if drift := walls.boundary_drift(member, failure.angle, c):
        sheet.given("c", min(c, sheet["h"]), "neutral axis at twice the yield drift, from the analysis", "mm")
        sheet.given(
            "b", _compressed_width(member, failure.angle, sheet["c"]), "mean width of that zone", "mm"
        )
        sheet.source = "Abdullah and Wallace (2019)"
        sheet.step("lam = c * h / b**2", "slenderness of the compressed end")
        sheet.source = "ours, fitted to tests"
        fit = f"{walls.WALL_DRIFT} * max(lam, 1)**-{walls.WALL_POWER}"
        sheet.step(f"delta_w = {fit}", "drift at which the wall's end fails", equals=drift)


def _compressed_width(member: Member, angle: float, c: float) -> float:
    outline = Outline(member.section.layout.concrete, angle)
    points = outline.gauss_points(np.array([outline.bottom, outline.top - c, outline.top]))
    return float(points[points[:, 0] > outline.top - c, 2].sum()) / c


def _shear(sheet: Sheet, member: Member, failure: Failure) -> None:
    angle, steel = failure.angle, failure.strength.steel
    sheet.given("V_s", steel, "shear carried by the ties and any jacket", "kN")
    sheet.given("V_p", failure.demand, "shear with every hinge at its flexural strength", "kN")
    sheet.source = "ours, fitted to tests"
    fit = f"{shear_drift.SHEAR_DRIFT} * (1 + L / (10 * h)) * sqrt(min(V_s / V_p, 1))"
    sheet.step(
        f"delta_s = max({fit}, {shear_drift.LEAST_DRIFT})",
        "least drift at shear failure; it applies only once the demand has passed the strength",
        equals=shear_drift.shear_failure_drift(member, angle, min(steel / failure.demand, 1)),
    )
    drift = shear_drift.axial_failure_drift(member, angle, member.axial)
    if not (failure.axial_drift and drift):
        return
    clamping = []
    for tag, crossing in enumerate(member.section.shear_reinforcement(angle), 1):
        sheet.given(f"F_{tag}", crossing.force, f"force of the {crossing.kind}: Av·fy/s, or 2·t·f", "N/mm")
        sheet.given(f"d_{tag}", crossing.depth, "the depth that it spans", "mm")
        clamping.append(f"F_{tag} * d_{tag}")
    sheet.source = "Elwood and Moehle (2005)"
    sheet.given("T", math.tan(math.radians(65)), "tan θ, for a crack at 65°")
    sheet.step(f"q = 1000 * P / ({' + '.join(clamping)})", "axial load over the clamping force")
    sheet.step(
        "delta_a = 0.04 * (1 + T**2) / (T + q / T)",
        "drift at axial failure, if past the ultimate point",
        "",
        drift,
    )


def _lap(sheet: Sheet, member: Member, lap: splice.Lap) -> None:
    section, length = member.section, member.splice_length or 0.0
    sheet.given("l_b", length, "length of the lap", "mm")
    sheet.given(
        "l_d", splice.development_length(member), "development length, by ACI 318-19 eq. 25.4.2.4a", "mm"
    )
    sheet.given("f_y", main_bar(member)[1], "yield strength of the bars", "MPa")
    sheet.given(
        "f_fr", splice.clamped_stress(member, length), "bar stress that friction holds in the lap", "MPa"
    )
    sheet.given("A_s", section.layout.steel_area, "area of the bars", "mm²")
    sheet.given(
        "F_t", sum(each.force for each in section.shear_reinforcement()), "Av·fy/s of all the ties", "N/mm"
    )
    sheet.given("h_0", section.layout.depth, "depth of the section", "mm")
    sheet.source = "ASCE 41-17 eq. 10-1a"
    sheet.step(
        "f_s = max(min(1.25 * (l_b / l_d)**(2/3) * f_y, f_y), f_fr)",
        "stress that the lap develops",
        "MPa",
        lap.peak,
    )
    sheet.source = "ASCE 41-17 Table 10-8"
    rotation = "min(F_t * h_0 / (8 * A_s * f_y), 0.025)"
    sheet.step(
        f"theta_lap = {rotation}", "plastic rotation at which the lap gives way", equals=lap.plastic_rotation
    )
