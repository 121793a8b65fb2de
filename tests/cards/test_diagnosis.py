"""A deck that is damaged as a whole gets one message, which names the cause."""

import re

import pytest

from sparedeck.formats import api

from support import DECKS, SAMPLES, invoke

PUNCHED = sorted(DECKS.glob("*/*.dat"))
each_deck = pytest.mark.parametrize("path", PUNCHED, ids=lambda path: path.name)


def cards_of(path):
    return [line.rstrip() for line in path.read_text().splitlines()]


def the_message(lines, **reading):
    with pytest.raises(api.DeckError) as refusal:
        api.read("".join(f"{line}\n" for line in lines).encode(), **reading)
    (problem,) = refusal.value.problems
    return problem.message


def tabbed(card, stops):
    """As `unexpand -a` leaves it."""
    pieces = [card[start : start + stops] for start in range(0, len(card), stops)]
    return "".join(re.sub("  +$", "\t", piece) for piece in pieces)


MARGINS = {
    "one blank": (1, lambda number: " "),
    "indented": (6, lambda number: " " * 6),
    "carriage control": (1, lambda number: "1" if number == 1 else " "),
    "line numbers": (7, lambda number: f"{number:5}  "),
}


@pytest.mark.parametrize("margin", MARGINS)
@each_deck
def test_a_shift_is_measured(path, margin):
    width, prefix = MARGINS[margin]
    lines = [prefix(number) + card for number, card in enumerate(cards_of(path), 1)]
    for program in (path.parent.name, None):
        assert f"`cut -c {width + 1}-`" in the_message(lines, program=program)


def test_a_shift_is_found_despite_another_fault():
    lines = [f"  {card}".replace("257.", "2O7.") for card in cards_of(SAMPLES["tiger"])]
    assert "shifted 2 columns to the right" in the_message(lines, program="tiger")


@each_deck
def test_a_deck_without_its_first_column_is_refused_once_or_keeps_its_numbers(path):
    def numbers(deck):
        cards = deck.export()["cards"]
        return [{k: v for k, v in card.items() if not isinstance(v, str)} for card in cards]

    data = "".join(f"{card[1:]}\n" for card in cards_of(path)).encode()
    try:
        assert numbers(api.read(data, program=path.parent.name)) == numbers(api.read(path))
    except api.DeckError as error:
        (problem,) = error.problems
        assert "shifted" in problem.message


@pytest.mark.parametrize("gap", [" ", "\t"])
@each_deck
def test_collapsed_blanks_are_named_and_tab_stops_are_not_offered(path, gap):
    lines = [re.sub(" +", gap, card) for card in cards_of(path)]
    for program in (path.parent.name, None):
        message = the_message(lines, program=program)
        assert ("collapsed" if gap == " " else "no width of tab") in message
        assert "--tab-stops" not in message


@pytest.mark.parametrize("program", ["tiger", "dyna-metric"])
def test_trimmed_leading_blanks_are_named(program):
    lines = [card.lstrip() for card in cards_of(SAMPLES[program])]
    assert "leading blanks" in the_message(lines, program=program)


@pytest.mark.parametrize("stops", [4, 8])
@pytest.mark.parametrize("program", ["acim", "amc-float", "dyna-metric", "preprocessor", "tiger"])
def test_the_tab_stops_that_are_offered_give_the_clean_deck(program, stops):
    lines = [tabbed(card, stops) for card in cards_of(SAMPLES[program])]
    offered = int(re.search(r"--tab-stops (\d+) the deck reads", the_message(lines))[1])
    deck = api.read("\n".join(lines).encode(), tab_stops=offered)
    assert deck.export() == api.read(SAMPLES[program]).export()


def test_tab_stops_that_leave_the_numbers_in_the_names_are_an_error():
    lines = cards_of(DECKS / "amc-float" / "b2.dat")
    lines[2:6] = [re.sub("  +", "\t", card) for card in lines[2:6]]
    assert "does not put the values of 4 cards" in the_message(lines, tab_stops=8)


@pytest.mark.parametrize(
    ("program", "lost", "says"),
    [
        ("acim", 1, "format A card, with the targets"),
        ("acim", 2, "format L card"),
        ("amc-float", 1, "initialization card 1, with the method"),
        ("amc-float", 2, "initialization card 2"),
        ("amc-float", 3, "initialization card 3"),
        ("dyna-metric", 1, "heading record"),
        ("dyna-metric", 2, "control record"),
        ("dyna-metric", 4, "times record"),
        ("preprocessor", 4, "repair resource record"),
        ("preprocessor", 5, "header card"),
        ("tiger", 1, "RIMAIR parameter card (1), with the number of part types"),
        ("tiger", 9, "part parameter card (2)"),
        ("tiger", 10, "flight hours card (3)"),
        ("tiger", 11, "timeline iteration card (4)"),
    ],
)
def test_the_first_cards_that_are_missing_are_named(program, lost, says):
    message = the_message(cards_of(SAMPLES[program])[lost:], program=program)
    assert "first cards" in message
    last_named = message.split("; the ")[-1]
    assert says in last_named


def test_a_deck_for_the_original_tiger_lacks_the_cards_that_the_thesis_added():
    lines = cards_of(SAMPLES["tiger"])
    message = the_message(lines[10:13] + lines[14:])
    assert "cards 1 to 3 and 7 are missing" in message
    assert "deployment scenario card (7), with the days" in message


@each_deck
def test_one_mistyped_character_is_never_blamed_on_the_whole_deck(path):
    cards = cards_of(path)
    for index in range(min(len(cards), 4)):
        lines = [*cards[:index], re.sub(r"\d", "?", cards[index], count=1), *cards[index + 1 :]]
        try:
            api.read("\n".join(lines).encode() + b"\n", program=path.parent.name)
        except api.DeckError as error:
            assert not re.search("shifted|collapsed|trimmed|lacks its", str(error))


def test_a_run_shows_the_first_errors_and_check_shows_all():
    items = [f"{'PUMP':40}   1O00.00      5.00    245.00"] * 30
    data = "\n".join(["   1   1  10  30", "      0.95", "  50", *items])
    run = invoke("amc-float", "run", "-", input=data)
    assert (run.exit_code, run.stderr.count("error: ")) == (2, 5)
    assert "and 25 more errors; `sparedeck check` lists them" in run.stderr
    assert invoke("sparedeck", "check", "-", input=data).stdout.count("error: ") == 30


def test_check_all_takes_groups_and_diagnoses_apart():
    items = [f"{'PUMP':40}      1000      5.00    245.00"] * 30
    data = "\n".join(["   1   1  10  30", "      0.95", "  50", *items])
    shifted = "".join(f" {card}\n" for card in cards_of(SAMPLES["acim"]))
    for deck, severity in ((data, "warning: "), (shifted, "error: ")):
        check = ["sparedeck", "check", "-", "--program", "acim" if deck is shifted else "amc-float"]
        assert invoke(*check, input=deck).stdout.count(severity) == 1
        assert invoke(*check, "--all", input=deck).stdout.count(severity) > 5
