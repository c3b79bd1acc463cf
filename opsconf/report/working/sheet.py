"""A calculation sheet. One text is both typeset and evaluated, so an equation cannot differ from its result."""

import ast
import math
from dataclasses import dataclass, field

from opsconf.detailing.section import Section

_FUNCTIONS = {"min": min, "max": max, "sqrt": math.sqrt, "exp": math.exp, "ln": math.log, "pi": math.pi}
_TOLERANCE = 1e-5  # finer than any figure shown


@dataclass(frozen=True)
class Line:
    symbol: str  # such as "eps_cu": a letter or a Greek name, and then its subscripts
    value: float
    words: str
    unit: str
    equation: ast.expr | None = None  # None for a value that is taken as it stands
    source: str = ""


@dataclass
class Sheet:
    """In N, mm and MPa, but for forces whose unit says kN."""

    title: str
    section: Section
    source: str = ""  # of the steps that follow
    lines: dict[str, Line] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)  # where the steps do not give the model's value

    def __getitem__(self, symbol: str) -> float:
        return self.lines[symbol].value

    def __contains__(self, symbol: str) -> bool:
        return symbol in self.lines

    def given(self, symbol: str, value: float, words: str, unit: str = "") -> None:
        self._add(Line(symbol, float(value), words, unit))

    def step(self, text: str, words: str, unit: str = "", equals: float | None = None) -> None:
        """`text` is such as "f_cc = K * f_co". `equals` is what the model itself has for it."""
        symbol, expression = text.split(" = ")
        tree = ast.parse(expression, mode="eval")
        known = {name: line.value for name, line in self.lines.items()}
        try:
            # The text is always our own, never a user's.
            value = float(eval(compile(tree, symbol, "eval"), {"__builtins__": {}}, _FUNCTIONS | known))
        except (ArithmeticError, ValueError):
            value = math.nan
            self.faults.append(f"{symbol} has no value")
        self._add(Line(symbol, value, words, unit, tree.body, self.source))
        if equals is not None:
            self.check(symbol, equals)

    def check(self, symbol: str, model: float) -> None:
        if not math.isclose(self[symbol], model, rel_tol=_TOLERANCE, abs_tol=1e-12):
            self.faults.append(f"{symbol} comes to {self[symbol]:.6g}, where the model has {model:.6g}")

    def _add(self, line: Line) -> None:
        assert line.symbol not in self.lines, line.symbol  # or an earlier step would show the later value
        self.lines[line.symbol] = line
