"""Each law for ties, as far as its peak. One with an ultimate strain of its own gives that as eps_u."""

import math

from opsconf.detailing.confinement import ES
from opsconf.laws import kent_park, muguruma, welded_grids
from opsconf.laws.curve import Curve
from opsconf.laws.eurocode import unconfined_shape
from opsconf.laws.law import Inputs
from opsconf.report.working.sheet import Sheet
from opsconf.report.working.ties import effectiveness, pressure, sum_of_squares, tie_ratios, tie_stress


def found(curve: Curve, symbol: str) -> float:
    """A value of the law's own working."""
    return next(float(line.value) for line in curve.working if line.symbol == symbol)


def peak(sheet: Sheet, strength: str, strain: str) -> None:
    sheet.step(f"f_cc = {strength}", "confined strength", "MPa")
    sheet.step(f"eps_cc = {strain}", "strain at the peak")


def mander_peak(sheet: Sheet) -> None:
    """From the mean pressure, and the two pressures if they differ."""
    sheet.step("x = f_l / f_co", "pressure over strength")
    if "f_ly" not in sheet or math.isclose(sheet["f_ly"], sheet["f_lz"]):
        sheet.step("K = -1.254 + 2.254 * sqrt(1 + 7.94 * x) - 2 * x", "gain in strength")
    else:
        source, sheet.source = sheet.source, "Chang and Mander (1994), for unequal pressures"
        sheet.step("q = min(f_ly, f_lz) / max(f_ly, f_lz)", "the smaller pressure over the larger")
        sheet.step("A = 6.8886 - (0.6069 + 17.275 * q) * exp(-4.989 * q)", "first coefficient of their fit")
        sheet.step("B = 4.5 / (5 / A * (0.9849 - 0.6306 * exp(-3.8939 * q)) - 0.1) - 5", "second coefficient")
        sheet.step("K = 1 + A * x * (0.1 + 0.9 / (1 + B * x))", "gain in strength")
        sheet.source = source
    peak(sheet, "K * f_co", "eps_co * (1 + 5 * (K - 1))")


def mander(sheet: Sheet, given: Inputs, curve: Curve) -> None:
    pressure(sheet, given)
    mander_peak(sheet)


def richart(sheet: Sheet, given: Inputs, curve: Curve) -> None:
    pressure(sheet, given)
    sheet.given("k_1", found(curve, "k1"), "gain in strength for each unit of pressure")
    peak(sheet, "f_co + k_1 * f_l", "eps_co * (1 + 5 * (f_cc / f_co - 1))")


def imran(sheet: Sheet, given: Inputs, curve: Curve) -> None:
    pressure(sheet, given)
    sheet.step("K = f_l / f_co - 0.327 + sqrt(1.761 + 16.171 * f_l / f_co)", "gain in strength")
    best_fit = given.concrete.strain_rule == "best-fit"
    peak(sheet, "K * f_co", "eps_co * (1.8263 * K - 0.8263)" if best_fit else "eps_co * K")


def eurocode(sheet: Sheet, given: Inputs, curve: Curve) -> None:
    pressure(sheet, given)
    sheet.given("eps_cu2", unconfined_shape(given.fco)[2], "unconfined ultimate strain, from Table 3.1")
    sheet.step("x = f_l / f_co", "pressure over strength")
    gain = "1 + 5 * x" if sheet["x"] <= 0.05 else "1.125 + 2.5 * x"
    peak(sheet, f"f_co * ({gain})", "eps_co * (f_cc / f_co)**2")
    sheet.step("eps_u = max(eps_cu2 + 0.2 * x, eps_cc)", "the code's ultimate strain")


