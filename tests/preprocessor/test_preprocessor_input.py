"""The preprocessor's reader and command."""

import pytest

from support import DECKS, deck_errors, invoke, invoke_json, parse, spawn
from support.preprocessor import SHOP, shop

SMALL = shop([(2, 0.5, 2)], [(100, 1, 14, [2], [2, 0]), (300, 0, 7, [1], [0, 1])]).splitlines()


def edited(line, *texts):
    return "\n".join([*SMALL[: line - 1], *texts, *SMALL[line:]])


def test_implied_decimals():
    cards = ["rf      2    2208   1", "mod", "MOD 1               333000    1     20000    4"]
    model = parse("preprocessor", "\n".join([*cards, "mtrx", "MOD 1            3"])).model
    (stand,), (module,) = model.stands, model.modules
    assert (stand.name, stand.servers, stand.diagnosis_time) == ("RF", 2, 0.2208)
    assert (module.mtbf, module.stock, module.resupply_time) == (333, 1, 20)
    assert (module.quantities, module.needs) == ((4,), (3,))


@pytest.mark.parametrize(
    ("text", "line", "phrase"),
    [
        (edited(1), 1, "at least one repair resource"),
        (edited(1, SMALL[0], SMALL[0]), 2, "no earlier resource"),
        (edited(2), 2, "the MOD header"),
        (edited(2, "MOD", "MOD"), 3, "at least one module"),
        (edited(3, SMALL[2].replace("100.", "  0.")), 3, "at least 0.001"),
        (edited(3, SMALL[2].replace("100.", "1OO.")), 3, "letter O"),
        (edited(3, SMALL[2] + "    1"), 3, "there are 1 repair resources"),
        (edited(5), 6, "the MTRX header"),
        (edited(6), 6, "each of the 2 modules, but there are 1"),
        (edited(7, SMALL[6], SMALL[6]), 8, "but there are 3"),
        (edited(7, SMALL[6][:-1] + "X"), 7, "a whole number"),
    ],
)
def test_errors_are_located(text, line, phrase):
    (error,) = deck_errors("preprocessor", text)
    assert error.line == line
    assert phrase in error.message


@pytest.mark.parametrize(
    ("text", "phrase"),
    [
        (edited(6, SMALL[5].replace("M0", "XX")), "the row of 'M0'"),
        (edited(6, SMALL[5] + "1"), "have 2 LRUs"),
        (edited(1, SMALL[0][:-1] + "3"), "the rest are zeros"),
        (edited(6, SMALL[5].replace("20", "30")), "has only 2"),
    ],
)
def test_doubtful_matrices_run_with_a_warning(text, phrase):
    (remark,) = parse("preprocessor", text).remarks
    assert (remark.severity, phrase in remark.message) == ("warning", True)


@pytest.mark.parametrize(
    ("stands", "module", "phrase"),
    [
        ([(None, 0.5, 1)], (100, 1, 14, [1], [1]), "no servers"),
        ([(2, None, 1)], (100, 1, 14, [1], [1]), "availability is 1"),
        ([(2, 0.5, None)], (100, 1, 14, [1], [1]), "matrix is not used"),
        ([(2, 0.5, 1), (2, 0.5, 0)], (100, 1, 14, [1], [1]), "no module has a quantity"),
        ([(2, 0.5, 1)], (100, 1, None, [1], [1]), "no backorder lasts"),
        ([(2, 0.5, 1)], (100, 1, 14, [], [0]), "on no resource"),
    ],
)
def test_a_blank_that_changes_the_answer_draws_one_warning(stands, module, phrase):
    (remark,) = parse(
        "preprocessor", shop(stands, [(100, 1, 14, [1], [1]), *[module] * 30])
    ).remarks
    assert (remark.severity, phrase in remark.message) == ("warning", True)


@pytest.mark.parametrize(("needs", "second"), [([1, 0, 1], range(2, 3)), ([1, 0], range(1))])
def test_the_width_of_the_rows_decides_how_stands_share_columns(needs, second):
    deck = parse("preprocessor", shop([(1, 0, 2), (1, 0, 1)], [(100, 1, 14, [1, 1], needs)]))
    assert [stand.lrus for stand in deck.model.stands] == [range(2), second]
    assert "several resources" in deck.remarks[0].message


def test_json_and_csv_from_standard_input():
    stands = invoke_json("dyna-metric", "preprocess", "-", input=SHOP.read_text())["stands"]
    assert round(stands[3]["backorder_rate"], 8) == 0.01148698
    rows = invoke("dyna-metric", "preprocess", SHOP, "--format", "csv").stdout.splitlines()
    assert [row.split(",")[0] for row in rows] == ["name", "PP", "DI", "RF", "CI"]


def test_applying_does_not_import_numba():
    arguments = "preprocess", SHOP, "--apply", DECKS / "dyna-metric" / "case5.dat"
    result = spawn("dyna-metric", *arguments, env={"PYTHONPROFILEIMPORTTIME": "1"})
    assert (result.returncode, "numpy" in result.stderr) == (0, True)
    assert "numba" not in result.stderr
