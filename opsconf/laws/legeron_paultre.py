"""Légeron and Paultre (2003)."""

from opsconf.laws.curve import Envelope, Value
from opsconf.laws.forms import after_peak, collins_modulus, falling_exponential, joined, popovics
from opsconf.laws.law import ANY_TIES, Inputs, Law
from opsconf.laws.tie_stress import djauhari_imran_stress


def envelope(given: Inputs) -> Envelope:
    core, fc, fyh = given.core, given.fco, given.core.ties.fy
    ec, Ec = given.eco(0.0005 * fc**0.4), given.Ec(collins_modulus(fc))
    rho_e = core.ke * core.rho_s / 2
    fh = djauhari_imran_stress(fc, ec, rho_e, fyh)
    Ie, I50 = rho_e * fh / fc, rho_e * fyh / fc
    fcc, ecc = fc * (1 + 2.4 * Ie**0.7), ec * (1 + 35 * Ie**1.2)
    e50, warnings = after_peak("ε50", (given.concrete.e50 or 0.004) * (1 + 60 * I50), ecc)
    k2 = 1 + 25 * I50**2
    working = (
        Value("Ke", core.ke),
        Value("tie stress", fh, "stress"),
        *map(Value, ("ρe", "Ie", "εco", "ε50", "k2"), (rho_e, Ie, ec, e50, k2)),
    )
    equation = joined(popovics(fcc, ecc, Ec), ecc, falling_exponential(fcc, ecc, e50, k2))
    return Envelope(equation=equation, fcc=fcc, ecc=ecc, Ec=Ec, working=working, warnings=warnings)


LAW = Law(
    name="legeron-paultre-2003",
    envelope=envelope,
    source="Légeron and Paultre (2003)",
    suits=ANY_TIES,
    tested={"fc": (20, 140), "tie fy": (300, 1400)},
    unconfirmed="every equation but the tie stress",
    ours="the mean of the two directions' tie ratios",
    options=("e50",),
)
