"""Richart, Brandtzaeg and Brown (1928)."""

from opsconf.laws.curve import Envelope, Value
from opsconf.laws.forms import popovics
from opsconf.laws.law import ANY_TIES, Inputs, Law


def envelope(given: Inputs) -> Envelope:
    fl, working = given.mean_pressure()
    k1, eco, Ec = given.concrete.k1 or 4.1, given.eco(), given.Ec()
    fcc = given.fco + k1 * fl  # Imran (2010) eq. 6; he takes k1 = 4.4 for high-strength concrete
    ecc = eco * (1 + 5 * (fcc / given.fco - 1))
    working += (Value("k1", k1), Value("εco", eco))
    return Envelope(equation=popovics(fcc, ecc, Ec), fcc=fcc, ecc=ecc, Ec=Ec, working=working)


LAW = Law(
    name="richart-1928",
    envelope=envelope,
    source="Richart et al. (1928), as restated by Imran (2010); k1 = 4.4 is Imran's for high strength",
    suits=(*ANY_TIES, "pressure"),
    tested={"fc": (7, 50)},
    unconfirmed="the peak strain",
    ours="Popovics' curve through the peak; Mander's mean effective pressure",
    options=("pressure", "k1"),
)
