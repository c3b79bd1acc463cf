"""EN 1992-1-1:2004, 3.1.9: the parabola-rectangle of confined concrete."""

from opsconf.laws.curve import Array, Envelope, Value
from opsconf.laws.forms import joined, past_the_end
from opsconf.laws.law import ANY_TIES, Inputs, Law


def unconfined_shape(fck: float) -> tuple[float, float, float]:
    """n, εc2 and εcu2 of Table 3.1, held at their C90 values above it."""
    if fck <= 50:
        return 2, 0.002, 0.0035
    fck = min(fck, 90)
    t = ((90 - fck) / 100) ** 4
    return 1.4 + 23.4 * t, (2 + 0.085 * (fck - 50) ** 0.53) / 1000, (2.6 + 35 * t) / 1000


def envelope(given: Inputs) -> Envelope:
    sigma_2, working = given.mean_pressure()
    fck, y = given.fco, sigma_2 / given.fco
    n, ec2, ecu2 = unconfined_shape(fck)
    fcc = fck * (1 + 5 * y if y <= 0.05 else 1.125 + 2.5 * y)
    eco = given.eco(ec2)
    ecc = eco * (fcc / fck) ** 2
    ecu = max(ecu2 + 0.2 * y, ecc)

    def rise(e: Array) -> Array:
        return fcc * (1 - (1 - e / ecc) ** n)

    return Envelope(
        equation=joined(rise, ecc, past_the_end(fcc, ecu)),
        fcc=fcc,
        ecc=ecc,
        Ec=n * fcc / ecc,
        ultimate=(ecu, "εcu2,c"),
        kinks=(ecu, 2 * ecu),
        working=(*working, Value("εco", eco), Value("n", n)),
    )


LAW = Law(
    name="ec2",
    envelope=envelope,
    source="EN 1992-1-1:2004, 3.1.9, with fc as fck",
    suits=(*ANY_TIES, "pressure"),
    tested={"fc": (12, 90)},
    unconfirmed="n, εc2 and εcu2 above 50 MPa",
    ours="Mander's mean effective pressure as σ2; the fall past the ultimate strain",
    options=("pressure",),
)
