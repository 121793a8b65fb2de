"""Coverage-guided fuzzing of every reader, and of the engines on what the readers accept.

make fuzz ARGS="-max_total_time=600 -timeout=60 -rss_limit_mb=4000"
"""

import os
import random
import sys
import warnings
from contextlib import suppress
from pathlib import Path

import atheris

os.environ["NUMBA_BOUNDSCHECK"] = "1"
sys.path.append(str(Path(__file__).parents[1]))

# numba compiles from bytecode, so the engines stay uninstrumented.
with atheris.instrument_imports(include=["sparedeck.formats"]):
    from sparedeck.formats import exchange
    from sparedeck.formats.cards.problems import DeckError
    from sparedeck.formats.printouts.diff import Leniency, differences
    from sparedeck.formats.printouts.text import read_printout
    from sparedeck.formats.programs import PACKAGES

    from support import mutation

    PROGRAMS = list(PACKAGES)


def mutate(data, max_size, seed):
    """Start afresh from a sample with some fields changed, or let libFuzzer change the bytes."""
    generator = random.Random(seed)
    if len(data) > 20 and generator.random() < 0.5:
        return atheris.Mutate(data, max_size)
    path = generator.choice(mutation.SHIPPED)
    if generator.random() < 0.05:
        return exchange.export_text(mutation.shipped(path)).encode()[:max_size]
    return mutation.mutated(path, generator.choice, generator.choice([1, 1, 2, 3, 6]))[:max_size]


def attempt(data):
    if data.startswith(b"{"):
        with suppress(DeckError):
            exchange.punch(exchange.parse_json(data.decode(errors="replace"), "f"), "f")
        return
    with suppress(DeckError):
        lines = read_printout(data[:2000], "f")
        differences(lines, lines[1:], Leniency(scanned=True, last_digit=1))
    if deck := mutation.accepted(data):
        assert deck.source.to_bytes() == data
        mutation.reports(deck, corrected=len(data) % 2 == 1, repair_at_once=len(data) % 3 == 1)
    else:
        mutation.accepted(data, PROGRAMS[len(data) % len(PROGRAMS)])


if __name__ == "__main__":
    warnings.simplefilter("error", RuntimeWarning)
    for sample in mutation.SHIPPED:  # so that compiling is not taken for a hang
        mutation.reports(mutation.shipped(sample))
    atheris.Setup(
        [sys.argv[0], "-max_len=30000", "-len_control=0", *sys.argv[1:]],
        attempt,
        custom_mutator=mutate,
    )
    atheris.Fuzz()
