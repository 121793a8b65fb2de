"""Runs every timeline of a model, each until its stopping rule is met."""

from dataclasses import replace

import numpy as np

from ..arrays import Floats, Records
from ..errors import enforce_limit
from ..monitor import Monitor
from ..streams import seed_key
from ..trials import PRECISION_CAP, Cluster, run_until_precise
from .kernel.records import TRACE
from .model import Model, Options, Stopping
from .results import Checkpoint, Decision, Result, Statistics, TimelineResult
from .simulator import Simulator, Stock
from .stock.rules import allowance

MAX_TRACED_FAILURES = 200_000


def simulate(
    model: Model, options: Options, monitor: Monitor, cluster: Cluster | None = None
) -> Result:
    stock = allowance(model, options.corrected, options.stock)
    seed = model.seed if options.seed is None else options.seed
    timelines = []
    for index, timeline in enumerate(model.timelines):
        simulator = Simulator(model, timeline, options, monitor)
        run = _Run(simulator, stock.levels, seed_key(seed, index), monitor, cluster)
        timelines.append(run.complete())
    return Result(options, seed, stock, tuple(timelines))


def decide(statistics: Statistics, stopping: Stopping) -> Decision:
    """The sequential test of reliability that card 5 sets up."""
    if statistics.reliability.value <= stopping.required_reliability:
        return "optimum"
    if statistics.missions >= stopping.most_missions:
        return "maximum"
    return "confident" if statistics.passes(stopping) else "continue"


class _Run:
    def __init__(
        self,
        simulator: Simulator,
        stock: Stock,
        key: int,
        monitor: Monitor,
        cluster: Cluster | None,
    ) -> None:
        self.simulator, self.stock, self.key, self.monitor = simulator, stock, key, monitor
        self.cluster = cluster
        self.missions = 0
        self.sums: Floats = np.zeros(())
        self.traces: list[Records] = []

    def complete(self) -> TimelineResult:
        stopping = self._stopping()
        self._check_size(stopping.most_missions)
        checkpoints = []
        for missions in stopping.checks:
            checkpoints.append(self._checkpoint(missions, stopping))
            if checkpoints[-1].decision != "continue":
                break
        phases = self.simulator.timetable.phases[:, 0]
        return TimelineResult(tuple(checkpoints), stopping, self.simulator.aircraft, phases)

    def _stopping(self) -> Stopping:
        """The deck's rule, or one check after the number of missions that the options ask for."""
        options, stopping = self.simulator.options, self.simulator.model.stopping
        missions = options.missions
        if options.precision is not None:
            cap = min(missions or PRECISION_CAP, self.simulator.most_missions)
            missions = run_until_precise(
                lambda count: self._extend_to(count).flight_availability(),
                options.precision,
                cap,
                self.monitor,
            )
        if missions is None:
            return stopping
        return replace(stopping, most_missions=missions, first_check=missions)

    def _checkpoint(self, missions: int, stopping: Stopping) -> Checkpoint:
        statistics = self._extend_to(missions)
        decision = decide(statistics, stopping)
        meets_requirement = decision != "optimum" and statistics.passes(stopping)
        trace, self.traces = np.concatenate([np.empty(0, TRACE), *self.traces]), []
        return Checkpoint(statistics, decision, meets_requirement, trace)

    def _check_size(self, missions: int) -> None:
        self.simulator.check_size(missions)
        if self.simulator.model.traced:
            failures = missions * max(self.simulator.failures, 1.0)
            enforce_limit("failures to print (KOPT on card 8)", failures, MAX_TRACED_FAILURES)

    def _extend_to(self, missions: int) -> Statistics:
        self._check_size(missions)
        further = range(self.missions, missions)
        for block in self.simulator.fly(
            self.stock,
            self.key,
            further,
            lambda done: self.monitor.progress("missions", done, missions),
            self.cluster,
        ):
            self.sums = self.sums + block.sums
            if len(block.trace):
                self.traces.append(block.trace)
        self.missions = missions
        return self.simulator.statistics(missions, self.sums)