def _razvi_pressure(sheet: Sheet, given: Inputs, *, of_1999: bool) -> None:
    tie_ratios(sheet, given)
    core = given.core
    sheet.step("rho_c = (rho_y * b_c + rho_z * d_c) / (b_c + d_c)", "tie ratio, both directions together")
    if of_1999:
        sheet.given("E_s", ES, "modulus of the ties", "MPa")
    for way, side, word in (("y", "b_c", "depth"), ("z", "d_c", "width")):
        legs, evenness = f"legs along the {word}", "1"
        if not core.circular:
            spacing = core.support_spacing(along_width=way == "y")
            sheet.given(f"s_l{way}", spacing, f"mean distance between the bars held by the {legs}", "mm")
            evenness = f"min(0.26 * {side} / sqrt(s * s_l{way} * rho_{way} * f_yh), 1)"
            if of_1999:
                evenness = f"min(0.15 * {side} / sqrt(s * s_l{way}), 1)"
        sheet.step(f"k_2{way} = {evenness}", f"evenness of the pressure, {legs}")
        if of_1999:
            stress = f"min(E_s * (0.0025 + 0.04 * (k_2{way} * rho_c / f_co)**(1/3)), f_yh)"
            sheet.step(f"f_s{way} = {stress}", f"stress at the peak, {legs}", "MPa")
        stress = f"f_s{way}" if of_1999 else "f_yh"
        sheet.step(f"f_l{way} = k_2{way} * rho_{way} * {stress}", f"equivalent pressure, {legs}", "MPa")
    sheet.step("f_le = (f_ly * b_c + f_lz * d_c) / (b_c + d_c)", "equivalent uniform pressure", "MPa")
    sheet.step("K = 6.7 * f_le**0.83 / f_co", "strength gained, over the unconfined strength")


def _razvi_fall(sheet: Sheet, e85: str) -> None:
    sheet.step(f"eps_85 = max({e85}, 1.02 * eps_cc)", "strain at 85% of the peak, on the falling line")
    sheet.step("eps_50 = eps_cc + (eps_85 - eps_cc) * 0.5 / 0.15", "strain at half the peak")


def razvi_1999(sheet: Sheet, given: Inputs, curve: Curve) -> None:
    _razvi_pressure(sheet, given, of_1999=True)
    sheet.step("k_3 = min(40 / f_co, 1)", "factor for strong concrete")
    sheet.step("k_4 = max(f_yh / 500, 1)", "factor for strong ties")
    sheet.step("k_2 = (k_2y * b_c + k_2z * d_c) / (b_c + d_c)", "mean evenness")
    peak(sheet, "f_co * (1 + K)", "eps_co * (1 + 5 * k_3 * K)")
    unconfined = given.concrete.e85 or "eps_co + 0.0018 * k_3**2"
    sheet.step(f"eps_085 = {unconfined}", "unconfined strain at 85% of the peak")
    _razvi_fall(sheet, "260 * k_3 * rho_c * eps_cc * (1 + 0.5 * k_2 * (k_4 - 1)) + eps_085")


def razvi_1992(sheet: Sheet, given: Inputs, curve: Curve) -> None:
    _razvi_pressure(sheet, given, of_1999=False)
    peak(sheet, "f_co * (1 + K)", "eps_co * (1 + 5 * K)")
    sheet.given("eps_085", given.concrete.e85 or 0.0038, "unconfined strain at 85% of the peak")
    _razvi_fall(sheet, "260 * min(rho_c, 0.02) * eps_cc + eps_085")


def cusson_paultre(sheet: Sheet, given: Inputs, curve: Curve) -> None:
    effectiveness(sheet, given)
    sheet.given("f_h", found(curve, "tie stress"), "stress in the ties at the peak, by iteration", "MPa")
    sheet.given("eps_50u", given.concrete.e50 or 0.004, "unconfined strain at half the peak")
    sheet.step("rho_e = K_e * (rho_y * b_c + rho_z * d_c) / (b_c + d_c)", "effective tie ratio")
    sheet.step("x = rho_e * f_h / f_co", "pressure over strength")
    peak(sheet, "f_co * (1 + 2.1 * x**0.7)", "eps_co + 0.21 * x**1.7")
    half = "eps_50u + 0.15 * (rho_e * f_yh / f_co)**1.1"
    sheet.step(f"eps_50 = max({half}, 1.02 * eps_cc)", "strain at half the peak")


def legeron_paultre(sheet: Sheet, given: Inputs, curve: Curve) -> None:
    tie_stress(sheet, given, sheet["eps_co"])
    sheet.given("eps_50u", given.concrete.e50 or 0.004, "unconfined strain at half the peak")
    sheet.step("I_e = rho_e * f_h / f_co", "effective confinement index")
    peak(sheet, "f_co * (1 + 2.4 * I_e**0.7)", "eps_co * (1 + 35 * I_e**1.2)")
    sheet.step(
        "eps_50 = max(eps_50u * (1 + 60 * rho_e * f_yh / f_co), 1.02 * eps_cc)", "strain at half the peak"
    )


