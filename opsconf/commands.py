"""OpenSees commands as data: one list feeds the live model and both exports."""

from typing import NamedTuple

Argument = int | float | str


class Command(NamedTuple):
    name: str
    arguments: tuple[Argument, ...]
    comment: str = ""
    body: tuple["Command", ...] = ()  # a section's fibers, which Tcl wants in braces


def command(name: str, *arguments: Argument, comment: str = "", body: tuple[Command, ...] = ()) -> Command:
    """Floats are cut to 12 digits, and made Python's own, so that a script reads well."""
    plain = tuple(float(f"{value:.12g}") + 0.0 if isinstance(value, float) else value for value in arguments)
    return Command(name, plain, comment, body)
