"""Fixed and variable-length records, and the EBCDIC code pages."""

import pytest

from sparedeck.formats.cards.problems import DeckError
from sparedeck.formats.cards.records import PRINT_LENGTHS, read_records

from support import DECKS
from support.records import fixed, variable

PRINTED = [f" {line[:120]}" for line in (DECKS / "amc-float/b1.txt").read_text().splitlines()]
CARDS = ["   1   2  10   4", "", "FSN XXXXX.XX1      1000.00", "  50", "LAST   1"]


def texts(file):
    return [record.text.rstrip() for record in file.records]


@pytest.mark.parametrize("encoding", ["ascii", "cp037"])
@pytest.mark.parametrize("length", PRINT_LENGTHS)
def test_the_length_of_print_records_is_found_for_any_number_of_them(length, encoding):
    for count in range(8, len(PRINTED)):  # 11 of 132 bytes are also 12 of 121
        data = fixed(PRINTED[:count], length, encoding)
        file = read_records(data, "spool", lengths=PRINT_LENGTHS)
        assert texts(file) == [line.rstrip() for line in PRINTED[:count]]
        assert (file.framing, file.to_bytes()) == (f"unbroken {length}-byte records", data)


@pytest.mark.parametrize("encoding", ["ascii", "cp037"])
@pytest.mark.parametrize("framing", [{}, {"a_block": 2}, {"a_block": 99}, {"counted": 0}], ids=str)
def test_variable_records_are_read_written_back_and_edited(framing, encoding):
    data = variable(CARDS, encoding, **framing)
    file = read_records(data + bytes(9), "deck")
    assert (texts(file), file.to_bytes()) == (CARDS, data + bytes(9))
    edited = read_records(file.to_bytes({0: ["A   1", "B   2"], 3: []}), "deck")
    assert texts(edited) == ["A   1", "B   2", *CARDS[1:3], CARDS[4]]
    assert edited.framing == file.framing


def test_an_edit_makes_no_block_longer_than_the_file_had():
    file = read_records(variable(["A" * 76] * 4, "ascii", a_block=2), "deck")
    edited = read_records(file.to_bytes({0: ["B" * 76] * 4}), "deck")
    assert edited.descriptors.blocks == (2, 2, 1, 2)


@pytest.mark.parametrize("a_block", [None, 2, 99])
def test_records_that_break_off_are_refused(a_block):
    with pytest.raises(DeckError, match="break off after byte"):
        read_records(variable(CARDS, a_block=a_block)[:-3], "deck")


@pytest.mark.parametrize("named", [None, "cp1047", "IBM-1047", "1047"])
def test_code_page_1047_is_named_or_told_by_its_brackets(named):
    data = b"\xc1\xad\xf1\xbd\x5f".ljust(160, b"\x40")  # IBM's chart: A [ 1 ] ^
    file = read_records(data, "deck", named)
    assert (texts(file), file.to_bytes()) == (["A[1]^", ""], data)


def test_brackets_of_code_page_037_keep_it():
    assert texts(read_records(fixed(["A[1]", "B"]), "deck")) == ["A[1]", "B"]
