"""Imran et al. (2001), for high-strength concrete. Equation numbers are those of Imran (2010)."""

import math

from opsconf.laws.curve import Envelope, Value
from opsconf.laws.forms import after_peak, falling_line, joined, parabola
from opsconf.laws.law import ANY_TIES, Inputs, Law
from opsconf.laws.razvi_saatcioglu import unconfined_strains

TRANSITION = 3.3  # the K above which nothing softens


def residual_ratio(x: float) -> float:
    """Eq. 8: the residual strength over fc, with x = fl/fc."""
    return x - 0.327 + math.sqrt(0.327**2 + 19.479 * x)


def envelope(given: Inputs) -> Envelope:
    fl, working = given.mean_pressure()
    fc, ec, x = given.fco, given.eco(), fl / given.fco
    K = x - 0.327 + math.sqrt(1.761 + 16.171 * x)  # eq. 7
    fr = fc * min(residual_ratio(x), K)
    k1, k2 = (1.8263, 0.8263) if given.concrete.strain_rule == "best-fit" else (1, 0)
    fcc, ecc = K * fc, ec * (k1 * K - k2)  # eq. 9
    working += (Value("εco", ec), Value("K", K), Value("residual", fr, "stress"))

    Z, warnings = 0.0, tuple[str, ...]()
    if K < TRANSITION - 0.01:
        T = math.exp((K - 1) / (TRANSITION - K))  # ours: the first term of eq. 10 is not legible
        e85 = given.concrete.e85 or ec + unconfined_strains(fc)[1]
        e85c, warnings = after_peak("ε85c", e85 * (T + 3.5 * (K - 1)), ecc)  # eq. 10
        Z = 0.15 * fcc / (e85c - ecc)  # eq. 14
        working += (Value("ε85c", e85c),)
        if K > 2:
            warnings += (f"at K = {K:.2f}, over 2, the falling slope rests on our reading of eq. 10",)
    working += (Value("softening", "yes" if Z else f"none: past the transition point, K = {TRANSITION}"),)
    return Envelope(
        equation=joined(parabola(fcc, ecc), ecc, falling_line(fcc, ecc, Z, fr)),  # eq. 12, 13
        fcc=fcc,
        ecc=ecc,
        Ec=2 * fcc / ecc,
        kinks=(ecc + (fcc - fr) / Z,) if Z else (),
        working=working,
        warnings=warnings,
    )


LAW = Law(
    name="imran-2001",
    envelope=envelope,
    source="Imran et al. (2001), as restated by Imran (2010)",
    suits=(*ANY_TIES, "pressure"),
    tested={"fc": (50, 92.2)},
    ours="the first term of eq. 10, taken as exp((K − 1)/(3.3 − K)); Razvi's unconfined ε85",
    options=("pressure", "e85", "strain_rule"),
)
