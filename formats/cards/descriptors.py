"""Variable-length records as IBM systems store them, each behind a word that gives its length.

A record descriptor word (RDW) is a big-endian length of two bytes, which counts the word itself,
and two zero bytes. A block of such records has a block descriptor word (BDW) of the same form.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import chain, islice
from typing import NamedTuple

from .problems import file_error

_WORD = 4
_LONGEST = 32_760


@dataclass(frozen=True)
class Descriptors:
    """How a file's records were framed, so that they can be framed the same way again."""

    counted: int  # bytes of a word that its length counts: some transfer programs count none
    blocks: tuple[int, ...]  # the records in each block; empty where there are no BDWs
    block_size: int
    padding: int  # NULs after the last record

    def frame(self, replacements: Sequence[Sequence[bytes]]) -> bytes:
        """The file, given the records that stand in the place of each original one."""
        if self.blocks:
            places = iter(replacements)
            pieces = [self._blocked(chain(*islice(places, count))) for count in self.blocks]
        else:
            pieces = list(map(self._described, chain(*replacements)))
        return b"".join(pieces) + bytes(self.padding)

    def _described(self, content: bytes) -> bytes:
        return (len(content) + self.counted).to_bytes(2, "big") + b"\0\0" + content

    def _blocked(self, records: Iterable[bytes]) -> bytes:
        """One block, or more if it would outgrow the largest that the file had."""
        blocks: list[bytes] = []
        for described in map(self._described, records):
            if blocks and len(blocks[-1]) + len(described) <= self.block_size:
                blocks[-1] += described
            else:
                blocks.append(described)
        return b"".join(map(self._described, blocks))


class _Walk(NamedTuple):
    contents: list[bytes]
    end: int  # the first byte that is in no whole record


def unframe(data: bytes, name: str) -> tuple[list[bytes], Descriptors] | None:
    """The records of a file, or None if it has no descriptor words."""
    for counted in (_WORD, 0):
        outer, end = _walk(data, counted)
        if not outer or data[end:].strip(b"\0"):
            continue
        inner = [_walk(block, counted) for block in outer]
        padding = len(data) - end
        if all(0 < walk.end == len(block) for walk, block in zip(inner, outer, strict=True)):
            blocks = tuple(len(walk.contents) for walk in inner)
            records = [record for walk in inner for record in walk.contents]
            return records, Descriptors(counted, blocks, max(map(len, outer)), padding)
        return outer, Descriptors(counted, (), 0, padding)
    _refuse_broken_records(data, name)
    return None


def _walk(data: bytes, counted: int) -> _Walk:
    contents, start = [], 0
    filled = len(data.rstrip(b"\0"))
    while start < filled and data[start + 2 : start + _WORD] == b"\0\0":
        length = int.from_bytes(data[start : start + 2], "big")
        end = start + _WORD + length - counted
        if not counted <= length <= _LONGEST or end > len(data):
            break
        contents.append(data[start + _WORD : end])
        start = end
    return _Walk(contents, start)


def _refuse_broken_records(data: bytes, name: str) -> None:
    """A file that starts as such records was cut short, or was transferred as text."""
    whole = _walk(data, _WORD)
    in_first_block = _walk(data[_WORD:], _WORD) if data[2:_WORD] == b"\0\0" else _Walk([], 0)
    if len(whole.contents) >= 2 or len(in_first_block.contents) >= 2:
        end = whole.end or _WORD + in_first_block.end
        message = (
            f"these are variable-length records, but they break off after byte {end:,} of "
            f"{len(data):,}; copy the file again, whole and in binary mode"
        )
        raise file_error(name, message)
