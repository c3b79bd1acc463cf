"""The concrete of a column's plastic hinge, whose one section stands for a length of the column.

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
from opsconf.materials.calibration import Calibration, calibrate_concrete
from opsconf.materials.material import Material
from opsconf.materials.section_materials import SectionMaterials
from opsconf.members.residual import raised

# Fitted; see docs/verification.md.
COVER_ENERGY = 120.0  # N/mm that crush plain concrete
CORE_CRUSHING = 2.5  # the length that crushes in a concentric test, in section widths
# Debris in a crack bears before the crack has closed, so crushed concrete unloads nearly to the origin.
DEBRIS_FOCUS = 0.1


def hinge_concretes(
    member: Member, materials: SectionMaterials, length: float, kept: float = 0.0
) -> SectionMaterials:
    """A simply supported beam has no hinge against a support, and keeps the section's own materials.

    `kept` raises each residual by that share of the way to its peak.
    """
    if member.type == "beam" or not member.regularise:
        return materials

    def regularised(zone: Zone, fitted: Calibration) -> Calibration:
        concrete, curve, line = zone.concrete, fitted.curve, None
        if zone.casing:
            return fitted
        law = concrete.law if zone.is_core else concrete.cover_law
        if zone.is_core and not curve.spalls and isinstance(law, str):
            line = _core_line(curve, zone, length)
        elif curve.spalls and law == "auto" and not concrete.spalling_strain:
            line = _cover_line(curve, length)
        if line is None:
            return fitted
        slope, residual = line
        refitted = calibrate_concrete(
            _redrawn(curve, slope, raised(residual, curve.fcc, kept)), concrete.material
        )
        return replace(refitted, fit=replace(refitted.fit, material=_with_debris(refitted.fit.material)))

    return materials.with_concretes(regularised)


def _cover_line(curve: Curve, length: float) -> tuple[float, float]:
    """Coleman and Spacone's (2001) slope, through 20% of the peak, and no residual. It never falls before spalling.

    The energy is the same for any strength, so stronger concrete is the more brittle.
    """
    crushing = COVER_ENERGY / curve.fcc
    run = max(crushing / (0.6 * length) - 0.8 * curve.fcc / curve.Ec, curve.ecu - curve.ecc)
    return (1 - forms.RESIDUAL) * curve.fcc / run, 0.0


def _core_line(curve: Curve, zone: Zone, length: float) -> tuple[float, float] | None:
    """The law's secant to 85% of its peak, stretched, and the friction that the ties sustain."""
    strain = np.linspace(curve.ecc, curve.ecu, 400)[1:]
    lost = curve.fcc - curve.stress(strain)
    at, ties = int(np.argmax(lost >= min(0.15 * curve.fcc, lost.max()))), zone.confinement
    if curve.spalls or ties is None or curve.ecu <= curve.ecc or lost[at] < 1e-3 * curve.fcc:
        return None
    stretch = max(CORE_CRUSHING * zone.least_width / length, 1)
    fco = zone.concrete.fco
    friction = fco * residual_ratio(ties.pressure_at() / fco)
    residual = min(max(friction, forms.RESIDUAL * curve.fcc), 0.85 * curve.fcc)
    return float(lost[at] / (strain[at] - curve.ecc)) / stretch, residual


def _redrawn(curve: Curve, slope: float, residual: float) -> Curve:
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


def _with_debris(material: Material) -> Material:
    """Concrete02IS unloads towards one point of its elastic line in tension, which its λ sets."""
    if material.name != "Concrete02IS":
        return material
    given = material.parameters
    Ec, fcc, _, residual, end = (abs(value) for value in given[:5] if isinstance(value, float))
    focus = DEBRIS_FOCUS * fcc
    return Material(material.name, (*given[:5], (focus + residual) / (focus + Ec * end), *given[6:]))
