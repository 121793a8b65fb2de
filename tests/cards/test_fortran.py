import json
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sparedeck.formats.cards.fortran import (
    FieldError,
    parse_descriptor,
    punch_real,
    read_field,
    write_field,
)

ANSWERS = json.loads(Path(__file__).with_name("gfortran_answers.json").read_text())


def read(text, descriptor, blanks="BN"):
    try:
        return read_field(text, parse_descriptor(descriptor), blanks == "BZ")
    except FieldError:
        return None


def test_reads_agree_with_gfortran():
    ours = [
        [edit, blanks, text, read(text, edit, blanks)] for edit, blanks, text, _ in ANSWERS["reads"]
    ]
    assert ours == ANSWERS["reads"]


def test_writes_agree_with_gfortran():
    ours = [[edit, x, write_field(x, parse_descriptor(edit))] for edit, x, _ in ANSWERS["writes"]]
    assert ours == ANSWERS["writes"]


@pytest.mark.parametrize("text", ["nan", "inf", "1,5", "1e400", "1e-60", "\u0661\u0662", "1.5E"])
def test_what_no_deck_can_mean_is_refused(text):
    assert read(text, "F8.0") is None


def test_a_and_x_fields():
    assert read(" AB  ", "A5") == " AB"
    assert write_field("ABCDEF", parse_descriptor("A4")) == "ABCD"
    assert write_field("AB", parse_descriptor("A4")) == "AB  "
    assert (read("skip", "4X"), write_field("", parse_descriptor("3X"))) == ("", "   ")


@pytest.mark.parametrize(
    ("value", "width", "decimals", "text"),
    [(420, 4, 0, "420."), (1000, 4, 0, "1000"), (0.753, 4, 2, ".753"), (99.0359, 6, 4, "990359"),
     (7.5e-6, 6, 0, "75.E-7"), (1e6, 4, 0, "1.E6")],
)  # fmt: skip
def test_punching_picks_the_plainest_spelling(value, width, decimals, text):
    assert punch_real(value, width, decimals) == text


def test_punching_never_rounds():
    with pytest.raises(FieldError, match="without rounding"):
        punch_real(1.2345, 4, 0)


@given(st.from_regex(r"-?\d{0,4}\.?\d{0,3}(E?[-+]\d)?", fullmatch=True), st.integers(0, 4))
def test_whatever_a_field_holds_can_be_punched_back(text, decimals):
    descriptor = f"F{max(len(text), 2)}.{decimals}"
    if (value := read(text, descriptor)) is not None:
        assert read(punch_real(value, max(len(text), 2), decimals), descriptor) == value
