"""A sheet for each confined zone: from its ties to its peak, and on to its ultimate strain."""

from collections.abc import Callable, Iterator

from opsconf.detailing.frp import Wrap
from opsconf.detailing.section import Section
from opsconf.laws import ultimate
from opsconf.laws.apply import ties_alone
from opsconf.laws.curve import Curve
from opsconf.laws.law import Inputs
from opsconf.laws.registry import LAWS
from opsconf.materials.section_materials import SectionMaterials
from opsconf.report.working import cased_laws, tied_laws
from opsconf.report.working.sheet import Sheet
from opsconf.report.working.ties import effectiveness, tie_ratios

# A law that is not here has no closed form, or no confinement. Its peak is stated, and the rest is worked.
PEAKS: dict[str, Callable[[Sheet, Inputs, Curve], None]] = {
    "mander-1988": tied_laws.mander,
    "razvi-saatcioglu-1999": tied_laws.razvi_1999,
    "saatcioglu-razvi-1992": tied_laws.razvi_1992,
    "cusson-paultre-1995": tied_laws.cusson_paultre,
    "legeron-paultre-2003": tied_laws.legeron_paultre,
    "kent-park-1971": tied_laws.kent_and_park,
    "scott-1982": tied_laws.kent_and_park,
    "hoshikuma-1997": tied_laws.hoshikuma,
    "muguruma-1993": tied_laws.muguruma_1993,
    "kusuma-tavio": tied_laws.kusuma_tavio,
    "tabsh-2007": tied_laws.tabsh,
    "richart-1928": tied_laws.richart,
    "imran-2001": tied_laws.imran,
    "ec2": tied_laws.eurocode,
    "lam-teng-2003": cased_laws.wrapped,
    "aci-440.2r": cased_laws.wrapped,
    "imran-setiati-2006": cased_laws.wrapped,
    "mander-steel-jacket": cased_laws.steel_jacket,
    "sakino-2004": cased_laws.filled_tube,
}


def confinement_sheets(materials: SectionMaterials) -> list[Sheet]:
    """Zones that are worked alike, such as the two ends of a wall, share a sheet."""
    alike: dict[str, Sheet] = {}
    for sheet in _every_sheet(materials):
        first = alike.setdefault(
            str([(name, f"{line.value:.6g}") for name, line in sheet.lines.items()]), sheet
        )
        if first is not sheet:
            first.notes += [f"The same working serves for: {sheet.title}.", *sheet.notes]
    return list(alike.values())


def _every_sheet(materials: SectionMaterials) -> Iterator[Sheet]:
    section = materials.section
    for zone, fitted in materials.zones:
        given, curve, name = Inputs(zone.concrete, zone.confinement, zone.casing), fitted.curve, zone.name
        if curve.combines:
            cased, tied = curve.combines
            yield _sheet(f"{name}, by its casing", section, given, cased)
            sheet = _sheet(f"{name}, by its ties alone", section, ties_alone(given), tied)
            gain = "" if LAWS[cased.law].counts_ties else ", plus the ties' gain over plain concrete,"
            sheet.notes.append(
                f"The core follows the casing's curve{gain} until the casing fails, and then the ties' own. So "
                f"fcc = {curve.fcc:.4g} MPa, at a strain of {curve.ecc:.4g}, and εcu = {curve.ecu:.4g}."
            )
            yield sheet
        elif zone.is_confined:
            yield _sheet(name, section, given, curve)


def _sheet(name: str, section: Section, given: Inputs, curve: Curve) -> Sheet:
    sheet = Sheet(f"{name[0].upper()}{name[1:]}: {curve.law} ({curve.reason})", section, "the input")
    sheet.given("f_c", given.concrete.fc, "cylinder strength", "MPa")
    sheet.given("k_c", given.concrete.in_place_factor, "strength in the member, over the cylinder's")
    sheet.step("f_co = k_c * f_c", "unconfined strength", "MPa")
    if curve.law in PEAKS:
        _unconfined_strain(sheet, given, tied_laws.found(curve, "εco"))
        if isinstance(given.casing, Wrap) and given.casing.sides:
            sheet.given("A_s", section.layout.steel_area, "area of the bars", "mm²")
        sheet.source = LAWS[curve.law].source.split(";")[0]
        PEAKS[curve.law](sheet, given, curve)
        sheet.check("f_cc", curve.fcc)
        sheet.check("eps_cc", curve.ecc)
    else:
        sheet.notes.append(
            "This curve's peak follows from no equation of confinement: it is read off the curve."
        )
        sheet.given("f_cc", curve.fcc, "peak stress of the curve", "MPa")
        sheet.given("eps_cc", curve.ecc, "strain at the peak")
    _ultimate_strain(sheet, given, curve)
    return sheet


