"""A cross-section as it is drawn, with the choices that govern its model."""

from functools import cached_property
from typing import TYPE_CHECKING, Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from opsconf.detailing.bars import BarGroup
from opsconf.detailing.concrete import Concrete, LawChoice, Overlay
from opsconf.detailing.confinement import Confinement, Wrap, confinement_of, wrap_of
from opsconf.detailing.drawing import draw_section
from opsconf.detailing.layout import Layout, lay_out
from opsconf.detailing.model import Model
from opsconf.detailing.quantities import Measure, SteelStrain
from opsconf.detailing.shapes import Shape
from opsconf.detailing.summary import geometry_block, settings_block
from opsconf.detailing.ties import Jacket, Ties
from opsconf.display.blocks import Block
from opsconf.display.presentable import Presentable
from opsconf.units import Display

if TYPE_CHECKING:
    from matplotlib.axes import Axes

CONDUIT_LIMIT = 0.04  # holes, as a share of the gross area, that ACI 318 lets a designer ignore


class Limits(Model):
    """What ends a curve."""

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
    name: Annotated[str, Field(max_length=200, coerce_numbers_to_str=True)] = "section"
    shape: Shape
    concrete: Concrete
    bars: Annotated[tuple[BarGroup, ...], Field(max_length=40)] = ()
    ties: Ties | None = None
    jacket: Jacket | None = None
    overlays: Annotated[tuple[Overlay, ...], Field(max_length=8)] = ()
    limits: Limits = Field(default_factory=Limits)
    mesh: Mesh = Field(default_factory=Mesh)

    @model_validator(mode="after")
    def _check_geometry(self) -> Self:
        _ = self.layout, self.confinement, self.wrap
        return self

    @cached_property
    def layout(self) -> Layout:
        """The concrete, the core and every bar, about the centroid of the concrete."""
        return lay_out(self.shape, self.bars, self.ties, self.overlays, self.mesh.core_edge)

    @cached_property
    def confinement(self) -> Confinement | None:
        """The ties' dimensions and ratios, or None without ties."""
        return confinement_of(self.ties, self.layout) if self.ties else None

    @cached_property
    def wrap(self) -> Wrap | None:
        return wrap_of(self.jacket, self.shape, self.layout) if self.jacket else None

    def using(self, *, law: LawChoice | None = None, material: str | None = None) -> Self:
        """This section with another law or material, where one is given."""
        chosen = {"concrete.law": law, "concrete.material": material}
        return self.replace({key: value for key, value in chosen.items() if value is not None})

    @property
    def warnings(self) -> tuple[str, ...]:
        notes = list(self.confinement.warnings if self.confinement else ())
        if self.layout.hole_ratio > CONDUIT_LIMIT:
            notes.append(
                f"Holes take {self.layout.hole_ratio:.1%} of the section, over {CONDUIT_LIMIT:.0%}. The core is "
                "confined as if it were solid, so ductility is overestimated: tests lost 14 to 20% of it at a "
                "7% hole. For a thin wall, lower ties.effectiveness."
            )
        if self.ties and self.ties.hooks == "90":
            notes.append(
                "90° hooks open once the cover spalls; the confinement computed assumes that they hold."
            )
        return tuple(notes)

    def __getstate__(self) -> dict[Any, Any]:
        state = super().__getstate__()  # the geometry is cheaper to rebuild than to send to a worker
        return {**state, "__dict__": dict(self)}

    def _blocks(self, show: Display) -> list[Block]:
        return [settings_block("Section", self, show), geometry_block(self.layout, self.confinement, show)]

    def _draw(self, ax: "Axes", show: Display) -> None:
        draw_section(ax, show, self.name, self.layout, self.confinement, self.jacket is not None)
