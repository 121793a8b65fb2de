"""Where each item is demanded, repaired and resupplied: all that stock does not change.

Multiplied by the demand Y, equations d to f make each pipeline linear in other backorders B:

    Y T = Y (P L + (1 - P) R)  +  (Y P / Y_source) B_source  +  (Y (1 - P) / sum Y_part) sum B_part
"""

from dataclasses import dataclass
from typing import NamedTuple

from .model import DAYS_A_YEAR, Echelon, Item, Model, Site, Terms, superiors

_NO_TERMS = Terms()


@dataclass(slots=True)
class Point:
    """One item at one location of a site. Quantities count demands, not units."""

    demand: float  # Y, a day
    repairs: float  # Y (1 - P)
    least_pipeline: float  # with no shortage at the supply source or among the item's parts
    may_stock: bool
    supply_share: float = 0.0  # of the supply source's backorders, in this pipeline
    part_share: float = 0.0  # of the backorders of the item's parts here
    stock: int = 0
    pipeline: float = 0.0
    backorders: float = 0.0


class _Flow(NamedTuple):
    """An item's traffic at one location, as the number of operating equipments that feed it."""

    demanded: float
    repaired: float


class Network:
    """`points[item][site]`, with the two trees that join them."""

    def __init__(self, model: Model) -> None:
        self.model = model
        self.sources = superiors(site.level for site in model.sites)
        self.assemblies = superiors(item.indenture for item in model.items)
        self.points: list[list[Point]] = []
        self.usage = [site.equipments * site.operating_factor for site in model.sites]
        self.item_rate = 0.0  # daily demands of one equipment for items of indenture 2
        self._route_demand()
        self._part_demand = self._sum_part_demand()
        self._share_backorders()

    @property
    def item_demand(self) -> list[float]:
        """Daily demands for items of indenture 2 at each site, its customers' included."""
        return self._part_demand.get(None, [0.0] * len(self.sources))

    def served_from(self, site: int) -> range:
        """A site and all below it, each after its supply source."""
        sites, end = self.model.sites, site + 1
        while end < len(sites) and sites[end].level > sites[site].level:
            end += 1
        return range(site, end)

    def lineage(self, item: int) -> list[int]:
        """An item and the assemblies that hold it, from the inside out."""
        items = [item]
        while (assembly := self.assemblies[items[-1]]) is not None:
            items.append(assembly)
        return items

    def units_a_step(self, item: int, site: int) -> int:
        """One replacement unit for each location of the site."""
        return self.model.items[item].replacement_unit * self.model.sites[site].locations

    def _route_demand(self) -> None:
        """A part is demanded where its assembly is repaired, and the equipment where it runs."""
        model = self.model
        installed: dict[int | None, float] = {None: model.equipment.quantity}
        repaired: dict[int | None, list[float]] = {None: self.usage}
        for index, (item, assembly) in enumerate(zip(model.items, self.assemblies, strict=True)):
            installed[index] = installed[assembly] * item.quantity
            rate = installed[index] * item.replacement_factor / DAYS_A_YEAR
            if assembly is None:
                self.item_rate += rate
            flows = self._flows(item, repaired[assembly])
            repaired[index] = [flow.repaired for flow in flows]
            self.points.append([self._point(item, s, rate, flow) for s, flow in enumerate(flows)])

    def _flows(self, item: Item, removals: list[float]) -> list[_Flow]:
        """A site demands of its source what it does not repair. Scrap sends no carcass up."""
        sites = self.model.sites
        demands, carcasses, repairs = list(removals), list(removals), [0.0] * len(sites)
        for index in reversed(range(len(sites))):
            repaired, scrapped = self._disposal(item, index)
            repairs[index] = carcasses[index] * repaired
            if (source := self.sources[index]) is not None:
                customers = sites[index].locations / sites[source].locations
                demands[source] += customers * (demands[index] - repairs[index])
                carcasses[source] += customers * carcasses[index] * (1 - repaired - scrapped)
        return list(map(_Flow, demands, repairs))

    def _disposal(self, item: Item, index: int) -> tuple[float, float]:
        """The fractions of the carcasses at a site that it repairs and that it scraps."""
        site, terms = self.model.sites[index], item.terms.get(index, _NO_TERMS)
        if site.repairs and terms.repair_fraction is not None:
            return terms.repair_fraction, 0.0
        if site.repairs and item.repaired_at is not None and site.echelon >= item.repaired_at:
            repaired = 1 - _first(terms.scrap_rate, None, self.model.scrap_rate)
            return repaired, 1 - repaired
        return 0.0, 0.0

    def _point(self, item: Item, index: int, rate: float, flow: _Flow) -> Point:
        site, terms = self.model.sites[index], item.terms.get(index, _NO_TERMS)
        lead_time = _first(terms.lead_time, site.lead_time, self._usual_lead_time(item, site))
        usual_cycle = self.model.depot_repair_cycle if site.echelon == Echelon.DEPOT else 0.0
        repair_cycle = _first(terms.repair_cycle, site.repair_cycle, usual_cycle)
        demand, repairs = rate * flow.demanded, rate * min(flow.repaired, flow.demanded)
        pipeline = (demand - repairs) * lead_time + repairs * repair_cycle
        return Point(demand, repairs, pipeline, item.may_be_stocked_at(site))

    def _usual_lead_time(self, item: Item, site: Site) -> float:
        if site.procures:
            return self.model.procurement_lead_time
        return self.model.dla_response_time if item.dla else self.model.navy_response_time

    def _sum_part_demand(self) -> dict[int | None, list[float]]:
        sums: dict[int | None, list[float]] = {}
        for row, assembly in zip(self.points, self.assemblies, strict=True):
            totals = sums.setdefault(assembly, [0.0] * len(row))
            for site, point in enumerate(row):
                totals[site] += point.demand
        return sums

    def _share_backorders(self) -> None:
        for item, row in enumerate(self.points):
            parts = self._part_demand.get(item)
            for site, (point, source) in enumerate(zip(row, self.sources, strict=True)):
                if source is not None and row[source].demand:
                    point.supply_share = (point.demand - point.repairs) / row[source].demand
                if parts and parts[site]:
                    point.part_share = point.repairs / parts[site]


def _first(own: float | None, of_site: float | None, usual: float) -> float:
    return own if own is not None else of_site if of_site is not None else usual
