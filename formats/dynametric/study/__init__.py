"""Dyna-METRIC studies: parts, bases, shops and stock."""

from ...tables.study import Form
from .punching import punch
from .sheets import SETTINGS, SHEETS
from .tabulating import tabulate

_WORDING = {
    r"0, 1, 4 or 5, as": "a rule other than future availability or contract, as",
    r"option 24 in OPT": "a Contract period in the settings",
    r"the TURN record's rate": "the maximum sorties",
    r"(no|a) TURN record": "no maximum sorties",
    r"( bases) \(those with .* record\)": r"\1",
    r"with no cutoff, as no TRNS record gives that route": "as no shipping time is given",
    r"(removals); with no record they last an hour": r"\1",
    r"switch 5 needs no servers": "for no limit, write unlimited",
    r"option 24's contracts": "contracts",
    r"no ACFT record gives this base any aircraft": "this base has no aircraft",
    r"no SRTS record": "no sorties",
    r"columns 9-34": "the columns about a CIRF",
    r"one record for it and": "one route between it and",
    r"one record for it": "one row for it",
    r"\bTBED\b": "shops",
    r"\bSTK\b": "stock",
    r"\bservers\b": "stands",
}

FORM = Form(SETTINGS, SHEETS, punch, tabulate, _WORDING)
