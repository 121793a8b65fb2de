"""A model ready to be stocked, and equations b and g: from backorders to availability."""

import math
from functools import cached_property

import numpy as np

from ..arrays import Floats, Integers
from ..stock.forecast import Forecast, forecast
from .flows import Flows
from .model import DAYS_A_YEAR
from .network import network_of, share
from .results import Allowance, Levels, SiteResult, Step

COST_DECIMALS = 6  # keeps a sum of cents from drifting past a target
LEAST_PRICE = 1e-6  # so that free items rank first, and among themselves by their effect
_UNLIMITED = 10**9


class System:
    """Stock is counted in *steps*: one replacement unit at each location of a site.

    The *users* are the sites that operate the equipment. A user's *holes* are the backorders
    that hold up its own equipments, at all its locations; those of its customers are not counted.
    """

    def __init__(self, flows: Flows, variance_ratio: float, *, corrected: bool) -> None:
        model = self.model = flows.model
        self.flows = flows
        self.network = network_of(flows, variance_ratio, corrected=corrected)
        self.unit_costs = np.array([item.cost for item in model.items], dtype=float)
        self.set_sizes = np.array([item.replacement_unit for item in model.items], dtype=np.int64)
        self.step_units = self.set_sizes[:, None] * flows.locations
        self.step_costs = self.step_units * self.unit_costs[:, None]
        self.prices = np.maximum(self.step_costs, LEAST_PRICE)
        provisioned = np.nan_to_num(flows.terms["stock"]).astype(np.int64)
        self.provisioned = provisioned // self.set_sizes[:, None] * self.network.may_stock

        self.users = np.flatnonzero([site.equipments for site in model.sites])
        sites = [model.sites[user] for user in self.users]
        rate = item_rate = flows.rates[self.network.tops].sum()
        if model.equipment.replacement_factor is not None:
            rate = model.equipment.quantity * model.equipment.replacement_factor / DAYS_A_YEAR
        self._failure_rates = rate * np.array([site.operating_factor for site in sites])
        self._equipments = np.array([site.locations * site.equipments for site in sites])
        self._demands = (flows.locations * flows.usage)[self.users] * item_rate

    def holes(self, backorders: Floats) -> Floats:
        """By user, from the backorders of each item at each site."""
        return np.asarray((self.network.weights * backorders).sum(axis=0)[self.users])

    def holes_of(self, stock: Integers) -> Floats:
        return self.holes(forecast(self.network, stock).backorders.mean)

    @cached_property
    def fewest_holes(self) -> Floats:
        """With unlimited stock wherever stock is allowed."""
        return self.holes_of(_UNLIMITED * self.network.may_stock)

    def by_site(self, by_user: Floats) -> tuple[float | None, ...]:
        found = dict(zip(self.users.tolist(), by_user.tolist(), strict=True))
        return tuple(map(found.get, range(len(self.model.sites))))

    def availabilities(self, holes: Floats) -> Floats:
        """A = 1 / (1 + Y (MTTR + MSRT)) for one equipment of each user, along the last axis."""
        downtime = self.model.equipment.mttr + share(holes, self._demands)
        return np.asarray(1 / (1 + self._failure_rates * downtime))

    def holes_allowed(self, availabilities: Floats) -> Floats:
        """The inverse of `availabilities`: below 0 if even no holes are too many."""
        failing = availabilities * self._failure_rates
        response_times = share(1 - availabilities, failing) - self.model.equipment.mttr
        allowed = np.where(self._demands > 0, response_times * self._demands, response_times)
        return np.where(failing > 0, allowed, np.inf)

    def availability(self, holes: Floats) -> Floats:
        """The mean over all equipments."""
        return np.asarray(self.availabilities(holes) @ self._equipments / self._equipments.sum())

    def response_time(self, holes: Floats) -> Floats:
        """MSRT: the mean delay of all the equipments' demands (equation f)."""
        return share(holes.sum(axis=-1), self._demands.sum(keepdims=True)[0])

    def cost(self, stock: Integers) -> float:
        return _dollars(stock * self.step_costs)

    def totals(self, stock: Integers) -> Step:
        holes, units = self.holes_of(stock), int((stock * self.step_units).sum())
        achieved = float(self.response_time(holes)), float(self.availability(holes))
        return Step(None, None, 0, units, self.cost(stock), *achieved)

    def allowance(self, found: Forecast, holes: Floats | None = None) -> Allowance:
        """`holes` stand in for the forecast's own."""
        holes, flows = self.holes(found.backorders.mean) if holes is None else holes, self.flows
        stock = found.stock * self.set_sizes[:, None]
        tables = stock, flows.demands, flows.repairs, found.pipelines.mean, found.backorders.mean
        return Allowance(
            Levels(*tables),
            self._site_results(found, holes),
            cost=self.cost(found.stock),
            units=int((found.stock * self.step_units).sum()),
            backorders=float(holes.sum()),
            response_time=float(self.response_time(holes)),
            availability=float(self.availability(holes)),
        )

    def _site_results(self, found: Forecast, holes: Floats) -> tuple[SiteResult, ...]:
        tops = self.network.tops
        backorders = found.backorders.mean[tops].sum(axis=0)
        response_times = share(backorders, self.flows.demands[tops].sum(axis=0))
        response_times[self.users] = share(holes, self._demands)
        availabilities = self.by_site(self.availabilities(holes))
        return tuple(
            SiteResult(
                cost=_dollars(stock * self.step_costs[:, site]),
                units=int(stock @ self.step_units[:, site]),
                items_stocked=int(np.count_nonzero(stock)),
                backorders=float(backorders[site]),
                response_time=float(response_times[site]),
                availability=availabilities[site],
            )
            for site, stock in enumerate(found.stock.T)
        )


def _dollars(costs: Floats) -> float:
    return round(math.fsum(costs[costs > 0].tolist()), COST_DECIMALS)
