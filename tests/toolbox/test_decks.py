"""check, explain, examples, export, punch and the Python interface."""

import json

import pytest

from sparedeck.formats import api

from support import SAMPLES, invoke, invoke_json

SERIES = SAMPLES["tiger"]


def test_check_recognises_every_program_and_finds_the_samples_clean():
    files = invoke_json("sparedeck", "check", *SAMPLES.values())["files"]
    assert [file["program"] for file in files] == list(SAMPLES)
    assert not [p for file in files for p in file["problems"] if p["severity"] == "error"]


def test_check_reports_every_error_of_every_deck(tmp_path):
    (bad := tmp_path / "bad.dat").write_text(SERIES.read_text().replace("420.", "42O."))
    result = invoke("sparedeck", "check", bad, tmp_path / "none.dat", SERIES)
    assert result.exit_code == 2
    assert f"{bad}: 16 errors" in result.stdout
    assert "none.dat: 1 error" in result.stdout
    assert "series.dat: a valid tiger deck" in result.stdout


def test_program_overrides_recognition():
    assert "not recognised" in invoke("sparedeck", "check", "-", input="hello").stdout
    assert "NTOTA" in invoke("sparedeck", "check", "-", "--program", "tiger", input="hello").stdout


def test_explain_shows_an_implied_decimal_point_as_read():
    data = SERIES.read_text().replace("  34940.", "   34940")
    assert (
        "1-8  cost                     349.4 dollars"
        in invoke("sparedeck", "explain", "-", input=data).stdout
    )


def test_examples_copies_the_samples_and_spares_an_edited_one(tmp_path):
    assert invoke("sparedeck", "examples", tmp_path).exit_code == 0
    for program, sample in SAMPLES.items():
        assert (tmp_path / program / sample.name).read_bytes() == sample.read_bytes()
    (edited := tmp_path / "tiger" / "series.dat").write_text("mine")
    assert invoke("sparedeck", "examples", tmp_path).exit_code == 2
    assert edited.read_text() == "mine"


@pytest.mark.parametrize(
    ("old", "new", "says"),
    [
        ('"mtbf": 257.0', '"mtbf": 257.123456', "card 18: equipment_type.mtbf: found 257.123456"),
        ('"types": 8', '"types": 8.5', "a whole number"),
        ('"seed": 1234', '"seed": 12345', "fits 4 columns"),
        ('"HF POWER AMP"', '"A NAME THAT IS FAR TOO LONG"', "fits 16 columns"),
        ('"HF POWER AMP"', '"TWO\\nLINES"', "printable text"),
        ('"mtbf": 257.0', '"mtbf": NaN', "magnitude"),
        ('"mtbf": 257.0', '"mtbf": -1', "a number above 0"),
        ('"mtbf": 257.0', '"mtbff": 257', "no field 'mtbff'"),
        ('"mtbf": 257.0', '"mtbf": 1, "mtbf": 2', "appears twice"),
        ('"mtbf": 257.0', '"mtbf": 257,,', "line 22"),
        ('"schema": 1', '"schema": 2', "found schema 2"),
        ('"card": "policy"', '"card": []', 'whose "card" is one of'),
    ],
)
def test_punch_refuses_what_does_not_fit(old, new, says):
    exported = invoke("sparedeck", "export", SERIES).stdout
    result = invoke("sparedeck", "punch", "-", input=exported.replace(old, new))
    assert (result.exit_code, result.stdout) == (2, "")
    assert says in result.stderr


def test_read_change_write_run(tmp_path):
    deck = api.read(SERIES)
    changed = deck.changed({"equipment_type[2].mtbf": 100, "stock.levels[8]": 9})
    changed.write(tmp_path / "new.dat")
    assert deck.values("mtbf")[:2] == [257, 352]
    assert changed.values("mtbf")[:2] == [257, 100]
    assert changed.values("stock.levels") == [[5, 5, 2, 2, 6, 3, 3, 9]]
    assert api.punch(changed.export()).export() == changed.export()
    result = changed.run(missions=50, seed=3)
    command = invoke("tiger", "run", tmp_path / "new.dat", "--missions", 50, "--seed", 3)
    assert result.text() == command.stdout
    assert result.data() == json.loads(result.text("json"))


@pytest.mark.parametrize(
    ("path", "says"),
    [
        ("mtfb", "did you mean"),
        ("name", "could mean"),
        ("supply[9].cost", "only 8"),
        ("seed[1]", "only 0"),
    ],
)
def test_a_bad_path_says_what_is_there(path, says):
    with pytest.raises(api.DeckError, match=says):
        api.read(SERIES).values(path)


def test_an_unknown_option_is_refused():
    with pytest.raises(api.ModelError, match="no option 'trails'"):
        api.read(SERIES).run(trails=3)
