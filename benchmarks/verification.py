"""How often `verify` raises a false alarm, and the smallest change of failure rate it catches."""

from sparedeck.engines.monitor import SILENT
from sparedeck.formats import api
from sparedeck.formats.printouts.text import read_printout
from sparedeck.formats.printouts.verify import verify
from sparedeck.workbench.verify.printouts import reference_for

from .harness import Measure
from support import SAMPLES, parse

OWN_PRINTOUTS, CHANGED_PRINTOUTS, CAUGHT = 300, 25, 0.8
PERCENTS = (2, 3, 4, 5, 7, 10, 15, 20, 30)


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


def alarm_rate(reference, deck, printouts):
    texts = (deck.run(seed=seed).text().encode() for seed in range(1, printouts + 1))
    return sum(not verify(reference, read_printout(text, "")).passed for text in texts) / printouts


def measures():
    for program in ("tiger", "dyna-metric"):
        sample, deck = SAMPLES[program], api.read(SAMPLES[program])
        reference = reference_for(parse(program, sample.read_text()), {}, 399, False, SILENT)
        yield Measure(
            f"`verify` false alarms on {sample.name}, percent",
            100 * alarm_rate(reference, deck, OWN_PRINTOUTS),
            f"{OWN_PRINTOUTS} printouts from other seeds",
            at_most=5,
        )
        caught = []
        for percent in PERCENTS:
            rate = alarm_rate(reference, more_failures(deck, 1 + percent / 100), CHANGED_PRINTOUTS)
            caught.append(f"{rate:.0%} at +{percent}%")
            if rate >= CAUGHT:
                break
        yield Measure(
            f"Least rise in failures caught {CAUGHT:.0%} of the time on {sample.name}, percent",
            percent,
            f"of {CHANGED_PRINTOUTS} printouts each: {', '.join(caught[-3:])}",
        )
