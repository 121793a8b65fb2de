"""One resource's places and cells, as the kernel starts each trial with them."""

import numpy as np

from ..arrays import Floats, Index, Indexes, Records
from .flying import Flying
from .kernel.records import CELL, PLACE, PLACE_DAY, RESTOCK
from .model import Base, Echelon, Location, Lru, Model, Resource, Scheduling, Transport, Window

_LINKS = ("retrograde", "forward", "contractor", "peacetime_resupply", "wartime_resupply")
_ROUTE = ("supplier", "has_supplier", "reparable", "repair_days", "nrts", "contractor_share")


def places_of(model: Model, resource: Resource, flying: Flying) -> tuple[Records, Indexes]:
    """The places, and the list of what lies below each."""
    locations = model.locations
    places = np.zeros(len(locations), PLACE)
    places["number"] = numbers = np.arange(len(locations))
    places["echelon"] = echelons = [location.echelon for location in locations]
    places["admin_delay"] = np.clip(np.array(model.admin_days, float) - 1, 0, 1e6)[echelons]
    places["priority_distribution"] = np.array(model.priority_distribution)[echelons]
    places["deploys"] = [location.deploys for location in locations]
    rules = np.array([model.scheduling(resource, location) for location in locations])
    places["scheduling"], places["wartime_scheduling"] = rules.T
    theaters = [base.theater for base in model.bases]
    places["group"] = [*theaters, *(max(theaters) + numbers[len(theaters) :])]
    places["first_waiting"] = numbers * len(resource.lrus)

    holds = (places["admin_delay"] > 0) | (rules != Scheduling.PASS_UP).any(axis=1)
    holds |= places["echelon"] == Echelon.CIRF
    below = [sorted(_below(model, each), key=places["group"].__getitem__) for each in locations]
    places["watches_below"] = [holds[each].any() for each in below]
    _lay_end_to_end(places, "below", list(map(len, below)))
    _lay_end_to_end(places, "stretch", list(map(len, flying.stretches)))

    job_slots = np.ones(len(places), np.int64)
    for number, location in enumerate(locations):
        if shop := resource.shops.get(location.name):
            job_slots[number] += int(shop.servers.peak)
            places["backorder_rate"][number] = shop.backorder_rate
            places["module_resupply"][number] = (shop.module_resupply_days, *shop.module_resupply)
    places["first_job"] = np.cumsum(job_slots) - job_slots
    return places, np.array([number for each in below for number in each], Index)


def _below(model: Model, location: Location) -> list[int]:
    if location.echelon == Echelon.DEPOT:
        return list(range(len(model.bases) + len(model.cirfs)))
    if location.echelon == Echelon.CIRF:
        return [number for number, base in enumerate(model.bases) if base.cirf == location.name]
    return []


def _lay_end_to_end(places: Records, name: str, lengths: list[int]) -> None:
    ends = np.cumsum(lengths)
    places[f"first_{name}"][: len(ends)] = ends - lengths
    places[f"last_{name}"][: len(ends)] = ends


def cells_of(model: Model, resource: Resource) -> Records:
    """By LRU and place."""
    lrus, locations = resource.lrus, model.locations
    numbers = {location.name: number for number, location in enumerate(locations)}
    cells = np.zeros((len(lrus), len(locations)), CELL)
    cells[[*_ROUTE, *_LINKS]] = [
        [_route(model, lru, location, numbers) for location in locations] for lru in lrus
    ]
    order = np.arange(len(lrus))[:, None]
    cells["supplier"] = cells["supplier"] + order * len(locations)
    cells["place"] = np.arange(len(locations))
    cells["tie_break"] = -1e-7 * order / len(lrus)  # the earlier LRU wins
    cells["aircraft_a_unit"] = [[1 / lru.per_aircraft] for lru in lrus]
    cells["variance_ratio"] = [[lru.variance_ratio] for lru in lrus]
    cells["partial_reparability"] = [[lru.partial_reparability] for lru in lrus]
    return cells


def _route(
    model: Model, lru: Lru, location: Location, numbers: dict[str, int]
) -> tuple[object, ...]:
    """The values of `_ROUTE` and `_LINKS`."""
    supplier = model.supplier(lru, location)
    if isinstance(location, Base):
        reparable = lru.base_reparable
        repair = lru.at_served_base if location.cirf else lru.at_lone_base
        if supplier and supplier == location.cirf:
            repair = repair._replace(contractor_share=0.0)  # it is not yet bound for a depot
    elif location.echelon == Echelon.CIRF:
        reparable, repair = lru.cirf_reparable, lru.at_cirf
        supplier = supplier if reparable else None
    else:
        reparable, repair = lru.depot == location.name, lru.at_depot
    transport = model.transport.get((location.name, supplier or ""), Transport())
    return (
        numbers[supplier or location.name],
        supplier is not None,
        reparable,
        *repair,
        (transport.retrograde_days, *(transport.window if model.cutoffs_both_ways else Window())),
        (transport.forward_days, *transport.window),
        (model.contractor_days[location.echelon], *location.resupply),
        (lru.peacetime_resupply_days, *location.resupply),
        (lru.wartime_resupply_days, *location.resupply),
    )


def place_days_of(model: Model, resource: Resource, flying: Flying) -> Records:
    days, bases = flying.last_day + 1, len(model.bases)
    table = np.zeros((days, len(model.locations)), PLACE_DAY)
    table["aircraft"][:, :bases] = flying.fleet[:days]
    table["target"][:, :bases] = flying.targets[:days]
    for number, location in enumerate(model.locations):
        if location.echelon == Echelon.CIRF:
            table["aircraft"][:, number] = flying.fleet[:days, _below(model, location)].sum(axis=1)
        if shop := resource.shops.get(location.name):
            table["servers"][:, number] = shop.servers.daily(flying.last_day)
    slowdowns = 1 / np.array([1.0, *resource.availability])
    table["slowdown"] = slowdowns.take(table["servers"], mode="clip")
    return table


def restocks_of(model: Model, resource: Resource) -> Records:
    """Every stock level in order of day, between an empty one for day 1 and one for no day."""
    numbers = {location.name: number for number, location in enumerate(model.locations)}
    levels = [
        (max(day, 1), order * len(numbers) + numbers[name], level)
        for order, lru in enumerate(resource.lrus)
        for name, schedule in lru.stock.items()
        for day, level in schedule.steps
    ]
    return np.array([(1, 0, 0), *sorted(levels, key=lambda level: level[0]), (0, 0, 0)], RESTOCK)


def demand_rates_of(model: Model, resource: Resource) -> Floats:
    """Removals a flying hour, by LRU, place and era."""
    onshore = np.array([base.onshore for base in model.bases])[:, None]
    rates = np.zeros((len(resource.lrus), len(model.locations), 3))
    for order, lru in enumerate(resource.lrus):
        installed = lru.per_aircraft * applications_of(model, lru)[:, None]
        rates[order, : len(onshore)] = installed * np.where(onshore, lru.onshore, lru.offshore)
    return rates


def applications_of(model: Model, lru: Lru) -> Floats:
    return np.array([lru.application.get(base.name, 1.0) for base in model.bases])
