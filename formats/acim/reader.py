"""Reads one format A card, the sites, the items and any additional item data, in that order."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from ...engines.acim.model import (
    MAX_SITES,
    MAX_STOCK_POINTS,
    Controls,
    Equipment,
    Item,
    Model,
    Site,
    superiors,
)
from ..cards.card import Card
from ..cards.layout import Layout
from ..cards.reader import CardReader
from ..cards.table import take_rows
from .cards import DEFAULTS, DOLLARS_A_THOUSAND, ECHELONS, ITEM, ITEM_DATA, SITE
from .item_data import read_terms, table_start
from .remarks import remark_on

_LAYOUTS = {"A": DEFAULTS, "L": SITE, "I": ITEM}


def read(reader: CardReader) -> Model:
    defaults, site_cards, item_cards = _take_cards(reader)
    rows = take_rows(reader, ITEM_DATA) if reader.peek() is not None else []
    _check_sites(reader, site_cards)
    _check_items(reader, item_cards, len(site_cards))
    reader.raise_errors()

    sites = tuple(_site(card, number) for number, card in enumerate(site_cards, 1))
    items = [_item(card, number) for number, card in enumerate(item_cards[1:], 1)]
    if rows:
        terms = read_terms(reader, rows, items, sites, defaults["part_number_size"])
        reader.raise_errors()
        for index, its_terms in terms.items():
            items[index] = replace(items[index], terms=its_terms)
    model = Model(
        items=tuple(items),
        sites=sites,
        equipment=_equipment(item_cards[0], defaults["mttr"]),
        budget=_dollars(defaults["investment_target"]),
        availability_target=defaults["availability_target"],
        navy_response_time=defaults["navy_response_time"],
        dla_response_time=defaults["dla_response_time"],
        procurement_lead_time=defaults["procurement_lead_time"],
        depot_repair_cycle=defaults["depot_repair_cycle"],
        scrap_rate=defaults["scrap_rate"],
        title=defaults["title"].strip(),
        part_number_size=defaults["part_number_size"],
        controls=Controls(
            defaults["report_units"],
            defaults["report_availability"],
            _dollars(defaults["report_investment"]),
        ),
    )
    remark_on(reader, model, defaults, site_cards, item_cards)
    return model


def _take_cards(reader: CardReader) -> tuple[Card, list[Card], list[Card]]:
    """Column 1 names each card's format, so reading goes on past a card that is out of place."""
    groups: dict[Layout, list[Card]] = {DEFAULTS: [], SITE: [], ITEM: []}
    for _ in range(table_start(reader.source.lines)):
        text = reader.peek()
        if not text:
            reader.next_line()
        elif layout := _LAYOUTS.get(text[0].upper()):
            card = reader.take(layout)
            if layout is DEFAULTS and groups[DEFAULTS]:
                reader.error(card, "format", "only one format A card")
            elif layout is DEFAULTS and (groups[SITE] or groups[ITEM]):
                reader.error(card, "format", "the format A card to come first")
            elif layout is SITE and groups[ITEM]:
                reader.error(card, "format", "every format L card to come before the items")
            groups[layout].append(card)
        else:
            message = f"found {text[0]!r}, expected the card's format: A, L or I"
            reader.report(reader.next_line().problem("error", message, (1, 1)))
    _require_every_format(reader, groups)
    return groups[DEFAULTS][0], groups[SITE], groups[ITEM]


def _require_every_format(reader: CardReader, groups: dict[Layout, list[Card]]) -> None:
    if not groups[DEFAULTS] and reader.cards:
        reader.error(reader.cards[0], "format", "a format A card first")
    if not groups[SITE] and groups[ITEM]:
        reader.error(groups[ITEM][0], "format", "a format L card before the items")
    if not groups[ITEM]:
        reader.stop("format I cards, in this file or in a second one")
    if len(groups[ITEM]) == 1:
        reader.stop("a format I card for each part, after the equipment's own")
    if not all(groups.values()):
        reader.raise_errors()


def _check_sites(reader: CardReader, cards: Sequence[Card]) -> None:
    _check_breakdown(reader, cards, "level")
    names = set()
    for card in cards:
        name = card["name"].strip().casefold()
        if name and name in names:
            reader.error(card, "name", "a name that no earlier site has")
        names.add(name)
    if not any(card["equipments"] for card in cards):
        reader.error(cards[-1], "equipments", "at least one site that operates the equipment")
    if len(cards) > MAX_SITES:
        reader.error(cards[MAX_SITES], None, f"no more than the limit of {MAX_SITES} sites")


def _check_items(reader: CardReader, cards: Sequence[Card], site_count: int) -> None:
    _check_breakdown(reader, cards, "indenture")
    assemblies = superiors(card["indenture"] for card in cards)
    seen = set()
    for card, assembly in zip(cards[1:], assemblies[1:], strict=True):
        if card["indenture"] == 1:
            reader.error(card, "indenture", "2 or more: only the first item is the equipment")
        for code in ("removal_code", "repair_code"):
            if card.is_blank(code):
                reader.error(card, code, "a maintenance code, such as O, G or D")
        if card["reference"] and (assembly, card.line.text) in seen:
            reader.error(card, "reference", "a new item, but this card repeats an earlier one")
        seen.add((assembly, card.line.text))
    if len(cards) - 1 > (most := MAX_STOCK_POINTS // site_count):
        limit = f"no more than the limit of {MAX_STOCK_POINTS:,} items times sites"
        reader.error(cards[most + 1], None, limit)


def _check_breakdown(reader: CardReader, cards: Sequence[Card], field: str) -> None:
    """A top-down breakdown starts at 1 and goes down one level at a time."""
    if cards[0][field] != 1:
        reader.error(cards[0], field, "1 on the first card, the top of the breakdown")
    for above, card in pairwise(cards):
        if above[field] and card[field] > above[field] + 1:
            reader.error(card, field, f"at most {above[field] + 1}, one below the card before")


def _site(card: Card, number: int) -> Site:
    return Site(
        name=card["name"].strip() or f"SITE {number}",
        level=card["level"],
        echelon=ECHELONS[card["echelon"]],
        stocks=not card.is_blank("stocks"),
        repairs=not card.is_blank("repairs"),
        lead_time=card.punched["lead_time"],
        repair_cycle=card.punched["repair_cycle"],
        availability_target=card["availability_target"] or None,
        locations=card["locations"] or 1,
        equipments=card["equipments"],
        operating_factor=card["operating_factor"],
    )


def _item(card: Card, number: int) -> Item:
    return Item(
        name=card["name"] or card["reference"].strip() or f"ITEM {number}",
        cost=card["cost"],
        replacement_factor=card["replacement_factor"],
        quantity=card["quantity"],
        indenture=card["indenture"],
        removed_at=ECHELONS[card["removal_code"]],
        repaired_at=ECHELONS.get(card["repair_code"]),
        dla=card["cognizance"].startswith("9"),
        replacement_unit=card["replacement_unit"] or 1,
        stocked=card["override"] != "Y",
        reference=card["reference"].strip(),
    )


def _equipment(card: Card, mttr: float) -> Equipment:
    factor = card["replacement_factor"] or None
    return Equipment(card["name"].strip(), factor, card["quantity"] or 1, mttr)


def _dollars(thousands: float) -> float:
    return float(f"{thousands * DOLLARS_A_THOUSAND:.12g}")  # 1.1 is 1100, not a hair above it
