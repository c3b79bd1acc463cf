"""The one place where a file's bytes become text, and text becomes a file."""

import codecs
import contextlib
import os
import re
from collections.abc import Iterable
from pathlib import Path

from opsconf.errors import OpsconfError

PathLike = str | os.PathLike[str]
MOST_BYTES = 50_000_000

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_bytes(path: PathLike, most: int = MOST_BYTES) -> bytes:
    if not isinstance(path, str | os.PathLike):
        raise OpsconfError(f"path: got a {type(path).__name__}; give the name of a file")
    try:
        with open(path, "rb") as file:
            data = file.read(most + 1)
    except (OSError, ValueError) as fault:
        raise OpsconfError(f"{path}: {getattr(fault, 'strerror', fault)}; check the file's name") from None
    if len(data) > most:
        raise OpsconfError(f"{path}: larger than the limit of {most / 1e6:g} MB; split it")
    return data


def read_text(path: PathLike, most: int = MOST_BYTES) -> str:
    return decoded(path, most)[0]


def decoded(path: PathLike, most: int = MOST_BYTES) -> tuple[str, bool]:
    """The text, with lines that end in LF, and whether its letters are sure.

    They are in UTF-8, UTF-16 or UTF-32, with or without a mark. Anything else is taken for Windows-1252.
    """
    data = read_bytes(path, most)
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if encoding is None and data[:400].count(0) > len(data[:400]) / 4:
        encoding = "utf-16-le" if data[1:400:2].count(0) > data[:400:2].count(0) else "utf-16-be"
    if encoding is None and re.search(rb"[\xc2-\xdf][\x80-\xbf]", data):
        mended = data.decode(errors="replace")  # UTF-8 with a stray byte is still UTF-8
        if 2 * mended.count("\ufffd") < len(mended) - len(mended.encode("ascii", "ignore")):
            data = mended.encode()
    for attempt in [encoding] if encoding else ["utf-8", "cp1252", "latin-1"]:
        with contextlib.suppress(UnicodeDecodeError):
            text = data.decode(attempt)
            if "\0" not in text:
                text = text.replace("\ufeff", "").replace("\r\n", "\n").replace("\r", "\n")
                text = text.replace("\xa0", " ").replace("\u202f", " ").replace("\u200b", "").rstrip("\x1a")
                return text, text.isascii() or (attempt.startswith("utf") and "\ufffd" not in text)
    raise OpsconfError(f"{path}: not a text file; save it as UTF-8")


def check_output(path: PathLike, inputs: Iterable[PathLike | None] = ()) -> None:
    """Refuse, before any work is done, an output that could not or should not be written."""
    target = Path(path)
    if target.is_dir() or not target.parent.is_dir():
        raise OpsconfError(f"{path}: give the name of a file in a folder that exists")
    if target.exists() and any(
        source and Path(source).exists() and target.samefile(source) for source in inputs
    ):
        raise OpsconfError(f"{path}: this is an input, and would be overwritten; choose another name")


def write_file(path: PathLike, content: str | bytes) -> None:
    """The file is replaced whole or not at all."""
    data = content.encode(errors="replace") if isinstance(content, str) else content
    target = Path(path)
    try:
        if target.exists() and not target.is_file():  # a pipe or a device cannot be replaced
            target.write_bytes(data)
            return
        target = target.resolve()
        draft = target.with_name(f".{target.name[:100]}.{os.urandom(4).hex()}.tmp")
        try:
            draft.write_bytes(data)
            if target.exists():
                draft.chmod(target.stat().st_mode)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as fault:
        raise OpsconfError(
            f"{path}: {fault.strerror}; close it if it is open, or choose another place"
        ) from None
