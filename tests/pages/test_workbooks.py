"""Reports as workbooks."""

import io

import openpyxl
import pytest

from support import invoke
from support.pages import FLOAT, KINDS, result


def opened(kind, tmp_path):
    result(kind).save(tmp_path / "report.xlsx")
    return openpyxl.load_workbook(tmp_path / "report.xlsx")


@pytest.mark.parametrize("kind", [kind for kind in KINDS if kind != "2000-parts"])
def test_a_summary_and_a_sheet_for_each_table_with_numbers_as_numbers(kind, tmp_path):
    book = opened(kind, tmp_path)
    assert book.sheetnames == ["summary", *result(kind).tables]
    for name in result(kind).tables:
        frame, rows = result(kind).frame(name), list(book[name].values)[1:]
        assert len(rows) == len(frame)
        for place, column in enumerate(frame):
            if frame[column].dtype.kind in "if":
                held = [row[place] for row in rows if place < len(row) and row[place] is not None]
                assert held == pytest.approx(frame[column].dropna().tolist())


def test_the_summary_has_the_headline_figures(tmp_path):
    rows = {row[0]: row[1:3] for row in opened("tiger-run", tmp_path)["summary"].values}
    figures = result("tiger-run").figures
    expected = figures["avmup"], figures["avmup_se"]
    assert rows["Availability when needed, AVMUP"] == pytest.approx(expected)


def test_a_name_is_never_a_formula(tmp_path):
    cells = [cell for row in opened("markup", tmp_path)["types"] for cell in row]
    assert [cell.data_type for cell in cells if cell.value == "=1+1"] == ["s"]


def test_the_same_run_gives_the_same_bytes_by_flag_or_suffix(tmp_path):
    piped = invoke("amc-float", "run", FLOAT, "--format", "xlsx").stdout_bytes
    invoke("amc-float", "run", FLOAT, "-o", tmp_path / "a.xlsx")
    assert (tmp_path / "a.xlsx").read_bytes() == piped
    assert openpyxl.load_workbook(io.BytesIO(piped)).properties.modified.year == 1980
