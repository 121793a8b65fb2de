"""Punches a shop's results into a Dyna-METRIC deck, as Fig. 20 of the report shows them.

The deck is known here only by the public names of its layouts and fields.
"""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from ...engines.preprocessor.model import Stand
from ...engines.preprocessor.results import StandResult
from ..cards.card import Card
from ..cards.layout import Field
from ..cards.problems import DeckError, file_error
from ..deck import Deck

# Those of Fig. 20, and for a sustained rate all that its field holds.
_DECIMALS = {
    "availability": 3,
    "backorder_rate": 4,
    "resupply_days": 1,
    "partial_reparability": 3,
    "onshore_sustained_rate": 5,
    "offshore_sustained_rate": 5,
}


@dataclass
class _Resource:
    """The cards from one LRU header to the next, by the name of their layout."""

    cards: defaultdict[str, list[Card]] = field(default_factory=lambda: defaultdict(list))
    vtm_end: Card | None = None  # the last card of the VTM group, which may be its header
    before_test: Card | None = None  # a VTM group belongs after this card

    @property
    def test(self) -> Card:
        return self.cards["test"][0]

    def by_lru(self, layout: str, name_field: str) -> dict[str, Card]:
        return {_key(card[name_field]): card for card in self.cards[layout]}


def apply_results(
    deck: Deck, stands: Sequence[tuple[Stand, StandResult]], locations: Sequence[str] = ()
) -> tuple[Deck, list[str]]:
    """The edited deck, and notes. With no `locations`, every one with servers is punched."""
    editor = _Editor(deck, {_key(name) for name in locations})
    by_name = {_key(stand.name): (stand, found) for stand, found in stands}
    resources = {_key(each.test["resource"]): each for each in _resources(deck)}
    matched = {name: resource for name, resource in resources.items() if name in by_name}
    if not matched:
        names = f"its resources are {', '.join(resources)}; the shop's are {', '.join(by_name)}"
        raise file_error(deck.source.name, f"no TEST card names a stand of the shop: {names}")
    known = {_key(card["location"]) for each in matched.values() for card in each.cards["tbed"]}
    if unknown := sorted(editor.locations - known):
        message = f"no TBED card of {', '.join(matched)} names the location {unknown[0]!r}"
        raise file_error(deck.source.name, message)
    for name, resource in resources.items():
        if name in matched:
            editor.punch(resource, *by_name[name])
        else:
            editor.notes.append(f"the shop has no stand {name}, so its cards are unchanged")
    return editor.finished(), editor.notes


