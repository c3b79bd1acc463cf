"""The stress-strain curve that every concrete law gives and every material is fitted to."""

import pickle
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from opsconf.errors import OpsconfError
from opsconf.units import Kind

Array = NDArray[np.float64]
StressFunction = Callable[[Array], Array]


def in_order(*strains: ArrayLike) -> Array:
    """Sorted, each once. np.unique would import numpy.ma, which a short command would feel."""
    every = np.sort(np.concatenate(strains))
    return every[np.append(True, every[1:] > every[:-1])]


class Value(NamedTuple):
    """One line of the working, in bare units."""

    symbol: str
    value: float | str
    kind: Kind = "ratio"


@dataclass(frozen=True, eq=False)
class TriaxialPath:
    """Axial and volumetric strain are positive in compression; lateral strain is positive outward."""

    axial_strain: Array
    lateral_strain: Array
    stress: Array
    pressure: Array

    @property
    def volumetric_strain(self) -> Array:
        return self.axial_strain - 2 * self.lateral_strain


class HoldsEquations:
    """Lets a result be pickled, as multiprocessing does, although its equations are closures."""

    def __getstate__(self) -> bytes:
        import cloudpickle

        return cloudpickle.dumps(vars(self))

    def __setstate__(self, state: bytes) -> None:
        vars(self).update(pickle.loads(state))


@dataclass(frozen=True, kw_only=True)
class Envelope(HoldsEquations):
    """What a law's equations give. MPa, compression positive."""

    equation: StressFunction
    fcc: float  # peak stress
    ecc: float  # strain at the peak
    Ec: float  # initial slope
    ultimate: tuple[float, str] | None = None  # the law's own ultimate strain, and its name
    kinks: tuple[float, ...] = ()  # strains where the slope jumps, other than the peak
    working: tuple[Value, ...] = ()
    warnings: tuple[str, ...] = ()
    outside_range: bool = False  # of the law's tests
    triaxial: TriaxialPath | None = None  # only from the plasticity model

    def stress(self, strain: ArrayLike) -> Array:
        """Compressive stress at each strain; zero in tension."""
        with np.errstate(over="ignore"):  # a steep power overflows towards the right answer
            return np.clip(self.equation(np.maximum(np.asarray(strain, dtype=float), 0)), 0, self.fcc)


@dataclass(frozen=True, kw_only=True)
class Curve(Envelope):
    """A law applied to one concrete: its envelope, where it ends, and why it was chosen."""

    law: str
    reason: str  # why this law was chosen
    ecu: float  # ultimate strain
    ecu_rule: str  # where ecu comes from
    spalls: bool  # the stress drops to zero past ecu
    ft: float = 0.0  # tensile strength
    tie_effect: float = 1.0  # falls to 0 as the ties lose their effect on the ultimate strain
    combines: tuple["Curve", ...] = ()  # for ties inside a casing: the casing's curve, and the ties' own

    def stress(self, strain: ArrayLike) -> Array:
        stress = super().stress(strain)
        return np.where(np.asarray(strain) > self.ecu, 0.0, stress) if self.spalls else stress

    def strains(self, count: int = 200) -> Array:
        """Strains from 0 to the ultimate: dense on the rising branch, and including every corner."""
        rise = min(self.ecc, self.ecu)
        corners = [kink for kink in self.kinks if kink < self.ecu]
        rising = rise * np.linspace(0, 1, count // 2 + 1) ** 1.5
        falling = self.ecu - (self.ecu - rise) * (1 - np.linspace(0, 1, count // 2 + 1)[1:] ** 1.5)
        return in_order(rising, falling, corners)

    def stress_block(self, strain: float) -> tuple[float, float]:
        """(α, γ) for an extreme-fiber strain: force α·fcc·b·c, acting γ·c from that fiber."""
        strains = strain * (np.arange(4000) + 0.5) / 4000
        stress = self.stress(strains)
        if not stress.any():
            raise OpsconfError(f"strain = {strain:g}: give a positive (compressive) strain")
        return float(stress.mean() / self.fcc), float(1 - strains @ stress / (strain * stress.sum()))
