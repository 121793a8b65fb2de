"""Names for the fields of a deck, such as `mtbf`, `lru[74DD0].cost` or `stock.levels[2]`.

Brackets after a kind of card choose among those cards, and after a field, a place in its list.
They hold a number that counts from 1, or the name of a part, site or base.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from difflib import get_close_matches
from functools import cache, lru_cache
from typing import Any, NamedTuple

from .cards.card import Card
from .cards.layout import Field, Layout
from .cards.problems import DeckError, file_error
from .deck import Deck
from .programs import Alias

_BRACKETS = r"\[([^\]]+)\]"
_PATH = re.compile(rf"(?:(\w*)((?:\[[^\]]+\])*)\.)?(\w+)(?:{_BRACKETS})?")
_SHORTEST_NAME = 4  # a narrower text field holds a code


class Cell(NamedTuple):
    """One card's field, or one place in it."""

    card: Card
    field: Field
    place: int | None = None  # within a repeated field, from 0

    @property
    def value(self) -> Any:
        value = self.card[self.field.name]
        if self.place is None:
            return value
        return value[self.place] if self.place < len(value) else self.field.blank_value


def select(deck: Deck, path: str) -> list[Cell]:
    match = _PATH.fullmatch(path.strip()) if isinstance(path, str) else None
    kind = _kind(deck, path, match)
    assert match is not None
    cards, field = deck.cards_of(kind.name), kind.named[match[3]]
    for choice in re.findall(_BRACKETS, match[2] or ""):
        cards = _chosen_cards(deck, path, cards, choice)
    if match[4] is None:
        return [Cell(card, field) for card in cards]
    if _is_place(match[4], field.repeat or 0):
        return [Cell(card, field, int(match[4]) - 1) for card in cards]
    if not field.repeat and not match[4].isdecimal():
        return [Cell(card, field) for card in _chosen_cards(deck, path, cards, match[4])]
    among = set(cards)
    named = [a for a in _aliases(deck)[_key(match[4])] if a.place is not None and a.card in among]
    if not named:
        names = (a.name for a in _all_aliases(deck) if a.place is not None and a.card in among)
        raise _no_such(deck, path, match[4], field.repeat or 0, names)
    return [Cell(alias.card, field, alias.place) for alias in named]


def names_of_cards(deck: Deck) -> dict[Card, list[str]]:
    """What each card goes by, its own name first."""
    names: defaultdict[Card, list[str]] = defaultdict(list)
    for alias in _all_aliases(deck):
        name = (deck.study.names.full(alias.name) if deck.study else alias.name).strip()
        if alias.place is None and name and name not in names[alias.card]:
            names[alias.card].append(name)
    return names


def _kind(deck: Deck, path: str, match: re.Match[str] | None) -> Layout:
    present = dict.fromkeys(card.layout for card in deck.cards)
    kinds = [k for k in present if match and match[3] in k.named and match[1] in (None, "", k.name)]
    if not match or not kinds:
        known = {name: f"{kind.name}.{name}" for kind in present for name in kind.named}
        close = get_close_matches(match[3] if match else str(path), known, n=1)
        hint = f"did you mean {known[close[0]]}?" if close else "`sparedeck export` shows the names"
        raise file_error(deck.source.name, f"the deck has no field {path!r:.60}; {hint}")
    if len(kinds) > 1:
        choices = " or ".join(f"{kind.name}.{match[3]}" for kind in kinds)
        raise file_error(deck.source.name, f"{path} could mean {choices}")
    return kinds[0]


def _chosen_cards(deck: Deck, path: str, cards: Sequence[Card], choice: str) -> list[Card]:
    if _is_place(choice, len(cards)):
        return [cards[int(choice) - 1]]
    named = {alias.card for alias in _aliases(deck)[_key(choice)] if alias.place is None}
    if chosen := [card for card in cards if card in named]:
        return chosen
    among = set(cards)
    names = (a.name for a in _all_aliases(deck) if a.place is None and a.card in among)
    raise _no_such(deck, path, choice, len(cards), names)


def _is_place(choice: str, count: int) -> bool:
    return bool(re.fullmatch(r"[0-9]{1,9}", choice)) and 1 <= int(choice) <= count


def _no_such(deck: Deck, path: str, choice: str, count: int, names: Iterable[str]) -> DeckError:
    known = {_key(name): name.strip() for name in names}
    if choice.isdecimal() or not known:
        return file_error(deck.source.name, f"{path}: there is no [{choice}], only {count}")
    close = get_close_matches(_key(choice), known, n=1, cutoff=0.5)
    listed = ", ".join(list(known.values())[:8]) + ", ..." * (len(known) > 8)
    hint = f"did you mean {known[close[0]]}?" if close else f"the names: {listed}"
    return file_error(deck.source.name, f"{path}: nothing there is named {choice!r}; {hint}")


def _key(name: str) -> str:
    """Quotes keep a name that is all digits from being a place."""
    return " ".join(name.strip().strip("'\"").casefold().split())


@lru_cache(4)
def _aliases(deck: Deck) -> defaultdict[str, list[Alias]]:
    by_name = defaultdict(list)
    for alias in _all_aliases(deck):
        by_name[_key(alias.name)].append(alias)
    return by_name


def _all_aliases(deck: Deck) -> Iterator[Alias]:
    """A name that a study had to shorten is known in full too, as is that of a card's row."""
    for alias in _aliases_as_punched(deck):
        if deck.study and (full := deck.study.names.full(alias.name)) != alias.name:
            yield alias._replace(name=full)
        yield alias
    for card in deck.cards if deck.study else ():
        if deck.study and (name := deck.study.row_name(card)):
            yield Alias(name, card)


def _aliases_as_punched(deck: Deck) -> Iterator[Alias]:
    for card in deck.cards:
        for field in _name_fields(card.layout):
            if card.is_blank(name := field.name):
                continue
            if field.repeat:
                yield from (Alias(text, card, place) for place, text in enumerate(card[name]))
            else:
                yield Alias(card[name], card)
    yield from deck.format.aliases(deck)


@cache
def _name_fields(layout: Layout) -> list[Field]:
    texts = [field for field in layout.named.values() if field.edit.kind == "A"]
    names = [field for field in texts if layout.is_table or field.width >= _SHORTEST_NAME]
    return sorted(names, key=lambda field: field.name != "name")
