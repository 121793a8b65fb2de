"""A whole run: the comparison policy, then stock built up until a target is reached."""

import math
from collections.abc import Sequence
from operator import mul

from ..errors import enforce_limit
from ..monitor import SILENT, Monitor
from ..pipelines import least_stock
from .model import Model, Options
from .network import Network
from .results import Allowance, Ending, Level, Result, SiteResult, Step
from .search import Search
from .support import Support

MAX_PIPELINE = 100_000
MAX_ALL_PIPELINES = 5_000_000
_STEPS_A_REPORT = 2000
_COST_DECIMALS = 6  # keeps a running sum of cents from drifting past a target


def solve(model: Model, options: Options | None = None, monitor: Monitor = SILENT) -> Result:
    options = options or Options()
    support = Support(Network(model), options.variance_ratio)
    points = support.network.points
    _enforce_limits(support)

    support.restock(
        lambda _, __, mean: least_stock(options.protection, mean, options.variance_ratio)
    )
    comparison = _allowance(support)

    support.restock(lambda item, site, _: _provisioned(model, item, site))
    steps, ending = _build_up(support, *options.targets(model), monitor)
    support.restock(lambda item, site, _: points[item][site].stock)  # sheds the steps' rounding

    inherent = [1 / (1 + rate * model.equipment.mttr) for rate in support.failure_rates]
    return Result(
        options,
        _allowance(support),
        comparison,
        tuple(steps),
        ending,
        _Fleet(support).mean(inherent),
    )


class _Fleet:
    """The availability and response time of all equipments, brought up to date site by site."""

    def __init__(self, support: Support) -> None:
        network, sites = support.network, support.network.model.sites
        self._support = support
        self._equipments = [site.locations * site.equipments for site in sites]
        self._usage = [s.locations * usage for s, usage in zip(sites, network.usage, strict=True)]
        self.availabilities = [support.availability(site) for site in range(len(sites))]
        self._response_times = [support.response_time(site) for site in range(len(sites))]
        self.demand = sum(self._usage) * network.item_rate

    def update(self, sites: range) -> None:
        for site in sites:
            self.availabilities[site] = self._support.availability(site)
            self._response_times[site] = self._support.response_time(site)

    def mean(self, by_site: list[float]) -> float:
        return _weighted(by_site, self._equipments)

    @property
    def availability(self) -> float:
        return self.mean(self.availabilities)

    @property
    def response_time(self) -> float:
        return _weighted(self._response_times, self._usage)


def _build_up(
    support: Support, budget: float, targets: list[float], monitor: Monitor
) -> tuple[list[Step], Ending]:
    """Once a site reaches its availability target, its backorders no longer draw stock."""
    network, fleet, start = support.network, _Fleet(support), _allowance(support)
    units, cost = start.units, start.cost
    steps = [Step(None, None, 0, units, cost, start.response_time, start.availability)]
    search = Search(support)
    purchases, short = search.purchases(), list(support.users)
    while True:
        for met in [site for site in short if fleet.availabilities[site] >= targets[site]]:
            short.remove(met)
            search.satisfy(met)
        if not short:
            return steps, "availability"
        if cost >= budget:
            return steps, "investment"
        if len(steps) % _STEPS_A_REPORT == 0:
            done = max(cost / budget, min(fleet.availabilities[s] / targets[s] for s in short))
            monitor.progress("percent of the nearer target", int(100 * done), 100)
        if (purchase := next(purchases, None)) is None:
            return steps, "exhausted"
        item, site = purchase
        part, added = network.model.items[item], network.units_a_step(item, site)
        units, cost = units + added, round(cost + added * part.cost, _COST_DECIMALS)
        stock = network.points[item][site].stock * part.replacement_unit
        fleet.update(network.served_from(site))
        steps.append(Step(item, site, stock, units, cost, fleet.response_time, fleet.availability))


def _provisioned(model: Model, item: int, site: int) -> int:
    terms = model.items[item].terms.get(site)
    return terms.stock // model.items[item].replacement_unit if terms else 0


def _enforce_limits(support: Support) -> None:
    """Pipelines are longest with no stock, and the number of steps grows with them."""
    support.restock(lambda *_: 0)
    network = support.network
    for item, row in zip(network.model.items, network.points, strict=True):
        longest = max(point.pipeline for point in row)
        enforce_limit(f"pipeline of item {item.name.strip()!r}", longest, MAX_PIPELINE)
    total = sum(point.pipeline for row in network.points for point in row)
    enforce_limit("sum of all pipelines", total, MAX_ALL_PIPELINES)


def _allowance(support: Support) -> Allowance:
    model, fleet = support.network.model, _Fleet(support)
    levels = tuple(
        tuple(
            Level(p.stock * item.replacement_unit, p.demand, p.repairs, p.pipeline, p.backorders)
            for p in row
        )
        for item, row in zip(model.items, support.network.points, strict=True)
    )
    sites = tuple(
        _site_result(support, site, [row[site].stock for row in levels])
        for site in range(len(model.sites))
    )
    return Allowance(
        levels,
        sites,
        cost=round(math.fsum(site.cost for site in sites), _COST_DECIMALS),
        units=sum(site.units for site in sites),
        backorders=fleet.demand * fleet.response_time,
        response_time=fleet.response_time,
        availability=fleet.availability,
    )


def _site_result(support: Support, index: int, stock: list[int]) -> SiteResult:
    model = support.network.model
    site = model.sites[index]
    cost = math.fsum(units * item.cost for units, item in zip(stock, model.items, strict=True))
    return SiteResult(
        cost=round(site.locations * cost, _COST_DECIMALS),
        units=site.locations * sum(stock),
        items_stocked=sum(map(bool, stock)),
        backorders=support.item_backorders[index],
        response_time=support.response_time(index),
        availability=support.availability(index) if site.equipments else None,
    )


def _weighted(values: Sequence[float], weights: Sequence[float]) -> float:
    return sum(map(mul, values, weights), 0.0) / (sum(weights) or 1)
