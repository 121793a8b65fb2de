"""The forms in which decks really arrive, for a sample of every punched program."""

import pytest

from sparedeck.formats import api

from support import DECKS, SAMPLES, invoke

PUNCHED = [path for path in SAMPLES.values() if path.suffix == ".dat"]


def lines_of(text):
    return [line.rstrip() for line in text.splitlines()]


def records(text, filler=" "):
    return "".join(line.ljust(80, filler) for line in lines_of(text))


FORMS = {
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "mixed ends": lambda text: text.replace("\n", "\r\n", 3).encode(),
    "no final end": lambda text: text.rstrip("\n").encode(),
    "ctrl-z": lambda text: text.encode() + b"\x1a",
    "ctrl-z on its own line": lambda text: text.encode() + b"\x1a\r\n",
    "nul padding": lambda text: text.encode() + bytes(700),
    "trimmed": lambda text: "\n".join(lines_of(text)).encode(),
    "padded": lambda text: "".join(f"{line:100}\n" for line in lines_of(text)).encode(),
    "blank lines after": lambda text: (text + "\n  \n\n").encode(),
    "utf-8 mark": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 unmarked": lambda text: text.encode("utf-16-be"),
    "no-break spaces": lambda text: text.replace(" ", "\xa0").encode(),
    "no-break spaces, windows": lambda text: text.replace(" ", "\xa0").encode("cp1252"),
    "records": lambda text: records(text).encode(),
    "records filled with nul": lambda text: records(text, "\0").encode(),
    "ebcdic records": lambda text: records(text).encode("cp037"),
    "ebcdic lines": lambda text: text.replace("\n", "\x85").encode("cp037"),
}


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("path", PUNCHED, ids=lambda path: path.name)
def test_every_form_reads_the_same_and_writes_back_byte_for_byte(path, form):
    data = FORMS[form](path.read_text())
    deck = api.read(data)
    assert deck.export() == api.read(path).export()
    assert deck.to_bytes() == data


@pytest.mark.parametrize("form", FORMS)
def test_changing_a_field_changes_only_its_columns(form):
    text = SAMPLES["tiger"].read_text()
    changed = api.read(FORMS[form](text)).changed({"equipment_type[1].mtbf": 999})
    expected = FORMS[form](text.replace("257.", "999."))
    assert changed.to_bytes().replace(b"\xc2\xa0", b" ").replace(b"\xa0", b" ") == (
        expected.replace(b"\xc2\xa0", b" ").replace(b"\xa0", b" ")
    )


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252", "utf-16"])
def test_a_column_is_a_character(encoding):
    name = "HF P\u00d6WER AMP"
    deck = api.read(SAMPLES["tiger"].read_text().replace("HF POWER AMP", name).encode(encoding))
    assert (deck.values("equipment_type[1].name"), deck.values("mtbf")[0]) == ([name], 257)
    assert any("read as cp1252" in note for note in deck.warnings) == (encoding == "cp1252")


def test_the_code_page_can_be_named():
    data = records(SAMPLES["tiger"].read_text().replace("HF POWER AMP", "HF[POWER]AMP"))
    deck = api.read(data.encode("cp500"), encoding="cp500")
    assert deck.values("equipment_type[1].name") == ["HF[POWER]AMP"]


@pytest.mark.parametrize("style", ["{:08d}", "{:8d}", "DECK{:04d}"])
@pytest.mark.parametrize("path", PUNCHED, ids=lambda path: path.name)
def test_sequence_numbers_are_noted_and_data_in_their_columns_is_kept(path, style):
    lines = lines_of(path.read_text())
    numbered = [
        line if line[72:] else line.ljust(72) + style.format(10 * number)
        for number, line in enumerate(lines, 1)
    ]
    deck = api.read("\n".join(numbered).encode())
    assert deck.export() == api.read(path).export()
    if path.parent.name != "acim":  # most of whose cards have data there
        assert any("sequence numbers" in warning for warning in deck.warnings)


def test_a_card_out_of_sequence_is_pointed_out():
    lines = [f"{x:72}{n:08}" for n, x in enumerate(lines_of(SAMPLES["tiger"].read_text()), 1)]
    lines[2], lines[3] = lines[3], lines[2]
    assert "number 3 follows 4" in api.read("\n".join(lines).encode()).warnings[-1]


def test_tabs_are_refused_unless_stops_are_given():
    data = SAMPLES["tiger"].read_bytes().replace(b" " * 20 + b"999.", b"\t\t    999.")
    with pytest.raises(api.DeckError, match=r"line 36, column 1: .*--tab-stops N"):
        api.read(data)
    assert api.read(data, tab_stops=8).export() == api.read(SAMPLES["tiger"]).export()


def test_blanks_inside_a_number_are_ignored_or_zeros():
    data = SAMPLES["tiger"].read_bytes().replace(b"     540   1", b"     54    1")
    assert api.read(data).values("quarterly_hours") == [54]
    assert api.read(data, blanks="zero").values("quarterly_hours") == [540]
    checked = invoke("sparedeck", "check", "-", input=data)
    assert "54 with blanks ignored, 540 with --blanks zero" in checked.stdout


@pytest.mark.parametrize(
    ("column", "where"), [(50, "in columns that no field uses"), (81, "past column 80")]
)
def test_text_outside_the_fields_is_quoted_in_a_warning(column, where):
    first, rest = SAMPLES["tiger"].read_text().split("\n", 1)
    deck = api.read(f"{first.rstrip():{column - 1}}17\n{rest}".encode())
    assert f"columns {column}-{column + 1}" in deck.warnings[0]
    assert f"'17' lies {where}" in deck.warnings[0]


def test_an_error_shows_its_place_and_the_card():
    data = SAMPLES["tiger"].read_bytes().replace(b"257.", b"2O7.")
    result = invoke("tiger", "run", "-", input=data)
    assert (result.exit_code, result.stdout) == (2, "")
    assert result.stderr.splitlines() == [
        "error: <stdin>, line 18, columns 21-28: equipment type card (11), field mtbf (X): "
        "found '2O7.', expected a number (is the letter O meant as a zero?)",
        "    " + "".join(f"{tens:10}" for tens in range(1, 9)),
        "    " + "1234567890" * 8,
        "       1HF POWER AMP        2O7.  2. 1. 420.",
        "                        ^^^^^^^^",
    ]


@pytest.mark.parametrize(
    ("data", "says"),
    [
        (b"", "empty"),
        (b" \r\n\n", "empty"),
        (bytes(range(256)) * 4, "binary"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "binary"),
        (b"x" * 30_000 + b"\ny\n", "length limit"),
        ((DECKS / "amc-float" / "b1.dat").read_bytes(), "a deck for amc-float"),
    ],
    ids=["empty", "blank", "bytes", "picture", "long line", "another program"],
)
def test_what_is_no_deck_is_called_by_its_name(data, says):
    result = invoke("tiger", "run", "-", input=data)
    assert result.exit_code == 2
    assert says in result.stderr


def test_a_folder_and_a_missing_file(tmp_path):
    assert "is a folder" in invoke("tiger", "run", tmp_path).stderr
    assert "No such file" in invoke("tiger", "run", tmp_path / "none.dat").stderr


@pytest.mark.parametrize("path", PUNCHED, ids=lambda path: path.name)
def test_every_other_program_says_whose_deck_it_is(path):
    for other in SAMPLES.keys() - {path.parent.name}:
        with pytest.raises(api.DeckError, match=f"a deck for {path.parent.name}"):
            api.read(path, program=other)
