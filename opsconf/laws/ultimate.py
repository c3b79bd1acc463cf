"""Where a confined curve ends."""

import math

import numpy as np

from opsconf.detailing.concrete import Concrete
from opsconf.errors import OpsconfError
from opsconf.laws.curve import Envelope, StressFunction
from opsconf.laws.law import ANY_TIES, Inputs

LARGEST_STRAIN = 0.2
SPALLING_STRAIN = 0.005
# Ties have their full effect on the ultimate strain from these values up (ours).
FULL_KE, FULL_PRESSURE = 0.2, 0.002  # the second is fl/fco
# The names of the rules.
PRIESTLEY = "Priestley's, at fracture of the ties"
HALF_PEAK = "half the peak stress"
FIVE_PEAKS = "five times the peak strain"
CUT = "cut for ties with little effect"


def spalling_strain(concrete: Concrete, peak_strain: float) -> float:
    return concrete.spalling_strain or max(SPALLING_STRAIN, 1.25 * peak_strain)


def share_of_effect(given: Inputs, rule: float | str) -> float:
    """From 0 for ties that confine nothing to 1, with no jump and no kink. What the user gave is never cut."""
    if given.source not in ANY_TIES or not isinstance(rule, str) or not isinstance(given.concrete.law, str):
        return 1.0

    def ramp(value: float) -> float:
        x = min(value, 1)
        return x * x * (3 - 2 * x)

    return ramp(given.core.ke / FULL_KE) * ramp(given.core.pressure_at() / given.fco / FULL_PRESSURE)


def priestley_strain(given: Inputs, fcc: float) -> float:
    """First fracture of the ties: Priestley, Seible and Calvi (1996)."""
    core = given.core
    return 0.004 + 1.4 * core.rho_s * core.ties.fy * core.ties.esu / fcc


def energy_balance_strain(given: Inputs, envelope: Envelope, bar_stress: StressFunction) -> float:
    """Mander, Priestley and Park (1988): the ties' capacity, in MJ/m³, is spent on the core and the bars."""
    edges = np.linspace(0, LARGEST_STRAIN, 8001)
    middles = (edges[1:] + edges[:-1]) / 2
    absorbed = np.cumsum(envelope.stress(middles) + given.core.rho_cc * bar_stress(middles)) * edges[1]
    return float(np.interp(110 * given.core.rho_s + 0.017 * math.sqrt(given.fco), absorbed, edges[1:]))


def half_peak_strain(envelope: Envelope, before: float) -> float | None:
    """Where the falling branch first reaches half the peak, if it does so before a given strain."""
    low, high = envelope.ecc, before
    for _ in range(3):
        strains = np.linspace(low, high, 200)
        fallen = int(np.argmax(envelope.stress(strains) <= envelope.fcc / 2))
        if fallen == 0:
            return None
        low, high = strains[fallen - 1], strains[fallen]
    return float(high)


def ultimate_strain(
    envelope: Envelope, given: Inputs, rule: float | str, bar_stress: StressFunction
) -> tuple[float, str]:
    """The strain, and the name of the rule that gave it."""
    if not isinstance(rule, str):
        return rule, "given"
    if rule != "auto" and given.confinement is None:
        raise OpsconfError(f'limits.core_strain = "{rule}": needs ties; give a strain, or "auto"')
    if rule == "energy":
        strain, name = energy_balance_strain(given, envelope, bar_stress), "Mander's energy balance"
    elif rule == "auto" and envelope.ultimate:
        strain, name = envelope.ultimate
    else:
        strain, name = 5 * envelope.ecc, FIVE_PEAKS
        if given.confinement:
            strain, name = priestley_strain(given, envelope.fcc), PRIESTLEY
        if rule == "auto" and strain > envelope.ecc and (half := half_peak_strain(envelope, strain)):
            strain, name = half, HALF_PEAK
    if (share := share_of_effect(given, rule)) < 1:
        # The rules count the steel in the ties, and not whether it reaches the concrete.
        plain = spalling_strain(given.concrete, given.eco())
        if strain > plain:
            strain, name = plain + share * (strain - plain), f"{name}, {CUT}"
    if strain < envelope.ecc:
        return envelope.ecc, f"the peak, since the rule ({name}) falls before it"
    return min(strain, max(LARGEST_STRAIN, envelope.ecc)), name
