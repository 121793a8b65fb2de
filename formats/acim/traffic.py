"""Warnings that need the flow of units: blanks that units pass through, and rates that mislead."""

from collections.abc import Sequence

import numpy as np

from ...engines.acim.flows import Flows
from ...engines.acim.model import DAYS_A_YEAR, Echelon, Model
from ..cards.card import Card
from ..cards.reader import CardReader

RATES_TOLERANCE = 0.05  # between an assembly's replacement factor and the sum of its parts'
EQUIPMENT_RATES_FACTOR = 2  # an equipment's items are often a sample, so they may differ more


class Traffic:
    def __init__(
        self,
        reader: CardReader,
        model: Model,
        defaults: Card,
        sites: Sequence[Card],
        items: Sequence[Card],
    ) -> None:
        self._warn, self._note = reader.warn, reader.note
        self._model, self._flows = model, Flows(model)
        self._defaults, self._sites = defaults, sites
        self._equipment, *self._items = items
        self._is_depot = np.array([site.echelon == Echelon.DEPOT for site in model.sites])
        self._procures = np.array([site.procures for site in model.sites])

    def warn(self) -> None:
        if not self._flows.demands.any():
            self._on_no_demand()
            return
        self._on_blank_times()
        self._on_sites()
        self._on_items()
        self._on_rates()
        self._on_stock()

    def _on_no_demand(self) -> None:
        message = "nothing is ever demanded, since"
        if self._flows.usage.any():
            message += " every item of indenture 2 has a blank or zero factor or quantity"
            self._warn(self._items[0], "replacement_factor", message)
        else:
            card = next(card for card in self._sites if card["equipments"])
            self._warn(card, "operating_factor", f"{message} every operating factor is zero")

    def _on_blank_times(self) -> None:
        flows = self._flows
        ordered = (flows.orders > 0) & np.isnan(flows.own_times("lead_time"))
        repaired = (flows.repairs > 0) & np.isnan(flows.own_times("repair_cycle"))
        is_dla = np.array([item.dla for item in self._model.items])[:, None]
        for field, passing, instant in (
            ("navy_response_time", ordered & ~self._procures & ~is_dla, "resupply of Navy items"),
            ("dla_response_time", ordered & ~self._procures & is_dla, "resupply of DLA items"),
            ("procurement_lead_time", ordered & self._procures, "procurement"),
            ("depot_repair_cycle", repaired & self._is_depot, "repair"),
        ):
            if self._defaults.is_blank(field) and passing.any():
                item, site = np.argwhere(passing)[0]
                where = f"{self._model.items[item].name.strip()} at {self._model.sites[site].name}"
                message = f"is blank, so {instant} takes no time, as for {where}"
                self._warn(self._defaults, field, message)
        for site in np.flatnonzero(repaired.any(axis=0) & ~self._is_depot).tolist():
            self._warn(self._sites[site], "repair_cycle", "is blank, so repairs here take no time")

    def _on_sites(self) -> None:
        flows = self._flows
        repairable = np.array([item.repaired_at is not None for item in self._model.items])
        for index, (site, card) in enumerate(zip(self._model.sites, self._sites, strict=True)):
            supplies = index in flows.sources
            if site.equipments and not site.operating_factor:
                self._warn(card, "operating_factor", "is zero, so the equipments here never fail")
            elif not site.equipments and not supplies:
                message = "is blank or zero and the site supplies no other, so it has no demand"
                self._warn(card, "equipments", message)
            if supplies and card.is_blank("echelon"):
                message = "is blank, so this site that supplies others counts as an organization"
                self._warn(card, "echelon", message)
            if site.procures and not site.repairs and flows.carcasses[repairable, index].any():
                message = "is blank, so repairable items that reach this depot are bought anew"
                self._warn(card, "repairs", message)

    def _on_items(self) -> None:
        flows = self._flows
        is_assembly = np.isin(np.arange(len(self._items)), flows.assemblies)
        for index in np.flatnonzero(flows.rates == 0):
            card = self._items[index]
            for field in ("quantity", "replacement_factor"):
                if not card[field]:
                    self._warn(card, field, "is blank or zero, so the item is never demanded")
        for index in np.flatnonzero(is_assembly & (flows.rates > 0) & ~flows.repairs.any(axis=1)):
            message = "no site repairs this assembly, so its parts are never demanded"
            self._warn(self._items[index], "repair_code", message)

    def _on_rates(self) -> None:
        flows, model = self._flows, self._model
        of_parts = flows.sum_over_parts(flows.rates)
        repaired = flows.repairs.any(axis=1) | (flows.rates == 0)
        differs = abs(of_parts - flows.rates) > RATES_TOLERANCE * flows.rates
        for index in np.flatnonzero(repaired & differs & (of_parts > 0)):
            item = model.items[index]
            if of_parts[index] < flows.rates[index]:
                effect = "yet every repair waits for a part, except with --corrected"
            else:
                effect = "but no repair waits for more than one part"
            total = of_parts[index] * DAYS_A_YEAR / flows.installed[index]
            message = f"its parts' rates add up to {total:.4g}, not {item.replacement_factor:g}"
            self._warn(self._items[index], "replacement_factor", f"{message}; {effect}")

        total = flows.rates[flows.assemblies < 0].sum() * DAYS_A_YEAR / model.equipment.quantity
        factor = model.equipment.replacement_factor or total
        if max(factor, total) > (EQUIPMENT_RATES_FACTOR + RATES_TOLERANCE) * min(factor, total):
            message = (
                f"the rates of the items of indenture 2 add up to {total:.4g}, not {factor:g}; "
                "each failure of the equipment is taken to wait as long as a demand for one of them"
            )
            self._note(self._equipment, "replacement_factor", message)

    def _on_stock(self) -> None:
        flows, model = self._flows, self._model
        if not any(site.stocks for site in model.sites):
            self._warn(self._sites[0], "stocks", "is blank at every site, so nothing is stocked")
            return
        is_demanded = flows.demands > 0
        unstocked = is_demanded.any(axis=1) & ~(is_demanded & flows.may_stock).any(axis=1)
        for index in np.flatnonzero(unstocked):
            if model.items[index].stocked:
                message = (
                    "no site that holds stock and demands the item is at this echelon or above"
                )
                self._warn(self._items[index], "removal_code", f"{message}, so it is never stocked")
        for index, site in np.argwhere((flows.terms["stock"] > 0) & ~is_demanded):
            name = model.sites[site].name
            message = f"its stock at {name!r} can never be issued, since it is not demanded there"
            self._warn(self._items[index], None, message)
