"""Writes short names out in a listing, and widens their columns to match."""

import re
from collections.abc import Iterator, Sequence

from ..cards.listing import Listing, PrintLine
from .names import FullNames

_GAP = re.compile(r"\S  +\S")


def with_full_names(listing: Listing, names: FullNames) -> Listing:
    widened = Listing()
    for block in _blocks(listing.lines):
        texts = [line.text for line in block]
        in_table = [index for index, text in enumerate(texts) if _GAP.search(text)]
        table = dict(zip(in_table, _widened([texts[i] for i in in_table], names), strict=True))
        widened.lines += [
            line._replace(marked=table[index] if index in table else names.within(texts[index]))
            for index, line in enumerate(block)
        ]
    return widened


def _blocks(lines: Sequence[PrintLine]) -> Iterator[list[PrintLine]]:
    """A page or a double space starts a new table."""
    starts = [index for index, line in enumerate(lines) if line.control != " " or index == 0]
    for start, end in zip(starts, [*starts[1:], len(lines)], strict=False):
        yield list(lines[start:end])


def _widened(texts: list[str], names: FullNames) -> list[str]:
    found = [
        {m.start(): m[0] for m in names.pattern.finditer(text) if m[0] in names.by_short}
        for text in texts
    ]
    for start in sorted({start for each in found for start in each}, reverse=True):
        shorts = [each[start] for each in found if start in each]
        end = start + max(map(len, shorts))
        width = max(end - start, *(len(names.full(short)) for short in shorts))
        for index, (text, each) in enumerate(zip(texts, found, strict=True)):
            if start in each:
                rest = text[start + len(each[start]) :]
                room = width - (end - start) + len(each[start])
                texts[index] = text[:start] + names.full(each[start]).ljust(room) + rest
            else:
                cut = text.find("  ", max(end - 2, start))  # a gap between columns
                padding = " " * (width - (end - start))
                texts[index] = text if cut < 0 else text[:cut] + padding + text[cut:]
    return texts
