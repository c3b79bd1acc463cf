"""Runs a schedule, or any sections, and gathers a table of results."""

import contextlib
import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any

from opsconf.batch.journal import Journal, row_key
from opsconf.batch.rows import COLUMNS, Job, run_row
from opsconf.batch.schedule import MOST_ROWS, Entry, read_schedule
from opsconf.batch.tasks import Result, Task, check_timeout, run_tasks
from opsconf.detailing.member import Member, section_of
from opsconf.detailing.section import Section
from opsconf.errors import OpsconfError, choose, shown, whole_number
from opsconf.files.sections import read_fields
from opsconf.files.tables import check_table_output, write_table
from opsconf.files.text import PathLike, check_output, write_file
from opsconf.sections.response import MOST_STEPS
from opsconf.units import unit_system


@dataclass(frozen=True)
class Batch:
    """One row for each given, in order: "ok", "refused" (bad input), "failed", or "skipped" (a sum or a note)."""

    rows: list[dict[str, Any]] = field(repr=False)  # each with its `status`, its figures and any `error`
    resumed: int  # rows taken from an interrupted run
    warnings: tuple[str, ...]

    @property
    def problems(self) -> list[dict[str, Any]]:
        """The rows that were refused or failed."""
        return [row for row in self.rows if row["status"] in ("refused", "failed")]

    def to_dict(self) -> dict[str, Any]:
        return {"rows": self.rows, "resumed": self.resumed, "warnings": list(self.warnings)}


def run_batch(
    sections: PathLike | Iterable[Section | Member | Mapping[str, Any] | PathLike],
    output: PathLike | None = None,
    *,
    base: PathLike | None = None,
    analysis: str = "mphi",
    steps: int = 200,
    script: PathLike | None = None,
    units: str | None = None,
    ndm: int = 2,
    workers: int | None = None,
    executor: Any = None,
    timeout: float = 300.0,
    progress: bool = True,
) -> Batch:
    """Analyse a CSV or Excel schedule, or any sections, members, dictionaries and section files.

    `analysis` is "mphi", "pushover", "hinge", "axial" or "material". `executor` is any concurrent.futures
    executor, a Dask client or a scheduler's address; by default every local core is used. `timeout` is
    in seconds for each row. With `output`, rows are saved as they finish, and the same call resumes an
    interrupted run. `script` (.py or .tcl) gets every section, tagged by its row number, in `units`.
    """
    check_timeout(timeout)
    scripted = None
    if script:
        language = choose("the script's suffix", Path(script).suffix.lstrip("."), ("py", "tcl"))
        scripted = language, unit_system(units).name, whole_number("ndm", ndm, 2, 3)
    job = Job(
        choose("analysis", analysis, COLUMNS), whole_number("steps", steps, 1, MOST_STEPS), timeout, scripted
    )
    items, warnings, inputs = _gather(sections, base, job.analysis)
    for path in filter(None, (output, script)):
        check_output(path, inputs)
        check_table_output(path)
    if output and script and Path(output).resolve() == Path(script).resolve():
        raise OpsconfError(f"script = {shown(script)}: the results go there too; choose another name")

    journal = Journal(output) if output else None
    with contextlib.closing(journal) if journal else contextlib.nullcontext():
        tasks = [_task(job, item, tag, keyed=bool(journal)) for tag, item in enumerate(items, 1)]
        results, resumed = run_tasks("Sections", tasks, journal, executor, workers, progress)
    rows = [
        _row(number, item, result, job)
        for number, (item, result) in enumerate(zip(items, results, strict=True), 1)
    ]
    if script:
        write_file(script, "\n".join(result["script"] for result in results if "script" in result))
    if output and journal:
        write_table(output, list(rows[0]), (list(row.values()) for row in rows))
        journal.discard()
    return Batch(rows, resumed, tuple(warnings))


def _gather(
    sections: Any, base: PathLike | None, analysis: str
) -> tuple[list[Entry | Section | Member], list[str], list[Any]]:
    """The items, any warnings, and the files that they came from."""
    if isinstance(sections, str | os.PathLike):
        entries, warnings = read_schedule(sections, base, analysis)
        return list(entries), warnings, [sections, base]
    if base or isinstance(sections, Section | Member | Mapping) or not isinstance(sections, Iterable):
        raise OpsconfError(
            "sections: give a list of sections, or the name of a schedule (which `base` goes with)"
        )
    items: list[Entry | Section | Member] = []
    files = []
    for item in sections:
        if len(items) == MOST_ROWS:
            raise OpsconfError(f"sections: more than the limit of {MOST_ROWS:,}; split them")
        if isinstance(item, str | os.PathLike):
            files.append(item)
        try:
            items.append(
                item
                if isinstance(item, Section | Member)
                else Entry(dict(item) if isinstance(item, Mapping) else read_fields(item))
            )
        except OpsconfError as fault:
            items.append(Entry({}, fault=str(fault)))
    if not items:
        raise OpsconfError("sections: there are none; give at least one")
    return items, [], files


def _row(number: int, item: Entry | Section | Member, result: dict[str, Any], job: Job) -> dict[str, Any]:
    entry = item if isinstance(item, Entry) else Entry({"name": section_of(item).name})
    row = {"row": number, "name": str(entry.fields.get("name", "")), "status": result["status"]}
    row |= {key: result.get(key) for key in COLUMNS[job.analysis]}
    error = "; ".join(result.get("error", "").splitlines())
    doubts = () if entry.skipped else entry.warnings
    row["warnings"] = " ".join([*doubts, result.get("warnings", "")]).strip()
    row["error"] = f"line {entry.line}: {error}" if error and entry.line else error
    return row | {f"{title} (yours)" if title in row else title: cell for title, cell in entry.cells.items()}


def _task(job: Job, item: Entry | Section | Member, tag: int, *, keyed: bool) -> Task | Result:
    if isinstance(item, Entry) and item.skipped:
        return {"status": "skipped", "error": item.skipped}
    if isinstance(item, Entry) and item.fault:
        return {"status": "refused", "error": item.fault}
    subject = item.fields if isinstance(item, Entry) else item
    return Task(
        row_key(job, subject, tag) if keyed else None, partial(run_row, job, subject, tag), job.timeout
    )
