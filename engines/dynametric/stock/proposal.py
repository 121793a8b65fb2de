"""Marginal analysis on the forecast: each LRU's best split among echelons, then across LRUs.

With cannibalization E NFMC is no sum over LRUs. But near any list it falls by exp(-H) for each
unit of hazard H removed, and with those weights it is a sum. As 1 - exp(-H) is concave, the sum
never understates it, so choosing by the weights and weighing again can only improve the list.
"""

from bisect import bisect_left
from typing import NamedTuple, Self

import numpy as np

from ...arrays import Floats, Integers
from ...stock.knapsack import Knapsack
from ...stock.menu import Menu
from ...stock.sharing import Sharing, among_sites, over_choices
from .forecast import Forecast
from .lists import NEGLIGIBLE, Target

_LEAST_WEIGHT = 1e-6  # so that a base whose whole fleet is grounded is still worth stocking
_LEAST_DAY_WEIGHT = 1e-3
_MOST_CUTS = 1000  # told apart along a ranking
_STRIDES = (2, 3, 4, 6, 9)  # of a third of a standard deviation, or of one unit if that is more


class Splits(NamedTuple):
    """Of some LRUs. Each has the same number of choices of stock above the bases."""

    lrus: Integers
    above: Integers  # by LRU, choice and location
    among_bases: Sharing  # by LRU and choice
    best: Sharing  # by LRU

    def stock(self, rows: Integers, units: Integers) -> Integers:
        stock = np.zeros((rows.size, self.above.shape[-1]), np.int64)
        self.best.place(rows, units, stock)
        return stock


