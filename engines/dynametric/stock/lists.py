"""Stock lists: the units added to a deck's own, by LRU and location. And what makes one better."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from ...arrays import Floats, Integers
from ...errors import ModelError
from ...stock.knapsack import spendable
from ..model import MAX_STOCK, Lru, Model, Resource, Schedule

NEGLIGIBLE = 1e-6  # an NFMC fraction that a budget is not spent to lower


@dataclass(frozen=True)
class Target:
    """An NFMC fraction for each day of analysis, or else a budget."""

    aim: Floats | None = None
    budget: float | None = None

    def strain(self, fractions: Floats) -> Floats:
        """By day, the last axis: the NFMC fraction, as a share of the aim if there is one."""
        return fractions if self.aim is None else fractions / self.aim

    def rank(self, cost: ArrayLike, fractions: Floats) -> tuple[Floats, Floats, Floats]:
        """Lower is better: how far a list is from being allowed, its figure, and a tie-break."""
        cost, strain = np.asarray(cost, float).round(6), self.strain(fractions).max(axis=-1)
        if self.budget is None:
            return np.maximum(strain - 1, 0), cost, strain
        return np.maximum(cost - spendable(self.budget), 0), np.maximum(strain, NEGLIGIBLE), cost


def unit_costs(model: Model) -> Floats:
    """An LRU without a cost takes the mean of the others, or 1 if none has any."""
    costs = np.array([lru.cost for lru in model.lrus])
    return np.where(costs > 0, costs, costs[costs > 0].mean() if costs.any() else 1.0)


def cost_of(added: Integers, costs: Floats) -> float:
    return float(costs @ added.sum(axis=1))


def own_levels(model: Model) -> Integers:
    """The deck's stock, by day of analysis, LRU and location."""
    numbers = {location.name: number for number, location in enumerate(model.locations)}
    levels = np.zeros((len(model.analysis_days), len(model.lrus), len(numbers)), np.int64)
    for row, lru in enumerate(model.lrus):
        for name, schedule in lru.stock.items():
            levels[:, row, numbers[name]] = [schedule.on(day) for day in model.analysis_days]
    return levels


def rows_by_resource(model: Model) -> list[slice]:
    ends = np.cumsum([len(resource.lrus) for resource in model.resources]).tolist()
    return list(map(slice, [0, *ends], ends))


def with_added(model: Model, added: Integers) -> Model:
    """The units raise a location's level on every day."""
    by_resource = zip(model.resources, rows_by_resource(model), strict=True)
    resources = (resource_with_added(model, each, added[rows]) for each, rows in by_resource)
    return replace(model, resources=tuple(resources))


def resource_with_added(model: Model, resource: Resource, added: Integers) -> Resource:
    def restocked(lru: Lru, by_location: list[int]) -> Lru:
        stock = dict(lru.stock)
        for location, units in zip(model.locations, by_location, strict=True):
            if units:
                stock[location.name] = stock.get(location.name, Schedule()).raised(units)
                if stock[location.name].peak > MAX_STOCK:
                    raise ModelError(
                        f"{lru.name} at {location.name} would need more than the "
                        f"{MAX_STOCK:,} units that a STK record holds"
                    )
        return replace(lru, stock=stock)

    return replace(resource, lrus=tuple(map(restocked, resource.lrus, added.tolist())))
