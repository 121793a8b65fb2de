"""A file as lines of cards, kept so that it can be written back byte for byte."""

import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain, pairwise
from typing import Literal, NamedTuple

from .encodings import GUESSES
from .jcl import Stream, find_streams, listed
from .problems import DeckError, Problem, Severity, file_error
from .records import Record, RecordFile, read_records
from .sequence import Label, sequence_numbers

CARD_COLUMNS = 80
MAX_LINE_COLUMNS = 20_000

_NUMBERS = re.compile(r"[1-9][0-9]{0,6}(,[1-9][0-9]{0,6})*")
_BLANKS = str.maketrans(dict.fromkeys("\x00\f\xa0\u2007\u202f", " "))


@dataclass(frozen=True)
class Reading:
    """How to take a file's bytes, where they cannot speak for themselves."""

    encoding: str | None = None
    tab_stops: int | None = None
    blanks: Literal["ignore", "zero"] = "ignore"
    stream: str | None = None  # of a job: a DD name or a step, or the numbers of streams to join


AS_FOUND = Reading()


class Line(NamedTuple):
    file: str
    number: int
    text: str  # one character a column, with odd blanks and any sequence number cleared
    original: str
    place: int  # the index of its record in the source's file
    label: Label | None = None  # its sequence number

    def problem(
        self, severity: Severity, message: str, columns: tuple[int, int] | None = None
    ) -> Problem:
        return Problem(severity, self.file, message, self.number, columns, self.text)

    def unnumbered(self, text: str) -> str:
        """A text made from this line, without the line's sequence number if it still has that."""
        return self.label.removed_from(text) if self.label else text


class Packet(NamedTuple):
    """The cards of one stream of a job."""

    lines: tuple[Line, ...]
    remarks: tuple[Problem, ...]
    stream: Stream


@dataclass(frozen=True)
class Source:
    """`lines` are the deck's cards. Job control is in `file` alone."""

    name: str
    lines: tuple[Line, ...]
    reading: Reading
    remarks: tuple[Problem, ...]
    file: RecordFile
    packets: tuple[Packet, ...] = ()  # a job's streams, while the deck is yet to be chosen of them

    @cached_property
    def texts(self) -> list[str]:
        return [line.text for line in self.lines]

    @cached_property
    def punched_texts(self) -> list[str]:
        """Those that are not blank."""
        return [text for text in self.texts if text]

    def to_bytes(self) -> bytes:
        return self.file.to_bytes()

    def edited(self, edits: Mapping[Line, Sequence[str]]) -> "Source":
        """A copy in which each given line is replaced by any number of lines.

        Sequence numbers stay, unless they could no longer be told from the data.
        """
        copy = self._with(edits)
        if not any(line.label for line in self.lines):
            return copy
        bare = {
            line: [line.unnumbered(text) for text in edits.get(line, [line.text])]
            for line in self.lines
        }
        plain = self._with(bare)
        return copy if copy.texts == plain.texts else plain

    def followed_by(self, other: "Source") -> "Source":
        """Two files read as one deck. Each line still names its own file."""
        lines = tuple(
            line._replace(place=place) for place, line in enumerate(self.lines + other.lines)
        )
        file = RecordFile(self.name, tuple(Record(line.original, "\n") for line in lines), "utf-8")
        reading = replace(self.reading, stream=None)
        return Source(self.name, lines, reading, self.remarks + other.remarks, file)

    def narrowed(self, packets: Sequence[Packet]) -> "Source":
        """The deck that some of a job's streams make. An edited copy keeps to the same ones."""
        lines = tuple(chain.from_iterable(packet.lines for packet in packets))
        dropped = set(chain.from_iterable(packet.remarks for packet in self.packets))
        remarks = [remark for remark in self.remarks if remark not in dropped]
        remarks += chain.from_iterable(packet.remarks for packet in packets)
        numbers = ",".join(str(packet.stream.number) for packet in packets)
        reading = replace(self.reading, stream=numbers)
        return Source(self.name, lines, reading, tuple(remarks), self.file)

    def _with(self, edits: Mapping[Line, Sequence[str]]) -> "Source":
        data = self.file.to_bytes({line.place: texts for line, texts in edits.items()})
        return load_source(data, self.name, replace(self.reading, encoding=self.file.encoding))


