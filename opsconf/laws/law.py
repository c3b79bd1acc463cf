"""What a law is given, and what it says about itself."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import TypeVar

from opsconf.detailing.casing import Casing
from opsconf.detailing.concrete import Concrete
from opsconf.detailing.confinement import Confinement
from opsconf.display.blocks import Block
from opsconf.laws import forms
from opsconf.laws.curve import Envelope, Value
from opsconf.laws.tie_stress import djauhari_imran_stress

# What a law can take its confinement from.
SOURCES = {
    "hoops": "rectilinear hoops",
    "circular": "spirals or circular hoops",
    "grid": "welded grids",
    "jacket": "an FRP jacket",
    "steel-jacket": "a steel jacket",
    "tube": "a filled tube",
    "pressure": "a given pressure",
    "none": "concrete without ties",
}
RECTILINEAR = ("hoops", "grid")
ANY_TIES = ("hoops", "circular", "grid")
UNCONFINED = ("none", *ANY_TIES)
SomeCasing = TypeVar("SomeCasing", bound=Casing)


@dataclass(frozen=True)
class Inputs:
    concrete: Concrete
    confinement: Confinement | None = None
    casing: Casing | None = None

    @property
    def source(self) -> str:
        if self.concrete.pressure is not None:
            return "pressure"
        if self.casing:
            return self.casing.source
        return self.confinement.kind if self.confinement else "none"

    @property
    def core(self) -> Confinement:
        assert self.confinement is not None  # a law is run only on a source that it suits
        return self.confinement

    def cased_in(self, kind: type[SomeCasing]) -> SomeCasing:
        assert isinstance(self.casing, kind)
        return self.casing

    @property
    def fco(self) -> float:
        return self.concrete.fco

    def Ec(self, own: float | None = None) -> float:
        """The user's modulus, else the law's own, else the default."""
        return self.concrete.Ec or own or forms.default_modulus(self.fco)

    def eco(self, own: float | None = None) -> float:
        """The unconfined peak strain, chosen in the same order."""
        default = max(0.002, forms.thorenfeldt_strain(self.fco, forms.collins_modulus(self.fco)))
        return self.concrete.ec or own or default

    def pressures(self) -> tuple[float, float, tuple[Value, ...]]:
        """Mander's effective pressures along y and z, or the given one, with the working."""
        if self.concrete.pressure is not None:
            return (
                self.concrete.pressure,
                self.concrete.pressure,
                (Value("fl", self.concrete.pressure, "stress"),),
            )
        core, fh = self.core, self.tie_stress()
        fly, flz = core.ke * core.rho_y * fh, core.ke * core.rho_z * fh
        working = (
            Value("Ke", core.ke),
            Value("tie stress", fh, "stress"),
            Value("fl along the depth", fly, "stress"),
            Value("fl along the width", flz, "stress"),
        )
        return fly, flz, working

    def mean_pressure(self) -> tuple[float, tuple[Value, ...]]:
        fly, flz, working = self.pressures()
        return (fly + flz) / 2, (*working, Value("fl/fco", (fly + flz) / 2 / self.fco))

    def tie_stress(self) -> float:
        core = self.core
        if core.ties.stress == "yield":
            return core.ties.fy
        return djauhari_imran_stress(self.fco, self.eco(), core.ke * core.rho_s / 2, core.ties.fy)


@dataclass(frozen=True, kw_only=True)
class Law:
    name: str
    envelope: Callable[[Inputs], Envelope]
    source: str
    suits: tuple[str, ...]
    # Keyed by "fc", "tie fy", or a symbol of the law's working.
    tested: Mapping[str, tuple[float, float]] = field(default_factory=dict)
    unconfirmed: str = ""  # equations that could not be checked against a paper or an independent program
    ours: str = ""
    options: tuple[str, ...] = ()  # the fields of LawOptions that it reads
    confined: bool = True
    counts_ties: bool = False  # of a casing's law: it counts the ties inside, so their gain is not added


def law_block(law: Law) -> Block:
    facts = {
        "source": law.source,
        "suits": ", ".join(SOURCES[source] for source in law.suits)
        if law.confined
        else "unconfined concrete",
        "tested (MPa, mm)": ", ".join(
            f"{name} {low:g} to {high:g}" for name, (low, high) in law.tested.items()
        ),
        "unconfirmed": law.unconfirmed,
        "ours": law.ours,
        "also reads": ", ".join(law.options),
    }
    return Block(law.name, [fact for fact in facts.items() if fact[1]])
