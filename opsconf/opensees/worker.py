"""Keeps our analyses out of the user's interpreter, where OpenSees has one global model and may exit."""

import atexit
import contextlib
import multiprocessing.util
import os
import signal
import tempfile
import threading
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

from opsconf.errors import AnalysisError
from opsconf.opensees import library

T = TypeVar("T")

_ONE_THREAD = {"OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1", "MKL_NUM_THREADS": "1"}
_threads = threading.local()
_starting = threading.Lock()
_own_log: str | None = None  # set in a process whose OpenSees model is ours alone
_owner: int | None = None


def run(job: Callable[..., T], *arguments: Any) -> T:
    """Call `job` where it has an empty OpenSees model to itself."""
    if _own_log and _owner == threading.get_ident():
        ops = library.load()
        ops.logFile(_own_log, "-noEcho")  # also empties the log
        ops.wipe()
        try:
            return job(*arguments)
        except (ops.OpenSeesError, library.RefusedCommandError) as fault:
            refusal = str(fault) if isinstance(fault, library.RefusedCommandError) else "OpenSees failed"
            raise AnalysisError(f"{refusal}: {_reason(_own_log)}") from None
    return thread_worker().call(run, job, *arguments)


def own_this_process(log: str | None = None) -> None:
    """Declare that no user's model lives here, so this thread's analyses need no worker."""
    global _own_log, _owner
    _own_log, _owner = log or _new_log(), threading.get_ident()
    if not log:
        atexit.register(_remove, _own_log)
    # OpenSees prints a farewell after Python has finished, straight to the file descriptor.
    atexit.register(lambda: os.dup2(os.open(os.devnull, os.O_WRONLY), 2))


def thread_worker() -> "Worker":
    """Each thread has its own worker, since OpenSees is not thread-safe. A forked child starts anew."""
    if getattr(_threads, "pid", None) != os.getpid():
        _threads.pid, _threads.worker = os.getpid(), Worker()
    return _threads.worker


class Worker:
    """One reusable process, which is replaced if it dies or overruns."""

    def __init__(self) -> None:
        self._executors: list[Any] = []  # one at most
        self._log = _new_log()
        self._lifeline = multiprocessing.Pipe(
            duplex=False
        )  # nothing is sent: it closes when this process ends
        # Unlike atexit, this also runs in a multiprocessing child, which would wait for its worker for ever.
        multiprocessing.util.Finalize(self, _close, (self._executors, self._log), exitpriority=100)

    def call(self, job: Callable[..., T], *arguments: Any, timeout: float | None = None) -> T:
        from loky import BrokenProcessPool

        try:
            future = self._submit(job, arguments, warm=timeout is not None)
            future.exception(timeout)
        except TimeoutError:
            self.stop()
            raise AnalysisError(f"timed out after {timeout:g} s; allow longer, or take fewer steps") from None
        except BrokenProcessPool:
            self.stop()
            raise AnalysisError(f"the OpenSees process could not start: {_reason(self._log)}") from None
        except BaseException:  # an interrupted job must not hold up the next one
            self.stop()
            raise
        if isinstance(future.exception(), BrokenProcessPool):
            self.stop()
            raise AnalysisError(f"OpenSees ended its process: {_reason(self._log)}")
        return future.result()

    def _submit(self, job: Callable[..., Any], arguments: tuple[Any, ...], *, warm: bool) -> Any:
        from loky import BrokenProcessPool, ProcessPoolExecutor

        for executor in self._executors:
            with contextlib.suppress(BrokenProcessPool):  # it died while idle, which is no fault of this job
                return executor.submit(job, *arguments)
        given = self._log, self._lifeline[0]
        executor = ProcessPoolExecutor(1, initializer=_start, initargs=given, env=_ONE_THREAD)
        self._executors[:] = [executor]
        # A daemonic process, such as a Dask or multiprocessing worker, may otherwise have no children.
        with _starting:
            process = multiprocessing.current_process()
            was_daemon, process.daemon = process.daemon, False
            try:
                started = executor.submit(os.getpid)
            finally:
                process.daemon = was_daemon
        if warm:  # start-up does not count against a job's time
            started.result()
        return executor.submit(job, *arguments)

    def stop(self) -> None:
        _close(self._executors)


def _close(executors: list[Any], log: str | None = None) -> None:
    with contextlib.suppress(IndexError):  # none is running, or another thread has just taken it
        executors.pop().shutdown(wait=True, kill_workers=True)
    if log:
        _remove(log)


def _start(log: str, lifeline: Any) -> None:
    own_this_process(log)
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to act on
    parent = os.getppid()

    def leave_with_parent() -> None:
        # Windows never changes the parent's id. Elsewhere, a fork of the parent may hold the lifeline open.
        with contextlib.suppress(OSError):
            while os.getppid() == parent and not lifeline.poll(1):
                pass
        _remove(log)
        os._exit(0)

    threading.Thread(target=leave_with_parent, daemon=True).start()


def _new_log() -> str:
    handle, path = tempfile.mkstemp(prefix="opsconf-", suffix=".log")
    os.close(handle)
    return path


def _remove(path: str) -> None:
    with contextlib.suppress(OSError):
        os.remove(path)


def _reason(log: str) -> str:
    """The last things that OpenSees said."""
    with contextlib.suppress(OSError):
        lines = [line.strip() for line in Path(log).read_text(errors="replace").splitlines()]
        if said := [line for line in lines if line and "Developed by" not in line]:
            return " ".join(said[-3:])[-500:]
    return "it gave no reason"
