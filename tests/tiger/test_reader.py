import pytest

from sparedeck.engines.errors import ModelError
from sparedeck.formats.cards.problems import DeckError

from support import deck_errors, invoke, parse
from support.tiger import (
    SERIES,
    agrees,
    configuration,
    deck,
    fly,
    group,
    part_type,
    report,
    rule,
    stocked,
    timeline,
)


def with_tree(*cards, top=501):
    matrix = [card for each in cards for card in each]
    return deck(parts=[(1, 2)], configurations=[configuration(matrix, top)])


BAD = {
    "no cycle of groups": with_tree(group(1, 501, 502), group(1, 502, 501, 1)),
    "a part of card 13 or a group": with_tree(group(1, 501, 1, 7)),
    "at most 2, the number of members": with_tree(group(3, 501, 1, 2)),
    "this one is defined on line": with_tree(
        group(1, 501, 1), group(1, 502, 2), group(1, 501, 502)
    ),
    "the same number as on the card": with_tree(group(1, 501, 1), group(2, 501, 2)),
    "a group of this phase type": deck(
        configurations=[configuration(group(1, 501, 1), 501, {7: 0})]
    ),
    "field part (ISTB)": with_tree(group(1, 501, 1, 2), rule(9, 1)),
    "a part that is not yet listed": deck(parts=[(1, 1)]),
    "each number from 1 to 2 once": deck([part_type(), part_type()], parts=[(1,), (2,)]),
    "a phase type from 1 to 1": deck(timelines=[timeline([(2, 10)])]),
    "a phase with a type and a duration": deck(timelines=[timeline([(1, 0)])]),
    "a number above 0": deck([part_type(mtbf=0)]),
    "0, 1 or 2": deck(flags=(3,)),
    "up to 1": deck(supply=(420, 1.5)),
    "at most NMAX": deck(statistics=(25, 50, 1, 1)),
    "the end of the deck": deck() + "EXTRA\n",
}


@pytest.mark.parametrize("says", BAD)
def test_a_bad_deck_gets_one_located_error(says):
    (error,) = deck_errors("tiger", BAD[says])
    assert says in error.message
    assert error.line


def test_no_card_can_go_missing_or_be_repeated_in_silence():
    lines = SERIES.read_text().splitlines(keepends=True)
    for index in range(len(lines)):
        for damaged in (lines[:index] + lines[index + 1 :], lines[: index + 1] + lines[index:]):
            try:
                remarks = parse("tiger", "".join(damaged)).remarks
            except DeckError:
                continue
            assert remarks, f"line {index + 1}"


def test_all_errors_are_reported_together():
    text = SERIES.read_text().replace("257.", "25x.").replace("0.180", "0,180")
    assert [error.line for error in deck_errors("tiger", text)] == [3, 18]


@pytest.mark.parametrize(
    ("text", "says"),
    [
        (deck(timelines=[timeline(days=90)]), "ends the mission on day 1"),
        (deck(timelines=[timeline(planned=540)]), "but 100 are flown"),
        (deck(spares=("", "   1   5")), "ship spares only"),
        (deck(spares=stocked(1, 2)), "no more part types"),
        (deck(spares=stocked(1)).replace(" 0.0", " 2.0   3000.", 1), "RIMAIR does not use it"),
        (deck(printout=(1, 1)), "only when KOPT is 5"),
        (with_tree(group(1, 501, 1)), "part 2 is in no group"),
    ],
)
def test_a_field_without_effect_is_pointed_out(text, says):
    assert says in parse("tiger", text).remarks[0].message


def test_a_later_timeline_may_repeat_card_4():
    text = deck(timelines=[timeline(), ["   2 SECOND", *timeline([(1, 7)])]])
    assert [each["mission_hours"] for each in report(text).data()["timelines"]] == [100, 7]
    assert "SECOND" in report(text).render()


def test_the_array_sizes_of_1984_are_no_limit():
    parts = range(1, 601)
    text = deck(
        [part_type(number, mtbf=60000) for number in parts],
        [(number,) for number in parts],
        [configuration(group(600, 9000, *parts), 9000)],
        spares=stocked(*[0] * 599, 7),
    )
    assert report(text).data()["stock"][-1] == 7
    assert agrees(fly(text, 2000)["ava"], 0.632121)


def test_groups_nested_as_deep_as_their_numbers_go():
    chain = [group(1, number, number + 1, 2) for number in range(501, 9999)]
    assert agrees(fly(with_tree(*chain, group(1, 9999, 1)), 300)["ava"], 0.831909)


def test_billions_of_events_are_refused_by_name():
    result = invoke("tiger", "run", "-", input=deck([part_type(mtbf=1e-9)]))
    assert (result.exit_code, result.stdout) == (2, "")
    assert "expected failures in one mission" in result.stderr
    with pytest.raises(ModelError, match="expected failures in all missions"):
        fly(deck([part_type(mtbf=1e-3)]), 10**6)


@pytest.mark.parametrize(
    "options", [("--stock", "1,2"), ("--stock", "1,x"), ("--stagger", "1,2"), ("--missions", "0")]
)
def test_bad_options(options):
    result = invoke("tiger", "run", SERIES, *options)
    assert (result.exit_code, result.stdout) == (2, "")
