"""Flies the ASO, RIMAIR, ACIM and optimized stock lists in TIGER (Sullivan, Tables IV and VII)."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..acim import model as acim
from ..acim.solve import solve
from ..estimates import Estimate
from ..monitor import Monitor
from ..tiger.model import Model, Options
from ..tiger.repair import resupply_hours
from ..tiger.results import Statistics
from ..tiger.stock import rules
from ..tiger.stock.optimize import Search
from ..tiger.stock.sampling import Levels, estimate
from ..tiger.timetable import failure_rates

_HOURS_A_DAY = 24


@dataclass(frozen=True)
class Entry:
    budget: float
    policy: str
    stock: Levels
    cost: float
    ava: Estimate
    avmup: Estimate
    avmup_less_optimized: Estimate  # paired, mission by mission


@dataclass(frozen=True)
class Comparison:
    entries: list[Entry]
    missions: int
    missions_searched: int
    options: Options
    statistics: Statistics  # of the last optimized list


def compare(
    model: Model, budgets: Sequence[float], options: Options, monitor: Monitor
) -> Comparison:
    """With no budget, the ASO list sets it, as in the thesis."""
    search = Search(model, options, monitor)
    fresh, missions = search.fresh_sampler(), search.confirming_missions
    aso = rules.aso(model, options.corrected)
    entries = []
    for budget in budgets or [aso.cost or 0.0]:
        lists = {
            "aso": aso.levels or (),
            "rimair": rules.rimair_within(model, budget, options.corrected).levels or (),
            "acim": _acim_levels(model, budget, options.corrected),
        }
        _, lists["optimized"] = search.best_within(budget, rivals=lists.values())
        flown = fresh.fly(list(lists.values()), missions)
        entries += [
            Entry(
                budget,
                policy,
                stock,
                model.cost_of(stock),
                fresh.statistics(stock).availability(),
                estimate(avmup),
                estimate(avmup - flown[-1]),
            )
            for (policy, stock), avmup in zip(lists.items(), flown, strict=True)
        ]
    statistics = fresh.statistics(entries[-1].stock)
    return Comparison(entries, missions, search.missions_flown, options, statistics)


def _acim_levels(model: Model, budget: float, corrected: bool) -> Levels:
    """One site, with TIGER's demand and one supply delay a type: the mean of its two pipelines."""
    timeline, type_of_part = model.timelines[0], list(model.parts.values())
    phases, hours = zip(*timeline.cycle, strict=True)
    rates = np.average(failure_rates(model)[list(phases)], axis=0, weights=hours)
    quantities = np.maximum(np.bincount(type_of_part, minlength=len(model.types)), 1)
    hourly = np.bincount(type_of_part, rates, len(model.types)) / quantities
    yearly = hourly * _HOURS_A_DAY * acim.DAYS_A_YEAR
    items = tuple(
        acim.Item(
            kind.name,
            cost=max(kind.cost, 0.01),
            replacement_factor=float(yearly[index]),
            quantity=int(quantities[index]),
            terms={0: acim.Terms(lead_time=resupply_hours(kind, corrected) / _HOURS_A_DAY)},
        )
        for index, kind in enumerate(model.types_in(timeline))
    )
    result = solve(acim.Model(items, budget=budget))
    return tuple(by_site[0].stock for by_site in result.optimized.levels)
