"""Columns of a schedule that change less than their author would think."""

from collections.abc import Iterable, Iterator
from typing import Any

from opsconf.batch.merging import KeyPath
from opsconf.detailing.model import plain_word

_LEGS = ("legs_along_depth", "legs_along_width", "cells", "cells_along_depth", "sheets", "cross_tie_spacing")
# A table and its override, what that fixes, and the keys of the same table that it would be derived from.
_OVERRIDES = (
    ("bars", "area", "the bars' area", ("diameter",)),
    ("ties", "area", "the ties' area", ("diameter",)),
    ("ties", "rho_s", "the amount of ties", ("diameter", "area", "spacing", *_LEGS)),
    ("ties", "effectiveness", "Ke", ("spacing", "held_bars", *_LEGS)),
    ("ties", "held_bars", "which bars are held", _LEGS[:2]),
    ("concrete", "fcc", "the confined strength", ("fc",)),
)
_CONFINING = ("ties", "jacket", "tube")
# The keys of [member] that each analysis of a section alone reads.
_MEMBER_KEYS_READ = {"mphi": ("axial", "moment"), "axial": (), "material": ()}


def overridden(fields: dict[str, Any], given: Iterable[KeyPath]) -> Iterator[str]:
    """A warning for each key of a row whose effect a value of the base file overrides."""
    paths = list(given)
    for path in paths:
        for table, override, fixed, keys in _OVERRIDES:
            if path[0] == table and path[-1] in keys and _is_inherited(fields, path[:-1], override, paths):
                yield _warning(path, f"{table}.{override}", fixed)
        for override in ("fcc", "pressure") if path[0] in _CONFINING else ():
            if _is_inherited(fields, ("concrete",), override, paths):
                yield _warning(path, f"concrete.{override}", "the confined strength")


def is_unread(path: KeyPath, analysis: str) -> bool:
    return path[0] == "member" and path[-1] not in _MEMBER_KEYS_READ.get(analysis, path)


def _is_inherited(fields: dict[str, Any], place: KeyPath, key: str, given: list[KeyPath]) -> bool:
    """Whether a table at this place, such as ("bars", "2"), has a key that the row did not set."""
    name, *chosen = place
    held = fields.get(name)
    for number, table in enumerate(held if isinstance(held, list) else [held], 1):
        if not isinstance(table, dict) or chosen not in ([], [str(number)]):
            continue
        is_set = (name, key) in given or (name, str(number), key) in given
        if not is_set and plain_word(key) in map(plain_word, table):
            return True
    return False


def _warning(path: KeyPath, override: str, fixed: str) -> str:
    return (
        f"{'.'.join(path)} does not change {fixed}, which the base file's {override} fixes; add a column for "
        "that, or drop it from the base."
    )
