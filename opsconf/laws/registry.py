"""Every law by name, and which one is taken when the user names none."""

from opsconf.errors import OpsconfError, choose
from opsconf.laws import (
    cusson_paultre,
    eurocode,
    frp,
    hoshikuma,
    imran,
    imran_pantazopoulou,
    kent_park,
    legeron_paultre,
    mander,
    muguruma,
    razvi_saatcioglu,
    richart,
    steel_jacket,
    tube,
    unconfined,
    welded_grids,
)
from opsconf.laws.law import SOURCES, Inputs, Law

LAWS: dict[str, Law] = {
    law.name: law
    for law in (
        mander.LAW,
        razvi_saatcioglu.LAW_1999,
        razvi_saatcioglu.LAW_1992,
        cusson_paultre.LAW,
        legeron_paultre.LAW,
        kent_park.KENT_PARK,
        kent_park.SCOTT,
        hoshikuma.LAW,
        muguruma.LAW,
        welded_grids.KUSUMA_TAVIO,
        welded_grids.TABSH,
        richart.LAW,
        imran.LAW,
        imran_pantazopoulou.LAW,
        eurocode.LAW,
        frp.LAM_TENG,
        frp.ACI_440,
        frp.IMRAN_SETIATI,
        steel_jacket.LAW,
        tube.LAW,
        unconfined.POPOVICS,
        unconfined.THORENFELDT,
        unconfined.HOGNESTAD,
    )
}


def laws_for(source: str) -> list[str]:
    return [name for name, law in LAWS.items() if source in law.suits]


def law_named(name: str, source: str, field: str = "concrete.law") -> Law:
    law = LAWS[choose(field, name, LAWS)]
    if source not in law.suits:
        raise OpsconfError(
            f'{field} = "{law.name}": does not suit {SOURCES[source]}; choose from {", ".join(laws_for(source))}'
        )
    return law


def default_law(given: Inputs) -> tuple[Law, str]:
    """The law, and the reason for it."""
    if given.source == "none":
        return unconfined.POPOVICS, "the default without ties"
    if given.source == "pressure":
        return imran_pantazopoulou.LAW, "the default under a given pressure"
    if given.casing:  # the first that is listed for it
        law = next(law for law in LAWS.values() if law.suits == (given.source,))
        return law, f"the default for {SOURCES[given.source]}"
    if given.concrete.fc <= 50:
        return mander.LAW, "the default up to 50 MPa"
    return razvi_saatcioglu.LAW_1999, "the default above 50 MPa"
