"""Systems simple enough that the effect of any change is known exactly."""

import math

from scipy.integrate import quad

import sparedeck

MTTR, MISSION_HOURS = 10, 500


def machine(mtbfs):
    """Parts in series, with spares to hand, that go on failing while another is down."""
    names = [f"Part {number}" for number in range(1, len(mtbfs) + 1)]
    parts = {"Part": names, "MTBF (hours)": mtbfs, "MTTR (hours)": [MTTR] * len(mtbfs)}
    parts |= {"Spares": [99] * len(mtbfs), "Resupply (hours)": [24] * len(mtbfs)}
    phases = {"Phase": ["Running"], "Hours": [MISSION_HOURS]}
    return sparedeck.study("tiger", parts=parts, phases=phases)


def machine_availability(mtbfs):
    """Each part is a two-state Markov chain that starts up."""

    def up(hour):
        rates = ((1 / mtbf, 1 / mtbf + 1 / MTTR) for mtbf in mtbfs)
        return math.prod(1 - fails / both * (1 - math.exp(-both * hour)) for fails, both in rates)

    return quad(up, 0, MISSION_HOURS)[0] / MISSION_HOURS


def squadron(removal_rates):
    """100 aircraft fly an hour a day with no stock, and the depot has stands for all."""
    count = len(removal_rates)
    parts = {
        "Part": [f"Part {number}" for number in range(1, count + 1)],
        "Removals per 1000 flying hours": removal_rates,
        "Repair (days)": [3] * count,
    }
    base = {"Base": "Home", "Aircraft": 100, "Sorties per aircraft per day": 1}
    base |= {"Hours per sortie": 1, "Shipping to depot (days)": 1}
    return sparedeck.study(
        "dyna-metric", parts=parts, bases=[base], settings={"Days of analysis": 60}
    )