def load_source(data: bytes, name: str, reading: Reading | None = None) -> Source:
    reading = reading or Reading()
    file = read_records(data, name, reading.encoding)
    lines = [
        Line(name, place + 1, _columns(record.text, reading.tab_stops), record.text, place)
        for place, record in enumerate(file.records)
    ]
    for line in lines:
        if len(line.text) > MAX_LINE_COLUMNS:
            message = f"the line is over the length limit of {MAX_LINE_COLUMNS:,} columns"
            raise DeckError([line.problem("error", message)])
    notes = tuple(_notes_on_file(file, lines, reading))
    streams = find_streams([line.text for line in lines])
    if streams is None:
        cards, remarks = _unnumbered(lines)
        return Source(name, cards, reading, remarks + notes, file)
    packets = [_packet(stream, lines) for stream in _chosen(streams, reading.stream, name)]
    source = Source(name, (), reading, notes, file).narrowed(packets)
    settled = len(packets) == 1 or _NUMBERS.fullmatch(reading.stream or "")
    return source if settled else replace(source, packets=tuple(packets), reading=reading)


def _columns(original: str, tab_stops: int | None) -> str:
    if original.isascii() and original.isprintable():
        return original.rstrip()
    text = unicodedata.normalize("NFC", original).translate(_BLANKS).rstrip()
    return text[: MAX_LINE_COLUMNS + 1].expandtabs(tab_stops) if tab_stops else text


def _notes_on_file(file: RecordFile, lines: Sequence[Line], reading: Reading) -> Iterator[Problem]:
    if file.descriptors:
        yield Problem("note", file.name, f"read as {file.framing}")
    guessed = not reading.encoding and file.encoding in GUESSES
    if guessed and (odd := next((line for line in lines if not line.text.isascii()), None)):
        message = f"this is not UTF-8, so it is read as {file.encoding}"
        yield Problem(
            "note", file.name, f"{message}; --encoding names another code page", odd.number
        )


def _chosen(streams: list[Stream], wanted: str | None, name: str) -> list[Stream]:
    if not streams:
        message = "this is job control with no in-stream cards; give the data set that it reads"
        raise file_error(name, message)
    if wanted is None:
        return streams
    if _NUMBERS.fullmatch(wanted):
        numbers = dict.fromkeys(map(int, wanted.split(",")))
        chosen = [streams[n - 1] for n in numbers] if max(numbers) <= len(streams) else []
    else:
        chosen = [stream for stream in streams if stream.is_called(wanted)]
    if not chosen:
        raise file_error(name, f"the job has no stream {wanted!r:.40}, only {listed(streams)}")
    return chosen


def _packet(stream: Stream, lines: Sequence[Line]) -> Packet:
    name = lines[0].file
    cards, remarks = _unnumbered([lines[place] for place in stream.places])
    remarks = (Problem("note", name, f"read {stream}, and set the job control aside"), *remarks)
    if stream.incomplete:
        message = f"{stream} is joined to a data set that is not in this file: cards may be missing"
        remarks += (Problem("warning", name, message),)
    return Packet(cards, remarks, stream)


def _unnumbered(lines: list[Line]) -> tuple[tuple[Line, ...], tuple[Problem, ...]]:
    """The lines with their sequence numbers cleared, and the remarks on those."""
    labels = sequence_numbers([line.text for line in lines])
    if not labels:
        return tuple(lines), ()
    first = 81 if min(label.first for label in labels.values()) > CARD_COLUMNS else 73
    last = max(CARD_COLUMNS, *(label.last for label in labels.values()))
    message = f"columns {first}-{last} hold sequence numbers, not data"
    remarks = [Problem("note", lines[0].file, message)]
    for (_, earlier), (index, label) in pairwise(labels.items()):
        if label.number <= earlier.number:
            order = f"sequence number {label.number} follows {earlier.number}"
            message = f"{order}: is a card out of place?"
            remarks.append(lines[index].problem("warning", message, (label.first, label.last)))
    for index, label in labels.items():
        lines[index] = lines[index]._replace(
            text=label.removed_from(lines[index].text), label=label
        )
    return tuple(lines), tuple(remarks)
