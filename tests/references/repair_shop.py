"""A shop of test stands: Section VI of R-3612-AF term by term, and a simulation of one module.

A stand is (servers, diagnosis time, LRUs). A module is (MTBF, stock, resupply time, its quantity on
each stand, the units that each LRU needs).
"""

import math
import random
from collections import deque


def poisson_tail(stock, mean):
    """P(X >= S) and E max(X - S, 0)."""
    counts = range(stock, int(stock + 2 * mean + 200))
    terms = [math.exp(k * math.log(mean) - mean - math.lgamma(k + 1)) for k in counts]
    return math.fsum(terms), math.fsum(excess * term for excess, term in enumerate(terms))


def first_stand(stands, modules):
    """The figures for one server of the first stand."""
    _, diagnosis, lrus = stands[0]
    backorder_rate = outstanding = filled_rate = 0
    blocked = [0] * lrus
    for mtbf, stock, days, quantities, needs in modules:
        installed = sum(stand[0] * count for stand, count in zip(stands, quantities, strict=True))
        empty, backorders = poisson_tail(stock, installed * days / mtbf)
        backorder_rate += quantities[0] * empty / mtbf
        filled_rate += quantities[0] * (1 - empty) / mtbf
        outstanding += backorders * quantities[0] / installed
        blocked = [sum_ + need * empty / mtbf for sum_, need in zip(blocked, needs, strict=True)]
    return {
        "backorder_rate": backorder_rate,
        "resupply_time": outstanding / backorder_rate,
        "availability": 1 / (1 + diagnosis * filled_rate),
        "lru_probabilities": [1 - rate / backorder_rate for rate in blocked],
    }


def simulated_waits(failure_rate, stock, resupply_time, failures, seed):
    """How long each failure waits for a unit. Each orders one, and the earliest is served first."""
    draw, day = random.Random(seed), 0.0
    arrivals, waits = deque([0.0] * stock), []
    for _ in range(failures):
        day += draw.expovariate(failure_rate)
        arrivals.append(day + resupply_time)
        waits.append(max(arrivals.popleft() - day, 0.0))
    return waits
