"""A column or beam: a section, a length, supports and an axial load."""

from typing import TYPE_CHECKING, Annotated, Literal, Self

from pydantic import Field, model_validator

from opsconf.detailing.model import Model
from opsconf.detailing.quantities import Count, Measure, Span
from opsconf.detailing.section import Section
from opsconf.detailing.words import input_blocks
from opsconf.display.blocks import Block
from opsconf.display.presentable import Presentable
from opsconf.errors import OpsconfError
from opsconf.units import Display, argument

if TYPE_CHECKING:
    from matplotlib.axes import Axes

HINGE_FORMULAS = ("priestley", "berry", "half-depth")


class MemberSettings(Model):
    """The [member] table of a file."""

    type: Literal["cantilever", "double-curvature", "beam"] = "cantilever"
    length: Span | None = None
    axial: Annotated[float, Measure("force", -1e8, 1e8)] = 0.0
    shear_span: Span | None = None
    moment: Literal["positive", "negative"] = "positive"
    hinge_length: Annotated[float | str, Measure("length", 10, 20_000, words=HINGE_FORMULAS)] = "priestley"
    integration_points: Annotated[Count, Field(ge=3, le=10)] = 3
    bar_slip: bool | None = None
    shear_deformation: bool = True
    p_delta: bool = True
    regularise: bool = True
    bar_fatigue: bool = True
    degradation: bool = True
    splice_length: Annotated[float, Measure("length", 50, 10_000, or_zero=True)] | None = None

    @property
    def bending_angle(self) -> float:
        return 180.0 if self.moment == "negative" else 0.0

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.type == "beam" and self.bar_slip:
            raise ValueError("bar_slip = true: a simply supported beam has no anchorage to slip in; drop it")
        if self.splice_length and self.type == "beam":
            raise ValueError(
                f"splice_length = {self.splice_length:g}: a lap is modelled at a fixed end, which a simply "
                'supported "beam" does not have; drop it, or use "double-curvature"'
            )
        if self.splice_length and self.length and self.splice_length > self.length:
            raise ValueError(
                f"splice_length = {self.splice_length:g}: make it at most the length ({self.length:g})"
            )
        if self.shear_span and self.type != "beam":
            raise ValueError(f'shear_span places the loads on a "beam"; drop it for a {self.type} column')
        if self.shear_span and self.length and self.shear_span > self.length / 2:
            raise ValueError(
                f"shear_span = {self.shear_span:g}: make it at most half the length ({self.length / 2:g})"
            )
        return self


class Member(Presentable, MemberSettings):
    """A section with a length, supports and an axial load.

    A "cantilever" is fixed at one end, and a member in "double-curvature" at both. A "beam" is simply
    supported, under one central load or two loads `shear_span` from the supports.
    """

    section: Section
    length: Span

    @property
    def span_to_zero_moment(self) -> float:
        return self.length if self.type == "cantilever" else self.shear_span or self.length / 2

    @property
    def slips(self) -> bool:
        return self.type != "beam" if self.bar_slip is None else self.bar_slip

    @property
    def warnings(self) -> tuple[str, ...]:
        return self.section.warnings

    def _blocks(self, show: Display) -> list[Block]:
        *_, own = input_blocks("Member", self, show)
        return [own, *self.section._blocks(show)]

    def _draw(self, ax: "Axes", show: Display) -> None:
        self.section._draw(ax, show)


def section_of(subject: Section | Member) -> Section:
    if not isinstance(subject, Section | Member):
        raise OpsconfError(
            f"section: got a {type(subject).__name__}; give a Section or a Member, such as load_section(path)"
        )
    return subject.section if isinstance(subject, Member) else subject


def axial_of(subject: Section | Member, given: float | str | None) -> float:
    """In kN: the load given, else a member's own, else none."""
    if given is None:
        return subject.axial if isinstance(subject, Member) else 0.0
    return argument("axial", given, "force")
