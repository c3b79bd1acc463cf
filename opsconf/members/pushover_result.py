"""A member's load against its displacement, with its summary and its plot."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import numpy as np

from opsconf.detailing.member import Member
from opsconf.display.blocks import Block
from opsconf.display.presentable import Presentable
from opsconf.display.style import BLUE, GREY, RED, finish, from_origin, mark
from opsconf.laws.curve import Array
from opsconf.materials.section_materials import SectionMaterials
from opsconf.materials.summary import law_row
from opsconf.members.failure import Failure
from opsconf.members.hinge import axial_ratio, reach
from opsconf.members.model import MemberModel
from opsconf.opensees.rig import State, Trace
from opsconf.sections import response
from opsconf.sections.limit_states import UNITS
from opsconf.units import Display

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@dataclass(frozen=True)
class PushoverPoint:
    displacement: float  # mm
    shear: float  # kN
    base_moment: float  # kN·m
    cause: str
    drift: float  # the displacement over the length, or over half a beam's

    def to_dict(self) -> dict[str, Any]:
        return {
            "displacement_mm": self.displacement,
            "drift": self.drift,
            "shear_kN": self.shear,
            "base_moment_kNm": self.base_moment,
            "cause": self.cause,
        }


def point_of(member: Member, state: State, cause: str = "") -> PushoverPoint:
    """A beam's rig is one half of it."""
    load = state.load * (2 if member.type == "beam" else 1)
    displacement = round(state.displacement / UNITS.length, 10)
    return PushoverPoint(displacement, load, state.moment, cause, displacement / reach(member))


