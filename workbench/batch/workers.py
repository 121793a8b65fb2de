"""Where a batch runs: in local processes, or on a Dask cluster."""

import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, Future, ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import contextmanager
from multiprocessing.queues import SimpleQueue
from typing import ClassVar, NamedTuple

from ...engines.monitor import Monitor, OnceEach
from ...engines.trials import available_cores, check_effort
from ..cluster import cluster_at
from .tasks import Outcome, Task, carry_out

MOST_PROCESSES_ON_WINDOWS = 61

_TASKS_A_SLOT = 4


class Workers(NamedTuple):
    start: Callable[[Task], Future[Outcome]]
    tasks_in_flight: Callable[[], int]  # a cluster may grow
    cores_a_task: int
    pass_on_news: Callable[[], None] = lambda: None  # such as that a kernel is being compiled


@contextmanager
def workers_for(
    tasks: int, jobs: int | None, scheduler: str | None, monitor: Monitor
) -> Iterator[Workers]:
    check_effort(None, jobs)
    with cluster_at(scheduler, monitor) as cluster:
        if cluster:
            yield Workers(
                lambda task: cluster.submit(carry_out, task, monitor),
                lambda: _TASKS_A_SLOT * cluster.slots,
                cores_a_task=1,
            )
        else:
            with _local_workers(tasks, jobs or available_cores(), OnceEach(monitor)) as workers:
                yield workers


def processes_for(tasks: int, cores: int) -> int:
    return max(
        1, min(tasks, cores, MOST_PROCESSES_ON_WINDOWS if sys.platform == "win32" else cores)
    )


@contextmanager
def _local_workers(tasks: int, cores: int, monitor: Monitor) -> Iterator[Workers]:
    processes = processes_for(tasks, cores)
    executor: Executor = ThreadPoolExecutor(1)
    listener, news = monitor, None
    if processes > 1:
        context = multiprocessing.get_context("fork" if sys.platform == "linux" else "spawn")
        listener, news = _ToParent(), context.SimpleQueue()
        executor = ProcessPoolExecutor(processes, context, _follow_parent, (news,))

    def pass_on_news() -> None:
        while news and not news.empty():
            monitor.status(news.get())

    try:
        yield Workers(
            lambda task: executor.submit(carry_out, task, listener),
            lambda: _TASKS_A_SLOT * processes,
            cores // processes,
            pass_on_news,
        )
        executor.shutdown()
    finally:
        executor.shutdown(wait=False, cancel_futures=True)


class _ToParent(Monitor):
    news: ClassVar["SimpleQueue[str]"]

    def status(self, message: str) -> None:
        self.news.put(message)


def _follow_parent(news: "SimpleQueue[str]") -> None:
    """Leave Ctrl-C to the batch itself, and end when it ends, even if it is killed."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    _ToParent.news = news

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=watch, daemon=True).start()
