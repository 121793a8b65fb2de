"""Stock levels by the ASO and RIMAIR rules (Sullivan, chapters III and IV)."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ...errors import ModelError, enforce_limit
from ...marginal import best_buys
from ..model import Model, PartType, Policy

QUARTER_DAYS = 90
HALF_CENT = 0.005
MAX_QUARTERLY_DEMAND = 10_000_000


@dataclass(frozen=True)
class Allowance:
    policy: Policy
    levels: tuple[int, ...] | None  # None when unlimited
    cost: float | None
    multiplier: float | None = None  # RIMAIR's lambda

    def exceeds(self, budget: float) -> bool:
        return self.cost is None or self.cost > budget + HALF_CENT


class Demand(NamedTuple):
    """Of one part type in a quarter."""

    removals: float
    attrition: float
    repair_pipeline: float


def allowance(model: Model, corrected: bool, stock: Sequence[int] | None = None) -> Allowance:
    """The given stock, or else what the deck asks for."""
    policy = model.stocking.policy
    if stock is not None or policy == "given":
        return given(model, model.stocking.levels if stock is None else stock)
    if policy == "aso":
        return aso(model, corrected)
    if policy == "rimair":
        return rimair(model, model.stocking.multiplier, corrected)
    return Allowance(policy, None, None)


def given(model: Model, stock: Sequence[int]) -> Allowance:
    if len(stock) != len(model.types):
        raise ModelError(f"{len(stock)} stock levels were given for {len(model.types)} part types")
    return Allowance("given", tuple(map(int, stock)), model.cost_of(stock))


def planning_rate(model: Model, kind: PartType, corrected: bool) -> float:
    """Failures a flight hour. The original overlooks card 11a, and needs a duty on card 11."""
    flights = model.flights(model.timelines[0])
    steady = all(kind.failure_rates[phase] == kind.failure_rate for phase, _ in flights)
    if steady or (kind.failure_rate and not corrected):
        return kind.failure_rate
    failures = sum(kind.failure_rates[phase] * hours for phase, hours in flights)
    return failures / sum(hours for _, hours in flights)


def demand_for(model: Model, kind: PartType, corrected: bool) -> Demand:
    hours = model.stocking.quarterly_hours * kind.per_aircraft
    removals = hours * planning_rate(model, kind, corrected)
    attrition = removals * kind.bcm_rate
    pipeline = (removals - attrition) * kind.shop_hours / (24 * QUARTER_DAYS)
    enforce_limit(
        f"quarterly demand for {kind.name}", max(removals, pipeline), MAX_QUARTERLY_DEMAND
    )
    return Demand(removals, attrition, pipeline)


def aso(model: Model, corrected: bool) -> Allowance:
    levels = tuple(_aso_level(demand_for(model, k, corrected), k.cost) for k in model.types)
    return Allowance("aso", levels, model.cost_of(levels))


def _aso_level(demand: Demand, cost: float) -> int:
    """A rotatable pool that protects the repair pipeline, plus a quarter's attrition."""
    from ...pipelines import least_stock

    pipeline = demand.repair_pipeline
    if pipeline < 20:
        pool = least_stock(0.895, pipeline)
    else:
        pool = int(pipeline + 1.2817 * math.sqrt(pipeline) + 0.5)
    qualifying_attrition = 1.0 if pool else 0.5 if cost >= 5000 else 0.34
    if demand.attrition < qualifying_attrition:
        return pool
    return pool + max(1, int(demand.attrition + 0.5))


def rimair(model: Model, multiplier: float, corrected: bool) -> Allowance:
    rule = _Rimair(model, corrected)
    for index, worth in rule.purchases():
        if worth < multiplier:
            break
        rule.levels[index] += 1
    return Allowance("rimair", tuple(rule.levels), model.cost_of(rule.levels), multiplier)


def rimair_within(model: Model, budget: float, corrected: bool) -> Allowance:
    """The dearest list that any multiplier gives within the budget; or else the cheapest of all."""
    rule = _Rimair(model, corrected)
    cost, last_bought = model.cost_of(rule.levels), math.inf
    for index, worth in rule.purchases():
        cost += model.types[index].cost
        if cost > budget + HALF_CENT:
            return rimair(model, _round_between(worth, last_bought), corrected)
        rule.levels[index] += 1
        last_bought = worth
    return rimair(model, 0.0, corrected)


def _round_between(low: float, high: float) -> float:
    """A multiplier above `low` and up to `high`, in few enough digits to punch on card 1."""
    middle = math.sqrt(low * min(high, 100 * low))
    rounded = (float(f"{middle:.{digits}e}") for digits in range(16))
    return next((x for x in rounded if low < x <= high), math.nextafter(low, math.inf))


class _Rimair:
    """Levels that start at the minimum constraint and may rise to the maximum (section IV.B.3)."""

    def __init__(self, model: Model, corrected: bool) -> None:
        from ...pipelines import least_stock

        stocking = model.stocking
        essentiality = stocking.essentiality if corrected else 1.0
        self.levels: list[int] = []
        self._caps: list[int] = []
        self._pipelines: list[float] = []
        self._weights: list[float] = []
        for kind in model.types:
            demand = demand_for(model, kind, corrected)
            resupply_days = kind.order_ship_hours / 24 + stocking.resupply_delay_days
            pipeline = demand.attrition * resupply_days / QUARTER_DAYS
            if corrected:
                pipeline += demand.repair_pipeline
            enforce_limit(f"pipeline of {kind.name}", pipeline, MAX_QUARTERLY_DEMAND)
            gross = pipeline + demand.attrition
            operating = math.sqrt(559 * 4 * demand.attrition / max(kind.cost, 0.01))  # Eq. 5
            self.levels.append(int(gross + max(operating, 1.0 if gross >= 0.5 else 0.0) + 0.5))
            self._caps.append(least_stock(0.99, gross) + int(operating))  # Eq. 4
            self._pipelines.append(pipeline)
            self._weights.append(essentiality * demand.removals / max(kind.cost, 0.01))

    def purchases(self) -> Iterator[tuple[int, float]]:
        """Each next unit's type, with the largest multiplier that still buys it (Eq. 2)."""
        from ...pipelines import probability

        def worth(index: int) -> float:
            level, pipeline = self.levels[index], self._pipelines[index]
            return self._weights[index] * float(probability(level, pipeline))

        def worth_below_cap(index: int) -> float | None:
            return worth(index) if self.levels[index] < self._caps[index] else None

        for index in best_buys(len(self.levels), worth_below_cap):
            yield index, worth(index)
