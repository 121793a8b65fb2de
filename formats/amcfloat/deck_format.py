"""How a deck for amc-float is recognised and read."""

from ..programs import DeckFormat
from .cards import LAYOUTS, recognise
from .opening import missing_start
from .reader import read

FORMAT = DeckFormat(
    "amc-float",
    "AMC operational readiness float",
    LAYOUTS,
    recognise,
    read,
    missing_start=missing_start,
)
