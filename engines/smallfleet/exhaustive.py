"""Branch and bound over every stock list, for a list of types short enough to allow it."""

import numpy as np

from ..arrays import Floats, Integers
from .fleet import Fleet

MAX_TYPES = 20
MAX_WORK = 20_000_000  # lists tried x positions x types


def contenders(
    fleet: Fleet, hours: float, prices: Floats, fullest: Integers, funds: float, least: float
) -> Integers | None:
    """Every list within the funds whose availability is at least `least`, or None if too many.

    Stocks are fixed one type at a time, dearest first. Since a spare does no harm, a partial list
    can do no better than if each type still open had all the money that is left.
    """
    if len(prices) > MAX_TYPES:
        return None
    lists = np.where(prices > 0, 0, fullest)[None]
    order = np.argsort(-prices, kind="stable")[: np.count_nonzero(prices)]
    work = 0
    for place, kind in enumerate(order):
        counts = 1 + _affordable(funds - lists @ prices, prices[[kind]], fullest[[kind]])[:, 0]
        work += int(counts.sum()) * fleet.positions * len(prices)
        if work > MAX_WORK:
            return None
        lists = np.repeat(lists, counts, axis=0)
        lists[:, kind] = np.arange(len(lists)) - np.repeat(counts.cumsum() - counts, counts)
        at_best, still_open = lists.copy(), order[place + 1 :]
        left_over = funds - lists @ prices
        at_best[:, still_open] = _affordable(left_over, prices[still_open], fullest[still_open])
        lists = lists[fleet.enough_up(hours, at_best) >= least]
    return lists


def _affordable(funds: Floats, prices: Floats, fullest: Integers) -> Integers:
    return np.asarray(np.clip(funds[:, None] // prices, 0, fullest), dtype=np.int64)
