"""The cost of `dyna-metric spares`' list over the least that meets the same goal."""

from accuracy import Row
from support.dynametric_stock import KINDS, excess_at_one_base, excess_on_small_deck

MODEL = "Dyna-METRIC stock lists"


def rows():
    yield Row(
        "Excess cost, 6 LRUs at one base",
        "Brute force on the closed form",
        [excess_at_one_base(seed) for seed in range(8)],
        style=".1%",
    )
    for figure, kinds in KINDS.items():
        default, corrected = (
            [excess_on_small_deck(kind, 100 + corrected, corrected) for kind in kinds]
            for corrected in (False, True)
        )
        yield Row(f"Excess cost, {figure}", "Brute force by simulation", default, corrected, ".1%")
