"""The errors that opsconf raises, and the wording that they share."""

import difflib
import unicodedata
from collections.abc import Iterable


class OpsconfError(Exception):
    """Bad input or a failed analysis. The message names the field, the value and the remedy."""


class AnalysisError(OpsconfError):
    """The input was sound, but OpenSees could not finish."""


class OpsconfWarning(UserWarning):
    """A caution from a call that changes the user's model, whose result may never be read."""


def raise_faults(faults: Iterable[str], most: int = 30) -> None:
    """Raise one error that lists every fault, if there is any."""
    found = list(dict.fromkeys(faults))
    if len(found) > most:
        found[most:] = [f"... and {len(found) - most} more"]
    if found:
        raise OpsconfError("\n".join(found))


def nearest(word: str, choices: Iterable[str], cutoff: float = 0.6) -> str:
    """The remedy for an unknown word: the closest choice, or else all of them."""
    by_lower_case = {choice.lower(): choice for choice in choices}
    word = word.lower()
    longer = [choice for choice in by_lower_case if len(word) > 2 and choice.startswith(word)]
    close = longer or difflib.get_close_matches(word, by_lower_case, 1, cutoff)
    if close:
        return f"did you mean {by_lower_case[close[0]]!r}?"
    return f"choose from {', '.join(by_lower_case.values())}"


def choose(field: str, word: object, choices: Iterable[str]) -> str:
    """The choice that `word` names, whatever its letter case."""
    options = list(choices)
    for option in options:
        if option.lower() == str(word).strip().lower():
            return option
    raise OpsconfError(f"{field} = {shown(word)}: not known; {nearest(str(word), options)}")


def shown(value: object) -> str:
    """A value as it appears in a message: short, and with control characters escaped."""
    text = f"{value:g}" if isinstance(value, float) else repr(value)
    return text if len(text) <= 60 else text[:57] + "..."


def plain(text: str) -> str:
    """Without the control characters that could drive a terminal. Line breaks stay."""
    return "".join(" " if c != "\n" and unicodedata.category(c) in ("Cc", "Cf", "Cs") else c for c in text)


def whole_number(field: str, value: object, low: int, high: int) -> int:
    """Check an integer argument. OpenSees takes only Python's own int."""
    if isinstance(value, bool) or not hasattr(value, "__index__") or not low <= value.__index__() <= high:
        raise OpsconfError(f"{field} = {shown(value)}: give a whole number from {low:,} to {high:,}")
    return int(value.__index__())
