"""Generated supply networks, each both as a deck and in the references' terms."""

import math
import random
import statistics
from collections import defaultdict
from dataclasses import replace

from sparedeck.engines.estimates import Estimate

from references import dynametric as theory
from references.dynametric import Stop
from references.dynametric_simulation import Trial
from support.dynametric import build, levels, lru, resource, route, shop, stock

_DELAYS = (0.1, 0.25, 0.5, 0.75, 1, 1, 1.5, 2, 2.4, 3, 5)
_SURGE, _SURGE_DAYS = 3, 4
_LRUS_A_RESOURCE = 50


class Network:
    """Bases with and without a CIRF, a depot, contractors and condemnation, with short delays.

    With `queues` the LRUs share one resource, whose servers are busy at every echelon.
    """

    def __init__(self, seed, lrus, *, exponential=False, stock_above=True, queues=False):
        self._pick = pick = random.Random(seed)
        self.exponential = exponential
        self.admin = {echelon: pick.choice((0, 0.5, 1, 1.5, 2)) for echelon in "BCD"}
        self.contractor = {echelon: pick.choice(_DELAYS) for echelon in "BC"}
        self.aircraft = {f"B{n}": pick.choice((12, 18, 24)) for n in range(pick.randint(3, 5))}
        self.served = list(self.aircraft)[: pick.choice((0, 2, 2, 3))]
        self.journeys = {
            (place, above): (pick.choice(_DELAYS), pick.choice(_DELAYS))
            for place, above in [(base, "CRF") for base in self.served]
            + [(place, "DPT") for place in (*self.aircraft, "CRF")]
        }
        self.cards = {f"PART {n}": self._card(f"PART {n}", queues) for n in range(lrus)}
        self.parts = {
            name: self._stocked(self._stops(card), stock_above) for name, card in self.cards.items()
        }
        self.servers = self._busy_servers() if queues else {}

    def _card(self, name, busy):
        pick = self._pick
        rate = pick.uniform(0.003, 0.015) if busy else 0.001 * pick.lognormvariate(0.5, 0.9)
        card = lru(name, offshore_rate=round(rate, 5), per_aircraft=pick.choice((1, 1, 1, 2)))
        card |= {
            "repair_level": pick.choice((1, 1, 2, 3)),
            "cirf_reparable": pick.choice((0, 1, 1)),
        }
        for where in ("lone", "served", "cirf"):
            card[f"{where}_repair_days"] = pick.choice(_DELAYS)
            card[f"{where}_nrts"] = pick.choice((0.1, 0.4, 0.8))
            card[f"{where}_contractor"] = pick.choice((0, 0, 0.25))
        resupply = pick.choice((4.5, 7, 10))
        card |= {"peacetime_resupply_days": resupply, "wartime_resupply_days": resupply}
        depot = {"depot_repair_days": pick.choice(_DELAYS), "condemnation": pick.choice((0, 0.1))}
        return card | depot

    def _stops(self, card):
        at_cirf = card["repair_level"] < 3 and card["cirf_reparable"] and self.served
        stops = {}
        for base, aircraft in self.aircraft.items():
            where = "served" if base in self.served else "lone"
            supplier = "CRF" if base in self.served and at_cirf else "DPT"
            stops[base] = replace(
                self._stop(card, base, where, supplier, card["repair_level"] == 1),
                removals=aircraft * card["per_aircraft"] * card["offshore_rate"],
            )
        if at_cirf:
            stops["CRF"] = self._stop(card, "CRF", "cirf", "DPT", repairs=True)
        stops["DPT"] = Stop(
            admin=self.admin["D"],
            repair=card["depot_repair_days"],
            nrts=card["condemnation"],
            down=card["wartime_resupply_days"],
        )
        return stops

    def _stop(self, card, place, where, supplier, repairs):
        up, down = self.journeys[place, supplier]
        return Stop(
            admin=self.admin[place[0]],
            repair=card[f"{where}_repair_days"] if repairs else 0,
            nrts=card[f"{where}_nrts"] if repairs else 1,
            contractor_share=card[f"{where}_contractor"] if supplier == "DPT" else 0,
            contractor=self.contractor[place[0]],
            supplier=supplier,
            up=up,
            down=down,
        )

    def _stocked(self, stops, stock_above):
        """Each location has about the mean of its own segments."""
        means = defaultdict(float)
        for (place, _), units in theory.segments(stops).items():
            means[place] += units * (stock_above or place in self.aircraft)
        return {
            place: replace(stop, stock=math.ceil(means[place] * self._pick.uniform(0.5, 2)))
            for place, stop in stops.items()
        }

    def _busy_servers(self):
        loads = defaultdict(float)
        for part in self.parts.values():
            for place, rate in theory.arrivals(part).items():
                loads[place] += rate * part[place].repair
        return {place: math.ceil(load / 0.9) for place, load in loads.items() if load}

    def deck(self, days, war=None):
        """From the first day of war, if there is one, all bases surge for a few days."""
        echelons = {"base": "B", "cirf": "C", "depot": "D"}
        sorties = ((1, _SURGE, 1), (war, war + _SURGE_DAYS)) if war else ((1,), ())
        names = list(self.cards)
        return build(
            control={"exponential": int(self.exponential)}
            | {f"{name}_admin_days": self.admin[each] for name, each in echelons.items()}
            | {"contractor_base_days": self.contractor["B"]}
            | {"contractor_cirf_days": self.contractor["C"]},
            war=war or 999,
            days=tuple(days),
            cirf=[{"name": "CRF"}],
            base=list(map(self._base, self.aircraft)),
            trns=[route(place, *self.journeys[place, "DPT"]) for place in (*self.aircraft, "CRF")],
            acft=[levels(base, aircraft) for base, aircraft in self.aircraft.items()],
            srts=[levels(base, *sorties[0], days=sorties[1]) for base in self.aircraft],
            resources=[
                self._resource(f"R{first}", names[first : first + _LRUS_A_RESOURCE])
                for first in range(0, len(names), _LRUS_A_RESOURCE)
            ],
        )

    def _base(self, name):
        if name not in self.served:
            return {"name": name}
        up, down = self.journeys[name, "CRF"]
        return {"name": name, "cirf": "CRF", "to_cirf_days": up, "from_cirf_days": down}

    def _resource(self, name, lrus):
        return resource(
            name,
            [self.cards[each] for each in lrus],
            tbed=[
                shop(place, 1, self.servers[place]) if place in self.servers else shop(place, 5)
                for place in (*self.aircraft, "CRF", "DPT")
            ],
            stk=[
                stock(each, **{place: stop.stock})
                for each in lrus
                for place, stop in self.parts[each].items()
            ],
        )

    def steady_nfmc(self):
        by_part = [theory.steady_backorders(part) for part in self.parts.values()]
        return sum(self._nfmc(base, [each[base] for each in by_part]) for base in self.aircraft)

    def surge_nfmc(self, day, war):
        def flying_days(time):
            return time + (_SURGE - 1) * min(max(time - (war - 1), 0), _SURGE_DAYS)

        def backorders(base):
            return [theory.surge_backorders(p, base, flying_days, day) for p in self.parts.values()]

        return sum(self._nfmc(base, backorders(base)) for base in self.aircraft)

    def _nfmc(self, base, backorders):
        quantities = [card["per_aircraft"] for card in self.cards.values()]
        return theory.nfmc(self.aircraft[base], backorders, quantities)

    def simulated_nfmc(self, days, trials):
        """The average over the days."""

        def grounded(backorders, base):
            by_lru = (backorders[n, base] / card["per_aircraft"] for n, card in self.cards.items())
            return min(math.ceil(max(by_lru)), self.aircraft[base])

        def one_trial():
            trial = Trial(self.parts, self.servers, self.exponential, self._pick)
            nights = map(trial.backorders_at, days)
            return sum(grounded(night, base) for night in nights for base in self.aircraft)

        totals = [one_trial() / len(days) for _ in range(trials)]
        return Estimate(statistics.fmean(totals), statistics.stdev(totals) / math.sqrt(trials))

    def segments(self, outcome):
        """By kind of segment, over all LRUs and locations: the run's units, and Little's law's."""
        found, expected = defaultdict(float), defaultdict(float)
        for name, part in self.parts.items():
            for (place, segment), units in theory.segments(part).items():
                found[place[0], segment] += outcome(place, segment, lru=name).value
                expected[place[0], segment] += units
        return {kind: (found[kind], units) for kind, units in expected.items() if units}
