"""How a deck for amc-float is recognised and read."""

from ..programs import DeckFormat
from .cards import LAYOUTS, recognise
from .reader import read

FORMAT = DeckFormat("amc-float", "AMC operational readiness float", LAYOUTS, recognise, read)
