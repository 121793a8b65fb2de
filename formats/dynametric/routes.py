"""Follows each LRU through the deck, and warns of what it meets or never reaches.

That is a want of removals, a blank time, a route with no record, and stock that is never issued.
"""

import math

from ...engines.dynametric.model import Base, Echelon, Location, Lru, Model, Resource, Scheduling
from ..cards.card import Card
from ..cards.reader import CardReader
from .groups import Groups
from .values import name_in

_BLANK_REPAIR = "a blank is zero, so the units repaired here take no time"
_BLANK_JOURNEY = "a blank is zero, so the units that go this way take no time"
_BLANK_RESUPPLY = "a blank is zero, so units that no echelon repairs are replaced at once"


def warn_of_routes(
    reader: CardReader, model: Model, control: Card, scenario: Groups, components: list[Groups]
) -> None:
    routes = _Routes(reader, model, control, scenario)
    for resource, groups in zip(model.resources, components, strict=True):
        routes.follow(resource, groups)
    if not routes.has_demand and not routes.has_blank_rate:
        message = "there are no removals, as no LRU with a rate flies by the last day of analysis"
        reader.warn(scenario.headers["SRTS"], None, message)


class _Routes:
    def __init__(self, reader: CardReader, model: Model, control: Card, scenario: Groups) -> None:
        self._reader, self._model, self._control = reader, model, control
        self._sites = {card["name"]: card for card in scenario["BASE"] + scenario["CIRF"]}
        self._links = {(card["location"], card["depot"]): card for card in scenario["TRNS"]}
        self._said: set[tuple[Card, str]] = set()
        self._travelled: set[tuple[str, str]] = set()
        first_flights = {base.name: _first_flight(base) for base in model.bases}
        self._flying = [base for base in model.bases if first_flights[base.name] < math.inf]
        self._in_time = {b for b, day in first_flights.items() if day <= model.analysis_days[-1]}
        self.has_demand = self.has_blank_rate = False

    def follow(self, resource: Resource, groups: Groups) -> None:
        model = self._model
        rules = [model.scheduling(resource, location) for location in model.locations]
        issuing = {}
        pairs = zip(resource.lrus, groups["LRU"][::2], groups["LRU"][1::2], strict=True)
        for lru, first, second in pairs:
            if reached := self._removed_at(lru, first):
                self._check_level_of_repair(lru, first)
                for location, its_rules in zip(model.locations, rules, strict=True):
                    if location.name in reached:
                        self._visit(lru, location, its_rules, (first, second), reached)
                issuing[name_in(first, "name")] = lru, reached
        for card in groups["STK"]:
            if name_in(card, "lru") in issuing:
                self._check_stock(card, *issuing[name_in(card, "lru")])

    def _removed_at(self, lru: Lru, card: Card) -> set[str]:
        """The bases that have removals."""
        carrying = [base for base in self._flying if lru.application.get(base.name, 1.0)]
        for onshore in {base.onshore for base in carrying}:
            shore, switch = ("onshore", "1") if onshore else ("offshore", "0 or a blank")
            if card.is_blank(f"{shore}_rate"):
                self.has_blank_rate = True
                message = f"a blank is zero, so this LRU has no removals at {shore} bases"
                message += f" (those with {switch} in column 80 of their BASE record)"
                self._reader.warn(card, f"{shore}_rate", message)
        bases = {b.name for b in carrying if any(lru.onshore if b.onshore else lru.offshore)}
        self.has_demand |= bool(bases & self._in_time)
        return bases

    def _check_level_of_repair(self, lru: Lru, first: Card) -> None:
        if lru.depot is None and lru.at_depot.days:
            message = "with no depot named, the depot's repair time has no effect"
            self._reader.warn(first, "depot", message)
        meant_for_cirf = first["repair_level"] == 2 or (lru.base_reparable and lru.at_cirf.days)
        if meant_for_cirf and self._model.cirfs and first.is_blank("cirf_reparable"):
            self._reader.warn(first, "cirf_reparable", "a blank is zero, so no CIRF repairs it")

    def _visit(
        self,
        lru: Lru,
        location: Location,
        rules: tuple[Scheduling, Scheduling],
        cards: tuple[Card, Card],
        reached: set[str],
    ) -> None:
        """Check the times spent at a location and on leaving it, and add where the units go."""
        model = self._model
        reparable, repair = model.repair(lru, location)
        in_peace, in_war = (rule != Scheduling.PASS_UP for rule in rules)
        if in_peace and reparable and repair.nrts < 1:
            card = cards[location.echelon != Echelon.BASE]
            self._check_time(card, f"{_kind_of(location)}_repair_days", _BLANK_REPAIR)
            if in_war and not repair.nrts:
                return
        if repair.contractor_share:
            field = f"contractor_{location.echelon.name.lower()}_days"
            self._check_time(self._control, field, _BLANK_JOURNEY)
            if repair.contractor_share == 1:
                return
        if supplier := model.supplier(lru, location):
            reached.add(supplier)
            self._check_journey(location, supplier)
            return
        if model.first_day_of_war > 1:
            self._check_time(cards[1], "peacetime_resupply_days", _BLANK_RESUPPLY)
        if model.first_day_of_war <= model.analysis_days[-1]:
            self._check_time(cards[1], "wartime_resupply_days", _BLANK_RESUPPLY)

    def _check_journey(self, location: Location, supplier: str) -> None:
        if (location.name, supplier) in self._travelled:
            return
        self._travelled.add((location.name, supplier))
        site = self._sites[location.name]
        cirf = location.cirf if isinstance(location, Base) else None
        if supplier == cirf:
            for field in ("to_cirf_days", "from_cirf_days"):
                self._check_time(site, field, _BLANK_JOURNEY)
        elif link := self._links.get((location.name, supplier)):
            for field in ("to_depot_days", "from_depot_days"):
                self._check_time(link, field, _BLANK_JOURNEY)
        else:
            units = "units that its CIRF cannot repair go straight" if cirf else "units go"
            message = f"{units} to depot {supplier!r} and back in no time, with no cutoff, "
            self._reader.warn(site, "name", message + "as no TRNS record gives that route")

    def _check_time(self, card: Card, field: str, message: str) -> None:
        if card.is_blank(field) and (card, field) not in self._said:
            self._said.add((card, field))
            self._reader.warn(card, field, message)

    def _check_stock(self, card: Card, lru: Lru, reached: set[str]) -> None:
        model = self._model
        for index, (name, level) in enumerate(zip(card["locations"], card["levels"], strict=False)):
            if not level or name in reached:
                continue
            if any(cirf.name == name for cirf in model.cirfs) and not lru.cirf_reparable:
                why = "an LRU that a CIRF cannot repair goes straight between base and depot"
            elif base := next((each for each in model.bases if each.name == name), None):
                theaters = {each.theater for each in model.bases if each.name in reached}
                if model.lateral and base.theater in theaters:
                    continue
                why = "the base has no removals of the LRU, and lends to no other"
            else:
                why = "no location orders the LRU from there"
            self._reader.warn(card, "levels", f"this stock can never be issued, as {why}", index)


def _first_flight(base: Base) -> float:
    """Its day, or infinity."""
    schedules = base.aircraft, base.sortie_rate, base.maximum_sortie_rate, base.sortie_hours
    days = sorted({max(day, 1) for schedule in schedules for day, _ in schedule.steps})
    return next((day for day in days if all(each.on(day) for each in schedules)), math.inf)


def _kind_of(location: Location) -> str:
    """As the fields of the LRU records name it."""
    if isinstance(location, Base):
        return "served" if location.cirf else "lone"
    return location.echelon.name.lower()
