"""Reads materials back from OpenSees."""

from opsconf.commands import Command
from opsconf.opensees import library

_SPARE_TAG = 999_999


def give_an_element() -> None:
    """ASDConcrete1D asks the last element made for its length, even one that was wiped, and then crashes."""
    ops = library.load()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.uniaxialMaterial("Elastic", _SPARE_TAG, 1.0)
    ops.node(1, 0.0, 0.0)
    ops.node(2, 1.0, 0.0)
    ops.element("truss", 1, 1, 2, 1.0, _SPARE_TAG)


def stresses(definitions: list[Command], tags: list[int], strains: list[float]) -> list[list[float]]:
    """Each material's stress along a path of strains, with OpenSees' signs."""
    ops = library.load()
    library.execute(definitions)
    give_an_element()
    found = []
    for tag in tags:
        ops.testUniaxialMaterial(tag)
        found.append([(ops.setStrain(strain), ops.getStress())[1] for strain in strains])
    return found
