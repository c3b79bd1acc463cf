"""A member's cyclic shear resistance after EN 1998-3:2005 annex A, and the rotation at which it runs out."""

import math

import numpy as np

from opsconf.codes import ec8_equations as annex
from opsconf.codes.code_hinge import Source
from opsconf.codes.ec8_equations import MEAN, Factors
from opsconf.codes.hinge_inputs import HingeInputs


def resistance(given: HingeInputs, mu_pl: float, factors: Factors) -> float:
    """In kN."""
    fc, fyt = given.outer_fc / factors.concrete, given.fyt / factors.steel
    L, h, wall = given.L, given.h, given.kind == "wall"
    z = 0.8 * h if wall else given.z
    Ac, Vw = given.b * given.d, given.rho_t * given.b * z * fyt
    if given.core.circular:
        Ac = math.pi * given.core.depth**2 / 4
        Vw = math.pi / 4 * given.rho_t * given.b * given.core.depth * fyt
    if wrap := given.wrap:
        Vw += 2 * wrap.plies * wrap.thickness * wrap.Ef * min(0.004, 0.75 * wrap.efu) * z
    rho_tot, nu = given.rho_l * given.Ag / Ac, max(given.P, 0.0) / (Ac * fc)
    VR = annex.shear_resistance(mu_pl, given.P, L, h, given.compression_depth, Ac, rho_tot, fc, Vw)
    if wall:
        VR = min(VR, annex.wall_crushing(mu_pl, nu, L, h, rho_tot, fc, given.b * z))
    elif given.kind == "column" and 2 * h >= L:
        VR = min(VR, annex.column_crushing(mu_pl, nu, L, h, rho_tot, fc, given.b * z))
    if given.jacket == "concrete":
        VR *= 0.9
    return VR / factors.shear / 1e3


def source_of(given: HingeInputs, factors: Factors) -> Source:
    source = Source("eq. A.12", "confirmed")
    if given.kind == "wall":
        source = source.with_rule("A.15")
    elif given.kind == "column" and 2 * given.h >= given.L:
        source = source.with_rule("A.16", "one source")
    if given.jacket == "concrete":
        source = source.with_rule("jacket ×0.9", "one source")
    if given.wrap:
        source = source.with_rule("wrap at 0.004")
    return source if factors is MEAN else source.with_rule("γel, γc, γs")


def rotation_at_failure(given: HingeInputs, theta_y: float, Vy: float, factors: Factors) -> float:
    """Where the resistance, which falls up to a plastic ductility of 5, meets the shear at yield."""
    ductilities = np.linspace(0, 5, 11)
    resistances = np.array([resistance(given, mu, factors) for mu in ductilities])
    if resistances[0] < Vy:
        return theta_y * float(resistances[0]) / Vy
    if resistances[-1] >= Vy:
        return math.inf
    return theta_y * (1 + float(np.interp(-Vy, -resistances, ductilities)))


def remark_on_circle(given: HingeInputs, factors: Factors) -> str:
    if given.outline != "round" or given.jacket:
        return ""
    at_yield, at_least = (resistance(given, mu, factors) for mu in (0, 5))
    return f". Its shear resistance (eq. A.12, recalled for circles) falls from {at_yield:.0f} to {at_least:.0f} kN"
