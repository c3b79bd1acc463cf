"""Text for a stream whose code page lacks our symbols, as a file or a pipe does on Windows."""

import codecs
import io
import sys
import unicodedata

_SPELLINGS = {
    "−": "-", "–": "-", "—": "-", "·": "*", "×": "x", "√": "sqrt ", "≤": "<=", "≥": ">=", "≈": "~", "±": "+/-",
    "°": " deg", "†": "+", "‰": " per mille", "→": "->", "′": "'", "‘": "'", "’": "'", "“": '"', "”": '"',
    "λ": "lambda", "⁄": "/", "Ø": "D",
}  # fmt: skip
_HANDLER = "opsconf-spell-out"


def _spelling(character: str) -> str:
    if character in _SPELLINGS:
        return _SPELLINGS[character]
    letters = unicodedata.normalize("NFKD", character)  # ² is 2, and é is e with a mark
    if letters != character:
        return "".join(c if c.isascii() else _spelling(c) for c in letters if not unicodedata.combining(c))
    name = unicodedata.name(character, "")
    if name.startswith("GREEK"):
        return name.split()[-1].capitalize() if character.isupper() else name.split()[-1].lower()
    return "?"


def _spell_out(fault: UnicodeError) -> tuple[str, int]:
    if not isinstance(fault, UnicodeEncodeError):
        raise fault
    return "".join(map(_spelling, fault.object[fault.start : fault.end])), fault.end


codecs.register_error(_HANDLER, _spell_out)


def printable(text: str) -> str:
    """With whatever the standard output cannot encode spelt out: ε becomes epsilon."""
    encoding = getattr(sys.stdout, "encoding", None) or "utf-8"
    return text.encode(encoding, _HANDLER).decode(encoding)


def spell_out_on(stream: object) -> None:
    """Make a narrow stream spell out what it would otherwise raise on. A UTF stream is left alone."""
    if not isinstance(stream, io.TextIOWrapper) or stream.closed or stream.encoding.lower().startswith("utf"):
        return
    if stream.errors in ("strict", "surrogateescape") or stream is sys.stderr:
        stream.reconfigure(errors=_HANDLER)
