"""The clauses on one hoop that columns, beams and walls have in common."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import shapely

from opsconf.codes import spirals
from opsconf.codes.clauses import ACI, Clause, Code, Status
from opsconf.detailing.arching import Gap
from opsconf.detailing.bars import Bar
from opsconf.detailing.confinement import Confinement
from opsconf.detailing.hoops import Hoop
from opsconf.detailing.section import Section
from opsconf.detailing.ties import Grid, Spiral
from opsconf.laws.law import Inputs
from opsconf.laws.tie_stress import djauhari_imran_stress
from opsconf.units import Kind

_HOOKS: dict[str, tuple[Status, str]] = {
    "spiral": ("pass", "a continuous spiral"),
    "135": ("pass", "135°"),
    "90": ("fail", "90° hooks open once the cover spalls"),
    "90-pen-binder": ("outside the code", "90° with a pen-binder is supported by research (Imran 2010)"),
    "welded": ("note", "welded: show that the welds develop the wire"),
}
_NO_10, _NO_13, _NO_32 = 9.5, 12.7, 32.3  # mm
_CLEAR_INSIDE = 40.0  # mm: so far in, a hoop can hold none of the outer one's bars


@dataclass(frozen=True)
class HoopRules:
    code: Code
    kind: str  # of member
    section: Section
    core: Confinement

    @property
    def cages_within(self) -> list[Hoop]:
        """Hoops that stand clear inside this one, as an old column's do in its jacket."""
        inside = self.core.hoop.line.buffer(-_CLEAR_INSIDE)
        return [hoop for hoop in self.section.layout.hoops if inside.covers(hoop.line)]

    @property
    def inner_hoops(self) -> int:
        """In a column or a beam, the other hoops, which add legs. A wall's ends each stand alone."""
        return 0 if self.kind == "wall" else len(self.section.confinements) - 1

    @property
    def shares_its_bars(self) -> bool:
        return self.inner_hoops > len(self.cages_within)

    @property
    def bars(self) -> list[Bar]:
        """Those that rely on this hoop."""
        own = self.core.hoop.line.difference(shapely.union_all([hoop.line for hoop in self.cages_within]))
        return [bar for bar in self.section.layout.bars if shapely.intersects_xy(own, bar.z, bar.y)]

    @property
    def fc(self) -> float:
        """The strongest concrete, which asks for the most ties."""
        return max([self.section.concrete.fc, *(layer.fc for layer in self.section.overlays)])

    @property
    def hx(self) -> float:
        return max((gap.centres for gap in self.core.gaps), default=0.0)

    def state(self, topic: str, item: str, status: Status, *facts: Any, note: str = "") -> Clause:
        number = self.code.clauses.get(f"{self.kind} {topic}") or self.code.clauses.get(topic, "")
        label = self.core.hoop.label if len(self.section.confinements) > 1 else ""
        return replace(Clause(self.code.name, number, item, status, *facts), note=note, ties=label)

    def at_least(
        self, topic: str, item: str, required: float, provided: float, kind: Kind, note: str = ""
    ) -> Clause:
        status: Status = "pass" if provided >= required * (1 - 1e-9) else "fail"
        return self.state(topic, item, status, required, provided, "at least", kind, note=note)

    def at_most(
        self, topic: str, item: str, required: float, provided: float, kind: Kind, note: str = ""
    ) -> Clause:
        status: Status = "pass" if provided <= required * (1 + 1e-9) else "fail"
        return self.state(topic, item, status, required, provided, "at most", kind, note=note)

    def by_area(self, Ag: float) -> dict[str, float]:
        """The amounts asked for by the cover and by the concrete, each times fyt."""
        by_cover, floor = (0.45, 0.12) if self.core.circular else (0.3, 0.09)
        return {
            f"{by_cover}(Ag/Ach − 1) fc/fyt": by_cover * (Ag / self.core.outer_area - 1) * self.fc,
            f"{floor} fc/fyt": floor * self.fc,
        }

    def _provided(self) -> dict[str, float]:
        core = self.core
        if core.circular:
            return {"ρs": core.outer_rho_s}
        width, depth = core.outer_size if self.code is ACI else (core.width, core.depth)
        return {
            "Ash/(s·bc), legs along depth": core.rho_y * core.width / width,
            "Ash/(s·bc), legs along width": core.rho_z * core.depth / depth,
        }

    def amounts(self, rules: Mapping[str, float]) -> Iterator[Clause]:
        """ρs for a round core, else Ash/(s·bc), by the rule that governs. `rules` are each times fyt."""
        governing = max(rules, key=rules.__getitem__)
        required = rules[governing] / min(self.core.ties.fy, self.code.largest_fy)
        for item, provided in self._provided().items():
            clause = self.at_least("amount", item, required, provided, "ratio", governing)
            yield _left_open(clause) if self.inner_hoops else clause

    def tie_strength(self, rules: Mapping[str, float]) -> Iterator[Clause]:
        core, fy, cap = self.core, self.core.ties.fy, self.code.largest_fy
        if fy <= cap:
            yield self.at_most("fy", "tie strength counted", cap, fy, "stress")
            return
        note = "the amount above counts only the cap"
        yield self.state("fy", "tie strength counted", "note", cap, fy, "at most", "stress", note=note)
        given = Inputs(self.section.concrete)
        fs = djauhari_imran_stress(given.fco, given.eco(), core.ke * core.rho_s / 2, fy)
        note = f"research, not code: these ties reach {fs / fy:.0%} of their yield strength"
        facts = max(rules.values()) / fs, min(self._provided().values()), "at least", "ratio"
        yield self.state("", "amount at the Djauhari-Imran stress", "note", *facts, note=note)

    def bar_limits(self, bars: Sequence[Bar], times: int = 6) -> dict[str, float]:
        """The spacing that keeps each bar from buckling. A bar in a bundle counts by its own diameter."""
        limits: dict[str, float] = {}
        for bar in sorted(bars, key=lambda bar: -bar.diameter):
            # Grades 420, 550 and 690: a strength between two takes the limit of the nearer.
            fy = self.section.bars[bar.group].yield_strength
            allowed = times if self.code is not ACI or fy <= 485 else 5 if fy <= 620 else 4
            if self.kind != "wall":  # only walls may have Grade 690
                allowed = max(allowed, 5)
            limits[f"{allowed} db"] = allowed * bar.diameter
        return limits

    def spacing(self, limits: Mapping[str, float], *, by_hx: bool = False) -> Clause:
        spacing, whatever_hx = self.core.ties.spacing, min(*limits.values(), 150)
        if by_hx:
            limits = {**limits, "so, from hx": min(max(100 + (350 - self.hx) / 3, 100), 150)}
        governing = min(limits, key=limits.__getitem__)
        clause = self.at_most("spacing", "tie spacing", limits[governing], spacing, "length", governing)
        return _left_open(clause) if self.shares_its_bars and spacing <= whatever_hx else clause

    def held_bars(self, gaps: Sequence[Gap], hx: float | None, unheld: int, why: str = "") -> list[Clause]:
        """`hx` and `unheld` are the most allowed."""
        if not gaps:  # a round hoop holds every bar
            return []
        widest, in_a_row = max(gap.centres for gap in gaps), max(gap.unheld for gap in gaps)
        clauses = [self.at_most("held", "hx, between held bars", hx, widest, "length", why)] if hx else []
        clauses.append(self.at_most("held", "unheld bars in a row", unheld, in_a_row, "ratio", why))
        if in_a_row:
            clear, note = max(gap.reach for gap in gaps), "clear, on each side"
            clauses.append(self.at_most("reach", "unheld bar to a held one", 150, clear, "length", note))
        return list(map(_left_open, clauses)) if self.shares_its_bars else clauses

    def sizes(self) -> Iterator[Clause]:
        """Of the bundles, of the tie, and of a spiral's pitch."""
        ties = self.core.ties
        if (bundled := max(Counter(bar.bundle for bar in self.bars).values(), default=1)) > 1:
            yield self.at_most("bundle", "bars in a bundle", 4, bundled, "ratio")
        if isinstance(ties, Spiral):
            clear = ties.spacing - ties.diameter
            yield self.at_least("spiral", "spiral diameter", spirals.LEAST_DIAMETER, ties.diameter, "length")
            yield self.at_least("spiral", "least clear pitch", spirals.LEAST_CLEAR_PITCH, clear, "length")
            yield self.at_most("spiral", "most clear pitch", spirals.MOST_CLEAR_PITCH, clear, "length")
            return
        item, least = "tie diameter", _NO_10
        if bundled > 1:
            item, least = "tie round bundles", _NO_13
        elif any(bar.diameter > _NO_32 for bar in self.bars):
            item, least = "tie round bars over 32 mm", _NO_13
        clause = self.at_least("size", item, least, ties.diameter, "length")
        if isinstance(ties, Grid) and clause.status == "fail":
            clause = replace(clause, status="not checked", note="welded wire of equivalent area is allowed")
        yield clause

    def hooks(self) -> Clause:
        ties = self.core.ties
        status, note = _HOOKS["spiral" if isinstance(ties, Spiral) else ties.hooks]
        return self.state("hooks", "hooks", status, note=note)


def _left_open(clause: Clause) -> Clause:
    """With other hoops inside it, a hoop can pass alone but not fail alone."""
    if clause.status != "fail":
        return clause
    return replace(clause, status="not checked", note="inner ties may help; draw them as legs")
