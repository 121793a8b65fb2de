"""Feeds a batch's members to the workers, and files each outcome as it comes."""

from collections.abc import Sequence
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Future, wait
from dataclasses import replace
from importlib.metadata import version

import click

from ....engines.errors import ModelError
from ....formats.cards.problems import DeckError
from ....formats.tasks import Outcome, Task, perform
from ...console import Console
from ...files import name_of, read_bytes
from .folder import ReportFolder
from .plan import Member
from .workers import Workers


def run_members(
    members: Sequence[Member], template: Task, folder: ReportFolder, workers: Workers
) -> int:
    """Give the number that failed."""
    with Console() as console:
        batch = _Batch(len(members), folder, workers, console)
        try:
            for member in members:
                batch.start(member, template)
            batch.collect(leaving=0)
        except BrokenExecutor:
            raise ModelError("a worker process was killed; --resume goes on from here") from None
    summary = name_of(folder.finish())
    counts = (
        f"{batch.done - batch.kept - batch.failed} run, {batch.kept} kept, {batch.failed} failed"
    )
    click.echo(f"{counts}; see {summary}", err=True)
    return batch.failed


class _Batch:
    def __init__(self, size: int, folder: ReportFolder, workers: Workers, console: Console):
        self.done = self.kept = self.failed = 0
        self._size, self._folder, self._workers, self._console = size, folder, workers, console
        self._version = version("sparedeck")
        self._running: dict[Future[Outcome], tuple[Member, str]] = {}

    def start(self, member: Member, template: Task) -> None:
        try:
            data = read_bytes(member.deck)
        except DeckError as error:
            self._file(member, "", Outcome(error=str(error)))
            return
        task = replace(template, name=name_of(member.deck), data=data, changes=member.changes)
        fingerprint = task.fingerprint(self._version)
        if self._folder.keep_if_current(member, fingerprint):
            self.kept += 1
            self.done += 1
            return
        self._running[self._workers.executor.submit(perform, task)] = member, fingerprint
        self.collect(leaving=self._workers.tasks_in_flight)

    def collect(self, leaving: int) -> None:
        while len(self._running) > leaving:
            for future in wait(self._running, return_when=FIRST_COMPLETED).done:
                member, fingerprint = self._running.pop(future)
                self._file(member, fingerprint, _outcome(future, member))

    def _file(self, member: Member, fingerprint: str, outcome: Outcome) -> None:
        self._folder.record(member, fingerprint, outcome)
        if outcome.error:
            self.failed += 1
            self._console.say(outcome.error)
        self.done += 1
        self._console.progress("decks", self.done, self._size)


def _outcome(future: Future[Outcome], member: Member) -> Outcome:
    try:
        return future.result()
    except BrokenExecutor:
        raise
    except Exception as error:  # whatever befalls one member, or its worker, must not stop the rest
        return Outcome(error=f"error: {name_of(member.deck)}: {type(error).__name__}: {error}")
