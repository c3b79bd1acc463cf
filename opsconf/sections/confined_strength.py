"""Strength with the confined laws: the moment-curvature analysis, read at one limit state."""

import numpy as np

from opsconf.errors import OpsconfError
from opsconf.fibers.mesh import mesh
from opsconf.materials.section_materials import SectionMaterials
from opsconf.sections.capacity import Strength, load_by_part
from opsconf.sections.limit_states import NOMINAL, SPALLING, YIELDS, strain_limits
from opsconf.sections.moment_curvature import bend
from opsconf.sections.moment_curvature_result import CurvePoint, MomentCurvature

# Each limit state, and the strain limits that mark it before the curve ends.
LIMIT_STATES = {
    "first-yield": YIELDS,
    "nominal": (NOMINAL,),
    "spalling": (SPALLING,),
    "peak": (),
    "ultimate": (),
}


class ConfinedStrength:
    def __init__(self, materials: SectionMaterials, angle: float, limit_state: str) -> None:
        self._fibers, self._limit_state = mesh(materials, 2, angle), limit_state

    def _point(self, curve: MomentCurvature) -> CurvePoint:
        """A limit state that the curve does not live to reach gives way to its ultimate point."""
        marks = LIMIT_STATES[self._limit_state]
        point = next((point for name, point in curve.limit_states.items() if name in marks), curve.ultimate)
        # Near the squash load, a curve that starts with a moment can fall below its start.
        if self._limit_state == "peak" or point.moment < curve.moment[0] - 1e-6:
            at = int(curve.moment.argmax())
            return CurvePoint(float(curve.curvature[at]), float(curve.moment[at]), "peak")
        return point

    def at_axial(self, axial: float) -> Strength | None:
        """None where the section cannot bend under that load."""
        try:
            curve = bend(self._fibers, axial, read_fibers=True)
        except OpsconfError:
            return None
        point = self._point(curve)
        return (
            Strength(axial, point.moment, curve.fibers_at(point).transverse_moment)
            if curve.completed
            else None
        )

    def ends(self) -> tuple[Strength, Strength]:
        """The largest tension and compression, under a uniform strain that stays inside the limit state."""
        marks = LIMIT_STATES[self._limit_state]
        strains = [
            limit.strain
            for limit in strain_limits(self._fibers.materials)
            if limit.ends or limit.name in marks
        ]
        pull, push = max((e for e in strains if e < 0), default=0.0), min(e for e in strains if e > 0)
        loads = load_by_part(self._fibers, np.append(pull, np.linspace(0, push, 2000)))
        centres = np.array(
            [np.average(rows[:, :2], axis=0, weights=rows[:, 2]) for rows in self._fibers.parts.values()]
        )
        table = np.array(list(loads.values()))
        tension, compression = (
            Strength(float(table[:, at].sum()), *(table[:, at] @ centres / 1e3).tolist())
            for at in (0, table.sum(axis=0).argmax())
        )
        return tension, compression

    def diagram(self, points: int = 24) -> list[Strength]:
        tension, compression = self.ends()
        levels = {*np.linspace(tension.axial, compression.axial, points)[1:-1].tolist(), 0.0} - {
            tension.axial
        }
        return [tension, *filter(None, map(self.at_axial, sorted(levels))), compression]
