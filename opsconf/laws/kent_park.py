"""Kent and Park (1971), and the modification by Scott, Park and Priestley (1982)."""

import math

from opsconf.errors import OpsconfError
from opsconf.laws.curve import Envelope, Value
from opsconf.laws.forms import RESIDUAL, after_peak, falling_line, joined, parabola
from opsconf.laws.law import RECTILINEAR, Inputs, Law

PSI_PER_MPA = 145.0377


def _envelope(given: Inputs, K: float) -> Envelope:
    """Sabariman et al. (2004) eq. 1 to 4. ρs and b'' are to the outside of the hoops."""
    core, psi = given.core, given.fco * PSI_PER_MPA
    if psi <= 1000:
        raise OpsconfError(
            f"concrete.fc = {given.fco:g} in place: Kent-Park needs over 6.9 MPa; use mander-1988"
        )
    eco = given.eco(0.002)
    fcc, e0 = K * given.fco, K * eco
    e50u = given.concrete.e50 or (3 + 0.002 * psi) / (psi - 1000)
    e50h = 0.75 * core.outer_rho_s * math.sqrt(min(core.outer_size) / core.ties.spacing)
    e50, warnings = after_peak("ε50", e50u + e50h, e0)
    Z = 0.5 / (e50 - e0)
    return Envelope(
        equation=joined(parabola(fcc, e0), e0, falling_line(fcc, e0, Z * fcc, RESIDUAL * fcc)),
        fcc=fcc,
        ecc=e0,
        Ec=2 * fcc / e0,
        kinks=(e0 + (1 - RESIDUAL) / Z,),
        working=tuple(
            map(
                Value,
                ("outer ρs", "εco", "K", "ε50u", "ε50h", "Z"),
                (core.outer_rho_s, eco, K, e50u, e50h, Z),
            )
        ),
        warnings=warnings,
    )


KENT_PARK = Law(
    name="kent-park-1971",
    envelope=lambda given: _envelope(given, K=1),
    source="Kent and Park (1971), as restated by Sabariman, Purwono and Priyosulistyo (2004)",
    suits=RECTILINEAR,
    tested={"fc": (15, 50)},
    options=("e50",),
)
SCOTT = Law(
    name="scott-1982",
    envelope=lambda given: _envelope(given, K=1 + given.core.outer_rho_s * given.core.ties.fy / given.fco),
    source="Scott, Park and Priestley (1982), at a low strain rate",
    suits=RECTILINEAR,
    tested={"fc": (15, 50)},
    options=("e50",),
)
