"""Reads a float deck into a model."""

import re
from itertools import pairwise

from ...engines.amcfloat.model import NORMAL_TABLE_SIZE, Estimates, History, Item, Model
from ..cards.card import Card
from ..cards.layout import Layout
from ..cards.reader import CardReader
from . import cards

_PAMPHLET_GOALS = 10
_ONLY_REALS = re.compile(r"[ \d]*\.[ \d.]*")

Place = tuple[Card, int]  # one copy of a card's repeated field


def read(reader: CardReader) -> Model:
    control = _take(reader, cards.CONTROL)
    if any(control.is_blank(name) for name in ("method", "goal_count", "item_count")):
        reader.raise_errors()  # these say which cards follow
    if not control["stock_limit"] and not reader.has_errors:
        reader.warn(control, "stock_limit", "a blank or zero allows no float of any item")
    goals = _read_goals(reader, control)
    read_items = _read_estimates if control["method"] == 1 else _read_history
    item_cards, demand = read_items(reader, control["item_count"])
    reader.skip_blank_lines()
    if reader.peek() is not None:
        reader.stop(f"the end of the deck, since card 1 counts {len(item_cards)} items")
    reader.raise_errors()
    items = tuple(Item(card["name"], card["cost"]) for card in item_cards)
    return Model(goals, control["stock_limit"], items, demand)


def _read_goals(reader: CardReader, control: Card) -> tuple[float, ...]:
    if control["goal_count"] > _PAMPHLET_GOALS:
        reader.warn(control, "goal_count", f"the pamphlet allows {_PAMPHLET_GOALS}; all are read")
    values = _read_list(reader, cards.GOALS, control["goal_count"])
    for (card, index), goal in values.items():
        if goal > 1:
            reader.warn(card, "goals", f"a goal of {goal:g} is invalid: it must be below 1", index)
        elif goal == 0:
            reader.warn(card, "goals", "a goal of 0 is met without any float", index)
    return tuple(values.values())


def _read_estimates(reader: CardReader, count: int) -> tuple[list[Card], Estimates]:
    end_items = _take(reader, cards.END_ITEMS)["end_items"]
    items = _take_items(reader, cards.ESTIMATED_ITEM, count)
    for card in items:
        if not card["resupply_time"] and not reader.has_errors:
            reader.warn(card, "resupply_time", "a blank or zero means that the item needs no float")
    resupply_times = tuple(card["resupply_time"] for card in items)
    return items, Estimates(end_items, resupply_times, tuple(card["mtbf"] for card in items))


def _read_history(reader: CardReader, count: int) -> tuple[list[Card], History]:
    items = _take_items(reader, cards.OBSERVED_ITEM, count)
    reader.skip_blank_lines()
    if (reader.peek() or "")[40:50].strip():
        reader.stop(f"the {cards.HISTORY.title}, since card 1 counts {count} items")
    card = reader.take(cards.HISTORY)
    for name in ("usage_factor", "resupply_time"):
        if not card[name] and not reader.has_errors:
            reader.warn(card, name, "zero here means that no item needs any float")
    demands = tuple(item["demand"] for item in items)
    _check_demands(reader, items)
    table = _read_normal_table(reader)
    return items, History(
        demands, card["usage_factor"], card["resupply_time"], card["period"], table
    )


def _check_demands(reader: CardReader, items: list[Card]) -> None:
    if reader.has_errors:
        return
    if not any(item["demand"] for item in items):
        reader.warn(items[0], "demand", "no item has any demand, so none needs any float")
        return
    for item in items:
        if item.is_blank("demand"):
            message = "a blank counts as no demand, which lowers the prior of every item; punch 0.0"
            reader.warn(item, "demand", f"{message} if that is meant")


def _take_items(reader: CardReader, layout: Layout, count: int) -> list[Card]:
    items = []
    for number in range(1, count + 1):
        reader.skip_blank_lines()
        text = reader.peek()
        if text is None or (len(text) <= 40 and _ONLY_REALS.fullmatch(text)):
            reader.stop(f"item {number} of the {count} that card 1 counts")
        card = reader.take(layout)
        if not card["cost"] and not reader.has_errors:
            reader.warn(card, "cost", "the item is free, so it is stocked before any other")
        items.append(card)
    return items


def _read_normal_table(reader: CardReader) -> tuple[float, ...]:
    reader.skip_blank_lines()
    text = reader.peek() or ""
    if len(text) <= cards.HISTORY.named["period"].span()[1]:
        return ()
    values = _read_list(reader, cards.NORMAL_TABLE, NORMAL_TABLE_SIZE)
    for (_, before), ((card, index), value) in pairwise(values.items()):
        if value < before and not reader.has_errors:
            message = f"{value:g} follows {before:g}, but the table must ascend"
            reader.warn(card, "probabilities", message, index)
    return tuple(values.values())


def _read_list(reader: CardReader, layout: Layout, count: int) -> dict[Place, float]:
    """`count` values of a card's one repeated field, from as many cards as they fill."""
    (field,) = layout.fields
    width = field.repeat or 1
    values = {}
    for start in range(0, count, width):
        card = _take(reader, layout)
        punched, wanted = card.punched[field.name], min(width, count - start)
        for index in range(wanted):
            if index >= len(punched) or punched[index] is None:
                reader.error(card, field.name, f"value {start + index + 1} of {count}", index)
            else:
                values[card, index] = punched[index]
        if len(punched) > wanted:
            reader.warn(card, field.name, f"only the first {count} values are read", wanted)
    return values


def _take(reader: CardReader, layout: Layout) -> Card:
    reader.skip_blank_lines()
    return reader.take(layout)
