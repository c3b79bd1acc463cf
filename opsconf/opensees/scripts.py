"""Writes commands as a Python or Tcl script."""

import json
import textwrap
from collections.abc import Iterable, Iterator

from opsconf.commands import Command
from opsconf.errors import choose

_WIDTH = 110


def script(commands: Iterable[Command], to: str, title: str, notes: Iterable[str] = ()) -> str:
    """`notes` may hold a user's text. They follow the first two lines, where Python reads an encoding."""
    python = choose("to", to, ("py", "tcl")) == "py"
    usage = "Run it once the model exists" + (", with openseespy.opensees named ops." if python else ".")
    lines = [line for text in (title, usage, *notes) for line in _comment(text)]
    for step in commands:
        lines += [""] * bool(step.comment)
        lines += _python(step) if python else _tcl(step)
    return "\n".join(lines) + "\n"


def _comment(text: str) -> list[str]:
    """ASCII on plain lines. In Tcl a brace counts even in a comment, and a last backslash joins the next line."""
    plain = text.translate(_SPELT_OUT)
    escaped = json.dumps(plain)[1:-1].replace('\\"', '"').replace("{", "(").replace("}", ")")
    return [f"# {line}." if line.endswith("\\") else f"# {line}" for line in textwrap.wrap(escaped, _WIDTH)]


_SPELT_OUT = str.maketrans({"ε": "e", "ρ": "rho_", "α": "alpha ", "ω": "omega", "°": " degree", "·": "*"})


def _wrapped(words: list[str]) -> list[str]:
    return textwrap.wrap(" ".join(words), _WIDTH - 6, break_long_words=False, break_on_hyphens=False)


def _python(step: Command) -> Iterator[str]:
    yield from _comment(step.comment)
    lines = _wrapped([", ".join(map(json.dumps, step.arguments))])
    if len(lines) > 1:
        yield from (f"ops.{step.name}(", *(f"    {line}" for line in lines), ")")
    else:
        yield f"ops.{step.name}({''.join(lines)})"
    for inner in step.body:
        yield from _python(inner)


def _tcl(step: Command) -> Iterator[str]:
    yield from _comment(step.comment)
    yield " \\\n    ".join(_wrapped([step.name, *map(str, step.arguments)])) + " {" * bool(step.body)
    if step.body:
        yield from (f"    {line}" for inner in step.body for line in _tcl(inner))
        yield "}"
