"""Sample decks with awkward values in their fields, and the engines on what the readers accept."""

from sparedeck.formats import exchange
from sparedeck.formats.cards.problems import DeckError
from sparedeck.formats.programs import PACKAGES

from . import refused
from .edits import damaged_bytes
from support import mutation


def generate(generator):
    path = generator.choice(mutation.SHIPPED)
    if generator.random() < 0.05:
        return damaged_bytes(exchange.export_text(mutation.shipped(path)).encode(), generator, 1)
    return mutation.mutated(path, generator.choice, generator.choice([1, 1, 2, 3, 6]))


def attempt(data):
    if data.startswith(b"{"):
        try:
            exchange.punch(exchange.parse_json(data.decode(errors="replace"), "fuzz"), "fuzz")
        except DeckError as error:
            return refused(error, "fuzz")
        return "read"
    deck = mutation.accepted(data) or mutation.accepted(
        data, [*PACKAGES][len(data) % len(PACKAGES)]
    )
    if not deck:
        return "refused"
    assert deck.source.to_bytes() == data
    mutation.reports(deck, corrected=len(data) % 2 == 1, repair_at_once=len(data) % 3 == 1)
    return "run"
