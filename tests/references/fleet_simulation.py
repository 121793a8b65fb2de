"""An event simulation of a small fleet.

Each working component of a unit that is up fails at a constant rate. It goes to repair, and a spare
takes its place if one is on the shelf. A repaired component fills a hole chosen at random, or else
goes on the shelf. A unit with too few of any type is down, and nothing on it fails.
"""

import heapq
import random
from bisect import bisect
from itertools import accumulate

import numpy as np

BATCHES = 20


class Fleet:
    def __init__(self, parts, size, hours, seed):
        self.parts, self.size, self.draw = parts, size, random.Random(seed)
        # Every position is struck at its failure rate. Only a working one on an up unit fails.
        self.strike_rates = list(
            accumulate(size * p.installed * hours / p.mtbf_hours for p in parts)
        )
        self.shelf = [part.spares for part in parts]
        self.holes = [[] for _ in parts]  # by type, the unit that has each hole
        self.types_short = [0] * size
        self.repairs = []  # a heap of (day when done, type)
        self.day = 0.0

    def shares_of_time(self, days):
        """Run on for some days. Entry k is the share of them with exactly k units up."""
        spent, end = [0.0] * (self.size + 1), self.day + days
        while self.day < end:
            strike = self.day + self.draw.expovariate(self.strike_rates[-1])
            repair = self.repairs[0][0] if self.repairs else end
            next_day = min(strike, repair, end)
            spent[self.types_short.count(0)] += next_day - self.day
            self.day = next_day
            if next_day == strike:
                self.strike()
            elif next_day < end:
                self.finish_repair(heapq.heappop(self.repairs)[1])
        return np.array(spent) / days

    def strike(self):
        kind = bisect(self.strike_rates, self.draw.random() * self.strike_rates[-1])
        part, unit = self.parts[kind], int(self.draw.random() * self.size)
        working = part.installed - self.holes[kind].count(unit)
        if self.types_short[unit] or self.draw.random() * part.installed >= working:
            return
        done = self.day + part.repair_days * self.draw.expovariate(1)
        heapq.heappush(self.repairs, (done, kind))
        if self.shelf[kind]:
            self.shelf[kind] -= 1
        else:
            self.holes[kind].append(unit)
            self.types_short[unit] += working == part.required

    def finish_repair(self, kind):
        part, holes = self.parts[kind], self.holes[kind]
        if holes:
            unit = holes.pop(int(self.draw.random() * len(holes)))
            self.types_short[unit] -= part.installed - holes.count(unit) == part.required
        else:
            self.shelf[kind] += 1


def simulated(parts, size, hours, days, seed=0):
    """A(k) for k = 0 to M, and its standard error by batch means, after one batch to warm up."""
    fleet = Fleet(parts, size, hours, seed)
    shares = np.array([fleet.shares_of_time(days / BATCHES) for _ in range(BATCHES + 1)])[1:]
    at_least = shares[:, ::-1].cumsum(axis=1)[:, ::-1]
    return at_least.mean(axis=0), at_least.std(axis=0, ddof=1) / BATCHES**0.5
