"""Whole studies of every program, with slips in their cells and columns added at random."""

import zlib

from sparedeck.formats.cards.problems import DeckError
from sparedeck.workbench.opening import DeckFile

from . import refused
from support import mutation
from support.damaged_sheets import STUDIES, csv_text, damaged_study
from support.studies import CARD_TALK, exported, opened, packed


def generate(generator):
    program = generator.choice([*STUDIES, "tiger", "tiger", "dyna-metric", "acim"])
    sheets = damaged_study(generator, program, generator.choice([1, 1, 2, 2, 4]))
    return packed({name: csv_text(rows) for name, rows in sheets.items()})


def attempt(data):
    try:
        deck = DeckFile("fuzz", data).open()
    except DeckError as error:
        assert not CARD_TALK.search(str(error)), error
        return refused(error, "fuzz")
    assert not [remark for remark in deck.remarks if CARD_TALK.search(str(remark))], deck.remarks
    share = zlib.crc32(data) % 100
    if share < 8:
        assert mutation.accepted(deck.source.to_bytes(), deck.program), "the punched deck"
        assert exported(opened(exported(deck))).keys() == exported(deck).keys()
    if share == 0:
        return "run" if mutation.reports(deck) else "refused by the engine"
    return "read"
