"""The clauses that were checked, and each code's verdict."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from opsconf.codes.clauses import Clause
from opsconf.detailing.section import Section
from opsconf.display.blocks import Block
from opsconf.display.presentable import Presentable
from opsconf.units import Display

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_VERBS = {True: "meets", False: "does not meet", None: "has no verdict by"}
_SUBJECTS = {"column": "a column", "beam": "a beam", "wall": "a wall with special boundary elements"}


@dataclass(frozen=True)
class CodeCheck(Presentable):
    """The ties against each clause of each code."""

    section: Section
    axial: float  # kN: the factored load, Pu
    kind: str  # "column", "beam" or "wall"
    clauses: tuple[Clause, ...]
    warnings: tuple[str, ...]

    @property
    def passes(self) -> dict[str, bool | None]:
        """By code; None where its clauses do not apply or cannot decide. What only research supports fails."""
        verdicts: dict[str, bool | None] = {}
        for code in dict.fromkeys(clause.code for clause in self.clauses):
            found = {clause.status for clause in self.clauses if clause.code == code}
            fails = found & {"fail", "outside the code"}
            verdicts[code] = False if fails else None if "not checked" in found else True
        return verdicts

    def to_dict(self) -> dict[str, Any]:
        return {
            "name": self.section.name,
            "kind": self.kind,
            "axial_kN": self.axial,
            "passes": self.passes,
            "clauses": [clause.to_dict() for clause in self.clauses],
            "warnings": list(self.warnings),
        }

    def _blocks(self, show: Display) -> list[Block]:
        blocks, header = [], ("clause", "", "required", "provided", "verdict", "")
        load = f", with Pu = {show.text(self.axial, 'force')}" if self.kind == "column" else ""
        for code, passes in self.passes.items():
            title = f"{self.section.name}, as {_SUBJECTS[self.kind]}: {_VERBS[passes]} {code}{load}"
            clauses = [clause for clause in self.clauses if clause.code == code]
            if not any(clause.clause for clause in clauses):
                blocks.append(
                    Block(f"{self.section.name}: {_VERBS[passes]} {code}", [(c.note,) for c in clauses])
                )
                continue
            for hoop in dict.fromkeys(clause.ties for clause in clauses):
                rows = [_row(clause, show) for clause in clauses if clause.ties == hoop]
                blocks.append(Block(f"{title} ({hoop})" if hoop else title, rows, header))
        return blocks

    def _draw(self, ax: "Axes", show: Display) -> None:
        self.section._draw(ax, show)


def _row(clause: Clause, show: Display) -> tuple[str, ...]:
    required = f"{clause.bound} {show.text(clause.required, clause.kind)}" if clause.bound else ""
    provided = show.text(clause.provided, clause.kind) if clause.bound else ""
    status = "FAIL" if clause.status == "fail" else clause.status
    return clause.clause, clause.item, required, provided, status, clause.note
