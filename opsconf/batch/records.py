"""Runs the user's own analysis over ground motions and scales."""

import contextlib
import os
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from opsconf.batch.fingerprint import fingerprint
from opsconf.batch.journal import Journal
from opsconf.batch.run import Batch
from opsconf.batch.tasks import Result, Task, check_timeout, run_tasks
from opsconf.batch.user_runs import run_user_function
from opsconf.errors import OpsconfError, shown
from opsconf.files.records import GroundMotion, load_ground_motion
from opsconf.files.tables import check_table_output, write_table
from opsconf.files.text import PathLike, check_output
from opsconf.frames.shaking import checked_motion
from opsconf.units import argument
from opsconf.version import VERSION

_OWN_COLUMNS = ("record", "scale", "pga_g", "status", "warnings", "error")


def run_records(
    analyse: Callable[[Any], Any],
    records: PathLike | Iterable[Any] | Mapping[str, Any],
    scales: float | Iterable[float] = 1.0,
    output: PathLike | None = None,
    *,
    workers: int | None = None,
    executor: Any = None,
    timeout: float = 3600.0,
    progress: bool = True,
) -> Batch:
    """Call `analyse(motion)` for each record at each scale, with the motion already scaled.

    `analyse` builds the model and runs it. It returns the result of `shake_frame` or `assess`, a dictionary
    of figures, or a tuple of these. `records` are files or motions, in a list or by name in a dictionary; one
    with several components is like {"x": one, "y": another}. The other arguments are those of `run_batch`.
    """
    check_timeout(timeout)
    pickled, named, factors = _pickled(analyse), _named(records), _checked_scales(scales)
    if output:
        check_output(output, [path for _, record in named for path in _files_of(record)])
        check_table_output(output)
    model = fingerprint((VERSION, analyse)) if output else None

    starts: list[dict[str, Any]] = []
    tasks: list[Task | Result] = []
    for name, record in named:
        for scale, motion in zip(factors, _at_scales(record, factors), strict=True):
            if isinstance(motion, OpsconfError):
                starts.append({"record": name, "scale": scale, "pga_g": None})
                tasks.append({"status": "refused", "error": str(motion)})
            else:
                starts.append({"record": name, "scale": scale, "pga_g": _peak(motion)})
                key = model and fingerprint((model, motion))
                tasks.append(Task(key, partial(run_user_function, pickled, motion), timeout))

    journal = Journal(output) if output else None
    with contextlib.closing(journal) if journal else contextlib.nullcontext():
        results, resumed = run_tasks("Runs", tasks, journal, executor, workers, progress)
    keys = list(dict.fromkeys(key for result in results for key in result.get("figures", ())))
    rows = [_row(start, result, keys) for start, result in zip(starts, results, strict=True)]
    if output and journal:
        write_table(output, list(rows[0]), (list(row.values()) for row in rows))
        if all(row["status"] != "failed" for row in rows):  # else the same call tries those again, alone
            journal.discard()
    return Batch(rows, resumed, ())


def _pickled(analyse: Callable[[Any], Any]) -> bytes:
    import cloudpickle

    if not callable(analyse):
        raise OpsconfError(f"analyse = {shown(analyse)}: give a function that takes a ground motion")
    try:
        return cloudpickle.dumps(analyse)
    except Exception as fault:
        raise OpsconfError(
            f"analyse cannot be sent to another process ({fault}); make that object inside the function"
        ) from None


def _is_file(record: Any) -> bool:
    return isinstance(record, str | os.PathLike)


def _files_of(record: Any) -> list[PathLike]:
    return [part for part in (record.values() if isinstance(record, Mapping) else [record]) if _is_file(part)]


def _named(records: Any) -> list[tuple[str, Any]]:
    if isinstance(records, Mapping):
        if records and {str(name).lower() for name in records} <= set("xyz"):
            raise OpsconfError("records: these are the components of one record; put them in a list")
        named = [(str(name), record) for name, record in records.items()]
    else:
        is_one = _is_file(records) or isinstance(records, GroundMotion) or not isinstance(records, Iterable)
        given = [records] if is_one else list(records)
        names = ["+".join(Path(path).name for path in _files_of(record)) for record in given]
        named = [
            (name if name and names.count(name) == 1 else f"{number} {name}".strip(), record)
            for number, (name, record) in enumerate(zip(names, given, strict=True), 1)
        ]
    if not named:
        raise OpsconfError("records: there are none; give at least one file or motion")
    return named


def _checked_scales(scales: Any) -> list[float]:
    given = scales if isinstance(scales, Iterable) and not isinstance(scales, str) else [scales]
    factors = [argument("scales", scale, "ratio") for scale in given]
    if not factors:
        raise OpsconfError("scales: there are none; give at least one, like [0.5, 1, 2]")
    return factors


def _at_scales(record: Any, scales: list[float]) -> list[Any]:
    """The motion at each scale. A record that cannot be read gives its error instead, and costs no other."""
    try:
        if isinstance(record, Mapping):
            parts = {axis: _read(part) for axis, part in record.items()}
            return [{axis: _scaled(part, scale) for axis, part in parts.items()} for scale in scales]
        motion = _read(record)
        return [_scaled(motion, scale) for scale in scales]
    except OpsconfError as fault:
        return [fault] * len(scales)


def _read(record: Any) -> GroundMotion:
    return load_ground_motion(record) if _is_file(record) else GroundMotion(*checked_motion(record))


def _scaled(motion: GroundMotion, scale: float) -> GroundMotion:
    return GroundMotion(motion.time_step, scale * motion.acceleration)


def _peak(motion: GroundMotion | Mapping[str, GroundMotion]) -> float:
    parts = motion.values() if isinstance(motion, Mapping) else [motion]
    return max((float(np.abs(part.acceleration).max()) for part in parts), default=0.0)


def _row(start: dict[str, Any], result: Result, keys: list[str]) -> dict[str, Any]:
    figures = result.get("figures", {})
    return {
        **start,
        "status": result["status"],
        **{f"{key} (yours)" if key in _OWN_COLUMNS else key: figures.get(key) for key in keys},
        "warnings": result.get("warnings", ""),
        "error": "; ".join(result.get("error", "").splitlines()),
    }
