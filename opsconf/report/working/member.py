"""A member's hinge length and its shear strength."""

import math

from opsconf.detailing.member import Member
from opsconf.detailing.shear import ShearReinforcement
from opsconf.members import shear, shear_strength
from opsconf.members.failure import Failure
from opsconf.members.hinge import hinge_length, main_bar
from opsconf.members.walls import is_wall
from opsconf.report.working.sheet import Sheet


def member_sheet(title: str, member: Member, angle: float) -> Sheet:
    """Starts with what every calculation of a member reads."""
    sheet = Sheet(title, member.section)
    sheet.given("L", member.span_to_zero_moment, "shear span, from the hinge to zero moment", "mm")
    sheet.given("h", member.section.layout.depth_at(angle), "depth in the direction of bending", "mm")
    sheet.given("f_c", member.section.concrete.fc, "cylinder strength", "MPa")
    return sheet


def hinge_sheet(member: Member, angle: float, used: float) -> Sheet:
    """`used` is the length in the model, which a short span may cut."""
    sheet, casing, (db, fy) = (
        member_sheet("Hinge length", member, angle),
        member.section.casing,
        main_bar(member),
    )
    if db:
        sheet.given("d_b", db, "diameter of the bars, averaged by area", "mm")
        sheet.given("f_y", fy, "their yield strength, less any prestress", "MPa")
    if not isinstance(member.hinge_length, str):
        length, sheet.source = f"{member.hinge_length}", "as given"
    elif member.hinge_length == "half-depth" or (casing and casing.axial_steel):
        length, sheet.source = "h / 2", "half the depth"
    elif not db:
        length, sheet.source = f"{hinge_length(member, angle)}", "from the span alone, with no bars"
    elif member.hinge_length == "berry":
        length, sheet.source = "0.05 * L + 0.1 * d_b * f_y / sqrt(f_c)", "Berry, Lehman and Lowes (2008)"
    elif casing and casing.gap is not None:
        sheet.given("g", casing.gap, "gap between the jacket and the support", "mm")
        length, sheet.source = "g + 0.044 * d_b * f_y", "Priestley, Seible and Calvi (1996)"
    else:
        of_a_wall = ", h / 2" if is_wall(member, angle) else ""
        length = f"max(0.08 * L + 0.022 * d_b * f_y, 0.044 * d_b * f_y{of_a_wall})"
        sheet.source = "Paulay and Priestley (1992)"
    sheet.step(f"L_p = {length}", "length of the plastic hinge", "mm", equals=hinge_length(member, angle))
    if not math.isclose(used, sheet["L_p"]):
        sheet.given("L_p_used", used, "cut to the longest hinge that this shear span can hold", "mm")
    return sheet


def _shear_sheet(title: str, member: Member, angle: float) -> Sheet:
    sheet = member_sheet(title, member, angle)
    sheet.given("P", max(member.axial, 0), "axial compression", "kN")
    sheet.given("A_g", member.section.layout.concrete.area, "area of the concrete", "mm²")
    sheet.given("A_w", member.section.web_area(angle), "area of the web", "mm²")
    return sheet


def _crossing(sheet: Sheet, crossing: ShearReinforcement, tag: str) -> tuple[str, str]:
    """Expressions for its force on each mm of length, and for the depth that it serves."""
    depth = "h"
    if not math.isclose(crossing.overall, sheet["h"]):
        sheet.given(depth := f"h_{tag}", crossing.overall, "depth of concrete that these ties serve", "mm")
    if not crossing.confinement:
        sheet.given(f"F_{tag}", crossing.force, f"force of the {crossing.kind}'s two sides, 2·t·f", "N/mm")
        return f"F_{tag}", depth
    fy = crossing.confinement.ties.fy
    sheet.given(
        f"A_v{tag}", crossing.force * crossing.spacing / fy, "area of the legs that a crack crosses", "mm²"
    )
    sheet.given(f"f_y{tag}", fy, "their yield strength", "MPa")
    sheet.given(f"s_{tag}", crossing.spacing, "their spacing", "mm")
    force = f"A_v{tag} * f_y{tag} / s_{tag}"
    if shear.spacing_factor(crossing) < 1:
        sheet.step(
            f"k_s{tag} = max(4 - 4 * s_{tag} / (0.8 * {depth}), 0)", "a crack can pass between wide ties"
        )
        force = f"k_s{tag} * {force}"
    return force, depth