def kent_and_park(sheet: Sheet, given: Inputs, curve: Curve) -> None:
    tie_ratios(sheet, given)
    outer = "rho_s" if given.core.ties.rho_s else "rho_s * b_c * d_c / ((b_c + d_h) * (d_c + d_h))"
    sheet.step(f"rho_o = {outer}", "tie ratio, to the outside of the hoops")
    gain = "1 + rho_o * f_yh / f_co" if curve.law == kent_park.SCOTT.name else "1"
    sheet.step(f"K = {gain}", "gain in strength")
    peak(sheet, "K * f_co", "K * eps_co")
    sheet.step(f"f_psi = {kent_park.PSI_PER_MPA} * f_co", "unconfined strength", "psi")
    unconfined = given.concrete.e50 or "(3 + 0.002 * f_psi) / (f_psi - 1000)"
    sheet.step(f"eps_50u = {unconfined}", "unconfined strain at half the peak")
    sheet.step("eps_50h = 0.75 * rho_o * sqrt((min(b_c, d_c) + d_h) / s)", "what the hoops add to it")
    sheet.step("eps_50 = max(eps_50u + eps_50h, 1.02 * eps_cc)", "strain at half the peak")


def hoshikuma(sheet: Sheet, given: Inputs, curve: Curve) -> None:
    tie_ratios(sheet, given)
    sheet.given("alpha", 1 if given.core.circular else 0.2, "shape factor on the strength")
    sheet.given("beta", 1 if given.core.circular else 0.4, "shape factor on the strain")
    peak(sheet, "f_co + 3.8 * alpha * rho_s * f_yh", "eps_co + 0.033 * beta * rho_s * f_yh / f_co")
    sheet.step("E_des = 11.2 * f_co**2 / (rho_s * f_yh)", "slope of the falling line", "MPa")
    sheet.step("eps_u = eps_cc + f_cc / (2 * E_des)", "strain at half the peak")


def muguruma_1993(sheet: Sheet, given: Inputs, curve: Curve) -> None:
    tie_ratios(sheet, given)
    sheet.given("W", found(curve, "W"), "least side of the core", "mm")
    spacing = "(1 - 0.5 * s / W)" if sheet["s"] < 2 * sheet["W"] else "0.000001"
    sheet.step(f"C_c = 0.313 * rho_s * sqrt(f_yh) / f_co * {spacing}", "confinement coefficient")
    peak(sheet, "f_co * (1 + 49 * C_c)", "eps_co * (1 + 341 * C_c)")
    sheet.step(
        f"eps_u = {muguruma.EU_OVER_EM} * eps_co * (1 + 611 * C_c)", "strain at the largest mean stress"
    )


def kusuma_tavio(sheet: Sheet, given: Inputs, curve: Curve) -> None:
    tie_ratios(sheet, given)
    cells = [gap.centres for gap in given.core.gaps]
    squares = sum_of_squares(sheet, "C", cells, "side of a cell at the edge")
    sheet.given("C_max", max(cells), "the largest of them", "mm")
    sheet.step(f"k_p = 1 - ({squares}) / (6 * b_c * d_c)", "share of the core left by the arches in plan")
    sheet.step("alpha = k_p * (1 - s / (2 * b_c)) * (1 - s / (2 * d_c))", "effectiveness, eq. 5")
    sheet.step("f_L = d_h / C_max * alpha * rho_s * f_yh", "lateral pressure, eq. 4", "MPa")
    sheet.step("omega = rho_s * f_yh / f_co", "mechanical tie ratio, eq. 8")
    peak(sheet, "1.324 * f_co * f_L**0.13", "eps_co * (1 + 3273 * (alpha * omega)**4.1)")
    sheet.step("eps_u = max(eps_co + 2.9 * (alpha * omega)**3.1, 1.02 * eps_cc)", "strain at half the peak")


def tabsh(sheet: Sheet, given: Inputs, curve: Curve) -> None:
    tie_ratios(sheet, given)
    (a, b), (c, d) = welded_grids.TABSH_STRENGTH, welded_grids.TABSH_LOG_STRAIN
    peak(sheet, f"f_co * ({a} + {b} * rho_s)", f"eps_co * max(exp({c} + {d} * rho_s), f_cc / f_co)")
