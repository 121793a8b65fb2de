"""Runs every resource of a model, each as though it were the only one."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from itertools import groupby
from operator import itemgetter
from typing import TypeVar

import numpy as np

from ..arrays import Floats
from ..estimates import Estimate
from ..monitor import Monitor
from ..streams import seed_key
from ..trials import PRECISION_CAP, Cluster, Errand, run_errands, run_until_precise
from . import effort, flying
from .kernel.records import Observations
from .model import Model, Options, Resource
from .results import Result, sorties_flown
from .simulator import Simulator
from .tally import Counts, Grounding, Tally, powers

Summary = TypeVar("Summary")

_FIGURES_A_ROUND = 2_000_000  # held at once, which keeps memory flat however many the trials


def simulate(
    model: Model, options: Options, monitor: Monitor, cluster: Cluster | None = None
) -> Result:
    run = Run(model, options, monitor, cluster=cluster)
    if options.precision is None:
        return run.extend_to(options.trials or model.trials)
    cap = min(options.trials or PRECISION_CAP, effort.most_trials(run.efforts))

    def least_precise(trials: int) -> Estimate:
        totals = [day.nfmc for day in run.extend_to(trials).days]
        return max(totals, key=lambda total: total.standard_error)

    return run.extend_to(run_until_precise(least_precise, options.precision, cap, monitor))


class Run:
    """`labels` set its random numbers apart from those of other runs with the same seed."""

    def __init__(
        self,
        model: Model,
        options: Options,
        monitor: Monitor,
        *labels: object,
        cluster: Cluster | None = None,
    ) -> None:
        effort.check_dimensions(model)
        self.model, self.options, self.monitor, self.labels = model, options, monitor, labels
        self.flying = flying.lay_out(model, options.corrected)
        self.efforts = [effort.effort_of(model, each, self.flying) for each in model.resources]
        self._cluster = cluster
        self._trials = 0
        self._tallies: dict[str, Tally] = {}
        self._totals: Floats = np.zeros((2, 2, len(model.analysis_days)))

    def extend_to(self, trials: int) -> Result:
        effort.check_trials(self.efforts, trials)
        size = max(_FIGURES_A_ROUND // (len(self.model.analysis_days) * len(self.model.bases)), 1)
        for first in range(self._trials, trials, size):
            self._run_round(range(first, min(first + size, trials)), trials)
        self._trials = trials
        tallies = tuple(self._tallies.values())
        return Result(self.model, self.options, self.flying, trials, tallies, self._totals)

    def blocks(
        self,
        number: int,
        summarise: Callable[[Observations], Summary],
        trials: range,
        progress: Callable[[int], None],
    ) -> Iterator[Summary]:
        """A summary of each block of trials of the resource with this number."""
        errand = self._errand(number, summarise, trials)
        blocks = run_errands([errand], self.options.jobs, None, lambda _, end: progress(end))
        return (block for _, block in blocks)

    def _errand(
        self, number: int, summarise: Callable[[Observations], Summary], trials: range
    ) -> Errand[Summary]:
        model, options = self.model, self.options
        resource = model.resources[number]
        seeds = model.seeds if options.seed is None else (options.seed,)
        labels = self.labels if options.streams_by_name else (resource.name, *self.labels)
        segments = model.writes_pipelines or options.pipelines or options.problem_parts
        # The errand may travel, and has no need of the other resources.
        alone, its_effort = replace(model, resources=(resource,)), self.efforts[number]
        build = partial(Simulator, alone, resource, self.flying, its_effort, options)
        key = seed_key(*seeds, *labels)
        make_ready = partial(_make_ready, build, summarise, key, segments, self.monitor)
        return Errand(make_ready, trials, its_effort.events)

    def _run_round(self, trials: range, goal: int) -> None:
        """The worst resource of each trial gives the standard errors of the totals over bases."""
        resources, nfmc = self.model.resources, np.int32(0)

        def progress(number: int, end: int) -> None:
            done = trials.start + (number * len(trials) + end - trials.start) // len(resources)
            self.monitor.progress("trials", done, goal)

        errands = (
            self._errand(number, Grounding(self.model, resource, self.flying).tally, trials)
            for number, resource in enumerate(resources)
        )
        blocks = run_errands(errands, self.options.jobs, self._cluster, progress)
        for number, its_blocks in groupby(blocks, itemgetter(0)):
            its_nfmc = self._add_up(resources[number], map(itemgetter(1), its_blocks))
            nfmc = np.maximum(nfmc, its_nfmc)
        sorties = sorties_flown(self.model, self.flying, nfmc)
        self._totals = self._totals + powers([nfmc.sum(axis=1), sorties.sum(axis=1)])

    def _add_up(self, resource: Resource, blocks: Iterator[tuple[Tally, Counts]]) -> Counts:
        by_block = []
        for tally, nfmc in blocks:
            by_block.append(nfmc)
            if resource.name in self._tallies:
                self._tallies[resource.name] += tally
            else:
                self._tallies[resource.name] = tally
        return np.concatenate(by_block, axis=-1)


def _make_ready(
    build: Callable[[], Simulator],
    summarise: Callable[[Observations], Summary],
    key: int,
    segments: bool,
    monitor: Monitor,
) -> Callable[[int, int], Summary]:
    return build().make_ready(summarise, key, segments, monitor)
