"""An event simulation of an ACIM network: every failure, order, repair and issue has its time.

Each shelf serves its demands first come, first served, so the k-th demand takes the k-th unit to
be on hand. That lets the events be worked out a shelf at a time: first all the demands, from the
equipments up; then all the issues, from the parts and the depot down. Times are constant.

It reads the fields of a deck's model, and none of the engine's arithmetic.
"""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np

DEPOT = 3
BATCHES = 20


@dataclass
class Demands:
    """Demands on one shelf from one origin, and when each is met."""

    times: np.ndarray
    with_carcass: np.ndarray
    met: np.ndarray = None


def superior(entries, position, level):
    earlier = range(position - 1, -1, -1)
    return next((e for e in earlier if level(entries[e]) < level(entries[position])), None)


def first_given(*values):
    return next(value for value in values if value is not None)


class Simulation:
    """`stock[item][site]` is in units. A place is a site and the number of one of its locations."""

    def __init__(self, model, stock, days, seed):
        self.model, self.stock, self.draw = model, stock, np.random.default_rng(seed)
        items, sites = model.items, model.sites
        self.places = [(s, n) for s, site in enumerate(sites) for n in range(site.locations)]
        self.sources = [superior(sites, s, lambda site: site.level) for s in range(len(sites))]
        self.parts, self.installed = defaultdict(list), {None: model.equipment.quantity}
        for index, item in enumerate(items):
            assembly = superior(items, index, lambda item: item.indenture)
            self.parts[assembly].append(index)
            self.installed[index] = self.installed[assembly] * item.quantity
        longest = max(model.procurement_lead_time, model.depot_repair_cycle, 100)
        self.start, self.days = 5 * longest, days
        self.end = self.start + days + 5 * longest

    def availabilities(self):
        """For each operating site: 1 / (1 + Y (MTTR + MSRT)), and its standard error."""
        model, waits = self.model, defaultdict(lambda: np.zeros(BATCHES))
        for item in self.parts[None]:
            failures = {place: self.failures(item, place[0]) for place in self.places}
            self.supply(item, failures)
            for (site, _), demands in failures.items():
                window = self.start, self.start + self.days
                delays = demands.met - demands.times
                waits[site] += np.histogram(demands.times, BATCHES, window, weights=delays)[0]
        found, item_rate = {}, sum(map(self.rate, self.parts[None]))
        factor = model.equipment.replacement_factor
        rate = model.equipment.quantity * factor / 365 if factor else item_rate
        for index, site in enumerate(model.sites):
            if usage := site.locations * site.equipments * site.operating_factor:
                msrt = waits[index] / (usage * item_rate * self.days / BATCHES)
                failing = rate * site.operating_factor
                mean = 1 / (1 + failing * (model.equipment.mttr + msrt.mean()))
                found[index] = mean, mean**2 * failing * msrt.std(ddof=1) / BATCHES**0.5
        return found

    def rate(self, item):
        return self.installed[item] * self.model.items[item].replacement_factor / 365

    def failures(self, item, site):
        site = self.model.sites[site]
        count = self.draw.poisson(
            self.rate(item) * site.equipments * site.operating_factor * self.end
        )
        return Demands(self.draw.uniform(0, self.end, count), np.ones(count, dtype=bool))

    def supply(self, item, removals):
        """Meet the removals of an item at every place."""
        shelves = {place: [removals[place]] for place in self.places}
        repairs, orders = {}, {}
        for place in reversed(self.places):
            repairs[place], orders[place] = self.dispose(item, place[0], shelves[place])
            if (source := self.sources[place[0]]) is not None:
                location = place[1] % self.model.sites[source].locations
                shelves[source, location].append(orders[place])
        repairs = self.wait_for_parts(item, repairs)
        for place in self.places:
            site, ordered = place[0], orders[place]
            shipped = ordered.times if self.sources[site] is None else ordered.met
            lead_time, repair_cycle = self.times(item, site)
            spares = np.zeros(self.stock[item][site] // self.model.items[item].replacement_unit)
            units = np.concatenate([spares, shipped + lead_time, repairs[place] + repair_cycle])
            issue(shelves[place], np.sort(units))

    def dispose(self, item, site, shelf):
        """When repairs fall due here, and the orders on the source for all the other demands."""
        times = np.concatenate([demands.times for demands in shelf])
        carcass = np.concatenate([demands.with_carcass for demands in shelf])
        part, place = self.model.items[item], self.model.sites[site]
        terms, chance = part.terms.get(site), self.draw.random(times.size)
        repaired = np.zeros(times.size, dtype=bool)
        if place.repairs and terms and terms.repair_fraction is not None:
            repaired = carcass & (chance < terms.repair_fraction)
        elif place.repairs and part.repaired_at and place.echelon >= part.repaired_at:
            scrap_rate = first_given(terms and terms.scrap_rate, self.model.scrap_rate)
            repaired, carcass = carcass & (chance >= scrap_rate), np.zeros(times.size, dtype=bool)
        return times[repaired], Demands(times[~repaired], carcass[~repaired])

    def wait_for_parts(self, item, repairs):
        """When each repair has its part. It needs one at most, as often as the parts' rates say."""
        parts = self.parts[item]
        chances = [self.rate(part) / self.rate(item) for part in parts]
        assert sum(chances) < 1 + 1e-9, "the parts fail more often than their assembly"
        needs = {
            place: np.searchsorted(np.cumsum(chances), self.draw.random(times.size))
            for place, times in repairs.items()
        }
        ready = {place: times.copy() for place, times in repairs.items()}
        for number, part in enumerate(parts):
            removals = {}
            for place, times in repairs.items():
                needed = times[needs[place] == number]
                removals[place] = Demands(needed, np.ones(needed.size, dtype=bool))
            self.supply(part, removals)
            for place, demands in removals.items():
                ready[place][needs[place] == number] = demands.met
        return ready

    def times(self, item, site):
        """The lead time and the repair cycle."""
        model, part, place = self.model, self.model.items[item], self.model.sites[site]
        usual = model.dla_response_time if part.dla else model.navy_response_time
        if place.echelon == DEPOT and place.level == 1:
            usual = model.procurement_lead_time
        cycle = model.depot_repair_cycle if place.echelon == DEPOT else 0
        terms = part.terms.get(site)
        return (
            first_given(terms and terms.lead_time, place.lead_time, usual),
            first_given(terms and terms.repair_cycle, place.repair_cycle, cycle),
        )


def issue(shelf, units):
    """The k-th demand is met when it comes, or when the k-th unit does."""
    times = np.concatenate([demands.times for demands in shelf])
    order, met = np.argsort(times), np.empty(times.size)
    met[order] = np.maximum(times[order], units[: times.size])
    ends = np.cumsum([demands.times.size for demands in shelf])
    for demands, its_times in zip(shelf, np.split(met, ends[:-1]), strict=True):
        demands.met = its_times
