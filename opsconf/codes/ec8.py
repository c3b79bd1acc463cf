"""A hinge after EN 1998-3:2005 annex A: chord rotations at DL, SD and NC, and the cyclic shear resistance."""

from opsconf.codes import ec8_equations as annex
from opsconf.codes import ec8_shear
from opsconf.codes.code_hinge import OUR_CURVE, CodeHinge, Corner, DoesNotApply, Source, Value, backbone
from opsconf.codes.ec8_equations import MEAN, PRIMARY, Factors
from opsconf.codes.hinge_inputs import HingeInputs

SD_SHARE = 0.75  # of θum


def evaluate(given: HingeInputs, *, secondary: bool = False) -> CodeHinge:
    given.refuse_jackets_but("concrete", "frp")
    factors = MEAN if secondary else PRIMARY
    rectangular = given.outline in ("rectangle", "tee") or given.kind == "wall"
    if not rectangular or given.core.circular:
        raise DoesNotApply(
            "its chord rotations are for rectangular sections and ties"
            + ec8_shear.remark_on_circle(given, factors)
        )
    at_yield = _with_short_lap(given)
    My = at_yield.My
    theta_y, yield_source = _yield_rotation(given, at_yield)
    mean, _ = _ultimate_rotation(given, theta_y, MEAN)
    theta_um, source = _ultimate_rotation(given, theta_y, factors)

    Vy = given.shear_at(My)
    mu_pl = max(theta_um / theta_y - 1, 0.0)
    VR, VR_at_ultimate = (ec8_shear.resistance(given, mu, factors) for mu in (0.0, mu_pl))
    theta_shear = ec8_shear.rotation_at_failure(given, theta_y, Vy, factors)
    capacity, notes = min(theta_um, theta_shear), []
    end = "NC"
    if theta_shear < theta_um:
        end = "shear failure"
        notes.append(
            f"shear fails at a chord rotation of {theta_shear:.3g}, before θum. The backbone ends there; "
            "the limits DL, SD and NC are those of flexure."
        )
    corners = backbone(theta_y, My, [(end, capacity - theta_y, 1.0)])
    if capacity < theta_y:
        corners = (corners[0], Corner(end, capacity, 0.0, My * capacity / theta_y))
    if given.esu and given.esu < 0.05:
        notes.append(
            f"θum is for ductile steel. With esu = {given.esu:g}, divide it by 1.6 for cold-worked bars."
        )

    shear = ec8_shear.source_of(given, factors)
    levels = Source("A.3.2", "one source")
    strength = OUR_CURVE if at_yield is given else OUR_CURVE.with_rule("short lap")
    rows = (
        Value("theta_y", "θy: DL", theta_y, yield_source),
        Value("theta_sd", "0.75θum: SD", SD_SHARE * theta_um, levels),
        Value("theta_um", f"θum: NC, {'secondary' if secondary else 'primary'} member", theta_um, source),
        Value("theta_um_mean", "θum with γel = 1", mean, source),
        Value(
            "theta_um_pl",
            "θum,pl",
            _plastic_rotation(given) / factors.plastic_rotation,
            Source("eq. A.3", "recalled"),
        ),
        Value("shear_kN", "VR at yield", VR, shear, "force"),
        Value("shear_at_ultimate_kN", "VR at θum", VR_at_ultimate, shear, "force"),
        Value(
            "shear_mean_kN",
            "VR at yield, no factors",
            ec8_shear.resistance(given, 0, MEAN),
            ec8_shear.source_of(given, MEAN),
            "force",
        ),
        Value("phi_y_per_m", "φy", at_yield.phi_y, strength, "curvature"),
        Value("My_kNm", "My", My, strength, "moment"),
        Value("EI_kNm2", "effective EI", My * given.L / 1e3 / (3 * theta_y), yield_source, "rigidity"),
    )
    limits = {"DL": 0.0, "SD": max(SD_SHARE * theta_um - theta_y, 0.0), "NC": max(theta_um - theta_y, 0.0)}
    return CodeHinge(rows, corners, capacity, end, limits, tuple(notes))


def _with_short_lap(given: HingeInputs) -> HingeInputs:
    """Ribbed bars in a short lap slip before they yield. Plain ones are taken to end in hooks, and do not."""
    needed = annex.lap_to_yield(given.db, given.fy, given.outer_fc, wrapped=given.wrap is not None)
    if given.lap and given.lap < needed and not given.plain:
        return given.with_bar_stress(given.fy * given.lap / needed)
    return given


