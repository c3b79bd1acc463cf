"""What a section can carry with no bending."""

from typing import Any, NamedTuple

import numpy as np

from opsconf.errors import OpsconfError
from opsconf.fibers.mesh import Fibers
from opsconf.laws.curve import Array
from opsconf.units import argument


class Strength(NamedTuple):
    """kN and kN·m. `transverse` is the moment about the other axis."""

    axial: float
    moment: float
    transverse: float = 0.0
    phi: float = 1.0


def load_by_part(fibers: Fibers, strain: Array) -> dict[str, Array]:
    """kN carried by each part at uniform strains, from the laws."""
    curves = {part: fitted.curve for part, fitted in fibers.materials.parts.items()}
    return {part: rows[:, 2].sum() * curves[part].stress(strain) / 1e3 for part, rows in fibers.parts.items()}


def _uniform_strains(fibers: Fibers) -> Array:
    """In rising order, between the section's limit strains."""
    materials = fibers.materials
    pull = min(
        [materials.section.limits.steel_strain, *(steel.curve.esu for steel in materials.steels.values())]
    )
    pull -= max((steel.curve.prestrain for steel in materials.bars), default=0.0)
    pushed = (concrete.curve.strains(60) for concrete in materials.concretes.values())
    strain = np.unique(np.concatenate([-pull * np.geomspace(1, 1e-3, 60), *pushed]))
    return strain[strain <= materials.crushing_strain]


def axial_range(fibers: Fibers) -> tuple[float, float]:
    """The largest tension (negative) and compression, in kN, inside the section's limit strains."""
    load = np.sum(list(load_by_part(fibers, _uniform_strains(fibers)).values()), axis=0)
    return float(load[0]), float(load.max())


def moment_when_straight(fibers: Fibers, axial: float) -> float:
    """The kN·m that keep the section from curving under an axial load."""
    loads = np.array(list(load_by_part(fibers, _uniform_strains(fibers)).values()))
    heights = np.array([np.average(rows[:, 0], weights=rows[:, 2]) for rows in fibers.parts.values()])
    rising = np.maximum.accumulate(loads.sum(axis=0))
    return float(np.interp(axial, rising, heights @ loads / 1e3))


def checked_axial(fibers: Fibers, axial: Any, field: str = "axial") -> float:
    load, (least, most) = argument(field, axial, "force"), axial_range(fibers)
    if not (least < load < most or load == 0):
        in_newtons = (
            "; is it in N? Bare numbers are kN" if least < load / 1e3 < most and abs(load) > 20 * most else ""
        )
        raise OpsconfError(
            f"{field} = {load:g} kN: beyond the section's capacity; give a load between {least:.0f} kN "
            f"(tension) and {most:.0f} kN (compression){in_newtons}"
        )
    materials = fibers.materials
    if load == 0 and not materials.steels and not materials.core.curve.ft:
        raise OpsconfError(
            f"{field} = 0 kN: with no bars and no tension the section carries no moment; add bars, an axial "
            "load, or concrete.tension = true"
        )
    return load
