"""The cheapest stock by brute force, where a list is a tuple of units, one for each cell."""

import numpy as np
from scipy import stats


def cheapest(prices, is_enough, may_be_enough, ceiling):
    """The least cost of a list that is enough, or `ceiling` if none costs less.

    Every list is covered, by branch and bound. More stock never hurts, so a whole box of lists is
    set aside when its top corner fails `may_be_enough`, a quick test that errs towards yes.
    """
    boxes = [([0] * len(prices), [int(ceiling // price) for price in prices])]
    while boxes:
        low, high = boxes.pop()
        left = ceiling - np.dot(prices, low) - 0.005
        if left < 0:
            continue
        high = np.minimum(high, low + left // np.asarray(prices)).astype(int).tolist()
        if not may_be_enough(tuple(high)):
            continue
        cell = max(range(len(prices)), key=lambda cell: (high[cell] - low[cell]) * prices[cell])
        if low == high:
            if is_enough(tuple(low)):
                ceiling = np.dot(prices, low)
            continue
        middle = (low[cell] + high[cell]) // 2
        boxes.append(([*low[:cell], middle + 1, *low[cell + 1 :]], high))
        boxes.append((low, [*high[:cell], middle, *high[cell + 1 :]]))
    return float(ceiling)


def poisson_nfmc(means, quantities, aircraft, most_units=60):
    """E NFMC at one base as a function of the stock, for independent Poisson pipelines.

    With full cannibalization, P(NFMC <= k) is the product of P(pipeline <= stock + k quantity).
    """
    at_most = [
        stats.poisson(mean).cdf(np.arange(most_units + 1)[:, None] + quantity * np.arange(aircraft))
        for mean, quantity in zip(means, quantities, strict=True)
    ]

    def nfmc(stock):
        chances = [
            table[min(units, most_units)] for table, units in zip(at_most, stock, strict=True)
        ]
        return (1 - np.prod(chances, axis=0)).sum()

    return nfmc
