"""Runs trials in blocks, on all cores, with the same result for any number of workers."""

import math
import os
from collections import deque
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from typing import TypeVar

from .errors import ModelError, enforce_limit
from .estimates import Estimate
from .monitor import Monitor

Tally = TypeVar("Tally")

MAX_TRIALS = 1_000_000_000
MAX_JOBS = 1024
PRECISION_CAP = 1_000_000

_EVENTS_A_BLOCK = 500_000  # some tens of milliseconds, so that progress and Ctrl-C stay prompt
_FEWEST_FOR_PRECISION = 100  # fewer would not give a standard error worth stopping on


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
    size = max(1, int(_EVENTS_A_BLOCK / max(events_a_trial, 10.0)))
    if len(trials) * events_a_trial <= _EVENTS_A_BLOCK and 0 < len(trials) <= size:
        yield simulate(trials.start, len(trials))
        return
    workers = jobs or available_cores()
    in_flight: deque[tuple[int, Future[Tally]]] = deque()

    def oldest() -> Tally:
        end, block = in_flight.popleft()
        tally = block.result()
        progress(end)
        return tally

    # Even one worker gets a thread, so that the main thread is free to hear Ctrl-C.
    pool = ThreadPoolExecutor(workers)
    try:
        for first in trials[::size]:
            end = min(first + size, trials.stop)
            in_flight.append((end, pool.submit(simulate, first, end - first)))
            if len(in_flight) > 2 * workers:
                yield oldest()
        while in_flight:
            yield oldest()
    finally:
        pool.shutdown(wait=False, cancel_futures=True)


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
