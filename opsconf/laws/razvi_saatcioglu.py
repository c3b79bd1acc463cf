"""Razvi and Saatcioglu (1999), and the normal-strength law of 1992 that it extends."""

import math
from collections.abc import Iterator

import numpy as np

from opsconf.detailing.confinement import ES, Confinement
from opsconf.laws.curve import Array, Envelope, StressFunction, Value
from opsconf.laws.forms import RESIDUAL, after_peak, collins_modulus, falling_line, joined, popovics
from opsconf.laws.law import ANY_TIES, Inputs, Law


def unconfined_strains(fco: float) -> tuple[float, float]:
    """ε01, and the further strain from there to ε085."""
    k3 = min(40 / fco, 1)
    return 0.0028 - 0.0008 * k3, 0.0018 * k3**2


def _faces(core: Confinement) -> Iterator[tuple[float, float, float]]:
    """For each pair of faces: its share of bcx + bcy, ΣAs/(s bc), and √((bc/s)(bc/sl))."""
    for bc, rho, along_width in ((core.width, core.rho_y, True), (core.depth, core.rho_z, False)):
        sl = 0 if core.circular else core.support_spacing(along_width=along_width)
        yield bc / (core.width + core.depth), rho, bc / math.sqrt(core.ties.spacing * sl) if sl else math.inf


def _with_falling_line(
    rise: StressFunction, fcc: float, e1: float, e85: float, Ec: float, working: tuple[Value, ...]
) -> Envelope:
    e85, warnings = after_peak("ε85", e85, e1)
    slope = 0.15 * fcc / (e85 - e1)
    return Envelope(
        equation=joined(rise, e1, falling_line(fcc, e1, slope, RESIDUAL * fcc)),
        fcc=fcc,
        ecc=e1,
        Ec=Ec,
        kinks=(e1 + (1 - RESIDUAL) * fcc / slope,),
        working=(*working, Value("ε85", e85)),
        warnings=warnings,
    )


def envelope_1999(given: Inputs) -> Envelope:
    fco, fyt, Ec = given.fco, given.core.ties.fy, given.Ec(collins_modulus(given.fco))
    rho_c = sum(share * rho for share, rho, _ in _faces(given.core))
    fle = mean_k2 = mean_fs = 0.0
    for share, rho, closeness in _faces(given.core):
        k2 = min(0.15 * closeness, 1)
        fs = min(ES * (0.0025 + 0.04 * (k2 * rho_c / fco) ** (1 / 3)), fyt)
        fle += share * k2 * rho * fs
        mean_k2, mean_fs = mean_k2 + share * k2, mean_fs + share * fs
    k1, k3, k4 = 6.7 * fle**-0.17, min(40 / fco, 1), max(fyt / 500, 1)
    fcc, K = fco + k1 * fle, k1 * fle / fco
    own_e01, to_e085 = unconfined_strains(fco)
    e01 = given.eco(own_e01)
    e1 = e01 * (1 + 5 * k3 * K)
    e85 = 260 * k3 * rho_c * e1 * (1 + 0.5 * mean_k2 * (k4 - 1)) + (given.concrete.e85 or e01 + to_e085)
    working = (
        Value("ρc", rho_c),
        Value("k2", mean_k2),
        Value("tie stress", mean_fs, "stress"),
        Value("fle", fle, "stress"),
        *map(Value, ("k1", "k3", "k4", "εco"), (k1, k3, k4, e01)),
    )
    return _with_falling_line(popovics(fcc, e1, Ec), fcc, e1, e85, Ec, working)


def envelope_1992(given: Inputs) -> Envelope:
    fco, fyt, e01, Ec = given.fco, given.core.ties.fy, given.eco(0.002), given.Ec()
    rho_c = fle = mean_k2 = 0.0
    for share, rho, closeness in _faces(given.core):
        k2 = min(0.26 * closeness / math.sqrt(rho * fyt), 1)
        rho_c, fle, mean_k2 = rho_c + share * rho, fle + share * k2 * rho * fyt, mean_k2 + share * k2
    K = 6.7 * fle**-0.17 * fle / fco
    fcc, e1 = fco * (1 + K), e01 * (1 + 5 * K)
    e85 = 260 * min(rho_c, 0.02) * e1 + (given.concrete.e85 or 0.0038)
    steepest = max(Ec, 2 * fcc / e1)

    def rise(e: Array) -> Array:
        return np.minimum(fcc * (2 * e / e1 - (e / e1) ** 2) ** (1 / (1 + 2 * K)), steepest * e)

    working = (Value("ρc", rho_c), Value("k2", mean_k2), Value("fle", fle, "stress"), Value("εco", e01))
    return _with_falling_line(rise, fcc, e1, e85, steepest, working)


LAW_1999 = Law(
    name="razvi-saatcioglu-1999",
    envelope=envelope_1999,
    source="Razvi and Saatcioglu (1999), as restated in Rekayasa Sipil 10(1), 2016",
    suits=ANY_TIES,
    tested={"fc": (30, 130), "tie fy": (0, 1400)},
    unconfirmed="the pressure and ρc of circular sections",
    ours="k2 in ε85 is the mean of the two directions",
    options=("e85",),
)
LAW_1992 = Law(
    name="saatcioglu-razvi-1992",
    envelope=envelope_1992,
    source="Saatcioglu and Razvi (1992)",
    suits=ANY_TIES,
    tested={"fc": (15, 50)},
    ours="the rising branch, whose slope is infinite at the origin, is held below Ec·ε",
    options=("e85",),
)
