"""Decks that are shifted, collapsed, tabbed or without their first cards, and otherwise damaged."""

import re

from sparedeck.formats.cards.problems import DeckError

from . import refused
from .edits import damaged_lines
from support.small_decks import SMALL_DECKS, read_back

PROGRAMS = [None, *SMALL_DECKS]
LOSSES = [
    lambda lines, count: [" " * count + line for line in lines],
    lambda lines, count: [line[count:] for line in lines],
    lambda lines, count: [f"{number:{count}} {line}" for number, line in enumerate(lines, 1)],
    lambda lines, count: [re.sub(" +", " ", line) for line in lines],
    lambda lines, count: [line.replace(" " * (count + 1), "\t") for line in lines],
    lambda lines, count: [line.lstrip() for line in lines],
    lambda lines, count: lines[count:],
]


def generate(generator):
    """The first byte says which program is asked for: usually the right one, or none."""
    program = generator.choice(list(SMALL_DECKS))
    lines = generator.choice(LOSSES)(SMALL_DECKS[program], generator.choice([1, 1, 2, 3, 7]))
    lines = damaged_lines(lines, generator, generator.choice([1, 1, 2, 4]))
    asked = generator.choice([program, program, None, generator.choice(PROGRAMS)])
    return bytes([PROGRAMS.index(asked)]) + "".join(f"{line}\n" for line in lines).encode()


def attempt(data):
    program = PROGRAMS[sum(data[:1]) % len(PROGRAMS)]
    deck = read_back(data[1:], program, tab_stops=[None, None, 8][len(data) % 3])
    return refused(deck, "fuzz") if isinstance(deck, DeckError) else "read"
