"""A file as lines of cards, kept so that it can be written back byte for byte."""

import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Literal, NamedTuple

from .encodings import GUESSES
from .problems import DeckError, Problem, Severity
from .records import Record, RecordFile, read_records
from .sequence import sequence_numbers

CARD_COLUMNS = 80
MAX_LINE_COLUMNS = 20_000

_BLANKS = str.maketrans(dict.fromkeys("\x00\f\xa0\u2007\u202f", " "))


@dataclass(frozen=True)
class Reading:
    """How to take a file's bytes, where they cannot speak for themselves."""

    encoding: str | None = None
    tab_stops: int | None = None
    blanks: Literal["ignore", "zero"] = "ignore"


AS_FOUND = Reading()


class Line(NamedTuple):
    file: str
    number: int
    text: str  # one character a column, with odd blanks and any sequence number cleared
    original: str
    place: int  # the index of its record in the source's file

    def problem(
        self, severity: Severity, message: str, columns: tuple[int, int] | None = None
    ) -> Problem:
        return Problem(severity, self.file, message, self.number, columns, self.text)


@dataclass(frozen=True)
class Source:
    name: str
    lines: tuple[Line, ...]
    reading: Reading
    remarks: tuple[Problem, ...]
    file: RecordFile

    def to_bytes(self) -> bytes:
        return self.file.to_bytes()

    def edited(self, edits: Mapping[Line, Sequence[str]]) -> "Source":
        """A copy in which each given line is replaced by any number of lines."""
        data = self.file.to_bytes({line.place: texts for line, texts in edits.items()})
        return load_source(data, self.name, replace(self.reading, encoding=self.file.encoding))

    def followed_by(self, other: "Source") -> "Source":
        """Two files read as one deck. Each line still names its own file."""
        lines = tuple(
            line._replace(place=place) for place, line in enumerate(self.lines + other.lines)
        )
        records = tuple(Record(line.original, "\n") for line in lines)
        file = RecordFile(self.name, records, "utf-8")
        return replace(self, lines=lines, remarks=self.remarks + other.remarks, file=file)


def load_source(data: bytes, name: str, reading: Reading | None = None) -> Source:
    reading = reading or Reading()
    file = read_records(data, name, reading.encoding)
    encoding = file.encoding
    lines = [
        Line(name, place + 1, _columns(original, reading.tab_stops), original, place)
        for place, (original, _) in enumerate(file.records)
    ]
    for line in lines:
        if len(line.text) > MAX_LINE_COLUMNS:
            message = f"the line is over the length limit of {MAX_LINE_COLUMNS:,} columns"
            raise DeckError([line.problem("error", message)])
    remarks = _clear_sequence_numbers(lines)
    if not reading.encoding and encoding in GUESSES:
        message = (
            f"this is not UTF-8, so it is read as {encoding}; --encoding names another code page"
        )
        odd = next((line for line in lines if not line.text.isascii()), None)
        remarks += (Problem("note", name, message, odd.number),) if odd else ()
    if file.descriptors:
        remarks += (Problem("note", name, f"read as {file.framing}"),)
    return Source(name, tuple(lines), reading, remarks, file)


def _columns(original: str, tab_stops: int | None) -> str:
    plain = original.isascii() and original.isprintable()
    text = (
        original if plain else unicodedata.normalize("NFC", original).translate(_BLANKS)
    ).rstrip()
    return text[: MAX_LINE_COLUMNS + 1].expandtabs(tab_stops) if tab_stops else text


def _clear_sequence_numbers(lines: list[Line]) -> tuple[Problem, ...]:
    numbers = sequence_numbers([line.text for line in lines])
    if not numbers:
        return ()
    remarks = [Problem("note", lines[0].file, "columns 73-80 hold sequence numbers, not data")]
    for (_, earlier), (index, number) in pairwise(numbers.items()):
        if number <= earlier:
            message = f"sequence number {number} follows {earlier}: is a card out of place?"
            remarks.append(lines[index].problem("warning", message, (73, 80)))
    for index in numbers:
        text = lines[index].text
        lines[index] = lines[index]._replace(text=(text[:72] + " " * 8 + text[80:]).rstrip())
    return tuple(remarks)
