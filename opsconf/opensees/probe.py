"""Reads materials back from OpenSees."""

from opsconf.commands import Command
from opsconf.opensees import library


def stresses(definitions: list[Command], tags: list[int], strains: list[float]) -> list[list[float]]:
    """Each material's stress along a path of strains, with OpenSees' signs."""
    ops = library.load()
    library.execute(definitions)
    found = []
    for tag in tags:
        ops.testUniaxialMaterial(tag)
        found.append([(ops.setStrain(strain), ops.getStress())[1] for strain in strains])
    return found
