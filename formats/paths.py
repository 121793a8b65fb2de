"""Names for the fields of a deck, such as `mtbf`, `equipment_type[3].mtbf` or `stock.levels[2]`.

A number in brackets counts from 1: the card among those of its kind, or the place in a list.
Without one, a path means every card of that kind.
"""

import re
from collections.abc import Mapping
from difflib import get_close_matches
from typing import Any, NamedTuple

from .cards.card import Card
from .cards.fortran import FieldError
from .cards.layout import Field
from .cards.problems import file_error
from .deck import Deck

_PATH = re.compile(r"(?:(\w+)(?:\[(\d{1,9})\])?\.)?(\w+)(?:\[(\d{1,4})\])?")


class Selection(NamedTuple):
    cards: list[Card]
    field: Field
    place: int | None  # within a repeated field, from 0

    def values(self) -> list[Any]:
        """One for each card."""
        values = [card[self.field.name] for card in self.cards]
        if (place := self.place) is None:
            return values
        return [each[place] if place < len(each) else self.field.blank_value for each in values]


def select(deck: Deck, path: str) -> Selection:
    match = _PATH.fullmatch(path)
    present = dict.fromkeys(card.layout for card in deck.cards)
    kinds = [k for k in present if match and match[3] in k.named and match[1] in (None, k.name)]
    if not match or not kinds:
        known = {name: f"{kind.name}.{name}" for kind in present for name in kind.named}
        close = get_close_matches(path.rpartition(".")[2], known, n=1)
        hint = f"did you mean {known[close[0]]}?" if close else "`sparedeck export` shows the names"
        raise file_error(deck.source.name, f"the deck has no field {path!r:.60}; {hint}")
    if len(kinds) > 1:
        choices = " or ".join(f"{kind.name}.{match[3]}" for kind in kinds)
        raise file_error(deck.source.name, f"{path} could mean {choices}")
    cards, field = deck.cards_of(kinds[0].name), kinds[0].named[match[3]]
    for number, count in ((match[2], len(cards)), (match[4], field.repeat or 0)):
        if number and not 1 <= int(number) <= count:
            raise file_error(deck.source.name, f"{path}: there is no [{number}], only {count}")
    chosen = [cards[int(match[2]) - 1]] if match[2] else cards
    return Selection(chosen, field, int(match[4]) - 1 if match[4] else None)


def changed(deck: Deck, changes: Mapping[str, Any]) -> Deck:
    """A copy with new values in the named fields, and every other column as it was."""
    values: dict[Card, dict[str, Any]] = {}
    for path, value in changes.items():
        cards, field, place = select(deck, path)
        for card in cards:
            of_card = values.setdefault(card, {})
            if place is None:
                of_card[field.name] = value
            else:
                old = [*of_card.get(field.name, card.punched[field.name]), *[None] * place]
                of_card[field.name] = _trimmed([*old[:place], value, *old[place + 1 :]])
    try:
        return deck.edited({card: [card.repunched(**new)] for card, new in values.items()})
    except FieldError as error:
        raise file_error(deck.source.name, str(error)) from None


def _trimmed(values: list[Any]) -> list[Any]:
    while values and values[-1] is None:
        values.pop()
    return values
