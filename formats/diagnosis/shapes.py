"""Whether a card has the shape of one of a program's kinds, whatever its place in the deck."""

import re
from collections.abc import Sequence
from functools import cache

from ..cards.layout import Field, Layout
from ..cards.source import CARD_COLUMNS

_LOST = "\0"  # stands for a character that was cut off, and suits any field
_NUMBER = re.compile(r" *-?(\d+|\d*\.\d* *)")  # one with no point ends where its field does


def lined_up(cards: Sequence[str], layouts: Sequence[Layout], lost: int) -> int:
    """How many cards, moved `lost` columns right, have two numbers or more, all in their fields."""
    shapes = [_shape(layout) for layout in layouts]
    moved = ((_LOST * lost + card).ljust(CARD_COLUMNS) for card in cards)
    return sum(any(_numbers(shape.match(card)) >= 2 for shape in shapes) for card in moved)


def _numbers(match: re.Match[str] | None) -> int:
    punched = [text for text in match.groups() if text.strip(" " + _LOST)] if match else []
    return len(punched) if all(_NUMBER.fullmatch(text.lstrip(_LOST)) for text in punched) else 0


@cache
def _shape(layout: Layout) -> re.Pattern[str]:
    """With a group for each number."""
    places = [(span, field) for field in layout.fields for span in field.spans(CARD_COLUMNS)]
    pattern, covered = "", 0
    for (first, last), field in sorted(places, key=lambda place: place[0]):
        width = min(last, CARD_COLUMNS) - first + 1
        pattern += _blanks(first - covered - 1) + _field(field, width, first == field.first)
        covered = first + width - 1
    return re.compile(pattern + _blanks(CARD_COLUMNS - covered), re.DOTALL)


def _field(field: Field, width: int, is_first: bool) -> str:
    needed = f"(?! {{{width}}})" if field.required and is_first else ""
    if field.edit.kind in "AX":
        return f"{needed}.{{{width}}}"
    point = "" if field.edit.kind == "I" else "."
    digits = min(field.edit.width, width)
    return rf"{needed}([ \d{point}{_LOST}-]{{{digits}}}).{{{width - digits}}}"


def _blanks(count: int) -> str:
    return f"[ {_LOST}]{{{count}}}"
