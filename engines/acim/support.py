"""Equations b to g: from stock at every point to the availability of the equipment."""

from collections.abc import Callable
from typing import NamedTuple

from ..pipelines import shortage
from .model import DAYS_A_YEAR
from .network import Network, Point

StockRule = Callable[[int, int, float], int]  # from the item, the site and the pipeline


class Effect(NamedTuple):
    """What one more unit at a point would do."""

    changes: list[tuple[Point, float, float]]  # the fall in each pipeline and in its backorders
    relief: dict[int, float]  # the fall in backorders of indenture 2, by site


class Support:
    """The pipelines and backorders of a network, kept in step with its stock."""

    def __init__(self, network: Network, variance_ratio: float) -> None:
        self.network = network
        self.variance_ratio = variance_ratio
        sites, equipment = network.model.sites, network.model.equipment
        self.users = [index for index, site in enumerate(sites) if site.equipments]
        self.item_backorders = [0.0] * len(sites)
        self._item_demand = network.item_demand
        self._served = [network.served_from(site) for site in range(len(sites))]
        self._lineages = [
            [network.points[each] for each in network.lineage(item)]
            for item in range(len(network.points))
        ]
        rate = network.item_rate
        if equipment.replacement_factor is not None:
            rate = equipment.quantity * equipment.replacement_factor / DAYS_A_YEAR
        self.failure_rates = [rate * site.operating_factor for site in sites]

    def restock(self, rule: StockRule) -> None:
        """Set all stock by a rule: parts before their assembly, a source before its customers."""
        network, count = self.network, len(self.item_backorders)
        waiting: dict[int | None, list[float]] = {None: [0.0] * count}
        for item in reversed(range(len(network.points))):
            row, parts = network.points[item], waiting.pop(item, None)
            totals = waiting.setdefault(network.assemblies[item], [0.0] * count)
            for site, (point, source) in enumerate(zip(row, network.sources, strict=True)):
                point.pipeline = point.least_pipeline
                if source is not None:
                    point.pipeline += point.supply_share * row[source].backorders
                if parts:
                    point.pipeline += point.part_share * parts[site]
                point.stock = rule(item, site, point.pipeline) if point.may_stock else 0
                point.backorders = self._backorders(point.stock, point.pipeline)
                totals[site] += point.backorders
        self.item_backorders = waiting[None]

    def effect(self, item: int, site: int) -> Effect:
        """Follow a unit down to the sites that it serves, and out through its assemblies."""
        stocked, sources = self.network.points[item][site], self.network.sources
        changes = []
        of_part: dict[int, float] = {}
        for row in self._lineages[item]:
            falls: dict[int, float] = {}
            for place in self._served[site]:
                point = row[place]
                drop = point.part_share * of_part.get(place, 0.0)
                if (source := sources[place]) in falls:
                    drop += point.supply_share * falls[source]
                if point is stocked:
                    fall = float(shortage(point.stock, point.pipeline, self.variance_ratio))
                elif drop > 0:
                    fall = point.backorders - self._backorders(point.stock, point.pipeline - drop)
                else:
                    continue
                falls[place] = fall
                changes.append((point, drop, fall))
            of_part = falls
        return Effect(changes, of_part)

    def add_unit(self, item: int, site: int, effect: Effect) -> None:
        self.network.points[item][site].stock += 1
        for point, drop, fall in effect.changes:
            point.pipeline = max(point.pipeline - drop, 0.0)
            point.backorders -= fall
        for place, fall in effect.relief.items():
            self.item_backorders[place] = max(self.item_backorders[place] - fall, 0.0)

    def response_time(self, site: int) -> float:
        """MSRT: the mean delay of a demand for an item of indenture 2 (equation f)."""
        demand = self._item_demand[site]
        return self.item_backorders[site] / demand if demand else 0.0

    def availability(self, site: int) -> float:
        """A = 1 / (1 + Y (MTTR + MSRT)) for one equipment (equations b and g)."""
        downtime = self.network.model.equipment.mttr + self.response_time(site)
        return 1 / (1 + self.failure_rates[site] * downtime)

    def _backorders(self, stock: int, mean: float) -> float:
        """Y DEL of equation c. It is `pipelines.backorders` without the cost of array handling."""
        if stock == 0 or mean <= 0:
            return max(mean, 0.0)
        ratio = self.variance_ratio
        demanded = mean * float(shortage(stock - 1, mean + (ratio - 1), ratio))
        return max(demanded - stock * float(shortage(stock, mean, ratio)), 0.0)
