"""Fixed and variable-length records in every code, with damaged bytes."""

from sparedeck.formats.cards.problems import DeckError
from sparedeck.formats.cards.records import CARD_LENGTHS, PRINT_LENGTHS, read_records

from . import refused
from .edits import damaged_bytes
from support.records import fixed, variable
from support.small_decks import SMALL_DECKS, read_back

DECKS = [SMALL_DECKS["amc-float"], SMALL_DECKS["acim"]]


def generate(generator):
    lines, encoding = generator.choice(DECKS), generator.choice(["cp037", "cp037", "ascii"])
    if generator.random() < 0.25:
        data = fixed(lines, generator.choice([80, 80, *PRINT_LENGTHS]), encoding)
    else:
        width, a_block = generator.choice([0, 80]), generator.choice([None, 1, 3, 99])
        padded = [line.ljust(width) for line in lines]
        data = variable(padded, encoding, a_block=a_block, counted=generator.choice([4, 4, 4, 0]))
    return damaged_bytes(data, generator, generator.choice([1, 1, 2, 4]))


def attempt(data):
    try:
        file = read_records(data, "fuzz", lengths=CARD_LENGTHS + PRINT_LENGTHS)
    except DeckError as error:
        return refused(error, "fuzz")
    assert file.to_bytes() == data
    deck = read_back(data)
    return refused(deck, "fuzz") if isinstance(deck, DeckError) else "read"
