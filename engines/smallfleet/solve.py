"""A small-fleet run: one availability, the search for hours (step 9), Fig. 3, or the spares."""

import math
from collections.abc import Sequence

import numpy as np

from ..errors import enforce_limit
from ..monitor import SILENT, Monitor
from .fleet import Fleet
from .model import HOURS_A_DAY, LEAST_STEP, Model, Options, SparesOptions
from .results import CurvePoint, Response, Result, Search, SparesResult, Trial
from .spares import SparesSearch

DEFAULT_STEP = 0.5
MAX_SURFACE_COLUMNS = 240
MAX_SURFACE_SPARES = 10_000_000

_SURFACE_COLUMNS = 10
_SURFACE_ROWS = 11
_HOUR_DECIMALS = 9  # so that 7.2 + 3 x 0.1 is 7.5


def solve(model: Model, options: Options, monitor: Monitor = SILENT) -> Result:
    size, hours = options.fleet_and_hours()
    fleet = Fleet(model, size, options.method(model))
    search = response = None
    if options.goal is not None:
        search = search_hours(fleet, hours, options.goal, options.step or DEFAULT_STEP, monitor)
        hours = search.best_hours
    if options.surface:
        response = tabulate(fleet, _surface_hours(hours, options.step), monitor)
    return Result(options, size, fleet.availability(hours, fleet.spares), search, response)


def choose_spares(model: Model, options: SparesOptions, monitor: Monitor = SILENT) -> SparesResult:
    size, hours = options.fleet_and_hours()
    prices = model.prices()
    fleet = Fleet(model, size, options.method(model))
    search = SparesSearch(fleet, hours, prices, monitor)
    if options.goal is None:
        purchase = search.within_budget(options.budget or 0.0)
    else:
        purchase = search.reaching(options.goal)
    present_cost = round(math.fsum(np.multiply(prices, fleet.spares)), 7)
    present = CurvePoint(present_cost, fleet.enough_up(hours, [fleet.spares]).item())
    return SparesResult(options, fleet.availability(hours, purchase.stock), purchase, present)


def search_hours(fleet: Fleet, start: float, goal: float, step: float, monitor: Monitor) -> Search:
    """Step up while the goal holds, or down until it does.

    Every step is tried, as in the paper: the passes put small jumps in the availability, over
    which a bisection could land on another answer.
    """

    def trial(hours: float) -> Trial:
        return Trial(hours, fleet.enough_up(hours, [fleet.spares]).item())

    trials = [trial(start)]
    rising = trials[0].meets(goal)
    further = _hours_from(start, step if rising else -step)
    fleet.require_room_for(len(further))
    for hours in further:
        trials.append(trial(hours))
        monitor.progress("operating hours", len(trials) - 1, len(further))
        if trials[-1].meets(goal) != rising:
            break
    return Search(goal, step, tuple(trials))


def _hours_from(start: float, step: float) -> list[float]:
    """start + step, start + 2 step, ... while there is flying and the day holds it."""
    counts = range(1, math.ceil(HOURS_A_DAY / abs(step)) + 1)
    grid = (round(start + count * step, _HOUR_DECIMALS) for count in counts)
    return [hours for hours in grid if 0 < hours <= HOURS_A_DAY]


def _surface_hours(planned: float, step: float | None) -> list[float]:
    """Multiples of the step, up to twice the planned hours."""
    most = 2 * (planned if planned >= LEAST_STEP else HOURS_A_DAY / 2)
    step = step or most / _SURFACE_COLUMNS
    columns = _hours_from(0, step)[: max(1, math.floor(round(most / step, _HOUR_DECIMALS)))]
    enforce_limit("columns of the surface", len(columns), MAX_SURFACE_COLUMNS)
    return columns


def tabulate(fleet: Fleet, hours: Sequence[float], monitor: Monitor) -> Response:
    stocks = thinned_stocks(fleet.spares)
    fleet.require_room_for(len(stocks) * len(hours))
    columns = []
    for daily_hours in hours:
        columns.append(fleet.enough_up(daily_hours, stocks).tolist())
        monitor.progress("operating hours", len(columns), len(hours))
    return Response(tuple(hours), tuple(stocks), tuple(zip(*columns, strict=True)))


def thinned_stocks(spares: Sequence[int]) -> list[tuple[int, ...]]:
    """The full stock, then less by a tenth at a time, down to none.

    The paper removes spares at random. Here every type loses the same share, as nearly as whole
    units allow, so that the surface needs no seed.
    """
    total = sum(spares)
    enforce_limit("spares in a surface", total, MAX_SURFACE_SPARES)
    if not total:
        return [tuple(spares)]
    # The k-th of a type's s spares stays until the stock falls below the share (k - 1/2) / s.
    shares = np.concatenate([(np.arange(count) + 0.5) / count for count in spares if count])
    owners = np.repeat(np.arange(len(spares)), spares)[shares.argsort(kind="stable")]
    sizes = np.linspace(total, 0, min(total + 1, _SURFACE_ROWS)).round().astype(int)
    return [tuple(np.bincount(owners[:size], minlength=len(spares)).tolist()) for size in sizes]
