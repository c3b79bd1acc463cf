"""Loads openseespy, and runs commands in it."""

import contextlib
import ctypes
import functools
import importlib.util
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from opsconf.commands import Command, CoordinatesOf
from opsconf.errors import OpsconfError


@functools.cache
def load() -> Any:
    """The module `openseespy.opensees`."""
    # The Linux wheel of 3.7.1 ships a BLAS that its own LAPACK cannot find, unless it is already loaded.
    wheel = importlib.util.find_spec("openseespylinux")
    for folder in (wheel.submodule_search_locations or ()) if wheel else ():
        for name in ("libquadmath*", "libgfortran*", "libblas*"):
            for path in Path(folder, "lib").glob(name):
                with contextlib.suppress(OSError):
                    ctypes.CDLL(str(path))
    try:
        import openseespy.opensees
    except (ImportError, RuntimeError) as fault:
        raise OpsconfError(
            f"OpenSees did not load ({fault}); reinstall openseespy for this Python"
        ) from fault
    return openseespy.opensees


class RefusedCommandError(OpsconfError):
    def __init__(self, refused: Command) -> None:
        super().__init__(refused)
        self.refused = refused

    def __str__(self) -> str:
        return f"OpenSees refused: {self.refused.name} {' '.join(map(str, self.refused.arguments[:2]))}"


def execute(commands: Iterable[Command]) -> None:
    """Run commands in this process's model."""
    ops = load()
    for step in commands:
        arguments: list[Any] = []
        for argument in step.arguments:
            arguments += ops.nodeCoord(argument.node) if isinstance(argument, CoordinatesOf) else [argument]
        try:
            getattr(ops, step.name)(*arguments)
        except ops.OpenSeesError:
            raise RefusedCommandError(step) from None
        if step.body:
            execute(step.body)
