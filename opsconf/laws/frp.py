"""Concrete in an FRP jacket. Each law rises to the rupture of the jacket."""

from dataclasses import replace

import numpy as np

from opsconf.detailing.frp import Wrap
from opsconf.errors import OpsconfError
from opsconf.laws.curve import Array, Envelope, StressFunction, Value
from opsconf.laws.forms import joined, parabola, past_the_end
from opsconf.laws.law import Inputs, Law

ACI_LARGEST_STRAIN = 0.01


def rupture_point(
    given: Inputs, psi_f: float = 1.0, unconfined: float = 1.75
) -> tuple[float, float, tuple[Value, ...]]:
    """Lam and Teng (2003); a rectangle takes the shape factors of ACI 440.2R. A given point wins.

    `psi_f` reduces the gain in strength, and `unconfined` is the ultimate strain with no jacket, over εco.
    """
    wrap, fco, eco = given.cased_in(Wrap), given.fco, given.eco(0.002)
    eh = wrap.rupture_strain
    fl = wrap.stiffness * eh
    fcu = given.concrete.fcc or fco + psi_f * 3.3 * wrap.kappa_a * fl
    ecu = given.concrete.ecc or eco * (unconfined + 12 * wrap.kappa_b * (fl / fco) * (eh / eco) ** 0.45)
    if fcu < fco:
        raise OpsconfError(f"concrete.fcc = {fcu:g}: give the strength at rupture, at least fco = {fco:g}")
    working = [
        Value("εco", eco),
        Value("hoop strain", eh),
        Value("fl", fl, "stress"),
        Value("fl/fco", fl / fco),
    ]
    if wrap.sides:
        short, long = wrap.sides
        working += [Value("κa", wrap.kappa_a), Value("κb", wrap.kappa_b)]
        working += [Value("h/b", long / short), Value("h", long, "length")]
    return fcu, ecu, tuple(working)


def _to_rupture(
    rise: StressFunction, fcu: float, ecu: float, Ec: float, knee: float, working: tuple[Value, ...]
) -> Envelope:
    return Envelope(
        equation=joined(rise, ecu, past_the_end(fcu, ecu)),
        fcc=fcu,
        ecc=ecu,
        Ec=Ec,
        ultimate=(ecu, "rupture of the jacket"),
        kinks=(knee, 2 * ecu),
        working=working,
    )


def lam_teng(given: Inputs) -> Envelope:
    return _parabola_and_line(LAM_TENG.name, given, *rupture_point(given))


def aci_440(given: Inputs) -> Envelope:
    """The design form, which stops on the same line at a strain of 0.01."""
    fcu, ecu, working = rupture_point(given, psi_f=0.95, unconfined=1.50)
    if ecu <= ACI_LARGEST_STRAIN:
        return _parabola_and_line(ACI_440.name, given, fcu, ecu, working)
    at_cap = given.fco + (fcu - given.fco) * ACI_LARGEST_STRAIN / ecu
    capped = _parabola_and_line(ACI_440.name, given, at_cap, ACI_LARGEST_STRAIN, working)
    return replace(capped, ultimate=(ACI_LARGEST_STRAIN, "ACI 440.2R's largest strain"))


def _parabola_and_line(
    name: str, given: Inputs, fcu: float, ecu: float, working: tuple[Value, ...]
) -> Envelope:
    fco, Ec = given.fco, given.Ec()
    E2 = (fcu - fco) / ecu
    if (Ec - E2) * ecu <= 2 * fco:
        raise OpsconfError(
            f'concrete.law = "{name}": the jacket ruptures at a strain of {ecu:.4g}, before the curve turns; '
            "add plies, or use imran-setiati-2006"
        )
    et = 2 * fco / (Ec - E2)

    def rise(e: Array) -> Array:
        return np.where(e < et, Ec * e - (Ec - E2) ** 2 * e**2 / (4 * fco), fco + E2 * e)

    return _to_rupture(rise, fcu, ecu, Ec, et, (*working, Value("E2", E2, "stress"), Value("εt", et)))


def imran_setiati(given: Inputs) -> Envelope:
    fco, eco, (fcc, ecc, working) = given.fco, given.eco(0.002), rupture_point(given)
    if ecc <= eco:
        raise OpsconfError(f"concrete.ecc = {ecc:g}: give the strain at rupture, above ec = {eco:g}")
    Z = (fcc - fco) / (ecc - eco)
    rise = joined(parabola(fco, eco), eco, lambda e: fco + Z * (e - eco))
    return _to_rupture(rise, fcc, ecc, 2 * fco / eco, eco, (*working, Value("Z", Z, "stress")))


_JACKET_RANGES = {"fl/fco": (0.07, 1.0), "h/b": (1.0, 2.0), "h": (0.0, 900.0)}

LAM_TENG = Law(
    name="lam-teng-2003",
    envelope=lam_teng,
    source="Lam and Teng (2003); ACI 440.2R for the shape factors of rectangles",
    suits=("jacket",),
    tested={"fc": (15, 60), **_JACKET_RANGES},
    unconfirmed="the shape factors",
    ours="the gain from ties inside the jacket; the fall past rupture",
    options=("fcc", "ecc"),
)
ACI_440 = Law(
    name="aci-440.2r",
    envelope=aci_440,
    source="Lam and Teng (2003), in the form of ACI 440.2R",
    suits=("jacket",),
    tested={"fc": (15, 70), **_JACKET_RANGES, "fl/fco": (0.08, 1.0)},
    unconfirmed="the shape factors and the cap of 0.01",
    ours="the gain from ties inside the jacket; the fall past rupture",
    options=("fcc", "ecc"),
)
IMRAN_SETIATI = Law(
    name="imran-setiati-2006",
    envelope=imran_setiati,
    source="Imran and Setiati (2006), as restated by Imran (2010)",
    suits=("jacket",),
    tested={"fc": (20, 35), **_JACKET_RANGES},
    ours="the numerator of Z; Lam and Teng's rupture point, unless fcc and ecc are given; the fall past it",
    options=("fcc", "ecc"),
)
