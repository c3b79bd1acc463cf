"""Mander, Priestley and Park (1988)."""

import math
from dataclasses import replace

from opsconf.errors import OpsconfError
from opsconf.laws.curve import Envelope, Value
from opsconf.laws.forms import popovics, popovics_exponent
from opsconf.laws.law import ANY_TIES, Inputs, Law


def equal_pressure_gain(x: float) -> float:
    """K = fcc/fco, with x = fl/fco."""
    return -1.254 + 2.254 * math.sqrt(1 + 7.94 * x) - 2 * x


def unequal_pressure_gain(x: float, q: float) -> float:
    """Chang and Mander's (1994) fit to the chart: x is the mean fl/fco, q the smaller over the larger."""
    A = 6.8886 - (0.6069 + 17.275 * q) * math.exp(-4.989 * q)
    B = 4.5 / (5 / A * (0.9849 - 0.6306 * math.exp(-3.8939 * q)) - 0.1) - 5
    return 1 + A * x * (0.1 + 0.9 / (1 + B * x))


def envelope(given: Inputs) -> Envelope:
    fly, flz, working = given.pressures()
    curve = under_pressures(given, fly, flz)
    return replace(curve, working=(*working, *curve.working))


def under_pressures(given: Inputs, fly: float, flz: float) -> Envelope:
    fco, eco, Ec = given.fco, given.eco(), given.Ec(5000 * math.sqrt(given.fco))
    x, (smaller, larger) = (fly + flz) / 2 / fco, sorted((fly, flz))
    if x > 2:
        raise OpsconfError(
            f'concrete.law = "mander-1988": has no meaning at fl/fco = {x:.2f}; use richart-1928'
        )
    K = (
        equal_pressure_gain(x)
        if math.isclose(smaller, larger)
        else unequal_pressure_gain(x, smaller / larger)
    )
    fcc, ecc = K * fco, eco * (1 + 5 * (K - 1))
    working = (
        Value("fl/fco", x),
        Value("εco", eco),
        Value("K", K),
        Value("r", popovics_exponent(fcc, ecc, Ec)),
    )
    return Envelope(equation=popovics(fcc, ecc, Ec), fcc=fcc, ecc=ecc, Ec=Ec, working=working)


LAW = Law(
    name="mander-1988",
    envelope=envelope,
    source="Mander, Priestley and Park (1988); Chang and Mander (1994) for unequal pressures",
    suits=(*ANY_TIES, "pressure"),
    tested={"fc": (15, 50), "fl/fco": (0, 0.3)},
    options=("pressure",),
)
