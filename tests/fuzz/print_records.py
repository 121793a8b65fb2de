"""Spool files: print records in every framing, with carriage control, overprinting and logs."""

from sparedeck.formats.cards.problems import DeckError
from sparedeck.formats.printouts.diff import Leniency
from sparedeck.formats.printouts.printout import read_print_file
from sparedeck.workbench.verify.listings import diff_files

from . import refused
from .edits import damaged_bytes, damaged_lines
from support.records import fixed, variable

RECORDS = ["1    FLOAT REPORT", "0ITEM  2  1000.00", " -1.5E+03 .25"]
STRANGERS = [
    *("1", "0", "+", "-", "\f", "+    _____", "+ITEM  3", "1.000 24", "0150", "A\bA", "X\rX"),
    *(" 10.15.02 JOB 123  STARTED", "1//GO EXEC PGM=M", " IEF142I GO", " FFFF  LL  OO", " ****"),
]
OTHER = read_print_file("\n".join(RECORDS).encode(), "other")
LENIENCIES = [Leniency(), Leniency(exact=True), Leniency(relative=0.1, last_digit=1)]


def generate(generator):
    lines = damaged_lines(RECORDS, generator, generator.choice([0, 1, 2, 4]), STRANGERS)
    encoding = generator.choice(["cp037", "cp1252"])
    match generator.randrange(4):
        case 0:
            data = fixed(lines, generator.choice([133, 132, 121]), encoding)
        case 1:
            data = variable(lines, encoding, a_block=generator.choice([None, 2]))
        case _:
            ending = generator.choice(["\n", "\r\n", "\r"])
            data = ending.join(lines).encode(generator.choice([encoding, "utf-8", "utf-16"]))
    return damaged_bytes(data, generator, generator.choice([0, 0, 1, 2]))


def attempt(data):
    leniency = LENIENCIES[sum(data) % 3]
    column_one = [] if leniency.exact else [[], [], ["control"], ["data"]][sum(data) % 4]
    try:
        report = diff_files(read_print_file(data, "fuzz"), OTHER, leniency, column_one)
    except DeckError as error:
        return refused(error, "fuzz")
    assert report.render()
    return "same" if report.passed else "different"
