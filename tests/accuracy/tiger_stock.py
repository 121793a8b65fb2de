"""`tiger optimize` against the best lists, with all lists valued by Markov chains."""

from accuracy import Row
from references.tiger_stock import DEEPEST, best_by_dynamic_programming, every_list
from support.tiger import optimized
from support.tiger_systems import generate, punched, with_stock

MODEL = "TIGER stock lists"
REFERENCE = "Brute force"
FAMILIES = {
    "ships and plants": ("plant", "ship", "patrol"),
    "sorties": ("sorties", "sorties, repair on deck"),
}
LARGE = (("plant", 150, False), ("patrol", 40, True), ("sorties", 40, False))


def misses(shape, seed):
    """How far the list for a budget falls below the best, and what that for a goal overspends."""
    system = generate(seed, shape, 4 + seed % 2, repaired_share=1, backups="sorties" not in shape)
    costs, avmups = every_list(system)
    text, options = punched(system), {"repair_at_once": system.mission.at_once, "seed": seed}

    def found(**target):
        answer = optimized(text, corrected=True, jobs=1, **target, **options)
        return answer["cost"], avmups[tuple(min(level, DEEPEST) for level in answer["stock"])]

    budget = (0.6 + 0.4 * seed) * sum(kit.cost for kit in system.kits)
    goal = float(avmups.min() + 0.8 * (avmups.max() - avmups.min()))
    shortfall = avmups[costs <= budget].max() - found(budget=budget)[1]
    return shortfall, found(goal=goal)[0] / costs[avmups >= goal].min() - 1


def shortfall_on_many_types(shape, types, backups):
    system = generate(types, shape, types, strain=1.5, backups=backups)
    budget = 0.8 * sum(kit.cost for kit in system.kits)
    options = {"repair_at_once": system.mission.at_once, "corrected": True, "jobs": 1}
    found = optimized(punched(system), budget=budget, **options)["stock"]
    best = best_by_dynamic_programming(system, budget)
    return with_stock(system, best).avmup() - with_stock(system, found).avmup()


def rows():
    for family, shapes in FAMILIES.items():
        shortfalls, excesses = zip(
            *(misses(s, seed) for s in shapes for seed in range(3)), strict=True
        )
        yield Row(f"AVMUP lost for a budget, {family}", REFERENCE, corrected=shortfalls)
        yield Row(f"Excess cost for a goal, {family}", REFERENCE, corrected=excesses, style=".1%")
    shortfalls = [shortfall_on_many_types(*case) for case in LARGE]
    yield Row(
        "AVMUP lost for a budget, 40 to 150 types",
        "Dynamic programming, at most 4 a type",
        corrected=shortfalls,
    )
