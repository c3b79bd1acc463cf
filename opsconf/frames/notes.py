"""Keeps a frame's warnings readable: what many members say alike is said once."""

import re
from collections.abc import Iterable

_MOST_TAGS = 12


def members_named(tags: Iterable[int], noun: str = "member") -> str:
    names = [str(tag) for tag in dict.fromkeys(tags)]
    if len(names) == 1:
        return f"{noun} {names[0]}"
    if len(names) > _MOST_TAGS:
        names[_MOST_TAGS - 1 :] = [f"{len(names) - _MOST_TAGS + 1} more"]
    return f"{noun}s {', '.join(names[:-1])} and {names[-1]}"


def said_once(notes: Iterable[tuple[int, str]]) -> list[str]:
    """From each member's tag and warning. Warnings that differ only in their figures count as one."""
    alike: dict[str, dict[int, str]] = {}
    for tag, note in notes:
        alike.setdefault(re.sub(r"-?\d[\d.,]*", "", note), {}).setdefault(tag, note)
    merged = []
    for by_tag in alike.values():
        (tag, note), *others = by_tag.items()
        first = note if note.startswith(f"Member {tag} ") else f"Member {tag}: {note}"
        merged.append(f"{first} Likewise {members_named(dict(others))}." if others else first)
    return merged
