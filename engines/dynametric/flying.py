"""The flying program day by day, which all resources share."""

from dataclasses import dataclass

import numpy as np

from ..arrays import Floats, Integers, Records
from ..errors import enforce_limit
from .kernel.records import STRETCH
from .model import Base, Model, Prediction

MAX_BASE_DAYS = 5_000_000
LONGEST_FORESEEN_SHIPMENT = 1000

PEACETIME, WARTIME, SUSTAINED = range(3)


@dataclass(frozen=True)
class Flying:
    """Arrays by day and base. They run on past `last_day`, as far as any forecast looks."""

    last_day: int
    fleet: Floats
    hours: Floats
    eras: Integers
    aircraft: Integers  # the fleet in whole aircraft
    targets: Integers  # how many of them may be NFMC
    sortie_rates: Floats
    maximum_sortie_rates: Floats
    stretches: tuple[Records, ...]  # by base


def lateral_delay(model: Model, corrected: bool) -> int | None:
    """The nights that a lateral shipment takes, or None if none starts by the last report."""
    if model.lateral is None or model.lateral.first_day > model.analysis_days[-1]:
        return None
    return model.lateral.days if corrected else max(model.lateral.days - 1, 0)


def lay_out(model: Model, corrected: bool = False) -> Flying:
    last_day = model.analysis_days[-1] + (lateral_delay(model, corrected) or 0)
    days = _last_day_foreseen(model, last_day)
    enforce_limit("days times bases", days * len(model.bases), MAX_BASE_DAYS)
    asked = np.column_stack([base.sortie_rate.daily(days) for base in model.bases])
    maximum = np.column_stack([base.maximum_sortie_rate.daily(days) for base in model.bases])
    flown = np.minimum(asked, maximum)
    fleet = np.column_stack(list(map(_fleet, model.bases, flown.T)))
    hours = fleet * flown * np.column_stack([base.sortie_hours.daily(days) for base in model.bases])
    eras = np.column_stack([_eras(model, base, days) for base in model.bases])
    aircraft = np.floor(fleet + 0.5).astype(np.int64)
    targets = aircraft * model.target_percent // 100
    stretches = tuple(map(_stretches, hours[: last_day + 1].T, eras[: last_day + 1].T))
    return Flying(last_day, fleet, hours, eras, aircraft, targets, asked, maximum, stretches)


def _last_day_foreseen(model: Model, last_day: int) -> int:
    shipping = max((link.forward_days for link in model.transport.values()), default=0.0)
    plan = model.planning.horizon + int(min(shipping, LONGEST_FORESEEN_SHIPMENT)) + 2
    expects_war = model.planning.prediction == Prediction.WAR_STARTS_TODAY
    start = max(last_day, model.first_day_of_war) if expects_war else last_day
    return start + max(plan, model.contracts.period_days if model.contracts else 0)


def _fleet(base: Base, sortie_rates: Floats) -> Floats:
    """The aircraft assigned, less the expected losses since that level was assigned."""
    fleet = base.aircraft.daily(len(sortie_rates) - 1)
    if base.attrition.peak:
        loss_rates = np.minimum(sortie_rates * base.attrition.daily(len(fleet) - 1), 1.0)
        lost, new_levels = 0.0, {day for day, _ in base.aircraft.steps}
        for day, loss_rate in enumerate(loss_rates):
            lost = 0.0 if day in new_levels else lost
            fleet[day] = max(fleet[day] - lost, 0.0)
            lost += fleet[day] * loss_rate
    return fleet


def _eras(model: Model, base: Base, last_day: int) -> Integers:
    days = np.arange(last_day + 1)
    eras = np.where(days < model.first_day_of_war, PEACETIME, WARTIME)
    return np.where(days >= base.sustained_from, SUSTAINED, eras) if base.sustained_from else eras


def _stretches(hours: Floats, eras: Integers) -> Records:
    starts = 1 + np.flatnonzero((np.diff(hours) != 0) | (np.diff(eras) != 0))
    stretches = np.zeros(len(starts), STRETCH)
    stretches["first_day"], stretches["days"] = starts, np.diff(starts, append=len(hours))
    stretches["era"], stretches["hours"] = eras[starts], hours[starts]
    return stretches[stretches["hours"] > 0]
