"""Reads a printout, from a transcription, a scan or a spool file, as the lines of its report."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass

from ..cards.problems import file_error
from ..cards.records import PRINT_LENGTHS, read_records
from . import carriage
from .banners import system_lines
from .carriage import ColumnOne
from .text import PrintedLine, counted

_OVERSTRIKE = re.compile(rb"([!-~])\x08(?=\1)|_\x08(?=[!-~])|(?<=[!-~])\x08_")
_READINGS = {"control": "carriage control", "data": "data"}


@dataclass(frozen=True)
class Printout:
    name: str
    lines: Sequence[PrintedLine]
    notes: Sequence[str] = ()  # on how it was read, and on what was set aside


@dataclass(frozen=True)
class PrintFile:
    """The records of a file, before anything is taken out of them."""

    name: str
    texts: Sequence[str]
    returns: frozenset[int]  # the numbers of lines that follow a carriage return with no line feed
    framing: str | None
    record_length: int | None

    def exact(self) -> Printout:
        """Every line, with its spacing. Only the blanks that fill out a fixed record go."""
        texts = map(str.rstrip, self.texts) if self.record_length else self.texts
        lines = [PrintedLine(*line) for line in enumerate(texts, 1)]
        return Printout(self.name, lines, self._notes([]))

    def printout(
        self, others: Collection[str] = (), column_one: ColumnOne | None = None
    ) -> Printout:
        """Without blank lines, carriage control, overprinting, banners and logs.

        `others`, the lines that it is to be compared with, help to tell those from the report.
        """
        notes = []
        if column_one is None:
            texts = [text.replace("\f", "") for text in self.texts]
            column_one, evidence = carriage.choose(texts, self.record_length, others)
            if evidence:
                other = "data" if column_one == "control" else "control"
                notes.append(
                    f"column 1 is read as {_READINGS[column_one]}, since {evidence}; "
                    f"--column-one {other} reads it as {_READINGS[other]}"
                )
        pages, overprints = self._pages(column_one == "control")
        if overprints:
            notes.append(f"set aside {_listed(overprints, 'overprinted line')}")
        if system := system_lines(pages, others):
            numbers = sorted(line.number for line in system)
            notes.append(f"set aside as a job banner or log {_listed(numbers, 'line')}")
        lines = [line for page in pages for line in page if line not in system]
        if not lines:
            raise file_error(self.name, "it holds no report, only carriage control or a job's log")
        return Printout(self.name, lines, self._notes(notes))

    def _pages(self, controlled: bool) -> tuple[list[list[PrintedLine]], list[int]]:
        """The lines of each page, and the numbers of those that were printed over another."""
        pages: list[list[PrintedLine]] = [[]]
        overprints = []
        under = None
        for number, record in enumerate(self.texts, 1):
            control, text = "", record.replace("\f", "").rstrip()
            if controlled and text[:1] in carriage.CONTROLS:
                control, text = text[:1], text[1:]
            if control == "1" or "\f" in record:
                pages.append([])
            elif under and text and (control == "+" or number in self.returns):
                both = carriage.overprinted(under, text)
                # A bare carriage return may be no more than a line end, so it may add nothing.
                if both and (control == "+" or both == under):
                    pages[-1][-1] = under = both
                    overprints.append(number)
                    continue
            under = PrintedLine(number, text) if text else None
            if under:
                pages[-1].append(under)
        return pages, overprints

    def _notes(self, notes: list[str]) -> list[str]:
        framing = [f"read as {self.framing}"] if self.framing else []
        return [f"{self.name}: {note}" for note in framing + notes]


def read_print_file(data: bytes, name: str, encoding: str | None = None) -> PrintFile:
    if b"\x08" in data and b"\x00" not in data:
        data = _OVERSTRIKE.sub(b"", data)
    file = read_records(data, name, encoding, PRINT_LENGTHS)
    texts = [record.text.replace("\x00", " ") for record in file.records]
    whole = "".join(texts) if file.fixed_length else ""
    if file.fixed_length and len(whole) % file.fixed_length and not _filled_out(texts):
        return PrintFile(name, [whole], frozenset(), None, None)  # a scan that is all one line
    endings = [record.ending for record in file.records]
    returns = [number for number, ending in enumerate(endings, 2) if ending == "\r"]
    has_line_feeds = "\n" in endings or "\r\n" in endings
    return PrintFile(
        name, texts, frozenset(returns if has_line_feeds else ()), file.framing, file.fixed_length
    )


def _filled_out(records: Sequence[str]) -> bool:
    return 2 * sum(text.endswith("  ") for text in records) >= len(records) - 1


def _listed(numbers: Sequence[int], noun: str) -> str:
    """Such as "4 lines (1-3, 9)"."""
    members = set(numbers)
    starts = [number for number in numbers if number - 1 not in members]
    ends = [number for number in numbers if number + 1 not in members]
    runs = [str(a) if a == b else f"{a}-{b}" for a, b in zip(starts, ends, strict=True)]
    shown = ", ".join(runs[:6]) + (f" and {len(runs) - 6} more places" if runs[6:] else "")
    return f"{counted(len(numbers), noun)} (at {shown})"