def _unconfined_strain(sheet: Sheet, given: Inputs, used: float) -> None:
    if given.concrete.ec or used == 0.002 or used != given.eco():
        whose = "as given" if given.concrete.ec else "the law's default"
        sheet.given("eps_co", used, f"unconfined peak strain, {whose}")
        return
    sheet.source = "Kusuma and Tavio, eqs 9 to 11"
    sheet.step("E_0 = 3320 * sqrt(f_co) + 6900", "modulus, for the peak strain", "MPa")
    sheet.step("n_0 = 0.8 + max(f_co, 14) / 17", "exponent of the unconfined curve")
    sheet.step("eps_co = f_co / E_0 * (n_0 / (n_0 - 1))", "unconfined peak strain", equals=used)


def _ultimate_strain(sheet: Sheet, given: Inputs, curve: Curve) -> None:
    rule, words = curve.ecu_rule, f"ultimate strain: {curve.ecu_rule}"
    strain = _by_the_rule(sheet, given, curve)
    if strain is None:
        sheet.given("eps_cu", curve.ecu, words)
        return
    if ultimate.CUT in rule:
        _cut_for_poor_ties(sheet, given)
        strain = f"eps_sp + k_t * k_l * ({strain} - eps_sp)"
    if curve.ecu == curve.ecc and rule.startswith("the peak"):
        strain = f"max({strain}, eps_cc)"
    elif curve.ecu == ultimate.LARGEST_STRAIN:
        strain = f"min({strain}, {ultimate.LARGEST_STRAIN})"
    sheet.step(f"eps_cu = {strain}", words, equals=curve.ecu)


def _by_the_rule(sheet: Sheet, given: Inputs, curve: Curve) -> str | None:
    """The symbol of the strain that the curve's rule gives. None if it was given, or found numerically."""
    rule = curve.ecu_rule
    if ultimate.PRIESTLEY in rule or ultimate.HALF_PEAK in rule:
        if given.confinement:
            tie_ratios(sheet, given)
            sheet.source = "Priestley, Seible and Calvi (1996)"
            sheet.given("eps_suh", given.core.ties.esu, "strain at the ties' tensile strength")
            sheet.step(
                "eps_f = 0.004 + 1.4 * rho_s * f_yh * eps_suh / f_cc", "strain at fracture of the ties"
            )
        if ultimate.PRIESTLEY in rule:
            return "eps_f"
        sheet.source = "ours: the curve ends no later than half its peak"
        if "eps_50" not in sheet:
            _half_peak(sheet, curve)
        return "eps_50"
    if ultimate.FIVE_PEAKS in rule:
        sheet.source = "ours"
        sheet.step("eps_5 = 5 * eps_cc", "without ties, five times the peak strain")
        return "eps_5"
    return "eps_u" if "eps_u" in sheet and curve.ultimate and curve.ultimate[1] in rule else None


def _half_peak(sheet: Sheet, curve: Curve) -> None:
    strain = ultimate.half_peak_strain(curve, max(ultimate.LARGEST_STRAIN, 5 * curve.ecc))
    sheet.given("eps_50", strain or curve.ecu, "strain at half the peak, solved from the curve")
    if curve.law in ("mander-1988", "richart-1928"):
        source, sheet.source = sheet.source, "Popovics (1973)"
        sheet.given("E_c", curve.Ec, "modulus of the concrete", "MPa")
        sheet.step("r = E_c / (E_c - f_cc / eps_cc)", "exponent of the curve")
        stress = "f_cc * r * (eps_50 / eps_cc) / (r - 1 + (eps_50 / eps_cc)**r)"
        sheet.step(f"f_50 = {stress}", "a check: the stress there is half the peak", "MPa")
        sheet.source = source


def _cut_for_poor_ties(sheet: Sheet, given: Inputs) -> None:
    effectiveness(sheet, given)
    sheet.source = "ours"
    sheet.notes.append(
        "The published rules for εcu count the steel in the ties, and not whether it reaches the concrete. "
        "These ties have little effect, so εcu is cut back towards the spalling strain."
    )
    sheet.given(
        "eps_sp", ultimate.spalling_strain(given.concrete, given.eco()), "spalling strain of plain concrete"
    )
    sheet.step(f"x_t = min(K_e / {ultimate.FULL_KE}, 1)", "effectiveness, over that for the full effect")
    pressure = f"K_e * rho_s * f_yh / (2 * {ultimate.FULL_PRESSURE} * f_co)"
    sheet.step(f"x_l = min({pressure}, 1)", "pressure, over that for the full effect")
    sheet.step("k_t = x_t**2 * (3 - 2 * x_t)", "share kept, for the effectiveness")
    sheet.step("k_l = x_l**2 * (3 - 2 * x_l)", "share kept, for the pressure")
