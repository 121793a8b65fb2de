"""The inputs that `sensitivity` moves in each program's decks."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from ...formats.cards.card import Card
from ...formats.changes import with_values
from ...formats.deck import Deck
from ...formats.paths import Cell, names_of_cards
from ..options import Given
from .pairing import Case


def _any(deck: Deck, cell: Cell) -> bool:
    return True


class Lever(NamedTuple):
    """Fields that move together: on each card, on the cards that share a name, or on all."""

    words: str
    fields: str  # each as kind.field
    by: Literal["card", "name", "deck"] = "card"
    more_is_worse: bool = True
    only: Callable[[Deck, Cell], bool] = _any
    naming: Callable[[Sequence[str]], str] = lambda names: "".join(names[:1])


def _is_flown(deck: Deck, cell: Cell) -> bool:
    """The phases in which parts fail, and the planned total that goes with them."""
    if cell.place is None:
        return True
    flags, types = deck.cards_of("phase_repair")[0]["flags"], cell.card["types"]
    kind = int(types[cell.place]) if cell.place < len(types) else 0
    return kind > 0 and flags[kind - 1 : kind] != (2,)


def _has_stands(deck: Deck, cell: Cell) -> bool:
    """A shop that passes work up, or is unconstrained, has none that count."""
    return bool(cell.card["scheduling"] < 4)


def _shop_at_place(names: Sequence[str]) -> str:
    return " at ".join(reversed(names))


_REMOVAL_RATES = (
    "lru.onshore_rate lru.offshore_rate vtm.onshore_sustained_rate vtm.offshore_sustained_rate"
)
_REPAIR_TIMES = (
    "lru.lone_repair_days lru.served_repair_days "
    "lru_repair.cirf_repair_days lru_repair.depot_repair_days"
)
_PROCUREMENT_TIMES = "lru_repair.peacetime_resupply_days lru_repair.wartime_resupply_days"

LEVERS: Mapping[str, Sequence[Lever]] = {
    "tiger": [
        Lever("MTBF", "equipment_type.mtbf", more_is_worse=False),
        Lever("time to swap", "equipment_type.mttr"),
        Lever("time to swap", "variable_mttr.mttrs"),
        Lever("shop repair time", "equipment_type.shop_hours"),
        Lever("resupply time", "supply.order_ship_hours"),
        Lever("administrative delay", "equipment_type.admin_hours"),
        Lever("operating hours", "phases.hours scenario.flight_hours", "deck", only=_is_flown),
    ],
    "dyna-metric": [
        Lever("removal rate", _REMOVAL_RATES, "name"),
        Lever("repair time", _REPAIR_TIMES, "name"),
        Lever("resupply time", _PROCUREMENT_TIMES, "name"),
        Lever(
            "stands", "tbed.servers", more_is_worse=False, only=_has_stands, naming=_shop_at_place
        ),
        Lever("shipping time", "trns.to_depot_days trns.from_depot_days"),
        Lever("shipping time to its CIRF", "base.to_cirf_days base.from_cirf_days"),
        Lever("sortie rate", "srts.levels turn.levels", "deck"),
    ],
    "acim": [
        Lever("replacement factor", "item.replacement_factor"),
        Lever("resupply time", "site.lead_time"),
        Lever("repair time", "site.repair_cycle"),
        Lever("resupply time", "item_data.response_time item_data.lead_time"),
        Lever("repair time", "item_data.repair_cycle"),
        Lever("response time", "defaults.navy_response_time defaults.dla_response_time", "deck"),
        Lever("procurement lead time", "defaults.procurement_lead_time", "deck"),
        Lever("depot repair time", "defaults.depot_repair_cycle", "deck"),
        Lever("equipment repair time", "defaults.mttr", "deck"),
        Lever("operating tempo", "site.operating_factor", "deck"),
    ],
    "amc-float": [
        Lever("MTBF", "estimated_item.mtbf", more_is_worse=False),
        Lever("resupply time", "estimated_item.resupply_time"),
        Lever("past demand", "observed_item.demand"),
        Lever("resupply time", "history.resupply_time", "deck"),
        Lever("usage", "history.usage_factor", "deck"),
        Lever("end items", "end_items.end_items", "deck"),
    ],
    "preprocessor": [
        Lever("MTBF", "module.mtbf", more_is_worse=False),
        Lever("resupply time", "module.resupply_time"),
        Lever("diagnosis time", "stand.diagnosis_time"),
        Lever("stands", "stand.servers"),
    ],
    "small-fleet": [
        Lever("MTBF", "part.mtbf_hours", more_is_worse=False),
        Lever("repair time", "part.repair_days"),
    ],
}


@dataclass(frozen=True, eq=False)
class Input:
    name: str  # of its part or place; empty if it is the whole deck's
    words: str
    path: str  # as --set and --vary take it
    more_is_worse: bool
    cells: Sequence[Cell] = ()  # none if it is the option that `path` names
    option: float = 0.0

    def values(self, by: float) -> list[float]:
        """Moved by this fraction. A count moves by at least one, but never to nothing."""
        if not self.cells:
            return [min(self.option * (1 + by), 24.0)]
        return [_moved_value(cell, by) for cell in self.cells]


def _moved_value(cell: Cell, by: float) -> float:
    value: float = cell.value
    if cell.field.edit.kind != "I":
        return value * (1 + by)
    step = max(round(abs(by) * value), 1)
    return value + step if by > 0 else max(value - step, 1)


def moved(base: Case, moves: Sequence[tuple[Input, float]]) -> Case:
    changes = [
        (each.path, [cell], value)
        for each, by in moves
        for cell, value in zip(each.cells, each.values(by), strict=False)
    ]
    options = {each.path: each.values(by)[0] for each, by in moves if not each.cells}
    return Case(base.name, with_values(base.deck, changes), {**base.options, **options})


def inputs_of(deck: Deck, options: Given) -> list[Input]:
    """A field that is zero or blank has no fraction to move by, and is left out."""
    names = names_of_cards(deck)
    found = [each for lever in LEVERS[deck.program] for each in _inputs(deck, lever, names)]
    if isinstance(hours := options.get("hours"), float | int) and hours:
        found.append(Input("", "operating hours", "hours", True, option=hours))
    return found


def _inputs(deck: Deck, lever: Lever, names: Mapping[Card, Sequence[str]]) -> Iterator[Input]:
    cells: dict[object, list[Cell]] = defaultdict(list)
    paths: dict[object, dict[str, None]] = defaultdict(dict)
    for kind, field in (each.split(".") for each in lever.fields.split()):
        cards = deck.cards_of(kind)
        namesakes = Counter(name.casefold() for card in cards for name in names[card])
        for number, card in enumerate(cards, 1):
            owner = {"card": card, "name": "".join(names[card][:1]), "deck": None}[lever.by]
            own = (n for n in names[card] if namesakes[n.casefold()] == 1 and _is_usable(n))
            which = "" if lever.by == "deck" else f"[{next(own, number)}]"
            for cell in _cells(card, field):
                if cell.value > 0 and cell.value not in cell.field.codes and lever.only(deck, cell):
                    cells[owner].append(cell)
                    paths[owner][f"{kind}{which}.{field}"] = None
    for number, (owner, its_cells) in enumerate(cells.items(), 1):
        name = lever.naming(names[its_cells[0].card])
        name = "" if lever.by == "deck" else name or f"No. {number}"
        yield Input(name, lever.words, "+".join(paths[owner]), lever.more_is_worse, its_cells)


def _cells(card: Card, name: str) -> list[Cell]:
    field = card.layout.named[name]
    places = range(len(card[name])) if field.repeat else [None]
    return [Cell(card, field, place) for place in places]


def _is_usable(name: str) -> bool:
    """Within a path's brackets."""
    return not name.isdecimal() and "]" not in name
