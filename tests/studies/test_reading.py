"""However a sheet is typed or saved, it gives the same cards, or a message that says why not."""

import csv
import io

import pytest

from support.studies import AIRFIELDS, PLANT, cards, opened, refusal, remarks

HEADER = "Part,Quantity,MTBF (hours),MTTR (hours),Unit cost,Resupply (hours),Spares"
ROWS = PLANT["parts"].partition("\n")[2]


def resaved(text, delimiter=",", cell=str, order=1):
    out = io.StringIO()
    rows = ([cell(each) for each in row[::order]] for row in csv.reader(io.StringIO(text)))
    csv.writer(out, delimiter=delimiter).writerows(rows)
    return out.getvalue()


@pytest.mark.parametrize("sheets", [PLANT, AIRFIELDS], ids=["plant", "airfields"])
@pytest.mark.parametrize(
    "save",
    [
        lambda text: resaved(text, ";", lambda cell: cell.replace(".", ",")),
        lambda text: resaved(text, "\t").encode("utf-16"),
        lambda text: resaved(text, cell=lambda cell: f" {cell}\xa0").encode("utf-8-sig"),
        lambda text: "sep=|\n" + resaved(text, "|"),
        lambda text: f"Our data; 2024,,\n\n{text}\n,,,\n".replace("\n", "\r"),
        lambda text: text.partition("\n")[0].upper() + "\n" + text.partition("\n")[2],
    ],
)
def test_any_way_of_saving(sheets, save):
    assert cards({name: save(text) for name, text in sheets.items()}) == cards(sheets)


@pytest.mark.parametrize(
    "parts",
    [
        resaved(PLANT["parts"], order=-1),
        f"NAME,qty.,mtbf_hrs,Mean time to repair [h],Price (USD),Lead time in hours,Stock\n{ROWS}",
        f"Part,Quantity,MTBF,MTTR,Unit cost,Resupply,Spares\n,each,hours,h,$,(hours),\n{ROWS}",
        f"{HEADER}\n{ROWS}Total,6,,,63500,,3\n",
        f"{HEADER},Notes\n{ROWS}",
        "Item,Count,Failures per million hours,MTTR (min),Cost ($K),Days to resupply,Spares\n"
        "Cooling water pump,3,1111.1111111111111,240,3.5,30,1\n"
        "Diesel generator,2,666.66666666666667,720,42,30,1\n"
        "Plant controller,1,250,2 hours,18,720 h,1\n",
        f'{HEADER}\nCooling water pump,3.0,9e2,4,3 500 €,720,1\nDiesel generator,2,"1,500",12,'
        '"42,000.00",720,1\nPlant controller,1,4000,2,USD 18000,720,+1\n',
    ],
)
def test_any_headings_units_and_numbers(parts):
    assert cards(PLANT, parts=parts) == cards(PLANT)


@pytest.mark.parametrize(
    ("heading", "value"),
    [
        ("Removals per flying hour", "0.004"),
        ("removals/1000 FH", "4"),
        ("Failure rate (per 100 flight hrs)", "0.4"),
        ("MTBR (flying hours)", "250"),
    ],
)
def test_a_rate_in_any_unit_or_as_a_time_between(heading, value):
    study = opened(AIRFIELDS, parts=f"Part,{heading},Repair (days)\nA,{value},1", stock=None)
    assert study.model.lrus[0].offshore.peacetime == 0.004


@pytest.mark.parametrize(
    ("old", "new", "says"),
    [
        ("900", "lots", "sheet parts, cell C2, MTBF (hours): found 'lots', expected a number"),
        ("900", "-9", "cell C2, MTBF (hours): found '-9', expected a number above 0"),
        ("900", "", "cell C2, MTBF (hours): found a blank, expected a value"),
        ("900", "nan", "found 'nan', expected a number"),
        ("900", "9 kg", "found '9 kg', expected a number in the unit of its column"),
        (",3,", ",2.5,", "cell B2, Quantity: found '2.5', expected a whole number"),
        ('"$3,500"', "3.500", "expected 3500 or 3.5000, whichever is meant"),
        ('"$3,500"', "$3,500", "cell H2: found '1', expected nothing past the last heading"),
        ("Spares", "Spars", "cell G1: found 'Spars', expected a known heading; did you mean 'Sp"),
        ("MTBF (hours)", "MTBF (cycles)", "found 'MTBF (cycles)', expected a heading in minutes"),
        ("MTBF (hours)", "Failure rate", "expected a heading in a unit such as per year"),
        ("MTBF (hours)", "Weight", "sheet parts, row 1: expected a column headed 'MTBF (hours)'"),
        ("Resupply (hours)", "MTTR (days)", "expected one column for MTTR"),
        ("Plant controller", "DIESEL generator", "a new name; sheet parts, cell A3 has this one"),
    ],
)
def test_an_error_gives_sheet_cell_value_and_expectation(old, new, says):
    assert says in refusal(PLANT, parts=PLANT["parts"].replace(old, new))


