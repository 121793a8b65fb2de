"""The search: a forecast proposes a list, and simulation corrects the forecast, in turn.

Rough samples bring the list near the best. Full ones, on other random numbers, then judge it and
its last changes.
"""

import math
from collections.abc import Iterator
from functools import partial
from itertools import islice
from typing import NamedTuple

import numpy as np

from ...arrays import Floats, Integers
from ...errors import enforce_limit
from . import exchange
from .forecast import Forecast
from .lists import Target, cost_of
from .pipelines import Pipelines
from .proposal import Proposal, Weights, propose
from .sample import Sampler
from .worth import Appraiser

MAX_ROUNDS = 40
PRECISION = 0.005  # what a standard error of the NFMC fraction may be worth, as a share of the cost

_MARGIN = 2.0  # standard errors below a goal, so that a list chosen on one sample holds on the next
_CUSHION = 0.003  # a share of the cost

_EVENTS_A_SAMPLE = 25_000_000  # about three seconds
_TRIALS_AN_LRU = 100  # that keep chance out of the choice among LRUs
_ROUGH_SHARE = 4  # a rough sample is this many times smaller than a full one
_EVENTS_FOR_WORTH, _TRIALS_FOR_WORTH = 16_000_000, 600  # a round has whichever is more work

_ROUGH_ROUNDS, _ROUNDS_WITH_WORTH = 2, 6  # and half as many with many LRUs
_FINE_ROUNDS, _FINE_EVENTS = 10, 4 * _EVENTS_A_SAMPLE
_LEAST_GAIN = 0.002  # in cost or NFMC, for which another list is worth simulating
_LARGE_GAIN = 0.02  # the same, with many LRUs or once `_FINE_EVENTS` are spent
_MOST_CLOSE_CALLS, _LEAST_SAVING = 2, 0.01


class Tried(NamedTuple):
    added: Integers
    fractions: Floats  # by day


