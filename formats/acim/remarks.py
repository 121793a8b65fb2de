"""Notes and warnings on a deck that can be run, but may not do what its author expects."""

from collections import defaultdict
from collections.abc import Sequence

from ...engines.acim.model import Model
from ..cards.card import Card
from ..cards.problems import Problem
from ..cards.reader import CardReader

_RUN_OPTIONS = ("MEC input type", "MEC use", "default MSRT", "levels format")

# For each field whose codes are lost: its name, the codes still known, and what is done instead.
_SITE_CODES = {
    "comparison_policy": ("comparison policy", (), "the comparison is with fixed protection"),
    "acim_policy": ("ACIM policy", ("O", "0"), "the site is optimized"),
    "levels_format": ("levels format", (), "the usual levels report is printed"),
}
_ITEM_CODES = {
    "essentiality": ("essentiality code", ("1",), "every item counts alike"),
    "override": ("override code", ("Y",), "the item is optimized"),
    "override_amount": ("override amount", ("0",), "it is not used"),
}


def remark_on(
    reader: CardReader, model: Model, defaults: Card, sites: Sequence[Card], items: Sequence[Card]
) -> None:
    from .traffic import Traffic  # imports NumPy, which --help does not need

    _note_lost_codes(reader, defaults, sites, items)
    _remark_on_equipment(reader, items[0])
    for index, card in enumerate(sites):
        _remark_on_site(reader, model, index, card)
    for item, card in zip(model.items, items[1:], strict=True):
        if item.stocked and not item.cost:
            reader.warn(card, "cost", "a free item is stocked until more would not help")
    Traffic(reader, model, defaults, sites, items).warn()


def _note_lost_codes(
    reader: CardReader, defaults: Card, sites: Sequence[Card], items: Sequence[Card]
) -> None:
    for index, code in enumerate(defaults["run_options"]):
        if code:
            name = f" ({_RUN_OPTIONS[index]})" if index < len(_RUN_OPTIONS) else ""
            message = f"the meaning of {code!r} as run option {index + 1}{name} is lost"
            _note(reader, defaults, "run_options", f"{message}; it is not used", index)
    for cards, fields in ((sites, _SITE_CODES), (items, _ITEM_CODES)):
        for field, (name, known, instead) in fields.items():
            holders = defaultdict(list)
            for card in cards:
                if (code := card[field].strip()) and code not in known:
                    holders[code].append(card)
            for code, found in holders.items():
                count = f", on {len(found)} cards," if len(found) > 1 else ""
                message = f"the meaning of {name} {code!r}{count} is lost; {instead}"
                _note(reader, found[0], field, message)


def _remark_on_equipment(reader: CardReader, card: Card) -> None:
    if not card["replacement_factor"]:
        message = "the equipment has no replacement factor, so it fails as often as its items"
        _note(reader, card, "replacement_factor", message)
    if card["cost"] and card["override"] != "Y":
        _note(reader, card, "override", "the equipment itself is never stocked, as if it had a Y")


def _remark_on_site(reader: CardReader, model: Model, index: int, card: Card) -> None:
    site = model.sites[index]
    if site.availability_target and not site.equipments:
        reader.warn(card, "availability_target", "has no effect at a site with no equipments")
    has_target = site.availability_target or model.availability_target
    if site.equipments and not has_target and any(s.availability_target for s in model.sites):
        message = "is blank, as is format A's, so no stock is bought for this site"
        reader.warn(card, "availability_target", message)
    if card.punched["locations"] == 0:
        reader.warn(card, "locations", "is zero, and is read as 1")
    if not site.repairs:
        if site.repair_cycle:
            reader.warn(card, "repair_cycle", "has no effect without a mark in column 24")
        return
    coded = any(item.repaired_at and item.repaired_at <= site.echelon for item in model.items)
    given = [item.terms[index] for item in model.items if index in item.terms]
    if not coded and not any(terms.repair_fraction for terms in given):
        _note(reader, card, "repairs", "no item's repair code allows repair at this echelon")


def _note(reader: CardReader, card: Card, field: str, message: str, index: int = 0) -> None:
    """On one line, with no picture of the card, since there is nothing to mend."""
    line = card.line
    reader.report(Problem("note", line.file, message, line.number, card.span(field, index)))
