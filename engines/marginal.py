"""Marginal analysis: buy, one at a time, whatever gives the most for its cost."""

import heapq
from collections.abc import Callable, Iterator


def best_buys(candidates: int, worth: Callable[[int], float | None]) -> Iterator[int]:
    """Yield the candidate whose next unit is worth most; the first wins a tie.

    `worth(i)` is the gain per unit of cost of candidate i's next unit, or None if it has none.
    The caller buys that unit before asking for the next candidate, and stops when it has enough.
    Only the candidate just bought is valued again, so each must be independent of the others.
    """
    heap = [(-gain, index) for index in range(candidates) if (gain := worth(index)) is not None]
    heapq.heapify(heap)
    while heap:
        index = heap[0][1]
        yield index
        gain = worth(index)
        if gain is None:
            heapq.heappop(heap)
        else:
            heapq.heapreplace(heap, (-gain, index))
