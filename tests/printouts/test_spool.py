"""Printouts as a mainframe's spool holds them."""

import pytest

from sparedeck.formats.printouts.printout import read_print_file

from support import DECKS, invoke
from support.records import fixed, variable

DECK, PLAIN = DECKS / "amc-float" / "b1.dat", DECKS / "amc-float" / "b1.txt"
LOG = [
    "1          J E S 2  J O B  L O G  --  S Y S T E M  A 1 6 8",
    "0 09.41.07 JOB 4417  $HASP373 FLOAT    STARTED - INIT  3",
    "  A MESSAGE FROM THE OPERATOR",
    "  09.41.12 JOB 4417  $HASP395 FLOAT    ENDED",
    "          0.02 MINUTES EXECUTION TIME",
    "1    1 //FLOAT    JOB (77,1),SMITH",
    "     2 //GO       EXEC PGM=FLOAT",
    " IEF142I FLOAT GO - STEP WAS EXECUTED - COND CODE 0000",
]
BANNER = [
    "1",
    *["   FFFFFFFF  LL        OOOOOO    44  44"] * 6,
    " ****A  START  JOB 4417  FLOAT  SMITH  ROOM 12  9.41.13 AM  3 MAY 84  START  A****",
    " " + "*" * 60,
]


@pytest.fixture(scope="module")
def records():
    return invoke("amc-float", "run", DECK, "--asa").stdout.splitlines()


def lines(texts):
    return "\n".join(texts).encode()


def both_commands(data):
    return [
        invoke("sparedeck", *pair, "-", input=data) for pair in (("verify", DECK), ("diff", PLAIN))
    ]


FORMS = {
    "133-byte": lambda texts: fixed(texts, 133),
    "unbroken 133-byte": lambda texts: fixed(texts, 133, "ascii"),
    "132-byte": lambda texts: fixed([text[1:] for text in texts], 132),
    "121-byte": lambda texts: fixed(texts, 121),
    "(RDW)": variable,
    "BDW and RDW": lambda texts: variable(texts, "ascii", a_block=7),
    "2 overprinted lines (at 2-3)": lambda texts: lines(
        [texts[0], "+" + texts[0][1:], "+" + " " * 24 + "_" * 19, *texts[1:]]
    ),
    "1 overprinted line": lambda texts: PLAIN.read_bytes().replace(
        b"TABLE", b"TABLE\r" + texts[0][1:].encode()
    ),
    "banner or log 8 lines (at 1-8)": lambda texts: lines(LOG + texts),
    "banner or log 24 lines": lambda texts: fixed(BANNER + LOG + texts + BANNER, 133),
    "banner or log 3 lines": lambda texts: lines(text[1:] for text in LOG[1:4] + texts),
}


@pytest.mark.parametrize("note", FORMS)
def test_each_form_passes_with_a_note_and_still_shows_a_wrong_figure(records, note):
    for result in both_commands(FORMS[note](records)):
        assert (result.exit_code, note in result.stderr) == (0, True), result.output
    if note != "1 overprinted line":
        wrong = FORMS[note]([text.replace("=  50", "=  51") for text in records])
        assert [result.exit_code for result in both_commands(wrong)] == [1, 1]


def test_a_wrong_line_next_to_the_log_is_not_taken_for_part_of_it(records):
    texts = [text[1:] for text in LOG[1:4] + records[3:]]
    wrong = lines(texts).replace(b"=  50", b"=  51")
    assert invoke("sparedeck", "verify", DECK, "-", input=wrong).exit_code == 1


@pytest.mark.parametrize(
    ("data", "texts"),
    [
        (b"1TITLE\n COST\n+      5.00\n", ["TITLE", "COST  5.00"]),
        (b"1TITLE\n COST 4.00\n+     5.00\n", ["TITLE", "COST 4.00", "     5.00"]),
        (b"T\bTO\bOP\bP _\b5\n", ["TOP 5"]),
        (b"COST\r     5.00\nEND\n", ["COST", "     5.00", "END"]),
    ],
)
def test_overprinting_drops_no_character(data, texts):
    assert [line.text for line in read_print_file(data, "p").printout().lines] == texts


def test_a_log_alone_is_an_error():
    result = invoke("sparedeck", "verify", DECK, "-", input=lines(LOG))
    assert (result.exit_code, "holds no report" in result.stderr) == (2, True)


def test_column_one_can_be_overridden(records):
    arguments = "sparedeck", "verify", DECK, "-", "--column-one"
    assert invoke(*arguments, "data", input=lines(records)).exit_code == 1
    assert invoke(*arguments, "control", input=lines(records)).exit_code == 0
