"""Float decks written out by column, apart from the product's own layouts."""

import json
import random

from references.amc_float import from_history
from support import DECKS, invoke, invoke_json

SAMPLES = DECKS / "amc-float"
COSTS = (1000, 2000, 5000, 500)
B1_ITEMS = tuple(zip(COSTS, (5, 6, 5, 5), (245, 194, 445, 120), strict=True))


def _opening(method, goals, limit, count):
    cards = [f"{method:4}{len(goals):4}{limit:4}{count:4}"]
    for start in range(0, len(goals), 8):
        cards.append("".join(f"{goal:10.7f}" for goal in goals[start : start + 8]))
    return cards


def estimates_deck(items=B1_ITEMS, goals=(0.99, 0.95), limit=10, end_items=50):
    cards = [*_opening(1, goals, limit, len(items)), f"{end_items:4}"]
    for number, figures in enumerate(items, 1):
        cards.append(f"ITEM {number}".ljust(40) + "".join(f"{x:10.2f}" for x in figures))
    return "\n".join(cards) + "\n"


def history_deck(demands=(1, 2, 0, 2), goals=(0.95,), limit=30, times=(1, 1, 1), costs=COSTS):
    cards = _opening(2, goals, limit, len(demands))
    for number, (cost, demand) in enumerate(zip(costs, demands, strict=False), 1):
        punched = f"{demand:5.1f}" if demand < 1000 else f"{demand:4.0f}."
        cards.append(f"ITEM {number}".ljust(40) + f"{cost:10.2f}{punched}")
    return "\n".join([*cards, "".join(f"{time:10.3f}" for time in times)]) + "\n"


def run(deck, *options):
    return invoke("amc-float", "run", "-", *options, input=deck)


def run_json(deck, *options):
    return invoke_json("amc-float", "run", "-", *options, input=deck)


def allocations(deck, *options):
    return run_json(deck, *options)["allocations"]


def sample(name):
    return (SAMPLES / name).read_text()


def generated_items(seed, count):
    """Method 1 items, at whole-dollar prices from 1 to 1,000."""
    draw = random.Random(seed)
    return [
        (round(10 ** draw.uniform(0, 3)), draw.randint(1, 80) / 4, draw.randint(100, 4000))
        for _ in range(count)
    ]


def generated_history(seed, count):
    """The arguments of `history_deck`: demands from alike to very skewed, and any projection."""
    draw = random.Random(seed)
    shape, mean = draw.choice([0.3, 1, 3, 8]), draw.choice([1, 3, 10, 30])
    return {
        "demands": [round(draw.gammavariate(shape, mean / shape)) for _ in range(count)],
        "costs": [round(10 ** draw.uniform(1, 4)) for _ in range(count)],
        "times": (draw.choice([1, 1.5]), draw.choice([10, 30, 90]), draw.choice([90, 365])),
        "goals": (0.9,),
        "limit": 999,
    }


def error_from_history(history, prior, *options):
    """The availability printed less the true one of that stock, and whether a note says so."""
    result = run(history_deck(**history), "--prior", prior, "--format", "json", *options)
    usage, resupply_time, period = history["times"]
    (found,) = json.loads(result.stdout)["allocations"]
    truth = from_history(history["demands"], found["stock"], prior, usage * resupply_time / period)
    return found["availability"] - truth, "--corrected" in result.stderr
