"""Warns of a deck that can be read but cannot mean what it says."""

from collections.abc import Iterator

from ...engines.tiger.model import Model, PartType
from ..cards.card import Card
from ..cards.reader import CardReader
from . import cards
from .stack import Stack, TypeCards


def warn_of_doubts(reader: CardReader, stack: Stack, model: Model) -> None:
    _warn_of_timelines(reader, stack, model)
    _warn_of_stopping(reader, stack.statistics)
    _warn_of_allowances(reader, stack)
    _warn_of_idle_parts(reader, stack, model)
    _warn_of_stock_rule(reader, stack, model)
    used = {phase for timeline in model.timelines for phase in timeline.phase_types}
    flights = [phase for phase in sorted(used) if model.phase_types[phase].failures]
    fitted = set(model.parts.values())
    for its_cards in stack.types:
        index = its_cards.main["type"] - 1
        kind = model.types[index]
        if index not in fitted:
            reader.warn(its_cards.main, "type", "no card 13 lists a part of this type")
        _warn_of_blank_duties(reader, its_cards, flights)
        repairs = [phase for phase in sorted(used) if model.can_repair(kind, phase)]
        if repairs and index in fitted and any(kind.failure_rates[phase] for phase in flights):
            _warn_of_blank_mttrs(reader, its_cards, repairs)
            if model.stocking.policy != "unlimited":
                _warn_of_pipelines(reader, its_cards.main, stack.supply[index], kind, model)
        elif model.stocking.policy == "given" and model.stocking.levels[index]:
            _warn_of_dead_stock(reader, stack, index)


def _blanks(card: Card, field: str, places: list[int]) -> Iterator[int]:
    punched = card.punched[field] or ()
    return (place for place in places if place >= len(punched) or punched[place] is None)


def _warn_of_timelines(reader: CardReader, stack: Stack, model: Model) -> None:
    for its_cards, timeline in zip(stack.timelines, model.timelines, strict=True):
        phases = its_cards.phases
        typed = [place for place, kind in enumerate(phases["types"]) if kind]
        for place in _blanks(phases, "hours", typed):
            reader.warn(phases, "hours", "with a blank duration this phase is left out", place)
        if not model.flights(timeline):
            reader.warn(phases, "types", "no part can fail, as card 9 has IFLAG 2 for every phase")


def _warn_of_stopping(reader: CardReader, card: Card) -> None:
    if 0 < card["required_reliability"] < 1 and card.is_blank("standard_deviations"):
        reader.warn(card, "standard_deviations", "blank is zero: PL is tested with no confidence")
    if (
        card.is_blank("required_reliability")
        and 0 < card["optimum_missions"] < card["most_missions"]
    ):
        reader.warn(card, "required_reliability", "blank is zero, so the run stops at NOPT")


def _warn_of_allowances(reader: CardReader, stack: Stack) -> None:
    """A blank allows no downtime, which overrides what another card allows."""
    message = "blank is zero, so any outage aborts the mission; 100000 allows any"
    policy = stack.repair_policy
    for system, subsystems, _ in stack.configurations:
        allowances = [card["allowed_downtime"] for card in (system, *subsystems)]
        if policy.is_blank("allowed_downtime") and 0 < system["allowed_downtime"] < cards.NO_ABORT:
            reader.warn(policy, "allowed_downtime", message)
            return
        if policy["allowed_downtime"] or any(0 < hours < cards.NO_ABORT for hours in allowances):
            for card in (system, *subsystems):
                if card.is_blank("allowed_downtime"):
                    reader.warn(card, "allowed_downtime", message)


def _warn_of_idle_parts(reader: CardReader, stack: Stack, model: Model) -> None:
    groups = [group for phase_type in model.phase_types for group in phase_type.groups]
    listed = {member for group in groups for member in group.members}
    for card in stack.equipment:
        for index, number in enumerate(card["parts"]):
            if number and number not in listed:
                reader.warn(card, "parts", f"part {number} is in no group and never runs", index)


def _warn_of_stock_rule(reader: CardReader, stack: Stack, model: Model) -> None:
    by_rule = model.stocking.policy in ("aso", "rimair")
    if by_rule or any(kind.cost for kind in model.types):
        for card in stack.supply:
            if card.is_blank("cost") and model.stocking.policy != "unlimited":
                reader.warn(card, "cost", "blank is zero, so spares of this type are free")
    if not by_rule:
        return
    factors = [(card, "per_aircraft") for card in stack.supply]
    factors += [(stack.flight_hours, "quarterly_hours"), (stack.timelines[0].scenario, "aircraft")]
    for card, field in factors:
        if not card[field]:
            reader.warn(card, field, "at zero the stock rule sees no demand, and stocks nothing")
    if model.stocking.policy == "rimair" and stack.policy.is_blank("multiplier"):
        reader.warn(
            stack.policy, "multiplier", "blank is zero, so RIMAIR stocks its maximum levels"
        )


def _warn_of_blank_duties(reader: CardReader, its_cards: TypeCards, flights: list[int]) -> None:
    main, duty, _ = its_cards
    if duty:
        for place in _blanks(duty, "duty_cycles", flights):
            reader.warn(duty, "duty_cycles", "blank is 0.001, so it hardly fails here", place)
    elif not main["duty_cycle"]:
        reader.warn(main, "duty_cycle", "at zero this type never fails")


def _warn_of_blank_mttrs(reader: CardReader, its_cards: TypeCards, repairs: list[int]) -> None:
    message = "blank is zero, so a swap takes no time; 9999 means never"
    if its_cards.mttr:
        for place in _blanks(its_cards.mttr, "mttrs", repairs):
            reader.warn(its_cards.mttr, "mttrs", message, place)
    elif its_cards.main.is_blank("mttr"):
        reader.warn(its_cards.main, "mttr", message)


def _warn_of_pipelines(
    reader: CardReader, main: Card, supply: Card, kind: PartType, model: Model
) -> None:
    in_peace = not all(timeline.wartime for timeline in model.timelines)
    if kind.bcm_rate and in_peace and supply.is_blank("order_ship_hours") and not kind.admin_hours:
        reader.warn(supply, "order_ship_hours", "blank is zero, so resupply takes no time")
    if supply.is_blank("bcm_rate") and (kind.order_ship_hours or kind.admin_hours):
        reader.warn(supply, "bcm_rate", "blank is zero, so the time off ship is never used")
    if kind.bcm_rate < 1 and main.is_blank("shop_hours"):
        reader.warn(main, "shop_hours", "blank is zero, so the ship's shop takes no time")


def _warn_of_dead_stock(reader: CardReader, stack: Stack, index: int) -> None:
    message = "these spares can never be issued: the type never fails or is never repaired"
    if stack.stock[0].layout is cards.STOCK:
        card, place = divmod(index, cards.LEVELS_A_CARD)
        reader.warn(stack.stock[card], "levels", message, place)
    else:
        reader.warn(stack.stock[index], "ship", message)
