"""Cusson and Paultre (1995). Equation numbers are those of Rekayasa Sipil 10(1), 2016."""

from opsconf.detailing.confinement import ES
from opsconf.laws.curve import Envelope, Value
from opsconf.laws.forms import after_peak, collins_modulus, falling_exponential, joined, popovics
from opsconf.laws.law import RECTILINEAR, Inputs, Law


def envelope(given: Inputs) -> Envelope:
    core, fco, eco, Ec = given.core, given.fco, given.eco(), given.Ec(collins_modulus(given.fco))
    fyh = core.ties.fy
    # Eq. 4: fle = Ke·fh·(Ashx + Ashy)/(s(cx + cy))
    rho_e = core.ke * (core.rho_y * core.width + core.rho_z * core.depth) / (core.width + core.depth)

    # Two fixed points can coexist. Starting at yield finds the upper one, as the published tables do.
    fh = fyh
    for _ in range(10_000):
        x = rho_e * fh / fco
        fcc, ecc = fco * (1 + 2.1 * x**0.7), eco + 0.21 * x**1.7
        previous, fh = fh, min(ES * 0.5 * ecc * max(1 - rho_e * fh / fcc, 0), fyh)  # eq. 17
        if abs(fh - previous) < 1e-6:
            break

    xy = rho_e * fyh / fco
    e50, warnings = after_peak("εC50C", (given.concrete.e50 or 0.004) + 0.15 * xy**1.1, ecc)  # eq. 27
    k2 = 0.58 + 16 * xy**1.4
    working = (
        Value("Ke", core.ke),
        Value("tie stress", fh, "stress"),
        Value("fle/fco", x),
        Value("confinement class", "light" if x < 0.05 else "medium" if x <= 0.2 else "high"),
        *map(Value, ("εco", "εC50C", "k2"), (eco, e50, k2)),
    )
    equation = joined(popovics(fcc, ecc, Ec), ecc, falling_exponential(fcc, ecc, e50, k2))  # eq. 23
    return Envelope(equation=equation, fcc=fcc, ecc=ecc, Ec=Ec, working=working, warnings=warnings)


LAW = Law(
    name="cusson-paultre-1995",
    envelope=envelope,
    source="Cusson and Paultre (1995), as restated in Rekayasa Sipil 10(1), 2016",
    suits=RECTILINEAR,
    tested={"fc": (60, 120), "tie fy": (400, 800)},
    unconfirmed="k2 and εC50C; the constants 2.1 and 1.7 are checked only through the printed strengths",
    ours="the paper's fco = 0.85 fc is left to in_place_factor",
    options=("e50",),
)
