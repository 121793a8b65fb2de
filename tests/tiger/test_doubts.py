"""Warnings for decks that can be read but cannot mean what they say."""

import pytest

from sparedeck.formats.changes import changed

from support import DECKS, invoke, parse
from support.tiger import SERIES, configuration, deck, group, part_type, rule, stocked, timeline

ASO = {"policy.stock_rule": 1}


def warnings(read):
    return [problem.message for problem in read.remarks if problem.severity == "warning"]


@pytest.mark.parametrize("path", sorted((DECKS / "tiger").glob("*.dat")), ids=lambda p: p.name)
def test_the_samples_get_none(path):
    assert warnings(parse("tiger", path.read_text())) == []


@pytest.mark.parametrize(
    ("changes", "says"),
    [
        ({"supply.cost": None, **ASO}, "spares of this type are free"),
        ({"supply.order_ship_hours": None}, "resupply takes no time"),
        ({"supply.bcm_rate": None}, "the time off ship is never used"),
        ({"supply.per_aircraft": None, **ASO}, "sees no demand"),
        ({"flight_hours.quarterly_hours": None, **ASO}, "sees no demand"),
        ({"scenario.aircraft": None, **ASO}, "sees no demand"),
        ({"policy.multiplier": None, "policy.stock_rule": 2}, "its maximum levels"),
        ({"equipment_type.mttr": None}, "a swap takes no time"),
        ({"equipment_type.shop_hours": None}, "shop takes no time"),
        ({"equipment_type.mttr": 9999}, "can never be issued"),
        ({"phases.hours": [3, 9, 3, None], "scenario.flight_hours": None}, "phase is left out"),
        (
            {"statistics.required_reliability": 0.9, "statistics.standard_deviations": None},
            "no conf",
        ),
        (
            {"statistics.required_reliability": None, "statistics.most_missions": 99},
            "stops at NOPT",
        ),
        ({"repair_policy.allowed_downtime": 24, "system.allowed_downtime": None}, "any outage"),
        ({"repair_policy.allowed_downtime": 24, "subsystem.allowed_downtime": None}, "any outage"),
        ({"repair_policy.allowed_downtime": None, "system.allowed_downtime": 24}, "any outage"),
    ],
)
def test_a_blank_that_changes_the_answer_gets_one_warning_however_many_cards(changes, says):
    (warning,) = warnings(changed(parse("tiger", SERIES.read_text()), changes))
    assert says in warning


def standby(required, *cards, members=(1, 2, 3)):
    matrix = group(required, 501, *members) + [card for each in cards for card in each]
    return deck(parts=[(1, 2, 3)], configurations=[configuration(matrix)])


TWO_PHASES = {"flags": (0, 0), "timelines": [timeline([(1, 5), (2, 5)])]}


@pytest.mark.parametrize(
    ("text", "says"),
    [
        (deck(flags=(2,)), "no part can fail"),
        (deck([part_type(duty="")]), "never fails"),
        (deck([part_type(duties=(1,))], **TWO_PHASES), "hardly fails"),
        (deck([part_type(mttrs=(4,))], **TWO_PHASES), "a swap takes no time"),
        (deck([part_type(), part_type(2)], parts=[(1,), ()]), "no card 13 lists"),
        (deck(flags=(1,), spares=stocked(3)), "can never be issued"),
        (deck(flags=(1,), spares=("", "   3")), "can never be issued"),
        (standby(2, rule(-3, 1)), "can carry load"),
        (standby(2, rule(-3, 501)), "can carry load"),
    ],
    ids=lambda value: value if len(value) < 40 else "",
)
def test_other_decks_that_cannot_mean_it(text, says):
    (warning,) = warnings(parse("tiger", text))
    assert says in warning


@pytest.mark.parametrize(
    "text",
    [
        deck([part_type(shop="")]),
        deck([part_type(shop="")], spares=stocked(1), supply=(420, 1)),
        deck([part_type(mttr=0, shop=0)], spares=stocked(1), supply=(0, 0.5)),
        deck([part_type(mttrs=("", 4))], flags=(1, 2), timelines=TWO_PHASES["timelines"]),
        standby(2, rule(-3, 1, 2)),
        standby(1, rule(-2, 1), rule(-3, 2)),
        standby(1, group(2, 502, 2, 3), rule(-2, 1), rule(-3, 1), members=(1, 502)),
    ],
    ids=["unlimited", "no shop", "zeros", "no repair", "2 of 3", "in turn", "a standby string"],
)
def test_a_blank_that_nothing_reads_and_a_sound_standby_get_none(text):
    assert warnings(parse("tiger", text)) == []


def test_a_rule_chosen_by_option_says_when_it_sees_no_demand():
    text = deck().replace("     540\n", "       0\n")
    assert "see no demand" in invoke("tiger", "spares", "-", "--policy", "aso", input=text).stderr
