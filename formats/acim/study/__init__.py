"""ACIM studies: an equipment's parts, and the sites that operate and support it."""

from ...tables.study import Form
from .punching import punch
from .sheets import SETTINGS, SHEETS
from .tabulating import tabulate

_WORDING = {
    r"the equipment has no replacement factor": "",
    r"no item's repair code allows repair": "",
    r"without a mark in column 24": "at a site that cannot repair",
    r"on a format L card": "of the sites sheet",
    r"format A's": "the setting",
    r"format A( card)?": "the settings",
    r"format L( card)?": "the sites sheet",
    r"format I( card)?": "the parts sheet",
}

FORM = Form(SETTINGS, SHEETS, punch, tabulate, _WORDING)
