"""How often a module is backordered, and for how long, in each of the two arithmetics.

With N units installed, the pipeline X is Poisson with mean N d R (Palm's theorem). One unit is
backordered at the rate b = d P(X >= S), each time for E(B) / (N b) days (Little's law).
"""

import math
from typing import NamedTuple

import numpy as np
from scipy import special

from .. import pipelines
from .model import Module

LEAST_DIVISOR = np.float32(1e-6)  # the original's floor under N b
LARGEST_SINGLE_PIPELINE = 80  # a little further on, exp(-mean) underflows in single precision
_FAR_TAIL = 1e-200


class Shortage(NamedTuple):
    failure_rate: float  # d
    backorder_rate: float  # b
    filled_rate: float  # d - b
    backorders: float  # E(B), of all installed units together
    resupply_time: float


def exact_shortage(module: Module, installed: int) -> Shortage:
    rate, stock = 1 / module.mtbf, module.stock
    mean = installed * rate * module.resupply_time
    if stock == 0:
        return Shortage(rate, rate, 0.0, mean, module.resupply_time)
    empty = float(pipelines.shortage(stock - 1, mean))
    backorders = float(pipelines.backorders(stock, mean))
    if empty > _FAR_TAIL:
        wait = backorders / empty / mean
    else:  # the same ratio with P(X = S) cancelled, since both its terms underflow
        wait = special.hyp1f1(2, stock + 2, mean) / special.hyp1f1(1, stock + 1, mean) / (stock + 1)
    filled = rate * float(pipelines.protection(stock - 1, mean))
    return Shortage(rate, rate * empty, filled, backorders, float(wait) * module.resupply_time)


def single_precision_shortage(module: Module, installed: int) -> Shortage:
    """The finite sums of Section VI, rounded to 24 bits at every operation.

    Both results are differences of nearly equal numbers, so ample stock leaves only rounding error.
    """
    single, one = np.float32, np.float32(1)
    rate = one / single(module.mtbf)
    demand = single(installed) * rate
    mean = demand * single(module.resupply_time)
    if not installed or mean > LARGEST_SINGLE_PIPELINE:
        return exact_shortage(module, installed)

    probability = single(math.exp(-float(mean)))
    in_stock = on_hand = single(0)
    for failed in range(module.stock):
        in_stock += probability
        on_hand += single(module.stock - failed) * probability
        probability = probability * mean / single(failed + 1)
        if not probability:
            break
    empty = max(one - in_stock, single(0))
    backorders = max(mean + on_hand - single(module.stock), single(0))
    resupply_time = backorders / max(demand * empty, LEAST_DIVISOR)
    figures = rate, rate * empty, rate - rate * empty, backorders, resupply_time
    return Shortage(*map(float, figures))
