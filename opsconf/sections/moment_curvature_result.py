"""A moment-curvature curve, with its summary and its plot."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from opsconf.display.blocks import Block
from opsconf.display.presentable import Presentable
from opsconf.display.style import GREY, finish, from_origin, mark
from opsconf.errors import OpsconfError
from opsconf.fibers.mesh import Fibers
from opsconf.laws.curve import Array
from opsconf.materials.section_materials import SectionMaterials
from opsconf.materials.summary import law_row
from opsconf.opensees.rig import State
from opsconf.sections import limit_states
from opsconf.sections.fiber_state import FiberState
from opsconf.sections.gross import axial_load_ratio, gross_stiffness
from opsconf.sections.limit_states import UNITS
from opsconf.sections.strains import STRAIN_KEYS, StrainGauges, Strains, strain_at
from opsconf.units import Display, argument

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@dataclass(frozen=True)
class CurvePoint:
    """A point of a moment-curvature curve."""

    curvature: float  # 1/m
    moment: float  # kN·m
    cause: str  # the limit state, such as "core crushing"

    def to_dict(self) -> dict[str, Any]:
        return {"curvature_per_m": self.curvature, "moment_kNm": self.moment, "cause": self.cause}


@dataclass(frozen=True, eq=False)
class MomentCurvature(Presentable):
    """Curvature in 1/m, moment in kN·m, both in the plane of `angle`. A point not reached is None."""

    axial: float
    angle: float
    curvature: Array = field(repr=False)  # at each step
    moment: Array = field(repr=False)  # at each step
    transverse_moment: Array = field(repr=False)  # about the other axis, to hold the neutral axis
    limit_states: Mapping[str, CurvePoint]  # in the order reached
    first_yield: CurvePoint | None  # of the bars or the concrete, whichever is first
    idealised_yield: CurvePoint | None  # the corner of the bilinear curve
    ultimate: CurvePoint  # where the curve ends; its `cause` says why
    completed: bool  # false if a step failed
    warnings: tuple[str, ...]
    _fibers: Fibers = field(repr=False)
    _states: list[State] = field(repr=False)
    _with_stresses: Callable[[], list[State]] = field(repr=False)

    @cached_property
    def _fiber_states(self) -> list[State]:
        """Reading the fibers slows every step, so unless that was asked for they take a second run."""
        return self._states if self._states[0].stresses else self._with_stresses()

    @property
    def materials(self) -> SectionMaterials:
        return self._fibers.materials

    @property
    def cracking(self) -> CurvePoint | None:
        return self.limit_states.get(limit_states.CRACKING)

    @property
    def nominal(self) -> CurvePoint | None:
        """Where the concrete reaches a strain of 0.004, or a bar 0.015."""
        return self.limit_states.get(limit_states.NOMINAL)

    @property
    def spalling(self) -> CurvePoint | None:
        return self.limit_states.get(limit_states.SPALLING)

    @property
    def peak_moment(self) -> float:
        """Negative where the section needs a moment the other way to carry its axial load."""
        one_way = (np.diff(self.curvature) >= 0).all()
        return float(self.moment.max() if one_way else np.abs(self.moment).max())

    @property
    def effective_stiffness(self) -> float | None:
        """The secant through first yield, in kN·m²."""
        point = self.idealised_yield
        return point.moment / point.curvature if point else None

    @property
    def ductility(self) -> float | None:
        """Ultimate curvature over the yield curvature of the bilinear idealisation."""
        point = self.idealised_yield
        return abs(self.ultimate.curvature) / point.curvature if point else None

    @property
    def stiffness_ratio(self) -> float | None:
        """EIeff/EIg. The gross stiffness is the concrete's alone, with Ec = 4700√fc unless that is given."""
        effective = self.effective_stiffness
        return effective and effective / gross_stiffness(self.materials.section, self.angle)

    @property
    def axial_ratio(self) -> float:
        """P/(fc·Ag)."""
        return axial_load_ratio(self.materials.section, self.axial)

    @cached_property
    def _gauges(self) -> StrainGauges:
        return StrainGauges(self.materials.section, self.angle)

    def _state_at(self, where: "CurvePoint | float | str", states: list[State]) -> State:
        if isinstance(where, CurvePoint):
            for state in states:  # a history may have passed this curvature before
                if (state.displacement, state.moment) == (where.curvature, where.moment):
                    return state
            where = where.curvature
        curvature = argument("curvature", where, "curvature")
        path = np.array([state.displacement for state in states]) - curvature
        crossed = np.flatnonzero(np.append(path[:-1] * path[1:] < 0, False) | (np.abs(path) < 1e-12))
        if not crossed.size:
            low, high = self.curvature.min(), self.curvature.max()
            raise OpsconfError(
                f"curvature = {curvature:g}: not on the curve; give {low:.4g} to {high:.4g} 1/m"
            )
        at = crossed[0]
        if abs(path[at]) < 1e-12:
            return states[at]
        return states[at].towards(states[at + 1], path[at] / (path[at] - path[at + 1]))

    def strains_at(self, where: "CurvePoint | float | str") -> Strains:
        """The depth of the neutral axis, and the strains of the cover, the core and the farthest bar."""
        return self._gauges.read(self._state_at(where, self._states))

    def fibers_at(self, where: "CurvePoint | float | str") -> FiberState:
        """The fibers at a point of the curve, or where a curvature is first reached."""
        state, parts = self._state_at(where, self._fiber_states), self._fibers.parts
        y, z, area = np.concatenate(list(parts.values())).T
        names = tuple(part for part, rows in parts.items() for _ in rows)
        place = (
            where.cause if isinstance(where, CurvePoint) else f"a curvature of {state.displacement:.4g} 1/m"
        )
        stress = -np.array(state.stresses) / UNITS.stress
        return FiberState(names, y, z, area, strain_at(state, y, z), stress, self._fibers, place)

    def _strains_of(self, point: CurvePoint) -> Strains:
        """The corner of the bilinear curve is no state of the section."""
        return Strains(None, None, None, None) if point is self.idealised_yield else self.strains_at(point)

    def _point_facts(self, point: CurvePoint | None) -> dict[str, Any] | None:
        return point.to_dict() | self._strains_of(point).to_dict() if point else None

    def to_dict(self) -> dict[str, Any]:
        points = ("cracking", "first_yield", "idealised_yield", "nominal", "spalling", "ultimate")
        core, along = self.materials.core, zip(*self._gauges.along(self._states), strict=True)
        return {
            "name": self.materials.section.name,
            "law": core.curve.law,
            "law_reason": core.curve.reason,
            "material": core.material,
            "axial_kN": self.axial,
            "angle_deg": self.angle,
            "curvature_per_m": self.curvature.tolist(),
            "moment_kNm": self.moment.tolist(),
            "transverse_moment_kNm": self.transverse_moment.tolist(),
            **dict(zip(STRAIN_KEYS, map(list, along), strict=True)),
            "peak_moment_kNm": self.peak_moment,
            **{name: self._point_facts(getattr(self, name)) for name in points},
            "limit_states": [self._point_facts(point) for point in self.limit_states.values()],
            "effective_stiffness_kNm2": self.effective_stiffness,
            "stiffness_ratio": self.stiffness_ratio,
            "axial_ratio": self.axial_ratio,
            "ductility": self.ductility,
            "completed": self.completed,
            "warnings": list(self.warnings),
        }

    def _blocks(self, show: Display) -> list[Block]:
        facts = [
            law_row(self.materials),
            ("axial load", show.text(self.axial, "force")),
            ("P/(fc·Ag)", show.text(self.axial_ratio)),
            *([("angle", show.text(self.angle, "angle"))] if self.angle else []),
            ("peak moment", show.text(self.peak_moment, "moment")),
            ("effective stiffness", show.text(self.effective_stiffness, "rigidity")),
            ("EIeff/EIg", show.text(self.stiffness_ratio)),
            ("curvature ductility", show.text(self.ductility)),
            ("ultimate point", self.ultimate.cause),
        ]
        if self.transverse_moment.any():
            facts.append(
                ("largest transverse moment", show.text(np.abs(self.transverse_moment).max(), "moment"))
            )
        if self._fibers.ndm == 3:
            peak = max(self._states, key=lambda state: abs(state.moment))
            turn = math.degrees(math.atan(-peak.sideways / peak.curvature))
            facts.append(("neutral axis at the peak", f"free, turned by {show.text(turn, 'angle')}"))
        return [Block(f"{self.materials.section.name}: moment-curvature", facts), self._limit_block(show)]

    def _limit_block(self, show: Display) -> Block:
        points, rows = {*self.limit_states.values(), self.ultimate, *filter(None, [self.idealised_yield])}, []
        for point in sorted(points, key=lambda point: (abs(point.curvature), point.cause)):
            depth, *strains = self._strains_of(point)
            place = show.number(point.curvature, "curvature"), show.number(point.moment, "moment")
            texts = ("–" if strain is None else f"{strain:z.5f}" for strain in strains)
            rows.append((point.cause, *place, show.number(depth, "length"), *texts))
        header = ("", show.label("curvature", "curvature"), show.label("moment", "moment"))
        header_of_strains = (
            show.label("neutral axis", "length"),
            "cover strain",
            "core strain",
            "bar strain",
        )
        return Block("Limit states", rows, (*header, *header_of_strains))

    def _draw(self, ax: "Axes", show: Display) -> None:
        def xy(curvature: object, moment: object) -> tuple[float, float]:
            return show.value(np.asarray(curvature), "curvature"), show.value(np.asarray(moment), "moment")

        monotonic = bool((np.diff(self.curvature) > 0).all())
        ax.plot(*xy(self.curvature, self.moment), linewidth=1.6 if monotonic else 0.9)
        if monotonic and (corner := self.idealised_yield):
            path = [
                (0, 0),
                (corner.curvature, corner.moment),
                (self.ultimate.curvature, self.ultimate.moment),
            ]
            ax.plot(*xy(*zip(*path, strict=True)), "--", color=GREY, linewidth=1, label="bilinear")
        mark(ax, {p.cause: xy(p.curvature, p.moment) for p in (*self.limit_states.values(), self.ultimate)})
        title = f"{self.materials.section.name} under {show.text(self.axial, 'force')}"
        finish(ax, title, show.label("curvature", "curvature"), show.label("moment", "moment"))
        from_origin(ax)
