"""The three distributions of the paper: holes in the fleet, units down by type, and by any type.

A hole is an empty position: max(0, x - s) when x components are in repair and s are spares.
Arrays have an axis for the types. Several stock lists can go through at once, on an axis before it.
"""

import numpy as np
from scipy import special

from .. import pipelines
from ..arrays import Floats

LEAST_LOAD = 1e-300  # stands for no failures, and has a logarithm

_LEAST_PROTECTION = 1e-30


def holes(loads: Floats, spares: Floats, positions: int) -> Floats:
    """P(h holes) for h = 0 to R, a row for each type (Eq. 5).

    Components fail at (R - h) lambda and return at x mu, so with f = lambda / mu each further
    hole is f (R - h) / (s + h + 1) times as likely. The printed equation lacks a factor R!.
    """
    loads = np.maximum(loads, LEAST_LOAD)
    before = np.arange(positions)
    ratios = loads[..., None] * (positions - before) / (spares[..., None] + before + 1)
    no_hole = log_covered_states(loads * positions, spares)
    log_weights = np.concatenate([no_hole[..., None], np.log(ratios).cumsum(axis=-1)], axis=-1)
    return np.asarray(special.softmax(log_weights, axis=-1))


def log_covered_states(means: Floats, spares: Floats) -> Floats:
    """ln P(x <= s) / P(x = s). Up to s the states are in Poisson proportion, with mean f R."""
    protection = pipelines.protection(spares, means)
    logs: Floats = np.log(np.maximum(protection, _LEAST_PROTECTION))
    logs -= pipelines.log_probability(spares, means)
    for row in map(tuple, np.argwhere(protection < _LEAST_PROTECTION)):
        # So far below the mean, the states fall away from x = s too fast for more to count.
        terms = min(spares[row], 50 + 4 * np.sqrt(spares[row]))
        logs[row] = np.log1p(np.cumprod((spares[row] - np.arange(terms)) / means[row]).sum())
    return logs


def down_given_holes(fleet: int, installed: int, required: int) -> Floats:
    """P(d units down | h holes) at [h, d], when holes fall on positions at random (Eq. 6).

    Units are added one at a time. The share of h holes that the newest takes is hypergeometric.
    """
    table = np.ones((1, 1))
    own_ways = log_choose(installed)
    for units in range(1, fleet + 1):
        earlier_ways, all_ways = log_choose(len(table) - 1), log_choose(units * installed)
        grown = np.zeros((units * installed + 1, units + 1))
        for taken in range(installed + 1):
            rows = slice(taken, taken + len(table))
            chances = np.exp(own_ways[taken] + earlier_ways - all_ways[rows])
            is_down = int(installed - taken < required)
            grown[rows, is_down : is_down + units] += chances[:, None] * table
        table = grown
    return np.asarray(table / table.sum(axis=1, keepdims=True))


def log_hole_patterns(fleet: int, installed: int, required: int) -> Floats:
    """ln of the number of patterns of h holes with d units down, at [h, d].

    Nothing fails on a unit that is down, so it has just one hole more than it can tolerate.
    """
    fatal = installed - required + 1
    on_one_unit, ways_to_be_down = log_choose(installed), log_choose(fleet)
    table = np.full((fleet * fatal + 1, fleet + 1), -np.inf)
    on_up_units = np.zeros(1)
    for down in range(fleet, -1, -1):
        rows = slice(down * fatal, down * fatal + on_up_units.size)
        table[rows, down] = ways_to_be_down[down] + down * on_one_unit[fatal] + on_up_units
        on_one_more = np.full(on_up_units.size + fatal - 1, -np.inf)
        for taken in range(fatal):
            part = on_one_more[taken : taken + on_up_units.size]
            np.logaddexp(part, on_up_units + on_one_unit[taken], out=part)
        on_up_units = on_one_more
    return table


def log_choose(count: int) -> Floats:
    """ln C(count, k) for k = 0 to count."""
    log_factorials = special.gammaln(np.arange(count + 1) + 1)
    return np.asarray(log_factorials[-1] - log_factorials - log_factorials[::-1])


def down_by_any(down_by_type: Floats) -> Floats:
    """P(d units down), where a unit is down if any type has it down.

    Eqs. 8 to 10 are the cases d = 0, 1 and 2 for two types. Rows merge in pairs until one is left.
    """
    rows = np.moveaxis(down_by_type, -2, 0)
    while len(rows) > 1:
        half = len(rows) // 2
        rows = np.concatenate([_overlay(rows[:half], rows[half : 2 * half]), rows[2 * half :]])
    return np.asarray(rows[0])


def _overlay(first: Floats, second: Floats) -> Floats:
    """Pick the second type's down units one at a time. Each is new unless the first has it down."""
    fleet = first.shape[-1] - 1
    still_up = fleet - np.arange(fleet + 1)
    after_picks = first.copy()
    total = after_picks * second[..., :1]
    for picked in range(fleet):
        newly_down = after_picks * np.minimum(still_up / (fleet - picked), 1)
        after_picks -= newly_down
        after_picks[..., 1:] += newly_down[..., :-1]
        total += after_picks * second[..., picked + 1, None]
    return total


def at_least_up(down: Floats) -> Floats:
    """A(k) for k = 0 to M (Eq. 11)."""
    at_most_down = down.cumsum(axis=-1)
    return np.asarray(at_most_down / at_most_down[..., -1:])[..., ::-1]
