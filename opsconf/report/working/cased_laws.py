"""Each law for a jacket or a tube, as far as its peak and its ultimate strain, eps_u."""

from opsconf.detailing.frp import Wrap
from opsconf.detailing.steel_jacket import SteelShell
from opsconf.detailing.tube import FilledTube
from opsconf.laws import frp, tube
from opsconf.laws.curve import Curve
from opsconf.laws.law import Inputs
from opsconf.report.working.sheet import Sheet
from opsconf.report.working.tied_laws import mander_peak, peak
from opsconf.report.working.ties import effectiveness


def wrapped(sheet: Sheet, given: Inputs, curve: Curve) -> None:
    wrap, by_aci = given.cased_in(Wrap), curve.law == frp.ACI_440.name
    sheet.given("n", wrap.jacket.plies, "plies")
    sheet.given("t_f", wrap.jacket.thickness, "thickness of a ply", "mm")
    sheet.given("E_f", wrap.jacket.Ef, "modulus of the jacket", "MPa")
    sheet.given("eps_fu", wrap.jacket.efu, "rupture strain of a coupon")
    sheet.given("kappa_e", wrap.jacket.efficiency, "share of that strain which a jacket reaches")
    if wrap.sides:
        _shape_factors(sheet, wrap, wrap.sides)
    else:
        sheet.given("D", wrap.diameter, "diameter", "mm")
    sheet.step("eps_h = kappa_e * eps_fu", "hoop strain at rupture")
    sheet.step("f_l = 2 * E_f * n * t_f * eps_h / D", "pressure at rupture", "MPa")
    ka, kb = ("kappa_a * ", "kappa_b * ") if wrap.sides else ("", "")
    psi, unconfined = ("0.95 * ", 1.5) if by_aci else ("", 1.75)
    strength = given.concrete.fcc or f"f_co + {psi}3.3 * {ka}f_l"
    strain = given.concrete.ecc or f"eps_co * ({unconfined} + 12 * {kb}(f_l / f_co) * (eps_h / eps_co)**0.45)"
    sheet.step(f"f_r = {strength}", "stress at rupture", "MPa")
    sheet.step(f"eps_r = {strain}", "axial strain at rupture")
    if by_aci and sheet["eps_r"] > frp.ACI_LARGEST_STRAIN:
        peak(sheet, f"f_co + (f_r - f_co) * {frp.ACI_LARGEST_STRAIN} / eps_r", f"{frp.ACI_LARGEST_STRAIN}")
    else:
        peak(sheet, "f_r", "eps_r")
    sheet.step("eps_u = eps_cc", "the curve rises to its end")


def _shape_factors(sheet: Sheet, wrap: Wrap, sides: tuple[float, float]) -> None:
    source, sheet.source = sheet.source, "ACI 440.2R"
    sheet.given("b", sides[0], "short side", "mm")
    sheet.given("h", sides[1], "long side", "mm")
    sheet.given("r_c", wrap.jacket.corner_radius or 0, "radius of the corners", "mm")
    sheet.step("D = sqrt(b**2 + h**2)", "diagonal", "mm")
    sheet.step("rho_g = A_s / (b * h)", "ratio of the bars")
    sheet.step(
        "a = (b / h * (h - 2 * r_c)**2 + h / b * (b - 2 * r_c)**2) / (3 * b * h)", "share outside the arches"
    )
    sheet.step("k_e = max(1 - a - rho_g, 0) / (1 - rho_g)", "confined share of the concrete")
    sheet.step("kappa_a = k_e * (b / h)**2", "shape factor on the strength")
    sheet.step("kappa_b = k_e * sqrt(h / b)", "shape factor on the strain")
    sheet.source = source


def steel_jacket(sheet: Sheet, given: Inputs, curve: Curve) -> None:
    shell, of_ties = given.cased_in(SteelShell), ""
    sheet.given("D", shell.diameter, "diameter", "mm")
    sheet.given("t_j", shell.jacket.thickness, "thickness of the jacket", "mm")
    sheet.given("f_yj", shell.jacket.fy, "yield strength of the jacket", "MPa")
    sheet.given("eps_suj", shell.jacket.esu, "strain at its tensile strength")
    if given.confinement:
        effectiveness(sheet, given)
        of_ties = " + K_e * rho_s * f_yh / 2"
    sheet.step(f"f_l = 2 * t_j * f_yj / D{of_ties}", "lateral pressure", "MPa")
    mander_peak(sheet)
    strength = "f_cc"
    if given.confinement:
        sheet.step("x_j = 2 * t_j * f_yj / (D * f_co)", "the jacket's pressure over strength")
        alone = "f_co * (-1.254 + 2.254 * sqrt(1 + 7.94 * x_j) - 2 * x_j)"
        sheet.step(f"f_ccj = {alone}", "strength by the jacket alone: ties do not hasten its rupture", "MPa")
        strength = "f_ccj"
    sheet.step(
        f"eps_u = 0.004 + 5.6 * t_j * f_yj * eps_suj / (D * {strength})", "strain at rupture of the jacket"
    )


def filled_tube(sheet: Sheet, given: Inputs, curve: Curve) -> None:
    casing = given.cased_in(FilledTube)
    sheet.given("D", casing.size, "outside size of the tube", "mm")
    sheet.given("t", casing.tube.thickness, "thickness of the tube", "mm")
    sheet.given("f_y", casing.tube.fy, "yield strength of the tube", "MPa")
    sheet.given("eps_u", tube.ULTIMATE_STRAIN, "ultimate strain: ours, since the paper has none")
    sheet.step("f_p = 1.67 * D**-0.112 * f_co", "unconfined strength at this size", "MPa")
    if not casing.round:
        peak(sheet, "f_p", "eps_co")
        return
    sheet.step("f_l = 2 * t * 0.19 * f_y / (D - 2 * t)", "lateral pressure", "MPa")
    sheet.step("K = 1 + 4.1 * f_l / f_p", "gain in strength")
    peak(
        sheet,
        "K * f_p",
        "eps_co * (1 + 4.7 * (K - 1))" if sheet["K"] <= 1.5 else "eps_co * (3.35 + 20 * (K - 1.5))",
    )
