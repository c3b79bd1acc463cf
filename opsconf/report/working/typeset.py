"""A sheet's equations as MathML, which a browser sets with no script and no network."""

import ast
import re
from collections.abc import Callable
from itertools import pairwise
from typing import NamedTuple

from latex2mathml.converter import convert
from markupsafe import Markup

from opsconf.report.working.sheet import Line, Sheet
from opsconf.units import Display, Kind

_GREEK = {name: name for name in ("alpha", "beta", "gamma", "kappa", "mu", "nu", "omega", "pi", "psi", "rho")}
_GREEK |= {"eps": "varepsilon", "lam": "lambda", "sigma": "sigma", "theta": "theta", "delta": "delta"}
_COMMA = ",\\;"  # spaced, or it could pass for a decimal comma
_KINDS: dict[str, Kind] = {"mm": "length", "mm²": "area", "MPa": "stress", "kN": "force"}


class Row(NamedTuple):
    words: str
    source: str
    maths: list[Markup]  # the equation, and then its numbers; a narrow page breaks the line between them
    result: str


def number(value: float) -> str:
    """Four figures, or five where a later step takes the small difference from 1."""
    if abs(value) >= 1e4:
        return f"{value:.0f}"
    if 0 < abs(value) < 1e-4:
        return f"{value:.10f}".rstrip("0")
    return f"{value:z.5g}" if value >= 1000 or 1 < value < 1.2 else f"{value:z.4g}"


def _symbol(name: str) -> str:
    letter, *subscripts = name.split("_")
    letter = f"\\{_GREEK[letter]}" if letter in _GREEK else letter
    return f"{letter}_{{\\text{{{','.join(subscripts)}}}}}" if subscripts else f"{letter} "


def latex(node: ast.expr, name: Callable[[str], str], times: str) -> str:
    """`name` writes a symbol, or its value; `times` stands between two factors."""

    def of(inner: ast.expr, bracket: bool = False) -> str:
        text = latex(inner, name, times)
        return f"\\left({text}\\right)" if bracket else text

    def is_sum(inner: ast.expr) -> bool:
        return isinstance(inner, ast.BinOp) and isinstance(inner.op, ast.Add | ast.Sub)

    match node:
        case ast.Constant(value=int() | float() as value):
            return f"{value:.10g}"
        case ast.Name(id=symbol):
            return "\\pi " if symbol == "pi" else name(symbol)
        case ast.UnaryOp(op=ast.USub(), operand=operand):
            return "{-" + of(operand, is_sum(operand)) + "}"
        case ast.Call(func=ast.Name(id="sqrt"), args=[inner]):
            return f"\\sqrt{{{of(inner)}}}"
        case ast.Call(func=ast.Name(id=function), args=arguments):
            return f"\\text{{{function}}}\\left({_COMMA.join(map(of, arguments))}\\right)"
        case ast.BinOp(left, ast.Add(), right):
            return f"{of(left)} + {of(right)}"
        case ast.BinOp(left, ast.Sub(), right):
            return f"{of(left)} - {of(right, is_sum(right))}"
        case ast.BinOp(left, ast.Mult(), right):
            factor = of(right, is_sum(right))
            return of(left, is_sum(left)) + (" \\times " if factor[0].isdigit() else times) + factor
        case ast.BinOp(left, ast.Div(), right):
            return f"\\frac{{{of(left)}}}{{{of(right)}}}"
        case ast.BinOp(ast.Name(id=base), ast.Pow(), right):
            return f"{name(base)}^{{{of(right)}}}"  # unbraced, so that the power stands over a subscript
        case ast.BinOp(left, ast.Pow(), right):
            return f"{{{of(left, not isinstance(left, ast.Constant))}}}^{{{of(right)}}}"
    raise NotImplementedError(ast.dump(node))


def _terms(text: str) -> list[str]:
    """Cut before each operator that is outside every bracket."""
    cuts, depth = [0], 0
    for token in re.finditer(r"\\left|\\right|[{}]| (?:\+|-|\\times) ", text):
        depth += {"{": 1, "\\left": 1, "}": -1, "\\right": -1}.get(token[0], 0)
        if not depth and token[0].startswith(" "):
            cuts.append(token.start())
    return [text[start:end] for start, end in pairwise([*cuts, len(text)])]


def _mathml(text: str) -> Markup:
    """A browser never breaks a line inside <math>, so each term has its own."""
    maths = "".join(map(convert, _terms(text))).replace('display="inline"', 'displaystyle="true"')
    return Markup(maths.replace('"true"><mrow><mo>', '"true"><mrow><mo form="infix">'))


def row(sheet: Sheet, line: Line, show: Display) -> Row:
    def value_of(symbol: str) -> str:
        text = number(sheet[symbol])
        return f"\\left({text}\\right)" if text.startswith("-") else text

    maths = [_symbol(line.symbol)]
    if line.equation:
        in_symbols, in_numbers = (
            latex(line.equation, _symbol, "\\,"),
            latex(line.equation, value_of, " \\times "),
        )
        maths[0] += f" = {in_symbols}"
        if in_numbers not in (in_symbols, number(line.value)):
            maths.append(f"= {in_numbers}")
    result, kind = f"{number(line.value)} {line.unit}".rstrip(), _KINDS.get(line.unit)
    if kind and show.unit(kind) != line.unit:
        result += f" ({show.text(line.value, kind)})"
    return Row(line.words, line.source, [_mathml(text) for text in maths], result)
