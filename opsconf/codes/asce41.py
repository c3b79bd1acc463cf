"""A hinge after ASCE 41-17: picks the table and the row for a column, a beam or a wall."""

import math
from typing import NamedTuple

from opsconf.codes import asce41_tables as tables
from opsconf.codes.code_hinge import DRAWING, OUR_CURVE, CodeHinge, DoesNotApply, Source, Value, backbone
from opsconf.codes.hinge_inputs import HingeInputs
from opsconf.codes.stress_block import beta_1


class _Reading(NamedTuple):
    """A row of a table, and what it was entered with."""

    parameters: tables.Parameters
    source: Source
    stiffness: Value
    entered_with: tuple[Value, ...]
    warnings: tuple[str, ...] = ()


def evaluate(given: HingeInputs) -> CodeHinge:
    given.refuse_jackets_but("concrete")
    spliced, strength = False, OUR_CURVE
    at_yield = given
    if given.lap:
        in_hinge = max(given.lap - 2 * given.d / 3, 0.0)
        spliced = given.lap_stress(in_hinge) < given.fy
        if (fs := given.lap_stress(given.lap)) < given.fy:
            at_yield, strength = given.with_bar_stress(fs), strength.with_rule(f"eq. 10-1a, fs {fs:.0f} MPa")
    My = at_yield.My
    read = {"column": _column, "beam": _beam, "wall": _wall}[given.kind](given, given.shear_at(My), spliced)
    a, b, c, IO, LS, CP = read.parameters
    peak, notes = min(My, given.shear_strength * given.L / 1e3), list(read.warnings)
    if peak < My:
        notes.append(
            f"the shear at My, {given.shear_at(My):.0f} kN, is over the shear strength of "
            f"{given.shear_strength:.0f} kN, so the backbone stops at {peak / My:.0%} of My."
        )
    theta_y = given.elastic_rotation(peak, read.stiffness.value)
    rows = (
        Value("a", "a, plastic rotation at loss of strength", a, read.source),
        Value("b", "b, plastic rotation at failure", b, read.source),
        Value("c", "c, residual strength", c, read.source),
        Value("IO", "IO, plastic rotation", IO, read.source),
        Value("LS", "LS, plastic rotation", LS, read.source),
        Value("CP", "CP, plastic rotation", CP, read.source),
        *read.entered_with,
        read.stiffness,
        Value("theta_y", "θy", theta_y, read.stiffness.source),
        Value("My_kNm", "My", My, strength, "moment"),
    )
    corners = backbone(theta_y, peak, [("C", a, 1.0), ("D", a, c), ("E", b, c)])
    return CodeHinge(rows, corners, theta_y + a, "θy + a", {"IO": IO, "LS": LS, "CP": CP}, tuple(notes))


def _stiffness(share: float, source: Source) -> Value:
    return Value("EI_over_EIg", "effective EI/EIg", share, source)


def _column(given: HingeInputs, Vp: float, spliced: bool) -> _Reading:
    rho_t, nu, r = given.rho_t, given.nu, Vp / given.V0
    if rho_t < tables.LEAST_RHO_T:
        raise DoesNotApply(
            f"ρt = {rho_t:.2g} is below {tables.LEAST_RHO_T}, so the column is force-controlled"
        )
    if given.core.open_hooks:
        rho_t = min(rho_t, tables.MOST_RHO_T_POORLY_ANCHORED)
    spiral = given.outline == "round" and given.core.circular and not given.core.open_hooks
    source = Source("table 10-9", "one source") if spiral else Source("table 10-8", "confirmed")
    parameters = tables.column(nu, rho_t, r, given.fc, given.fyt, spiral=spiral)
    if spliced and given.lap:
        ties_across = math.floor(given.lap / given.s + 0.5)  # the first is half a spacing from the support
        splice = tables.spliced_column(nu, rho_t, given.rho_l, given.fy, given.fyt, ties_across)
        parameters = tables.least_of(splice, parameters)
        source = source.with_rule("splice governs by eq. 10-1")
    entered_with = (
        Value("axial_ratio", "ν", nu, DRAWING),
        Value("rho_t", "ρt", rho_t, DRAWING),
        Value("shear_ratio", "shear at My over V0", r, Source("eq. 10-3", "confirmed")),
        Value("shear_strength_kN", "V0", given.V0, Source("eq. 10-3", "confirmed"), "force"),
    )
    stiffness = _stiffness(tables.column_stiffness(given.gravity_nu), Source("table 10-5", "one source"))
    return _Reading(parameters, source, stiffness, entered_with)


