"""What stock is worth under policies that look at it, against what is forecast.

A shop repairs first what is shortest. So it makes up for the want of a dear LRU, and a stock of
cheap ones frees it to do so. A supplier that ships by priority makes more of its own stock. The
forecast takes queues and shipments as they were, and sees none of this. So LRUs are simulated
with less stock and with more, and with less and more of it above the bases.
"""

from typing import NamedTuple

import numpy as np

from ...arrays import Floats, Integers
from .forecast import Worth
from .proposal import Proposal, Splits
from .sample import Sampler

_PRICE_BANDS = 3  # the LRUs of a resource go in so many lots, if they are too many to go singly
_FEWEST_TRIALS_SINGLY, _FEWEST_TRIALS = 150, 50
_GROUNDINGS_TO_TRUST = 20  # at which a lot's own trials weigh as much as those of its band
_MEMORY = 0.6  # the weight that a measurement keeps from one list to the next
_STEP = 2.0  # the factor on the price of NFMC that gives the lesser and the greater stock
_WORTH_RANGE, _PREMIUM_RANGE = (0.2, 8.0), (-0.6, 0.6)


class _Step(NamedTuple):
    """Two stocks for each of some LRUs, and the loss that the second is forecast to save."""

    first: Integers
    second: Integers
    saving: Floats


class _Evidence:
    """Totals of a numerator and a denominator, in groundings, for each LRU's lot and each band."""

    def __init__(self, bands: Integers, usual: float) -> None:
        self._bands, self._usual = bands, usual
        self._by_lru, self._by_band = np.zeros((2, bands.size)), np.zeros((2, _PRICE_BANDS))

    def age(self) -> None:
        self._by_lru *= _MEMORY
        self._by_band *= _MEMORY

    def add(self, lot: Integers, totals: Floats) -> None:
        self._by_lru[:, lot] += totals[:, None]
        self._by_band[:, self._bands[lot[0]]] += totals

    def ratios(self) -> Floats:
        """By LRU, drawn towards its band's where its own trials show little."""

        def drawn(totals: Floats, towards: Floats | float) -> Floats:
            prior = _GROUNDINGS_TO_TRUST
            return np.asarray((totals[0] + prior * towards) / (totals[1] + prior))

        return drawn(self._by_lru, drawn(self._by_band, self._usual)[self._bands])