def strength_sheet(failure: Failure) -> Sheet:
    member, angle, model = failure.intact.member, failure.angle, shear_strength
    sheet = _shear_sheet("Shear strength: our best estimate, which the model follows", member, angle)
    sheet.given("A_s", member.section.layout.steel_area, "area of the bars", "mm²")
    sheet.given(
        "c_0", failure.intact.neutral_axis(), "neutral axis at twice the yield drift, from the analysis", "mm"
    )
    sheet.source = "ours"
    sheet.step(
        f"c = min(max(c_0, 0), {model.DEEPEST_COMPRESSION} * h)", "depth of the compression zone", "mm"
    )
    sheet.source = "Kowalsky and Priestley (2000)"
    sheet.step("alpha = min(max(3 - L / h, 1), 1.5)", "factor for a short span")
    sheet.step("beta = min(0.5 + 20 * A_s / A_g, 1)", "factor for the bars")
    concrete = f"{model.CONCRETE_FACTOR} * alpha * beta * sqrt(f_c) * 0.8 * A_w / 1000"
    sheet.step(f"V_c = {concrete}", "the concrete's share, before the factor γ", "kN")
    sheet.step(f"V_n = {model.STRUT_FACTOR} * P * (h - c) / (2 * L)", "the axial load's share", "kN")
    sheet.given(
        "k_cot", model.COT_THETA, f"cot θ, for a crack at {math.degrees(math.atan(1 / model.COT_THETA)):.0f}°"
    )
    shares, of_tube = [], ""
    for tag, crossing in enumerate(member.section.shear_reinforcement(angle), 1):
        force, h = _crossing(sheet, crossing, str(tag))
        sheet.given(f"e_{tag}", (crossing.overall - crossing.depth) / 2, "cover to its centreline", "mm")
        inside = f"{h} - c" if h == "h" else f"{h} * (1 - c / h)"
        sheet.step(
            f"l_{tag} = max({inside} - e_{tag}, 0) * k_cot", "length of member that the crack crosses", "mm"
        )
        shape = "pi / 4 * " if crossing.round else ""
        sheet.step(f"V_s{tag} = {shape}{force} * (l_{tag} / 1000)", f"the share of the {crossing.kind}", "kN")
        shares.append(f"V_s{tag}")
        if crossing.kind == "tube":
            of_tube = f" + V_s{tag}"
    sheet.step(f"V_s = {' + '.join(shares) or 0}", "all that crosses the crack", "kN", failure.strength.steel)
    sheet.source, web = "Paulay and Priestley (1992)", "A_w" if is_wall(member, angle) else "0.8 * A_w"
    sheet.step(f"V_max = {model.WEB_CRUSHING} * f_c * {web} / 1000{of_tube}", "crushing of the web", "kN")
    sheet.source = "Kowalsky and Priestley (2000)"
    sheet.given("gamma_0", float(model.gamma(0)), "γ before yielding")
    sheet.step(
        "V_i = min(gamma_0 * V_c + V_s + V_n, V_max)",
        "strength before yielding",
        "kN",
        failure.strength.initial,
    )
    sheet.given(
        "mu",
        failure.drift / failure.intact.yield_drift,
        "ductility at which the hinge fails, from the analysis",
    )
    sheet.step("gamma = min(max(0.37 - 0.04 * mu, 0.05), 0.29)", "γ at that ductility")
    left = float(failure.strength.at(sheet["mu"]))
    sheet.step("V_u = min(gamma * V_c + V_s + V_n, V_max)", "strength at that ductility", "kN", left)
    sheet.given("V_p", failure.demand, "the demand: shear with every hinge at its flexural strength", "kN")
    return sheet


def code_sheet(member: Member, angle: float, capacity: float) -> Sheet:
    sheet = _shear_sheet("Shear capacity after ASCE 41-17, for comparison", member, angle)
    sheet.source = "ASCE 41-17 eq. 10-3, with d = 0.8h"
    sheet.step("a = min(max(L / (0.8 * h), 2), 4)", "M/(V·d)")
    sheet.step("f_t = 0.5 * sqrt(f_c)", "stress at diagonal cracking", "MPa")
    concrete = "f_t / a * sqrt(1 + 1000 * P / (f_t * A_g)) * (0.8 * A_w / 1000)"
    sheet.step(f"V_c = {concrete}", "the concrete's share", "kN")
    shares = ["V_c"]
    for tag, crossing in enumerate(member.section.shear_reinforcement(angle), 1):
        force, h = _crossing(sheet, crossing, str(tag))
        if crossing.casing and crossing.round:
            force = f"pi / 4 * {force}"
        if crossing.casing and member.section.wrap:
            force = f"{shear.FRP_FACTOR} * {force}"
        sheet.step(f"V_s{tag} = {force} * (0.8 * {h} / 1000)", f"the share of the {crossing.kind}", "kN")
        shares.append(f"V_s{tag}")
    sheet.step(f"V_0 = {' + '.join(shares)}", "capacity before yielding", "kN", equals=capacity)
    return sheet
