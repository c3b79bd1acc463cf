"""Muguruma, Nishiyama and Watanabe (1993), with the coefficients for square ties."""

import math

from opsconf.laws.curve import Array, Envelope, Value
from opsconf.laws.forms import RESIDUAL, SecantTooSteepError, falling_line, joined
from opsconf.laws.law import RECTILINEAR, Inputs, Law

EU_OVER_EM = 1.305  # fitted to the ten Muguruma cells of Kusuma and Tavio's Table 3


def envelope(given: Inputs) -> Envelope:
    core, fc = given.core, given.fco
    em, Ei = given.eco(0.93e-3 * fc**0.25), given.Ec(22_700 * math.sqrt(fc / 19.6))
    if Ei <= fc / em:
        raise SecantTooSteepError(Ei, fc / em)
    W = given.concrete.W or min(core.width, core.depth)
    Cc = 0.313 * core.rho_s * math.sqrt(core.ties.fy) / fc * max(1 - 0.5 * core.ties.spacing / W, 1e-6)
    fcc, ecc, ecu = fc * (1 + 49 * Cc), em * (1 + 341 * Cc), EU_OVER_EM * em * (1 + 611 * Cc)
    S = em * (Ei * em / 6 + fc / 3) + (ecc - em) * (2 * fcc + fc) / 3  # the area under the two parabolas
    fcu = fcc + 2 * (S - fcc * ecc) / (ecc + ecu)
    slope = max(fcc - fcu, 1e-6) / (ecu - ecc)

    def to_unconfined_peak(e: Array) -> Array:
        return Ei * e + (fc - Ei * em) * (e / em) ** 2

    def to_confined_peak(e: Array) -> Array:
        return fcc + (fc - fcc) * ((e - ecc) / (em - ecc)) ** 2

    rise = joined(to_unconfined_peak, em, to_confined_peak)
    return Envelope(
        equation=joined(rise, ecc, falling_line(fcc, ecc, slope, RESIDUAL * fcc)),
        fcc=fcc,
        ecc=ecc,
        Ec=Ei,
        ultimate=(ecu, "Muguruma's, at the largest mean stress"),
        kinks=(em, ecc + (1 - RESIDUAL) * fcc / slope),
        working=(Value("W", W, "length"), Value("Cc", Cc), Value("εco", em), Value("fcu", fcu, "stress")),
    )


LAW = Law(
    name="muguruma-1993",
    envelope=envelope,
    source="Muguruma, Nishiyama and Watanabe (1993), as restated by Kusuma and Tavio",
    suits=RECTILINEAR,
    tested={"fc": (26, 160), "tie fy": (191, 1353)},
    unconfirmed="εm, Ei and fcu; Cc and the peak are checked only through the printed ratios",
    ours="εu = 1.305 εm, fitted to the printed ratios; the floor past the ultimate strain",
    options=("W",),
)
