"""One resource's places and cells, as the kernel starts each trial with them."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from ..arrays import Floats, Index, Indexes, Integers, Records
from ..streams import seed_key
from .flying import Flying
from .kernel.records import CELL, CLAIM, PLACE, PLACE_DAY, RESTOCK
from .model import Base, Echelon, Location, Lru, Model, Resource, Scheduling, Window

Flags = NDArray[np.bool_]

_ROUTE = ["supplier", "has_supplier", "reparable", "repair_days", "nrts", "contractor_share"]


def places_of(
    model: Model, resource: Resource, flying: Flying, corrected: bool
) -> tuple[Records, Indexes]:
    """The places, and the list of what lies below each."""
    locations = model.locations
    places = np.zeros(len(locations), PLACE)
    places["number"] = numbers = np.arange(len(locations))
    places["echelon"] = echelons = [location.echelon for location in locations]
    admin_days = np.array(model.admin_days)[echelons]
    places["admin_days"] = admin_days if corrected else np.maximum(np.floor(admin_days) - 1, 0)
    places["slowdown"] = 1.0
    places["priority_distribution"] = np.array(model.priority_distribution)[echelons]
    places["deploys"] = [location.deploys for location in locations]
    rules = np.array([model.scheduling(resource, location) for location in locations])
    places["scheduling"], places["wartime_scheduling"] = rules.T
    theaters = [base.theater for base in model.bases]
    places["group"] = [*theaters, *(max(theaters) + numbers[len(theaters) :])]
    places["first_waiting"] = numbers * len(resource.lrus)

    holds = (places["admin_days"] > 0) | (rules != Scheduling.PASS_UP).any(axis=1)
    holds |= places["echelon"] == Echelon.CIRF
    below = [sorted(_below(model, each), key=places["group"].__getitem__) for each in locations]
    places["watches_below"] = places["reviews_below"] = [holds[each].any() for each in below]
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


def _lay_end_to_end(owners: Records, name: str, lengths: list[int] | Integers) -> None:
    ends = np.cumsum(lengths)
    owners[f"first_{name}"][: len(ends)] = ends - lengths
    owners[f"last_{name}"][: len(ends)] = ends


def cells_of(model: Model, resource: Resource) -> Records:
    """By LRU and place."""
    lrus, locations = resource.lrus, model.locations
    cells = np.zeros((len(lrus), len(locations)), CELL)
    cells[_ROUTE] = _routes(model, lrus)
    _link(model, lrus, cells)
    order = np.arange(len(lrus))[:, None]
    cells["supplier"] = cells["supplier"] + order * len(locations)
    cells["place"] = np.arange(len(locations))
    cells["tie_break"] = -1e-7 * order / len(lrus)  # the earlier LRU wins
    cells["aircraft_a_unit"] = [[1 / lru.per_aircraft] for lru in lrus]
    cells["variance_ratio"] = [[lru.variance_ratio] for lru in lrus]
    cells["partial_reparability"] = [[lru.partial_reparability] for lru in lrus]
    return cells


def _routes(model: Model, lrus: Sequence[Lru]) -> Records:
    """The values of `_ROUTE`, with the supplier as a place. Bases with one CIRF have the same."""
    numbers = {location.name: number for number, location in enumerate(model.locations)}

    def route(lru: Lru, location: Location) -> tuple[object, ...]:
        reparable, repair = model.repair(lru, location)
        passed_by = location.echelon == Echelon.CIRF and not reparable
        supplier = None if passed_by else model.supplier(lru, location)
        return numbers[supplier or location.name], supplier is not None, reparable, *repair

    kinds = [each.cirf if isinstance(each, Base) else (each.name,) for each in model.locations]
    examples = dict(zip(kinds, model.locations, strict=True))
    routes = [[route(lru, location) for location in examples.values()] for lru in lrus]
    columns = {kind: column for column, kind in enumerate(examples)}
    return np.array(routes, CELL[_ROUTE])[:, [columns[kind] for kind in kinds]]


def _link(model: Model, lrus: Sequence[Lru], cells: Records) -> None:
    locations = model.locations
    numbers = {location.name: number for number, location in enumerate(locations)}
    for (lower, higher), transport in model.transport.items():
        column = cells[:, numbers[lower]]
        on_route = column["supplier"] == numbers[higher]
        window = transport.window if model.cutoffs_both_ways else Window()
        column["retrograde"][on_route] = (transport.retrograde_days, *window)
        column["forward"][on_route] = (transport.forward_days, *transport.window)
    outside = [(model.contractor_days[each.echelon], *each.resupply) for each in locations]
    for link in ("contractor", "peacetime_resupply", "wartime_resupply"):
        cells[link] = outside
    cells["peacetime_resupply"]["days"] = [[lru.peacetime_resupply_days] for lru in lrus]
    cells["wartime_resupply"]["days"] = [[lru.wartime_resupply_days] for lru in lrus]


def share_sent_up(rules: Integers, cells: Records) -> Floats:
    """Of the units that reach each cell, those that it does not repair. `rules` is by place."""
    return np.where((rules == Scheduling.PASS_UP) | ~cells["reparable"], 1.0, cells["nrts"])


def claims_of(places: Records, cells: Records) -> Records:
    """The cells that have a supplier, those of each together. Each cell is told where they lie."""
    customers = np.flatnonzero(cells["has_supplier"])
    suppliers = cells["supplier"][customers]
    order = np.lexsort((places["group"][cells["place"][customers]], suppliers))
    claims = np.zeros(len(customers), CLAIM)
    claims["cell"] = customers[order]
    cells["claim"][claims["cell"]] = np.arange(len(claims))
    _lay_end_to_end(cells, "claim", np.bincount(suppliers, minlength=len(cells)))
    return claims


def eventful_days(model: Model, places: Records, place_days: Records, restocks: Records) -> Flags:
    """The days on which a level or a rule changes, a contract opens or a module may fail."""
    days = np.arange(len(place_days))
    eventful: Flags = np.isin(days, restocks["day"]) | (days == model.first_day_of_war)
    for level in PLACE_DAY.names or ():
        eventful[1:] |= np.diff(place_days[level], axis=0).any(axis=1)
    if model.lateral:
        eventful |= days == model.lateral.first_day
    if model.contracts:
        eventful |= (days - 1) % model.contracts.period_days == 0
    return eventful | bool(places["backorder_rate"].any())


def purposes_of(model: Model, resource: Resource, cells: Records, by_name: bool) -> Integers:
    """What sets each random stream apart. Each cell is told which stream bars it from a server.

    By name, an LRU or location keeps its streams whatever else the deck gains or loses.
    """
    places = np.arange(len(model.locations))
    cells["module_stream"] = cells.size + places
    if not by_name:
        return np.concatenate([2 * np.arange(cells.size), 2 * places + 1])
    of_lrus = np.array([[seed_key("LRU", lru.name.upper())] for lru in resource.lrus])
    of_places = np.array([seed_key(location.name) for location in model.locations])
    of_cells, of_shops = of_lrus + of_places, seed_key("resource", resource.name) + of_places
    shops = (resource.shops.get(location.name) for location in model.locations)
    unreliable = np.flatnonzero([shop.backorder_rate if shop else 0.0 for shop in shops])
    of_modules = of_cells[:, unreliable] + 1
    numbers = np.arange(of_modules.size).reshape(of_modules.shape)
    cells["module_stream"][:, unreliable] = cells.size + len(places) + numbers
    return np.concatenate([of_cells.ravel(), of_shops, of_modules.ravel()])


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
    lrus, onshore = resource.lrus, [int(base.onshore) for base in model.bases]
    by_shore = np.array([(lru.offshore, lru.onshore) for lru in lrus])
    installed = applications_of(model, resource) * [[lru.per_aircraft] for lru in lrus]
    rates = np.zeros((len(lrus), len(model.locations), 3))
    rates[:, : len(onshore)] = installed[..., None] * by_shore[:, onshore]
    return rates


def applications_of(model: Model, resource: Resource) -> Floats:
    """The share of the aircraft that carry the LRU, by LRU and base."""
    shares = np.ones((len(resource.lrus), len(model.bases)))
    for order, lru in enumerate(resource.lrus):
        if lru.application:
            shares[order] = [lru.application.get(base.name, 1.0) for base in model.bases]
    return shares
