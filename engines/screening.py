"""Finds the few inputs that matter among many, by sequential bifurcation.

A group of inputs is moved together, each in the direction that makes things worse, so the group's
effect is at least any one member's. A group with a large effect is halved, and one with little is
dropped whole (Bettonvil and Kleijnen, European Journal of Operational Research 96, 1997).
"""

import heapq
import math
from collections.abc import Callable
from typing import NamedTuple


class Screened(NamedTuple):
    kept: list[int]
    bound: float  # on the effect of any one input that was dropped


def screen(inputs: int, effect_of: Callable[[range], float], wanted: int, runs: int) -> Screened:
    """`effect_of` is called at most `runs` times."""
    groups: list[tuple[float, int, int, float]] = []
    singles: dict[int, float] = {}

    def measure(group: range) -> None:
        effect = abs(effect_of(group))
        if len(group) == 1:
            singles[group.start] = effect
        elif effect:
            # Between the sum, which would split every large group, and the mean, which would
            # overlook one strong input among many idle ones.
            promise = effect / math.sqrt(len(group))
            heapq.heappush(groups, (-promise, group.start, group.stop, effect))

    def least_kept() -> float:
        return sorted(singles.values())[-wanted] if len(singles) >= wanted else 0.0

    # Moving all at once could drive the figure to its limit, where nothing shows any more.
    size = math.ceil(inputs / min(2 * wanted, runs // 4))
    starts = range(0, inputs, size)
    for start in starts:
        measure(range(start, min(start + size, inputs)))
    runs -= len(starts)
    while groups and runs >= 2:
        _, start, stop, effect = heapq.heappop(groups)
        if effect > least_kept():
            middle = (start + stop) // 2
            measure(range(start, middle))
            measure(range(middle, stop))
            runs -= 2
    bound = max([least_kept(), *(group[-1] for group in groups)])
    ranked = sorted((place for place in singles if singles[place]), key=lambda p: -singles[p])
    return Screened(sorted(ranked[:wanted]), bound)
