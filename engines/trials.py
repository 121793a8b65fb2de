"""Runs trials in blocks, here or on a cluster, with the same result for any number of workers."""

import math
import os
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial
from typing import Any, Generic, Protocol, TypeVar

from .errors import ModelError, enforce_limit
from .estimates import Estimate
from .monitor import Monitor

Tally = TypeVar("Tally")
Label = TypeVar("Label")

MAX_TRIALS = 1_000_000_000
MAX_JOBS = 1024
PRECISION_CAP = 1_000_000

_EVENTS_A_BLOCK = 500_000  # some tens of milliseconds, so that progress and Ctrl-C stay prompt
_BLOCKS_A_PARCEL = 8  # enough to outweigh the cost of sending them to a cluster
_FEWEST_FOR_PRECISION = 100  # fewer would not give a standard error worth stopping on


class Cluster(Protocol):
    """Workers on other machines. What they are given must pickle."""

    @property
    def slots(self) -> int:
        """How many calls they can make at once."""

    def submit(self, function: Callable[..., Tally], /, *arguments: Any) -> Future[Tally]: ...


@dataclass(frozen=True)
class Errand(Generic[Tally]):
    """Trials that any machine can run: `make_ready()` there gives `simulate(first, count)`."""

    make_ready: Callable[[], Callable[[int, int], Tally]]
    trials: range
    events_a_trial: float


def available_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def check_effort(trials: int | None, jobs: int | None, precision: float | None = None) -> None:
    """Check the options that every simulation takes."""
    for name, count, limit in (("trials", trials, MAX_TRIALS), ("jobs", jobs, MAX_JOBS)):
        if count is not None:
            if not isinstance(count, int) or count < 1:
                raise ModelError(f"the number of {name} must be a whole number of at least 1")
            enforce_limit(name, count, limit)
    if precision is not None and not 0 < precision < math.inf:
        raise ModelError("the precision must be above zero")


def run_blocks(
    simulate: Callable[[int, int], Tally],
    trials: range,
    events_a_trial: float,
    jobs: int | None,
    progress: Callable[[int], None],
) -> Iterator[Tally]:
    """Yield `simulate(first, count)` for consecutive blocks of trials, in order.

    Blocks depend on the model alone, so sums over them round the same way for any `jobs`. Only a
    few are in flight, which keeps memory flat. `simulate` must release the GIL to gain from jobs.
    """
    size = _block_size(events_a_trial)
    if len(trials) * events_a_trial <= _EVENTS_A_BLOCK and 0 < len(trials) <= size:
        yield simulate(trials.start, len(trials))
        return
    workers = jobs or available_cores()
    # Even one worker gets a thread, so that the main thread is free to hear Ctrl-C.
    pool = ThreadPoolExecutor(workers)
    try:
        started = (
            (block.stop, pool.submit(simulate, block.start, len(block)))
            for block in _pieces(trials, size)
        )
        for end, tally in _in_order(started, lambda: workers):
            progress(end)
            yield tally
    finally:
        pool.shutdown(wait=False, cancel_futures=True)


def run_errands(
    errands: Iterable[Errand[Tally]],
    jobs: int | None,
    cluster: Cluster | None,
    progress: Callable[[int, int], None],
) -> Iterator[tuple[int, Tally]]:
    """Yield each errand's number with the tally of each of its blocks, in order.

    A cluster works on several errands at once, in the very blocks that `run_blocks` would make.
    `progress` hears of the errand, and of the end of the trials that are done.
    """
    if cluster is None:
        for number, errand in enumerate(errands):
            work = errand.make_ready(), errand.trials, errand.events_a_trial
            yield from (
                (number, each) for each in run_blocks(*work, jobs, partial(progress, number))
            )
            progress(number, errand.trials.stop)
        return
    started = (
        ((number, parcel.stop), cluster.submit(_run_parcel, errand, parcel))
        for number, errand in enumerate(errands)
        for parcel in _pieces(errand.trials, _parcel_size(errand, cluster.slots))
    )
    for (number, end), tallies in _in_order(started, lambda: cluster.slots):
        progress(number, end)
        yield from ((number, tally) for tally in tallies)


def _block_size(events_a_trial: float) -> int:
    return max(1, int(_EVENTS_A_BLOCK / max(events_a_trial, 10.0)))


def _parcel_size(errand: Errand[Tally], slots: int) -> int:
    """Whole blocks: fewer where each is a long trial, or where some workers would have none."""
    size = _block_size(errand.events_a_trial)
    by_cost = _BLOCKS_A_PARCEL * _EVENTS_A_BLOCK / max(errand.events_a_trial, _EVENTS_A_BLOCK)
    return size * max(1, int(min(by_cost, len(errand.trials) / size / slots)))


def _pieces(trials: range, size: int) -> Iterator[range]:
    return (trials[start : start + size] for start in range(0, len(trials), size))


def _run_parcel(errand: Errand[Tally], trials: range) -> list[Tally]:
    simulate, size = errand.make_ready(), _block_size(errand.events_a_trial)
    return [simulate(block.start, len(block)) for block in _pieces(trials, size)]


def _in_order(
    started: Iterable[tuple[Label, Future[Tally]]], workers: Callable[[], int]
) -> Iterator[tuple[Label, Tally]]:
    """The results of work that starts as it is drawn, which is only a little ahead of them."""
    in_flight: deque[tuple[Label, Future[Tally]]] = deque()

    def oldest() -> tuple[Label, Tally]:
        label, future = in_flight.popleft()
        return label, future.result()

    for work in started:
        in_flight.append(work)
        if len(in_flight) > 2 * workers():
            yield oldest()
    while in_flight:
        yield oldest()


def run_until_precise(
    extend_to: Callable[[int], Estimate], precision: float, cap: int | None, monitor: Monitor
) -> int:
    """Add trials until the main figure's 95% half-width is at most `precision`; give the count.

    `extend_to(n)` brings the run up to n trials and returns that figure.
    """
    cap = cap or PRECISION_CAP
    trials = min(_FEWEST_FOR_PRECISION, cap)
    while not (half_width := extend_to(trials).half_width) <= precision:
        if trials == cap:
            reached = f"{half_width:.3g}" if math.isfinite(half_width) else "unknown"
            monitor.note(f"stopped at the cap of {cap:,} trials; the half-width is {reached}")
            break
        growth = min(half_width / precision, 3.0) ** 2
        trials = min(cap, math.ceil(trials * max(1.05 * growth, 1.1)))
    return trials
