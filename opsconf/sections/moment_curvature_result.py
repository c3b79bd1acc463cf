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
from opsconf.sections.limit_states import UNITS
from opsconf.units import Display, argument

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@dataclass(frozen=True)
class CurvePoint:
    curvature: float  # 1/m
    moment: float  # kN·m
    cause: str

    def to_dict(self) -> dict[str, Any]:
        return {"curvature_per_m": self.curvature, "moment_kNm": self.moment, "cause": self.cause}


@dataclass(frozen=True, eq=False)
class FiberState:
    """One entry for each fiber, compression positive. y points to the compressed side."""

    part: tuple[str, ...]
    y: Array
    z: Array
    area: Array
    strain: Array
    stress: Array

    @property
    def transverse_moment(self) -> float:
        """kN·m needed about the other axis to hold the neutral axis at its angle."""
        return float(self.stress @ (self.area * self.z)) / 1e6


@dataclass(frozen=True, eq=False)
class MomentCurvature(Presentable):
    """Curvature in 1/m, moment in kN·m, both in the plane of `angle`. A point not reached is None."""

    axial: float
    angle: float
    curvature: Array = field(repr=False)
    moment: Array = field(repr=False)
    transverse_moment: Array = field(repr=False)  # about the other axis, to hold the neutral axis
    limit_states: Mapping[str, CurvePoint]  # in the order reached
    first_yield: CurvePoint | None
    idealised_yield: CurvePoint | None
    ultimate: CurvePoint
    completed: bool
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
        return self.limit_states.get(limit_states.NOMINAL)

    @property
    def spalling(self) -> CurvePoint | None:
        return self.limit_states.get(limit_states.SPALLING)

    @property
    def peak_moment(self) -> float:
        return float(np.abs(self.moment).max())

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

    def fibers_at(self, where: "CurvePoint | float | str") -> FiberState:
        """The fibers at a point of the curve, or where a curvature is first reached."""
        curvature = (
            where.curvature if isinstance(where, CurvePoint) else argument("curvature", where, "curvature")
        )
        path = np.array([state.displacement for state in self._fiber_states]) - curvature
        crossed = np.flatnonzero(np.append(path[:-1] * path[1:] < 0, False) | (np.abs(path) < 1e-12))
        if not crossed.size:
            low, high = self.curvature.min(), self.curvature.max()
            raise OpsconfError(
                f"curvature = {curvature:g}: not on the curve; give {low:.4g} to {high:.4g} 1/m"
            )
        at, state = crossed[0], self._fiber_states[crossed[0]]
        if abs(path[at]) >= 1e-12:
            state = state.towards(self._fiber_states[at + 1], path[at] / (path[at] - path[at + 1]))
        parts = self._fibers.parts
        y, z, area = np.concatenate(list(parts.values())).T
        names = tuple(part for part, rows in parts.items() for _ in rows)
        strain = (y * state.curvature - z * state.sideways) * UNITS.length - state.strain
        return FiberState(names, y, z, area, strain, -np.array(state.stresses) / UNITS.stress)

    def to_dict(self) -> dict[str, Any]:
        points = ("cracking", "first_yield", "idealised_yield", "nominal", "spalling", "ultimate")
        core = self.materials.core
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
            "peak_moment_kNm": self.peak_moment,
            **{name: getattr(self, name) and getattr(self, name).to_dict() for name in points},
            "limit_states": [point.to_dict() for point in self.limit_states.values()],
            "effective_stiffness_kNm2": self.effective_stiffness,
            "ductility": self.ductility,
            "completed": self.completed,
            "warnings": list(self.warnings),
        }

    def _blocks(self, show: Display) -> list[Block]:
        facts = [
            law_row(self.materials),
            ("axial load", show.text(self.axial, "force")),
            *[("angle", show.text(self.angle, "angle"))] * bool(self.angle),
            ("peak moment", show.text(self.peak_moment, "moment")),
            ("effective stiffness", show.text(self.effective_stiffness, "rigidity")),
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
        points = {*self.limit_states.values(), self.ultimate, *filter(None, [self.idealised_yield])}
        rows = [
            (point.cause, show.number(point.curvature, "curvature"), show.number(point.moment, "moment"))
            for point in sorted(points, key=lambda point: (abs(point.curvature), point.cause))
        ]
        header = ("", show.label("curvature", "curvature"), show.label("moment", "moment"))
        return [
            Block(f"{self.materials.section.name}: moment-curvature", facts),
            Block("Limit states", rows, header),
        ]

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
        finish(ax, title, show.label("curvature", "curvature"), show.label("moment", "moment"), "lower right")
        from_origin(ax)
