"""What every jacket and tube tells the rest of the package. Each kind is a subclass, in a file of its own."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import ClassVar

from opsconf.detailing.steel import Steel
from opsconf.units import Display


@dataclass(frozen=True, kw_only=True)
class Casing(ABC):
    """A continuous skin on its section."""

    source: ClassVar[str]  # laws list this among what they suit
    label: ClassVar[str]
    failure: ClassVar[str]  # the limit state at the ultimate strain of the concrete inside

    round: bool
    gap: float | None = None  # mm short of the support, where that gap sets the length of the hinge

    @property
    @abstractmethod
    def shear_force(self) -> float:
        """N for each mm of the member's length, in its two sides together."""

    @abstractmethod
    def pressure_at(self, hoop_strain: float) -> float:
        """The effective lateral pressure, in MPa."""

    def callout(self, show: Display) -> str:
        """Its size, as on a drawing."""
        return self.label

    @property
    def confines(self) -> bool:
        return True

    @property
    def restrains_bars(self) -> bool:
        """Whether it keeps the bars from buckling."""
        return self.confines

    @property
    def axial_steel(self) -> Steel | None:
        """Its grade, if it carries stress along the member."""
        return None

    @property
    def warnings(self) -> tuple[str, ...]:
        return ()
