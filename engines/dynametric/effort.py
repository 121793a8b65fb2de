"""What a run will cost, reckoned before it starts so that an impossible one is refused at once."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..errors import enforce_limit
from .flying import Flying
from .model import Model, Resource, Scheduling
from .network import demand_rates_of

MAX_LOCATIONS = 1000
MAX_CELL_DAYS = 20_000_000
MAX_FIGURES = 5_000_000
MAX_REMOVALS_A_TRIAL = 10_000_000
MAX_EVENTS_A_TRIAL = 200_000_000
MAX_EVENTS = 5_000_000_000

_STEPS_AN_EVENT = 40  # turns of a short loop that cost as much as following one removal


class Effort(NamedTuple):
    """Of one trial of one resource."""

    removals: float
    removals_variance: float
    events: float  # the removals, and all other work in the same measure


def check_dimensions(model: Model) -> None:
    """Before any array is made."""
    days, locations = len(model.analysis_days), len(model.locations)
    enforce_limit("locations", locations, MAX_LOCATIONS)
    figures = days * locations * len(model.lrus)
    enforce_limit("days of analysis times locations times LRUs", figures, MAX_FIGURES)
    fleet = max(base.aircraft.peak for base in model.bases) + 1
    bins = days * len(model.bases) * len(model.resources) * fleet
    enforce_limit("days of analysis times bases, resources and aircraft", bins, 4 * MAX_FIGURES)


def effort_of(model: Model, resource: Resource, flying: Flying) -> Effort:
    lrus, places, days = len(resource.lrus), len(model.locations), flying.last_day
    name = f"resource {resource.name}"
    cell_days = len(flying.hours) * places * lrus
    enforce_limit(f"days times locations times LRUs of {name}", cell_days, MAX_CELL_DAYS)
    hours = [np.bincount(each["era"], each["hours"] * each["days"], 3) for each in flying.stretches]
    by_lru = (demand_rates_of(model, resource)[:, : len(hours)] * hours).sum(axis=(1, 2))
    removals = float(by_lru.sum())
    enforce_limit(f"expected removals in one trial of {name}", removals, MAX_REMOVALS_A_TRIAL)

    shops = resource.shops.values()
    servers = max((shop.servers.peak for shop in shops), default=0)
    outages = sum(shop.backorder_rate * shop.servers.peak for shop in shops) * days
    steps = removals * (lrus + places + servers) / 4 + outages * (10 + lrus)
    steps += places * lrus * (days / 2 + 8 * len(model.analysis_days)) + 5 * days * (places + 5)
    if model.lateral:
        steps += 2 * cell_days
    if model.contracts:
        periods = days / model.contracts.period_days
        steps += lrus * periods * min(periods, model.contracts.periods_ahead)
    if any(shop.scheduling == Scheduling.FUTURE_AVAILABILITY for shop in shops):
        foresight = len(flying.hours) - days
        steps += (30 * cell_days + removals * foresight) / model.planning.frequency
    variance = float(by_lru @ [lru.variance_ratio for lru in resource.lrus])
    events = removals + steps / _STEPS_AN_EVENT
    enforce_limit(f"removals and other events in one trial of {name}", events, MAX_EVENTS_A_TRIAL)
    return Effort(removals, variance, events)


def most_trials(efforts: Sequence[Effort]) -> int:
    return max(int(MAX_EVENTS / sum(effort.events for effort in efforts)), 1)


def check_trials(efforts: Sequence[Effort], trials: int) -> None:
    events = trials * sum(effort.events for effort in efforts)
    enforce_limit("removals and other events in all trials", events, MAX_EVENTS)
