"""Laws for cover, overlays and plain concrete."""

from opsconf.errors import OpsconfError
from opsconf.laws import forms
from opsconf.laws.curve import Envelope, Value
from opsconf.laws.law import UNCONFINED, Inputs, Law


def popovics(given: Inputs) -> Envelope:
    fc, ec, Ec = given.fco, given.eco(), given.Ec()
    working = (Value("r", forms.popovics_exponent(fc, ec, Ec)),)
    return Envelope(equation=forms.popovics(fc, ec, Ec), fcc=fc, ecc=ec, Ec=Ec, working=working)


def thorenfeldt(given: Inputs) -> Envelope:
    fc, Ec = given.fco, given.Ec(forms.collins_modulus(given.fco))
    ec = given.eco(forms.thorenfeldt_strain(fc, Ec))
    both_given = given.concrete.Ec and given.concrete.ec
    n = forms.popovics_exponent(fc, ec, Ec) if both_given else forms.thorenfeldt_exponent(max(fc, 14))
    k = max(0.67 + fc / 62, 1)
    return Envelope(
        equation=forms.thorenfeldt(fc, ec, n, k),
        fcc=fc,
        ecc=ec,
        Ec=fc / ec * n / (n - 1),
        working=(Value("n", n), Value("k", k)),
    )


def hognestad(given: Inputs) -> Envelope:
    fc, e0, ecu = given.fco, given.eco(2 * given.fco / given.Ec()), 0.0038
    if e0 >= 0.98 * ecu:
        raise OpsconfError(
            f'concrete.law = "hognestad": its peak strain, {e0:.4g} at fc = {fc:g}, must be below {ecu}; '
            "use thorenfeldt"
        )
    fall = forms.falling_line(fc, e0, 0.15 * fc / (ecu - e0), 0)
    equation = forms.joined(forms.parabola(fc, e0), e0, fall)
    return Envelope(equation=equation, fcc=fc, ecc=e0, Ec=2 * fc / e0, ultimate=(ecu, "Hognestad's"))


POPOVICS = Law(
    name="popovics",
    envelope=popovics,
    source="Popovics (1973), as restated by Kusuma and Tavio",
    suits=UNCONFINED,
    confined=False,
)
THORENFELDT = Law(
    name="thorenfeldt",
    envelope=thorenfeldt,
    source="Thorenfeldt et al. (1987) with the constants of Collins et al. (1993), as restated by Haryanto et al.",
    suits=UNCONFINED,
    tested={"fc": (14, 125)},
    ours="when both Ec and ec are given, n follows from them",
    confined=False,
)
HOGNESTAD = Law(
    name="hognestad",
    envelope=hognestad,
    source="Hognestad (1951)",
    suits=UNCONFINED,
    tested={"fc": (7, 50)},
    confined=False,
)
