"""Studies typed as CSV text, and ways to open them."""

import re

import pytest

from sparedeck.engines.errors import ModelError
from sparedeck.formats.cards.problems import DeckError
from sparedeck.formats.tables.bundle import zipped
from sparedeck.formats.tables.exporting import csv_files, sheets_of_cards
from sparedeck.workbench.opening import DeckFile
from sparedeck.workbench.programs import perform, verb_of
from sparedeck.workbench.studies import STARTERS

CARD_TALK = re.compile(
    r"(?i:\b(cards?|decks?|punch\w*|records?|columns? \d+|lines? \d+)\b)|\bfields?\b"
    r"|\b(TRNS|TBED|TPRT|STK|VTM|APPL|SRTS|ACFT|FLHR|DEPT|KOPT|NMAX|XFLAG)\b|format [ALI]\b"
)

PLANT = {
    "parts": """Part,Quantity,MTBF (hours),MTTR (hours),Unit cost,Resupply (hours),Spares
Cooling water pump,3,900,4,"$3,500",720,1
Diesel generator,2,1500,12,"$42,000",720,1
Plant controller,1,4000,2,"$18,000",720,1
""",
    "groups": """Group,Needs,Of
Plant,all,Pumping; Power; Plant controller
Pumping,2,Cooling water pump
Power,1,Diesel generator
""",
    "phases": "Phase,Hours\nRunning,8760\n",
}

AIRFIELDS = {
    "parts": """\
Part,Removals per 1000 flying hours,Quantity per aircraft,Repair (days),Unit cost,Shop
Radar receiver-exciter,6.25,1,0.75,"$184,000",Avionics
Radar receiver power supply,2.4,1,0.5,"$31,500",Avionics
Inertial navigation unit,4.166666667,1,1.25,"$96,000",Avionics
Main wheel brake assembly,3.1,2,6,"$7,200",Hydraulics
""",
    "bases": """Base,Aircraft,Sorties per aircraft per day,Hours per sortie,Shipping to depot (days)
North Field,24,1.5,1.8,3
North Harbour,12,1,2,6
""",
    "shops": "Shop,Location,Stands\nAvionics,Depot,2\nHydraulics,Depot,unlimited\n",
    "stock": """Part,North Field,North Harbour,Depot
Radar receiver-exciter,3,2,1
Radar receiver power supply,1,1,
Inertial navigation unit,2,1,1
Main wheel brake assembly,4,2,3
""",
    "settings": "Setting,Value\nDays of analysis,30; 60; 90\n",
}


def starter(program):
    return {path.stem: path.read_text() for path in sorted((STARTERS / program).iterdir())}


def packed(sheets):
    """A sheet of None is left out."""
    files = {f"{name}.csv": text for name, text in sheets.items() if text is not None}
    return zipped({name: t.encode() if isinstance(t, str) else t for name, t in files.items()})


def opened(sheets, program=None, **changes):
    return DeckFile("study", packed(sheets | changes), program).open()


def cards(sheets, **changes):
    return opened(sheets, **changes).source.to_bytes().decode()


def refusal(sheets, program=None, **changes):
    """The errors of a study that must be refused, in the study's own terms."""
    with pytest.raises(DeckError) as caught:
        opened(sheets, program, **changes)
    assert not CARD_TALK.search(str(caught.value))
    return "\n".join(p.message for p in caught.value.problems if p.severity == "error")


def remarks(sheets, **changes):
    text = "\n".join(map(str, opened(sheets, **changes).remarks))
    assert not CARD_TALK.search(text)
    return text


def folder(path, sheets):
    path.mkdir()
    for name, text in sheets.items():
        (path / f"{name}.csv").write_text(text, encoding="utf-8")
    return path


def exported(deck):
    """The CSV sheets of a deck, by name."""
    files = csv_files(sheets_of_cards(deck))
    return {name.removesuffix(".csv"): data.decode() for name, data in files.items()}


def renderings(deck, **options):
    """All that a quick run prints or writes."""
    quick = {"jobs": 1, "fleet": 3, "hours": 7.2} | options
    try:
        report = perform(deck, "run", verb_of(deck.program).applicable(quick)).report
    except ModelError:
        return None
    return [*map(report.render, ("listing", "json", "csv")), *report.attachments().values()]
