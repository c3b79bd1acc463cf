"""Where rows run: on local cores, on a Dask cluster, or on any executor."""

import contextlib
from collections.abc import Iterator
from concurrent.futures import Executor, ThreadPoolExecutor
from typing import Any

from opsconf.errors import OpsconfError, shown, whole_number
from opsconf.opensees.worker import Worker, thread_worker

_QUEUED_ON_A_CLUSTER = 2000


@contextlib.contextmanager
def pool(executor: Any, workers: int | None) -> Iterator[tuple[Executor, int]]:
    """The executor, and how many rows to keep in its queue."""
    if executor is None:
        with _local(workers) as local:
            yield local
    elif isinstance(executor, str):
        with _connect(executor) as client:
            yield client.get_executor(pure=False), _QUEUED_ON_A_CLUSTER
    elif hasattr(executor, "get_executor"):
        yield executor.get_executor(pure=False), _QUEUED_ON_A_CLUSTER
    elif hasattr(executor, "submit"):
        yield executor, _QUEUED_ON_A_CLUSTER
    else:
        raise OpsconfError(
            f"executor = {shown(executor)}: give an Executor, a Dask client or a scheduler's address"
        )


@contextlib.contextmanager
def _local(workers: int | None) -> Iterator[tuple[Executor, int]]:
    """The threads only wait: each has a worker process of its own."""
    from loky import cpu_count

    count = cpu_count() if workers is None else whole_number("workers", workers, 1, 1024)
    started: list[Worker] = []
    threads = ThreadPoolExecutor(count, initializer=lambda: started.append(thread_worker()))
    try:
        yield threads, 4 * count
    finally:
        threads.shutdown(wait=False, cancel_futures=True)
        for worker in started:
            worker.stop()


def _connect(address: str) -> Any:
    try:
        from distributed import Client
    except ImportError:
        raise OpsconfError("a cluster needs dask.distributed; install it (the `cluster` extra)") from None
    try:
        return Client(address, timeout=10, set_as_default=False)
    except (OSError, ValueError) as fault:
        raise OpsconfError(
            f"scheduler = {shown(address)}: {fault}; check the address, and that it is running"
        ) from None
