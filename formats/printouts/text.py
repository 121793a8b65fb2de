"""A printout's lines, with the accidents of printing and scanning taken out."""

import re
from typing import NamedTuple

from ..cards.encodings import decode

_CARRIAGE_CONTROLS = " 01+-"
_LOOKALIKES = str.maketrans("Ool|I", "00111")
_LOST_ZERO = re.compile(r"(?<![\w.])\.(?=\d)")
_IDLE_SPACE = re.compile(r"(?<![\d.]) | (?![\d.-])")


class PrintedLine(NamedTuple):
    number: int
    text: str


def read_printout(
    data: bytes, name: str, encoding: str | None = None, *, exact: bool = False
) -> list[PrintedLine]:
    """Without `exact`, blank lines, page breaks and carriage control are left out."""
    texts = re.split("\r\n|\r|\n|\x85", decode(data, name, encoding).text.replace("\x00", " "))
    if exact:
        return [PrintedLine(*line) for line in enumerate(texts[: -1 if not texts[-1] else None], 1)]
    texts = [text.replace("\f", "").rstrip() for text in texts]
    if _has_carriage_control(texts):
        texts = [text[1:] for text in texts]
    return [PrintedLine(number, text) for number, text in enumerate(texts, 1) if text.strip()]


def _has_carriage_control(texts: list[str]) -> bool:
    """Column 1 holds nothing but control characters, and they are not all page throws."""
    firsts = [text[0] for text in texts if text]
    return set(firsts) <= set(_CARRIAGE_CONTROLS) and 2 * firsts.count("1") <= len(firsts)


def unconfused(text: str) -> str:
    """With O read as 0, I and l as 1, and a comma between digits as a point."""
    return re.sub(r"(?<=\d),(?=\d)", ".", text.translate(_LOOKALIKES))


def squeezed(text: str, scanned: bool = False) -> str:
    """Without spacing, but for one blank wherever two numbers would otherwise run together."""
    text = " ".join((unconfused(text) if scanned else text).split())
    return _IDLE_SPACE.sub("", _LOST_ZERO.sub("0.", text))
