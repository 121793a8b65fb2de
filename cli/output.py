"""Where a report goes, and in what form."""

import errno
import os
import sys
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

import click

from ..workbench.files import STANDARD_STREAM, check_targets, write_files
from ..workbench.forms import PICTURE_SUFFIXES, Format, format_named_by
from .console import note

if TYPE_CHECKING:
    from ..workbench.answer import Answer


@dataclass(frozen=True)
class Output:
    format: Format | None = None
    table: str | None = None
    file: Path | None = None
    asa: bool = False
    plot: Path | None = None
    write_deck: Path | None = None

    @property
    def form(self) -> Format:
        """Only a page or a workbook is selected by its suffix: a listing may have any name."""
        if self.format or self.table:
            return self.format or "csv"
        return self._named if self._named in ("html", "xlsx") else "listing"

    @property
    def _named(self) -> Format | None:
        return format_named_by(self.file) if self.file else None

    def check(self, inputs: Iterable[Path | None], others: Iterable[Path | None] = ()) -> None:
        """Fail now, not after a long run. `others` are further files that the command writes."""
        check_targets([self.file, self.plot, self.write_deck, *others], inputs)
        if self.plot and self.plot.suffix.lower() not in PICTURE_SUFFIXES:
            raise click.BadParameter("the name must end in .png, .svg or .pdf", param_hint="--plot")
        if self.table and self.form != "csv":
            raise click.UsageError("--table goes with --format csv.")
        if self.form == "xlsx" and self.file in (None, STANDARD_STREAM) and sys.stdout.isatty():
            raise click.UsageError("a workbook needs a file: give -o FILE.xlsx")

    def deliver(self, answer: "Answer", others: Mapping[Path, bytes] | None = None) -> None:
        report = answer.render(self.form, table=self.table, asa=self.asa)
        contents = {self.file or STANDARD_STREAM: report}
        further = dict(others or {})
        if self.plot:
            further[self.plot] = answer.picture(self.plot)
        notes: list[str] = []
        if self.write_deck:
            from ..workbench.answer import deck_file

            further[self.write_deck], notes = deck_file(answer.new_deck(), self.write_deck)
        for path, data in further.items():
            contents[path] = contents.get(path, b"") + data
        if self._named not in (None, self.form):
            note(f"{self.file} holds the {self.form} format; --format {self._named} suits its name")
        for message in (*answer.notes, *notes):
            note(message)
        write(contents)


def write(contents: Mapping[Path, bytes]) -> None:
    write_files(contents, _to_standard_output)


def _to_standard_output(data: bytes) -> None:
    if sys.stdout is None:
        raise OSError(errno.EBADF, os.strerror(errno.EBADF))
    # Past the buffer, which would otherwise fail a second time as Python exits.
    stream = getattr(sys.stdout.buffer, "raw", sys.stdout.buffer)
    remaining = memoryview(data)
    while remaining:
        remaining = remaining[stream.write(remaining) or 0 :]
