"""Reading float decks, sound and faulty."""

import pytest

from sparedeck.formats.amcfloat.cards import recognise

from support import DECKS, deck_errors, parse
from support.amcfloat import SAMPLES, allocations, estimates_deck, history_deck, run, sample


def changed(name, line, first, text):
    lines = sample(name).splitlines()
    card = lines[line - 1].ljust(first - 1)
    lines[line - 1] = card[: first - 1] + text + card[first - 1 + len(text) :]
    return "\n".join(lines)


def with_copies(name, line, copies):
    lines = sample(name).splitlines()
    lines[line - 1 : line] *= copies
    return "\n".join(lines)


def test_reals_without_a_point_take_the_formats_decimals():
    model = parse(
        "amc-float",
        "   2   1  10   1\n"
        "      9500\n"
        "RADIO                                       100050   25\n"
        "       150       300       600\n",
    ).model
    assert (model.goals, model.items[0].cost, model.demand.demands) == ((0.95,), 1000.5, (2.5,))
    assert model.demand.projection == 0.75


def test_end_items_resupply_time_and_mtbf_make_the_pipeline():
    model = parse("amc-float", estimates_deck([(1, 6, 200)], end_items=50)).model
    assert model.demand.pipelines == [1.5]


@pytest.mark.parametrize("count", [8, 9, 10, 11])
def test_goals_go_eight_to_a_card(count):
    goals = tuple(round(0.99 - 0.05 * index, 2) for index in range(count))
    deck = parse("amc-float", estimates_deck(goals=goals))
    assert deck.model.goals == goals
    assert len(deck.remarks) == (count > 10)


@pytest.mark.parametrize("name", ["b1.dat", "b2-lognormal.dat"])
def test_blank_lines_mean_nothing(name):
    spaced = "\n" + sample(name).replace("\n", "\n\n")
    assert parse("amc-float", spaced).model == parse("amc-float", sample(name)).model


@pytest.mark.parametrize(
    ("name", "line", "first", "text", "expected"),
    [
        ("b1.dat", 1, 1, "   3", "1 or 2"),
        ("b1.dat", 1, 9, "  -1", "at least 0"),
        ("b1.dat", 1, 13, "   0", "at least 1"),
        ("b1.dat", 2, 11, "          ", "value 2 of 2"),
        ("b1.dat", 2, 1, "   -0.9900", "at least 0"),
        ("b1.dat", 3, 1, "  5O", "letter O"),
        ("b1.dat", 5, 61, "      0.00", "above 0"),
        ("b2.dat", 4, 51, " -2.0", "at least 0"),
        ("b2.dat", 7, 21, "     0.000", "above 0"),
        ("b2-lognormal.dat", 9, 9, " 1.54380", "up to 1"),
    ],
)
def test_a_faulty_field_is_located(name, line, first, text, expected):
    deck = changed(name, line, first, text)
    (error,) = deck_errors("amc-float", deck)
    assert (error.line, error.columns) == (line, (first, first + len(text) - 1))
    assert expected in error.message
    assert recognise(deck.splitlines())


def test_every_faulty_field_is_reported():
    errors = deck_errors("amc-float", sample("b1.dat").replace("000.00", "OOO.00"))
    assert [error.line for error in errors] == [4, 5, 6]


@pytest.mark.parametrize("name", ["b1.dat", "b2.dat", "b2-lognormal.dat"])
@pytest.mark.parametrize("copies", [0, 2], ids=["missing", "repeated"])
def test_any_missing_or_repeated_card_is_an_error(name, copies):
    for line in range(1, len(sample(name).splitlines()) + 1):
        assert deck_errors("amc-float", with_copies(name, line, copies))


def test_a_wrong_item_count_is_named():
    (too_few,) = deck_errors("amc-float", with_copies("b2.dat", 4, 0))
    assert "item 4 of the 4" in too_few.message
    (too_many,) = deck_errors("amc-float", with_copies("b2.dat", 4, 2))
    assert "card 1 counts 4 items" in too_many.message


@pytest.mark.parametrize(
    ("deck", "warning"),
    [
        (changed("b1.dat", 1, 5, "   1"), "only the first 1"),
        (changed("b2-lognormal.dat", 9, 9, " 0.34380"), "must ascend"),
        (history_deck(times=(0, 1, 1)), "no item needs any float"),
        (history_deck(costs=(0, 1, 1, 1)), "free"),
        (history_deck(demands=(0, 0, 0, 0)), "no item has any demand"),
        (history_deck().replace("  0.0\n", "\n"), "a blank counts as no demand"),
        (estimates_deck(limit=0), "allows no float"),
        (estimates_deck(goals=[0.9, 0]), "met without any float"),
        (estimates_deck([(1, 0, 100)] * 30), "needs no float (30 such cards"),
    ],
    ids=lambda value: "deck" if "\n" in value else value,
)
def test_doubtful_values_run_with_a_warning(deck, warning):
    result = run(deck)
    assert result.exit_code == 0
    assert warning in result.stderr


def test_an_item_that_returns_at_once_needs_no_float():
    (found,) = allocations(estimates_deck([(1, 0, 100), (1, 5, 100)], goals=[0.9]))
    assert found["stock"] == [0, 5]


def test_only_float_decks_are_recognised():
    for path in [*DECKS.glob("*/*.dat"), *DECKS.glob("*/*.csv")]:
        assert recognise(path.read_text().splitlines()) == (path.parent == SAMPLES), path
