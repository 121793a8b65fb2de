"""A printout's lines, and the form in which two lines are compared."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

_LOST_ZERO = re.compile(r"(?<![\w.])\.(?=\d)")
_IDLE_SPACE = re.compile(r"(?<![\d.]) | (?![\d.-])")


class PrintedLine(NamedTuple):
    number: int  # in the file, from 1
    text: str


def squeezed(text: str) -> str:
    """Without spacing, but for one blank wherever two numbers would otherwise run together."""
    return _IDLE_SPACE.sub("", _LOST_ZERO.sub("0.", " ".join(text.split())))


def unsqueezed_spans(text: str, spans: Iterable[tuple[int, int]]) -> Iterator[tuple[int, int]]:
    """Where each span of `squeezed(text)` stands in `text`. An empty one is put at the end."""
    columns = [column for column, character in enumerate(text) if not character.isspace()]
    columns = sorted(columns + [zero.start() for zero in _LOST_ZERO.finditer(text)])
    short = squeezed(text)
    for span in spans:
        first, last = (place - short.count(" ", 0, place) for place in span)
        yield (columns[first], columns[last - 1] + 1) if first < last else (len(text), len(text))


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
