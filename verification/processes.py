"""Runs one job on many specimens, on every core."""

import importlib
from collections.abc import Callable, Mapping, Sequence
from typing import Any, TypeVar

from loky import ProcessPoolExecutor
from rich.console import Console
from rich.progress import track

from opsconf.opensees.worker import own_this_process

T = TypeVar("T")
Constants = Mapping[tuple[str, str], float]  # by module and name


def _start(constants: Constants, builds_a_model: bool) -> None:
    if not builds_a_model:
        own_this_process()
    for (module, name), value in constants.items():
        setattr(importlib.import_module(module), name, value)


def run_all(
    job: Callable[[Any], T],
    items: Sequence[Any],
    title: str,
    constants: Constants | None = None,
    *,
    builds_a_model: bool = False,
) -> list[T]:
    """`constants` replaces fitted constants, in these workers alone.

    Analyses run in the worker's own OpenSees, unless the job `builds_a_model` there.
    """
    console = Console(stderr=True)
    with ProcessPoolExecutor(initializer=_start, initargs=(constants or {}, builds_a_model)) as pool:
        return list(
            track(pool.map(job, items), title, len(items), console=console, disable=not console.is_terminal)
        )
