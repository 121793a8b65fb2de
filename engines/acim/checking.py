"""A second opinion on a stock list, from the next better forecast."""

from typing import NamedTuple

import numpy as np

from ..arrays import Floats
from ..stock.distributions import whole_backorders
from ..stock.forecast import Forecast
from .model import Options
from .system import System

LEEWAY = 0.003  # in availability, for VARI-METRIC against whole distributions


class Holes(NamedTuple):
    """By user."""

    forecast: Floats
    checked: Floats
    reported: Floats

    @property
    def are_overruled(self) -> bool:
        return not np.array_equal(self.reported, self.forecast)


def checked_holes(system: System, found: Forecast, options: Options) -> Holes:
    """The default is checked by the corrected forecast, and that by whole distributions.

    A corrected figure that strays is held to the leeway, not replaced: a jump from one method to
    the other could make another spare seem to lower availability.
    """
    holes = system.holes(found.backorders.mean)
    if not options.corrected:
        corrected = System(system.flows, options.variance_ratio, corrected=True)
        return Holes(holes, corrected.holes_of(found.stock), holes)
    if options.variance_ratio != 1:
        return Holes(holes, holes, holes)
    checked = system.holes(whole_backorders(system.network, found))
    forecast, better = system.availabilities(holes), system.availabilities(checked)
    held = forecast.clip(better - LEEWAY, better + LEEWAY)
    return Holes(holes, checked, np.where(held == forecast, holes, system.holes_allowed(held)))
