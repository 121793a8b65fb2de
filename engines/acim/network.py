"""ACIM's equations d to f as the shares of a METRIC network.

Multiplied by the demand Y, they make each pipeline linear in other backorders B:

    Y T = Y (P L + (1 - P) R)  +  (Y P / Y_source) B_source  +  (Y (1 - P) / sum Y_part) sum B_part
"""

import numpy as np

from ..arrays import Floats
from ..stock.network import NONE, Network
from .flows import Flows


def network_of(flows: Flows, variance_ratio: float, *, corrected: bool) -> Network:
    """Its loss is the number of backorders that hold up equipments, at all locations."""
    is_top = (flows.assemblies == NONE)[:, None]
    supplied = share(flows.orders, flows.demands[:, flows.sources]) * (flows.sources != NONE)
    waiting = _waits_by_rates(flows) if corrected else _waits_by_equation_f(flows)
    return Network(
        sources=flows.sources,
        locations=flows.locations,
        assemblies=flows.assemblies,
        variance_ratios=np.full(flows.rates.size, float(variance_ratio)),
        least_pipelines=flows.least_pipelines(),
        supply_shares=supplied,
        assembly_shares=waiting * ~is_top,
        weights=flows.locations * share(flows.removals, flows.demands) * is_top,
        may_stock=flows.may_stock,
        carries_variance=corrected,
    )


def share(part: Floats, whole: Floats) -> Floats:
    """A quotient that is 0 where there is nothing to divide by."""
    quotient = np.zeros(np.broadcast_shapes(part.shape, whole.shape))
    return np.divide(part, whole, out=quotient, where=whole > 0)


def _waits_by_equation_f(flows: Flows) -> Floats:
    """Every repair waits the mean delay of all demands here for the assembly's parts."""
    return share(flows.repairs, flows.sum_over_parts(flows.demands))[flows.assemblies]


def _waits_by_rates(flows: Flows) -> Floats:
    """Each part removed here holds up a repair, but no repair waits for more than one."""
    repairs_a_removal = share(flows.repairs, flows.sum_over_parts(flows.removals))
    holding_up = np.minimum(repairs_a_removal, 1.0)[flows.assemblies]
    return share(flows.removals, flows.demands) * holding_up
