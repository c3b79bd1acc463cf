"""Mends the slips of a hand-typed TOML file that have only one meaning. Line numbers are kept."""

import re

_QUOTES = str.maketrans("“”„‘’", '"""\'\'')
_ASSIGNMENT = re.compile(r"(\s*[\w.-]+\s*=\s*)([^\"'\[{\s][^\"']*?)(\s+#.*)?\s*")
_TOML_SCALAR = re.compile(r"[-+]?((0|[1-9][\d_]*)(\.\d+)?([eE][-+]?\d+)?|inf|nan)")


def mended(text: str) -> str:
    return "\n".join(map(_mended_line, text.translate(_QUOTES).split("\n")))


def _mended_line(line: str) -> str:
    """Quotes a bare value such as `20 in`, `0,5`, `D25` or `#8`, which the classes then read as text."""
    match = _ASSIGNMENT.fullmatch(line)
    if not match or _TOML_SCALAR.fullmatch(match[2]) or "=" in match[2] or "\\" in match[2]:
        return line
    key, value = match[1], match[2]
    if value.startswith("#") and not re.fullmatch(r"#\d+", value):
        return line
    return key + (value.lower() if value.lower() in ("true", "false") else f'"{value}"')
