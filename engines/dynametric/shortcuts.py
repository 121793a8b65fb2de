"""Whether the default arithmetic flatters a run, judged without running the corrected one.

By Little's law a segment that ends d days early lacks d days of its arrivals. Those units are put
back into the first trials of the run, and the aircraft are counted again. That overstates the loss
ahead of a shop that is never idle, so it serves only to tell whether the loss matters.
"""

from typing import Any

import numpy as np

from ..arrays import Floats, Records
from . import network
from .kernel.records import LOST_ON_DEPLOYMENT, ON_WITHDRAWN_SERVERS
from .model import Echelon, Resource, Scheduling
from .results import Result
from .tally import Counts, Grounding, Tally, grounded_by

_RECENT_DAYS = 30  # whose removals may still be in the pipelines when flying slackens
_MATERIAL_SHARE = 0.05  # of the NFMC aircraft
_MATERIAL_COUNT = 0.05  # of aircraft, or of units in a trial


def lost_days_matter(result: Result) -> bool:
    generator = np.random.default_rng(0)
    before = after = np.int32(0)
    for resource, tally in zip(result.model.resources, result.tallies, strict=True):
        grounding = Grounding(result.model, resource, result.flying)
        shortages = _first_trials(tally)
        put_back = _with_lost_units(result, resource, shortages, generator)
        before = np.maximum(before, _nfmc(grounding, shortages))
        after = np.maximum(after, _nfmc(grounding, put_back))
    nfmc, more = (each.sum(axis=1).mean(axis=-1) for each in (before, after - before))
    return bool((more >= np.maximum(_MATERIAL_SHARE * nfmc, _MATERIAL_COUNT)).any())


def lost_on_deployment(result: Result) -> float:
    """The queued units that a trial writes off, or zero if they are too few to matter."""
    return _windfall(result, LOST_ON_DEPLOYMENT)


def on_withdrawn_servers(result: Result) -> float:
    """The repairs that go on in a trial without a server, or zero if too few to matter."""
    return _windfall(result, ON_WITHDRAWN_SERVERS)


def _windfall(result: Result, kind: int) -> float:
    units = float(sum(tally.windfalls[kind] for tally in result.tallies)) / result.trials
    return units if units >= _MATERIAL_COUNT else 0.0


def _first_trials(tally: Tally) -> Counts:
    """A short run's trials are used several times over."""
    return tally.first_trials.take(range(tally.trials_to_keep), axis=-1, mode="wrap")


def _nfmc(grounding: Grounding, shortages: Counts) -> Counts:
    backorders = np.maximum(shortages[:, :, : grounding.aircraft.shape[1]], 0)
    return grounded_by(backorders, grounding.per_aircraft, grounding.exposed).max(axis=1)


def _with_lost_units(
    result: Result, resource: Resource, shortages: Counts, generator: np.random.Generator
) -> Counts:
    """From the depots down, since a supplier's new backorders are its customers' too."""
    places, _ = network.places_of(result.model, resource, result.flying, corrected=False)
    cells = network.cells_of(result.model, resource)
    lost, shares = _lost_units(result, resource, places, cells)
    lrus, suppliers = np.arange(len(cells))[:, None], cells["supplier"] % len(places)
    put_back = shortages.copy()
    for echelon in reversed(Echelon):
        here = places["echelon"] == echelon
        above = np.s_[:, lrus, suppliers[:, here]]
        unfilled = np.maximum(put_back[above], 0) - np.maximum(shortages[above], 0)
        means = lost[:, :, here, None] + shares[:, :, here, None] * unfilled
        put_back[:, :, here] += generator.poisson(means)
    return put_back


def _lost_units(
    result: Result, resource: Resource, places: Records, cells: Records
) -> tuple[Floats, Floats]:
    """By day, LRU and place: the units lost, and the place's share of its supplier's demand."""
    model = result.model
    at_war = (np.array(model.analysis_days) >= model.first_day_of_war)[:, None, None]
    rules = np.where(at_war, places["wartime_scheduling"], places["scheduling"])

    def early(days: Floats) -> Floats:
        return _days_lost(days, model.exponential_times)

    sent_up = network.share_sent_up(rules, cells)
    to_contractor = sent_up * cells["contractor_share"]
    to_supplier = (sent_up - to_contractor) * cells["has_supplier"]
    bought = sent_up - to_contractor - to_supplier
    resupply = np.where(at_war, cells["wartime_resupply"], cells["peacetime_resupply"])
    # A shop takes its arrivals at the start of a part of the day, about one repair time long.
    in_shop = np.minimum(cells["repair_days"], 1) / 2
    in_repair = np.where(rules == Scheduling.UNCONSTRAINED, early(cells["repair_days"]), in_shop)
    days_lost = (
        np.array(model.admin_days)[places["echelon"]]
        - places["admin_days"]
        + in_repair * (cells["reparable"] & (rules != Scheduling.PASS_UP))
        + to_contractor * early(cells["contractor"]["days"])
        + to_supplier * early(cells["forward"]["days"])
        + bought * early(resupply["days"])
    )
    arrivals = _daily_removals(result, resource)
    lost_on_the_way = np.zeros_like(arrivals)
    above: Any = np.s_[:, np.arange(len(cells))[:, None], cells["supplier"] % len(places)]
    for echelon in (Echelon.BASE, Echelon.CIRF):
        sent = arrivals * to_supplier * (places["echelon"] == echelon)
        np.add.at(arrivals, above, sent)
        np.add.at(lost_on_the_way, above, sent * early(cells["retrograde"]["days"]))
    shares = arrivals * to_supplier / np.maximum(arrivals[above], 1e-300)
    return arrivals * days_lost + lost_on_the_way, shares


def _days_lost(days: Floats, exponential: bool) -> Floats:
    """r less the mean of ceil(r) - 1."""
    days = np.asarray(days)
    if exponential:
        nights = 1 / np.expm1(1 / np.maximum(days, 0.01))
    else:
        nights = np.maximum(np.ceil(days) - 1, 0)
    lost: Floats = np.clip(days - nights, 0, 1)
    return lost


def _daily_removals(result: Result, resource: Resource) -> Floats:
    """By day, LRU and place: the day's, or the recent average if that is more."""
    flying, rates = result.flying, network.demand_rates_of(result.model, resource)
    bases = np.arange(len(result.model.bases))
    removals = np.zeros((len(result.model.analysis_days), *rates.shape[:2]))
    for row, day in enumerate(result.model.analysis_days):
        recent = slice(max(day - _RECENT_DAYS, 0) + 1, day + 1)
        daily = rates[:, bases, flying.eras[recent]] * flying.hours[recent]
        removals[row, :, : len(bases)] = np.maximum(daily[:, -1], daily.mean(axis=1))
    return removals
