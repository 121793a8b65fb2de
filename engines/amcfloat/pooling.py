"""Items that are exactly alike, taken as one, since their endless ties would swamp a search."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from ..arrays import Floats
from .allocation import Choices

_ROUNDING = 1e-13


class Pools:
    """Where each unit gains less than the last, alike items do best with their stock spread evenly.

    So a pool's curve takes the first unit of each of its members, then the second, and so on.
    """

    def __init__(self, choices: Choices) -> None:
        pools = defaultdict(list)
        for item, (cost, curve) in enumerate(zip(choices.costs, choices.curves, strict=True)):
            is_concave = np.all(np.diff(curve, 2) <= _ROUNDING)
            pools[(cost, curve.tobytes()) if is_concave else item].append(item)
        self._members = list(pools.values())
        self.choices = Choices(
            [choices.costs[items[0]] for items in self._members],
            [_pooled(choices.curves[items[0]], len(items)) for items in self._members],
        )

    def spread(self, pooled_stock: Sequence[int]) -> list[int]:
        stock: dict[int, int] = {}
        for items, total in zip(self._members, pooled_stock, strict=True):
            each, left_over = divmod(total, len(items))
            stock |= {item: each + (rank < left_over) for rank, item in enumerate(items)}
        return [stock[item] for item in range(len(stock))]


def _pooled(curve: Floats, count: int) -> Floats:
    each, left_over = np.divmod(np.arange(count * (curve.size - 1) + 1), count)
    one_more = np.minimum(each + 1, curve.size - 1)
    return np.asarray((count - left_over) * curve[each] + left_over * curve[one_more])
