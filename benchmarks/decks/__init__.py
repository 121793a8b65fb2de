"""Generators of large decks, for the benchmarks and the tests."""

from sparedeck.decks import FOLDER as DECKS

TOOLS = ["acim", "amc-float", "dyna-metric", "small-fleet", "sparedeck", "tiger"]
SAMPLES = {
    "acim": DECKS / "acim" / "e2c.dat",
    "amc-float": DECKS / "amc-float" / "b1.dat",
    "dyna-metric": DECKS / "dyna-metric" / "case1.dat",
    "preprocessor": DECKS / "preprocessor" / "f16-shop.dat",
    "small-fleet": DECKS / "small-fleet" / "radios.csv",
    "tiger": DECKS / "tiger" / "series.dat",
}
