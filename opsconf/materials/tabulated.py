"""Concrete materials that take a table, and so can hold any envelope."""

import numpy as np

from opsconf.laws.curve import Array, Curve
from opsconf.materials.closed_form import NEVER, TENSION_SPENT
from opsconf.materials.material import Fit, Material, Stress
from opsconf.materials.table import fewest_points

TOLERANCE = 0.004  # of the peak stress, up to the ultimate strain
TAIL_TOLERANCE = 0.03


def _points(curve: Curve) -> tuple[Array, Array]:
    strain = curve.strains(1200)
    if not curve.spalls:
        strain = np.concatenate([strain, np.linspace(1, 4, 61)[1:] * curve.ecu])
    # ASDConcrete1D takes its numerical tangent over a millionth of its shortest segment.
    strain = strain[np.diff(strain, append=np.inf) > 1e-9]
    stress = curve.stress(strain)
    tolerance = curve.fcc * np.where(strain <= curve.ecu, TOLERANCE, TAIL_TOLERANCE)
    chosen = fewest_points(strain, stress, tolerance, keep=(int(stress.argmax()),))
    return strain[chosen], stress[chosen]


def _tension(curve: Curve, E: float) -> tuple[Array, Array]:
    """Never quite zero: ASDConcrete1D refuses that, and ElasticMultiLinear would start with no stiffness."""
    least = 1e-7 * E
    if not curve.ft:
        return np.array([0, 1e-7, 0.01]), np.array([0, least, least])
    spent = max(TENSION_SPENT / 2, 2 * curve.ft / E)
    return np.array([0, curve.ft / E, spent, 0.01]), np.array([0, curve.ft, least, least])


def elastic_multilinear(curve: Curve) -> Fit:
    strain, stress = _points(curve)
    pull, tension = _tension(curve, stress[1] / strain[1])
    # Strains must ascend, and both ends must be level, since the end segments are extrapolated.
    strains = [-NEVER, *-strain[:0:-1], *pull]
    stresses = map(Stress, [-stress[-1], *-stress[:0:-1], *tension])
    material = Material("ElasticMultiLinear", ("-strain", *strains, "-stress", *stresses))
    return Fit(material, lambda e: np.interp(e, strain, stress))


def _karsan_jirsa_plastic_strain(strain: Array, ecc: float) -> Array:
    """As in Concrete01 and Concrete04."""
    eta = strain / ecc
    return ecc * np.where(eta < 2, 0.145 * eta**2 + 0.13 * eta, 0.707 * (eta - 2) + 0.834)


def _damage(strain: Array, stress: Array, ecc: float, E: float) -> list[float]:
    """Unloading slopes through Karsan and Jirsa's plastic strain, within the rules that OpenSees enforces.

    If a slope rose, or fell below that of its own segment, OpenSees would change the stress instead.
    """
    segments = np.diff(stress) / np.diff(strain)
    steepest_ahead = np.maximum.accumulate(segments[::-1])[::-1]
    wanted = stress[1:] / (strain - _karsan_jirsa_plastic_strain(strain, ecc))[1:]
    slopes = np.minimum.accumulate(np.clip(np.maximum(wanted, steepest_ahead * (1 + 1e-6)), 1e-6 * E, E))
    return [0.0, 0.0, *(1 - slopes[1:] / E).tolist()]


def asd_concrete(curve: Curve) -> Fit:
    strain, stress = _points(curve)
    strain, stress = np.append(strain, 2 * strain[-1]), np.append(stress, stress[-1])  # a level end
    stress[1:] = np.maximum(stress[1:], 1e-4 * curve.fcc)
    # The first segment sets E and OpenSees allows no steeper one, so a slack start is cut off.
    while (stress[2:] / strain[2:]).max() > stress[1] / strain[1]:
        strain, stress = np.delete(strain, 1), np.delete(stress, 1)
    E = float(stress[1] / strain[1])
    for i in range(2, len(strain)):
        stress[i] = min(stress[i], stress[i - 1] + 0.999 * E * (strain[i] - strain[i - 1]))
    pull, tension = _tension(curve, E)
    cracked = [0.0, *(1 - tension[1:] / (E * pull[1:])).clip(0).tolist()]  # cracks close at zero strain
    parameters = (
        *(Stress(E), "-Te", *pull, "-Ts", *map(Stress, tension), "-Td", *cracked),
        *("-Ce", *strain, "-Cs", *map(Stress, stress), "-Cd", *_damage(strain, stress, curve.ecc, E)),
        "-tangent",  # Newton stalls on the default secant
    )
    return Fit(Material("ASDConcrete1D", parameters), lambda e: np.interp(e, strain, stress))
