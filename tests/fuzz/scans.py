"""Scanned printouts, against a small report that has every kind of row and field."""

import random

from sparedeck.formats.cards.listing import Listing, incidental, simulated
from sparedeck.formats.cards.problems import DeckError
from sparedeck.formats.printouts.diff import Leniency
from sparedeck.formats.printouts.printout import read_print_file
from sparedeck.formats.printouts.reference import Reference
from sparedeck.formats.printouts.verdict_report import VerdictReport
from sparedeck.formats.printouts.verify import verify
from sparedeck.workbench.verify.listings import diff_files

from . import refused
from .edits import damaged_bytes, damaged_lines

INSERTS = [
    *" \t\n.,-|*?OlS%=:$\u041e\u00f1\u00b2\u0663\u2014\u0301",
    *("<b>", "</td>", "**", "\\_", "E+99", "9" * 45, "\n\n12\n", "\n- 3 -\n", "\nFig. 2 ", "*****"),
]


def run(seed):
    chance, listing = random.Random(seed), Listing()
    listing.line(f"SEED{incidental(f'{seed:4}')} GOAL--0.95")
    listing.line("COB1 -24 1000.")
    listing.line("MEAN" + simulated(f"{chance.gauss(3, 2):6.2f}" if seed else "******"))
    for part in chance.sample(range(1, 6), 2):
        name = chance.choice(["14FB0", "A B", ""])
        listing.line(f"{part} {simulated(name)} {simulated(str(seed % 7))}", by_chance=True)
    return listing


RUNS = [run(seed) for seed in range(8)]
REFERENCE = Reference()
for each in RUNS:
    REFERENCE.add(each)
CLEAN = read_print_file(RUNS[1].render().encode(), "clean")


def generate(generator):
    lines = generator.choice(RUNS).render().splitlines()
    first = generator.randrange(len(lines))
    text = "\n".join(damaged_lines(lines[first : first + 2], generator, generator.randrange(2)))
    for _ in range(generator.choice([0, 1, 2, 4])):
        at = generator.randrange(len(text) + 1)
        text = text[:at] + generator.choice(INSERTS) + text[at + generator.randrange(2) :]
    return damaged_bytes(text.encode(), generator, generator.random() < 0.1)


def attempt(data):
    """As a scan for `verify` or `diff`, or as a transcription for `verify`."""
    way = sum(data) % 3
    try:
        file = read_print_file(data, "fuzz")
        if way == 0:
            report = diff_files(file, CLEAN, Leniency(scanned=True, last_digit=1))
        else:
            lines = file.printout(REFERENCE.texts).lines
            verdict = verify(REFERENCE, lines, scanned=way == 1)
            assert all(0 <= m.start <= m.end <= len(m.line.text) for m in verdict.marks)
            report = VerdictReport("deck", "fuzz", verdict)
    except DeckError as error:
        return refused(error, "fuzz")
    assert (report.listing, report.data, report.diagrams)[len(data) % 3]()
    return "passed" if report.passed else "failed"
