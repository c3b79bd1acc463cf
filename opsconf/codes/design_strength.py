"""Design strength by ACI 318-19: the nominal strength times φ (21.2.2), under the cap of 22.4.2.1."""

from opsconf.codes.stress_block import StressBlock
from opsconf.sections.capacity import Strength


def _factored(point: Strength) -> Strength:
    return Strength(
        point.phi * point.axial, point.phi * point.moment, point.phi * point.transverse, point.phi
    )


class DesignStrength:
    """Where φ falls faster than Pn rises, one load has several strengths. The least is taken."""

    def __init__(self, nominal: StressBlock, depth: float) -> None:
        self._nominal, self._depth = nominal, depth

    def ends(self) -> tuple[float, float]:
        """The largest tension and compression."""
        key = self._nominal.key_points()
        cap = 0.85 if self._nominal.has_spiral else 0.80
        return _factored(key["tension"]).axial, cap * _factored(key["squash"]).axial

    def at_axial(self, axial: float) -> Strength:
        low, high = 1e-4 * self._depth, 1e3 * self._depth
        least_phi = self._nominal.at_depth(high).phi
        point = self._nominal.at_axial(axial / least_phi)
        if point.phi > least_phi:  # not compression-controlled, so φ depends on the neutral axis
            for _ in range(32):
                c = (low * high) ** 0.5
                low, high = (c, high) if _factored(self._nominal.at_depth(c)).axial < axial else (low, c)
            point = self._nominal.at_depth(high)
        return _factored(point)._replace(axial=axial)

    def diagram(self) -> list[Strength]:
        """From tension to the cap."""
        downward = [self.at_axial(self.ends()[1])]
        for point in map(_factored, reversed(self._nominal.diagram())):
            if point.axial < downward[-1].axial:
                downward.append(point)
        return downward[::-1]
