"""Axial load against moment, and moment against moment, confined and by the code."""

import functools
import math
from collections.abc import Callable, Iterable, Sequence

import numpy as np

from opsconf.codes.interaction_result import Contour, Diagram, Interaction, LoadRatio
from opsconf.codes.stress_block import StressBlock
from opsconf.detailing.concrete import LawChoice
from opsconf.detailing.member import Member
from opsconf.detailing.section import Section
from opsconf.errors import OpsconfError, choose, shown
from opsconf.fibers.mesh import mesh
from opsconf.sections.calibration import calibrate
from opsconf.sections.capacity import Strength, checked_axial
from opsconf.sections.confined_strength import LIMIT_STATES, ConfinedStrength
from opsconf.sections.response import frozen
from opsconf.units import argument

MOST_LOADS = 1000
StrengthAt = Callable[[float], Strength | None]  # by the angle of the compressed side


def interaction(
    section: Section | Member,
    *,
    angle: float | str = 0.0,
    limit_state: str = "nominal",
    contour_at: float | str | None = None,
    loads: Iterable[Sequence[float | str]] = (),
    law: LawChoice | None = None,
    material: str | None = None,
) -> Interaction:
    """The P-M diagram at `angle`, the Mx-My contour at the axial load `contour_at`, and a ratio for each load.

    `limit_state` is "first-yield", "nominal", "spalling", "peak" or "ultimate". A load is (P, Mx) or
    (P, Mx, My), in kN and kN·m.
    """
    materials = calibrate(section, law=law, material=material)
    turn, limit_state = argument("angle", angle, "angle"), choose("limit_state", limit_state, LIMIT_STATES)
    demands = _checked_loads(loads)
    level = None if contour_at is None else checked_axial(mesh(materials), contour_at, "contour_at")
    confined = functools.cache(lambda at: ConfinedStrength(materials, at, limit_state))
    nominal = functools.cache(lambda at: StressBlock(materials.section, at))
    key_points = nominal(turn).key_points()
    spans = {"confined": confined(turn).ends(), "nominal": (key_points["tension"], key_points["squash"])}

    def strength(kind: str, axial: float) -> StrengthAt:
        inside = spans[kind][0].axial < axial < spans[kind][1].axial or axial == 0
        return lambda at: (
            (confined if kind == "confined" else nominal)(at).at_axial(axial) if inside else None
        )

    def ratio(kind: str, axial: float, mx: float, my: float) -> float | None:
        most = spans[kind][axial > 0].axial
        alone = axial / most if most else None if axial else 0.0
        if alone is None or alone >= 1 or not (mx or my):
            return alone
        capacity = _capacity_towards(strength(kind, axial), math.degrees(math.atan2(my, mx)))
        return max(alone, math.hypot(mx, my) / capacity) if capacity else None

    sides = [nominal(turn).diagram(), nominal(turn + 180).diagram()]
    cap = (0.85 if nominal(turn).has_spiral else 0.80) * key_points["squash"].axial * key_points["squash"].phi
    factored = [[Strength(min(p.phi * p.axial, cap), p.phi * p.moment) for p in side] for side in sides]
    core = materials.core.curve
    return Interaction(
        name=materials.section.name,
        law=core.law,
        angle=turn,
        limit_state=limit_state,
        confined=_loop(confined(turn).diagram(), confined(turn + 180).diagram()),
        nominal=_loop(*sides),
        design=_loop(*factored),
        key_points=key_points,
        contour_axial=level,
        contours={} if level is None else {kind: _contour(strength(kind, level)) for kind in spans},
        ratios=tuple(LoadRatio(*load, ratio("confined", *load), ratio("nominal", *load)) for load in demands),
        stress_block=dict(
            zip(("strain", "alpha", "gamma"), (core.ecu, *core.stress_block(core.ecu)), strict=True)
        ),
        warnings=materials.warnings,
    )


def _checked_loads(loads: Iterable[Sequence[float | str]]) -> list[tuple[float, float, float]]:
    checked = []
    for number, load in enumerate(loads, 1):
        name = f"loads[{number}]"
        if number > MOST_LOADS:
            raise OpsconfError(f"loads: more than the limit of {MOST_LOADS}; give the governing ones")
        if isinstance(load, str) or not hasattr(load, "__len__") or len(load) not in (2, 3):
            raise OpsconfError(f"{name} = {shown(load)}: give (P, Mx) or (P, Mx, My)")
        axial, mx, my = (*load, 0.0)[:3]
        checked.append(
            (argument(name, axial, "force"), argument(name, mx, "moment"), argument(name, my, "moment"))
        )
    return checked


def _loop(forward: list[Strength], backward: list[Strength]) -> Diagram:
    axial = [point.axial for point in (*forward, *backward[::-1])]
    return Diagram(
        frozen(axial), frozen([*(p.moment for p in forward), *(-p.moment for p in backward[::-1])])
    )


def _components(point: Strength, angle: float) -> complex:
    """Mx + i·My."""
    return complex(point.moment, point.transverse) * np.exp(1j * math.radians(angle))


def _contour(strength: StrengthAt) -> Contour:
    moments = [_components(point, angle) for angle in range(0, 360, 10) if (point := strength(angle))]
    moments += moments[:1]
    return Contour(frozen(m.real for m in moments), frozen(m.imag for m in moments))


def _capacity_towards(strength: StrengthAt, direction: float) -> float | None:
    """The moment capacity in one direction. The neutral axis is turned until the moment points that way."""
    low, high, angle = direction - 90, direction + 90, direction
    for _ in range(16):
        if (point := strength(angle)) is None:
            return None
        moment = _components(point, angle - direction)
        if abs(moment.imag) <= 1e-3 * abs(moment):
            break
        low, high = (low, angle) if moment.imag > 0 else (angle, high)
        angle = (low + high) / 2
    return float(moment.real) if moment.real > 0 and abs(moment.imag) < 0.05 * abs(moment) else None
