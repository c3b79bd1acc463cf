"""A spiral earns φ = 0.75 and the cap of 0.85 only where it meets ACI 318-19 25.7.3."""

import pytest
from pytest import approx

import opsconf
from opsconf import Ring, Spiral
from opsconf.codes.design_strength import DesignStrength
from opsconf.codes.spirals import spiral_warnings
from opsconf.codes.stress_block import StressBlock
from tests.drawings import COLUMN, PIER, ROOT

INNER = COLUMN.replace(
    bars=[*COLUMN.bars, Ring(name="r", count=6, radius=100, diameter=12, fy=420)],
    ties=[COLUMN.ties, Spiral(around="r", diameter=10, spacing=50, fy=420)],
)


@pytest.mark.parametrize(
    ("section", "shortfall"),
    [
        (PIER, ""),
        (opsconf.load_section(ROOT / "models" / "oblong_pier.toml"), ""),
        (INNER, "12 of the 18 bars lie outside"),
        (PIER.replace({"ties.spacing": 90}), "clear pitch is 76 mm"),
        (PIER.replace({"ties.spacing": 38}), "clear pitch is 24 mm"),
        (PIER.replace({"ties.diameter": 9, "ties.spacing": 40}), "diameter is 9 mm"),
        (PIER.replace({"ties.diameter": 10}), f"under {0.45 * (900**2 / 820**2 - 1) * 28 / 420:.4f}"),
        (PIER.replace(overlays=[{"face": "all", "thickness": 60, "fc": 28}]), "ρs is"),
    ],
)
def test_the_design_axial_strength(section, shortfall):
    nominal = StressBlock(section, 0)
    share = DesignStrength(nominal, section.layout.depth).ends()[1] / nominal.key_points()["squash"].axial
    assert share == approx(0.65 * 0.80 if shortfall else 0.75 * 0.85)
    assert [shortfall in note for note in spiral_warnings(section)] == ([True] if shortfall else [])
