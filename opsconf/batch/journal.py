"""Saves each finished row at once, so that an interrupted run can resume."""

import contextlib
import hashlib
import json
from pathlib import Path
from typing import Any

from opsconf.batch.rows import Job, Subject
from opsconf.errors import OpsconfError
from opsconf.files.text import PathLike
from opsconf.version import VERSION


def journal_path(output: PathLike) -> Path:
    return Path(f"{output}.progress")


def row_key(job: Job, subject: Subject, tag: int) -> str | None:
    """Changes with anything that could change the row's result. A user's function has no such mark."""
    text = repr((VERSION, job.analysis, job.steps, job.script, tag if job.script else 0, subject))
    return None if " at 0x" in text else hashlib.sha256(text.encode(errors="replace")).hexdigest()


class Journal:
    """One JSON object to a line, with a key and a row. A line cut short by a crash is passed over."""

    def __init__(self, output: PathLike) -> None:
        self._path = journal_path(output)
        self.finished: dict[str, dict[str, Any]] = {}
        try:
            self._file = self._path.open("a+", encoding="utf-8", errors="replace")
        except OSError as fault:
            raise OpsconfError(
                f"{self._path}: {fault.strerror}; choose another place for the results"
            ) from None
        self._file.seek(0)
        for line in self._file:
            with contextlib.suppress(ValueError, KeyError, TypeError):
                entry = json.loads(line)
                self.finished[entry["key"]] = dict(entry["row"])

    def save(self, key: str, row: dict[str, Any]) -> None:
        self._file.write("\n" + json.dumps({"key": key, "row": row}))
        self._file.flush()

    def close(self) -> None:
        self._file.close()

    def discard(self) -> None:
        self._path.unlink(missing_ok=True)
