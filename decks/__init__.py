"""Sample decks, their archived printouts and the published figures, a folder a program."""

from pathlib import Path

FOLDER = Path(__file__).parent
