"""Warnings for blanks and stray values that undo the rest of their card.

Appendix B reads every blank as zero. A punched zero is taken to be meant, and gets no warning.
"""

from collections import Counter

from ...engines.dynametric.model import Model, Resource, Scheduling
from ..cards.card import Card
from ..cards.reader import CardReader
from .groups import Groups

_WINDOWS = {
    "DEPT": ("resupply_",),
    "CIRF": ("resupply_",),
    "BASE": ("cirf_", "resupply_"),
    "TRNS": ("",),
}


def warn_of_scenario(reader: CardReader, model: Model, groups: Groups) -> None:
    for keyword, prefixes in _WINDOWS.items():
        for card in groups[keyword]:
            for prefix in prefixes:
                _check_cutoff(reader, card, prefix)
                _check_day(reader, card, f"{prefix}start")
    for card in groups["BASE"]:
        _check_day(reader, card, "sustained_start")
    for card in groups["BASE"] + groups["CIRF"]:
        if 0 < card["deployment"] < 1:
            message = f"this reads as {card['deployment']:g}, and it takes 2.0 to deploy"
            reader.warn(card, "deployment", message)
    for keyword in ("ACFT", "SRTS", "TURN", "FLHR"):
        for card in groups[keyword]:
            _check_levels(reader, card, "levels")
    _check_flying(reader, model, groups)
    for card in groups["OPT"]:
        if card["option"] == 25:
            _check_lateral_supply(reader, model, card)


def warn_of_resource(reader: CardReader, model: Model, resource: Resource, groups: Groups) -> None:
    locations = {location.name: location for location in model.locations}
    constrained = {
        name
        for name in resource.shops
        if min(model.scheduling(resource, locations[name])) < Scheduling.PASS_UP
    }
    for card in groups["TBED"]:
        _check_shop(reader, model, card, card["location"] in constrained)
    if not constrained and min(resource.availability) < 1:
        message = "this has no effect, as no shop is limited by its servers"
        reader.warn(groups["TEST"][0], "availability", message)
    if any(resource.shops[name].backorder_rate for name in constrained):
        for card in groups["VTM"]:
            if card.is_blank("partial_reparability"):
                message = "a blank is zero, so every module backorder bars this LRU from its server"
                reader.warn(card, "partial_reparability", message)
    for card in groups["APPL"]:
        for index, base in enumerate(card["bases"]):
            if base and _is_blank(card, "fractions", index):
                message = "a blank is zero, so no aircraft at this base carries the LRU"
                reader.warn(card, "fractions", message, index)


def _is_blank(card: Card, field: str, index: int) -> bool:
    return not card.columns(field, index).strip()


def _check_cutoff(reader: CardReader, card: Card, prefix: str) -> None:
    day, length = f"{prefix}cutoff", f"{prefix}cutoff_days"
    if card[day] and card.is_blank(length):
        reader.warn(card, length, "a blank is zero, so there is no cutoff")
    if card[length] and card.is_blank(day):
        reader.warn(card, day, "a blank is zero, so the cutoff runs from day 0")
    _check_day(reader, card, day)


def _check_day(reader: CardReader, card: Card, field: str) -> None:
    """The manual does imply the point, but hardly anyone means day 1.51 by 151."""
    if card[field] % 1 and card.columns(field).strip().isdigit():
        reader.warn(card, field, f"with no point this is day {card[field]:g}; punch the point")


def _check_levels(reader: CardReader, card: Card, field: str) -> None:
    for index, day in enumerate(card["days"], 1):
        if day and _is_blank(card, field, index):
            reader.warn(card, field, f"a blank is zero, from day {day}", index)


def _check_flying(reader: CardReader, model: Model, groups: Groups) -> None:
    rated, timed = ({card["base"]: card for card in groups[each]} for each in ("SRTS", "FLHR"))
    for base, card in zip(model.bases, groups["BASE"], strict=True):
        if base.sortie_rate.peak and not base.aircraft.peak:
            reader.warn(rated[base.name], "base", "no ACFT record gives this base any aircraft")
        elif base.aircraft.peak and base.name not in rated:
            reader.warn(card, "name", "this base has no SRTS record, so its aircraft never fly")
        elif base.name in timed and base.sortie_rate.on(1) and not base.sortie_hours.on(1):
            message = "sorties of no length bring no removals; with no record they last an hour"
            reader.warn(timed[base.name], "levels", message)


def _check_lateral_supply(reader: CardReader, model: Model, card: Card) -> None:
    if max(Counter(base.theater for base in model.bases).values()) < 2:
        reader.warn(card, "option", "no two bases share a theater, so none can lend")
    elif card.is_blank("first"):
        reader.warn(card, "first", "a blank is zero, so lateral shipments take no time")
    _check_day(reader, card, "second")


def _check_shop(reader: CardReader, model: Model, card: Card, constrained: bool) -> None:
    at_depot = any(depot.name == card["location"] for depot in model.depots)
    if constrained:
        _check_levels(reader, card, "servers")
        _check_cutoff(reader, card, "")
        if card["backorder_rate"] and card.is_blank("resupply_days"):
            message = "a blank is zero, so module backorders end at once and have no effect"
            reader.warn(card, "resupply_days", message)
    elif card["scheduling"] < Scheduling.PASS_UP and card.is_blank("servers") and not at_depot:
        message = "a blank is zero, so nothing is repaired here; switch 5 needs no servers"
        reader.warn(card, "servers", message)
    elif card["backorder_rate"]:
        reader.warn(card, "backorder_rate", "this has no effect, as no server limits this shop")
    elif card["scheduling"] == Scheduling.UNCONSTRAINED and at_depot and model.contracts:
        reader.warn(card, "servers", "with no servers, option 24's contracts have no effect here")
