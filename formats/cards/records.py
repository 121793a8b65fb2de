"""A file as records of text, whatever marks them off: line ends, a fixed length, or length words.

Decks and printouts are both read through this, and it writes a file back byte for byte.
"""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from .descriptors import Descriptors, unframe
from .encodings import check_size, decode
from .problems import file_error

CARD_LENGTHS = (80,)
PRINT_LENGTHS = (133, 132, 121)
MAX_LINES = 1_000_000

_LINE_END = re.compile("(\r\n|\r|\n|\x85|\u2028)")
_ALIGNMENT_SAMPLE = 40_000


class Record(NamedTuple):
    text: str  # as it stands in the file, with any blanks or NULs that fill it out
    ending: str


@dataclass(frozen=True)
class RecordFile:
    name: str
    records: tuple[Record, ...]
    encoding: str
    mark: str = ""
    padding: str = ""
    fixed_length: int | None = None
    descriptors: Descriptors | None = None

    @property
    def framing(self) -> str | None:
        """What marks off the records, in words for a note. None for ordinary lines."""
        if self.descriptors:
            words = "BDW and RDW" if self.descriptors.blocks else "RDW"
            return f"variable-length records ({words})"
        return f"unbroken {self.fixed_length}-byte records" if self.fixed_length else None

    def to_bytes(self, edits: Mapping[int, Sequence[str]] | None = None) -> bytes:
        """The file, with the record at each index of `edits` replaced by any number of records."""
        edits = edits or {}
        places = [
            self._replacement(record, edits[index]) if index in edits else ["".join(record)]
            for index, record in enumerate(self.records)
        ]
        if self.descriptors:
            return self.descriptors.frame([list(map(self._encoded, texts)) for texts in places])
        return self._encoded(self.mark + "".join(map("".join, places)) + self.padding)

    def _replacement(self, record: Record, texts: Sequence[str]) -> list[str]:
        if not texts:
            return []
        *earlier, last = texts
        if length := self.fixed_length:
            if max(map(len, texts)) > length:
                raise file_error(
                    self.name, f"a changed card does not fit a record of {length} bytes"
                )
            earlier, last = [text.ljust(length) for text in earlier], last.ljust(len(record.text))
        else:
            usual_ending = self.records[0].ending or ("" if self.descriptors else "\n")
            earlier = [text + usual_ending for text in earlier]
        return [*earlier, last + record.ending]

    def _encoded(self, text: str) -> bytes:
        try:
            return text.encode(self.encoding)
        except UnicodeEncodeError as error:
            character = error.object[error.start]
            raise file_error(self.name, f"{self.encoding} has no {character!r}") from None


def read_records(
    data: bytes, name: str, encoding: str | None = None, lengths: Sequence[int] = CARD_LENGTHS
) -> RecordFile:
    """`lengths` are those that fixed records may have, if the file turns out to have no breaks."""
    check_size(data, name)
    if framed := unframe(data, name):
        return _variable_records(*framed, name, encoding)
    encoding, mark, text, padding = decode(data, name, encoding, lengths)
    pieces = _LINE_END.split(text, MAX_LINES + 1)
    records = list(map(Record, pieces[0::2], [*pieces[1::2], ""]))
    if not records[-1].text:
        records.pop()
    whole, ending = records[0]
    length = _fixed_length(whole, len(padding), lengths) if len(records) == 1 else None
    if length:
        records = [Record(whole[at : at + length], "") for at in range(0, len(whole), length)]
        records[-1] = Record(records[-1].text, ending)
    _check_count(len(records), name)
    return RecordFile(name, tuple(records), encoding, mark, padding, length)


def _variable_records(
    contents: list[bytes], descriptors: Descriptors, name: str, encoding: str | None
) -> RecordFile:
    _check_count(len(contents), name)
    encoding = decode(b"".join(each.rstrip(b"\0") for each in contents), name, encoding).encoding
    records = []
    for number, content in enumerate(contents, 1):
        try:
            text, *rest = _LINE_END.split(content.decode(encoding))
        except UnicodeError:
            message = f"record {number} is not {encoding} text; try --encoding"
            raise file_error(name, message) from None
        if any(rest[1:]):
            raise file_error(name, f"this is a binary file: record {number} has a line end inside")
        records.append(Record(text, "".join(rest)))
    return RecordFile(name, tuple(records), encoding, descriptors=descriptors)


def _fixed_length(text: str, padding: int, lengths: Sequence[int]) -> int | None:
    """A length that divides the text; or in a long text, whose last record may be trimmed, any."""
    possible = [length for length in lengths if len(text) > length]
    dividing = [length for length in possible if -len(text) % length <= padding]
    candidates = dividing or [length for length in possible if len(text) > 4 * length]
    if len(candidates) > 1:
        return max(candidates, key=lambda length: _alignment(text[:_ALIGNMENT_SAMPLE], length))
    return candidates[0] if candidates else None


def _alignment(text: str, length: int) -> tuple[int, int]:
    """Only at the true length do characters repeat the one above them, and words stay whole."""
    repeats = sum(above == below != " " for above, below in zip(text, text[length:], strict=False))
    cut_words = sum(text[at - 1 : at + 1].isalpha() for at in range(length, len(text), length))
    return -cut_words, repeats


def _check_count(count: int, name: str) -> None:
    if count > MAX_LINES:
        raise file_error(name, f"the file is over the limit of {MAX_LINES:,} lines")
