"""The chances and times of repair, in the original's arithmetic or corrected."""

import numpy as np

from ..arrays import Floats
from .model import NEVER, Model, PartType


def off_ship_chance(kind: PartType, corrected: bool) -> float:
    """The original compares one uniform with 2 BCM times another: right only up to 0.5."""
    if corrected or kind.bcm_rate <= 0.5:
        return min(kind.bcm_rate, 1.0)
    return 1 - 1 / (4 * kind.bcm_rate)


def resupply_hours(kind: PartType, corrected: bool) -> float:
    """The mean time until a failed unit, or another for it, is back on the shelf."""
    off_ship = off_ship_chance(kind, corrected)
    hours_off_ship = kind.order_ship_hours + (kind.admin_hours if corrected else 0.0)
    return off_ship * hours_off_ship + (1 - off_ship) * kind.shop_hours


def swap_hours(model: Model, corrected: bool) -> Floats:
    """By phase type and part type. The original leaves the multiplier off a variable MTTR."""
    plain = [kind.swap_hours * model.mttr_multiplier for kind in model.types]
    hours = np.array([plain] * len(model.phase_types), float)
    for index, kind in enumerate(model.types):
        if kind.swap_hours_by_phase:
            hours[:, index] = kind.swap_hours_by_phase
            hours[:, index] *= model.mttr_multiplier if corrected else 1.0
    hours[[not phase_type.repairs for phase_type in model.phase_types]] = NEVER
    return hours