@pytest.mark.parametrize(
    ("changes", "says"),
    [
        ({"stock": "Part,North Feild\nRadar receiver-exciter,1"}, "did you mean 'North Field'?"),
        ({"stock": "Part,Depot\nRadar reciever-exciter,1"}, "mean 'Radar receiver-exciter'?"),
        ({"shops": "Shop,Stands\nAvionic,2\nHydraulics,1"}, "cell F2, Shop: found 'Avionics'"),
        ({"shops": "Shop,Scheduling\nAvionics,priorty"}, "did you mean 'priority'?"),
        ({"settings": "Setting,Value\nTrails,100"}, "did you mean 'Trials'?"),
        ({"settings": "Trials,5\nTrials,6"}, "each setting once; row 1 has this one"),
        ({"settings": "Format version,2\nNovelty,1"}, "a later Sparedeck wrote this"),
        ({"settings": "Confidence,95"}, "up to 1; write 95% for a percentage"),
        ({"stok": AIRFIELDS["stock"], "stock": None}, "did you mean 'stock'?"),
        ({"bases": None}, "sheet bases: expected a sheet of this name"),
        # These are the program's own reader's.
        ({"settings": "Days,30; 30"}, "cell B1, Days: found '30; 30', expected a day that is not"),
        (
            {"shops": "Shop,Stands,Scheduling\nHydraulics,1,\nAvionics,2,contract"},
            "cell C3, Scheduling: found 'contract', expected another rule, or a Contract period",
        ),
        (
            {"stock": "Part,Depot\nInertial navigation unit,1\nInertial navigation unit,2"},
            "sheet stock, cell B3, Depot: found '2', expected one level for this",
        ),
    ],
)
def test_errors_between_sheets(changes, says):
    assert says in refusal(AIRFIELDS, "dyna-metric", **changes)


def test_all_errors_are_reported_at_once():
    parts = PLANT["parts"].replace("900", "x").replace(",12,", ",y,")
    assert len(refusal(PLANT, parts=parts, phases="Phase,Hours\nA,z").splitlines()) == 3


@pytest.mark.parametrize(
    ("old", "new", "says"),
    [
        ("Spares", "Spares,Weight (kg)", "cell H1: the column 'Weight (kg)' is not read"),
        ("Spares", "Spares,Part no.", "the column 'Part no.' is not read, as 'Part' is"),
        ("MTTR (hours)", "MTTR", "'MTTR' names no unit, so it is read in hours"),
        ("1500", "1.500", "cell C3, MTBF (hours): the point in '1.500' is read as a decimal"),
        (",12,", ",123.4,", "cell D3, MTTR (hours): '123.4' is rounded by 0.32%, to 123 hours"),
        (",720,1\nPlant", ",,1\nPlant", "cell F3, Resupply (hours): blank is zero"),
    ],
)
def test_what_may_not_be_meant_is_said(old, new, says):
    assert says in remarks(PLANT, parts=PLANT["parts"].replace(old, new))


def test_a_study_as_typed_draws_no_remark():
    assert remarks(PLANT) == remarks(AIRFIELDS) == ""


def test_many_roundings_are_counted_and_tiny_rates_keep_their_digits():
    rows = "".join(f"P{n},0.00123456,0.01044\n" for n in range(30))
    parts = f"Part,Removals per 1000 hours,Repair (days)\n{rows}"
    changes = {"parts": parts, "stock": None, "shops": None}
    lines = remarks(AIRFIELDS, **changes).splitlines()
    assert len(lines) == 5
    assert lines[-1].endswith("(and 25 more in this column)")
    rate = opened(AIRFIELDS, **changes).model.lrus[0].offshore.peacetime
    assert rate == pytest.approx(1.23456e-6, rel=5e-5)


def test_another_programs_study_is_named():
    assert "a study for tiger" in refusal(PLANT, "small-fleet")
    assert "a study for dyna-metric" in refusal(AIRFIELDS, "tiger")
    assert "add the setting Program" in refusal({"sheet": "a,b\n1,2"})


def test_a_first_row_with_a_slight_name_is_no_row_of_units():
    study = opened(AIRFIELDS, depots="Depot\nA", shops=None, stock=None)
    assert [depot.name for depot in study.model.depots] == ["A"]
