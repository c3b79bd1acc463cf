"""The materials of a column's plastic hinge, whose one section stands for a length of the column.

A law's falling branch belongs to the specimen that it was measured on. Here each is redrawn as a
straight line that spends the same crushing displacement over the hinge's length. Peaks are unchanged.
"""

from dataclasses import replace

import numpy as np

from opsconf.detailing.member import Member
from opsconf.detailing.zones import Zone
from opsconf.laws import forms
from opsconf.laws.curve import Curve
from opsconf.laws.imran import residual_ratio
from opsconf.materials.calibration import Calibration, SteelCalibration, calibrate_concrete
from opsconf.materials.material import Fit, Material
from opsconf.materials.section_materials import SectionMaterials

# The first three are fitted to the PEER columns; see docs/verification.md.
COVER_CRUSHING = 4.0  # mm: the energy that crushes plain concrete, over fc
CORE_CRUSHING = 2.5  # the length that crushes in a concentric test, in section widths
FATIGUE_RANGE = 0.13  # the strain range that breaks a bar in one cycle
FATIGUE_EXPONENT = -0.448  # Mander, Panthaki and Kasalanati (1994)


def hinge_materials(member: Member, materials: SectionMaterials, length: float) -> SectionMaterials:
    """A simply supported beam has no hinge against a support, and keeps the section's own materials."""
    if member.type == "beam":
        return materials

    def regularised(zone: Zone, fitted: Calibration) -> Calibration:
        concrete, line = zone.concrete, None
        if zone.casing:
            return fitted
        if zone.is_core and isinstance(concrete.law, str):
            line = _core(fitted.curve, zone, length)
        elif fitted is materials.cover and concrete.cover_law == "auto" and not concrete.spalling_strain:
            line = None if zone.is_core else _cover(fitted.curve, length)
        return calibrate_concrete(line, concrete.material) if line else fitted

    in_hinge = materials.with_concretes(regularised) if member.regularise else materials
    return (
        replace(in_hinge, bars=tuple(map(_with_fatigue, materials.bars))) if member.bar_fatigue else in_hinge
    )


def _cover(curve: Curve, length: float) -> Curve:
    """Coleman and Spacone's (2001) line, through 20% of the peak and on to zero. It never falls before spalling."""
    run = max(COVER_CRUSHING / (0.6 * length) - 0.8 * curve.fcc / curve.Ec, curve.ecu - curve.ecc)
    return _with_line(curve, (1 - forms.RESIDUAL) * curve.fcc / run, 0.0)


def _core(curve: Curve, zone: Zone, length: float) -> Curve | None:
    """The law's secant to 85% of its peak, stretched, down to the friction that the ties sustain."""
    strain = np.linspace(curve.ecc, curve.ecu, 400)[1:]
    lost = curve.fcc - curve.stress(strain)
    at, ties = int(np.argmax(lost >= min(0.15 * curve.fcc, lost.max()))), zone.confinement
    if curve.spalls or ties is None or curve.ecu <= curve.ecc or lost[at] < 1e-3 * curve.fcc:
        return None
    stretch = max(CORE_CRUSHING * zone.least_width / length, 1)
    fco = zone.concrete.fco
    friction = fco * residual_ratio(ties.ke * ties.rho_s / 2 * ties.ties.fy / fco)
    residual = min(max(friction, forms.RESIDUAL * curve.fcc), 0.85 * curve.fcc)
    return _with_line(curve, float(lost[at] / (strain[at] - curve.ecc)) / stretch, residual)


def _with_line(curve: Curve, slope: float, residual: float) -> Curve:
    end = min(curve.ecc + (curve.fcc - residual) / slope, 0.5)
    fall = forms.falling_line(curve.fcc, curve.ecc, slope, curve.fcc - slope * (end - curve.ecc))
    return replace(
        curve,
        law=f"{curve.law}, regularised",
        equation=forms.joined(curve.equation, curve.ecc, fall),
        kinks=(*(kink for kink in curve.kinks if kink < curve.ecc), end),
        ecu=1.05 * end,
        spalls=False,
    )


def _with_fatigue(steel: SteelCalibration) -> SteelCalibration:
    if steel.role != "bar" or steel.curve.law == "ramberg-osgood":  # which breaks by its own rule
        return steel
    worn = Material("Fatigue", (steel.fit.material, "-E0", FATIGUE_RANGE, "-m", FATIGUE_EXPONENT))
    return replace(steel, fit=Fit(worn, steel.fit.envelope))
