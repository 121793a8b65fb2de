"""Punches a shop's results into a Dyna-METRIC deck, as Fig. 20 of the report shows them.

The deck is known here only by the public names of its layouts and fields.
"""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from ...engines.preprocessor.model import Stand
from ...engines.preprocessor.results import StandResult
from ..cards.card import Card
from ..cards.layout import Span
from ..cards.problems import DeckError, file_error
from ..deck import Deck

# The decimals of Fig. 20.
_DECIMALS = {"availability": 3, "backorder_rate": 4, "resupply_days": 1, "partial_reparability": 3}

# With these a new VTM card leaves demand as it was without one.
_NEUTRAL_VTM = {"onshore_multiplier": 1.0, "offshore_multiplier": 1.0, "variance_ratio": 1.0}


@dataclass
class _Resource:
    test: Card
    locations: list[Card] = field(default_factory=list)
    lrus: list[str] = field(default_factory=list)


@dataclass
class _Components:
    """The groups from one LRU header to the next."""

    last_vtm: Card | None = None  # the VTM group's last card, or its header
    before_test: Card | None = None  # where a VTM group belongs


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
    known = {_key(card["location"]) for each in matched.values() for card in each.locations}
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
        self._vtm_cards = {_key(card["lru"]): card for card in deck.cards_of("vtm")}
        self._components = _components(deck)
        self._changed: dict[Card, str] = {}
        self._added: dict[Card, list[str]] = {}  # after each card

    def punch(self, resource: _Resource, stand: Stand, found: StandResult) -> None:
        chosen = [card for card in resource.locations if self._is_chosen(card)]
        if not chosen:
            self.notes.append(f"{stand.name} has no servers to punch, so its cards are unchanged")
            return
        if any(card["backorder_rate"] for card in resource.locations):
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
        if len(stand.lrus) != len(resource.lrus):
            counts = f"{len(resource.lrus)} LRUs here, but {len(stand.lrus)} in the shop's deck"
            message = f"the resource {stand.name} has {counts}"
            raise DeckError([resource.test.line.problem("error", message)])
        for name, probability in zip(resource.lrus, found.lru_probabilities, strict=True):
            if card := self._vtm_cards.get(_key(name)):
                self._overpunch(card, "partial_reparability", probability)
            else:
                self._add_vtm_card(name, probability)

    def _add_vtm_card(self, name: str, probability: float) -> None:
        layouts = {layout.name: layout for layout in self.deck.program.layouts}
        text = layouts["vtm"].punch({"lru": name, **_NEUTRAL_VTM})
        span = layouts["vtm"].field("partial_reparability").span()
        components = self._components[_key(name)]
        anchor = components.last_vtm or components.before_test
        assert anchor is not None, "the deck's reader requires a TEST group after the LRUs"
        header = [] if components.last_vtm else [layouts["header"].punch({"group": "VTM"})]
        figure = _spelled(probability, span, _DECIMALS["partial_reparability"])
        self._added.setdefault(anchor, header).append(_spliced(text, span, figure))

    def _overpunch(self, card: Card, name: str, value: float, index: int = 0) -> None:
        span = card.span(name, index)
        figure = _spelled(value, span, _DECIMALS[name])
        if len(figure) > span[1] - span[0] + 1:
            message = f"{card.layout.title}, field {name}: the result {value:g} does not fit"
            raise DeckError([card.line.problem("error", message, span)])
        if value and not float(figure) and name != "partial_reparability":
            self.notes.append(f"line {card.line.number}: {name} of {value:.2g} is punched as zero")
        self._changed[card] = _spliced(self._changed.get(card) or card.repunched(), span, figure)


def _resources(deck: Deck) -> list[_Resource]:
    resources: list[_Resource] = []
    for card in deck.cards:
        if card.layout.name == "test":
            resources.append(_Resource(card))
        elif card.layout.name == "tbed":
            resources[-1].locations.append(card)
        elif card.layout.name == "tprt":
            resources[-1].lrus.append(card["lru"])
    return resources


def _components(deck: Deck) -> Mapping[str, _Components]:
    """By the name of each LRU."""
    of_lru, current = {}, _Components()
    for previous, card in pairwise(deck.cards):
        group = card["group"] if card.layout.name == "header" else None
        if group == "LRU":
            current = _Components()
        elif group == "TEST" and current.before_test is None:
            current.before_test = previous
        elif group == "VTM" or card.layout.name == "vtm":
            current.last_vtm = card
        elif card.layout.name == "lru":
            of_lru[_key(card["name"])] = current
    return of_lru


def _spelled(value: float, span: Span, decimals: int) -> str:
    """With a point and no leading zero, and with fewer decimals only if it must."""
    width = span[1] - span[0] + 1
    spellings = [re.sub(r"^0\.(?=\d)", ".", f"{value:z#.{d}f}") for d in range(decimals, -1, -1)]
    return next((text for text in spellings if len(text) <= width), spellings[-1]).rjust(width)


def _spliced(text: str, span: Span, figure: str) -> str:
    first, last = span
    return text[: first - 1].ljust(first - 1) + figure + text[last:]


def _numbered_like(card: Card, text: str) -> str:
    """A deck with sequence numbers needs one on every card, or they would be read as data."""
    number = card.line.original[72:80]
    return text.ljust(72) + number if number.strip() and not card.line.text[72:80].strip() else text


def _key(name: str) -> str:
    return name.strip().upper()
