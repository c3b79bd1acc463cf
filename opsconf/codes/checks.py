"""The confinement of a column's hinge zone, against ACI 318-19 (SNI 2847:2019) and SNI 03-2847-2002."""

from collections.abc import Iterator
from dataclasses import asdict, dataclass
from typing import TYPE_CHECKING, Any, Literal

from opsconf.detailing.confinement import Confinement
from opsconf.detailing.layout import CONDUIT_LIMIT
from opsconf.detailing.member import Member, axial_of, section_of
from opsconf.detailing.section import Section
from opsconf.detailing.ties import Spiral
from opsconf.display.blocks import Block
from opsconf.display.presentable import Presentable
from opsconf.laws.law import Inputs
from opsconf.laws.tie_stress import djauhari_imran_stress
from opsconf.units import BARE_UNITS, Display, Kind

if TYPE_CHECKING:
    from matplotlib.axes import Axes

Status = Literal["pass", "fail", "outside the code", "note"]


@dataclass(frozen=True)
class Code:
    name: str
    largest_fy: float  # of the ties, that the amount may count on
    core_to_outside: bool  # for bc
    has_axial_rule: bool
    clauses: dict[str, str]


ACI = Code(
    name="ACI 318-19",
    largest_fy=690,
    core_to_outside=True,
    has_axial_rule=True,
    clauses={
        "amount": "18.7.5.4",
        "spacing": "18.7.5.3",
        "held": "18.7.5.2",
        "fy": "20.2.2.4",
        "hooks": "25.3.4",
    },
)
SNI_2002 = Code(
    name="SNI 03-2847-2002",
    largest_fy=400,
    core_to_outside=False,
    has_axial_rule=False,
    clauses={"amount": "23.4.4.1", "spacing": "23.4.4.2", "held": "23.4.4.3", "fy": "", "hooks": "23.1"},
)


@dataclass(frozen=True)
class Clause:
    code: str
    clause: str
    item: str
    status: Status
    required: float | None = None
    provided: float | None = None
    bound: str = ""  # "at least" or "at most"
    kind: Kind = "ratio"
    note: str = ""

    def to_dict(self) -> dict[str, Any]:
        facts = asdict(self)
        return facts | {"unit": BARE_UNITS[facts.pop("kind")]}


@dataclass(frozen=True)
class CodeCheck(Presentable):
    section: Section
    axial: float
    clauses: tuple[Clause, ...]

    @property
    def passes(self) -> dict[str, bool]:
        """By code. What research supports but the code does not allow is not a pass."""
        return {
            code.name: all(c.status in ("pass", "note") for c in self.clauses if c.code == code.name)
            for code in (ACI, SNI_2002)
        }

    @property
    def warnings(self) -> tuple[str, ...]:
        return self.section.warnings

    def to_dict(self) -> dict[str, Any]:
        return {
            "name": self.section.name,
            "axial_kN": self.axial,
            "passes": self.passes,
            "clauses": [clause.to_dict() for clause in self.clauses],
            "warnings": list(self.warnings),
        }

    def _blocks(self, show: Display) -> list[Block]:
        def rows(code: str) -> list[tuple[str, ...]]:
            return [
                (
                    *(c.clause, c.item, f"{c.bound} {show.text(c.required, c.kind)}" if c.bound else ""),
                    *(
                        show.text(c.provided, c.kind) if c.bound else "",
                        c.status.upper() if c.status == "fail" else c.status,
                        c.note,
                    ),
                )
                for c in self.clauses
                if c.code == code
            ]

        header, load = ("clause", "", "required", "provided", "", ""), show.text(self.axial, "force")
        return [
            Block(
                f"{self.section.name}: {'meets' if passes else 'does not meet'} {code}, with Pu = {load}",
                rows(code),
                header,
            )
            for code, passes in self.passes.items()
        ]

    def _draw(self, ax: "Axes", show: Display) -> None:
        self.section._draw(ax, show)


def check(section: Section | Member, axial: float | str | None = None) -> CodeCheck:
    """Check the ties as those of a special moment frame's column. `axial` is the largest factored load, Pu."""
    drawn, load = section_of(section), axial_of(section, axial)
    return CodeCheck(
        drawn, load, tuple(c for code in (ACI, SNI_2002) for c in _Checker(code, drawn, load).clauses())
    )


