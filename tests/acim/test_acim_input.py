"""ACIM's reader and command."""

import csv
import io

import pytest

from sparedeck.formats.acim.cards import recognise

from support import deck_errors, invoke, invoke_json, parse, spawn
from support.acim import E2C, FIVE_BASE, RADAR, deck, defaults, depot, equipment, item, site

TIMES = {"procurement_lead_time": 100, "depot_repair_cycle": 30}


def test_the_printed_item_card():
    read = parse("acim", E2C.read_text())
    card = read.cards_of("item")[1]
    assert card.line.text == (
        "I       1072 HF POWER AMP                 1R     6  3494000  OG  8.4050   11"
    )
    part = read.model.items[0]
    assert (part.reference, part.indenture, part.name) == ("107", 2, "HF POWER AMP")
    assert (part.quantity, part.cost, part.replacement_factor) == (6, 34940, 8.405)


@pytest.mark.parametrize("path", [E2C, RADAR])
def test_cards_punched_from_their_values_give_the_same_model(path):
    read = parse("acim", path.read_text())
    text = "\n".join(card.layout.punch(card.punched) for card in read.cards)
    assert recognise(text.splitlines())
    assert parse("acim", text).model == read.model


def lines(*cards):
    return "\n".join(cards)


@pytest.mark.parametrize(
    ("text", "line", "phrase"),
    [
        (lines(site(), equipment(), item()), 1, "a format A card first"),
        (lines(defaults(), equipment(), item()), 2, "a format L card"),
        (lines(defaults(), site()), 2, "format I cards"),
        (lines(defaults(), site(), equipment()), 3, "for each part"),
        (lines(defaults(), deck()), 2, "only one format A"),
        (lines(site(), defaults(), equipment(), item()), 2, "to come first"),
        (deck() + site("LATE"), 5, "before the items"),
        (deck() + "X", 5, "A, L or I"),
        (deck([site(level=2)]), 2, "1 on the first card"),
        (deck([depot(), site(level=3)]), 3, "at most 2"),
        (deck([site(), site("ship")]), 3, "no earlier site"),
        (deck([site(echelon="Q")]), 2, "field echelon"),
        (deck([depot()]), 2, "operates the equipment"),
        (deck(items=[item(indenture=3)]), 4, "at most 2"),
        (deck(items=[item(indenture=1)]), 4, "only the first item"),
        (deck(items=[item(codes="O ")]), 4, "a maintenance code"),
        (deck(items=[item(reference="7")] * 2), 5, "repeats an earlier"),
        (deck(scrap_rate=1.5), 1, "up to 1"),
        (deck(table=["item,stock", "VALVE,1"]), 6, "name of a part"),
        (deck(table=["item,site,stock", "PUMP,MOON,1"]), 6, "name of a site"),
        (deck(table=["item,stock", "PUMP,1", "pump,2"]), 7, "one row for each"),
        (deck(items=[item(replacement_unit=2)], table=["item,stock", "PUMP,3"]), 6, "multiple"),
        (deck(table=["item,site,lead_time,response_time", "PUMP,SHIP,1,2"]), 6, "not both"),
    ],
)
def test_errors_are_located(text, line, phrase):
    (error,) = deck_errors("acim", text)
    assert error.line == line
    assert phrase in error.message


def test_all_errors_are_reported():
    text = deck([site(level=2)], [item(cost=-1), item(codes="XD")], scrap_rate=2)
    assert [error.line for error in deck_errors("acim", text)] == [1, 2, 4, 5]


