"""The last step: changes to a few LRUs together, judged by E NFMC itself on every day.

Marginal analysis overshoots a goal by up to one dear unit, and weighs the days only on average.
The forecast also misses what a policy does with stock: a shop that finds one LRU well stocked
repairs the others first. So each change is simulated, where trials enough can be afforded.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ...arrays import Floats, Integers
from .forecast import Forecast
from .lists import Target, cost_of
from .pipelines import TINY
from .proposal import Proposal, Splits
from .sample import Sample, Sampler

MOST_LRUS = 30
_UNITS_EITHER_WAY = 3
_MOST_CHOICES = 24  # for one LRU
_PLACES_FOR_TRANSFERS = 6
_EVENTS_TO_TRUST = 100  # groundings by one LRU, at which its simulation and forecast weigh alike
_EVENTS_ENOUGH = 1500
_NUMBERS_AT_ONCE = 1_000_000


class Choices(NamedTuple):
    """Rows of stock for one LRU, the first of which is the sample's own."""

    lru: int
    stock: Integers  # by choice and location
    changes: Floats  # to the sample's hazard, by choice, day, base and k


def choices_near(
    forecast: Forecast, costs: Floats, proposal: Proposal, *, wide: bool
) -> list[Choices]:
    """For the LRUs whose proposed stock is most in doubt, dearest first.

    Only a `wide` choice, which is to be simulated, strays from the best splits among locations.
    """
    doubts = [
        (_least_regret(losses, costs[lru], proposal.price), lru, row, splits)
        for splits in proposal.ranking.splits
        for row, (lru, losses) in enumerate(zip(splits.lrus, splits.best.losses, strict=True))
    ]
    chosen = sorted(doubts, key=lambda each: each[:2])[:MOST_LRUS]
    chosen.sort(key=lambda each: -costs[each[1]])
    choices = []
    for _, lru, row, splits in chosen:
        sure = _best_splits(forecast, proposal, splits, row)
        others = _other_splits(forecast, costs[lru], proposal, splits, row) if wide else sure
        choices.append(_choices(forecast, costs, proposal, lru, sure, others))
    return choices


def _least_regret(losses: Floats, cost: float, price: float) -> float:
    """What the second best number of units loses to the best, as a share of one unit's cost."""
    best, second = np.partition(np.arange(losses.size) + price * losses / cost, 1)[:2]
    return float(second - best)


def _best_splits(forecast: Forecast, proposal: Proposal, splits: Splits, row: int) -> Integers:
    lru, losses = splits.lrus[row], splits.best.losses[row]
    sampled, proposed = forecast.sample.added[lru], proposal.added[lru]
    totals = proposed.sum() + np.arange(-_UNITS_EITHER_WAY, _UNITS_EITHER_WAY + 1)
    totals = totals.clip(np.isfinite(losses).argmax(), losses.size - 1)
    return _distinct([[sampled, proposed], splits.stock(np.full(totals.size, row), totals)])


def _other_splits(
    forecast: Forecast, cost: float, proposal: Proposal, splits: Splits, row: int
) -> Integers:
    """The best with each stock above the bases, and the sample's with one unit changed or moved."""
    sampled = forecast.sample.added[splits.lrus[row]]
    above, sharing = splits.above[row], splits.among_bases
    problems = row * len(above) + np.arange(len(above))
    at_bases = cost * np.arange(sharing.losses.shape[1]) + proposal.price * sharing.losses[problems]
    other_splits = above.copy()
    sharing.place(problems, at_bases.argmin(axis=1), other_splits)

    bases = forecast.sampler.aircraft.shape[1]
    one_unit = np.diag(above.any(axis=0) | (np.arange(sampled.size) < bases)).astype(np.int64)
    moves = [one_unit, -one_unit]
    if len(one_unit) <= _PLACES_FOR_TRANSFERS:
        moves += [one_unit - each for each in one_unit]
    stock = np.concatenate([other_splits, *(sampled + each for each in moves)])
    return np.asarray(stock[(stock >= 0).all(axis=1)])


def _choices(
    forecast: Forecast,
    costs: Floats,
    proposal: Proposal,
    lru: int,
    sure: Integers,
    others: Integers,
) -> Choices:
    """All of the sure ones, and the most promising of the others."""
    stock = _distinct([sure, others])
    hazards = forecast.hazards_of_lru(lru, stock)
    # A premium is a weighted sum of hazard, and is spread in proportion to the sample's.
    hazard, weights = forecast.sample.hazard, proposal.weights.hazards
    premiums = forecast.worth.premiums[lru] * stock[:, hazard.shape[1] :].sum(axis=1)
    hazards -= np.multiply.outer(premiums, hazard / ((hazard * weights).sum() + TINY))
    losses = (hazards * weights).sum(axis=(1, 2, 3))
    regrets = costs[lru] * stock.sum(axis=1) + proposal.price * losses
    regrets[: len(sure)] = -np.inf
    kept = np.argsort(regrets, kind="stable")[:_MOST_CHOICES]
    return Choices(lru, stock[kept], hazards[kept] - hazards[0])


def _distinct(tables: list[Integers | list[Integers]]) -> Integers:
    rows = np.concatenate(tables)
    return np.asarray(rows[np.sort(np.unique(rows, axis=0, return_index=True)[1])])


