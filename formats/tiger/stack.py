"""Takes a TIGER deck's cards in their order and sorts them by kind."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from ..cards.card import Card
from ..cards.layout import BLANK, Layout
from ..cards.reader import CardReader
from . import cards


class TypeCards(NamedTuple):
    main: Card
    duty: Card | None
    mttr: Card | None


class Configuration(NamedTuple):
    """The cards of one phase type."""

    system: Card
    subsystems: list[Card]
    matrix: list[Card]  # group and rule cards


class TimelineCards(NamedTuple):
    run: Card
    phases: Card
    scenario: Card


@dataclass(frozen=True)
class Stack:
    policy: Card
    supply: list[Card]
    flight_hours: Card
    statistics: Card
    timelines: list[TimelineCards]
    printout: Card
    phase_repair: Card
    repair_policy: Card
    types: list[TypeCards]
    equipment: list[Card]
    spares_model: Card
    stock: list[Card]
    configurations: list[Configuration]
    output: Card


def take_stack(reader: CardReader) -> Stack:
    policy = reader.take(cards.POLICY)
    supply = [reader.take(cards.SUPPLY) for _ in range(_count(reader, policy, "types"))]
    flight_hours, run = reader.take(cards.FLIGHT_HOURS), reader.take(cards.RUN)
    statistics = reader.take(cards.STATISTICS)
    phase_types = _count(reader, statistics, "phase_types")
    timelines = [_take_timeline(reader, run)]
    options = [
        reader.take(kind) for kind in (cards.PRINTOUT, cards.PHASE_REPAIR, cards.REPAIR_POLICY)
    ]
    types = [_take_type(reader) for _ in _until_blank(reader, "the equipment type cards (11)")]
    if len(types) != len(supply):
        reader.error(policy, "types", f"{len(types)}, the number of equipment type cards (11)")
        reader.raise_errors()
    equipment = [reader.take(cards.EQUIPMENT) for _ in _until_blank(reader, "the cards 13")]
    spares_model = reader.take(cards.SPARES_MODEL)
    stock = [reader.take(layout) for layout in _stock_layouts(spares_model, len(supply))]
    configurations = [_take_configuration(reader) for _ in range(phase_types)]
    output = _take_output(reader)
    for _ in range(1, run["timelines"]):
        # Whether the original read card 4 again is lost. A phase card starts in columns 1-2.
        titled = (reader.peek() or "").startswith("  ")
        timelines.append(_take_timeline(reader, reader.take(cards.RUN) if titled else run))
    reader.finish()
    return Stack(
        policy,
        supply,
        flight_hours,
        statistics,
        timelines,
        options[0],
        options[1],
        options[2],
        types,
        equipment,
        spares_model,
        stock,
        configurations,
        output,
    )


def _count(reader: CardReader, card: Card, field: str) -> int:
    """A number of cards to come, without which there is no reading on."""
    if card.is_blank(field):
        reader.raise_errors()
    return int(card[field])


def _until_blank(reader: CardReader, what: str) -> Iterator[None]:
    """One round for each card before the next blank one, of which there must be at least one."""
    if _ends_set(reader.peek()):
        reader.stop(what)
    while not _ends_set(reader.peek()):
        yield
    if reader.peek() is not None:
        reader.take(BLANK)


def _ends_set(text: str | None) -> bool:
    return not (text or "").strip(" 0")


def _take_timeline(reader: CardReader, run: Card) -> TimelineCards:
    return TimelineCards(run, reader.take(cards.PHASES), reader.take(cards.SCENARIO))


def _take_type(reader: CardReader) -> TypeCards:
    main = reader.take(cards.TYPE)
    duty = reader.take(cards.VARIABLE_DUTY) if main["variable_duty"] else None
    return TypeCards(main, duty, reader.take(cards.VARIABLE_MTTR) if main["mttr"] < 0 else None)


def _stock_layouts(spares_model: Card, types: int) -> list[Layout]:
    if spares_model["factor"] == cards.SPARES_BY_XFLAG:
        return [cards.STOCK] * math.ceil(types / cards.LEVELS_A_CARD)
    return [] if spares_model["unlimited"] else [cards.SPARES] * types


def _take_configuration(reader: CardReader) -> Configuration:
    system = reader.take(cards.SYSTEM)
    subsystems = [reader.take(cards.SUBSYSTEM) for _ in range(_count(reader, system, "subsystems"))]
    first, last = cards.RULE.named["flag"].span()
    matrix = [
        reader.take(
            cards.GROUP if _ends_set((reader.peek() or "")[first - 1 : last]) else cards.RULE
        )
        for _ in _until_blank(reader, "the configuration matrix cards (19)")
    ]
    return Configuration(system, subsystems, matrix)


def _take_output(reader: CardReader) -> Card:
    """A blank card 21 asks for nothing, and at the end of a file is easily trimmed away."""
    if reader.peek() is not None:
        return reader.take(cards.OUTPUT)
    last = reader.source.lines[-1]
    if reader.cards[-1].layout is not BLANK:
        reader.stop("a blank card (20) and the optional output card (21)")
    reader.report(last.problem("warning", "there is no optional output card (21); taken as blank"))
    return Card(cards.OUTPUT, last, dict.fromkeys(cards.OUTPUT.named))
