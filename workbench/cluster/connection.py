"""The connection to a Dask scheduler, which checks its workers and keeps watch on both.

Dask's client waits for ever for a result that cannot come. Here every wait is raced against the
watch, in an event loop on a thread of its own.
"""

import asyncio
import logging
import pickle
import pkgutil
import threading
import time
import uuid
import warnings
from collections.abc import Callable, Coroutine, Sequence
from concurrent.futures import Future
from contextlib import suppress
from functools import partial
from importlib import metadata
from typing import Any, Self, TypeVar

from distributed import Client, KilledWorker

from ...engines.errors import ModelError, WorkersLostError
from ...engines.monitor import Monitor, OnceEach
from .parcels import own_versions, packed, unpacked

Value = TypeVar("Value")

CONNECT_SECONDS = 10
SILENT_SECONDS = 30.0  # for which a busy scheduler may fail to answer
NO_WORKER_SECONDS = 60.0  # in which a lost worker may be replaced

_WATCH_SECONDS = 0.5
_CLOSE_SECONDS = 2
_WORKERS_NAMED = 5
_LOGGERS = ("distributed", "distributed.client")  # they would log a loss as tracebacks


class Connection:
    """Use in a `with` block. After a loss every call ends in `WorkersLostError`."""

    def __init__(self, address: str, monitor: Monitor) -> None:
        self._address, self._monitor = address, OnceEach(monitor)
        self._topic = f"sparedeck-{uuid.uuid4().hex}"
        self._threads: dict[str, int] = {}  # of each worker that has been checked
        self._loop = asyncio.new_event_loop()
        self._client: Any = None
        self._watch: asyncio.Future[str]

    @property
    def slots(self) -> int:
        return max(sum(self._threads.values()), 2)

    def submit(self, function: Callable[..., Value], /, *arguments: Any) -> Future[Value]:
        return self._start(self._carry_out(packed(partial(function, *arguments), self._topic)))

    def __enter__(self) -> Self:
        self._levels = {logger: logger.level for logger in map(logging.getLogger, _LOGGERS)}
        for logger in self._levels:
            logger.setLevel(logging.CRITICAL)
        warnings.filterwarnings("ignore", "Sending large graph")  # a large deck
        threading.Thread(target=self._serve, daemon=True).start()
        try:
            self._start(self._connect()).result()
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *failure: object) -> None:
        with suppress(Exception):
            self._start(self._close()).result(3 * _CLOSE_SECONDS)
        self._loop.call_soon_threadsafe(self._loop.stop)
        for logger, level in self._levels.items():
            logger.setLevel(level)

    def _serve(self) -> None:
        self._loop.set_exception_handler(lambda loop, context: None)  # the watch reports a loss
        self._loop.run_forever()
        self._loop.close()

    def _start(self, work: Coroutine[Any, Any, Value]) -> Future[Value]:
        return asyncio.run_coroutine_threadsafe(work, self._loop)

    async def _connect(self) -> None:
        try:
            self._client = await Client(
                self._address, timeout=CONNECT_SECONDS, set_as_default=False, asynchronous=True
            )
            self._client.subscribe_topic(self._topic, lambda event: self._monitor.status(event[1]))
            unfit = await self._check_workers()
        except (OSError, ValueError, TypeError) as error:
            raise ModelError(f"cannot reach a Dask scheduler at {self._address}: {error}") from None
        if unfit:
            raise ModelError(unfit)
        if not self._threads:
            self._monitor.status("the scheduler has no workers yet; waiting for one")
        self._watch = asyncio.ensure_future(self._keep_watch())

    async def _close(self) -> None:
        if self._client:
            with suppress(Exception):
                await asyncio.wait_for(self._client.close(), _CLOSE_SECONDS)
        if others := asyncio.all_tasks() - {asyncio.current_task()}:
            for task in others:
                task.cancel()
            await asyncio.wait(others, timeout=_CLOSE_SECONDS)

    async def _carry_out(self, parcel: bytes) -> Any:
        if not self._watch.done():
            work = asyncio.ensure_future(self._result_of(parcel))
            race: list[asyncio.Future[Any]] = [work, self._watch]
            await asyncio.wait(race, return_when=asyncio.FIRST_COMPLETED)
            if work.done() and (outcome := work.result()) is not None:
                return unpacked(outcome)
            work.cancel()
        raise WorkersLostError(self._watch.result() if self._watch.done() else self._lost)

    async def _result_of(self, parcel: bytes) -> bytes | None:
        """None if the scheduler is lost. It gives a lost worker's tasks to another by itself."""
        try:
            key = f"sparedeck-{uuid.uuid4().hex}"
            outcome: bytes = await self._client.submit(pickle.loads, parcel, key=key)
        except KilledWorker:
            raise ModelError("every worker that took this on died; is it out of memory?") from None
        except (ImportError, AttributeError) as error:
            unfit = await self._check_workers()
            raise WorkersLostError(unfit or f"a worker cannot run Sparedeck: {error}") from None
        except Exception:  # Dask has many names for it
            return None
        return outcome

    @property
    def _lost(self) -> str:
        return f"lost the Dask scheduler at {self._address}"

    async def _keep_watch(self) -> str:
        """Ends, with the reason, when no more work can be done."""
        last_seen = time.monotonic() if self._threads else None
        while True:
            await asyncio.sleep(_WATCH_SECONDS)
            try:
                if self._client.status != "running":
                    return self._lost
                if unfit := await self._check_workers():
                    return unfit
            except Exception:
                return self._lost
            if self._threads:
                last_seen = time.monotonic()
            elif last_seen and time.monotonic() - last_seen > NO_WORKER_SECONDS:
                return f"no workers remain at {self._address}"
            elif last_seen:
                wait = f"waiting up to {NO_WORKER_SECONDS:.0f} seconds for another"
                self._monitor.status(f"no workers remain; {wait}")

    async def _check_workers(self) -> str | None:
        """Count the workers' threads, and say what is wrong with any that are new."""
        threads = await asyncio.wait_for(self._client.nthreads(), SILENT_SECONDS)
        faults = await self._faults([worker for worker in threads if worker not in self._threads])
        if not faults:
            self._threads = threads
            return None
        more = [f"and {len(faults) - _WORKERS_NAMED} more"] * (len(faults) > _WORKERS_NAMED)
        named = "; ".join(faults[:_WORKERS_NAMED] + more)
        return f"every Dask worker needs Sparedeck {own_versions().code}, but {named}"

    async def _faults(self, workers: Sequence[str]) -> list[str]:
        """The questions are the standard library's, since the worker may have no Sparedeck."""
        if not workers:
            return []
        own = own_versions()
        code = await self._ask(workers, pkgutil.resolve_name, "sparedeck:__version__")
        installed = await self._ask(workers, metadata.version, "sparedeck")
        faults = []
        for worker in workers:
            answers = (code.get(worker), own.code), (installed.get(worker), own.installed)
            if others := [theirs for theirs, ours in answers if _differs(theirs, ours)]:
                faults.append(f"{worker} has version {others[0]}")
            elif isinstance(code.get(worker), ImportError | AttributeError):
                faults.append(f"{worker} does not have it")
        return faults

    async def _ask(self, workers: Sequence[str], function: Any, argument: str) -> dict[str, object]:
        """A worker that does not answer is let be, for its tasks check the version too."""
        asking = self._client.run(function, argument, workers=list(workers), on_error="return")
        try:
            answers: dict[str, object] = await asyncio.wait_for(asking, CONNECT_SECONDS)
        except TimeoutError:
            return {}
        return answers


def _differs(answer: object, version: str) -> bool:
    return isinstance(answer, str) and answer != version
