"""From the drawing to the ties' ratios, their effectiveness and their pressure."""

from collections import Counter

from opsconf.detailing.confinement import ES
from opsconf.detailing.ties import Grid, Hoops, Spiral
from opsconf.laws.law import Inputs
from opsconf.report.working.core import core_areas, core_sizes
from opsconf.report.working.sheet import Sheet

MANDER = "Mander, Priestley and Park (1988)"


def tie_ratios(sheet: Sheet, given: Inputs) -> None:
    """Gives b_c, d_c, s, f_yh, rho_y, rho_z and rho_s, once."""
    if "rho_s" in sheet:
        return
    core, ties, source = given.core, given.core.ties, sheet.source
    sheet.source = "the drawing"
    core_sizes(sheet, core)
    sheet.given("s", ties.spacing, "spacing of the ties", "mm")
    sheet.given("f_yh", ties.fy, "yield strength of the ties", "MPa")
    if ties.rho_s:
        sheet.given("rho_y", core.rho_y, "share of the given tie ratio in the legs along the depth")
        sheet.given("rho_z", core.rho_z, "share of the given tie ratio in the legs along the width")
    else:
        legs = 2.0, 2.0
        if isinstance(ties, Grid):
            legs = (ties.cells + 1) * ties.sheets, ((ties.cells_along_depth or ties.cells) + 1) * ties.sheets
        elif isinstance(ties, Hoops):
            legs = ties.legs_along_depth, ties.legs_along_width
        sheet.given("n_y", legs[0], "legs along the depth")
        sheet.given("n_z", legs[1], "legs along the width")
        if ties.area:
            sheet.given("A_h", ties.area, "area of a leg", "mm²")
        else:
            sheet.step("A_h = pi * d_h**2 / 4", "area of a leg", "mm²")
        sheet.step("rho_y = n_y * A_h / (s * b_c)", "ratio of the legs along the depth")
        sheet.step("rho_z = n_z * A_h / (s * d_c)", "ratio of the legs along the width")
    sheet.step("rho_s = rho_y + rho_z", "volume of ties over volume of core", equals=core.rho_s)
    sheet.source = source


def sum_of_squares(sheet: Sheet, letter: str, lengths: list[float], words: str) -> str:
    """Gives each distinct length a symbol, and returns their Σ as an expression."""
    terms = []
    for index, (length, count) in enumerate(Counter(round(each, 5) for each in lengths).items(), 1):
        sheet.given(
            f"{letter}_{index}", length, f"{words}; there {'is 1' if count == 1 else f'are {count}'}", "mm"
        )
        terms.append(f"{count} * {letter}_{index}**2")
    return " + ".join(terms)


def effectiveness(sheet: Sheet, given: Inputs) -> None:
    """Gives K_e, once."""
    if "K_e" in sheet:
        return
    tie_ratios(sheet, given)
    core, ties, source = given.core, given.core.ties, sheet.source
    if ties.effectiveness is not None:
        sheet.given("K_e", core.ke, "effectiveness of the ties, as given")
        return
    sheet.source = MANDER
    core_areas(sheet, core)
    sheet.step("rho_cc = A_sc / A_c", "ratio of the bars in the core")
    layers = f"{ties.sheets} * d_h" if isinstance(ties, Grid) and ties.sheets > 1 else "d_h"
    sheet.step(f"s_clear = s - {layers}", "clear spacing of the ties", "mm")
    arches = ["(1 - s_clear / (2 * b_c))", "(1 - s_clear / (2 * d_c))"][
        : 1 if isinstance(ties, Spiral) else 2
    ]
    along = " * ".join(arches) if core.between_layers else "0"
    sheet.step(f"k_v = {along}", "share of the core left by the arches from tie to tie")
    shares = "k_v"
    if core.gaps:
        gaps = sum_of_squares(sheet, "w", [gap.clear for gap in core.gaps], "clear gap between held bars")
        in_plan = f"1 - ({gaps}) / (6 * A_c)"
        in_plan = in_plan if core.in_plan else f"max({in_plan}, 0)"
        sheet.step(f"k_p = {in_plan}", "share of the core left by the arches in plan")
        shares = "k_p * k_v"
    sheet.step(f"K_e = {shares} / (1 - rho_cc)", "effectiveness of the ties", equals=core.ke)
    sheet.source = source


def tie_stress(sheet: Sheet, given: Inputs, eco: float) -> None:
    """Gives rho_e and f_h, for ties that may not yield. `eco` is the unconfined peak strain that the rule reads."""
    effectiveness(sheet, given)
    source, sheet.source = sheet.source, "Djauhari and Imran (2008)"
    sheet.step("rho_e = K_e * rho_s / 2", "effective tie ratio in one direction")
    sheet.given("E_s", ES, "modulus of the ties", "MPa")
    sheet.given("eps_c", eco, "unconfined peak strain, for the stress in the ties")
    if not sheet["rho_e"]:
        sheet.step("f_h = min(f_yh, 0.43 * eps_c * E_s)", "stress in the ties at the peak", "MPa")
    else:
        sheet.step("kappa = f_co / (rho_e * E_s * eps_c)", "the ties yield if this is at most 10")
        below_yield = "min(f_yh, max(0.25 * f_co / (rho_e * (kappa - 10)), 0.43 * eps_c * E_s))"
        stress = "f_yh" if sheet["kappa"] <= 10 else below_yield
        sheet.step(f"f_h = {stress}", "stress in the ties at the peak", "MPa")
    sheet.source = source


def pressure(sheet: Sheet, given: Inputs) -> None:
    """Gives the mean pressure f_l; for ties, f_ly and f_lz too."""
    if given.concrete.pressure is not None:
        sheet.given("f_l", given.concrete.pressure, "lateral pressure, as given", "MPa")
        return
    effectiveness(sheet, given)
    stress = "f_yh"
    if given.core.ties.stress != "yield":
        tie_stress(sheet, given, given.eco())
        stress = "f_h"
    source, sheet.source = sheet.source, MANDER
    sheet.step(f"f_ly = K_e * rho_y * {stress}", "effective pressure along the depth", "MPa")
    sheet.step(f"f_lz = K_e * rho_z * {stress}", "effective pressure along the width", "MPa")
    sheet.step("f_l = (f_ly + f_lz) / 2", "mean effective pressure", "MPa")
    sheet.source = source
