"""The grade of a group of bars."""

from typing import Annotated, Literal, Self

from pydantic import model_validator

from opsconf.detailing.model import Model
from opsconf.detailing.quantities import Measure, SteelModulus, SteelStrain, SteelStrength

_READS = {
    "bilinear": {"hardening"},
    "park-paulay": {"esh"},
    "parabolic": {"esh"},
    "ramberg-osgood": {"A", "B", "C"},
}


class Steel(Model):
    law: Literal["bilinear", "park-paulay", "parabolic", "ramberg-osgood"] | None = None
    fy: SteelStrength | None = None
    fu: SteelStrength | None = None
    Es: SteelModulus = 200_000.0
    esh: SteelStrain | None = None
    esu: SteelStrain | None = None
    hardening: Annotated[float, Measure("ratio", 0, 0.2)] | None = None
    A: Annotated[float, Measure("ratio", 0, 0.2)] | None = None
    B: Annotated[float, Measure("ratio", 5, 2000)] | None = None
    C: Annotated[float, Measure("ratio", 1, 100)] | None = None
    tension_only: bool = False

    @property
    def law_name(self) -> str:
        return self.law or ("parabolic" if self.hardening is None and not self.tension_only else "bilinear")

    @property
    def yield_strength(self) -> float:
        """For rope and strand, which have no yield point, the knee of the curve."""
        return self.fy or (self.Es / self.B if self.B else self.fu or 0.0)

    @model_validator(mode="after")
    def _check_grade(self) -> Self:
        needed = "fu" if self.law_name == "ramberg-osgood" else "fy"
        if getattr(self, needed) is None:
            raise ValueError(f"{needed} is missing; the {self.law_name} law needs it")
        for name in sorted(set().union(*_READS.values()) - _READS[self.law_name]):
            if getattr(self, name) is not None:
                laws = " or ".join(law for law, read in _READS.items() if name in read)
                raise ValueError(f"{name} means nothing in the {self.law_name} law; drop it, or use {laws}")
        if self.tension_only and self.law_name not in ("bilinear", "ramberg-osgood"):
            raise ValueError(
                f"tension_only does not go with the {self.law} law; use ramberg-osgood or bilinear"
            )
        if self.fu and self.fy and self.fu < self.fy:
            raise ValueError(f"fu = {self.fu:g}: below fy = {self.fy:g}; give the tensile strength")
        yield_strain = self.yield_strength / self.Es
        if self.esh and self.esh < yield_strain:
            raise ValueError(f"esh = {self.esh:g}: make it at least the yield strain, {yield_strain:.4g}")
        least = self.esh or (yield_strain if self.law_name != "ramberg-osgood" else 0)
        if self.esu and self.esu <= 1.1 * least:
            raise ValueError(f"esu = {self.esu:g}: make it well above {least:.4g}, where hardening can start")
        return self
