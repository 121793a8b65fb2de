"""A file as lines of cards, kept so that it can be written back byte for byte."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Literal, NamedTuple

from .encodings import GUESSES, decode
from .problems import DeckError, Problem, Severity, file_error
from .sequence import sequence_numbers

CARD_COLUMNS = 80
MAX_LINES = 1_000_000
MAX_LINE_COLUMNS = 20_000

_LINE_END = re.compile("(\r\n|\r|\n|\x85|\u2028)")
_BLANKS = str.maketrans(dict.fromkeys("\x00\f\xa0\u2007\u202f", " "))


@dataclass(frozen=True)
class Reading:
    """How to take a file's bytes, where they cannot speak for themselves."""

    encoding: str | None = None
    tab_stops: int | None = None
    blanks: Literal["ignore", "zero"] = "ignore"


class Line(NamedTuple):
    file: str
    number: int
    text: str  # one character a column, with odd blanks and any sequence number cleared
    original: str
    ending: str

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
    encoding: str
    mark: str
    padding: str

    def to_bytes(self) -> bytes:
        return self._encoded("".join(line.original + line.ending for line in self.lines))

    def edited(self, edits: Mapping[Line, Sequence[str]]) -> "Source":
        """A copy in which each given line is replaced by any number of lines."""
        unbroken = len(self.lines) > 1 and not self.lines[0].ending
        usual_ending = "" if unbroken else self.lines[0].ending or "\n"
        pieces = []
        for line in self.lines:
            texts = edits.get(line, [line.original])
            for position, text in enumerate(texts, 1):
                width = len(line.original) if position == len(texts) else CARD_COLUMNS
                if unbroken and len(text) > CARD_COLUMNS:
                    raise file_error(self.name, "a changed card does not fit an 80-byte record")
                ending = line.ending if position == len(texts) else usual_ending
                pieces.append((text.ljust(width) if unbroken else text) + ending)
        reading = replace(self.reading, encoding=self.encoding)
        return load_source(self._encoded("".join(pieces)), self.name, reading)

    def followed_by(self, other: "Source") -> "Source":
        """Two files read as one deck. Each line still names its own file."""
        lines = tuple(
            line._replace(ending=line.ending or "\n") for line in self.lines + other.lines
        )
        return replace(self, lines=lines, remarks=self.remarks + other.remarks)

    def _encoded(self, text: str) -> bytes:
        try:
            return (self.mark + text + self.padding).encode(self.encoding)
        except UnicodeEncodeError as error:
            character = error.object[error.start]
            raise file_error(self.name, f"{self.encoding} has no {character!r}") from None


def load_source(data: bytes, name: str, reading: Reading | None = None) -> Source:
    reading = reading or Reading()
    encoding, mark, text, padding = decode(data, name, reading.encoding)
    lines = [
        Line(name, number, _columns(original, reading.tab_stops), original, ending)
        for number, (original, ending) in enumerate(_split(text, len(padding), name), 1)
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
    return Source(name, tuple(lines), reading, remarks, encoding, mark, padding)


def _split(text: str, padding: int, name: str) -> list[tuple[str, str]]:
    """Each line with its ending."""
    pieces = _LINE_END.split(text, MAX_LINES + 1)
    lines = list(zip(pieces[0::2], [*pieces[1::2], ""], strict=True))
    if not lines[-1][0]:
        lines.pop()
    first, ending = lines[0]
    fills_records = -len(first) % CARD_COLUMNS <= padding or len(first) > 4 * CARD_COLUMNS
    if len(lines) == 1 and len(first) > CARD_COLUMNS and fills_records:
        starts = range(0, len(first), CARD_COLUMNS)
        lines = [(first[start : start + CARD_COLUMNS], "") for start in starts]
        lines[-1] = (lines[-1][0], ending)
    if len(lines) > MAX_LINES:
        raise file_error(name, f"the file is over the limit of {MAX_LINES:,} lines")
    return lines


def _columns(original: str, tab_stops: int | None) -> str:
    text = unicodedata.normalize("NFC", original).translate(_BLANKS).rstrip()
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
