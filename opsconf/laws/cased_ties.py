"""Ties inside a jacket or a tube. The rule is ours, and has not been checked against tests.

The core follows the casing's law plus what the ties alone would gain over plain concrete. Once the casing
fails it falls to the ties' own curve. So it tends to either law as the other confinement vanishes.
"""

from dataclasses import replace

import numpy as np

from opsconf.laws import forms
from opsconf.laws.curve import Array, Curve, Value

_STEEPEST = 0.8  # of the initial slope
_FALL = 1.1  # the fall to the ties' curve is complete at this many times the casing's ultimate strain


def with_ties(cased: Curve, tied: Curve, fco: float, eco: float) -> Curve:
    """`cased` and `tied` are the concrete's curves under each confinement alone."""
    plain = forms.popovics(fco, eco, max(tied.Ec, 1.01 * fco / eco))

    rising = np.linspace(0, tied.ecc, 400)
    gain = np.clip(tied.stress(rising) - plain(np.minimum(rising, eco)), 0, max(tied.fcc - fco, 0))
    # Neither confinement stiffens the concrete, so the gain is held back wherever the sum would be too steep.
    room = _STEEPEST * cased.Ec * np.diff(rising) - np.diff(cased.stress(np.minimum(rising, cased.ecu)))
    most = np.append(0, np.cumsum(np.maximum(room, 0)))
    gain = most + np.minimum.accumulate(gain - most)

    def both(e: Array) -> Array:
        return cased.stress(e) + np.interp(e, rising, gain)

    summed = replace(
        cased,
        equation=both,
        fcc=cased.fcc + float(gain.max()),
        reason=f"{cased.reason}, plus the ties' gain by {tied.law}",
        working=(*cased.working, Value("gain from the ties", tied.fcc - fco, "stress")),
    )
    return replace(outlasted_by_ties(summed, tied), combines=(cased, tied))


def outlasted_by_ties(cased: Curve, tied: Curve) -> Curve:
    """`cased` counts the ties, and holds until the casing fails. The ties' own curve follows."""

    def stress(e: Array) -> Array:
        left = np.interp(e, (cased.ecu, _FALL * cased.ecu), (1, 0))
        return left * cased.stress(np.minimum(e, cased.ecu)) + (1 - left) * tied.stress(e)

    last = max(cased, tied, key=lambda curve: curve.ecu)
    strain = np.unique([*cased.strains(), *tied.strains()])
    peak = strain[stress(strain).argmax()]
    return replace(
        cased,
        equation=stress,
        fcc=float(stress(peak)),
        ecc=float(peak),
        ecu=last.ecu,
        ecu_rule=last.ecu_rule,
        combines=(cased, tied),
        kinks=(*cased.kinks, cased.ecu, _FALL * cased.ecu),
        warnings=(*cased.warnings, *tied.warnings),
    )
