"""`small-fleet spares` against brute force, and on long lists against dynamic programming."""

from dataclasses import replace

from accuracy import Row
from references.amc_float import best_by_dollar
from references.fleet_chain import enumerated
from support.smallfleet import HOURS, chosen, every_list, generated

MODEL = "Small fleet stock lists"


def excesses(**options):
    """The share of cost over the least for a goal, and the availability missed for a budget."""
    costs, shortfalls = [], []
    for seed in range(18):
        parts, fleet = generated(seed, 3 + seed % 3, fleets=(1, 2, 3, 5), most_spares=(0,))
        cost = chosen(parts, fleet, goal=0.97, **options).purchase.cost
        all_costs, availabilities = every_list(parts, fleet, cost, **options)
        least = all_costs[availabilities >= 0.97].min()
        costs.append(cost / least - 1 if cost else 0)
        best = chosen(parts, fleet, budget=cost / 2, **options).availability.enough_up
        shortfalls.append(availabilities[all_costs <= cost / 2].max() - best)
    return costs, shortfalls


def excess_on_a_long_list(seed):
    """Without the interaction, one unit's availability is a product, whose optimum is known."""
    parts, _ = generated(seed, (30, 200)[seed % 2], fleets=(1,), most_spares=(0,))
    parts = [replace(part, cost=round(part.cost / 100)) for part in parts]
    curves = [
        [enumerated([replace(part, spares=level)], 1, HOURS)[1] for level in range(6)]
        for part in parts
    ]
    cost = chosen(parts, 1, goal=0.97, no_interaction=True).purchase.cost
    best = best_by_dollar([part.cost for part in parts], curves, int(cost))
    return cost / (best >= 0.97).argmax() - 1


def rows():
    by_goal, by_budget = zip(excesses(), excesses(corrected=True), strict=True)
    yield Row("Excess cost for a goal, 3 to 5 types", "Brute force", *by_goal, style="z.2%")
    yield Row("Availability missed for a budget", "Brute force", *by_budget, style="z.4f")
    long = [excess_on_a_long_list(seed) for seed in range(8)]
    figure = "Excess cost, 30 and 200 types, `--no-interaction`"
    yield Row(figure, "Dynamic programming", long, style="z.2%")