def trials_for(sampler: Sampler, sample: Sample, events: float) -> int:
    """To simulate every choice for so many events; none if they would show too little."""
    runs = [
        _MOST_CHOICES * (rows.stop - rows.start if interacts else 1)
        for rows, interacts in zip(sampler.rows, sampler.interacts, strict=True)
    ]
    by_one_lru = _groundings_by_one_lru(sampler, sample)
    enough = max(_EVENTS_ENOUGH / by_one_lru, 2000)
    trials = int(min(events / (sampler.events @ runs), enough, sample.trials))
    return trials if min(trials, trials * by_one_lru) >= _EVENTS_TO_TRUST else 0


def _groundings_by_one_lru(sampler: Sampler, sample: Sample) -> float:
    nfmc = sampler.fractions(sample.hazard) * sampler.aircraft.sum(axis=1)
    return max(float(nfmc.max()) / len(sample.added), 1e-9)


def simulated(forecast: Forecast, choices: list[Choices], trials: int, label: str) -> list[Choices]:
    """The choices with the changes that trials show.

    One run tries a choice of every LRU of a resource, unless they interact.
    """
    sampler, sample = forecast.sampler, forecast.sample
    runs: list[list[list[tuple[int, int]]]] = []  # by resource and run, (position, choice)
    for rows, interacts in zip(sampler.rows, sampler.interacts, strict=True):
        by_run: dict[object, list[tuple[int, int]]] = {}
        for position, each in enumerate(choices):
            for choice in range(1, len(each.stock) if rows.start <= each.lru < rows.stop else 0):
                by_run.setdefault((position * interacts, choice), []).append((position, choice))
        runs.append(list(by_run.values()))
    groundings = trials * _groundings_by_one_lru(sampler, sample)
    trust = groundings / (groundings + _EVENTS_TO_TRUST)

    changes = [each.changes.copy() for each in choices]
    for number in (number for number, each in enumerate(runs) if each):
        rows = sampler.rows[number]
        before = sampler.hazards(number, sample.added[rows], trials, label)
        for run in sampler.with_progress(runs[number], trials):
            added = sample.added.copy()
            for position, choice in run:
                added[choices[position].lru] = choices[position].stock[choice]
            seen = sampler.hazards(number, added[rows], trials, label) - before
            for position, choice in run:
                group = 0 if sampler.interacts[number] else choices[position].lru - rows.start
                changes[position][choice] += trust * (seen[:, group] - changes[position][choice])
    return [each._replace(changes=new) for each, new in zip(choices, changes, strict=True)]


def best_lists(
    forecast: Forecast,
    costs: Floats,
    proposal: Proposal,
    choices: list[Choices],
    target: Target,
) -> Iterator[tuple[Integers, Floats]]:
    """Lists that take one choice of each LRU, the best first, with their forecast NFMC fractions.

    Lists are built LRU by LRU, and only the most promising go on to the next.
    """
    sampler, sample = forecast.sampler, forecast.sample
    start, lrus = proposal.added.copy(), [each.lru for each in choices]
    start[lrus] = sample.added[lrus]
    hazards = (sample.hazard + forecast.hazard(start) - forecast.hazard(sample.added))[None]
    # Each LRU stands at its proposed stock until its turn comes.
    proposed = [(each.stock == proposal.added[each.lru]).all(axis=1).argmax() for each in choices]
    hazards += sum(each.changes[choice] for each, choice in zip(choices, proposed, strict=True))
    spent, taken = np.array([cost_of(proposal.added, costs)]), np.zeros((1, 0), np.int64)
    width = int(np.clip(_NUMBERS_AT_ONCE / _MOST_CHOICES / hazards.size, 10, 400))
    for each, choice in zip(choices, proposed, strict=True):
        units = each.stock.sum(axis=1)
        spent = (spent[:, None] + costs[each.lru] * (units - units[choice])).ravel()
        hazards = hazards[:, None] + (each.changes - each.changes[choice])
        hazards = hazards.reshape(-1, *sample.hazard.shape)
        fractions = sampler.fractions(hazards.clip(0))
        kept = np.lexsort(target.rank(spent, fractions)[::-1])[:width]
        if each is not choices[-1]:
            kept = np.union1d(kept[:2], _promising(spent, fractions, target, proposal)[:width])
        earlier, latest = np.divmod(kept, units.size)
        taken = np.column_stack([taken[earlier], latest])
        spent, hazards, fractions = spent[kept], hazards[kept], fractions[kept]
    for picks, its_fractions in zip(taken, fractions, strict=True):
        added = proposal.added.copy()
        added[lrus] = [each.stock[pick] for each, pick in zip(choices, picks, strict=True)]
        yield added, its_fractions


def _promising(spent: Floats, fractions: Floats, target: Target, proposal: Proposal) -> Integers:
    """The lists that no cheaper one beats, on the worst day or over all days; the best first."""
    weighted = fractions @ proposal.weights.days
    unbeaten = np.zeros(spent.size, bool)
    for figure in (weighted, target.strain(fractions).max(axis=1)):
        order = np.lexsort((figure, spent.round(6)))
        unbeaten[order] |= figure[order] <= np.minimum.accumulate(figure[order])
    rows = np.flatnonzero(unbeaten)
    return rows[np.argsort(spent[rows] + proposal.price * weighted[rows], kind="stable")]
