"""The concrete of the section and of its overlays, and how it is to be modelled."""

from collections.abc import Callable, Mapping
from itertools import pairwise
from typing import Annotated, Any, Literal, Self

from pydantic import Field, PlainValidator, WithJsonSchema, model_validator

from opsconf.detailing.model import Model
from opsconf.detailing.quantities import (
    ConcreteModulus,
    ConcreteStrain,
    ConcreteStrength,
    Measure,
    PeakStrain,
    Size,
    Thickness,
)
from opsconf.errors import OpsconfError

Stress = Annotated[float, Measure("stress", 0, 1000)]


class MeasuredCurve(Model):
    """A stress-strain table, compression positive. Straight lines join its points."""

    strain: Annotated[tuple[Annotated[float, Measure("ratio", 0, 0.2)], ...], Field(max_length=100_000)]
    stress: Annotated[tuple[Stress, ...], Field(max_length=100_000)]
    source: str | None = None  # the file that it was read from

    @model_validator(mode="after")
    def _check(self) -> Self:
        if not len(self.strain) == len(self.stress) >= 3:
            raise ValueError(
                f"{len(self.strain)} strains and {len(self.stress)} stresses; give 3 or more, as many of each"
            )
        for before, after in pairwise(self.strain):
            if after <= before:
                raise ValueError(f"strain {after:g} follows {before:g}; list the strains in rising order")
        if self.strain[0] == 0 and self.stress[0] != 0:
            raise ValueError(f"stress = {self.stress[0]:g} at zero strain; start the curve at the origin")
        return self


def _law(given: Any) -> Any:
    if isinstance(given, Mapping):
        try:
            return MeasuredCurve(**given)
        except OpsconfError as fault:
            raise ValueError(str(fault)) from None
    if isinstance(given, str):
        return given.strip().lower()
    if isinstance(given, MeasuredCurve) or callable(given):
        return given
    raise ValueError("give a law's name, a table of strain and stress, or a function of strain")


LawChoice = Annotated[
    str | MeasuredCurve | Callable[[Any], Any],
    PlainValidator(_law),
    WithJsonSchema({"type": ["string", "object"], "description": "a law's name, a CSV file, or a table"}),
]


class LawOptions(Model):
    """Inputs that only some laws read."""

    pressure: Annotated[float, Measure("stress", 0, 200)] | None = None
    k1: Annotated[float, Measure("ratio", 1, 10)] | None = None
    fcc: Annotated[float, Measure("stress", 7, 600)] | None = None
    ecc: ConcreteStrain | None = None
    e85: ConcreteStrain | None = None
    e50: ConcreteStrain | None = None
    strain_rule: Literal["proposed", "best-fit"] | None = None
    W: Size | None = None
    criterion: Literal["imran-2001", "imran-1996"] | None = None
    triaxial_peaks: Annotated[tuple[tuple[Stress, Stress], ...], Field(max_length=100)] | None = None
    poisson: Annotated[float, Measure("ratio", 0.05, 0.35)] | None = None


class Concrete(LawOptions):
    """`fc` is the cylinder strength. Whatever is left out takes the law's own value, or a default."""

    fc: ConcreteStrength
    Ec: ConcreteModulus | None = None
    ec: PeakStrain | None = None
    in_place_factor: Annotated[float, Measure("ratio", 0.5, 1.5)] = 1.0
    tension: bool | None = None
    ft: Annotated[float, Measure("stress", 0.1, 20)] | None = None
    law: LawChoice = "auto"
    cover_law: LawChoice = "auto"
    spalling_strain: Annotated[float, Measure("ratio", 0.002, 0.03)] | None = None
    material: str = "auto"

    @property
    def fco(self) -> float:
        """The unconfined strength in the member."""
        return self.in_place_factor * self.fc

    @property
    def takes_tension(self) -> bool:
        return self.ft is not None if self.tension is None else self.tension


class Overlay(Model):
    """A layer of another concrete or mortar, fully bonded, on one face or all around."""

    face: Literal["top", "bottom", "left", "right", "all"]
    thickness: Thickness
    fc: ConcreteStrength
    Ec: ConcreteModulus | None = None
    ec: PeakStrain | None = None

    def concrete_over(self, under: Concrete) -> Concrete:
        """Modelled like the concrete under it, but for a measured curve or a function, which is that one's own."""
        return Concrete(
            fc=self.fc,
            Ec=self.Ec,
            ec=self.ec,
            tension=under.takes_tension,
            spalling_strain=under.spalling_strain,
            law=under.law if isinstance(under.law, str) else "auto",
            cover_law=under.cover_law if isinstance(under.cover_law, str) else "auto",
            material=under.material,
        )
