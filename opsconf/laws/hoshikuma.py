"""Hoshikuma, Kawashima, Nagaya and Taylor (1997), for bridge piers."""

from opsconf.laws.curve import Envelope, Value
from opsconf.laws.forms import RESIDUAL, falling_line, joined, popovics_exponent, power_rise
from opsconf.laws.law import Inputs, Law


def envelope(given: Inputs) -> Envelope:
    fco, eco, Ec = given.fco, given.eco(0.002), given.Ec()
    alpha, beta = (1, 1) if given.core.circular else (0.2, 0.4)
    rho_fyh = given.core.rho_s * given.core.ties.fy
    fcc = fco + 3.8 * alpha * rho_fyh
    ecc = eco + 0.033 * beta * rho_fyh / fco
    n = popovics_exponent(fcc, ecc, Ec)
    Edes = 11.2 * fco**2 / rho_fyh
    return Envelope(
        equation=joined(power_rise(Ec, ecc, n), ecc, falling_line(fcc, ecc, Edes, RESIDUAL * fcc)),
        fcc=fcc,
        ecc=ecc,
        Ec=Ec,
        ultimate=(ecc + fcc / (2 * Edes), "Hoshikuma's, at half the peak"),
        kinks=(ecc + (1 - RESIDUAL) * fcc / Edes,),
        working=(
            Value("ρs·fyh", rho_fyh, "stress"),
            Value("εco", eco),
            Value("n", n),
            Value("Edes", Edes, "stress"),
        ),
    )


LAW = Law(
    name="hoshikuma-1997",
    envelope=envelope,
    source="Hoshikuma, Kawashima, Nagaya and Taylor (1997); rising branch as restated by Kusuma and Tavio",
    suits=("hoops", "circular"),
    tested={"fc": (18, 29)},
    unconfirmed="the peak and the falling slope",
    ours="the floor past the ultimate strain",
)
