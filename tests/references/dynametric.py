"""Dyna-METRIC's pipelines from the textbooks: Little's law, Palm's theorem and queues.

A part is a dict of `Stop`s by location, with every location before its supplier. Time is in days.
The night of day n is n days after the start.
"""

import math
from collections import defaultdict
from dataclasses import dataclass

import numpy as np
from scipy import linalg, stats


@dataclass(frozen=True)
class Stop:
    """What one location does with one part."""

    removals: float = 0.0  # a day
    admin: float = 0.0
    repair: float = 0.0
    nrts: float = 1.0
    contractor_share: float = 0.0
    contractor: float = 0.0
    supplier: str | None = None
    up: float = 0.0
    down: float = 0.0  # from the supplier, or with none the time to buy a unit
    stock: int = 0

    @property
    def sent(self):
        """The share of its arrivals that it orders from its supplier, or buys."""
        return self.nrts * (1 - self.contractor_share)

    @property
    def on_order_days(self):
        """For each arrival."""
        return self.sent * self.down + self.nrts * self.contractor_share * self.contractor


def arrivals(part):
    rates = {name: stop.removals for name, stop in part.items()}
    for name, stop in part.items():
        if stop.supplier:
            rates[stop.supplier] += rates[name] * stop.sent
    return rates


def segments(part):
    """Little's law: a segment holds its arrival rate times its length. By location and segment."""
    rates, units = arrivals(part), defaultdict(float)
    for name, stop in part.items():
        units[name, "admin"] = rates[name] * stop.admin
        units[name, "in_work"] = rates[name] * stop.repair
        units[name, "shipped"] = rates[name] * stop.on_order_days
        if stop.supplier:
            units[stop.supplier, "retrograde"] += rates[name] * stop.sent * stop.up
    return units


def steady_backorders(part):
    """The distribution at each location, with ample repair and first come, first served.

    By Palm's theorem a location's own segments are Poisson. It also lacks a binomial share of its
    supplier's backorders (Simon 1971). That is exact if shipments take a fixed time, or if no
    supplier has stock.
    """
    rates, units, backorders = arrivals(part), segments(part), {}
    for name, stop in reversed(part.items()):
        pipeline = _poisson(sum(mean for (place, _), mean in units.items() if place == name))
        if stop.supplier and rates[stop.supplier]:
            above = backorders[stop.supplier]
            counts = np.arange(len(above))
            share = min(rates[name] * stop.sent / rates[stop.supplier], 1.0)
            pipeline = np.convolve(
                pipeline, stats.binom.pmf(counts[:, None], counts, share) @ above
            )
        backorders[name] = beyond(stop.stock, pipeline)
    return backorders


def surge_backorders(part, base, flying_days, night):
    """Palm's theorem for a changing rate (Crawford 1981), with fixed times and no stock above.

    `flying_days(t)` is the flying up to time t, in days of the part's rate. It holds at all bases.
    """
    mean = sum(
        chance * part[base].removals * (flying_days(night) - flying_days(max(night - days, 0)))
        for chance, days in _round_trips(part, base)
    )
    return beyond(part[base].stock, _poisson(mean))


def _round_trips(part, name):
    """The chance and the length of each way in which a unit comes back to a location."""
    stop = part[name]
    here = stop.admin + stop.repair
    yield 1 - stop.nrts, here
    yield stop.nrts * stop.contractor_share, here + stop.contractor
    for chance, days in _round_trips(part, stop.supplier) if stop.supplier else [(1, 0)]:
        yield stop.sent * chance, here + stop.up + days + stop.down


def _poisson(mean):
    return stats.poisson.pmf(np.arange(int(mean + 7 * math.sqrt(mean)) + 8), mean)


def beyond(stock, pipeline):
    """The distribution of max(pipeline - stock, 0)."""
    return np.array([pipeline[: stock + 1].sum(), *pipeline[stock + 1 :]])


def nfmc(aircraft, backorders, per_aircraft):
    """Expected under full cannibalization, from each independent part's backorders."""
    grounded = np.arange(aircraft)
    at_most = np.ones(aircraft)
    for chances, quantity in zip(backorders, per_aircraft, strict=True):
        at_most *= chances.cumsum().take(grounded * quantity, mode="clip")
    return (1 - at_most).sum()


def erlang_units(load, servers):
    """The mean number in an M/M/c system."""
    last = load**servers / math.factorial(servers) / (1 - load / servers)
    waits = last / (last + sum(load**k / math.factorial(k) for k in range(servers)))
    return load + waits * load / (servers - load)


def one_server_units(rates, times, exponential):
    """Of each part at one server, first come, first served, by Pollaczek and Khinchine."""
    rates, times = np.array(rates), np.array(times)
    wait = (1 + exponential) * (rates @ times**2) / (2 * (1 - rates @ times))
    return rates * (wait + times)


def shop_chain(spells, most=150):
    """The units in a shop that starts empty, as a birth and death chain.

    Each spell is (days, arrivals a day, servers, mean repair time).
    """
    units = np.arange(most)
    chances = (units == 0).astype(float)
    for days, rate, servers, repair in spells:
        moves = rate * np.eye(most, k=1) + np.diag(np.minimum(units[1:], servers) / repair, k=-1)
        chances = chances @ linalg.expm(days * (moves - np.diag(moves.sum(axis=1))))
    return chances


def unreliable_shop_chain(days, rate, repair, failures, outage, most=80, most_modules=6):
    """The same for one server, which works only while no module is on backorder."""
    whole = np.diag(np.arange(most_modules) == 0).astype(float)
    modules = failures * np.eye(most_modules, k=1)
    modules += np.diag(np.arange(1, most_modules) / outage, k=-1)
    moves = (
        np.kron(rate * np.eye(most, k=1), np.eye(most_modules))
        + np.kron(np.eye(most, k=-1) / repair, whole)
        + np.kron(np.eye(most), modules)
    )
    chances = linalg.expm(days * (moves - np.diag(moves.sum(axis=1))))[0]
    return chances.reshape(most, most_modules).sum(axis=1)
