"""The demand that a depot expects, for its contracts and its plans."""

import numpy as np

from ..arrays import Floats, Records
from .flying import LONGEST_FORESEEN_SHIPMENT, Flying
from .model import Echelon, Model, Prediction
from .network import share_sent_up


def daily_depot_demand(
    model: Model, flying: Flying, places: Records, cells: Records, rates: Floats
) -> Floats:
    """Expected removals that will reach a depot, by day, LRU and base."""
    bases = np.arange(len(model.bases))
    sent_up = share_sent_up(places["wartime_scheduling"], cells)
    sent_up *= (1 - cells["contractor_share"]) * cells["has_supplier"]
    suppliers = cells["supplier"][:, bases]
    through_cirf = places["echelon"][suppliers % len(places)] == Echelon.CIRF
    reaching = sent_up[:, bases] * np.where(through_cirf, sent_up.ravel()[suppliers], 1.0)
    removals = rates[:, bases, flying.eras] * flying.hours
    demand: Floats = removals.transpose(1, 0, 2) * reaching
    return demand


def by_period(demand: Floats, period_days: int, last_day: int) -> Floats:
    """By contract period and LRU."""
    periods = (last_day - 1) // period_days + 1
    days = demand[1 : periods * period_days + 1].sum(axis=2)
    totals: Floats = days.reshape(periods, period_days, -1).sum(axis=1)
    return totals


def over_horizon(model: Model, demand: Floats, cells: Records, last_day: int) -> Floats:
    """Over the planning horizon and the shipping time after it, by day and cell."""
    _, lrus, bases = demand.shape
    shipping = np.minimum(cells["forward"]["days"][:, :bases], LONGEST_FORESEEN_SHIPMENT)
    span = model.planning.horizon + shipping
    forecasts = np.zeros((last_day + 1, *cells.shape))
    if model.planning.prediction == Prediction.TODAY_CONTINUES:
        forecasts[:, :, :bases] = demand[: last_day + 1] * span
    else:
        starts = np.arange(last_day + 1)[:, None, None]
        if model.planning.prediction == Prediction.WAR_STARTS_TODAY:
            starts = np.full_like(starts, model.first_day_of_war)
        before = np.cumsum(demand, axis=0) - demand
        every = np.arange(lrus)[:, None], np.arange(bases)
        ends = starts + span.astype(np.int64)
        whole_days = before[ends, *every] - before[starts, *every]
        forecasts[:, :, :bases] = np.maximum(whole_days, 0) + span % 1 * demand[ends, *every]
    return forecasts.reshape(last_day + 1, -1)