@dataclass(frozen=True, eq=False)
class Pushover(Presentable):
    """mm, kN and kN·m. For a beam: the midspan deflection, the total load and the midspan moment."""

    displacement: Array = field(repr=False)
    shear: Array = field(repr=False)
    base_moment: Array = field(repr=False)
    limit_states: Mapping[str, PushoverPoint]  # in the order reached
    first_yield: PushoverPoint | None
    yield_displacement: float | None  # of the bilinear idealisation
    ultimate: PushoverPoint
    failure_mode: str  # "flexure", "flexure-shear", "shear" or "splice"
    shear_capacity: float  # after ASCE 41-17; the model follows `shear_strength`
    shear_may_govern: bool
    completed: bool
    warnings: tuple[str, ...]
    _model: MemberModel = field(repr=False)
    _failure: Failure | None = field(repr=False)
    _states: list[State] = field(repr=False)
    _beyond: Callable[[], Trace] | None = field(repr=False)  # a push past the ultimate point, for the plot

    @property
    def member(self) -> Member:
        return self._model.member

    @property
    def materials(self) -> SectionMaterials:
        return self._model.materials

    @property
    def hinge_length(self) -> float:
        return self._model.hinge_length

    @property
    def angle(self) -> float:
        return self._model.angle

    @property
    def hinge_deformation(self) -> tuple[Array, Array]:
        """The hinge's strain at the centroid (compression positive) and its curvature (1/m), at each step."""
        return response.frozen(-s.strain for s in self._states), response.frozen(
            s.curvature for s in self._states
        )

    @property
    def peak_shear(self) -> float:
        return float(np.abs(self.shear).max())

    @property
    def shear_strength(self) -> float | None:
        """Our best estimate in kN, before any yielding."""
        return self._failure.strength.initial if self._failure else None

    @property
    def ductility(self) -> float | None:
        return abs(self.ultimate.displacement) / self.yield_displacement if self.yield_displacement else None

    @property
    def drift(self) -> Array:
        return response.frozen(self.displacement / reach(self.member))

    @property
    def plastic_rotation(self) -> float | None:
        """The ultimate drift, less that at the idealised yield."""
        if not self.yield_displacement:
            return None
        return max(abs(self.ultimate.drift) - self.yield_displacement / reach(self.member), 0.0)

    @property
    def dissipated_energy(self) -> float:
        """kN·m: the work of the load, less what unloading at the first-yield stiffness would give back."""
        first = self.first_yield
        if not first or first.shear * first.displacement <= 0:
            return 0.0
        stored = self.shear[-1] ** 2 * first.displacement / (2 * first.shear)
        return max(float(np.trapezoid(self.shear, self.displacement) - stored) / 1e3, 0.0)

    def to_dict(self) -> dict[str, Any]:
        return {
            "name": self.member.section.name,
            "law": self.materials.core.curve.law,
            "law_reason": self.materials.core.curve.reason,
            "axial_kN": self.member.axial,
            "axial_ratio": axial_ratio(self.member),
            "displacement_mm": self.displacement.tolist(),
            "drift": self.drift.tolist(),
            "shear_kN": self.shear.tolist(),
            "base_moment_kNm": self.base_moment.tolist(),
            "peak_shear_kN": self.peak_shear,
            "first_yield": self.first_yield and self.first_yield.to_dict(),
            "yield_displacement_mm": self.yield_displacement,
            "ultimate": self.ultimate.to_dict(),
            "limit_states": [point.to_dict() for point in self.limit_states.values()],
            "ductility": self.ductility,
            "plastic_rotation": self.plastic_rotation,
            "dissipated_energy_kNm": self.dissipated_energy,
            "hinge_length_mm": self.hinge_length,
            "failure_mode": self.failure_mode,
            "shear_strength_kN": self.shear_strength,
            "shear_capacity_kN": self.shear_capacity,
            "shear_may_govern": self.shear_may_govern,
            "completed": self.completed,
            "warnings": list(self.warnings),
        }

    def _blocks(self, show: Display) -> list[Block]:
        member = self.member
        each_span = " in each shear span" if member.type == "beam" else ""
        facts = [
            law_row(self.materials),
            (
                "member",
                f"{member.type}, {show.text(member.length, 'length')}, under {show.text(member.axial, 'force')}",
            ),
            ("P/(fc·Ag)", show.text(axial_ratio(member))),
            ("bar slip", "modelled" if member.slips else "none"),
            ("hinge length", show.text(self.hinge_length, "length")),
            (
                "peak load" if member.type == "beam" else "peak lateral load",
                show.text(self.peak_shear, "force"),
            ),
            ("shear strength", f"{show.text(self.shear_strength, 'force')}{each_span}, our best estimate"),
            ("shear capacity", f"{show.text(self.shear_capacity, 'force')}{each_span}, after ASCE 41-17"),
            ("yield displacement", show.text(self.yield_displacement, "length")),
            ("displacement ductility", show.text(self.ductility)),
            ("plastic rotation", show.text(self.plastic_rotation)),
            ("dissipated energy", show.text(self.dissipated_energy, "moment")),
            ("failure mode", self.failure_mode),
            ("ultimate point", self.ultimate.cause),
        ]
        rows = [
            (
                p.cause,
                show.number(p.displacement, "length"),
                f"{p.drift:.2%}",
                show.number(p.shear, "force"),
                show.number(p.base_moment, "moment"),
            )
            for p in dict.fromkeys([*self.limit_states.values(), self.ultimate])
        ]
        header = (
            "",
            show.label("displacement", "length"),
            "drift",
            show.label("load", "force"),
            show.label("moment", "moment"),
        )
        return [Block(f"{member.section.name}: pushover", facts), Block("Limit states", rows, header)]

    def _draw(self, ax: "Axes", show: Display) -> None:
        member, displacement = self.member, show.value(self.displacement, "length")
        is_beam, width = member.type == "beam", 1.6 if (np.diff(self.displacement) > 0).all() else 0.9
        if member.axial and member.p_delta:
            force = (1 + is_beam) * 1e3 * self.base_moment / member.span_to_zero_moment
            ax.plot(
                displacement,
                show.value(force, "force"),
                "--",
                color=GREY,
                linewidth=0.7,
                label="without the loss to P-delta",
            )
        ax.plot(displacement, show.value(self.shear, "force"), linewidth=width)
        if self._beyond:
            self._draw_beyond(ax, show, self._beyond())
        if self._failure:
            self._draw_shear_envelope(ax, show, self._failure)
        points = (*self.limit_states.values(), self.ultimate)
        mark(
            ax,
            {p.cause: (show.value(p.displacement, "length"), show.value(p.shear, "force")) for p in points},
        )
        x, y = ("midspan deflection", "total load") if is_beam else ("displacement", "shear")
        finish(ax, f"{member.section.name}: {member.type}", show.label(x, "length"), show.label(y, "force"))
        from_origin(ax)

    def _draw_beyond(self, ax: "Axes", show: Display, trace: Trace) -> None:
        points = [point_of(self.member, state) for state in trace.states]
        after = [
            self.ultimate,
            *(p for p in points if p.displacement > self.ultimate.displacement and p.shear >= 0),
        ]
        displacement, shear = np.array([(p.displacement, p.shear) for p in after]).T
        ax.plot(
            show.value(displacement, "length"),
            show.value(shear, "force"),
            ":",
            color=BLUE,
            label="past the ultimate point",
        )

    def _draw_shear_envelope(self, ax: "Axes", show: Display, failure: Failure) -> None:
        """Less what P-delta takes, so that it meets the curve where the member's own shear does."""
        member, length = self.member, reach(self.member)
        for sign in (1, -1):
            farthest = float((sign * self.displacement).max())
            displacement = np.linspace(0, 1.3 * farthest, 100)
            strength = failure.strength.at(displacement / (failure.intact.yield_drift * length))
            strength -= member.p_delta * member.axial * displacement / length
            force = sign * strength * (2 if member.type == "beam" else 1)
            if (
                farthest > 0.01 * np.abs(self.displacement).max()
                and np.abs(force).min() < 3 * self.peak_shear
            ):
                label = "shear strength" if sign == 1 else None
                ax.plot(
                    show.value(sign * displacement, "length"),
                    show.value(force, "force"),
                    "-.",
                    color=RED,
                    linewidth=1,
                    label=label,
                )
