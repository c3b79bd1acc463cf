"""Bars that break by low-cycle fatigue."""

from opsconf.materials.material import Material

# OpenSees' own defaults, after Uriz and Mahin (2008).
FATIGUE_RANGE = 0.191  # the strain range that breaks a bar in one cycle
FATIGUE_EXPONENT = -0.458


def with_fatigue(bar: Material) -> Material:
    return Material("Fatigue", (bar, "-E0", FATIGUE_RANGE, "-m", FATIGUE_EXPONENT))