@pytest.mark.parametrize(
    ("text", "phrase"),
    [
        (deck(run_options=[None, "3"]), "'3' as run option 2 (MEC use)"),
        (deck([site(comparison_policy="F")]), "comparison policy 'F'"),
        (deck([site(acim_policy="E")]), "ACIM policy 'E'"),
        (deck([site(levels_format="1")]), "levels format '1'"),
        (deck(items=[item(n, essentiality="4") for n in "AB"]), "code '4', on 2 cards,"),
        (deck(items=[item(override="A")]), "override code 'A'"),
        (deck(items=[item(override_amount="2")]), "override amount '2'"),
        (deck(items=[item(cost=0)]), "a free item"),
        (deck(head=equipment(replacement_factor=0)), "as often as its items"),
        (deck(head=equipment(cost=5, override=None)), "never stocked"),
        (deck([site(repair_cycle=3)]), "without a mark in column 24"),
        (deck([site(repairs="X")]), "no item's repair code"),
        (deck([site(repairs="X")], [item(codes="OO")]), "take no time"),
        (deck([depot(availability_target=0.5), site(level=2)], **TIMES), "no equipments"),
        (deck(table=["item,repair_fraction", "PUMP,0.5"]), "a site that repairs"),
        (deck(items=[item(override="Y")], table=["item,stock", "PUMP,1"]), "may stock"),
    ],
)
def test_nothing_is_ignored_silently(text, phrase):
    (remark,) = parse("acim", text).remarks
    assert phrase in remark.message


@pytest.mark.parametrize("separator", ";\t")
def test_three_files_read_as_one(tmp_path, separator):
    cards = FIVE_BASE.read_text().splitlines()
    table = ["Additional item data;;", ";;", "Repair Fraction;Site;ITEM;repair-cycle"]
    table += ["0,2;base;lru;", ";depot;lru;9,23815"]
    for name, part in {"a": cards[:3], "i": cards[3:5], "t.csv": table}.items():
        (tmp_path / name).write_text("\r\n".join(part).replace(";", separator))
    apart = invoke("acim", "run", tmp_path / "a", tmp_path / "i", "--item-data", tmp_path / "t.csv")
    assert (apart.stdout, apart.stderr) == (invoke("acim", "run", FIVE_BASE).stdout, "")


def test_an_error_names_the_file_that_holds_it(tmp_path):
    (tmp_path / "items.dat").write_text(lines(equipment(), item(cost=-5)))
    result = invoke("acim", "run", "-", tmp_path / "items.dat", input=lines(defaults(), site()))
    assert (result.exit_code, result.stdout) == (2, "")
    assert "items.dat, line 2, columns 51-59" in result.stderr


def test_item_data_needs_a_header():
    result = invoke("acim", "run", E2C, "--item-data", "-", input="107,3\n")
    assert result.exit_code == 2
    assert "header row" in result.stderr


def test_levels_are_in_deck_order_in_json_and_csv():
    levels = invoke_json("acim", "run", RADAR)["levels"]
    assert [each["site"] for each in levels[:4]] == ["DEPOT", "TENDER", "DESTROYER", "CARRIER"]
    assert [each["reference"] for each in levels[:12:4]] == ["10", "11", "12"]
    rows = csv.DictReader(io.StringIO(invoke("acim", "run", RADAR, "--format", "csv").stdout))
    assert [int(row["stock"]) for row in rows] == [each["stock"] for each in levels]


def test_a_goal_replaces_the_decks_budget():
    data = invoke_json("acim", "run", E2C, "--goal", 0.8)
    assert data["cost"] > 420_000
    assert 0.8 <= data["availability"] < 0.85


def test_a_pipeline_over_the_limit_is_refused():
    result = invoke("acim", "run", "-", input=deck(items=[item(quantity=999_999)]))
    assert result.exit_code == 2
    assert "pipeline of item 'PUMP'" in result.stderr


def test_plot(tmp_path):
    assert invoke("acim", "run", E2C, "--plot", tmp_path / "curve.svg").exit_code == 0
    assert "Investment in spares" in (tmp_path / "curve.svg").read_text()


def test_a_run_does_not_import_numba():
    result = spawn("acim", "run", E2C, env={"PYTHONPROFILEIMPORTTIME": "1"})
    assert "scipy.special" in result.stderr
    assert "numba" not in result.stderr
