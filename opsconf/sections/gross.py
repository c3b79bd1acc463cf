"""The uncracked section, against which a stiffness or a load is measured."""

import math

import numpy as np

from opsconf.detailing.section import Section
from opsconf.fibers.strips import Outline


def gross_stiffness(section: Section, angle: float) -> float:
    """Ec·Ig in kN·m², with ACI 318's modulus where none is given."""
    total = 0.0
    for zone in section.zones:
        outline = Outline(zone.region, angle)
        y, _, area = outline.gauss_points(np.array([outline.bottom, outline.top])).T
        total += (zone.concrete.Ec or 4700 * math.sqrt(zone.concrete.fc)) * float(area @ y**2)
    return total / 1e9


def axial_load_ratio(section: Section, axial: float) -> float:
    """P/(fc·Ag), for a load in kN."""
    return 1e3 * axial / (section.layout.concrete.area * section.concrete.fc)
