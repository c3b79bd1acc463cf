"""TBDY 2018: the limits of 5.8.1, with the rules of chapter 15 for existing buildings. N, mm and MPa.

The levels are SH (limited damage), KH (controlled damage) and GÖ (collapse prevention).
"""

import math

import numpy as np

from opsconf.codes.code_hinge import OUR_CURVE, CodeHinge, DoesNotApply, Source, Value, backbone
from opsconf.codes.ec8_equations import effectiveness
from opsconf.codes.hinge_inputs import HingeInputs, doubts_about, limit_reached

SH_CONCRETE_STRAIN, SH_BAR_STRAIN = 0.0025, 0.0075
KH_SHARE = 0.75  # of each limit of GÖ
OPEN_HOOK_SHARE = 0.3  # of ties with 90° hooks
PLAIN_BAR_DEMAND = 1.5


def circular_effectiveness(s: float, D: float, *, spiral: bool) -> float:
    return max(1 - s / (2 * D), 0.0) ** (1 if spiral else 2)


def concrete_strain(omega: float, *, circular: bool = False) -> float:
    """Eq. 5.4, at GÖ, with ω = α·ρsh·fyt/fc."""
    return min(0.0035 + (0.07 if circular else 0.04) * math.sqrt(omega), 0.018)


def bar_strain(esu: float) -> float:
    """Eq. 5.5, at GÖ."""
    return 0.4 * esu


def plastic_rotation(phi_y: float, phi_u: float, Lp: float, L: float, db: float) -> float:
    """Eq. 5.6, at GÖ."""
    return 2 / 3 * (max(phi_u - phi_y, 0.0) * Lp * (1 - 0.5 * Lp / L) + 4.5 * phi_u * db)


def yield_rotation(
    phi_y: float, L: float, h: float, db: float, fy: float, fc: float, *, wall: bool = False
) -> float:
    """Eq. 5.3."""
    eta = 0.5 if wall else 1.0
    return phi_y * L / 3 + 0.0015 * eta * (1 + 1.5 * h / L) + phi_y * db * fy / (8 * math.sqrt(fc))


def shear_factor(V: float, bw: float, d: float, fc: float) -> float:
    """15.7.1: what a high shear stress leaves of the limits."""
    fctm = 0.35 * math.sqrt(fc)
    return float(np.interp(V / (bw * d * fctm), (0.65, 1.30), (1.0, 0.5)))


def evaluate(given: HingeInputs) -> CodeHinge:
    given.refuse_jackets_but("concrete")
    if given.outline == "oblong":
        raise DoesNotApply("its strain limits are for one rectangular or circular core")
    notes, strength = [], OUR_CURVE
    if given.lap and given.lap < given.development_length:
        share = given.lap / given.development_length
        given = given.with_bar_stress(share * given.fy)
        strength = strength.with_rule("15.4.13, short lap", "one source")
        notes.append(
            f"the lap is {share:.0%} of the development length, so the bars yield at {given.fy:.0f} MPa. "
            "Its limits do not allow for the lap's loss of strength under cycles."
        )
    omega, L, h, My = _omega(given), given.L, given.h, given.My
    concrete = concrete_strain(omega, circular=given.core.circular)
    bar = bar_strain(given.esu or (0.12 if given.plain else 0.08))
    curve = given.curve_to(concrete, bar)
    phi_u = curve.ultimate.curvature
    notes += doubts_about(curve)
    Lp = 0.5 * h
    theta_y = yield_rotation(given.phi_y / 1e3, L, h, given.db, given.fy, given.fc, wall=given.kind == "wall")
    for_shear = shear_factor(1e3 * given.shear_at(My), given.b, given.d, given.fc)
    for_bond = 1 / PLAIN_BAR_DEMAND if given.plain else 1.0
    GO = for_shear * for_bond * plastic_rotation(given.phi_y / 1e3, phi_u / 1e3, Lp, max(L, Lp), given.db)
    if given.shear_at(My) > given.shear_strength:
        notes.append("its limits are for ductile members, and shear may govern this one; check it by force.")

    def clause(name: str) -> Source:
        return Source(name, "one source")

    rotation = clause("eq. 5.6; 15.7.1")
    steel = clause("eq. 5.5; 15.7.1")
    if not given.esu:
        steel = steel.with_rule("εsu of table 5A.1")
    rows = (
        Value("SH", "SH, plastic rotation", 0.0, clause("5.8.1")),
        Value("KH", "KH, plastic rotation", KH_SHARE * GO, rotation),
        Value("GO", "GÖ, plastic rotation", GO, rotation),
        Value("concrete_strain_SH", "SH, concrete strain", for_shear * SH_CONCRETE_STRAIN, clause("5.8.1")),
        Value("concrete_strain_KH", "KH, concrete strain", for_shear * KH_SHARE * concrete, clause("5.8.1")),
        Value("concrete_strain_GO", "GÖ, concrete strain", for_shear * concrete, clause("eq. 5.4; 15.7.1")),
        Value("bar_strain_SH", "SH, bar strain", for_shear * for_bond * SH_BAR_STRAIN, clause("5.8.1")),
        Value("bar_strain_KH", "KH, bar strain", for_shear * for_bond * KH_SHARE * bar, steel),
        Value("bar_strain_GO", "GÖ, bar strain", for_shear * for_bond * bar, steel),
        Value("omega", "ωwe", omega, clause("eq. 5.4")),
        Value("shear_factor", "factor for shear stress", for_shear, clause("15.7.1")),
        Value("theta_y", "θy", theta_y, clause("eq. 5.3")),
        Value("phi_y_per_m", "φy", given.phi_y, strength, "curvature"),
        Value(
            "phi_u_per_m",
            f"φu ({limit_reached(curve.ultimate)})",
            phi_u,
            Source("our moment-curvature, Mander", "computed"),
            "curvature",
        ),
        Value("My_kNm", "My", My, strength, "moment"),
        Value("EI_kNm2", "effective EI", My * L / 1e3 / (3 * theta_y), clause("eq. 5.2"), "rigidity"),
    )
    limits = {"SH": 0.0, "KH": KH_SHARE * GO, "GÖ": GO}
    return CodeHinge(rows, backbone(theta_y, My, [("GÖ", GO, 1.0)]), theta_y + GO, "GÖ", limits, tuple(notes))


def _omega(given: HingeInputs) -> float:
    core = given.core
    if core.circular:
        alpha = circular_effectiveness(core.s, core.width, spiral=core.spiral)
    else:
        alpha = effectiveness(core.s, core.width, core.depth, core.gaps)
    rho_sh = min(core.rho_along, core.rho_across)
    if core.open_hooks:
        rho_sh *= OPEN_HOOK_SHARE
    return alpha * rho_sh * core.fy / given.fc
