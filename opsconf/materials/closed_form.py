"""Concrete materials with an equation of their own. Each fit holds the peak and frees the rest."""

from collections.abc import Callable, Sequence

import numpy as np

from opsconf.laws import forms
from opsconf.laws.curve import Array, Curve, StressFunction
from opsconf.materials.material import Fit, Material, Stress

NEVER = 1.0  # a strain that is not reached
TENSION_SPENT = 0.002  # the strain by which cracked concrete has lost its tension
_FOCUS = 2.0  # Concrete02 unloads towards one point on its elastic line, at this many times fcc in tension


def _best(curve: Curve, build: Callable[..., Fit], *starts: Sequence[float], search: bool = True) -> Fit:
    """The fit with the least largest error. Parameters are positive; an exact start is not searched from."""
    strain = curve.strains()
    law = curve.stress(strain)

    def error(logarithms: Array) -> float:
        with np.errstate(all="ignore"):
            fit = build(*np.exp(np.clip(logarithms, -12, 12)).tolist())
            return float(np.nan_to_num(np.abs(fit.envelope(strain) - law).max(), nan=1e9)) / curve.fcc

    start = min((np.log(np.maximum(start, 1e-5)) for start in starts), key=error)
    if search and error(start) > 1e-4:
        from scipy.optimize import minimize

        for _ in range(2):  # the simplex can collapse on a ridge; a restart frees it
            simplex = np.vstack([start, start + 0.5 * np.eye(len(start))])
            options = {"initial_simplex": simplex, "xatol": 1e-3, "fatol": 1e-5}
            start = minimize(error, start, method="Nelder-Mead", options=options).x
    return build(*np.exp(np.clip(start, -12, 12)).tolist())


def _stiffness(curve: Curve) -> float:
    """How far the initial slope exceeds the secant to the peak, as a share of that secant."""
    return curve.Ec * curve.ecc / curve.fcc - 1


def _modulus(curve: Curve, stiffness: float) -> float:
    # Concrete04 and Concrete02IS turn brittle without a word at or below the secant.
    return curve.fcc / curve.ecc * (1 + max(stiffness, 0.005))


def _line_starts(curve: Curve) -> list[tuple[float, float]]:
    """Guesses at a falling line: its run in peak strains, and the share of the peak that it loses."""
    ends = [strain for strain in (*curve.kinks[-2:], curve.ecu) if strain > curve.ecc] or [2 * curve.ecc]
    return [(end / curve.ecc - 1, 1 - float(curve.stress(end)) / curve.fcc) for end in ends[::-1]]


def _with_line(
    curve: Curve, name: str, rise: StressFunction, run: float, loss: float, Ec: float | None = None
) -> Fit:
    fcc, ecc = curve.fcc, curve.ecc
    slope = loss * fcc / (run * ecc)
    # A line that is still falling at the ultimate strain carries on down, as the laws do.
    loss = max(loss, 1 - forms.RESIDUAL) if ecc * (1 + run) >= curve.ecu else loss
    residual = fcc * max(1 - loss, 0)
    end = min(ecc + (fcc - residual) / slope, NEVER)
    residual = fcc - slope * (end - ecc)
    parameters: tuple[float, ...] = (Stress(-fcc), -ecc, Stress(-residual), -end)
    if name != "Concrete01":
        initial, focus = Ec or 2 * fcc / ecc, _FOCUS * fcc
        unloading = (focus + residual) / (focus + initial * end)  # the slope at `end`, over the initial one
        parameters += (unloading, Stress(curve.ft), Stress((curve.ft or 1) / (TENSION_SPENT / 2)))
    material = Material(name, (Stress(Ec), *parameters) if Ec else parameters)
    return Fit(material, forms.joined(rise, ecc, forms.falling_line(fcc, ecc, slope, residual)))


