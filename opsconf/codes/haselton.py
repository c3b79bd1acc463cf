"""The hinge of Haselton, Liel, Taylor-Lange and Deierlein (2008, 2016), for rectangular columns.

N, mm and MPa. nu is P/(Ag·fc), rho_t is Av/(b·s), rho_l is As/Ag, and L is the shear span.
"""

import math

from opsconf.codes.code_hinge import DRAWING, OUR_CURVE, CodeHinge, DoesNotApply, Source, Value, backbone
from opsconf.codes.hinge_inputs import HingeInputs

HARDENING = 1.13  # Mc/My
_TESTED = {"ν": (0.0, 0.7), "fc": (20.0, 120.0), "ρt": (0.002, 0.02)}


def capping_rotation(
    nu: float, rho_t: float, rho_l: float, fc: float, s: float, db: float, fy: float, *, slips: bool
) -> float:
    """θp: the plastic rotation from yield to the peak."""
    a_sl = 1 if slips else 0
    s_n = s / db * math.sqrt(fy / 100)
    return (
        0.12
        * (1 + 0.55 * a_sl)
        * 0.16**nu
        * (0.02 + 40 * rho_t) ** 0.43
        * 0.54 ** (0.01 * fc)
        * 0.66 ** (0.1 * s_n)
        * 2.27 ** (10 * rho_l)
    )


def unequal_steel(omega: float, omega_compression: float) -> float:
    """The factor on θp, with ω = ρ·fy/fc."""
    return (max(0.01, omega_compression) / max(0.01, omega)) ** 0.225


def post_capping_rotation(nu: float, rho_t: float) -> float:
    """θpc: from the peak to zero moment."""
    return min(0.76 * 0.031**nu * (0.02 + 40 * rho_t) ** 1.02, 0.10)


def yield_stiffness(nu: float, L: float, h: float) -> float:
    """EIy/EIg: the secant to yield."""
    return min(max(0.30 * (0.1 + nu) ** 0.8 * (L / h) ** 0.72, 0.2), 0.6)


def initial_stiffness(nu: float, L: float, h: float) -> float:
    """EI40/EIg: the secant to 40% of yield."""
    return min(max(0.77 * (0.1 + nu) ** 0.8 * (L / h) ** 0.43, 0.35), 0.8)


def energy_on_yield_rotation(nu: float, s: float, d: float) -> float:
    """γ: the energy capacity is γ·My·θy."""
    return 170.7 * 0.27**nu * 0.10 ** (s / d)


def energy_on_capping_rotation(nu: float) -> float:
    """λ: the energy capacity is λ·My·θp."""
    return 30 * 0.3**nu


def evaluate(given: HingeInputs) -> CodeHinge:
    if given.kind == "wall" or given.outline not in ("rectangle", "tee") or given.core.circular:
        raise DoesNotApply("it was fitted to rectangular columns with rectangular ties")
    if given.jacket:
        raise DoesNotApply("it was fitted to columns without jackets")
    nu, L, h, s, My = given.nu, given.L, given.h, given.s, given.My
    theta_p = capping_rotation(
        nu, given.rho_t, given.rho_l, given.fc, s, given.db, given.fy, slips=given.slips
    )
    theta_p *= unequal_steel(given.omega(given.tension), given.omega(given.compression))
    theta_pc = post_capping_rotation(nu, given.rho_t)
    EIy_share, lambda_ = yield_stiffness(nu, L, h), energy_on_capping_rotation(nu)
    theta_y = given.elastic_rotation(My, EIy_share)
    cyclic = theta_y + 0.7 * theta_p + 0.2 * 0.5 * theta_pc

    paper = Source("2016 paper", "confirmed")
    envelope = paper.with_rule("0.7θp and 0.5θpc", "one source")
    rows = (
        Value("theta_p", "θp, yield to peak", theta_p, paper),
        Value("theta_pc", "θpc, peak to zero moment", theta_pc, paper),
        Value("Mc_over_My", "Mc/My", HARDENING, paper),
        Value("EIy_over_EIg", "EIy/EIg", EIy_share, paper),
        Value("EI40_over_EIg", "EI40/EIg", initial_stiffness(nu, L, h), paper),
        Value("lambda", "λ, energy over My·θp", lambda_, paper),
        Value("gamma", "γ, energy over My·θy", energy_on_yield_rotation(nu, s, given.d), paper),
        Value("Lambda_rad", "Λ = λ·θp, for IMK materials", lambda_ * theta_p, paper),
        Value("theta_y", "θy", theta_y, paper),
        Value("theta_cyclic", "rotation at a 20% loss, cyclic", cyclic, envelope),
        Value("My_kNm", "My", My, OUR_CURVE, "moment"),
        Value("EIg_kNm2", "EIg", given.EIg, DRAWING, "rigidity"),
    )
    corners = backbone(theta_y, My, [("peak", theta_p, HARDENING), ("zero", theta_p + theta_pc, 0.0)])
    return CodeHinge(rows, corners, cyclic, "20% loss under cycles", warnings=tuple(_beyond_the_tests(given)))


def _beyond_the_tests(given: HingeInputs) -> list[str]:
    notes = []
    for (symbol, (low, high)), value in zip(_TESTED.items(), (given.nu, given.fc, given.rho_t), strict=True):
        if not low <= value <= high:
            notes.append(f"{symbol} = {value:.3g} is outside the tests' {low:g} to {high:g}.")
    if given.outline == "tee":
        notes.append("the tests were rectangular; the tee is taken as its web.")
    if given.lap or given.plain:
        notes.append(
            "the tests had ribbed bars and no laps, so this hinge may be too strong and too ductile."
        )
    if given.kind == "column" and given.shear_at(given.My) > given.V0:
        notes.append("the tests yielded before failing in shear, and this column may not.")
    return notes
