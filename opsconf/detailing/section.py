"""A cross-section as it is drawn, with the choices that govern its model."""

from collections.abc import Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Annotated, Any, Literal, Self

from pydantic import Discriminator, Field, Tag, model_validator

from opsconf.detailing import shear
from opsconf.detailing.bar_groups import BarGroup
from opsconf.detailing.casing import Casing
from opsconf.detailing.cautions import cautions
from opsconf.detailing.concrete import Concrete, LawChoice, Overlay
from opsconf.detailing.confinement import Confinement, confinement_of
from opsconf.detailing.drawing import draw_section
from opsconf.detailing.frp import Jacket, Wrap
from opsconf.detailing.layout import Layout, lay_out
from opsconf.detailing.model import Model, plain_word
from opsconf.detailing.quantities import Measure, SteelStrain, unusual_values
from opsconf.detailing.shapes import Shape
from opsconf.detailing.steel_jacket import SteelJacket
from opsconf.detailing.summary import geometry_blocks
from opsconf.detailing.ties import Ties, TieSets
from opsconf.detailing.tube import Tube
from opsconf.detailing.words import input_blocks
from opsconf.detailing.zones import Zone, zones_of
from opsconf.display.blocks import Block
from opsconf.display.presentable import Presentable
from opsconf.units import Display

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def _jacket_type(given: Any) -> str:
    """Without a type, a jacket is FRP."""
    if isinstance(given, Mapping):
        return next(
            (plain_word(str(word)) for key, word in given.items() if plain_word(str(key)) == "type"), "frp"
        )
    return getattr(given, "type", "frp")


AnyJacket = Annotated[
    Annotated[Jacket, Tag("frp")] | Annotated[SteelJacket, Tag("steel")], Discriminator(_jacket_type)
]


class Limits(Model):
    """What ends a curve: the strain of the core, the strain of a bar, or the loss of a share of the peak moment."""

    core_strain: Annotated[
        float | str, Measure("ratio", 0.001, 0.2, words=("auto", "priestley", "energy"))
    ] = "auto"
    steel_strain: SteelStrain = 0.06
    strength_loss: Annotated[float, Measure("ratio", 0.01, 0.95)] = 0.2
    bar_buckling: bool = True


class Mesh(Model):
    """How the drawing becomes fibers. `accuracy` is the error allowed in the peak moment."""

    accuracy: Annotated[float, Measure("ratio", 0.0001, 0.05)] = 0.005
    bars_displace_concrete: bool = True
    core_edge: Literal["centreline", "outside"] = "centreline"


class Section(Presentable, Model):
    """A cross-section as it is drawn. It is frozen: `replace({"ties.spacing": 75})` gives a checked copy."""

    name: Annotated[str, Field(max_length=200, coerce_numbers_to_str=True)] = "section"
    shape: Shape
    concrete: Concrete
    bars: Annotated[tuple[BarGroup, ...], Field(max_length=40)] = ()
    ties: TieSets = None
    jacket: AnyJacket | None = None
    tube: Tube | None = None
    overlays: Annotated[tuple[Overlay, ...], Field(max_length=8)] = ()
    limits: Limits = Field(default_factory=Limits)
    mesh: Mesh = Field(default_factory=Mesh)

    @model_validator(mode="after")
    def _check_geometry(self) -> Self:
        if "cover" not in self.shape.model_fields_set and (self.bars or self.ties or not self.tube):
            raise ValueError("shape.cover is missing; add it")
        around = [key for key in ("jacket", "tube", "overlays") if getattr(self, key)]
        if len(around) > 1:
            raise ValueError(
                f"{around[0]}: it cannot be combined with {around[1]}; draw the enlarged shape instead"
            )
        _ = self.layout, self.confinements, self.casing
        return self

    @property
    def tie_sets(self) -> tuple[Ties, ...]:
        """The ties as a list, whether the file has none, one table or several."""
        if isinstance(self.ties, tuple):
            return self.ties
        return (self.ties,) if self.ties else ()

    @cached_property
    def layout(self) -> Layout:
        """The concrete, the hoops and every bar, about the centroid of the concrete."""
        shape, tube = (self.tube.filling(self.shape), self.shape) if self.tube else (self.shape, None)
        return lay_out(shape, self.bars, self.tie_sets, self.overlays, self.mesh.core_edge, tube)

    @cached_property
    def confinements(self) -> tuple[Confinement, ...]:
        """The dimensions and ratios of each hoop, from the highest effective pressure to the lowest."""
        each = [confinement_of(hoop, self.layout) for hoop in self.layout.hoops]
        return tuple(sorted(each, key=lambda ties: (not ties.confines, -round(ties.pressure_at(), 9))))

    @property
    def confinement(self) -> Confinement | None:
        """That of the strongest ties, or None without ties."""
        return self.confinements[0] if self.confinements else None

    @cached_property
    def casing(self) -> Casing | None:
        """The jacket or the tube."""
        if self.tube:
            return self.tube.on(self.shape)
        return self.jacket.on(self.shape, self.layout) if self.jacket else None

    @property
    def wrap(self) -> Wrap | None:
        return self.casing if isinstance(self.casing, Wrap) else None

    @cached_property
    def zones(self) -> tuple[Zone, ...]:
        """All the concrete, each part once: the cores, and then the cover."""
        return zones_of(
            self.layout, self.concrete, self.overlays, self.confinements, self.casing, self.mesh.core_edge
        )

    def shear_reinforcement(self, angle: float = 0.0) -> tuple[shear.ShearReinforcement, ...]:
        """The ties that cross the section in a direction of bending, and any jacket or tube."""
        return shear.shear_reinforcement(self.layout, self.confinements, self.casing, angle)

    def web_area(self, angle: float = 0.0) -> float:
        """mm² of concrete that carry shear in a direction of bending."""
        return shear.web_area(self.layout, angle)

    def clamping_pressure(self, hoop_strain: float) -> float:
        """MPa on the bars at a hoop strain: the effective pressures of the strongest ties and of the casing."""
        return sum(each.pressure_at(hoop_strain) for each in (self.confinement, self.casing) if each)

    def using(self, *, law: LawChoice | None = None, material: str | None = None) -> Self:
        """This section with another law or material, where one is given."""
        chosen = {"concrete.law": law, "concrete.material": material}
        return self.replace({key: value for key, value in chosen.items() if value is not None})

    @property
    def warnings(self) -> tuple[str, ...]:
        notes = [
            *unusual_values(self),
            *cautions(self.layout, self.confinements, self.zones),
            *(self.casing.warnings if self.casing else ()),
        ]
        return tuple(dict.fromkeys(notes))

    def __getstate__(self) -> dict[Any, Any]:
        state = super().__getstate__()  # the geometry is cheaper to rebuild than to send to a worker
        return {**state, "__dict__": dict(self)}

    def _blocks(self, show: Display) -> list[Block]:
        return [*input_blocks("Section", self, show), *geometry_blocks(self.layout, self.confinements, show)]

    def _draw(self, ax: "Axes", show: Display) -> None:
        draw_section(ax, show, self.name, self.layout, self.zones, self.confinements, self.casing)