def concrete01(curve: Curve, search: bool = True, name: str = "Concrete01") -> Fit:
    rise = forms.parabola(curve.fcc, curve.ecc)
    return _best(
        curve, lambda run, loss: _with_line(curve, name, rise, run, loss), *_line_starts(curve), search=search
    )


def concrete02(curve: Curve, search: bool = True) -> Fit:
    return concrete01(curve, search, "Concrete02")


def concrete02is(curve: Curve, search: bool = True) -> Fit:
    def build(stiffness: float, run: float, loss: float) -> Fit:
        Ec = _modulus(curve, stiffness)
        return _with_line(curve, "Concrete02IS", forms.popovics(curve.fcc, curve.ecc, Ec), run, loss, Ec)

    return _best(curve, build, *((_stiffness(curve), *line) for line in _line_starts(curve)), search=search)


def concrete04(curve: Curve, search: bool = True) -> Fit:
    def build(stiffness: float) -> Fit:
        Ec = _modulus(curve, stiffness)
        # A hair past the limit, so that round-off never loses the last point of the curve.
        lost = curve.ecu * (1 + 1e-9) if curve.spalls else NEVER
        tension = (Stress(curve.ft), TENSION_SPENT, 0.01) if curve.ft else ()
        material = Material("Concrete04", (Stress(-curve.fcc), -curve.ecc, -lost, Stress(Ec), *tension))
        return Fit(material, forms.popovics(curve.fcc, curve.ecc, Ec))

    return _best(curve, build, [_stiffness(curve)], search=search)


def _cracking(curve: Curve, Ec: float) -> tuple[Stress, float]:
    """Concrete06 and 07 divide by these, so no tension is a negligible one. At 1e-4, Concrete07 stalls."""
    ft = curve.ft or 1e-6 * curve.fcc
    return Stress(ft), ft / Ec


def concrete06(curve: Curve) -> Fit:
    def build(stiffness: float, k: float) -> Fit:
        Ec, k = _modulus(curve, stiffness), max(k, 1)
        n = forms.popovics_exponent(curve.fcc, curve.ecc, Ec)
        ft, ecr = _cracking(curve, Ec)
        material = Material("Concrete06", (Stress(-curve.fcc), -curve.ecc, n, k, 0.32, ft, ecr, 1.0, 0.08))
        return Fit(material, forms.thorenfeldt(curve.fcc, curve.ecc, n, k))

    own_k = [line.value for line in curve.working if line.symbol == "k" and isinstance(line.value, float)]
    return _best(curve, build, *((_stiffness(curve), k) for k in (1.0, 2.0, *own_k)))


def concrete07(curve: Curve) -> Fit:
    """Tsai's equation, and its tangent from a strain of xn peak strains."""
    fcc, ecc = curve.fcc, curve.ecc

    def build(stiffness: float, r_less_1: float, xn_less_1: float) -> Fit:
        Ec, r, xn = _modulus(curve, stiffness), 1 + min(max(r_less_1, 0.01), 50), 1.01 + min(xn_less_1, 100)
        n = Ec * ecc / fcc

        def D(x: Array | float) -> Array | float:
            return 1 + (n - r / (r - 1)) * x + x**r / (r - 1)

        slope = -Ec * (1 - xn**r) / float(D(xn)) ** 2
        tangent = forms.falling_line(fcc * n * xn / float(D(xn)), xn * ecc, slope, 0)
        ft, ecr = _cracking(curve, Ec)
        material = Material("Concrete07", (Stress(-fcc), -ecc, Stress(Ec), ft, 2 * ecr, 2.0, xn, r))
        return Fit(material, forms.joined(lambda e: Ec * e / D(e / ecc), xn * ecc, tangent))

    stiffness = max(_stiffness(curve), 0.005)
    starts = [(stiffness, r, xn) for r in (1 / stiffness, 1.0, 4.0) for xn in (100.0, 1.0, 0.3)]
    return _best(curve, build, *starts)