class _Editor:
    def __init__(self, deck: Deck, locations: set[str]) -> None:
        self.deck, self.locations = deck, locations
        self.notes: list[str] = []
        self._layouts = {layout.name: layout for layout in deck.format.layouts}
        self._sustained = any(card["sustained_start"] for card in deck.cards_of("base"))
        self._changed: dict[Card, str] = {}
        self._added: dict[Card, list[str]] = {}  # after each card

    def punch(self, resource: _Resource, stand: Stand, found: StandResult) -> None:
        chosen = [card for card in resource.cards["tbed"] if self._is_chosen(card)]
        if not chosen:
            self.notes.append(f"{stand.name} has no servers to punch, so its cards are unchanged")
            return
        if any(card["backorder_rate"] for card in resource.cards["tbed"]):
            self.notes.append(
                f"{stand.name} already had a backorder rate: if its TEST card held alpha too, "
                "alpha now counts twice"
            )
        self._punch_availability(resource.test, found.availability)
        for card in chosen:
            self._punch_location(card, stand, found)
        self._punch_lrus(resource, stand, found)

    def finished(self) -> Deck:
        edits = {
            card: [
                self._changed.get(card, card.line.original),
                *(_numbered_like(card, text) for text in self._added.get(card, [])),
            ]
            for card in [*self._changed, *self._added]
        }
        return self.deck.edited(edits)

    def _is_chosen(self, card: Card) -> bool:
        return _key(card["location"]) in self.locations if self.locations else any(card["servers"])

    def _punch_availability(self, card: Card, alpha: float) -> None:
        """Diagnosis is one more loss of time, on top of those that the card already counts."""
        for index, before in enumerate(card.punched["availability"] or (1.0,)):
            if before:
                self._overpunch(card, "availability", before * alpha, index)

    def _punch_location(self, card: Card, stand: Stand, found: StandResult) -> None:
        self._overpunch(card, "backorder_rate", found.backorder_rate)
        self._overpunch(card, "resupply_days", found.resupply_time)
        if stand.servers not in card["servers"]:
            self.notes.append(
                f"the results are for {stand.servers} servers of {stand.name}, which "
                f"{card['location']} never has; --location chooses where they go"
            )

    def _punch_lrus(self, resource: _Resource, stand: Stand, found: StandResult) -> None:
        if not stand.lrus:
            self.notes.append(f"the shop lists no LRUs for {stand.name}, so VTM is unchanged")
            return
        names = list(resource.by_lru("tprt", "lru"))
        if len(names) != len(stand.lrus):
            counts = f"{len(names)} LRUs here, but {len(stand.lrus)} in the shop's deck"
            message = f"the resource {stand.name} has {counts}"
            raise DeckError([resource.test.line.problem("error", message)])
        lrus, vtm_cards = resource.by_lru("lru", "name"), resource.by_lru("vtm", "lru")
        added = [] if resource.vtm_end else [self._layouts["header"].punch({"group": "VTM"})]
        for name, probability in zip(names, found.lru_probabilities, strict=True):
            if name in vtm_cards:
                self._overpunch(vtm_cards[name], "partial_reparability", probability)
            else:
                added.append(self._new_vtm_card(lrus[name], probability))
        if added and (anchor := resource.vtm_end or resource.before_test):
            self._added[anchor] = added

    def _new_vtm_card(self, lru: Card, probability: float) -> str:
        """Its other fields leave demand as it was without a card: Poisson, at peacetime rates."""
        figures = {"onshore_multiplier": 1.0, "offshore_multiplier": 1.0, "variance_ratio": 1.0}
        figures["partial_reparability"] = probability
        for shore in ("onshore", "offshore") if self._sustained else ():
            figures[f"{shore}_sustained_rate"] = lru[f"{shore}_rate"]
        layout = self._layouts["vtm"]
        text = layout.punch({"lru": lru["name"]})
        for name, value in figures.items():
            text = self._punched(text, layout.field(name), 0, value, lru)
        return text

    def _overpunch(self, card: Card, name: str, value: float, index: int = 0) -> None:
        text = self._changed.get(card) or card.repunched()
        self._changed[card] = self._punched(text, card.layout.field(name), index, value, card)

    def _punched(self, text: str, target: Field, index: int, value: float, blamed: Card) -> str:
        figure = _spelled(value, target.width, _DECIMALS.get(target.name, 1))
        if len(figure) > target.width:
            message = f"{target.name} comes to {value:g}, which {target.width} columns cannot hold"
            raise DeckError([blamed.line.problem("error", message)])
        if value and not float(figure):
            self.notes.append(f"line {blamed.line.number}: {target.name} {value:.2g} rounds to 0")
        first, last = target.span(index)
        return text[: first - 1].ljust(first - 1) + figure + text[last:]


def _resources(deck: Deck) -> list[_Resource]:
    resources = [_Resource()]  # the first gathers the scenario's cards
    for previous, card in pairwise(deck.cards):
        group = card["group"] if card.layout.name == "header" else None
        if group == "LRU":
            resources.append(_Resource())
        elif group == "TEST":
            resources[-1].before_test = previous
        elif group == "VTM" or card.layout.name == "vtm":
            resources[-1].vtm_end = card
        resources[-1].cards[card.layout.name].append(card)
    return resources[1:]


def _spelled(value: float, width: int, decimals: int) -> str:
    """With a point and no leading zero, and with fewer decimals only if it must."""
    spellings = [re.sub(r"^0\.(?=\d)", ".", f"{value:z#.{d}f}") for d in range(decimals, -1, -1)]
    return next((text for text in spellings if len(text) <= width), spellings[-1]).rjust(width)


def _numbered_like(card: Card, text: str) -> str:
    """A deck with sequence numbers needs one on every card, or they would be read as data."""
    label = card.line.label
    return text.ljust(label.first - 1) + label.text if label else text


def _key(name: str) -> str:
    return name.strip().upper()
