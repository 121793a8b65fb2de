"""The cheapest way to lay a scan's tokens on a report's slots (the Viterbi algorithm).

A state is the number of slots passed. A token fills the next slot, or two, or joins the tokens
before it to fill one, or is stray. Between tokens, slots may be lost, rows may be skipped, and the
rows that chance orders may be taken in any order.
"""

from collections import deque
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ....engines.arrays import Integers
from ....engines.errors import enforce_limit
from . import costs as prices
from .glyphs import folded
from .template import Slot
from .tokens import Token

MOST_PIECES = 4  # of one word or figure
MAX_CELLS = 100_000_000

# A total is its cost above the state where the last token left it, above that token's move. So
# taking the least of several totals also records where the least came from.
_MOVE_BITS, _COST_SHIFT = 3, 30
_STRAY, _GLUED = 0, MOST_PIECES + 1  # the moves between are the numbers of pieces
_COST = -1 << _COST_SHIFT


class Match(NamedTuple):
    slot: int
    tokens: range
    glued: bool = False  # the token also fills a neighbouring slot, and is right in both


def cheapest_path(tokens: Sequence[Token], slots: Sequence[Slot]) -> list[Match]:
    """The scan may start and end at any row."""
    if not tokens or not slots:
        return []
    enforce_limit(
        "words of the scan times words of the report, with no stretch in common",
        len(tokens) * len(slots),
        MAX_CELLS,
    )
    costs, lattice = prices.Costs(slots), _Lattice(slots)
    texts = [token.text for token in tokens]
    before = deque([lattice.start()], MOST_PIECES)  # the totals one token ago, two ago, ...
    history = np.empty((len(tokens), len(slots) + 1), np.int32)
    for index, token in enumerate(tokens):
        totals = before[0] + (prices.stray_cost(token) << _COST_SHIFT)
        if token.first:
            totals += lattice.wrap_costs
        for pieces, earlier in enumerate(before, 1):
            first = index + 1 - pieces
            if first < 0:
                break
            cost = (
                costs.joined(texts[first : index + 1]) if pieces > 1 else costs.single(token.text)
            )
            if cost is not None:
                wraps = sum(piece.first for piece in tokens[first + 1 : index + 1])
                cost = cost + lattice.line_break_costs[tokens[first].first] + wraps * prices.WRAP
                np.minimum(
                    totals[1:], earlier[:-1] + (cost << _COST_SHIFT) + pieces, out=totals[1:]
                )
        for slot in costs.glued.get(folded(token.text), ()):
            glued = before[0][slot] + (prices.GLUE << _COST_SHIFT) + _GLUED
            totals[slot + 2] = min(totals[slot + 2], glued)
        totals = lattice.moved_on(totals)
        history[index] = totals & ~_COST
        before.appendleft(totals & _COST)
    return _traced_back(history, lattice.best_end(before[0]))


def _traced_back(history: NDArray[np.int32], state: int) -> list[Match]:
    matches = []
    end = len(history)
    while end:
        state, move = divmod(int(history[end - 1, state]), 1 << _MOVE_BITS)
        start = end - (1 if move in (_STRAY, _GLUED) else move)
        for _ in range({_STRAY: 0, _GLUED: 2}.get(move, 1)):
            state -= 1
            matches.append(Match(state, range(start, end), move == _GLUED))
        end = start
    return matches[::-1]


class _Lattice:
    """The moves that take no token.

    A junction lies between two steady rows. It holds the starts of all chance rows there.
    """

    def __init__(self, slots: Sequence[Slot]) -> None:
        starts = [
            at for at, slot in enumerate(slots) if not at or slot.row is not slots[at - 1].row
        ]
        self._edges = np.array([*starts, len(slots)])
        self._junctions = np.cumsum([0, *(slots[at].row.steady for at in starts)])
        self._first_edges = np.flatnonzero(np.diff(self._junctions, prepend=-1))
        self._skipped = np.arange(len(self._first_edges)) * (prices.SKIP_A_ROW << _COST_SHIFT)
        self._lost = np.cumsum([0, *map(prices.lost_cost, slots)]) << _COST_SHIFT
        self._origins = np.arange(len(slots) + 1) << _MOVE_BITS
        starts_row = np.zeros(len(slots), int)
        starts_row[starts] = 1
        # By whether the token starts a line.
        self.line_break_costs = prices.RUN_ON * starts_row, prices.WRAP * (1 - starts_row)
        self.wrap_costs = np.append(self.line_break_costs[True], 0) << _COST_SHIFT

    def start(self) -> Integers:
        totals = np.full(len(self._origins), prices.NEVER << _COST_SHIFT)
        totals[self._edges] = 0
        return self._with_lost_slots(totals)

    def best_end(self, totals: Integers) -> int:
        return int(self._edges[totals[self._edges].argmin()])

    def moved_on(self, totals: Integers) -> Integers:
        totals = self._with_lost_slots(totals + self._origins)
        reached = np.minimum.reduceat(totals[self._edges], self._first_edges)
        near = np.minimum.accumulate(reached - self._skipped) + self._skipped
        far = np.minimum.accumulate(reached)
        skipping = np.minimum(
            near + (prices.SKIP << _COST_SHIFT), far + (prices.LONG_SKIP << _COST_SHIFT)
        )
        totals[self._edges] = np.minimum(reached, skipping)[self._junctions]
        return self._with_lost_slots(totals)

    def _with_lost_slots(self, totals: Integers) -> Integers:
        least: Integers = np.minimum.accumulate(totals - self._lost) + self._lost
        return least
