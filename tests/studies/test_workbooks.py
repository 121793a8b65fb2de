import io
import zipfile

import openpyxl
import pytest

import sparedeck
from sparedeck.formats.programs import PACKAGES
from sparedeck.formats.tables.bundle import MAX_UNPACKED_BYTES
from sparedeck.formats.tables.describing import note_on
from sparedeck.formats.tables.loading import form_of

from support import DECKS, SAMPLES, invoke
from support.studies import CARD_TALK, PLANT, folder


@pytest.fixture
def book(tmp_path):
    assert invoke("sparedeck", "new", "dyna-metric", tmp_path / "new.xlsx").exit_code == 0
    return openpyxl.load_workbook(tmp_path / "new.xlsx")


def read(book):
    data = io.BytesIO()
    book.save(data)
    return sparedeck.read(data.getvalue())


@pytest.mark.parametrize("program", PACKAGES)
def test_a_new_study_is_the_sample_and_draws_no_remark(program, tmp_path):
    sample = sparedeck.read(DECKS / "studies" / program)
    for name in ("new.xlsx", "new"):
        study = sparedeck.new(program, tmp_path / name)
        assert (study.program, study.to_bytes(), study.warnings) == (program, sample.to_bytes(), [])
    assert sample.run(**{"jobs": 1} if program in ("tiger", "dyna-metric") else {}).text()


def test_a_workbook_helps_whoever_edits_it(book):
    for sheet in book:
        assert sheet.freeze_panes == "A2"
        assert all(cell.comment.text for cell in sheet[1])
    assert book["parts"].column_dimensions["A"].width > len("Weather radar transmitter")
    lists = {
        str(each.sqref): each.formula1 for each in book["shops"].data_validations.dataValidation
    }
    assert "first come" in lists["D2:D1002"]
    assert book["parts"]["E2"].value == 142000


@pytest.mark.parametrize("program", PACKAGES)
def test_no_help_speaks_of_cards(program):
    sheets = form_of(program).all_sheets
    notes = [note_on(column, sheet) + sheet.about for sheet in sheets for column in sheet.columns]
    assert not [note for note in notes if CARD_TALK.search(note)]


def test_merged_cells_percentages_titles_and_numbers_as_text(book):
    before = read(book)
    parts = book["parts"]
    parts["G1"], parts["G2"], parts["G2"].number_format = "Condemned (%)", 0.25, "0%"
    parts["B2"] = "5.2"
    parts.insert_rows(1)
    parts["A1"] = "Parts list"
    parts.merge_cells("A1:F1")
    parts.merge_cells("F3:F5")
    after = read(book)
    assert after.values("lru_repair.condemnation")[0] == 0.25
    assert after.changed({"parts[1].condemned": None}).to_bytes() == before.to_bytes()


@pytest.mark.parametrize(
    ("value", "says"),
    [("=2*3", "a formula with no saved value"), ("#DIV/0!", "the spreadsheet's error #DIV/0!")],
)
def test_a_cell_with_no_value(book, value, says):
    book["stock"]["C3"] = value
    with pytest.raises(sparedeck.DeckError, match=f"sheet stock, cell C3, Westvale: found {says}"):
        read(book)


def test_a_formula_gives_its_saved_value(book):
    book["parts"]["D2"] = "=3*2"
    plain, saved = io.BytesIO(), io.BytesIO()
    book.save(plain)
    with zipfile.ZipFile(plain) as old, zipfile.ZipFile(saved, "w") as new:
        for name in old.namelist():
            new.writestr(
                name,
                old.read(name)
                .replace(b"</f><v />", b"</f><v>6</v>")
                .replace(b"</f><v></v>", b"</f><v>6</v>"),
            )
    assert sparedeck.read(saved.getvalue()).values("repair")[0] == 6


def test_a_workbook_that_unpacks_too_far_is_refused_unread():
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        archive.writestr("[Content_Types].xml", "not even XML")
        archive.infolist()[0].file_size = MAX_UNPACKED_BYTES + 1
    with pytest.raises(sparedeck.DeckError, match="unpacks to more than the size limit of 128 MiB"):
        sparedeck.read(data.getvalue())


def test_names_stay_text(tmp_path):
    deck = sparedeck.read(SAMPLES["tiger"]).changed({"equipment_type[1].name": "=SUM(A1:A9)"})
    deck.write(tmp_path / "a.xlsx")
    deck.write_tables(tmp_path / "a")
    cell = openpyxl.load_workbook(tmp_path / "a.xlsx")["parts"]["A2"]
    assert (cell.value, cell.data_type) == ("=SUM(A1:A9)", "s")
    assert "\n'=SUM(A1:A9)," in (tmp_path / "a" / "parts.csv").read_text()


def test_nothing_typed_is_replaced_without_force(tmp_path):
    path = folder(tmp_path / "mine", PLANT | {"rules": "Unit,Runs while,Of\n"})
    refused = invoke("sparedeck", "new", "tiger", path)
    assert (refused.exit_code, (path / "parts.csv").read_text()) == (2, PLANT["parts"])
    assert invoke("sparedeck", "new", "tiger", path, "--force").exit_code == 0
    assert not (path / "rules.csv").exists()


def test_acims_item_data_may_be_a_workbook(tmp_path):
    deck = DECKS / "acim" / "five-base.dat"
    (tmp_path / "cards.dat").write_text(deck.read_text().partition("item,")[0])
    book = openpyxl.Workbook()
    book.active.append(["Site", "Part", "Repair (hours)", "Repair fraction (%)"])
    book.active.append(["DEPOT", "LRU", 9.23815 * 24])
    book.active.append(["BASE", "LRU", None, 20])
    book.save(tmp_path / "data.xlsx")
    joined = sparedeck.read(tmp_path / "cards.dat", item_data=tmp_path / "data.xlsx")
    assert joined.run().data() == sparedeck.read(deck).run().data()
