"""What the shared layer says of cards that read, but may not mean what they say."""

import pytest

from sparedeck.formats import api
from sparedeck.formats.cards.fortran import read_field
from sparedeck.formats.programs import PACKAGES, format_of

from support import DECKS, SAMPLES, deck_errors, parse


def float_deck(items, method=1):
    top = [f"{method:4}   1  10{len(items):4}", "      0.95"]
    cards = [*top, "  50", *items] if method == 1 else [*top, *items, f"{'1.0':>10}" * 3]
    return "\n".join(cards) + "\n"


def item(name="PUMP", cost="1000.00"):
    return f"{name:40}{cost:>10}      5.00    245.00"


def messages(program, text):
    return [remark.message for remark in parse(program, text).remarks]


def test_a_real_without_its_point_is_read_as_fortran_reads_it_with_a_warning():
    deck = parse("amc-float", float_deck([item(cost="1000")]))
    assert deck.model.items[0].cost == 10
    assert "'1000' has no decimal point, so F10.2 reads it as 10;" in deck.remarks[0].message


def test_acim_implies_the_point_of_a_cost_but_not_of_a_replacement_factor():
    deck = api.read(SAMPLES["acim"])
    lines = deck.to_bytes().decode().splitlines()
    lines[3] = lines[3][:50] + "   500000" + lines[3][59:64] + "     12" + lines[3][71:]
    (warning,) = [each for each in messages("acim", "\n".join(lines)) if "point" in each]
    assert "replacement_factor" in warning
    assert "reads it as 0.0012" in warning


def test_dyna_metric_implies_its_points():
    text = SAMPLES["dyna-metric"].read_text().replace(" .00035 .00035", "     35     35")
    deck = api.read(text.encode())
    assert (deck.values("onshore_rate")[0], deck.warnings) == (0.00035, [])


@pytest.mark.parametrize("path", sorted(DECKS.glob("*/*.dat")), ids=lambda path: path.name)
def test_no_sample_lacks_a_point_or_has_a_number_in_a_name(path):
    assert not [w for w in api.read(path).warnings if "decimal point" in w or "a number" in w]


@pytest.mark.parametrize("name", [name for name in PACKAGES if format_of(name).punched])
def test_a_point_is_punched_wherever_there_is_room(name):
    fields = [f for layout in format_of(name).layouts for f in layout.fields if f.needs_point]
    assert fields
    for field in fields:
        for value in (0.5, 12.0, 10.0 ** (field.width - 1), 10.0**-field.width):
            text = field.punch(value)
            assert ("." in text, read_field(text, field.edit)) == (True, value)


def test_thirty_cards_make_one_warning_that_names_their_lines():
    items = [item(cost="0.") if number != 10 else item() for number in range(31)]
    (warning,) = messages("amc-float", float_deck(items))
    assert warning.endswith("(30 such cards: lines 4-13, 15-34)")


def test_warnings_that_differ_only_in_their_values_are_grouped_when_they_are_many():
    items = [item(cost=str(100 + number)) for number in range(3000)]
    assert len(messages("amc-float", float_deck(items[:3]))) == 3
    (warning,) = messages("amc-float", float_deck(items))
    assert warning.endswith("(3,000 such cards: lines 4-3003)")


def test_many_warnings_do_not_hide_an_error():
    items = [item(cost="100")] * 1500 + [item(cost="1O0.")] * 2
    assert [error.line for error in deck_errors("amc-float", float_deck(items))] == [1504, 1505]


@pytest.mark.parametrize("card", ["PUMP 1000.00 1.0", "PUMP    1000.", "PUMP  1000  3"])
def test_numbers_that_slid_into_a_name_are_an_error(card):
    (error,) = deck_errors("amc-float", float_deck([card], method=2))
    assert "seem meant for cost, whose columns 41-50 are blank" in error.message


@pytest.mark.parametrize(
    ("card", "says"),
    [
        (f"{'PUMP         1000.00':40}       1.0", "ends in a number, and demand is blank"),
        ("RADAR  49", "ends in a number, and cost is blank"),
        (f"{'PUMP':38}1000.00       1.0", "a number runs from the name into cost"),
    ],
)
def test_numbers_that_slid_part_of_the_way_get_a_warning(card, says):
    assert any(says in each for each in messages("amc-float", float_deck([card], method=2)))


@pytest.mark.parametrize("name", ["HOSE 2.5", "TRUCK M 35", "2530 00 123 4567", "TYPE    7"])
def test_a_name_may_end_in_a_number(name):
    items = [f"{name:40}    100.00", f"{'PUMP':40}    100.00  2.0"]
    (warning,) = messages("amc-float", float_deck(items, method=2))
    assert "a blank counts as no demand" in warning
