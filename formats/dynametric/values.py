"""Names, schedules and windows, which several record groups have."""

from collections.abc import Container, Iterable, Iterator
from itertools import zip_longest
from typing import Any

from ...engines.dynametric.model import Schedule, Window
from ..cards.card import Card
from ..cards.reader import CardReader


def name_in(card: Card, field: str) -> str:
    """A name as it is looked up: without regard to case."""
    return str(card[field]).strip().upper()


def defined(
    reader: CardReader, records: Iterable[Card], field: str, taken: dict[str, Card]
) -> dict[str, Card]:
    """The records that define new names, which join those taken."""
    new = {}
    for card in records:
        name = name_in(card, field)
        if name in taken:
            reader.error(card, field, f"a new name; line {taken[name].line.number} has this one")
        elif name:
            new[name] = taken[name] = card
    return new


def one_each(
    reader: CardReader, records: Iterable[Card], field: str, names: Container[str], kind: str
) -> dict[str, Card]:
    """Records that each refer to a different one of the known names."""
    chosen: dict[str, Card] = {}
    for card in records:
        name = name_in(card, field)
        if name not in names:
            reader.error(card, field, kind)
        elif name in chosen:
            reader.error(card, field, f"one record for it; line {chosen[name].line.number} is one")
        else:
            chosen[name] = card
    return chosen


def pairs(
    reader: CardReader, card: Card, fields: tuple[str, str], names: Container[str], kind: str
) -> Iterator[tuple[int, str, Any]]:
    """The position, location and value of each pair on a card."""
    for index, (name, value) in enumerate(zip_longest(card[fields[0]], card[fields[1]])):
        if name in names:
            yield index, name, value or 0
        elif name or value:
            reader.error(card, fields[0], kind, index)


def schedule(reader: CardReader, card: Card, field: str = "levels") -> Schedule:
    """The first level, and each later one with its day. Zeros may fill the rest of the card."""
    first, *later = card[field] or (0,)
    changes = list(zip_longest(card["days"], later, fillvalue=0))
    while changes and changes[-1] == (0, 0):
        changes.pop()
    steps = [(0, first)]
    for index, (day, level) in enumerate(changes):
        if day > steps[-1][0]:
            steps.append((day, level))
        else:
            reader.error(card, "days", f"a day after day {steps[-1][0]}", index)
    return Schedule(tuple(steps))


def window(card: Card, prefix: str) -> Window:
    return Window(*(card[prefix + name] for name in ("start", "cutoff", "cutoff_days")))
