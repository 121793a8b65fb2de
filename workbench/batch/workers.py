"""Where a batch runs: in local processes, or on a Dask cluster."""

import logging
import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Iterator
from concurrent.futures import Executor, ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import contextmanager
from typing import NamedTuple

from ...engines.errors import ModelError
from ...engines.monitor import Monitor
from ...engines.trials import available_cores, check_effort
from ..extras import require_extra

_CONNECT_SECONDS = 10


class Workers(NamedTuple):
    executor: Executor
    tasks_in_flight: int
    cores_a_task: int


@contextmanager
def workers_for(
    tasks: int, jobs: int | None, scheduler: str | None, monitor: Monitor
) -> Iterator[Workers]:
    check_effort(None, jobs)
    if scheduler:
        with _cluster(scheduler, monitor) as workers:
            yield workers
        return
    cores = jobs or available_cores()
    processes = min(cores, tasks)
    executor: Executor = ThreadPoolExecutor(1)
    if processes > 1:
        context = multiprocessing.get_context("fork" if sys.platform == "linux" else "spawn")
        executor = ProcessPoolExecutor(processes, context, initializer=_follow_parent)
    try:
        yield Workers(executor, 4 * processes, cores // processes)
        executor.shutdown()
    finally:
        executor.shutdown(wait=False, cancel_futures=True)


def _follow_parent() -> None:
    """Leave Ctrl-C to the batch itself, and end when it ends, even if it is killed."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


@contextmanager
def _cluster(address: str, monitor: Monitor) -> Iterator[Workers]:
    require_extra("cluster", "distributed", "--scheduler")
    from distributed import Client

    logging.getLogger("distributed").setLevel(logging.CRITICAL)
    try:
        client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, TypeError) as error:
        raise ModelError(f"cannot reach a Dask scheduler at {address}: {error}") from None
    with client:
        threads = sum(client.nthreads().values())
        if not threads:
            monitor.status("the scheduler has no workers yet; waiting for one")
        # The scheduler gives a lost worker's tasks to another.
        yield Workers(client.get_executor(pure=False), 4 * max(threads, 4), 1)
