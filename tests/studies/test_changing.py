"""A change by a path in a study's own terms is the same as typing it into the sheet."""

import pytest

import sparedeck

from support.studies import AIRFIELDS, PLANT, packed, starter

WATER = starter("tiger")


def read(sheets, **changes):
    return sparedeck.read(packed(sheets | changes))


@pytest.mark.parametrize(
    ("sheets", "path", "value", "sheet", "old", "new"),
    [
        (WATER, "parts[Generator].spares", "+1", "parts", "31000,30,1", "31000,30,2"),
        (WATER, "[feed water pump].MTBF", "*1.5", "parts", "2400", "3600"),
        (WATER, "[Generator].Resupply", 10, "parts", "31000,30", "31000,10"),
        (WATER, "[Generator].Resupply (hours)", "+48", "parts", "31000,30", "31000,32"),
        (WATER, "[Feed water pump].quantity", 4, "parts", "pump,3", "pump,4"),
        (WATER, "groups[Pumping].needs", "all", "groups", "Pumping,2", "Pumping,all"),
        (WATER, "phases[Night].repair", "yes", "phases", "8,no", "8,yes"),
        (WATER, "settings.cycles", 30, "settings", "365", "30"),
        (AIRFIELDS, "shops[Avionics][Depot].stands", "+1", "shops", "Depot,2", "Depot,3"),
        (AIRFIELDS, "shops.stands", "*2", "shops", "Depot,2", "Depot,4"),
        (AIRFIELDS, "bases[North Field].aircraft", 20, "bases", "24", "20"),
        (AIRFIELDS, "[North Harbour].shipping", "2 days", "bases", "2,6", "2,2"),
        (AIRFIELDS, "stock[Radar receiver power supply].Depot", "+3", "stock", "1,1,\n", "1,1,3\n"),
        (AIRFIELDS, "[Radar receiver-exciter].MTBF (hours)", 250, "parts", "6.25", "4"),
        (AIRFIELDS, "parts[2].Removals per 1000 flying hours", "*1.1", "parts", "2.4", "2.64"),
        (AIRFIELDS, "days of analysis", [10, 20], "settings", "30; 60; 90", "10; 20"),
    ],
)
def test_as_if_typed(sheets, path, value, sheet, old, new):
    assert sheets[sheet].count(old) == 1
    typed = read(sheets, **{sheet: sheets[sheet].replace(old, new)})
    assert read(sheets).changed({path: value}).to_bytes() == typed.to_bytes()


def test_a_sheet_a_row_and_a_column_that_are_not_there_yet():
    changed = read(AIRFIELDS, stock=None).changed(
        {"stock[Inertial navigation unit].North Field": 2}
    )
    typed = read(AIRFIELDS, stock="Part,North Field\nInertial navigation unit,2")
    assert changed.to_bytes() == typed.to_bytes()
    assert changed.values("stock.North Field") == [2, 0, 0, 0]


def test_paths_of_both_kinds_chain_in_any_order_and_keep_the_typed_units():
    column, field = {"[Generator].Resupply": "+1"}, {"supply[Generator].order_ship_hours": "*2"}
    study = read(WATER)
    assert study.changed(column).changed(column).values("[Generator].Resupply") == [32]
    assert study.changed(column).changed(field).values("[Generator].Resupply") == [62]
    last = study.changed(field).changed(column)
    assert last.values("supply[Generator].order_ship_hours") == [61 * 24]
    assert last.run(missions=2, jobs=1).data()["corrected"]


@pytest.mark.parametrize(
    ("path", "value", "says"),
    [
        ("parts.MTFB", 1, "did you mean parts.MTBF?"),
        ("parts[Diesel generater].MTBF", 1, "did you mean 'Diesel generator'?"),
        ("prats.MTBF", 1, "with one of parts, groups"),
        (
            "[Diesel generator].MTBF",
            0,
            r"sheet parts, cell C3, MTBF \(hours\): found '0', expected",
        ),
        ("groups[Power].needs", 3, "cell B4, Needs: found '3', expected at most 2"),
    ],
)
def test_a_wrong_path_or_value_is_answered_in_the_studys_terms(path, value, says):
    with pytest.raises(sparedeck.DeckError, match=says):
        read(PLANT).changed({path: value})


def test_a_name_with_a_word_of_cards_in_it_is_left_alone():
    renamed = {
        name: text.replace("Plant controller", "Main deck card") for name, text in PLANT.items()
    }
    study = read(renamed)._deck.study
    assert study.reworded("Main deck card is on card 13") == "Main deck card is"


@pytest.mark.parametrize(
    ("sheets", "path", "sheet", "says"),
    [
        (WATER, "stock.levels[Generator]", "groups", "Power,1,Generator,Generator #2"),
        (WATER, "stock.levels[Generator]", "parts", "Resupply (days),Spares"),
        (AIRFIELDS, "stk[Inertial navigation unit].levels[Depot]", "parts", "4.166666667"),
    ],
)
def test_with_only_new_stock_a_study_is_written_as_it_was_typed(
    sheets, path, sheet, says, tmp_path
):
    stocked = read(sheets).changed({path: 7})
    stocked.write_tables(tmp_path / "stocked")
    assert says in (tmp_path / "stocked" / f"{sheet}.csv").read_text()
    assert sparedeck.read(tmp_path / "stocked").to_bytes() == stocked.to_bytes()
