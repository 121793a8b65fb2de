"""Where each item is demanded, repaired and resupplied: all that stock does not change."""

import numpy as np
from numpy.typing import NDArray

from ..arrays import Floats, Integers
from .model import DAYS_A_YEAR, Echelon, Model, superiors

_TERMS = ("lead_time", "repair_cycle", "scrap_rate", "repair_fraction", "stock")
_NEVER_REPAIRED = max(Echelon) + 1


class Flows:
    """Tables by item and site, for one location. They count demands a day, not units.

    A part is demanded where its assembly is repaired, and an item of indenture 2 where the
    equipment runs. A site demands of its source what it does not repair, and sends up the
    carcass unless it is scrapped.
    """

    def __init__(self, model: Model) -> None:
        self.model = model
        sites, items = model.sites, model.items
        self.sources = _positions(superiors(site.level for site in sites))
        self.assemblies = _positions(superiors(item.indenture for item in items))
        self.locations = np.array([site.locations for site in sites])
        self.usage = np.array([site.equipments * site.operating_factor for site in sites], float)
        self.installed = self._installed()  # units of each item in one equipment
        factors = np.array([item.replacement_factor for item in items])
        self.rates = self.installed * factors / DAYS_A_YEAR
        self.terms = self._terms()  # from the additional item data, with NaN where it has none
        self._echelons = np.array([site.echelon for site in sites])

        removals, demands, carcasses, repairs = self._route()
        self.removals = self.rates[:, None] * removals  # here, and not by a customer
        self.demands = self.rates[:, None] * demands
        self.carcasses = self.rates[:, None] * carcasses
        self.repairs = self.rates[:, None] * np.minimum(repairs, demands)
        self.orders = self.demands - self.repairs

    @property
    def may_stock(self) -> NDArray[np.bool_]:
        """`Item.may_be_stocked_at`, for every item and site."""
        items, sites = self.model.items, self.model.sites
        removable = self._echelons >= _column([item.removed_at for item in items])
        stocked = _column([item.stocked for item in items]) > 0
        return np.asarray(removable & stocked & [site.stocks for site in sites])

    def own_times(self, name: str) -> Floats:
        """The item's `lead_time` or `repair_cycle`, or else the site's, or else NaN."""
        of_sites = np.array([getattr(site, name) for site in self.model.sites], dtype=float)
        return _or_else(self.terms[name], of_sites)

    def least_pipelines(self) -> Floats:
        """Y (P L + (1 - P) R): equation d with no shortage at the source or among the parts."""
        model = self.model
        is_dla = _column([item.dla for item in model.items])
        response_times = np.where(is_dla, model.dla_response_time, model.navy_response_time)
        procures = [site.procures for site in model.sites]
        usual_leads = np.where(procures, model.procurement_lead_time, response_times)
        usual_cycles = np.where(self._echelons == Echelon.DEPOT, model.depot_repair_cycle, 0.0)
        lead_times = _or_else(self.own_times("lead_time"), usual_leads)
        repair_cycles = _or_else(self.own_times("repair_cycle"), usual_cycles)
        return np.asarray(self.orders * lead_times + self.repairs * repair_cycles)

    def sum_over_parts(self, table: Floats) -> Floats:
        """For each assembly, the sum of its parts' rows."""
        sums, is_part = np.zeros(table.shape), self.assemblies >= 0
        np.add.at(sums, self.assemblies[is_part], table[is_part])
        return sums

    def _installed(self) -> Floats:
        installed = {-1: float(self.model.equipment.quantity)}
        for index, assembly in enumerate(self.assemblies.tolist()):
            installed[index] = installed[assembly] * self.model.items[index].quantity
        return np.array(list(installed.values())[1:])

    def _terms(self) -> dict[str, Floats]:
        shape = len(self.model.items), len(self.model.sites)
        tables = {name: np.full(shape, np.nan) for name in _TERMS}
        for index, item in enumerate(self.model.items):
            for site, terms in item.terms.items():
                for name, table in tables.items():
                    table[index, site] = getattr(terms, name)
        return tables

    def _route(self) -> Floats:
        """Removals, demands, carcasses and repairs, as the number of equipments that feed them."""
        repaired, passed_on = self._disposal()
        tables = np.zeros((4, *repaired.shape))
        removals, demands, carcasses, repairs = tables
        level = self.assemblies < 0
        removals[level] = self.usage
        while level.any():
            items = np.flatnonzero(level)
            demands[items] = carcasses[items] = removals[items]
            for site, source in reversed(list(enumerate(self.sources.tolist()))):
                here, above = (items, site), (items, source)
                repairs[here] = carcasses[here] * repaired[here]
                if source >= 0:
                    customers = self.locations[site] / self.locations[source]
                    demands[above] += customers * (demands[here] - repairs[here])
                    carcasses[above] += customers * carcasses[here] * passed_on[here]
            level = (self.assemblies >= 0) & level[self.assemblies]
            removals[level] = repairs[self.assemblies[level]]
        return tables

    def _disposal(self) -> tuple[Floats, Floats]:
        """The fractions of the carcasses at a site that it repairs, and that it sends up."""
        model = self.model
        has_shop = np.array([site.repairs for site in model.sites])
        codes = _column([item.repaired_at or _NEVER_REPAIRED for item in model.items])
        by_code = has_shop & (self._echelons >= codes)
        by_fraction = has_shop & ~np.isnan(self.terms["repair_fraction"])
        not_scrapped = 1 - _or_else(self.terms["scrap_rate"], np.array(model.scrap_rate))
        repaired = np.where(by_fraction, self.terms["repair_fraction"], by_code * not_scrapped)
        return repaired, np.where(by_fraction, 1 - repaired, ~by_code)


def _positions(found: list[int | None]) -> Integers:
    return np.array([-1 if position is None else position for position in found], dtype=np.int64)


def _column(values: list[int]) -> Integers:
    return np.array(values, dtype=np.int64)[:, None]


def _or_else(values: Floats, usual: Floats) -> Floats:
    return np.where(np.isnan(values), usual, values)
