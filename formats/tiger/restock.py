"""Punches a stock list into a deck, in the form that the deck already has where it can."""

from collections.abc import Sequence

from ...engines.errors import enforce_limit
from ..cards.card import Card
from ..deck import Deck
from . import cards
from .stack import Stack

_MOST_ON_INVENTORY_CARD = 99
_MOST_ON_SPARES_CARD = 9999


def restocked(deck: Deck, stack: Stack, levels: Sequence[int]) -> Deck:
    edits: dict[Card, Sequence[str]] = {}
    if stack.policy["stock_rule"]:
        edits[stack.policy] = [stack.policy.repunched(stock_rule=0.0)]
    form = stack.stock[0].layout if stack.stock else None
    if form is cards.STOCK and max(levels) <= _MOST_ON_INVENTORY_CARD:
        for number, card in enumerate(stack.stock):
            its_levels = levels[number * cards.LEVELS_A_CARD :][: cards.LEVELS_A_CARD]
            edits[card] = [card.repunched(levels=list(its_levels))]
        return deck.edited(edits)
    enforce_limit("stock level on card 16", max(levels), _MOST_ON_SPARES_CARD)
    spares_model = stack.spares_model
    if form is cards.SPARES:
        for card, level in zip(stack.stock, levels, strict=True):
            edits[card] = [card.repunched(ship=level)]
        if spares_model["factor"] not in (0, 1):
            edits[spares_model] = [spares_model.repunched(factor=1.0)]
    else:
        edits |= dict.fromkeys(stack.stock, ())
        edits[spares_model] = [
            spares_model.repunched(unlimited=None, factor=1.0),
            *(cards.SPARES.punch({"ship": level}) for level in levels),
        ]
    return deck.edited(edits)
