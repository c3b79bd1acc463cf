"""Nominal strength by ACI 318-19 22.2: a rectangular stress block and elastic-plastic steel.

Strand follows its own law, from its prestrain.
"""

import numpy as np

from opsconf.codes.spirals import has_conforming_spiral
from opsconf.detailing.bars import bar_points
from opsconf.detailing.section import Section
from opsconf.detailing.steel import Steel
from opsconf.fibers.regions import turned
from opsconf.fibers.strips import Outline
from opsconf.laws.law import Inputs
from opsconf.laws.prestress import bar_curves
from opsconf.sections.capacity import Strength

CRUSHING_STRAIN = 0.003
LARGEST_FY_IN_SQUASH = 550.0  # 22.4.2.1
_TUBE_BANDS = 40


def beta_1(fc: float) -> float:
    return min(max(0.85 - 0.05 * (fc - 28) / 7, 0.65), 0.85)


class StressBlock:
    def __init__(self, section: Section, angle: float) -> None:
        layout, groups = section.layout, [section.bars[bar.group] for bar in section.layout.bars]
        strengths = [section.concrete.fc, *(overlay.fc for overlay in section.overlays)]
        regions = [layout.body, *layout.overlays]
        self._concretes = [
            (Outline(region, angle), fc) for region, fc in zip(regions, strengths, strict=True)
        ]
        face, fc = max(self._concretes, key=lambda concrete: round(concrete[0].top, 3))
        self._top, self._beta, self._depth = face.top, beta_1(fc), layout.depth_at(angle)
        # The steel: each bar, and then the tube in strips.
        strips = np.zeros((0, 3))
        if section.tube:
            wall = Outline(layout.tube, angle)
            strips = wall.gauss_points(np.linspace(wall.bottom, wall.top, _TUBE_BANDS + 1))
        bars = np.column_stack(
            [turned(bar_points(layout.bars), angle)[:, ::-1], [bar.area for bar in layout.bars]]
        )
        self._y, self._z, self._area = np.concatenate([bars, strips]).T
        grades: list[Steel] = [*groups]
        if section.casing and section.casing.axial_steel:
            grades += [section.casing.axial_steel] * len(strips)
        self._Es = np.array([grade.Es for grade in grades])
        self._fy = np.array([grade.yield_strength for grade in grades])
        self._push = self._fy * [not grade.tension_only for grade in grades]
        displaced = [strengths[i] * section.mesh.bars_displace_concrete for i in layout.concrete_at_bars()]
        self._displaced = 0.85 * np.append(displaced, np.zeros(len(strips)))
        self._strands = [
            (curve, [i for i, bar in enumerate(layout.bars) if bar.group == group])
            for group, curve in enumerate(bar_curves(section, Inputs(section.concrete).Ec()))
            if curve.prestrain
        ]
        self._yield_strain = self._fy / self._Es
        for _, strands in self._strands:
            self._yield_strain[strands] = 0.002  # 21.2.2.2
        self.has_spiral = has_conforming_spiral(section)

    def _steel_stress(self, strain: np.ndarray) -> np.ndarray:
        stress = np.clip(self._Es * strain, -self._fy, self._push)
        for curve, strands in self._strands:
            stress[strands] = curve.stress(strain[strands])
        return stress

    def _forces(self, block_bottom: float, bar_stress: np.ndarray) -> Strength:
        force = self._area * (bar_stress - self._displaced * (self._y >= block_bottom))
        total = np.array([force.sum(), force @ self._y, force @ self._z])
        for outline, fc in self._concretes:
            if outline.top > block_bottom:
                y, z, area = outline.gauss_points(
                    np.array([max(block_bottom, outline.bottom), outline.top])
                ).T
                total += 0.85 * fc * np.array([area.sum(), area @ y, area @ z])
        return Strength(*(total / (1e3, 1e6, 1e6)).tolist())

    def _phi(self, tension_share: float) -> float:
        """Table 21.2.2."""
        return float(np.interp(tension_share, (0, 1), (0.75 if self.has_spiral else 0.65, 0.9)))

    def at_depth(self, c: float) -> Strength:
        """With the neutral axis c below the compressed face."""
        strain = CRUSHING_STRAIN * (1 - (self._top - self._y) / c)
        forces = self._forces(self._top - self._beta * c, self._steel_stress(strain))
        past_yield = (-strain - self._yield_strain)[self._y.argmin()] if self._y.size else 0
        return forces._replace(phi=self._phi(past_yield / 0.003))

    def at_axial(self, axial: float) -> Strength:
        low, high = 1e-4 * self._depth, 1e3 * self._depth
        for _ in range(32):  # bisection, since the force steps where the block passes a bar
            c = (low * high) ** 0.5
            low, high = (c, high) if self.at_depth(c).axial < axial else (low, c)
        return self.at_depth(high)._replace(axial=axial)

    def key_points(self) -> dict[str, Strength]:
        stress = np.minimum(self._push, LARGEST_FY_IN_SQUASH)
        for curve, strands in self._strands:  # 22.4.2.3
            stress[strands] = curve.stress(CRUSHING_STRAIN)
        squash = self._forces(-np.inf, stress)
        points = {"squash": squash._replace(phi=self._phi(0))}
        if self._y.size:
            far = self._y.argmin()
            share = CRUSHING_STRAIN / (CRUSHING_STRAIN + self._yield_strain[far])
            points["balanced"] = self.at_depth(share * (self._top - self._y[far]))
            points["pure bending"] = self.at_axial(0)
        return points | {"tension": self._forces(np.inf, -self._fy)._replace(phi=0.9)}

    def diagram(self) -> list[Strength]:
        """From tension to squash."""
        key = self.key_points()
        swept = (self.at_depth(c) for c in self._depth * np.geomspace(0.01, 5, 90))
        inside = [point for point in swept if key["tension"].axial < point.axial < key["squash"].axial]
        return sorted([*key.values(), *inside])