def _beam(given: HingeInputs, Vp: float, spliced: bool) -> _Reading:
    b, d, fc, Vn = given.b, given.d, given.fc, given.shear_strength
    rho_net = (given.tension.area - given.compression.area) / (b * d)
    x = rho_net / tables.balanced_ratio(fc, given.fy, beta_1(fc))
    v = 1e3 * Vp / (b * d * math.sqrt(fc))
    Vs = given.rho_t * b * given.fyt * d / 1e3
    conforming = given.s <= d / 3 and Vs >= 0.75 * Vp and not given.core.open_hooks
    parameters = tables.beam(x, v, conforming=conforming)
    source = Source(f"table 10-7, {'conforming' if conforming else 'nonconforming'} ties", "confirmed")
    if spliced or Vp > Vn:
        parameters = tables.least_of(tables.brittle_beam(given.s, d, spliced=spliced), parameters)
        source = Source(f"table 10-7, {'splice' if spliced else 'shear'} governs", "one source")
    entered_with = (
        Value("steel_index", "(ρ − ρ')/ρbal", x, DRAWING),
        Value("shear_index", "V/(bw·d·√fc), MPa", v, OUR_CURVE),
        Value("shear_strength_kN", "Vn", Vn, Source("ACI 318", "recalled"), "force"),
    )
    stiffness = _stiffness(tables.BEAM_STIFFNESS, Source("table 10-5", "recalled"))
    return _Reading(parameters, source, stiffness, entered_with)


def _wall(given: HingeInputs, Vp: float, spliced: bool) -> _Reading:
    web, fc, Vn = given.b * given.h, given.fc, given.shear_strength
    if Vp > Vn:
        raise DoesNotApply(
            f"shear governs this wall ({Vp:.0f} kN at My against {Vn:.0f} kN), and table 10-19 is for flexure"
        )
    if spliced:
        raise DoesNotApply("the lap governs this wall, and table 10-19 has no row for that")
    x = (given.tension.force - given.compression.force + given.P) / (web * fc)
    v = 1e3 * Vp / (web * math.sqrt(fc))
    confined, unconfined = (tables.wall(x, v, confined=flag) for flag in (True, False))
    amount = _boundary_ties(given)
    table, notes = Source("table 10-19", "one source"), []
    if amount > 0.75:
        parameters, source = confined, table.with_rule("confined boundary")
    elif amount >= 0.5:
        reduced = tables.Parameters(
            *(max(0.8 * full, least) for full, least in zip(confined, unconfined, strict=True))
        )
        parameters, source = reduced, table.with_rule("80% of a confined boundary")
    else:
        parameters, source = unconfined, table.with_rule("unconfined boundary")
    if given.core.at_boundary and amount <= 0.75:
        notes.append(
            f"the boundary counts as confined (a = {confined.a:.3g}, b = {confined.b:.3g}) only with closed ties "
            f"within 8 bar diameters, and over 75% of ACI 318's amount each way; {amount:.0%} counts here."
        )
    entered_with = (
        Value("axial_index", "((As − As')fy + P)/(tw·lw·fc)", x, DRAWING),
        Value("shear_index", "V/(tw·lw·√fc), MPa", v, OUR_CURVE),
        Value("shear_strength_kN", "Vn", Vn, Source("ACI 318", "recalled"), "force"),
    )
    stiffness = _stiffness(tables.WALL_STIFFNESS, Source("table 10-5", "recalled"))
    return _Reading(parameters, source, stiffness, entered_with, tuple(notes))


def _boundary_ties(given: HingeInputs) -> float:
    """The ties of the compressed end, in their weaker direction, over ACI 318's 0.09·fc/fyt."""
    core = given.core
    if core.open_hooks or core.s > 8 * given.db:
        return 0.0
    return min(core.rho_along, core.rho_across) / (0.09 * given.fc / core.fy)
