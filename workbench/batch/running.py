"""Feeds a batch's members to the workers, and files each outcome as it comes."""

from collections.abc import Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Future, wait
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from ... import __version__
from ...engines.errors import ModelError, WorkersLostError
from ...engines.monitor import SILENT, Monitor
from ...formats.cards.problems import DeckError
from ...formats.cards.source import AS_FOUND, Reading
from ..answer import Answer
from ..opening import DeckFile
from ..options import chosen, flag
from ..programs import verb_of, verbs_of
from .folder import ReportFolder
from .plan import Member
from .tasks import Order, Outcome, Task
from .workers import Workers, workers_for

_NEWS_SECONDS = 0.2


@dataclass(frozen=True, kw_only=True)
class Arrangements:
    """How a batch reads its decks, and where it runs them."""

    resume: bool = False
    jobs: int | None = None
    scheduler: str | None = None
    program: str | None = None
    reading: Reading = AS_FOUND

    def file_of(self, member: Member) -> DeckFile:
        if isinstance(member.deck, DeckFile):
            return member.deck
        return DeckFile.at(member.deck, self.program, self.reading)


def run_batch(
    members: Sequence[Member], out: Path, order: Order, how: Arrangements, monitor: Monitor = SILENT
) -> Answer:
    _refuse_what_no_deck_takes(members, order, how)
    folder = ReportFolder(out, members, order.format, how.resume)
    with workers_for(len(members), how.jobs, how.scheduler, monitor) as workers:
        batch = _Batch(len(members), folder, workers, monitor)
        for member in members:
            batch.start(member, order, how)
        batch.collect(leaving=0)
    if batch.loss:
        raise WorkersLostError(f"{batch.loss}. {folder.abandon()}; --resume goes on from here")
    return folder.finish(order)


def _refuse_what_no_deck_takes(members: Sequence[Member], order: Order, how: Arrangements) -> None:
    untaken, programs = chosen(order.options), []
    for member in {member.name: member for member in members}.values():
        with suppress(DeckError):  # it will fail in its turn
            programs += [program] if (program := how.file_of(member).whose()) else []
        if programs and order.verb in verbs_of(programs[-1]):
            verb = verb_of(programs[-1], order.verb)
            untaken = {k: v for k, v in untaken.items() if not verb.applicable({k: v})}
            if not untaken:
                return
    if programs and not any(order.verb in verbs_of(program) for program in set(programs)):
        verb_of(programs[0], order.verb)
    if programs:
        commands = " or ".join(f"`{program} {order.verb}`" for program in dict.fromkeys(programs))
        options = " or ".join(map(flag, untaken))
        raise ModelError(f"no deck in the batch takes {options}: it does not apply to {commands}")


class _Batch:
    """Once the workers are lost it starts nothing more, but still files what they finished."""

    def __init__(self, size: int, folder: ReportFolder, workers: Workers, monitor: Monitor):
        self._size, self._folder, self._workers, self._monitor = size, folder, workers, monitor
        self._running: dict[Future[Outcome], tuple[Member, str]] = {}
        self.loss: str | None = None

    def start(self, member: Member, order: Order, how: Arrangements) -> None:
        try:
            task = Task(how.file_of(member), member.changes, order, self._workers.cores_a_task)
        except DeckError as error:
            self._file(member, "", Outcome(error=str(error)))
            return
        fingerprint = task.fingerprint(__version__)
        if not self._folder.keep_if_current(member, fingerprint) and not self.loss:
            with self._noting_loss():
                self._running[self._workers.start(task)] = member, fingerprint
            self.collect(leaving=self._workers.tasks_in_flight())

    def collect(self, leaving: int) -> None:
        while len(self._running) > leaving:
            finished = wait(self._running, _NEWS_SECONDS, FIRST_COMPLETED).done
            self._workers.pass_on_news()
            if self.loss:  # what is still out may never come back
                self._running = {future: self._running[future] for future in finished}
            for future in finished:
                member, fingerprint = self._running.pop(future)
                with self._noting_loss():
                    self._file(member, fingerprint, _outcome(future, member))

    @contextmanager
    def _noting_loss(self) -> Iterator[None]:
        try:
            yield
        except BrokenExecutor:
            self.loss = "a worker process was killed"
        except WorkersLostError as error:
            self.loss = self.loss or str(error)

    def _file(self, member: Member, fingerprint: str, outcome: Outcome) -> None:
        self._folder.record(member, fingerprint, outcome)
        if outcome.error:
            self._monitor.failure(outcome.error)
        self._monitor.progress("decks", self._folder.done, self._size)


def _outcome(future: Future[Outcome], member: Member) -> Outcome:
    try:
        return future.result()
    except (BrokenExecutor, WorkersLostError):
        raise
    except Exception as error:  # whatever befalls one member, or its worker, must not stop the rest
        kind = "" if isinstance(error, ModelError) else f"{type(error).__name__}: "
        return Outcome(error=f"error: {member.name}: {kind}{error}")
