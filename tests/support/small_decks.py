"""A deck of a few cards for each punched program, for checks that read very many."""

from sparedeck.formats.cards.problems import DeckError
from sparedeck.formats.cards.source import Reading, load_source
from sparedeck.formats.deck import read_deck

from . import DECKS


def _cards(name):
    return [line.rstrip() for line in (DECKS / name).read_text().splitlines()]


_DYNA, _SHOP = _cards("dyna-metric/case1.dat"), _cards("preprocessor/f16-shop.dat")
_OTHERS = ("COB", "PACF", "14", "74DA", "74CA")

SMALL_DECKS = {
    "acim": _cards("acim/e2c.dat")[:5],
    "amc-float": _cards("amc-float/b1.dat"),
    "dyna-metric": [card for card in _DYNA[: _DYNA.index("STK")] if not card.startswith(_OTHERS)],
    "preprocessor": _SHOP[:7] + _SHOP[99:102],
    "tiger": _cards("tiger/lifetime-series.dat"),
}


def read_back(data, program=None, **reading):
    """The deck, which must write back byte for byte and survive an edit; or the DeckError."""
    try:
        deck = read_deck(load_source(data, "fuzz", Reading(**reading)), program)
    except DeckError as error:
        return error
    assert deck.source.to_bytes() == data
    card = deck.cards[len(data) % len(deck.cards)]
    again = deck.edited({card: [card.repunched()]})
    assert [each.punched for each in again.cards] == [each.punched for each in deck.cards]
    return deck
