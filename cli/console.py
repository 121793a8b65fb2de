"""Standard error: notes always, and progress only on a terminal."""

import sys
import time
from typing import Any, Self

import click

from ..engines.monitor import Monitor

_QUIET_SECONDS = 0.5


def note(message: str) -> None:
    click.echo(f"note: {message}", err=True)


class Console(Monitor):
    """Use in a `with` block, which takes the progress bar down again."""

    def __init__(self) -> None:
        self._on_terminal = sys.stderr is not None and sys.stderr.isatty()
        self._started = time.monotonic()
        self._bar: Any = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *failure: object) -> None:
        if self._bar is not None:
            self._bar.stop()

    def note(self, message: str) -> None:
        self._say(f"note: {message}")

    status = note

    def failure(self, error: str) -> None:
        self._say(error)

    def _say(self, text: str) -> None:
        if self._bar is None:
            click.echo(text, err=True)
        else:
            self._bar.console.out(text, highlight=False)

    def progress(self, task: str, done: int, total: int) -> None:
        if not self._on_terminal or time.monotonic() - self._started < _QUIET_SECONDS:
            return
        if self._bar is None:
            self._bar = _start_bar()
        self._bar.update(self._bar.task_ids[0], description=task, completed=done, total=total)


def _start_bar() -> Any:
    from rich import console, progress

    bar = progress.Progress(
        progress.TextColumn("{task.description}", markup=False),
        progress.BarColumn(),
        progress.MofNCompleteColumn(),
        progress.TimeRemainingColumn(),
        console=console.Console(stderr=True),
        transient=True,
        redirect_stdout=False,
    )
    bar.add_task("")
    bar.start()
    return bar
