"""A whole run: the comparison policy, then stock built up until a target is reached."""

import numpy as np

from ..arrays import Floats, Integers
from ..errors import enforce_limit
from ..monitor import SILENT, Monitor
from ..stock.distributions import whole_backorders
from ..stock.forecast import Forecast, forecast, forecast_by_rule
from ..stock.shortfall import least_stock
from .flows import Flows
from .model import Model, Options
from .optimal.curve import sampled, whole_curve
from .optimal.optimize import optimize
from .results import Allowance, Optimum, Result
from .search.build_up import build_up
from .system import System

MAX_PIPELINE = 100_000
MAX_ALL_PIPELINES = 5_000_000


def solve(model: Model, options: Options | None = None, monitor: Monitor = SILENT) -> Result:
    options = options or Options()
    flows = Flows(model)
    system = System(flows, options.variance_ratio, corrected=options.corrected)
    _enforce_limits(system)
    budget, site_targets = options.targets(model)
    targets = np.array(site_targets, dtype=float)[system.users]

    built = build_up(system, budget, targets, monitor)
    stock, steps, ending, optimum = built.stock, tuple(built.steps), built.ending, None
    if options.optimal:
        stock, ending, pool, saving = optimize(system, budget, targets, built, monitor)
        steps = whole_curve(system, pool)
        curve = sampled(steps, system.totals(stock))
        optimum = Optimum(curve, _allowance(system, built.stock), tuple(built.steps), saving)
    found = forecast(system.network, stock)
    return Result(
        options,
        system.allowance(found),
        _fixed_protection(system, options.protection),
        steps,
        ending,
        inherent_availability=float(system.availability(0 * targets)),
        ceilings=system.by_site(system.availabilities(system.fewest_holes)),
        checks=system.by_site(system.availabilities(_checked_holes(system, found, options))),
        optimum=optimum,
    )


def _checked_holes(system: System, found: Forecast, options: Options) -> Floats:
    """The default is checked by the corrected forecast, and that by whole distributions."""
    if not options.corrected:
        return System(system.flows, options.variance_ratio, corrected=True).holes_of(found.stock)
    if options.variance_ratio == 1:
        return system.holes(whole_backorders(system.network, found))
    return system.holes(found.backorders.mean)


def _allowance(system: System, stock: Integers) -> Allowance:
    return system.allowance(forecast(system.network, stock))


def _fixed_protection(system: System, protection: float) -> Allowance:
    def rule(points: tuple[Integers, ...], mean: Floats, variance_ratio: Floats) -> Integers:
        risk = np.where(system.network.may_stock[points], 1 - protection, 1.0)
        found = least_stock(mean.ravel(), variance_ratio.ravel(), risk.ravel())
        return found.stock.reshape(mean.shape)

    return system.allowance(forecast_by_rule(system.network, rule))


def _enforce_limits(system: System) -> None:
    """Pipelines are longest with no stock, and the number of steps grows with them."""
    pipelines = forecast(system.network, 0 * system.provisioned).pipelines.mean
    longest = pipelines.max(axis=1)
    for index in np.flatnonzero(~(longest <= MAX_PIPELINE)):
        name = system.model.items[index].name.strip()
        enforce_limit(f"pipeline of item {name!r}", longest[index], MAX_PIPELINE)
    enforce_limit("sum of all pipelines", pipelines.sum(), MAX_ALL_PIPELINES)
