"""Judging printouts against a deck that is run only once."""

from functools import cache

from sparedeck.engines.monitor import SILENT
from sparedeck.formats.printouts.printout import read_print_file
from sparedeck.formats.printouts.verify import verify
from sparedeck.workbench.verify.references import reference_for

from . import SAMPLES, parse


def judge(program, text, runs=99, jobs=1):
    """A function from the text of a printout to its verdict."""
    given = {"jobs": jobs} if program in ("tiger", "dyna-metric") else {}
    reference = reference_for(parse(program, text), given, runs, SILENT)

    def verdict(printout, scanned=False):
        lines = read_print_file(printout.encode(), "printout").printout(reference.texts).lines
        return verify(reference, lines, scanned)

    return verdict


@cache
def sample_judge(program):
    return judge(program, SAMPLES[program].read_text())
