"""What the cells and the headings of a table can hold."""

import re
import unicodedata
from dataclasses import dataclass
from typing import Any

Row = tuple[int, list[Any]]  # the line number, and the cells

# The units that are known for units without brackets around them.
UNITS = (
    r"(?i:(?:1/|per[ _])?(?:mm|cm|m|in|inch|inches|ft)|[mc]m2|in2|[kmg]?pa|[kp]si|k?n/m?m2|kgf?/cm2|%|deg"
    r"|(?:[km]?n|kips?|tf?|tonf?|kgf?|lb[fs]?)(?:[-.·*_ ]?(?:mm|cm|m|in|ft))?"
    r"|k[-.·*_ ](?:in|ft)|(?:in|ft)[-.·*](?:k|kips?|lb[fs]?)"
    r"|ms|s|sec|g|gal|(?:mm|cm|m|in|ft)/s(?:ec)?(?:\^?2|/s(?:ec)?))"
)
_NUMBER_FIRST = re.compile(
    r"([-+]?(?:\d{1,3}(?:[ '’]\d{3})+[\d.,]*|[.,]?\d[\d.,]*)(?:[eE][-+]?\d+|[dD][-+]\d+)?)\s*([^\d\s.,].*)?"
)
_WIDE = str.maketrans("−－＋．，０１２３４５６７８９", "--+.,0123456789")
_NAME_AND_UNIT = re.compile(
    rf"(.*?)(?: ?\(([^()]*)\)| ?\[([^\[\]\d][^\[\]]*|1/\w+)\]|(?:_| / | |, )({UNITS}))"
)


@dataclass(frozen=True)
class Heading:
    text: str  # as written
    name: str
    unit: str = ""
    group: str = ""  # the cell above it

    @classmethod
    def read(cls, cell: Any) -> "Heading":
        """A unit may follow the name, as in "fc (ksi)", "fc [ksi]", "fc, ksi" or "fc_ksi"."""
        text = " ".join(unicodedata.normalize("NFKC", str(cell)[:200]).split())
        match = _NAME_AND_UNIT.fullmatch(text)
        if not match:
            return cls(text, text)
        unit = (match[2] or match[3] or match[4] or "").strip()
        return cls(text, match[1], "" if unit == "-" else re.sub("(?i)per[ _]", "1/", unit).replace("_", " "))


@dataclass(frozen=True)
class Formatted:
    """A workbook's number that its format shows with a unit, as 0.20% or 4.0 ksi."""

    number: float
    unit: str

    def __repr__(self) -> str:
        return f"{self.number:.12g} {self.unit}"


def tidied(cell: Any) -> Any:
    """A float, a `Formatted` number, or text with plain spaces and none at its ends."""
    if isinstance(cell, Formatted):
        return cell
    if isinstance(cell, int | float) and not isinstance(cell, bool):
        return float(cell)
    text = "" if cell is None else str(cell).strip()
    if not text.isascii():
        text = re.sub("[\u200b\ufeff]", "", re.sub("[\xa0\u2002-\u200a\u202f\u3000]", " ", text)).strip()
    if match := re.fullmatch(r'="(.*)"|\'([-+=@\d].*)', text):  # a spreadsheet's ways to keep text as text
        return match[1] or match[2] or ""
    return text


def is_empty(cell: Any) -> bool:
    return cell in ("", "-", "–", "—")


def digits_and_unit(cell: Any) -> tuple[str, str] | None:
    """Of a text that starts with a number. Which mark is the decimal one is left open."""
    match = _NUMBER_FIRST.fullmatch(cell.translate(_WIDE)) if isinstance(cell, str) else None
    if not match:
        return None
    return re.sub(r"[ '’]", "", match[1]).lower().replace("d", "e"), match[2] or ""


def is_number(cell: Any) -> bool:
    return isinstance(cell, float | Formatted) or digits_and_unit(cell) is not None


def has_own_unit(cell: Any) -> bool:
    parts = digits_and_unit(cell)
    return isinstance(cell, Formatted) or bool(parts and parts[1])
