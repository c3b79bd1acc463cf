"""Runs tasks on an executor, and saves each result as it comes."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import BrokenExecutor, Executor, Future
from queue import SimpleQueue
from typing import Any, NamedTuple

from opsconf.batch.journal import Journal
from opsconf.batch.pools import pool
from opsconf.display.progress import progress_bar
from opsconf.errors import AnalysisError, OpsconfError, shown
from opsconf.opensees.worker import thread_worker

Result = dict[str, Any]  # with a "status"


class Task(NamedTuple):
    key: str | None  # in the journal
    job: Callable[[], Result]
    timeout: float

    def run(self) -> Result:
        """Safe on any executor's thread: each thread has a worker process to itself."""
        try:
            return thread_worker().call(self.job, timeout=self.timeout)
        except AnalysisError as fault:
            return {"status": "failed", "error": str(fault)}
        except OpsconfError as fault:
            return {"status": "refused", "error": str(fault)}


def check_timeout(timeout: float) -> None:
    if not isinstance(timeout, int | float) or not 0 < timeout < 1e6:
        raise OpsconfError(f"timeout = {shown(timeout)}: give a positive number of seconds")


def run_tasks(
    title: str,
    tasks: Sequence[Task | Result],
    journal: Journal | None,
    executor: Any,
    workers: int | None,
    progress: bool,
) -> tuple[list[Result], int]:
    """The results in order, and how many came from the journal. One that is given is passed on."""
    results: dict[int, Result] = {}
    waiting: dict[int, Task] = {}
    resumed = 0
    for index, task in enumerate(tasks):
        if not isinstance(task, Task):
            results[index] = task
        elif journal and task.key and task.key in journal.finished:
            results[index], resumed = journal.finished[task.key], resumed + 1
        else:
            waiting[index] = task
    with (
        pool(executor, workers) as (runner, queued),
        progress_bar(title, len(tasks), progress, done=len(results)) as advance,
    ):
        for index, result in _as_finished(runner, queued, waiting):
            results[index] = result
            worth_another_try = result["status"] == "failed"
            if journal and (key := waiting[index].key) and not worth_another_try:
                journal.save(key, result)
            advance()
    return [results[index] for index in sorted(results)], resumed


def _as_finished(runner: Executor, queued: int, waiting: Mapping[int, Task]) -> Iterator[tuple[int, Result]]:
    running: dict[Future[Result], int] = {}
    done: SimpleQueue[Future[Result]] = SimpleQueue()
    ahead = list(waiting)[::-1]
    try:
        while ahead or running:
            while ahead and len(running) < queued:
                index = ahead.pop()
                running[future := runner.submit(waiting[index].run)] = index
                future.add_done_callback(done.put)
            future = done.get()
            if isinstance(fault := future.exception(), BrokenExecutor):
                raise fault
            yield (
                running.pop(future),
                {"status": "failed", "error": repr(fault)} if fault else future.result(),
            )
    except BrokenExecutor as broken:
        raise AnalysisError(
            f"the executor broke down ({broken}); with an output file, run again to resume"
        ) from None
    finally:
        for future in running:
            future.cancel()
