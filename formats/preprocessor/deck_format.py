"""How a deck for preprocessor is recognised and read."""

from ..programs import DeckFormat
from .cards import LAYOUTS, recognise
from .opening import missing_start
from .reader import read

FORMAT = DeckFormat(
    "preprocessor",
    "Dyna-METRIC Version 5 preprocessor",
    LAYOUTS,
    recognise,
    read,
    missing_start=missing_start,
)
