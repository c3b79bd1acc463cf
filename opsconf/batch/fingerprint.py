"""Marks a user's function, so that a run is not resumed after its model has been changed."""

import functools
import hashlib
import re
import sysconfig
from collections.abc import Iterator, Mapping
from pathlib import Path
from types import CodeType, FunctionType, MethodType, ModuleType
from typing import Any

import numpy as np

_INSTALLED = (
    *(sysconfig.get_path(name) for name in ("stdlib", "purelib", "platlib")),
    str(Path(__file__).parents[1]),
)


def fingerprint(value: Any) -> str:
    """Of its code and of the values that the code names. Pickles will not do: they differ from day to day."""
    return hashlib.sha256("\n".join(_marks(value, {})).encode(errors="replace")).hexdigest()


def _marks(value: Any, seen: dict[int, Any]) -> Iterator[str]:
    if isinstance(value, np.ndarray):
        yield hashlib.sha256(value.tobytes()).hexdigest()
    elif (parts := _parts(value)) is None:
        yield re.sub(r" at 0x\w+", "", repr(value))
    elif id(value) not in seen:
        seen[id(value)] = value  # kept alive, so that its id is not used again
        for part in parts:
            yield from _marks(part, seen)


def _parts(value: Any) -> list[Any] | None:
    """None for a value that its repr describes."""
    if isinstance(value, list | tuple):
        return [len(value), *value]
    if isinstance(value, set | frozenset):
        return sorted(value, key=repr)
    if isinstance(value, Mapping):
        return list(value.items())
    if isinstance(value, functools.partial):
        return [value.func, value.args, value.keywords]
    if isinstance(value, MethodType):
        return [value.__func__, value.__self__]
    if isinstance(value, CodeType):
        return [value.co_code, *value.co_names, *value.co_consts]
    if isinstance(value, FunctionType) and _is_users(value.__code__.co_filename):
        named = [value.__globals__.get(name) for name in _names(value.__code__)]
        enclosed = [cell.cell_contents for cell in value.__closure__ or ()]
        return [value.__code__, value.__defaults__, value.__kwdefaults__, *named, *enclosed]
    if isinstance(value, ModuleType) and _is_users(getattr(value, "__file__", None)):
        return [part for name, part in vars(value).items() if not name.startswith("__")]
    if isinstance(value, type) and value.__module__ == "__main__":
        return [part for part in vars(value).values() if isinstance(part, FunctionType | int | float)]
    if " object at 0x" in repr(value) and hasattr(value, "__dict__"):
        return [type(value), vars(value)]
    return None


def _names(code: CodeType) -> list[str]:
    inner = (name for part in code.co_consts if isinstance(part, CodeType) for name in _names(part))
    return [*code.co_names, *inner]


def _is_users(path: str | None) -> bool:
    return path is not None and not any(Path(path).is_relative_to(folder) for folder in _INSTALLED)
