"""`tiger optimize` on 200 part types."""

import time

from sparedeck.formats.cards.source import load_source
from sparedeck.formats.deck import read_deck
from sparedeck.workbench.programs import perform

from .decks.tiger import large_fleet
from .harness import Measure


def measures():
    deck = read_deck(load_source(large_fleet(200).encode(), "fleet.dat"), "tiger")
    even = perform(deck, "run", {"missions": 20_000, "stock": [1] * 200}).report.summary()
    started = time.perf_counter()
    found = perform(deck, "optimize", {"budget": even["cost"]}).report.data()
    yield Measure(
        "Seconds for `tiger optimize` on 200 types",
        time.perf_counter() - started,
        f"{found['missions_searched']:,} missions; AVMUP {found['avmup'].value:.3f},"
        f" against {even['avmup'].value:.3f} for one of each",
    )