def _yield_rotation(given: HingeInputs, at_yield: HingeInputs) -> tuple[float, Source]:
    fc, wall = given.outer_fc, given.kind == "wall"
    rho_1 = given.tension.area / (given.b * given.d)
    uncracked = annex.cracking_shear(given.b, given.d, rho_1, fc, given.P / given.Ag)
    shift = given.z if 1e3 * given.shear_at(at_yield.My) > uncracked else 0.0
    db = given.db if given.slips else 0.0
    theta_y = annex.yield_rotation(
        at_yield.phi_y / 1e3,
        given.L,
        given.h,
        shift,
        db,
        at_yield.fy,
        fc,
        wall=wall,
        moment_share=at_yield.My / given.My,
    )
    source = Source("eq. A.11b", "recalled") if wall else Source("eq. A.10b", "confirmed")
    if at_yield is not given:
        source = source.with_rule("short lap")
    if given.jacket == "concrete":
        return 1.05 * theta_y, source.with_rule("jacket ×1.05", "one source")
    return theta_y, source


def _ultimate_rotation(given: HingeInputs, theta_y: float, factors: Factors) -> tuple[float, Source]:
    total, source = _total_rotation(given)
    total /= factors.rotation
    if given.lap and not given.plain:
        lapped = theta_y + _plastic_rotation(given) / factors.plastic_rotation
        if lapped < total:  # with its compression bars doubled, a long lap would seem better than none
            return lapped, Source("θy + eq. A.3; lap", "recalled")
    return total, source


def _total_rotation(given: HingeInputs) -> tuple[float, Source]:
    factor, source = 1.0, Source("eq. A.1", "confirmed")
    if given.plain and given.lap:
        factor, source = annex.plain_lap_factors(given.lap, given.db)[0], source.with_rule("hooked plain lap")
    elif given.plain:
        factor, source = annex.PLAIN_BARS[0], source.with_rule("plain bars ×0.8")
    elif given.core.open_hooks:
        factor, source = 1 / 1.2, source.with_rule("no seismic detailing ÷1.2")
    if given.kind == "wall":
        factor, source = factor / 1.6, source.with_rule("wall ÷1.6")
    if given.wrap:
        source = source.with_rule("FRP wrap")
    fc = given.outer_fc
    total = annex.ultimate_rotation(
        given.nu_of(fc), _balance(given), fc, _span(given), given.h, _confinement(given)
    )
    return factor * total, source


def _plastic_rotation(given: HingeInputs) -> float:
    core, fc, factor, balance = given.core, given.outer_fc, 1.0, _balance(given)
    if given.plain and given.lap:
        factor = annex.plain_lap_factors(given.lap, given.db)[1]
    elif given.plain:
        factor = annex.PLAIN_BARS[1]
    elif core.open_hooks:
        factor = 1 / 1.2
    if given.kind == "wall":
        factor *= 0.6
    if given.lap and not given.plain:
        alpha_1 = annex.between_ties(core.s, core.width, core.depth) * core.held_share
        needed = annex.lap_to_ultimate(given.db, given.fy, fc, alpha_1 * given.rho_sx * core.fy / fc)
        factor *= min(given.lap / needed, 1.0)
        balance = _balance(given, compression_bars=2)
    return factor * annex.plastic_rotation(
        given.nu_of(fc), balance, fc, _span(given), given.h, _confinement(given)
    )


def _span(given: HingeInputs) -> float:
    """The shear span, less any lap of plain bars."""
    if not (given.plain and given.lap):
        return given.L
    if not 15 * given.db <= given.lap < given.L:
        raise DoesNotApply(
            "a lap of plain bars must be at least 15 diameters, and shorter than the shear span"
        )
    return given.L - given.lap


def _balance(given: HingeInputs, compression_bars: int = 1) -> float:
    omega = given.omega(given.tension) + given.omega(given.web)
    return annex.steel_balance(omega, compression_bars * given.omega(given.compression))


def _confinement(given: HingeInputs) -> float:
    core, fc = given.core, given.outer_fc
    exponent = annex.effectiveness(core.s, core.width, core.depth, core.gaps) * given.rho_sx * core.fy / fc
    if wrap := given.wrap:
        R, t = wrap.corner_radius or 0.0, wrap.plies * wrap.thickness
        exponent += annex.wrap_confinement(given.b, given.h, R, t, wrap.Ef, wrap.efu, fc)
    return exponent
