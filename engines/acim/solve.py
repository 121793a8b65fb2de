"""A whole run: the comparison policy, then stock built up until a target is reached."""

import numpy as np

from ..arrays import Floats, Integers
from ..errors import enforce_limit
from ..monitor import SILENT, Monitor
from ..stock.forecast import Forecast, forecast, forecast_by_rule
from ..stock.shortfall import least_stock
from .checking import checked_holes
from .flows import Flows
from .model import Model, Options
from .optimal.curve import sampled, whole_curve
from .optimal.optimize import optimize
from .results import Allowance, Optimum, Result
from .search.build_up import build_up
from .system import System

MAX_PIPELINE = 100_000
MAX_ALL_PIPELINES = 5_000_000

_LEAST_RISE = 1e-6  # so that each further search must buy something


def solve(model: Model, options: Options | None = None, monitor: Monitor = SILENT) -> Result:
    options = options or Options()
    flows = Flows(model)
    system = System(flows, options.variance_ratio, corrected=options.corrected)
    _enforce_limits(system)
    budget, site_targets = options.targets(model)
    targets = np.array(site_targets, dtype=float)[system.users]

    aims = targets
    while True:
        built = build_up(system, budget, aims, monitor)
        best = optimize(system, budget, aims, built, monitor) if options.optimal else None
        stock, ending = (best.stock, best.ending) if best else (built.stock, built.ending)
        found = forecast(system.network, stock)
        holes = checked_holes(system, found, options)
        short = (targets - system.availabilities(holes.reported)) * holes.are_overruled
        if ending != "availability" or short.max() <= 0:
            break
        aims = _higher_aims(system, aims, system.availabilities(holes.forecast), short)

    def allowance(of: Forecast) -> Allowance:
        """Another list is checked only where the main one showed the need."""
        checked = checked_holes(system, of, options) if holes.are_overruled else None
        return system.allowance(of, checked.reported if checked else None)

    steps, optimum = tuple(built.steps), None
    if best:
        steps = whole_curve(system, best.pool)
        original = allowance(forecast(system.network, built.stock))
        curve = sampled(steps, system.totals(stock))
        optimum = Optimum(curve, original, tuple(built.steps), best.saving)
    return Result(
        options,
        system.allowance(found, holes.reported),
        allowance(_fixed_protection(system, options.protection)),
        steps,
        ending,
        inherent_availability=float(system.availability(0 * targets)),
        ceilings=system.by_site(system.availabilities(system.fewest_holes)),
        checks=system.by_site(system.availabilities(holes.checked)),
        forecasts=system.by_site(system.availabilities(holes.forecast)),
        optimum=optimum,
    )


def _higher_aims(system: System, aims: Floats, reached: Floats, short: Floats) -> Floats:
    """Each user that the check finds short aims that much higher, but stays under its ceiling."""
    halfway = (reached + system.availabilities(system.fewest_holes)) / 2
    higher = np.minimum(reached + short, halfway) + _LEAST_RISE
    return np.where(short > 0, higher, aims)


def _fixed_protection(system: System, protection: float) -> Forecast:
    def rule(points: tuple[Integers, ...], mean: Floats, variance_ratio: Floats) -> Integers:
        risk = np.where(system.network.may_stock[points], 1 - protection, 1.0)
        found = least_stock(mean.ravel(), variance_ratio.ravel(), risk.ravel())
        return found.stock.reshape(mean.shape)

    return forecast_by_rule(system.network, rule)


def _enforce_limits(system: System) -> None:
    """Pipelines are longest with no stock, and the number of steps grows with them."""
    pipelines = forecast(system.network, 0 * system.provisioned).pipelines.mean
    longest = pipelines.max(axis=1)
    for index in np.flatnonzero(~(longest <= MAX_PIPELINE)):
        name = system.model.items[index].name.strip()
        enforce_limit(f"pipeline of item {name!r}", longest[index], MAX_PIPELINE)
    enforce_limit("sum of all pipelines", pipelines.sum(), MAX_ALL_PIPELINES)
