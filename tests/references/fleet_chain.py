"""Exact answers for a very small fleet: every pattern of holes, and the whole Markov chain."""

from collections import Counter
from itertools import combinations, product
from math import comb, factorial

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import spsolve


def enumerated(parts, fleet, hours):
    """The first pass, from Eq. 5 as factorials and every pattern of holes."""
    chances = np.zeros(fleet + 1)
    for choice in product(*(_down_sets(part, fleet, hours).items() for part in parts)):
        down = frozenset().union(*(units for units, _ in choice))
        chances[fleet - len(down)] += np.prod([chance for _, chance in choice])
    return chances[::-1].cumsum()[::-1]


def _down_sets(part, fleet, hours):
    load = hours * part.repair_days / part.mtbf_hours
    positions, spares = fleet * part.installed, part.spares
    weights = Counter()
    for failed in range(positions + spares + 1):
        holes = max(0, failed - spares)
        weight = load**failed * positions ** min(failed, spares) / factorial(failed)
        weight *= factorial(positions) / factorial(positions - holes)
        for pattern in combinations(range(positions), holes):
            by_unit = Counter(position // part.installed for position in pattern)
            down = [u for u, count in by_unit.items() if part.installed - count < part.required]
            weights[frozenset(down)] += weight / comb(positions, holes)
    return {down: weight / weights.total() for down, weight in weights.items()}


def markov_chain(parts, fleet, hours, grounded_units_fail=False):
    """A(k) in the steady state of the exact chain. A repaired component fills a hole at random.

    A state is the number of each type in repair, and each unit's holes by type.
    """
    states = [((0,) * len(parts), ((0,) * len(parts),) * fleet)]
    numbers, rates = {states[0]: 0}, Counter()
    for origin, state in enumerate(states):
        for (in_repair, units), rate in _moves(state, parts, hours, grounded_units_fail):
            following = in_repair, tuple(sorted(units))
            if following not in numbers:
                numbers[following] = len(states)
                states.append(following)
            rates[numbers[following], origin] += rate
            rates[origin, origin] -= rate
    balance = sparse.csc_matrix((list(rates.values()), tuple(zip(*rates, strict=True))))
    weights = np.append(1, spsolve(balance[1:, 1:], -balance[1:, 0].toarray()))
    up = [sum(_is_up(unit, parts) for unit in units) for _, units in states]
    return np.bincount(up, weights / weights.sum(), fleet + 1)[::-1].cumsum()[::-1]


def _moves(state, parts, hours, grounded_units_fail):
    in_repair, units = state
    for kind, part in enumerate(parts):
        holes = max(0, in_repair[kind] - part.spares)
        failed, repaired = _plus(in_repair, kind, 1), _plus(in_repair, kind, -1)
        repair_rate = in_repair[kind] / part.repair_days
        if repair_rate and not holes:
            yield (repaired, units), repair_rate
        for index, unit in enumerate(units):
            others = units[:index] + units[index + 1 :]
            if unit[kind]:
                yield (repaired, (*others, _plus(unit, kind, -1))), repair_rate * unit[kind] / holes
            working = part.installed - unit[kind]
            if working and (grounded_units_fail or _is_up(unit, parts)):
                after = _plus(unit, kind, in_repair[kind] >= part.spares)
                yield (failed, (*others, after)), working * hours / part.mtbf_hours


def _plus(counts, index, change):
    return (*counts[:index], counts[index] + change, *counts[index + 1 :])


def _is_up(unit, parts):
    return all(p.installed - holes >= p.required for p, holes in zip(parts, unit, strict=True))
