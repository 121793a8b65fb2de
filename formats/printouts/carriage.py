"""Column 1 of a printout: data, or the carriage control that moved the paper.

On a line printer a blank there meant the next line, `0` and `-` skipped one and two lines, `1`
began a page and `+` printed over the line before.
"""

import re
from collections.abc import Collection, Sequence
from itertools import zip_longest
from typing import Literal, NamedTuple

from ...engines.errors import ModelError
from .text import PrintedLine

ColumnOne = Literal["control", "data"]

CONTROLS = " 01+-"
_LEAST_SHARE = 0.8  # of lines with a control; a banner put in front may have none
_SIGN_OF_CONTROL = re.compile(r"[01](?:[A-Za-z]{3}|---)|1 {4,}[A-Za-z]\D{7,}$|\+(?![\d.])")
_SIGN_OF_DATA = re.compile(r"[01]\.\d|[1+]\d|-[\d.-]|[^ 01+-]")
_DECIMAL = re.compile(r"\d{0,40}\.\d+")


class Choice(NamedTuple):
    reading: ColumnOne
    evidence: str | None  # None where column 1 leaves no doubt


def check_column_one(reading: object) -> None:
    if reading not in (None, "control", "data"):
        raise ModelError(f"column 1 is read as control or data, not {reading!r}")


def choose(texts: Sequence[str], record_length: int | None, others: Collection[str]) -> Choice:
    """How to read column 1. `others` are the lines that the printout is to be compared with.

    Without evidence for carriage control it is data, so that no figure is ever dropped.
    """
    texts = [text for text in texts if text.strip()]
    controlled = [text for text in texts if text[0] in CONTROLS]
    filled = [text for text in controlled if text[0] != " "]
    if not filled or len(controlled) < _LEAST_SHARE * len(texts):
        return Choice("data", None)
    openings = set(map(_opening, others))
    as_data = sum(_opening(text) in openings for text in filled)
    as_control = sum(_opening(text[1:]) in openings for text in filled)
    numbers = sum(bool(_SIGN_OF_DATA.match(text)) for text in texts)
    # Were the digit dropped from 150, it might well match another listing's 50.
    if as_control > max(as_data, numbers):
        return Choice("control", "more lines match that way")
    if as_data > as_control:
        return Choice("data", "more lines match that way")
    headings = sum(bool(_SIGN_OF_CONTROL.match(text)) for text in filled)
    if headings > numbers:
        return Choice("control", "it stands before headings")
    if record_length in (121, 133) and not numbers:
        return Choice("control", f"records of {record_length} bytes begin with it")
    return Choice("data", "it begins numbers" if numbers else "nothing shows that it is not")


def _opening(text: str) -> tuple[str, ...]:
    """The first words of a line, less the figures that two runs need not share."""
    return tuple(_DECIMAL.sub("#", word) for word in text.split(None, 2)[:2])


def overprinted(under: PrintedLine, over: str) -> PrintedLine | None:
    """The line as the paper showed it, or None if two characters fell on one another."""
    characters = []
    for first, second in zip_longest(under.text, over, fillvalue=" "):
        if first != second and first not in " _" and second not in " _":
            return None
        characters.append(first if second in " _" else second)
    return under._replace(text="".join(characters).rstrip())
