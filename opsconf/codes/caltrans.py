"""A ductile column after the Caltrans Seismic Design Criteria, version 2. N, mm and MPa."""

import math

import numpy as np

from opsconf.codes.checks import WALL_SLENDERNESS
from opsconf.codes.code_hinge import CodeHinge, DoesNotApply, Source, Value, backbone
from opsconf.codes.hinge_inputs import HingeInputs, doubts_about, limit_reached
from opsconf.laws.curve import Array
from opsconf.sections.limit_states import BAR_YIELD

OVERSTRENGTH = 1.2
LEAST_DUCTILITY = 3.0
SHEAR_PHI = 0.9


def reduced_ultimate_strain(db: float) -> float:
    """A #11 bar, of 35.8 mm, is the first to take the lower strain."""
    return 0.09 if db < 35.5 else 0.06


def equal_area(curvature: Array, moment: Array, phi_1: float, M_1: float) -> tuple[float, float]:
    """(φy, Mp) of the elastic-plastic curve through first yield that has the same area beyond that point."""
    stiffness, phi_u, beyond = M_1 / phi_1, float(curvature[-1]), curvature > phi_1
    area = M_1 * phi_1 / 2 + np.trapezoid([M_1, *moment[beyond]], [phi_1, *curvature[beyond]])
    phi_y = phi_u - math.sqrt(max(phi_u**2 - 2 * area / stiffness, 0.0))
    return phi_y, stiffness * phi_y


def hinge_length(L: float, fye: float, db: float) -> float:
    return max(0.08 * L + 0.02176 * fye * db, 0.04351 * fye * db)


def yield_displacement(phi_y: float, L: float) -> float:
    return phi_y * L**2 / 3


def plastic_displacement(phi_y: float, phi_u: float, Lp: float, L: float) -> float:
    return Lp * (phi_u - phi_y) * (L - Lp / 2)


def ductility_factor(rho_s: float, fyt: float, ductility: float) -> float:
    """F1, inside the hinge."""
    return min(max(min(rho_s * fyt, 2.413) / 1.034 + 3.67 - ductility, 0.3), 3.0)


def concrete_shear(F1: float, P: float, Ag: float, fc: float) -> float:
    if P < 0:
        return 0.0
    F2 = min(1 + P / (13.79 * Ag), 1.5)
    return min(0.08303 * F1 * F2, 0.332) * math.sqrt(fc) * 0.8 * Ag


def tie_shear(Av_over_s: float, fyt: float, depth: float, Ag: float, fc: float) -> float:
    """For a spiral, Av is π/2 times the bar's area and `depth` is the spiral's diameter."""
    return min(Av_over_s * fyt * depth, 0.66 * math.sqrt(fc) * 0.8 * Ag)


def evaluate(given: HingeInputs, ductility_demand: float | None = None) -> CodeHinge:
    """Shear is checked at `ductility_demand`, or without one at the column's own capacity."""
    if given.kind != "column":
        raise DoesNotApply(f"its hinge is that of a column, and this is a {given.kind}")
    if given.outline in ("tee", "other") or given.b >= WALL_SLENDERNESS * given.h:
        raise DoesNotApply("its hinge is for solid round, oblong and rectangular columns")
    if given.jacket or given.lap or given.plain or given.core.open_hooks:
        raise DoesNotApply("it is for new columns: no jacket, lap in the hinge, plain bars or 90° hooks")
    curve = given.curve_to("priestley", reduced_ultimate_strain(given.db))
    first = curve.limit_states.get(BAR_YIELD) or curve.first_yield
    if first is None:
        raise DoesNotApply("the section fails before it yields")
    phi_y, Mp = equal_area(curve.curvature, curve.moment, first.curvature, first.moment)
    phi_u, L = curve.ultimate.curvature, given.L
    Lp = min(hinge_length(L, given.fy, given.db), L)
    delta_y = yield_displacement(phi_y / 1e3, L)
    delta_p = plastic_displacement(phi_y / 1e3, phi_u / 1e3, Lp, L)
    ductility = 1 + delta_p / delta_y
    demand = ductility_demand or ductility
    Vo, phi_Vn = given.shear_at(OVERSTRENGTH * Mp), SHEAR_PHI * _shear_strength(given, demand) / 1e3
    spans = given.drift_length / L  # two in a column bent in double curvature

    notes = doubts_about(curve)
    if ductility < LEAST_DUCTILITY:
        notes.append(f"the displacement ductility is {ductility:.2g}, below the least allowed, 3.")
    if phi_Vn < Vo:
        notes.append(
            f"at a ductility of {demand:.2g} the shear strength, {phi_Vn:.0f} kN, is below the overstrength "
            f"shear, {Vo:.0f} kN. The displacement capacity assumes that shear does not govern."
        )
    code = Source("SDC 2", "one source")
    analysis = Source("our moment-curvature, Mander", "computed")
    capacity = code.with_rule("arm L − Lp/2")
    rows = [
        Value("Mp_kNm", "Mp", Mp, analysis, "moment"),
        Value("Mo_kNm", "overstrength moment", OVERSTRENGTH * Mp, code, "moment"),
        Value("phi_y_per_m", "φy", phi_y, analysis, "curvature"),
        Value("phi_u_per_m", f"φu ({limit_reached(curve.ultimate)})", phi_u, analysis, "curvature"),
        Value("hinge_length_mm", "Lp", Lp, code, "length"),
        Value("yield_displacement_mm", "Δy", spans * delta_y, code, "length"),
        Value("displacement_capacity_mm", "Δc", spans * (delta_y + delta_p), capacity, "length"),
        Value("ductility", "Δc/Δy", ductility, capacity),
        Value("overstrength_shear_kN", "overstrength shear", Vo, code, "force"),
        Value("shear_strength_kN", f"φVn at a ductility of {demand:.2g}", phi_Vn, code, "force"),
    ]
    if given.P > 0:
        limit = spans * 0.25 * 1e6 * Mp / given.P
        rows.append(Value("p_delta_limit_mm", "Δ at which P·Δ = 0.25Mp", limit, code, "length"))
    corners = backbone(delta_y / L, Mp, [("capacity", delta_p / L, 1.0)])
    return CodeHinge(tuple(rows), corners, (delta_y + delta_p) / L, "Δc", warnings=tuple(notes))


def _shear_strength(given: HingeInputs, ductility: float) -> float:
    core = given.core
    F1 = ductility_factor(core.rho_along + core.rho_across, core.fy, ductility)
    Av_over_s, depth = given.rho_t * given.b, given.d
    if core.circular:
        Av_over_s, depth = math.pi / 4 * Av_over_s, given.tie_depth
    Vc = concrete_shear(F1, given.P, given.Ag, given.fc)
    return Vc + tie_shear(Av_over_s, given.fyt, depth, given.Ag, given.fc)
