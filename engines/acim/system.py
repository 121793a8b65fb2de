"""A model ready to be stocked, and equations b and g: from backorders to availability."""

import math

import numpy as np

from ..arrays import Floats, Integers
from ..stock.forecast import Forecast
from .flows import Flows
from .model import DAYS_A_YEAR
from .network import network_of, share
from .results import Allowance, Levels, SiteResult

COST_DECIMALS = 6  # keeps a sum of cents from drifting past a target
LEAST_PRICE = 1e-6  # so that free items rank first, and among themselves by their effect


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

    def holes(self, found: Forecast) -> Floats:
        """By user."""
        return np.asarray((self.network.weights * found.backorders.mean).sum(axis=0)[self.users])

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

    def allowance(self, found: Forecast) -> Allowance:
        holes, flows = self.holes(found), self.flows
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
        by_user = dict(zip(self.users.tolist(), self.availabilities(holes).tolist(), strict=True))
        return tuple(
            SiteResult(
                cost=_dollars(stock * self.step_costs[:, site]),
                units=int(stock @ self.step_units[:, site]),
                items_stocked=int(np.count_nonzero(stock)),
                backorders=float(backorders[site]),
                response_time=float(response_times[site]),
                availability=by_user.get(site),
            )
            for site, stock in enumerate(found.stock.T)
        )


def _dollars(costs: Floats) -> float:
    return round(math.fsum(costs[costs > 0].tolist()), COST_DECIMALS)
