"""What `verify` costs, how often it raises a false alarm, and what it catches."""

import sparedeck
from sparedeck.decks import FOLDER
from sparedeck.engines.monitor import SILENT
from sparedeck.formats.printouts.printout import read_print_file
from sparedeck.formats.printouts.verify import verify
from sparedeck.workbench.opening import DeckFile
from sparedeck.workbench.programs import perform
from sparedeck.workbench.verify.references import reference_for

from .decks.scans import fixed_figures, scanned, with_a_digit_changed
from .harness import Measure, time_ratio

RUNS = 399
OWN_PRINTOUTS, CHANGED_PRINTOUTS = 100, 20
RISES = {"tiger/series.dat": 15, "dyna-metric/case1.dat": 5}  # percent, in the failure rates
SCANS = {
    "amc-float/b1.dat": 200,
    "amc-float/b2.dat": 200,
    "acim/e2c.dat": 40,
    "preprocessor/f16-shop.dat": 20,
    "tiger/series.dat": 20,
    "dyna-metric/case1.dat": 20,
}


class Sample:
    def __init__(self, name):
        self.name, self.deck = name, DeckFile.at(FOLDER / name, None).open()
        self.reference = reference_for(self.deck, {}, RUNS, SILENT)

    def listing(self, seed):
        options = {"seed": seed} if self.reference.runs > 1 else {}
        return perform(self.deck, "run", options).report.listing()

    def verdict(self, text, scan=False):
        printout = read_print_file(text.encode(), "printout").printout(self.reference.texts)
        return verify(self.reference, printout.lines, scan)


def more_failures(deck, factor):
    """By fields that the report does not echo, so that only the statistics can tell."""
    if deck.program == "tiger":
        return deck.changed({"mtbf_multiplier": round(1 / factor, 3)})
    return deck.changed(
        {
            f"lru[{number}].{field}": round(rate * factor, 6)
            for field in ("onshore_rate", "offshore_rate")
            for number, rate in enumerate(deck.values(f"lru.{field}"), 1)
        }
    )


def speed():
    deck = sparedeck.read(FOLDER / "dyna-metric" / "case1.dat")
    trials = RUNS * deck.run().data()["trials"]
    return time_ratio(
        f"`verify` of case1.txt over a plain run of its {trials:,} trials",
        lambda: sparedeck.verify(deck, FOLDER / "dyna-metric" / "case1.txt").text(),
        lambda: deck.run(trials=trials).text(),
        repeats=1,
        at_most=2,
    )


def statistics(sample):
    def percent_failing(deck, count):
        texts = (deck.run(seed=seed).text() for seed in range(1, count + 1))
        return 100 * sum(not sample.verdict(text).passed for text in texts) / count

    deck, rise = sparedeck.read(FOLDER / sample.name), RISES[sample.name]
    yield Measure(
        f"`verify` false alarms on {sample.name}, percent",
        percent_failing(deck, OWN_PRINTOUTS),
        f"{OWN_PRINTOUTS} printouts from other seeds",
        at_most=5,
    )
    yield Measure(
        f"`verify` catches of {rise}% more failures on {sample.name}, percent",
        percent_failing(more_failures(deck, 1 + rise / 100), CHANGED_PRINTOUTS),
        f"{CHANGED_PRINTOUTS} printouts",
    )


def scan_outcomes(sample, count):
    """How many true scans fail; and how many changed figures fail, or are listed as illegible."""
    alarms = caught = listed = 0
    for seed in range(1, count + 1):
        listing = sample.listing(seed)
        text = listing.render()
        alarms += not sample.verdict(scanned(text, seed), scan=True).passed
        changed, figure = with_a_digit_changed(text, fixed_figures(listing), seed)
        verdict = sample.verdict(scanned(changed, seed), scan=True)
        caught += not verdict.passed
        illegible = {
            mark.expected.rstrip(".") for mark in verdict.marked("illegible") if mark.expected
        }
        listed += verdict.passed and figure in illegible
    return alarms, caught, listed


def scans(samples):
    outcomes = {name: scan_outcomes(samples[name], count) for name, count in SCANS.items()}
    alarms, caught, listed = map(sum, zip(*outcomes.values(), strict=True))

    def by_sample(column):
        return ", ".join(f"{name} {own[column]} of {SCANS[name]}" for name, own in outcomes.items())

    total = sum(SCANS.values())
    yield Measure(
        "`verify --scanned` false alarms, percent", 100 * alarms / total, by_sample(0), at_most=5
    )
    yield Measure(
        "`verify --scanned` catches of one changed digit, percent",
        100 * caught / total,
        f"{by_sample(1)}; {listed} of the other {total - caught} are listed as illegible",
    )


def measures():
    yield speed()
    samples = {name: Sample(name) for name in SCANS}
    for name in RISES:
        yield from statistics(samples[name])
    yield from scans(samples)
