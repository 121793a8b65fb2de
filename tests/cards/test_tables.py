import pytest

from sparedeck.formats import api

from support import SAMPLES

HEADER = "name,installed,required,spares,mtbf_hours,repair_days"
ROW = {"name": "radio, UHF", "installed": 3, "required": 2, "spares": 1}


@pytest.mark.parametrize(
    "text",
    [
        f'{HEADER}\n"radio, UHF",3,2,1,150.5,5\n',
        f"{HEADER.replace(',', ';')}\r\nradio, UHF;3;2;1;150,5;5\r\n",
        f"{HEADER.replace(',', chr(9))}\nradio, UHF\t3\t2\t1\t150.5\t5",
        f'Fleet radios,,,,,\n\n{HEADER}\n,,,,,\n"radio, UHF", 3, 2.0, 1,"150,5",5\n\n',
        'Repair Days,MTBF hours,SPARES,required,installed,Name\n5,1.505e2,1,2,3,"radio, UHF"\n',
    ],
)
def test_a_table_reads_however_a_spreadsheet_saved_it(text):
    (card,) = api.read(text.encode()).export()["cards"]
    assert card.items() >= {**ROW, "mtbf_hours": 150.5, "repair_days": 5}.items()


@pytest.mark.parametrize(
    ("text", "says"),
    [
        (f"{HEADER}\nradio,3,2,1,nan,5", r"line 2, columns 13-15.*mtbf_hours.*'nan'"),
        (f"{HEADER}\nradio,3.5,2,1,150,5", "a whole number"),
        (f'{HEADER}\nradio,3,2,1,"1,500",5', "1500 or 1,5000, whichever is meant"),
        (f"{HEADER}\nradio,3,2,1,150,5,5", "expected 6 cells"),
        (f"{HEADER},name\nradio,3,2,1,150,5,x", "2 columns named name"),
        (f"{HEADER}\n", "at least one"),
    ],
)
def test_a_bad_table_is_a_located_error(text, says):
    with pytest.raises(api.DeckError, match=says):
        api.read(text.encode(), program="small-fleet")


def test_changing_a_cell_keeps_the_other_rows():
    data = SAMPLES["small-fleet"].read_bytes().replace(b",", b";")
    kind = api.read(data).export()["cards"][0]["card"]
    changed = api.read(data).changed({f"{kind}[1].spares": 4})
    assert changed.to_bytes() == data.replace(b"transmitter;3;2;1", b"transmitter;3;2;4")


def test_headings_may_have_other_names_and_units_which_a_change_keeps():
    text = (
        'Part;Qty;Needed;Stock;MTBF;Repair (hours);Price\n;;;;days;;\nradio;3;2;1;10;36;"$1,200"\n'
    )
    deck = api.read(text.encode())
    assert deck.values("mtbf_hours") + deck.values("repair_days") + deck.values("cost") == [
        240,
        1.5,
        1200,
    ]
    assert b";48.0;" in deck.changed({"repair_days": 2}).to_bytes()


def test_columns_that_the_release_passed_over_are_still_no_error():
    with pytest.warns(UserWarning, match="not read|taken as a blank"):
        deck = api.read(f"{HEADER},quantity,cost\nradio,3,2,1,150,5,40,TBD".encode())
    assert (deck.values("installed"), deck.export()["cards"][0]["cost"]) == ([3], None)
