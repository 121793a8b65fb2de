"""AMC float: start-up, and time and memory up to the 9,999 items that a deck can count."""

import random
import tempfile
from functools import partial
from itertools import product
from pathlib import Path

from sparedeck.decks import FOLDER
from sparedeck.formats.amcfloat import cards
from sparedeck.formats.cards.source import load_source
from sparedeck.formats.deck import read_deck
from sparedeck.workbench.programs import perform

from .harness import command, peak_memory, tenfold, time_ratio

MOST_ITEMS = 9999


def deck(method, items):
    """Costs from $10 to $100,000, and pipelines of up to about ten units."""
    draw = random.Random(items)
    control = {"method": method, "goal_count": 3, "stock_limit": 99, "item_count": items}
    lines = [cards.CONTROL.punch(control), cards.GOALS.punch({"goals": [0.99, 0.95, 0.9]})]
    if method == 1:
        lines.append(cards.END_ITEMS.punch({"end_items": 50}))
    for number in range(items):
        item = {"name": f"ITEM {number}", "cost": round(10 ** draw.uniform(1, 5), 2)}
        if method == 1:
            times = {"resupply_time": draw.randint(1, 20), "mtbf": draw.randint(100, 2000)}
            lines.append(cards.ESTIMATED_ITEM.punch(item | times))
        else:
            demand = round(draw.gammavariate(1.5, 4), 1)
            lines.append(cards.OBSERVED_ITEM.punch(item | {"demand": demand}))
    if method == 2:
        lines.append(cards.HISTORY.punch({"usage_factor": 1, "resupply_time": 90, "period": 365}))
    return "\n".join(lines).encode()


def read_run_and_print(data, **options):
    deck = read_deck(load_source(data, "benchmark"), "amc-float")
    return perform(deck, "run", options).report.render()


def measures():
    yield time_ratio(
        "AMC float start-up, over importing click, numpy and scipy.special",
        command("amc-float", "run", FOLDER / "amc-float" / "b2.dat"),
        command("python", "-c", "import click, numpy, scipy.special"),
        repeats=9,
        at_most=1.5,
    )
    for method, corrected in ((1, False), (2, False), (2, True)):
        large, small = deck(method, MOST_ITEMS), deck(method, MOST_ITEMS // 10)
        yield tenfold(
            f"AMC float time, method {method}{' corrected' * corrected}, 9,999 items over 999",
            partial(read_run_and_print, large, corrected=corrected),
            partial(read_run_and_print, small, corrected=corrected),
            repeats=3,
            at_most=15,
        )
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "large.dat")
        for method, options in product((1, 2), ([], ["--optimal"])):
            path.write_bytes(deck(method, MOST_ITEMS))
            name = " ".join([f"AMC float megabytes, 9,999 items, method {method}", *options])
            yield peak_memory(name, "amc-float", "run", path, *options, at_most=1000)