class _Checker:
    def __init__(self, code: Code, section: Section, axial: float) -> None:
        self.code, self.section, self.Pu, self.fc = code, section, 1e3 * axial, section.concrete.fc
        self.Ag = section.layout.outline.area
        self.heavy = code.has_axial_rule and (self.Pu > 0.3 * self.Ag * self.fc or self.fc > 70)

    def _state(self, topic: str, item: str, status: Status, *facts: Any, **note: Any) -> Clause:
        return Clause(self.code.name, self.code.clauses.get(topic, ""), item, status, *facts, **note)

    def _at_least(
        self, topic: str, item: str, required: float, provided: float, kind: Kind, note: str = ""
    ) -> Clause:
        status: Status = "pass" if provided >= required * (1 - 1e-9) else "fail"
        return self._state(topic, item, status, required, provided, "at least", kind, note=note)

    def _at_most(
        self, topic: str, item: str, required: float, provided: float, kind: Kind, note: str = ""
    ) -> Clause:
        status: Status = "pass" if provided <= required * (1 + 1e-9) else "fail"
        return self._state(topic, item, status, required, provided, "at most", kind, note=note)

    def clauses(self) -> Iterator[Clause]:
        if core := self.section.confinement:
            yield from self._amounts(core)
            yield from self._spacing(core)
            yield from self._held_bars(core)
            yield from self._tie_strength(core)
            yield self._hooks(core)
        else:
            yield self._state("amount", "ties", "fail", note="the section has none")
        note = "larger holes must be counted in the strength, as they are in this model"
        holes = self.section.layout.hole_ratio
        yield self._at_most(
            "", "conduits, share of area", CONDUIT_LIMIT, holes, "ratio", note * (holes > CONDUIT_LIMIT)
        )

    def _required(self, core: Confinement, fy: float) -> tuple[float, str]:
        """ρs for a round core, else Ash/(s·bc), and the expression that governs."""
        Ach = core.outer_area
        by_cover, floor, by_load = (0.45, 0.12, 0.35) if core.circular else (0.3, 0.09, 0.2)
        rules = {
            f"{by_cover}(Ag/Ach − 1) fc/fyt": by_cover * (self.Ag / Ach - 1) * self.fc / fy,
            f"{floor} fc/fyt": floor * self.fc / fy,
        }
        if self.heavy:
            kf, nl = max(self.fc / 175 + 0.6, 1), max(len(core.held), 4)
            kn = 1 if core.circular else nl / (nl - 2)
            rules[f"{by_load} kf{'' if core.circular else ' kn'} Pu/(fyt Ach)"] = (
                by_load * kf * kn * self.Pu / (fy * Ach)
            )
        governing = max(rules, key=rules.__getitem__)
        return rules[governing], governing

    def _provided(self, core: Confinement) -> dict[str, float]:
        if core.circular:
            return {"ρs": core.outer_rho_s}
        width, depth = core.outer_size if self.code.core_to_outside else (core.width, core.depth)
        return {
            "Ash/(s·bc), legs along depth": core.rho_y * core.width / width,
            "Ash/(s·bc), legs along width": core.rho_z * core.depth / depth,
        }

    def _amounts(self, core: Confinement) -> Iterator[Clause]:
        required, rule = self._required(core, min(core.ties.fy, self.code.largest_fy))
        for item, provided in self._provided(core).items():
            yield self._at_least("amount", item, required, provided, "ratio", rule)

    def _spacing(self, core: Confinement) -> Iterator[Clause]:
        left, bottom, right, top = self.section.shape.tied_part().bounds
        side = getattr(self.section.shape, "diameter", min(right - left, top - bottom))
        hx = max((gap.centres for gap in core.gaps), default=0.0)
        limits = {
            "a quarter of the least side": side / 4,
            "so, from hx": min(max(100 + (350 - hx) / 3, 100), 150),
        }
        for bar in self.section.layout.bars:
            # Grade 550 is the next above 420, so any strength nearer to it takes its stricter limit.
            times = 5 if self.code is ACI and self.section.bars[bar.group].yield_strength > 485 else 6
            limits[f"{times} db"] = min(times * bar.diameter, limits.get(f"{times} db", 1e9))
        governing = min(limits, key=limits.__getitem__)
        yield self._at_most(
            "spacing", "tie spacing", limits[governing], core.ties.spacing, "length", governing
        )

    def _held_bars(self, core: Confinement) -> Iterator[Clause]:
        if core.circular:
            return
        hx, unheld = max(gap.centres for gap in core.gaps), max(gap.unheld for gap in core.gaps)
        why = "Pu > 0.3 Ag fc, or fc > 70 MPa" * self.heavy
        yield self._at_most("held", "hx, between held bars", 200 if self.heavy else 350, hx, "length", why)
        yield self._at_most("held", "unheld bars in a row", 0 if self.heavy else 1, unheld, "ratio", why)

    def _tie_strength(self, core: Confinement) -> Iterator[Clause]:
        fy, cap = core.ties.fy, self.code.largest_fy
        if fy <= cap:
            yield self._at_most("fy", "tie strength counted", cap, fy, "stress")
            return
        note = "the amount above counts only the cap"
        yield self._state("fy", "tie strength counted", "note", cap, fy, "at most", "stress", note=note)
        given = Inputs(self.section.concrete)
        fs = djauhari_imran_stress(given.fco, given.eco(), core.ke * core.rho_s / 2, fy)
        note = f"research, not code: these ties reach {fs / fy:.0%} of their yield strength"
        facts = self._required(core, fs)[0], min(self._provided(core).values()), "at least", "ratio"
        yield self._state("", "amount at the Djauhari-Imran stress", "note", *facts, note=note)

    def _hooks(self, core: Confinement) -> Clause:
        verdicts: dict[str, tuple[Status, str]] = {
            "spiral": ("pass", "a continuous spiral"),
            "135": ("pass", "135°"),
            "90": ("fail", "90° hooks open once the cover spalls"),
            "90-pen-binder": (
                "outside the code",
                "90° with a pen-binder is supported by research (Imran 2010)",
            ),
            "welded": ("note", "welded: show that the welds develop the wire"),
        }
        status, note = verdicts["spiral" if isinstance(core.ties, Spiral) else core.ties.hooks]
        return self._state("hooks", "hooks", status, note=note)
