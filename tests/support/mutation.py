"""Damages sample decks field by field, and checks that each ends in a report or a clear error."""

import re
from contextlib import suppress
from functools import cache

from sparedeck.engines.errors import ModelError
from sparedeck.formats.cards.problems import DeckError
from sparedeck.formats.cards.source import load_source
from sparedeck.formats.deck import read_deck
from sparedeck.formats.explanation import Explanation
from sparedeck.workbench.programs import verb_of

from support import DECKS, run_report

SHIPPED = sorted([*DECKS.glob("*/*.dat"), *DECKS.glob("small-fleet/*.csv")])
QUICK = {"trials": 2, "jobs": 1, "fleet": 3, "hours": 7.2}
TEXTS = [
    *("", "0", "1", "2", "3", "4", "5", "9", "-1", "99", "999", "9999", "99999999", "501"),
    *(".5", "1.", ".999", "1.01", "1E-9", "1E-37", "1E9", "3E38", "X", "O", "D", "Y"),
]


@cache
def shipped(path):
    return read_deck(load_source(path.read_bytes(), path.name))


def mutated(path, choose, changes):
    """`choose` picks from a sequence. Most changes put an awkward value into a declared field."""
    deck = shipped(path)
    lines = [line.text for line in deck.source.lines]
    for _ in range(changes):
        card = choose(deck.cards_of(choose(sorted({card.layout.name for card in deck.cards}))))
        index = card.line.number - 1
        action = choose(["field"] * 8 + ["drop", "repeat"]) if card.layout.named else "drop"
        if action != "field":
            lines[index] = None if action == "drop" else f"{card.line.text}\n{card.line.text}"
            continue
        field = choose(list(card.layout.named.values()))
        first, last = card.span(field.name, choose(range(min(field.repeat or 1, 4))))
        text = choose([*TEXTS, card.columns(field.name).strip(), *_neighbours(deck, card, field)])
        if deck.format.punched:
            text = text.rjust(last - first + 1)[: last - first + 1]
        line = (lines[index] or "").ljust(first - 1)
        lines[index] = line[: first - 1] + text + line[last:]
    return "".join(f"{line}\n" for line in lines if line is not None).encode()


def _neighbours(deck, card, field):
    return [other.columns(field.name).strip() for other in deck.cards_of(card.layout.name)[:4]]


def accepted(data, program=None):
    """The deck, or None after a refusal that names its place."""
    try:
        return read_deck(load_source(data, "fuzz.dat"), program, thorough=True)
    except DeckError as error:
        assert str(error).count("error: fuzz.dat") >= 1
        return None


def reports(deck, **options):
    """The three renderings of a quick run, or None if the engine refuses it."""
    Explanation(deck).render()
    with suppress(ModelError):
        report = run_report(deck, verb_of(deck.program).applicable(QUICK | options))
        texts = [report.render(form) for form in ("listing", "json", "csv")]
        report.notes(), report.summary(), report.conclusion(), report.charts(), report.attachments()
        assert not re.search(r"(?<![\w\"])(nan|inf|NaN|Infinity)\b", "".join(texts)) or re.search(
            r"(?i)nan|inf", "".join(line.text for line in deck.source.lines)
        )
        return texts
    return None