class Ranking:
    """Every step of every LRU, in order of falling worth for its cost."""

    def __init__(self, splits: list[Splits], costs: Floats) -> None:
        self.splits = splits
        lrus = np.concatenate([each.lrus for each in splits])
        losses = [row for each in splits for row in each.best.losses]
        spent = [costs[lru] * np.arange(row.size) for lru, row in zip(lrus, losses, strict=True)]
        self._knapsack, self._items = Knapsack(Menu.of_lists(spent, losses)), np.argsort(lrus)

    def cut(self, forecast: Forecast, target: Target) -> tuple[Integers, float]:
        """The list for a target, and what its last step paid for a unit of weighted hazard."""
        frontier, budget = self._knapsack.frontier, target.budget

        def is_enough(point: int) -> bool:
            fractions = forecast.fractions(self._stock(frontier.choice(point)))
            return bool((fractions <= (NEGLIGIBLE if target.aim is None else target.aim)).all())

        point = frontier.last_point if budget is None else frontier.last_within(budget)
        if budget is not None and not is_enough(point):
            choice = self._knapsack.within_budget(budget)
            assert choice is not None  # the choices hold the empty list, or a sampled one
        else:
            stride = max(point // _MOST_CUTS, 1)
            point = min(stride * bisect_left(range(0, point, stride), True, key=is_enough), point)
            choice = frontier.choice(point)
        rates = frontier.gains_per_dollar
        return self._stock(choice), 1 / float(rates[max(point - 1, 0)]) if rates.size else 0.0

    def _stock(self, choice: Integers) -> Integers:
        units = choice[self._items]
        added = np.zeros((units.size, self.splits[0].above.shape[-1]), np.int64)
        for each in self.splits:
            added[each.lrus] = each.stock(np.arange(each.lrus.size), units[each.lrus])
        return added


class Weights(NamedTuple):
    """What a unit of hazard adds to a weighted sum of the days' NFMC fractions."""

    days: Floats
    hazards: Floats  # by day, base and k

    @classmethod
    def equal(cls, forecast: Forecast) -> Self:
        """A start that counts backorders much as METRIC does."""
        return cls(np.ones(len(forecast.scale)), np.ones(forecast.scale.shape))

    def revised(self, hazard: Floats, strain: Floats, aircraft: Integers) -> "Weights":
        """A day gains weight as long as it is the one that strains the target most."""
        days = self.days * (strain + NEGLIGIBLE)
        days = (days / days.max()).clip(_LEAST_DAY_WEIGHT)
        per_aircraft = days / np.maximum(aircraft.sum(axis=1), 1)
        hazards = per_aircraft[:, None, None] * (np.exp(-hazard) + _LEAST_WEIGHT)
        return Weights(days, hazards)


class Proposal(NamedTuple):
    added: Integers
    price: float
    ranking: Ranking
    weights: Weights


def propose(
    forecast: Forecast,
    costs: Floats,
    target: Target,
    near: Integers,
    weights: Weights,
    *,
    bold: bool,
    passes: int = 3,
) -> Proposal:
    """Each pass starts from the list and the weights of the one before.

    Unless it is `bold`, stock above the bases stays near the sample's, where the forecast holds.
    """
    sampler = forecast.sampler
    for _ in range(passes):
        above = _choices_above(forecast, near if bold else forecast.sample.added, bold)
        ranking = Ranking(_best_splits(forecast, near, above, weights), costs)
        added, price = ranking.cut(forecast, target)
        hazard = forecast.hazard(added)
        strain = target.strain(sampler.fractions(hazard))
        weights = weights.revised(hazard, strain, sampler.aircraft)
        if (added == near).all():
            break
        near = added
    return Proposal(added, price, ranking, weights)


def _best_splits(
    forecast: Forecast, added: Integers, above: Integers, weights: Weights
) -> list[Splits]:
    bases, found = weights.hazards.shape[1], []
    for lrus, tables in forecast.tables(np.arange(len(added)), above):
        losses = _weighted(forecast, lrus, tables, weights)
        choices = above[:, lrus].transpose(1, 0, 2)
        levels = choices.reshape(-1, choices.shape[-1])[:, bases:]
        most_units = int(added[lrus].sum(axis=1).max() + levels.sum(axis=1).max())
        most_units = 2 * most_units + 4 * bases + 16
        among_bases = among_sites(np.arange(bases), losses, most_units)
        counts, suppliers = np.full(lrus.size, len(above)), np.arange(bases, added.shape[1])
        units_above = levels.sum(axis=1)
        premiums = np.repeat(forecast.worth.premiums[lrus], len(above)) * units_above
        with_premiums = among_bases._replace(losses=among_bases.losses - premiums[:, None])
        best = over_choices(counts, suppliers, levels, units_above, with_premiums)
        found.append(Splits(lrus, choices, among_bases, best))
    return found


def _weighted(forecast: Forecast, lrus: Integers, tables: Floats, weights: Weights) -> Floats:
    """The loss by LRU and choice together, base, and units added there."""
    sampler, length = forecast.sampler, tables.shape[-1]
    losses = np.zeros((lrus.size, len(tables), tables.shape[3], length))
    for quantity in np.unique(sampler.per_aircraft[lrus]).tolist():
        rows = np.flatnonzero(sampler.per_aircraft[lrus] == quantity)
        aircraft = np.arange(min(sampler.fleet, -(-length // quantity)))
        can_ground = aircraft < sampler.exposed[:, lrus[rows], :, None]
        padding = [(0, 0)] * 4 + [(0, quantity * aircraft[-1])]
        windows = np.lib.stride_tricks.sliding_window_view(
            np.pad(tables[:, :, rows], padding), length, axis=-1
        )
        by_aircraft = (weights.hazards * forecast.scale)[:, None, :, : aircraft.size] * can_ground
        by_aircraft *= forecast.worth.factors[lrus[rows], None, None]
        losses[rows] = np.einsum("dlbk,cdlbks->lcbs", by_aircraft, windows[..., ::quantity, :])
    return losses.reshape(-1, *losses.shape[2:])


def _choices_above(forecast: Forecast, added: Integers, bold: bool) -> Integers:
    """Stock at the CIRFs and the depot to try, near that of a list; by choice, LRU and location."""
    places, sample = np.arange(added.shape[1]), forecast.sample
    is_depot = (forecast.pipelines.depots[..., None] == places).any(axis=1).astype(np.int64)
    is_cirf = (forecast.pipelines.cirfs[..., None] == places).any(axis=1).astype(np.int64)
    strides = (np.sqrt(sample.variances.max(axis=0)) / 3).round().clip(1).astype(np.int64)
    steps = [1, *(count * strides for count in (_STRIDES if bold else _STRIDES[:1]))]
    moves = [step * is_depot for step in steps] if is_depot.any() else []
    for at_cirfs in (step * is_cirf for step in (steps[0], *steps[1:4:2])):
        if at_cirfs.any():
            moves += [at_cirfs, at_cirfs - is_depot * at_cirfs.sum(axis=1, keepdims=True)]
    cirfs = np.flatnonzero(is_cirf.any(axis=0))
    for cirf in cirfs if cirfs.size > 1 else ():
        at_one = is_cirf * (places == cirf)
        moves += [at_one, at_one - is_depot]
    present = added * (is_depot + is_cirf)
    choices = [present, *(present + sign * move for move in moves for sign in (1, -1))]
    if bold:
        choices.append(0 * present)  # so that some list fits any budget
    return np.array(choices).clip(0)