class Appraiser:
    def __init__(self, sampler: Sampler, costs: Floats) -> None:
        self._sampler, self._costs = sampler, costs
        model = sampler.model
        by_priority = any(model.priority_distribution[each.echelon] for each in model.locations)
        self.resources = np.flatnonzero(np.logical_or(sampler.interacts, by_priority)).tolist()
        self._bands, self._appraised = np.zeros(costs.size, np.int64), np.zeros(costs.size, bool)
        for number in self.resources:
            rows = sampler.rows[number]
            ranks = costs[rows].argsort(kind="stable").argsort()
            self._bands[rows] = (ranks + 0.5) * _PRICE_BANDS / ranks.size
            self._appraised[rows] = True
        self._of_stock, self._of_place = _Evidence(self._bands, 1.0), _Evidence(self._bands, 0.0)
        self._rounds = 0
        self.worth = Worth(np.ones(costs.size), np.zeros(costs.size))

    def appraise(self, proposal: Proposal, events: float, most_trials: int) -> None:
        """Revise `worth` by trials near a proposal that was made with it, at so many events."""
        sampler, bases = self._sampler, len(self._sampler.model.bases)
        self._rounds += 1
        lots = self._lots(singly=True)
        if self._trials(lots, events) < _FEWEST_TRIALS_SINGLY:
            lots = self._lots(singly=False)
        trials = int(np.clip(self._trials(lots, events), _FEWEST_TRIALS, most_trials))
        more, higher = self._steps(proposal)
        moved = (higher.second - higher.first)[:, bases:].sum(axis=1)
        unit_losses = self._costs / proposal.price  # what a unit must save to be worth its cost
        to_groundings = trials * sampler.aircraft.sum(axis=1).max() / proposal.weights.days.sum()
        self._of_stock.age()
        self._of_place.age()
        for number, lot in sampler.with_progress(lots, 4 * trials):
            saving = self._saving(proposal, number, lot, more, trials)
            self._of_stock.add(lot, to_groundings * np.array([saving, more.saving[lot].sum()]))
            surprise = (
                self._saving(proposal, number, lot, higher, trials) - higher.saving[lot].sum()
            )
            at_stake = moved[lot] @ unit_losses[lot]
            self._of_place.add(lot, to_groundings * np.array([surprise, at_stake]))
        self.worth = Worth(
            np.where(self._appraised, self._of_stock.ratios().clip(*_WORTH_RANGE), 1.0),
            self._appraised * self._of_place.ratios().clip(*_PREMIUM_RANGE) * unit_losses,
        )

    def _lots(self, singly: bool) -> list[tuple[int, Integers]]:
        """The LRUs whose stock is varied together, with the number of their resource."""
        lots = []
        for number in self.resources:
            lrus = np.arange(self._costs.size)[self._sampler.rows[number]]
            keys = lrus if singly else self._bands[lrus]
            lots += [(number, lrus[keys == key]) for key in np.unique(keys)]
        return lots

    def _trials(self, lots: list[tuple[int, Integers]], events: float) -> float:
        return events / float(sum(4 * self._sampler.events[number] for number, _ in lots))

    def _steps(self, proposal: Proposal) -> tuple[_Step, _Step]:
        """For every LRU: from less stock to more, and from less of it above the bases to more."""
        added = proposal.added
        steps = [_Step(added.copy(), added.copy(), np.zeros(len(added))) for _ in range(2)]
        for splits in proposal.ranking.splits:
            parts = self._to_more(splits, proposal), self._to_higher(splits, added[splits.lrus])
            for step, part in zip(steps, parts, strict=True):
                for whole, rows in zip(step, part, strict=True):
                    whole[splits.lrus] = rows
        return steps[0], steps[1]

    def _to_more(self, splits: Splits, proposal: Proposal) -> _Step:
        lrus, losses, rows = splits.lrus, splits.best.losses, np.arange(splits.lrus.size)
        spent = np.outer(self._costs[lrus], range(losses.shape[1]))
        units = proposal.added[lrus].sum(axis=1)
        low = (spent + proposal.price / _STEP * losses).argmin(axis=1)
        high = (spent + proposal.price * _STEP * losses).argmin(axis=1)
        low = np.minimum(low, units - 1).clip(np.isfinite(losses).argmax(axis=1))
        high = np.maximum(high, units + 1).clip(max=losses.shape[1] - 1)
        less, more = splits.stock(rows, low), splits.stock(rows, high)
        raised = (more - less)[:, len(self._sampler.model.bases) :].sum(axis=1)
        saving = losses[rows, low] - losses[rows, high] - self.worth.premiums[lrus] * raised
        return _Step(less, more, saving.clip(0) / self.worth.factors[lrus])

    def _to_higher(self, splits: Splits, added: Integers) -> _Step:
        """The same number of units, with a few less above the bases and a few more."""
        rows, units = np.arange(len(added)), added.sum(axis=1)
        above = splits.above.sum(axis=2)
        now = added[:, len(self._sampler.model.bases) :].sum(axis=1)
        stocks, losses = [], []
        for wanted in (now - units / 6 - 0.6, now + units / 6 + 0.6):
            misses = np.where(above <= units[:, None], abs(above - wanted[:, None]), np.inf)
            choices = misses.argmin(axis=1)
            problems, at_bases = rows * above.shape[1] + choices, units - above[rows, choices]
            stocks.append(splits.above[rows, choices])
            splits.among_bases.place(problems, at_bases, stocks[-1])
            losses.append(splits.among_bases.losses[problems, at_bases])
        return _Step(stocks[0], stocks[1], losses[0] - losses[1])

    def _saving(
        self, proposal: Proposal, number: int, lot: Integers, step: _Step, trials: int
    ) -> float:
        if (step.first[lot] == step.second[lot]).all():
            return 0.0
        added, rows, hazards = proposal.added.copy(), self._sampler.rows[number], []
        for stock in (step.first, step.second):
            added[lot] = stock[lot]
            by_group = self._sampler.hazards(number, added[rows], trials, f"worth {self._rounds}")
            hazards.append(by_group.sum(axis=1))
        return float((proposal.weights.hazards * (hazards[0] - hazards[1])).sum())