class Search:
    """`trials` is the size of a full sample. It follows from the deck and the target alone."""

    def __init__(
        self, sampler: Sampler, costs: Floats, target: Target, fewest_trials: int, precision: float
    ) -> None:
        self._sampler, self._costs, self._target = sampler, costs, target
        self._fewest_trials, self._precision = fewest_trials, precision
        self._is_large = len(costs) > exchange.MOST_LRUS
        self._appraiser = Appraiser(sampler, costs)
        self._tried: dict[bytes, Tried] = {}
        self._bias: Floats = np.zeros(len(sampler.aircraft))
        self.trials = self._affordable(1 / precision**2)
        self._pipelines = Pipelines(sampler, self._rough_trials)
        nothing = np.zeros(sampler.levels.shape[1:], np.int64)
        self._forecast = self._simulate(nothing, self._rough_trials, "rough")
        guess = self._pipelines.first_guess(self._forecast.sample)
        weights = Weights.equal(self._forecast)
        self._proposal = propose(self._forecast, costs, target, guess, weights, bold=True)
        self._come_near()
        self._rounds, self._rough_flown = 0, sampler.trials_flown

    @property
    def most_trials(self) -> int:
        """That a list in doubt is worth."""
        return self._affordable(16 * self.trials, 2 * _EVENTS_A_SAMPLE)

    def best(self) -> Tried:
        """The best list that was simulated, once no other is forecast to be much better."""
        optimism = self._cushion()  # of the forecast, until it leads to a list that will do
        while True:
            target = self._with_margin()
            best = min(self._tried.values(), key=partial(self._rank, target))
            will_do = self._rank(target, best)[0] == 0
            if will_do and self._rounds >= _FINE_ROUNDS:
                return best
            self._rounds += 1
            enforce_limit("rounds in a search for spares", self._rounds, MAX_ROUNDS)
            found = self._next(target if will_do else self._with_margin(optimism))
            if will_do and (found is None or not self._gains(target, found, best)):
                return best
            if found:
                optimism += (self._judge(found.added) - found.fractions).clip(0) / 2

    def allow_for(self, failed: Tried, fractions: Floats) -> None:
        """Fresh trials gave a list these NFMC fractions, and did not confirm it."""
        self._bias = np.maximum(self._bias, fractions - failed.fractions)
        self._tried[failed.added.tobytes()] = failed._replace(
            fractions=fractions + 1
        )  # never again

    def close_calls(self, best: Tried) -> list[Integers]:
        """Cheaper lists than the best, which seem to meet the goal but not by the margin.

        With few units one more is a large share of the cost, so these deserve a long trial.
        """
        target = self._target
        if target.aim is None or self.most_trials < 4 * self.trials:
            return []
        lists = [*self._tried.values(), *islice(self._untried(target), 5)]
        ceiling = (1 - _LEAST_SAVING) * cost_of(best.added, self._costs)
        by_cost: dict[float, Integers] = {}
        for added, fractions in sorted(lists, key=partial(self._rank, target)):
            if (fractions <= target.aim).all() and cost_of(added, self._costs) < ceiling:
                by_cost.setdefault(cost_of(added, self._costs), added)
        return list(by_cost.values())[:_MOST_CLOSE_CALLS]

    def lists_for(self, budgets: list[float]) -> list[Integers]:
        """What the forecast proposes for some budgets, each of which is near the one before."""
        lists, added, weights = [], self._proposal.added, self._proposal.weights
        for target in (Target(budget=budget) for budget in budgets):
            added, _, _, weights = propose(
                self._forecast, self._costs, target, added, weights, bold=True, passes=2
            )
            lists.append(added)
        return lists

    def _come_near(self) -> None:
        sampler, has_policies = self._sampler, bool(self._appraiser.resources)
        self._refine(self._rough_trials, bold=True)
        rounds = _ROUNDS_WITH_WORTH if has_policies else _ROUGH_ROUNDS
        for number in range(rounds // 2 if self._is_large else rounds):
            if not (self._proposal.added.any() or self._forecast.sample.added.any()):
                break  # the deck's own stock will do, or the budget buys nothing
            if has_policies and self._proposal.price:
                events = min(_TRIALS_FOR_WORTH, self.trials) * sampler.events.sum()
                events = max(events, _EVENTS_FOR_WORTH)
                self._appraiser.appraise(self._proposal, events, self._rough_trials)
            self._refine(self._rough_trials, bold=number < 2)
        sample, events = self._forecast.sample, 0 if self._is_large else _EVENTS_A_SAMPLE
        self._trials_a_choice = exchange.trials_for(sampler, sample, events)
        # Where its choices cannot be simulated, to rank afresh would chase the luck of a sample.
        self._keeps_ranking = self._is_large or (has_policies and not self._trials_a_choice)
        if self._keeps_ranking:
            self._refine(self.trials if has_policies else 2 * self.trials, bold=False)
        self._judge(self._proposal.added)

    def _refine(self, trials: int, *, bold: bool) -> None:
        self._forecast = self._simulate(self._proposal.added, trials, "rough")
        self._proposal = self._propose(self._target, self._proposal, bold=bold)
        self.trials = self._trials_needed()

    def _next(self, target: Target) -> Tried | None:
        forecast, costs = self._forecast, self._costs
        if self._keeps_ranking:
            added, price = self._proposal.ranking.cut(forecast, target)
            self._proposal = self._proposal._replace(added=added, price=price)
        else:
            self._proposal = self._propose(target, self._proposal, bold=True)
        wide = not self._keeps_ranking
        choices = exchange.choices_near(forecast, costs, self._proposal, wide=wide)
        if self._trials_a_choice:
            choices = exchange.simulated(forecast, choices, self._trials_a_choice, "fine")
        self._exchange = partial(exchange.best_lists, forecast, costs, self._proposal, choices)
        return next(self._untried(target), None)

    def _untried(self, target: Target) -> Iterator[Tried]:
        lists = (Tried(*each) for each in self._exchange(target))
        return (each for each in lists if each.added.tobytes() not in self._tried)

    def _gains(self, target: Target, found: Tried, best: Tried) -> bool:
        events = (self._sampler.trials_flown - self._rough_flown) * self._sampler.events.sum()
        least = _LEAST_GAIN if events < _FINE_EVENTS and not self._is_large else _LARGE_GAIN
        excess, figure, _ = self._rank(target, found)
        return bool(excess == 0 and figure < (1 - least) * self._rank(target, best)[1])

    def _propose(self, target: Target, last: Proposal, *, bold: bool) -> Proposal:
        return propose(self._forecast, self._costs, target, last.added, last.weights, bold=bold)

    def _simulate(self, added: Integers, trials: int, label: str) -> Forecast:
        sample = self._sampler.sample(added, trials, label)
        return Forecast(self._sampler, self._pipelines, sample, self._appraiser.worth)

    def _judge(self, added: Integers) -> Floats:
        self._forecast = self._simulate(added, self.trials, "fine")
        fractions = self._sampler.fractions(self._forecast.sample.hazard)
        self._tried[added.tobytes()] = Tried(added, fractions)
        return fractions

    def _rank(self, target: Target, tried: Tried) -> tuple[Floats, ...]:
        return target.rank(cost_of(tried.added, self._costs), tried.fractions)

    def _with_margin(self, more: Floats | float = 0.0) -> Target:
        aim = self._target.aim
        if aim is None:
            return self._target
        margin = _MARGIN * self._standard_errors() + self._cushion() + self._bias + more
        return Target((aim - margin).clip(aim / 100))

    def _standard_errors(self) -> Floats:
        return self._forecast.sample.spread / math.sqrt(self.trials)

    def _cushion(self) -> Floats:
        """With many LRUs a near miss costs a long simulation, and a little more stock is cheap."""
        cost_of_an_error = self._cost_of_spread() / math.sqrt(self.trials)
        errors = _CUSHION / max(cost_of_an_error, _CUSHION / 1.5) if self._is_large else 0.0
        return errors * self._standard_errors()

    def _cost_of_spread(self) -> float:
        """What a standard deviation of the NFMC fraction is worth, as a share of the cost."""
        proposal = self._proposal
        dollars = proposal.price * proposal.weights.days @ self._forecast.sample.spread
        return float(dollars / max(cost_of(proposal.added, self._costs), self._costs.mean()))

    def _trials_needed(self) -> int:
        precise = (self._cost_of_spread() / self._precision) ** 2
        return self._affordable(max(precise, _TRIALS_AN_LRU * len(self._costs), 2000))

    def _affordable(self, trials: float, events: float = _EVENTS_A_SAMPLE) -> int:
        """Rounded, and never fewer than ten for each LRU, up to 2,000."""
        most = max(events / self._sampler.events.sum(), np.clip(10 * len(self._costs), 100, 2000))
        return int(max(float(f"{min(trials, most):.2g}"), self._fewest_trials))

    @property
    def _rough_trials(self) -> int:
        return self.trials // _ROUGH_SHARE
