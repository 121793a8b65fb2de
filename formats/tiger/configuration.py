"""Checks cards 17 to 19a and turns them into a phase type."""

from collections.abc import Collection
from graphlib import CycleError, TopologicalSorter

from ...engines.tiger.model import NEVER, Group, PhaseType, Rule, System
from ..cards.card import Card
from ..cards.reader import CardReader
from . import cards
from .stack import Configuration
from .standbys import blind_standbys

_BLIND_STANDBY = "the standby can carry load while all that it watches is up, and cannot fail then"


def allowed_downtime(card: Card) -> float:
    hours: float = card["allowed_downtime"]
    return NEVER if hours >= cards.NO_ABORT else hours


def read_phase_type(
    reader: CardReader, configuration: Configuration, number: int, flag: int, parts: Collection[int]
) -> PhaseType:
    cards_of = _gather_groups(reader, configuration.matrix, parts)
    items = {*parts, *cards_of}
    groups = {group: _group(reader, its_cards, items) for group, its_cards in cards_of.items()}
    system, *subsystems = (
        _system(reader, card, number, groups)
        for card in (configuration.system, *configuration.subsystems)
    )
    rule_cards = [card for card in configuration.matrix if card.layout is cards.RULE]
    rules = [_rule(reader, card, parts, items) for card in rule_cards]
    ordered = _members_first(reader, groups, cards_of)
    phase_type = PhaseType(flag != 2, flag != 1, system, tuple(subsystems), ordered, _pooled(rules))
    if not reader.has_errors:
        used = phase_type.below(system.group) | {system.group}
        used.update(item for rule in rules for item in rule.watched)
        for group in groups.keys() - used:
            reader.warn(cards_of[group][0], "group", "it is not part of the system's tree")
        card_of = {card["part"]: card for card in rule_cards}
        for part in blind_standbys(phase_type):
            reader.warn(card_of[-part], "watched", _BLIND_STANDBY)
    return phase_type


def _gather_groups(
    reader: CardReader, matrix: list[Card], parts: Collection[int]
) -> dict[int, list[Card]]:
    """Each group's card, with the continuation cards that follow it."""
    cards_of: dict[int, list[Card]] = {}
    previous = None
    for card in matrix:
        if card.layout is not cards.GROUP or card.is_blank("group"):
            continue
        number = card["group"]
        if number in parts:
            reader.error(card, "group", "a number that no part has")
        elif number not in cards_of:
            cards_of[number] = [card]
        elif number != previous:
            first = cards_of[number][0].line.number
            reader.error(card, "group", f"a new group; this one is defined on line {first}")
        elif card["required"] != cards_of[number][0]["required"]:
            reader.error(card, "required", "the same number as on the card that this continues")
        elif card["members"] == cards_of[number][-1]["members"]:
            reader.error(card, None, "further members, not the same card again")
        else:
            cards_of[number].append(card)
        previous = number
    return cards_of


def _group(reader: CardReader, its_cards: list[Card], items: Collection[int]) -> Group:
    first = its_cards[0]
    members: list[int] = []
    seen: set[int] = set()
    for card in its_cards:
        for index, member in _listed(reader, card, "members", items):
            if member in seen:
                reader.warn(card, "members", f"{member} is listed again and counts twice", index)
            seen.add(member)
            members.append(member)
    if first["required"] > len(members) and not reader.has_errors:
        reader.error(first, "required", f"at most {len(members)}, the number of members")
    return Group(first["group"], first["required"], tuple(members))


def _listed(
    reader: CardReader, card: Card, field: str, items: Collection[int]
) -> list[tuple[int, int]]:
    """The place and number of each item in a list, whose signs the original ignores."""
    listed = [(index, abs(number)) for index, number in enumerate(card[field]) if number]
    if not listed:
        reader.error(card, field, "a part or a group")
    for index, number in listed:
        if number not in items:
            reader.error(card, field, "a part of card 13 or a group of this phase type", index)
    return listed


def _system(reader: CardReader, card: Card, phase_type: int, groups: Collection[int]) -> System:
    if card["phase_type"] != phase_type:
        reader.error(card, "phase_type", f"{phase_type}, as phase types come in order")
    if card["group"] not in groups:
        reader.error(card, "group", "a group of this phase type")
    return System(card["name"], card["group"], allowed_downtime(card))


def _rule(reader: CardReader, card: Card, parts: Collection[int], items: Collection[int]) -> Rule:
    if abs(card["part"]) not in parts:
        reader.error(card, "part", "a part of card 13")
    watched = tuple(number for _, number in _listed(reader, card, "watched", items))
    return Rule(abs(card["part"]), card["part"] < 0, watched)


def _pooled(rules: list[Rule]) -> tuple[Rule, ...]:
    """A part's cards of one sign continue each other, so a standby answers to all of them."""
    watched: dict[tuple[int, bool], list[int]] = {}
    for rule in rules:
        watched.setdefault((rule.part, rule.standby), []).extend(rule.watched)
    return tuple(Rule(part, standby, tuple(items)) for (part, standby), items in watched.items())


def _members_first(
    reader: CardReader, groups: dict[int, Group], cards_of: dict[int, list[Card]]
) -> tuple[Group, ...]:
    inner = {number: [m for m in group.members if m in groups] for number, group in groups.items()}
    try:
        return tuple(groups[number] for number in TopologicalSorter(inner).static_order())
    except CycleError as error:
        cycle = " in ".join(map(str, error.args[1][:8])) + " ..." * (len(error.args[1]) > 8)
        reader.error(cards_of[error.args[1][0]][0], "group", f"no cycle of groups ({cycle})")
        return ()
