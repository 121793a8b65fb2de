"""Flies stock lists on common random numbers, so that small differences between them show."""

from collections.abc import Sequence

import numpy as np

from ...arrays import Floats
from ...estimates import Estimate, mean_of
from ...monitor import Monitor
from ...trials import run_blocks
from ..results import Statistics
from ..simulator import Simulator

Levels = tuple[int, ...]


def estimate(values: Floats) -> Estimate:
    return mean_of(values.sum(), np.square(values).sum(), len(values))


class Sampler:
    """Every list meets the same failures, mission by mission. No mission is flown twice."""

    def __init__(self, simulator: Simulator, key: int, monitor: Monitor, task: str) -> None:
        self.simulator, self._key, self._monitor, self._task = simulator, key, monitor, task
        self._flown_down: dict[Levels | None, Floats] = {}
        self._sums: dict[Levels | None, Floats] = {}

    @property
    def missions_flown(self) -> int:
        return sum(map(len, self._flown_down.values()))

    def fly(self, lists: Sequence[Levels | None], missions: int) -> list[Floats]:
        """For each list, the AVMUP of each of the first `missions` missions."""
        self.simulator.check_size(missions)
        self.simulator.load_kernel()
        short = [s for s in dict.fromkeys(lists) if len(self._flown_down.get(s, ())) < missions]

        def extend(first: int, count: int) -> None:
            for stock in short[first : first + count]:
                self._extend(stock, missions)

        def progress(done: int) -> None:
            self._monitor.progress(self._task, done, len(short))

        events, jobs = missions * self.simulator.events, self.simulator.options.jobs
        list(run_blocks(extend, range(len(short)), events, jobs, progress))
        planned = self.simulator.timeline.planned_flight_hours
        return [1 - self._flown_down[stock][:missions] / planned for stock in lists]

    def statistics(self, stock: Levels) -> Statistics:
        """Of all the missions that this list has flown."""
        return self.simulator.statistics(len(self._flown_down[stock]), self._sums[stock])

    def _extend(self, stock: Levels | None, missions: int) -> None:
        flown = self._flown_down.get(stock, np.empty(0))
        block = self.simulator.fly_block(stock, self._key, len(flown), missions - len(flown))
        self._flown_down[stock] = np.concatenate([flown, block.flown_down])
        self._sums[stock] = block.sums + self._sums.get(stock, 0.0)
