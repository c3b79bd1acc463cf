"""A user's function or measured table, as a law like any other."""

from collections.abc import Callable
from typing import Any

import numpy as np

from opsconf.detailing.concrete import MeasuredCurve
from opsconf.errors import OpsconfError
from opsconf.laws.curve import Array, Envelope
from opsconf.laws.law import SOURCES, Inputs, Law


def tabulated(strain: Array, stress: Array, ultimate: tuple[float, str] | None = None) -> Envelope:
    """Straight lines through points that start at the origin; level past the last."""
    peak = int(stress.argmax())
    early = max(int(np.argmax(stress >= 0.1 * stress[peak])), 1)  # past any noise at the very start
    return Envelope(
        equation=lambda e: np.interp(e, strain, stress),
        fcc=float(stress[peak]),
        ecc=float(strain[peak]),
        Ec=float(stress[early] / strain[early]),
        ultimate=ultimate,
        kinks=tuple(strain[1:].tolist()) if len(strain) <= 300 else (),
    )


def _checked(strain: Array, stress: Array, given: Inputs, ultimate: tuple[float, str] | None) -> Envelope:
    if not 0.3 * given.fco <= stress.max() <= 20 * given.fco:
        raise OpsconfError(
            f"concrete.law: its peak stress is {stress.max():g}, against fc = {given.fco:g} MPa; "
            "give stresses in MPa, compression positive"
        )
    envelope = tabulated(strain, stress, ultimate)
    if not 1000 <= envelope.Ec <= 500_000:
        raise OpsconfError(
            f"concrete.law: its initial slope is {envelope.Ec:g} MPa; give strain as a plain ratio, such as 0.002"
        )
    return envelope


def _from_table(table: MeasuredCurve, given: Inputs) -> Envelope:
    origin = [0.0] * (table.strain[0] > 0)
    strain, stress = np.array([*origin, *table.strain]), np.array([*origin, *table.stress])
    return _checked(strain, stress, given, (table.strain[-1], "the last point of the table"))


def _from_function(function: Callable[[Any], Any], given: Inputs) -> Envelope:
    """Sampled one strain at a time, so the function need not take arrays."""
    strain = 0.1 * np.linspace(0, 1, 3001) ** 2
    stress = np.zeros_like(strain)
    for index, at in enumerate(strain[1:], 1):
        try:
            stress[index] = function(at)
        except Exception as fault:
            raise OpsconfError(
                f"concrete.law: the function fails at a strain of {at:.4g} ({fault!r}); it must give one "
                "stress in MPa for any strain up to 0.1"
            ) from fault
        if not np.isfinite(stress[index]):
            raise OpsconfError(
                f"concrete.law: the function gives {stress[index]} at a strain of {at:.4g}; mend it"
            )
    return _checked(strain, np.maximum(stress, 0), given, None)


def own_law(law: MeasuredCurve | Callable[[Any], Any]) -> Law:
    if isinstance(law, MeasuredCurve):
        return Law(
            name="table", envelope=lambda given: _from_table(law, given), source="yours", suits=(*SOURCES,)
        )
    return Law(
        name="function", envelope=lambda given: _from_function(law, given), source="yours", suits=(*SOURCES,)
    )
