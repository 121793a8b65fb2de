"""A deck exported as a study gives the deck's report, byte for byte."""

from pathlib import Path

import pytest

from sparedeck.formats.programs import format_of
from sparedeck.workbench.opening import DeckFile
from sparedeck.workbench.studies import workbook_of

from support import DECKS, mutation, parse
from support.every_field import GENERATORS
from support.studies import AIRFIELDS, PLANT, exported, opened, renderings, starter

SEEDS = range(12)
STORED = Path(__file__).parent / "version-1"


@pytest.mark.parametrize("path", mutation.SHIPPED, ids=lambda path: path.name)
def test_every_sample(path):
    deck = mutation.shipped(path)
    study = opened(exported(deck))
    assert renderings(study, trials=3) == renderings(deck, trials=3) is not None


@pytest.mark.parametrize("program", GENERATORS)
def test_decks_that_use_every_field(program):
    unused = {(kind.name, name) for kind in format_of(program).layouts for name in kind.named}
    for seed in SEEDS:
        deck = parse(program, GENERATORS[program](seed))
        unused -= {
            (c.layout.name, name) for c in deck.cards for name in c.punched if not c.is_blank(name)
        }
        study = opened(exported(deck)) if seed % 4 else DeckFile("w", workbook_of(deck)).open()
        options = {"trials": 3} if program == "dyna-metric" else {}
        assert renderings(study, **options) == renderings(deck, **options) is not None, seed
    assert not unused


@pytest.mark.parametrize("sheets", [PLANT, AIRFIELDS, *map(starter, GENERATORS)])
def test_a_study_exported_again_keeps_its_names_and_options(sheets):
    study = opened(sheets)
    again = opened(exported(study))
    assert again.study.options == study.study.options
    assert renderings(again, trials=3) == renderings(study, trials=3) is not None


def test_one_row_to_a_thing_and_no_column_of_defaults():
    sheets = exported(mutation.shipped(DECKS / "dyna-metric" / "case1.dat"))
    assert list(sheets) == ["parts", "bases", "shops", "stock", "depots", "settings"]
    header, first, *others = sheets["parts"].splitlines()
    assert header == (
        "Part,Removals per 1000 flying hours,Repair (days),Shop,NRTS,Variance-to-mean ratio"
    )
    assert (first, len(others)) == ("74DD0,0.35,0.09,CI,0.47,4", 7)
    assert "COB1,24,0; 3 from day 151; 1 from day 158,1.5,2," in sheets["bases"]
    assert "Corrected,no\n" in sheets["settings"]
    assert "Format version,1\n" in sheets["settings"]


def test_a_tidy_deck_needs_no_listing_sheet_and_a_stale_one_is_set_aside():
    assert "listing" not in exported(mutation.shipped(DECKS / "tiger" / "series.dat"))
    sheets = exported(opened(PLANT)) | {"listing": "Line,Numbers\nunits,1; 3; 2; 1\n"}
    study = opened(sheets)
    assert "no longer agrees" in str(study.remarks[0])
    assert study.model.model == opened(PLANT).model.model


@pytest.mark.parametrize("program", GENERATORS)
def test_studies_of_format_version_1_still_give_their_decks_reports(program):
    """The files are as version 1.1.0 exported them. Never write them again."""
    deck, study = (
        DeckFile.at(path).open()
        for path in (STORED / f"{program}.dat", *STORED.glob(f"{program}-study*"))
    )
    assert renderings(study, trials=3) == renderings(deck, trials=3) is not None
