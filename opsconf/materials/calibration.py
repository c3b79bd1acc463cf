"""Chooses a material for a curve, and measures how closely it follows."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal

import numpy as np

from opsconf.errors import choose
from opsconf.laws.curve import Array, Curve
from opsconf.laws.steel import SteelCurve
from opsconf.materials import closed_form, tabulated
from opsconf.materials.material import Fit, Material
from opsconf.materials.steel import fit_steel

FITTERS: dict[str, Callable[..., Fit]] = {
    "Concrete01": closed_form.concrete01,
    "Concrete02": closed_form.concrete02,
    "Concrete02IS": closed_form.concrete02is,
    "Concrete04": closed_form.concrete04,
    "Concrete06": closed_form.concrete06,
    "Concrete07": closed_form.concrete07,
    "ElasticMultiLinear": tabulated.elastic_multilinear,
    "ASDConcrete1D": tabulated.asd_concrete,
}
AUTO_TOLERANCE = 0.02
AUTO_STIFFNESS_TOLERANCE = 0.05


@dataclass(frozen=True)
class Calibration:
    """A concrete curve and the OpenSees material fitted to it. Errors run up to the ultimate strain."""

    curve: Curve  # what the law gives
    material: str  # the OpenSees material's name
    fit: Fit

    @cached_property
    def _samples(self) -> tuple[Array, Array, Array]:
        strain = self.curve.strains(600)
        with np.errstate(over="ignore"):
            return strain, self.curve.stress(strain), self.fit.envelope(strain)

    @property
    def max_error(self) -> float:
        """The largest difference in stress, as a fraction of the peak stress."""
        _, law, fitted = self._samples
        return float(np.abs(fitted - law).max() / self.curve.fcc)

    @property
    def stiffness_error(self) -> float:
        """Signed, in the secant to where the law reaches 30% of its peak."""
        _, law, fitted = self._samples
        at = np.argmax(law >= 0.3 * law.max())
        return float(fitted[at] / law[at] - 1)

    @property
    def energy_error(self) -> float:
        """Signed, in the area under the curve."""
        strain, law, fitted = self._samples
        return float(np.trapezoid(fitted, strain) / np.trapezoid(law, strain) - 1)

    @property
    def definition(self) -> Material:
        if self.curve.spalls and self.material != "Concrete04":
            lost = -self.curve.ecu * (1 + 1e-9)
            return Material("MinMax", (self.fit.material, "-min", lost, "-max", 1e3))
        return self.fit.material

    @property
    def warnings(self) -> tuple[str, ...]:
        notes = list(self.curve.warnings)
        if self.max_error > AUTO_TOLERANCE:
            notes.append(
                f"{self.material} departs from {self.curve.law} by up to {self.max_error:.1%} of the peak "
                'stress; material = "auto" follows it within 2%.'
            )
        if self.material == "ElasticMultiLinear":
            notes.append("ElasticMultiLinear unloads along its envelope: use it for monotonic loading only.")
        if self.material == "Concrete01" and self.curve.ft:
            notes.append("Concrete01 carries no tension; Concrete02 has the same envelope and does.")
        return tuple(notes)

    def to_dict(self) -> dict[str, Any]:
        curve, strain = self.curve, self.curve.strains()
        facts = {
            "law": curve.law,
            "reason": curve.reason,
            "fcc_MPa": curve.fcc,
            "ecc": curve.ecc,
            "ecu": curve.ecu,
            "ecu_rule": curve.ecu_rule,
            "Ec_MPa": curve.Ec,
            "ft_MPa": curve.ft,
            "working": {line.symbol: line.value for line in curve.working},
            "material": self.material,
            "max_error": self.max_error,
            "stiffness_error": self.stiffness_error,
            "energy_error": self.energy_error,
            "strain": strain.tolist(),
            "stress_MPa": curve.stress(strain).tolist(),
            "warnings": list(self.warnings),
        }
        if path := curve.triaxial:
            facts["lateral_strain"] = np.interp(strain, path.axial_strain, path.lateral_strain).tolist()
            facts["volumetric_strain"] = np.interp(strain, path.axial_strain, path.volumetric_strain).tolist()
        return facts


def calibrate_concrete(curve: Curve, material: str = "auto") -> Calibration:
    name = choose("concrete.material", material, ["auto", *FITTERS])
    if name != "auto":
        return Calibration(curve, name, FITTERS[name](curve))
    # These cost about the same, and all unload like concrete. A table costs four times as much.
    cheap = ["Concrete04", "Concrete02IS", "Concrete02" if curve.ft else "Concrete01"]
    for search in (False, True):  # most laws are one of them exactly, which needs no search
        tolerance = 0.98 * AUTO_TOLERANCE if search else 1e-3  # the margin is for strains between samples
        for name in cheap:
            trial = Calibration(curve, name, FITTERS[name](curve, search=search))
            if trial.max_error <= tolerance and abs(trial.stiffness_error) <= AUTO_STIFFNESS_TOLERANCE:
                return trial
    return calibrate_concrete(curve, "ASDConcrete1D")


@dataclass(frozen=True)
class SteelCalibration:
    """A steel curve and the OpenSees material fitted to it."""

    curve: SteelCurve
    fit: Fit
    role: Literal["bar", "strand", "tube"] = (
        "bar"  # strand is prestressed; only a bar slips, tires or is lapped
    )

    @property
    def definition(self) -> Material:
        return self.fit.material

    @property
    def material(self) -> str:
        """The names of the OpenSees materials that make it up."""
        return " + ".join(dict.fromkeys(self.definition.ingredients()))

    @property
    def max_error(self) -> float:
        """The largest difference in stress up to `esu`, as a fraction of the peak stress."""
        strain = self.curve.strains(600)
        law = -self.curve.stress(self.curve.prestrain - strain)
        return float(np.abs(self.fit.envelope(strain) - law).max() / law.max())

    def to_dict(self) -> dict[str, Any]:
        steel = self.curve
        return {
            "law": steel.law,
            "fy_MPa": steel.fy,
            "fu_MPa": steel.fu,
            "Es_MPa": steel.Es,
            "esu": steel.esu,
            "prestrain": steel.prestrain,
            "material": self.material,
            "max_error": self.max_error,
        }


def calibrate_steel(curve: SteelCurve) -> SteelCalibration:
    return SteelCalibration(curve, fit_steel(curve), "strand" if curve.prestrain else "bar")
