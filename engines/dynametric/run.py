"""Runs every resource of a model, each as though it were the only one."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import TypeVar

import numpy as np

from ..arrays import Floats
from ..estimates import Estimate
from ..monitor import Monitor
from ..streams import seed_key
from ..trials import PRECISION_CAP, run_until_precise
from . import effort, flying
from .kernel.records import Observations
from .model import Model, Options, Resource
from .results import Result, sorties_flown
from .simulator import Simulator
from .tally import Counts, Grounding, Tally, powers

Summary = TypeVar("Summary")

_FIGURES_A_ROUND = 2_000_000  # held at once, which keeps memory flat however many the trials


def simulate(model: Model, options: Options, monitor: Monitor) -> Result:
    run = Run(model, options, monitor)
    if options.precision is None:
        return run.extend_to(options.trials or model.trials)
    cap = min(options.trials or PRECISION_CAP, effort.most_trials(run.efforts))

    def least_precise(trials: int) -> Estimate:
        totals = [day.nfmc for day in run.extend_to(trials).days]
        return max(totals, key=lambda total: total.standard_error)

    return run.extend_to(run_until_precise(least_precise, options.precision, cap, monitor))


class Run:
    """`labels` set its random numbers apart from those of other runs with the same seed."""

    def __init__(self, model: Model, options: Options, monitor: Monitor, *labels: object) -> None:
        effort.check_dimensions(model)
        self.model, self.options, self.monitor, self.labels = model, options, monitor, labels
        self.flying = flying.lay_out(model, options.corrected)
        self.efforts = [effort.effort_of(model, each, self.flying) for each in model.resources]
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
        model, options = self.model, self.options
        resource = model.resources[number]
        seeds = model.seeds if options.seed is None else (options.seed,)
        labels = self.labels if options.streams_by_name else (resource.name, *self.labels)
        return Simulator(model, resource, self.flying, self.efforts[number], options).run(
            summarise,
            seed_key(*seeds, *labels),
            trials,
            segments=model.writes_pipelines or options.pipelines or options.problem_parts,
            jobs=options.jobs,
            monitor=self.monitor,
            progress=progress,
        )

    def _run_round(self, trials: range, goal: int) -> None:
        """The worst resource of each trial gives the standard errors of the totals over bases."""
        resources, nfmc = self.model.resources, np.int32(0)

        def progress(number: int, end: int) -> None:
            done = trials.start + (number * len(trials) + end - trials.start) // len(resources)
            self.monitor.progress("trials", done, goal)

        for number, resource in enumerate(resources):
            grounding = Grounding(self.model, resource, self.flying)
            blocks = self.blocks(number, grounding.tally, trials, partial(progress, number))
            nfmc = np.maximum(nfmc, self._add_up(resource, blocks))
            progress(number, trials.stop)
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
