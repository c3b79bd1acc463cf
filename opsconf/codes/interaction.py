"""Axial load against moment, and moment against moment, confined and by the code."""

import functools
from collections.abc import Callable, Iterable, Mapping, Sequence

import numpy as np

from opsconf.codes.contours import MomentContour
from opsconf.codes.design_strength import DesignStrength
from opsconf.codes.interaction_result import KINDS, Contour, Diagram, Interaction, LoadRatio
from opsconf.codes.spirals import spiral_warnings
from opsconf.codes.stress_block import StressBlock
from opsconf.detailing.concrete import LawChoice
from opsconf.detailing.member import Member
from opsconf.detailing.section import Section
from opsconf.errors import OpsconfError, choose, shown
from opsconf.fibers.mesh import mesh
from opsconf.materials.section_materials import SectionMaterials
from opsconf.sections.calibration import calibrate
from opsconf.sections.capacity import Strength, checked_axial
from opsconf.sections.confined_strength import LIMIT_STATES, ConfinedStrength
from opsconf.sections.response import frozen
from opsconf.units import argument

MOST_LOADS = 1000
Load = Sequence[float | str]


def interaction(
    section: Section | Member,
    *,
    angle: float | str = 0.0,
    limit_state: str = "nominal",
    contour_at: float | str | None = None,
    loads: Iterable[Load] | Mapping[str, Load] = (),
    law: LawChoice | None = None,
    material: str | None = None,
) -> Interaction:
    """The P-M diagram at `angle`, the Mx-My contour at the axial load `contour_at`, and a ratio for each load.

    `limit_state` is "first-yield", "nominal", "spalling", "peak" or "ultimate". A load is (P, Mx) or
    (P, Mx, My), in kN and kN·m; a dictionary gives each a name.
    """
    materials = calibrate(section, law=law, material=material)
    turn, limit_state = argument("angle", angle, "angle"), choose("limit_state", limit_state, LIMIT_STATES)
    demands = _checked_loads(loads)
    level = None if contour_at is None else checked_axial(mesh(materials), contour_at, "contour_at")
    surfaces = Surfaces(materials, limit_state)
    core = materials.core.curve
    return Interaction(
        name=materials.section.name,
        law=core.law,
        angle=turn,
        limit_state=limit_state,
        confined=surfaces.diagram("confined", turn),
        nominal=surfaces.diagram("nominal", turn),
        design=surfaces.diagram("design", turn),
        key_points=surfaces.nominal(turn).key_points(),
        contour_axial=level,
        contours={} if level is None else {kind: surfaces.contour(kind, level) for kind in KINDS},
        ratios=tuple(surfaces.judge(name, *load) for name, load in demands),
        stress_block=dict(
            zip(("strain", "alpha", "gamma"), (core.ecu, *core.stress_block(core.ecu)), strict=True)
        ),
        warnings=(*materials.warnings, *spiral_warnings(materials.section)),
    )


class Surfaces:
    """A section's confined, nominal and design strengths, at any axial load and angle."""

    def __init__(self, materials: SectionMaterials, limit_state: str) -> None:
        section, kept = materials.section, functools.lru_cache(maxsize=64)
        self.confined = kept(lambda angle: ConfinedStrength(materials, angle, limit_state))
        self.nominal = kept(lambda angle: StressBlock(section, angle))
        self.design = kept(lambda angle: DesignStrength(self.nominal(angle), section.layout.depth_at(angle)))
        self._by_kind: dict[str, Callable[[float], ConfinedStrength | StressBlock | DesignStrength]]
        self._by_kind = {"confined": self.confined, "nominal": self.nominal, "design": self.design}
        self._side = kept(lambda kind, angle: self._by_kind[kind](angle).diagram())
        self._at_level = kept(
            lambda kind, axial: MomentContour(lambda angle: self._strength(kind, axial, angle))
        )
        (tension, compression), key = self.confined(0).ends(), self.nominal(0).key_points()
        self._ends = {
            "confined": (tension.axial, compression.axial),
            "nominal": (key["tension"].axial, key["squash"].axial),
            "design": self.design(0).ends(),
        }

    def _strength(self, kind: str, axial: float, angle: float) -> Strength | None:
        least, most = self._ends[kind]
        if not least <= axial <= most:
            return None
        if point := self._by_kind[kind](angle).at_axial(axial):
            return point
        # Too near its axial strength to be bent, the confined diagram runs straight to its tip.
        axials, moments, transverse, _ = zip(*self._side(kind, angle), strict=True)
        return Strength(axial, *(float(np.interp(axial, axials, each)) for each in (moments, transverse)))

    def diagram(self, kind: str, angle: float) -> Diagram:
        up, down = self._side(kind, angle % 360), self._side(kind, (angle + 180) % 360)[::-1]
        return Diagram(
            frozen(point.axial for point in (*up, *down)),
            frozen([*(point.moment for point in up), *(-point.moment for point in down)]),
        )

    def contour(self, kind: str, axial: float) -> Contour:
        moments = [moment for _, moment in self._at_level(kind, axial).points(range(0, 361, 10))]
        return Contour(frozen(m.real for m in moments), frozen(m.imag for m in moments))

    def judge(self, name: str, axial: float, mx: float, my: float) -> LoadRatio:
        confined, nominal, design = (self.ratio(kind, axial, complex(mx, my)) for kind in KINDS)
        return LoadRatio(axial, mx, my, confined, nominal, design, name)

    def ratio(self, kind: str, axial: float, moment: complex) -> float | None:
        """Over 1 exactly when the load is outside. None where the section has no strength to compare with."""
        most = self._ends[kind][axial > 0]
        if not most:  # with no bars and no compression, nothing is carried
            return None if axial or moment else 0.0
        alone = abs(axial / most)
        if alone > 1:
            return alone
        bent = self._at_level(kind, axial).ratio(moment)
        return None if bent is None else max(alone, bent)


def _checked_loads(
    loads: Iterable[Load] | Mapping[str, Load],
) -> list[tuple[str, tuple[float, float, float]]]:
    if isinstance(loads, str) or not isinstance(loads, Iterable):
        raise OpsconfError(f"loads = {shown(loads)}: give a list of loads, or load_demands(path) for a table")
    checked = []
    for number, (name, load) in enumerate(
        loads.items() if isinstance(loads, Mapping) else (("", load) for load in loads), 1
    ):
        field = f"loads[{shown(name) if name else number}]"
        if number > MOST_LOADS:
            raise OpsconfError(f"loads: more than the limit of {MOST_LOADS}; give the governing ones")
        if isinstance(load, str) or not hasattr(load, "__len__") or len(load) not in (2, 3):
            raise OpsconfError(f"{field} = {shown(load)}: give (P, Mx) or (P, Mx, My)")
        axial, mx, my = (*load, 0.0)[:3]
        moments = argument(field, mx, "moment"), argument(field, my, "moment")
        checked.append((str(name), (argument(field, axial, "force"), *moments)))
    return checked
