"""The record groups of each repair resource: its LRUs, its servers and its stock."""

from collections import defaultdict

from ...engines.dynametric.model import (
    Demand,
    Lru,
    Repair,
    Resource,
    Schedule,
    Scheduling,
    Shop,
    Window,
)
from ..cards.card import Card
from ..cards.reader import CardReader
from .groups import Groups
from .scenario import A_BASE, A_DEPOT, Sites
from .values import defined, name_in, one_each, pairs, schedule

_AN_LRU = "an LRU named in this resource's LRU group"
_A_LOCATION = "a location named in the BASE, CIRF or DEPT group"


class ResourceReader:
    """Reads one resource after another, so that it knows the names already taken."""

    def __init__(self, reader: CardReader, sites: Sites, has_contracts: bool) -> None:
        self._reader, self._sites, self._has_contracts = reader, sites, has_contracts
        self._locations = {*sites.bases, *sites.cirfs, *sites.depots}
        self._lru_names: dict[str, Card] = {}
        self._resource_names: dict[str, Card] = {}

    def read(self, groups: Groups) -> Resource | None:
        reader = self._reader
        firsts = defined(reader, groups["LRU"][::2], "name", self._lru_names)
        seconds = self._second_records(groups["LRU"])
        variances = one_each(reader, groups["VTM"], "lru", firsts, _AN_LRU)
        assigned = one_each(reader, groups["TPRT"], "lru", firsts, _AN_LRU)
        applications = self._applications(groups["APPL"], firsts)
        stock = self._stock(groups["STK"], firsts)
        beds = one_each(reader, groups["TBED"], "location", self._locations, _A_LOCATION)
        shops = {name: self._shop(card) for name, card in beds.items()}
        lrus = []
        for name, first in firsts.items():
            if name not in assigned and "TPRT" in groups.headers:
                reader.error(first, "name", "an LRU that this resource's TPRT group lists")
            if first in seconds:
                records = first, seconds[first], variances.get(name)
                lrus.append(self._lru(*records, applications[name], stock[name]))
        self._warn_of_idle_depots(groups, lrus, shops)
        if not groups["TEST"]:
            return None
        test, *others = groups["TEST"]
        for other in others:
            reader.error(other, None, "one TEST record; each resource starts with an LRU group")
        defined(reader, [test], "resource", self._resource_names)
        return Resource(test["resource"], self._availability(test, shops), shops, tuple(lrus))

    def _second_records(self, records: list[Card]) -> dict[Card, Card]:
        seconds = dict(zip(records[::2], records[1::2], strict=False))
        for first, second in seconds.items():
            if name_in(second, "lru") != name_in(first, "name"):
                self._reader.error(second, "lru", f"{first['name']}, as on the pair's first record")
        if len(records) % 2:
            self._reader.error(records[-1], None, "a second record of the pair after it")
        return seconds

    def _lru(
        self,
        first: Card,
        second: Card,
        variance: Card | None,
        application: dict[str, float],
        stock: dict[str, Schedule],
    ) -> Lru:
        if first["depot"] and first["depot"] not in self._sites.depots:
            self._reader.error(first, "depot", f"a blank, or {A_DEPOT}")
        if variance and variance.is_blank("variance_ratio"):
            self._reader.warn(variance, "variance_ratio", "a blank is zero, not Poisson's 1")
        return Lru(
            name=first["name"].strip(),
            depot=first["depot"] or None,
            base_reparable=first["repair_level"] == 1,
            cirf_reparable=first["repair_level"] < 3 and bool(first["cirf_reparable"]),
            per_aircraft=first["per_aircraft"],
            onshore=self._demand(first, variance, "onshore"),
            offshore=self._demand(first, variance, "offshore"),
            variance_ratio=variance["variance_ratio"] if variance else 1.0,
            partial_reparability=variance["partial_reparability"] if variance else 1.0,
            at_lone_base=self._repair(first, "lone"),
            at_served_base=self._repair(first, "served"),
            at_cirf=self._repair(second, "cirf"),
            at_depot=Repair(second["depot_repair_days"], second["condemnation"]),
            peacetime_resupply_days=second["peacetime_resupply_days"],
            wartime_resupply_days=second["wartime_resupply_days"],
            cost=second["cost"],
            application=application,
            stock=stock,
        )

    def _demand(self, first: Card, variance: Card | None, shore: str) -> Demand:
        rate = first[f"{shore}_rate"]
        if variance is None:
            return Demand(rate, rate, rate)
        multiplier, sustained = f"{shore}_multiplier", f"{shore}_sustained_rate"
        bases = [b for b in self._sites.bases.values() if b.onshore == (shore == "onshore")]
        if rate and bases and variance.is_blank(multiplier):
            self._reader.warn(variance, multiplier, "a blank is zero, so war brings no removals")
        if rate and variance.is_blank(sustained) and any(base.sustained_from for base in bases):
            self._reader.warn(variance, sustained, "a blank is zero, so removals stop")
        return Demand(rate, rate * variance[multiplier], variance[sustained])

    def _repair(self, card: Card, prefix: str) -> Repair:
        share = card[f"{prefix}_contractor"]
        if share > 1:
            message = f"{share:g} is more than a fraction, so it is read as a percentage"
            self._reader.warn(card, f"{prefix}_contractor", message)
            share /= 100
        return Repair(card[f"{prefix}_repair_days"], card[f"{prefix}_nrts"], share)

    def _applications(
        self, records: list[Card], lrus: dict[str, Card]
    ) -> defaultdict[str, dict[str, float]]:
        fractions: defaultdict[str, dict[str, float]] = defaultdict(dict)
        for card in records:
            of_lru = fractions[self._known_lru(card, lrus)]
            fields = "bases", "fractions"
            for index, base, share in pairs(self._reader, card, fields, self._sites.bases, A_BASE):
                if base in of_lru:
                    self._reader.error(card, "bases", "one fraction for this LRU and base", index)
                of_lru[base] = share
        return fractions

    def _stock(
        self, records: list[Card], lrus: dict[str, Card]
    ) -> defaultdict[str, dict[str, Schedule]]:
        levels: defaultdict[tuple[str, str], dict[int, int]] = defaultdict(dict)
        reader, latest, fields = self._reader, 0, ("locations", "levels")
        for card in records:
            lru, day = self._known_lru(card, lrus), card["day"]
            if day < latest:
                reader.error(card, "day", f"day {latest} or later, as the records must ascend")
            latest = max(day, latest)
            for index, location, level in pairs(reader, card, fields, self._locations, _A_LOCATION):
                if day in levels[lru, location]:
                    reader.error(card, "locations", "one level for this LRU, place and day", index)
                levels[lru, location][day] = level
        stock: defaultdict[str, dict[str, Schedule]] = defaultdict(dict)
        for (lru, location), steps in levels.items():
            stock[lru][location] = Schedule(tuple(steps.items()))
        return stock

    def _known_lru(self, card: Card, lrus: dict[str, Card]) -> str:
        if name_in(card, "lru") not in lrus:
            self._reader.error(card, "lru", _AN_LRU)
        return name_in(card, "lru")

    def _shop(self, card: Card) -> Shop:
        rule, sites = Scheduling(card["scheduling"]), self._sites
        if rule in (Scheduling.FUTURE_AVAILABILITY, Scheduling.CONTRACT):
            if card["location"] not in sites.depots:
                self._reader.error(card, "scheduling", "0, 1, 4 or 5, as this is no depot")
            elif rule == Scheduling.FUTURE_AVAILABILITY and sites.cirfs:
                self._reader.error(card, "scheduling", "another rule, as the deck has a CIRF")
            elif rule == Scheduling.CONTRACT and not self._has_contracts:
                self._reader.error(card, "scheduling", "another rule, or option 24 in OPT")
        return Shop(
            scheduling=rule,
            servers=schedule(self._reader, card, "servers"),
            backorder_rate=card["backorder_rate"],
            module_resupply_days=card["resupply_days"],
            module_resupply=Window(0.0, card["cutoff"], card["cutoff_days"]),
        )

    def _availability(self, test: Card, shops: dict[str, Shop]) -> tuple[float, ...]:
        shares: list[float] = []
        for share in test["availability"] or (0.0,):
            shares.append(share or (shares[-1] if shares else 0.0))
        used = (shop for shop in shops.values() if shop.scheduling < Scheduling.PASS_UP)
        levels = {int(level) for shop in used for _, level in shop.servers.steps if level}
        fewest = min(levels, default=0)
        if fewest and not shares[min(fewest, len(shares)) - 1]:
            expected = f"an availability above zero, as a shop has {fewest} of these servers"
            self._reader.error(test, "availability", expected, fewest - 1)
        return tuple(share or 1.0 for share in shares)

    def _warn_of_idle_depots(self, groups: Groups, lrus: list[Lru], shops: dict[str, Shop]) -> None:
        sent_to = {lru.depot for lru in lrus}
        for depot in self._sites.depots if "TBED" in groups.headers else ():
            shop = shops.get(depot)
            works = shop and (shop.servers.peak or shop.scheduling >= Scheduling.PASS_UP)
            if depot in sent_to and not works:
                message = f"depot {depot} has no servers, so it condemns all that it receives"
                self._reader.warn(groups.headers["TBED"], None, message)
