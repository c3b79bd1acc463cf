"""Laws for high-strength concrete in welded-wire grids. Equation numbers are Kusuma and Tavio's."""

import math

from opsconf.errors import OpsconfError
from opsconf.laws import forms
from opsconf.laws.curve import Array, Envelope, Value
from opsconf.laws.law import Inputs, Law

# Least-squares lines in ρs through the ten tests of Lambert-Aikhionbare and Tabsh (2001): intercept, slope.
TABSH_STRENGTH = (1.0237, 6.6034)  # fcc/fc
TABSH_LOG_STRAIN = (-2.6864, 94.632)  # ln(εcc/εc)


def _unconfined(given: Inputs) -> tuple[float, float, float]:
    Ec = given.Ec(forms.collins_modulus(given.fco))  # eq. 11
    return given.fco, given.eco(forms.thorenfeldt_strain(given.fco, Ec)), Ec  # eq. 9


def kusuma_tavio(given: Inputs) -> Envelope:
    core, ties, (fc, ec, Ec) = given.core, given.core.ties, _unconfined(given)
    cells = [gap.centres for gap in core.gaps]
    alpha = max(1 - sum(Ci**2 for Ci in cells) / (6 * core.width * core.depth), 0)  # eq. 5
    alpha *= math.prod(max(1 - ties.spacing / (2 * side), 0) for side in (core.width, core.depth))
    fL = ties.diameter / max(cells) * alpha * core.rho_s * ties.fy  # eq. 4
    if fL < 0.1155:
        raise OpsconfError(
            f'concrete.law = "kusuma-tavio": at fL = {fL:.3g} MPa it gives less than the unconfined strength; '
            "use razvi-saatcioglu-1999, or closer grids"
        )
    alpha_omega = alpha * core.rho_s * ties.fy / fc  # eq. 8
    if alpha_omega > 0.35:
        raise OpsconfError(
            f'concrete.law = "kusuma-tavio": at αω = {alpha_omega:.3g}, over 0.35, its falling branch starts '
            "before its peak; use razvi-saatcioglu-1999"
        )
    fcc = 1.324 * fc * fL**0.13  # eq. 6
    # The paper prints eq. 7 and 12 without brackets. Only a power of the product gives its own table.
    ecc = ec * (1 + 3273 * alpha_omega**4.1)
    e50, warnings = forms.after_peak("εcc50", ec + 2.9 * alpha_omega**3.1, ecc)

    def fall(e: Array) -> Array:
        return fcc * (1 - 0.5 * ((e - ecc) / (e50 - ecc)) ** 2)  # eq. 2

    return Envelope(
        equation=forms.joined(forms.popovics(fcc, ecc, Ec), ecc, fall),
        fcc=fcc,
        ecc=ecc,
        Ec=Ec,
        ultimate=(e50, "εcc50, at half the peak"),
        kinks=(ecc + math.sqrt(2) * (e50 - ecc),),
        working=(Value("α", alpha), Value("fL", fL, "stress"), Value("αω", alpha_omega), Value("εco", ec)),
        warnings=warnings,
    )


def tabsh(given: Inputs) -> Envelope:
    from scipy.optimize import brentq

    rho_s, (fc, ec, Ec) = given.core.rho_s, _unconfined(given)
    if not 0.025 <= rho_s <= 0.06:
        raise OpsconfError(
            f'concrete.law = "tabsh-2007": its peak is refitted for ρs of 3.5 to 5% and has no meaning at '
            f"{rho_s:.1%}; use razvi-saatcioglu-1999"
        )
    fcc = fc * (TABSH_STRENGTH[0] + TABSH_STRENGTH[1] * rho_s)
    ecc = max(ec * math.exp(TABSH_LOG_STRAIN[0] + TABSH_LOG_STRAIN[1] * rho_s), ec * fcc / fc)
    r = forms.popovics_exponent(fcc, ecc, Ec)
    fall, spent = forms.power_rise(Ec, ecc, r), ecc * r ** (1 / (r - 1))
    return Envelope(
        equation=forms.joined(forms.popovics(fcc, ecc, Ec), ecc, fall),
        fcc=fcc,
        ecc=ecc,
        Ec=Ec,
        ultimate=(brentq(lambda e: fall(e) - fcc / 2, ecc, spent), "εcc50, at half the peak"),
        kinks=(spent,),
        working=(Value("ρs", rho_s), Value("εco", ec), Value("r", r)),
    )


KUSUMA_TAVIO = Law(
    name="kusuma-tavio",
    envelope=kusuma_tavio,
    source="Kusuma and Tavio, fitted to the ten tests of Lambert-Aikhionbare and Tabsh (2001)",
    suits=("grid",),
    tested={"fc": (60, 80), "αω": (0.13, 0.23), "fL": (0.52, 1.46)},
    ours="the brackets in eq. 7 and 12; the fc range, set about the one strength tested (70 MPa)",
)
TABSH = Law(
    name="tabsh-2007",
    envelope=tabsh,
    source="Tabsh (2007), shape as restated by Kusuma and Tavio; refitted peak",
    suits=("grid",),
    tested={"fc": (60, 80), "ρs": (0.035, 0.05)},
    ours="the peak is our refit to the ten tests of Lambert-Aikhionbare and Tabsh (2001), not Tabsh's own",
)
