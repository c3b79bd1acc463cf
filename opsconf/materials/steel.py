"""Steel materials: Menegotto-Pinto loops around the law's own envelope."""

from dataclasses import replace

import numpy as np

from opsconf.laws.curve import Array
from opsconf.laws.steel import SteelCurve
from opsconf.materials.closed_form import NEVER
from opsconf.materials.material import Fit, Material, Stress
from opsconf.materials.table import fewest_points

# R0, cR1, cR2. First yield is sharp, as in a real bar (R0 = 20 would miss it by 3.4%), while after
# yield the curvature R = R0(1 − cR1·ξ/(cR2 + ξ)) follows that of the usual 20, 0.925, 0.15.
_TRANSITION = (100.0, 0.985, 0.028)
_PLATEAU_SLOPE = 1e-4  # over Es; with none at all, a yielded section has a singular tangent
_TOLERANCE = 0.005


def _steel02(fy: float, Es: float, b: float, transition: tuple[float, float, float]) -> Fit:
    def envelope(strain: Array) -> Array:
        x, R = strain * Es / fy, transition[0]
        return fy * (b * x + (1 - b) * x / np.exp(np.logaddexp(0, R * np.log(np.maximum(x, 1e-300))) / R))

    return Fit(Material("Steel02", (Stress(fy), Stress(Es), b, *transition)), envelope)


def fit_steel(steel: SteelCurve) -> Fit:
    """The envelope takes and gives magnitudes."""
    if steel.prestrain:
        bare = fit_steel(replace(steel, prestrain=0.0))
        return Fit(Material("InitStrainMaterial", (bare.material, steel.prestrain)), bare.envelope)
    if steel.in_compression:
        return _unequal(steel, steel.in_compression)
    rope = steel.law == "ramberg-osgood"
    if steel.tension_only:
        fit = _going_slack(steel)
    elif rope:  # whose equation is Menegotto and Pinto's under another name
        fit = _with_hardening(
            _steel02(steel.fy, steel.Es, steel.hardening, (steel.sharpness, 0.0, 0.15)), steel
        )
    else:
        slope = max(steel.hardening, _PLATEAU_SLOPE)
        fit = _with_hardening(_steel02(steel.fy, steel.Es, slope, _TRANSITION), steel)
    if not rope:
        return fit
    # Rope breaks just past esu, so that an analysis can find esu itself.
    return Fit(Material("MinMax", (fit.material, "-min", -NEVER, "-max", 1.02 * steel.esu)), fit.envelope)


def _unequal(pull: SteelCurve, push: SteelCurve) -> Fit:
    """SteelMPF has Steel02's loops, with a yield stress and a slope for each sign."""
    slopes = [max(curve.hardening, _PLATEAU_SLOPE) for curve in (pull, push)]
    pulled, pushed = (_steel02(c.fy, c.Es, b, _TRANSITION) for c, b in zip((pull, push), slopes, strict=True))
    loops = Material("SteelMPF", (Stress(pull.fy), Stress(push.fy), Stress(pull.Es), *slopes, *_TRANSITION))
    return _in_parallel(Fit(loops, pulled.envelope), _beyond(pulled, pull), _beyond(pushed, push))


def _going_slack(steel: SteelCurve) -> Fit:
    """Wires in parallel that yield one after another, and take no load again until they are taut."""
    strain = steel.strains()
    stress = -steel.stress(-strain)
    chosen = fewest_points(strain, stress, _TOLERANCE * steel.fy)
    strain, stress = strain[chosen], stress[chosen]
    moduli = -np.diff(np.diff(stress) / np.diff(strain), append=0)
    wires = tuple(
        Material("ElasticPPGap", (Stress(E), Stress(E * yields_at), 0.0, 0.0, "damage"))
        for E, yields_at in zip(moduli, strain[1:], strict=True)
        if 1e-9 * steel.Es < E
    )
    return Fit(Material("Parallel", wires), lambda e: np.interp(e, strain, stress))


def _with_hardening(loops: Fit, steel: SteelCurve) -> Fit:
    table = _beyond(loops, steel)
    return _in_parallel(loops, table, table)


def _beyond(loops: Fit, steel: SteelCurve) -> Array:
    """Whatever the law has beyond the loops' straight line: a row of strains from zero, and one of stresses."""
    strain = steel.strains()
    strain = np.concatenate([[0], strain[strain > 1.2 * steel.ey]])
    extra = -steel.stress(-strain) - loops.envelope(strain)
    if np.abs(extra).max() <= _TOLERANCE * steel.fy:
        return np.array([[0, NEVER], [0, 0]])
    plateau_end = int(np.argmax(np.abs(extra) > 1e-3 * steel.fy)) - 1
    extra[: plateau_end + 1] = 0
    chosen = fewest_points(strain, extra, _TOLERANCE * steel.fy, keep=(plateau_end,))
    return np.array([np.append(strain[chosen], NEVER), np.append(extra[chosen], extra[-1])])


def _in_parallel(loops: Fit, pull: Array, push: Array) -> Fit:
    if not (pull[1].any() or push[1].any()):
        return loops
    level_middle = pull[1, 1] == push[1, 1] == 0  # which passes through the origin without a point there
    strains, stresses = np.hstack([-push[:, :0:-1], pull[:, 1:] if level_middle else pull])
    hardening = Material("ElasticMultiLinear", ("-strain", *strains, "-stress", *map(Stress, stresses)))
    material = Material("Parallel", (loops.material, hardening))
    return Fit(material, lambda e: loops.envelope(e) + np.interp(e, pull[0], pull[1]))
