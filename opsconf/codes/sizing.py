"""The inverse question: how little confinement reaches a target."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from opsconf.detailing.member import Member, axial_of, section_of
from opsconf.detailing.section import Section
from opsconf.display.blocks import Block
from opsconf.display.presentable import Presentable
from opsconf.errors import OpsconfError
from opsconf.sections.axial import axial_response
from opsconf.sections.moment_curvature import moment_curvature
from opsconf.units import Display, Kind, argument

if TYPE_CHECKING:
    from matplotlib.axes import Axes

SPACING_STEP, WIDEST_SPACING, LEAST_CLEAR_SPACING = 5, 600, 25  # mm
MOST_PLIES, MOST_THICKNESS = 20, 50  # the second of a steel jacket or a tube, in mm


@dataclass(frozen=True)
class Sizing(Presentable):
    """The least confinement for a target. Out of reach, `value` is None and `section` is the best one tried."""

    varied: str  # such as "ties.spacing" or "jacket.plies"
    measure: str  # "ductility" or "axial_strength"
    target: float
    value: float | None  # a spacing or a thickness in mm, or a number of plies
    achieved: float  # the ductility, or the strength in kN
    section: Section = field(repr=False)  # with that value
    warnings: tuple[str, ...]

    @property
    def reachable(self) -> bool:
        return self.value is not None

    def to_dict(self) -> dict[str, Any]:
        facts = {
            name: getattr(self, name)
            for name in ("varied", "measure", "target", "reachable", "value", "achieved")
        }
        return {"name": self.section.name, **facts, "warnings": list(self.warnings)}

    def _blocks(self, show: Display) -> list[Block]:
        kind: Kind = "ratio" if self.measure == "ductility" else "force"
        found = show.text(self.value, "ratio" if self.varied == "jacket.plies" else "length")
        facts = [
            (self.varied, found if self.reachable else "out of reach"),
            ("gives", show.text(self.achieved, kind)),
        ]
        return [
            Block(
                f"{self.section.name}: for {self.measure.replace('_', ' ')} of {show.text(self.target, kind)}",
                facts,
            )
        ]

    def _draw(self, ax: "Axes", show: Display) -> None:
        self.section._draw(ax, show)


def size_confinement(
    section: Section | Member,
    *,
    ductility: float | None = None,
    axial_strength: float | str | None = None,
    axial: float | str | None = None,
    angle: float | str = 0.0,
) -> Sizing:
    """The fewest FRP plies, the thinnest steel casing, or else the widest tie spacing, that reaches a target.

    The target is a curvature `ductility` under `axial` and at `angle`, or a concentric `axial_strength` in kN.
    """
    if (ductility is None) == (axial_strength is None):
        raise OpsconfError("ductility, axial_strength: give one of the two as the target")
    drawn, measure = section_of(section), "axial_strength" if ductility is None else "ductility"
    target = (
        argument(measure, axial_strength, "force")
        if ductility is None
        else argument(measure, ductility, "ratio")
    )
    if target <= 0:
        raise OpsconfError(f"{measure} = {target:g}: give a positive target")

    def analyse(trial: Section) -> tuple[float, tuple[str, ...]]:
        if ductility is None:
            squashed = axial_response(trial)
            return squashed.peak_load, squashed.warnings
        bent = moment_curvature(trial, axial_of(section, axial), angle=angle)
        return (bent.ductility or 0.0) * bent.completed, bent.warnings

    return _search(drawn, *_candidates(drawn), measure, target, analyse)


def _candidates(section: Section) -> tuple[list[str], range]:
    """The keys to change, and their values from the least confinement to the most."""
    if section.wrap:
        return ["jacket.plies"], range(1, MOST_PLIES + 1)
    if section.casing and section.casing.confines:
        return ["tube.thickness" if section.tube else "jacket.thickness"], range(1, MOST_THICKNESS + 1)
    if section.confinement is None:
        raise OpsconfError("ties is missing; add [ties] or [jacket] to say what is to be sized")
    ties = section.confinement.ties
    if ties.rho_s:
        raise OpsconfError(f"ties.rho_s = {ties.rho_s:g}: fixes the amount at any spacing; drop it")
    closest = math.ceil(ties.layer_thickness + LEAST_CLEAR_SPACING)
    # Of several sets of ties, only those that share the strongest one's spacing change.
    numbers = [n for n, each in enumerate(section.tie_sets, 1) if each.spacing == ties.spacing]
    keys = (
        [f"ties.{n}.spacing" for n in numbers] if len(numbers) < len(section.tie_sets) else ["ties.spacing"]
    )
    return keys, range(max(WIDEST_SPACING, closest), closest - 1, -SPACING_STEP)


def _search(
    section: Section,
    keys: list[str],
    candidates: range,
    measure: str,
    target: float,
    analyse: Callable[[Section], tuple[float, tuple[str, ...]]],
) -> Sizing:
    """Every candidate in turn, since ductility does not always grow with confinement."""
    varied, tried, faults = ", ".join(keys), [], []
    for value in candidates:
        try:
            achieved, warnings = analyse(trial := section.replace(dict.fromkeys(keys, value)))
        except OpsconfError as fault:  # a law may have no meaning, or the load no support, at this amount
            faults.append(fault)
            continue
        if achieved >= target:
            least = (f"The target is met with {varied} = {value}, the least confinement tried.",)
            return Sizing(
                varied, measure, target, value, achieved, trial, warnings + least * (value == candidates[0])
            )
        tried.append((achieved, value, trial, warnings))
    if not tried:
        raise faults[-1]
    achieved, value, trial, warnings = max(tried, key=lambda entry: entry[0])
    note = f"The target of {target:g} is out of reach: the most is {achieved:.4g}, with {varied} = {value}."
    return Sizing(varied, measure, target, None, achieved, trial, (*warnings, note))
