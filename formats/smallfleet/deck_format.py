"""How a deck for small-fleet is recognised and read."""

from ..programs import DeckFormat
from .cards import LAYOUTS, recognise
from .reader import read

FORMAT = DeckFormat(
    "small-fleet", "Cochran-Lewis small-fleet availability", LAYOUTS, recognise, read, punched=False
)
