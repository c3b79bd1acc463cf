"""Concrete in a round steel jacket: Priestley, Seible and Calvi (1996), on Mander's curve."""

from dataclasses import replace

from opsconf.detailing.steel_jacket import SteelShell
from opsconf.errors import OpsconfError
from opsconf.laws import mander
from opsconf.laws.curve import Envelope, Value
from opsconf.laws.law import Inputs, Law


def envelope(given: Inputs) -> Envelope:
    shell = given.cased_in(SteelShell)
    t, fyj, esu, D = shell.jacket.thickness, shell.jacket.fy, shell.jacket.esu, shell.diameter
    of_jacket = 2 * t * fyj / D
    of_ties = given.confinement.pressure_at() if given.confinement else 0.0
    if of_jacket + of_ties > 2 * given.fco:
        raise OpsconfError(
            f"jacket.thickness = {t:g}: mander-steel-jacket has no meaning above fl = 2 fco; check it"
        )
    curve = mander.under_pressures(given, of_jacket + of_ties, of_jacket + of_ties)
    fcc_of_jacket = mander.under_pressures(given, of_jacket, of_jacket).fcc  # ties do not hasten its rupture
    ecu = 0.004 + 5.6 * t * fyj * esu / (D * fcc_of_jacket)
    working = (Value("fl of the jacket", of_jacket, "stress"), Value("fl of the ties", of_ties, "stress"))
    return replace(curve, ultimate=(ecu, "rupture of the jacket"), working=(*working, *curve.working))


LAW = Law(
    name="mander-steel-jacket",
    envelope=envelope,
    source="Priestley, Seible and Calvi (1996), on the curve of Mander, Priestley and Park (1988)",
    suits=("steel-jacket",),
    tested={"fc": (15, 50), "fl/fco": (0, 0.3)},
    unconfirmed="the jacket's pressure and the ultimate strain",
    ours="the mean pressure of the ties is added inside them",
    counts_ties=True,
)
