"""Loads openseespy, and runs commands in it."""

import contextlib
import ctypes
import functools
import importlib.util
import platform
import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from opsconf.commands import Command
from opsconf.errors import OpsconfError

OLDEST = (3, 7, 1)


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
    except (ImportError, OSError, RuntimeError) as fault:
        raise OpsconfError(f"OpenSees did not load ({fault}); {remedy()}") from fault
    check_version(openseespy.opensees.version())
    return openseespy.opensees


def check_version(version: str) -> None:
    """Older ones lack materials that we use, such as ASDConcrete1D and HystereticSM."""
    if tuple(map(int, re.findall(r"\d+", version)[:3])) < OLDEST:
        needed = ".".join(map(str, OLDEST))
        raise OpsconfError(f"OpenSees {version} is too old, as opsconf needs {needed} or later; {remedy()}")


def remedy() -> str:
    """What gives a working OpenSees on this platform."""
    python = ".".join(platform.python_version_tuple()[:2])
    if platform.system() == "Windows" and python != "3.12":
        return (
            f"on Windows openseespy works with Python 3.12 alone, and this is {python}. Install 3.12, and make "
            "the environment with `py -3.12 -m venv .venv`"
        )
    if platform.system() == "Darwin" and platform.machine() != "arm64":
        return (
            "on macOS openseespy needs Apple silicon and an arm64 Python, and this Python is for Intel. On an "
            "Intel Mac, use Linux in a container"
        )
    return "run `python -m pip install --upgrade --force-reinstall openseespy`"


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
        try:
            getattr(ops, step.name)(*step.arguments)
        except ops.OpenSeesError:
            raise RefusedCommandError(step) from None
        if step.body:
            execute(step.body)
