"""Stock built up step by step until a target is reached.

Families meet only in the order of their steps, and when a site reaches its target and draws no
more stock. So all the steps down to some worth are found at once, family by family, and then put
in order. Those that come after a target is reached are taken back.
"""

import math
from typing import NamedTuple

import numpy as np

from ...arrays import Floats, Integers
from ...monitor import SILENT, Monitor
from ...stock.network import Network
from ..results import Ending, Step
from ..system import COST_DECIMALS, System
from .batch import BatchBuyer
from .purchases import Buyer, Purchases, joined
from .single import LARGE_ASSEMBLY, SingleBuyer

BUSIEST_FAMILIES = 8  # are bought for one step at a time, so that no batch waits on them
_WIDEST_ROUND = 0.7  # the fall in the logarithm of worth
_NARROWEST_ROUND = 1e-3
_TICKS_A_DOLLAR = 10**COST_DECIMALS  # whole ticks add up exactly


class BuildUp(NamedTuple):
    stock: Integers
    steps: list[Step]
    ending: Ending
    last_worths: Floats  # by user: that of the last step taken while it was short


def build_up(
    system: System,
    budget: float,
    targets: Floats,
    monitor: Monitor = SILENT,
    start: Integers | None = None,
) -> BuildUp:
    """`targets` holds the availability that each user must reach."""
    start = system.provisioned if start is None else start
    ledger, width = _Ledger(system, start, budget, targets), _WIDEST_ROUND
    buyers = [] if ledger.ending else _buyers(system, start, ledger.counted)
    while not ledger.ending:
        monitor.progress("percent of the nearer target", int(100 * ledger.progress), 100)
        if not (best := max((buyer.best_bound() for buyer in buyers), default=0.0)):
            return ledger.close("exhausted")
        bought = [buyer.buy(best * math.exp(-width)) for buyer in buyers]
        steps = joined(bought, system.network.sources.size)
        steps = steps.select(np.lexsort((system.network.families[steps.items], -steps.worths)))
        last = ledger.enter(steps)
        if last is None:
            width = min(2 * width, _WIDEST_ROUND)
        elif not ledger.ending:
            width = max(width / 4, _NARROWEST_ROUND)
            unwanted = steps.select(np.arange(last + 1, steps.items.size))
            for buyer in buyers:
                buyer.take_back(unwanted, steps.worths[last], ledger.counted)
    return ledger.close(ledger.ending)


def _buyers(system: System, start: Integers, counted: Floats) -> list[Buyer]:
    singly = _needs_many_steps(system.network)
    kinds = ((SingleBuyer, singly), (BatchBuyer, ~singly))
    return [
        kind(system, start, np.flatnonzero(mine), counted) for kind, mine in kinds if mine.any()
    ]


def _needs_many_steps(network: Network) -> Integers:
    by_item = ((1 + network.least_pipelines) * network.may_stock).sum(axis=1)
    steps = np.bincount(network.families, by_item)
    usual = np.sort(steps)[-BUSIEST_FAMILIES - 1] if steps.size > BUSIEST_FAMILIES else -1
    return np.asarray((steps > usual) | (network.family_sizes > LARGE_ASSEMBLY))


class _Ledger:
    """The steps that stand, and how near they come to the targets."""

    def __init__(self, system: System, start: Integers, budget: float, targets: Floats) -> None:
        self._system, self._budget, self._targets = system, budget, targets
        self._stock = start.copy()
        self._holes = holes = system.holes_of(self._stock)
        self._is_short = system.availabilities(holes) < targets
        self._last_worths = np.full(targets.size, np.inf)
        self._steps = [system.totals(self._stock)]

    @property
    def ending(self) -> Ending | None:
        if not self._is_short.any():
            return "availability"
        return "investment" if self._steps[-1].cost >= self._budget else None

    @property
    def counted(self) -> Floats:
        """By site: 1 while its holes still draw stock."""
        counted = np.zeros(self._stock.shape[1])
        counted[self._system.users] = self._is_short
        return counted

    @property
    def progress(self) -> float:
        reached = self._system.availabilities(self._holes)[self._is_short]
        nearness = float((reached / self._targets[self._is_short]).min())
        return max(self._steps[-1].cost / self._budget, nearness)

    def enter(self, steps: Purchases) -> int | None:
        """Keep the steps up to the first that reaches a target, and give its index if any does."""
        if not steps.items.size:
            return None
        system, before = self._system, self._steps[-1]
        holes = (self._holes - np.cumsum(steps.relief[:, system.users], axis=0)).clip(0)
        ticks = np.round(_TICKS_A_DOLLAR * system.step_costs[steps.items, steps.sites])
        costs = (round(_TICKS_A_DOLLAR * before.cost) + np.cumsum(ticks)) / _TICKS_A_DOLLAR
        satisfied = (system.availabilities(holes) >= self._targets) & self._is_short
        reaching = np.flatnonzero(satisfied.any(axis=1) | (costs >= self._budget))
        count = int(reaching[0]) + 1 if reaching.size else steps.items.size

        kept, holes = steps.select(np.arange(count)), holes[:count]
        np.add.at(self._stock, (kept.items, kept.sites), 1)
        self._holes = holes[-1]
        self._last_worths[self._is_short] = kept.worths[-1]
        self._is_short &= ~satisfied[count - 1]
        columns = (
            kept.items,
            kept.sites,
            kept.levels * system.set_sizes[kept.items],
            before.units + np.cumsum(system.step_units[kept.items, kept.sites]),
            costs[:count],
            system.response_time(holes),
            system.availability(holes),
        )
        self._steps += map(Step._make, zip(*(column.tolist() for column in columns), strict=True))
        return count - 1 if reaching.size else None

    def close(self, ending: Ending) -> BuildUp:
        return BuildUp(self._stock, self._steps, ending, self._last_worths)
