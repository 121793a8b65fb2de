"""A deck as JSON with named fields, and cards punched from that JSON."""

import json
from collections import Counter
from typing import Any

from .cards.fortran import FieldError
from .cards.layout import Layout
from .cards.problems import DeckError, Problem, file_error
from .cards.source import load_source
from .deck import Deck, read_deck
from .programs import PACKAGES, format_of
from .report import plain

DECK_SCHEMA = 1


def export(deck: Deck) -> dict[str, Any]:
    """A blank field is None, which keeps it apart from a punched zero."""
    cards = [{"card": card.layout.name, **plain(card.punched)} for card in deck.cards]
    return {"schema": DECK_SCHEMA, "program": deck.program, "cards": cards}


def export_text(deck: Deck) -> str:
    """One card a line, so that the file reads and diffs like the deck."""
    data = export(deck)
    cards = ",\n".join(f"    {json.dumps(card, ensure_ascii=False)}" for card in data.pop("cards"))
    head = "".join(f'  "{key}": {json.dumps(value)},\n' for key, value in data.items())
    return f'{{\n{head}  "cards": [\n{cards}\n  ]\n}}\n'


def parse_json(text: str, name: str) -> Any:
    def without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        for key, count in Counter(key for key, _ in pairs).items():
            if count > 1:
                raise file_error(name, f"the key {key!r:.60} appears twice in one object")
        return dict(pairs)

    try:
        return json.loads(text, object_pairs_hook=without_repeats)
    except json.JSONDecodeError as error:
        line = error.doc.split("\n")[error.lineno - 1]
        place = error.lineno, (error.colno, error.colno), line
        raise DeckError([Problem("error", name, f"not JSON: {error.msg}", *place)]) from None
    except DeckError:
        raise
    except (RecursionError, ValueError):
        raise file_error(name, "not an exported deck: too deep, or a number too long") from None


def punch(data: Any, name: str) -> Deck:
    """The deck that exported data describes, checked like any other."""
    program = _program_of(data, name)
    layouts = {layout.name: layout for layout in format_of(program).layouts}
    lines: list[str] = []
    meant: dict[int, tuple[int, Layout]] = {}  # by line: the number and kind of its card
    problems, previous = [], None
    for number, card in enumerate(data["cards"], 1):
        try:
            kind = _layout_of(card, layouts)
            if kind is not previous and (heading := kind.heading()):
                lines.append(heading)
            lines.append(kind.punch({key: value for key, value in card.items() if key != "card"}))
            meant[len(lines)], previous = (number, kind), kind
        except FieldError as error:
            problems.append(Problem("error", name, f"card {number}: {error}"))
    if problems:
        raise DeckError(problems)
    text = "".join(f"{line}\n" for line in lines)
    deck = read_deck(load_source(text.encode(), f"{name} (as punched)"), program)
    read_as = {card.line.number: card.layout for card in deck.cards}
    for line, (number, kind) in meant.items():
        if read_as.get(line) is not kind:
            raise file_error(
                name, f"card {number}: here it would not be read as a {kind.name} card"
            )
    return deck


def _program_of(data: Any, name: str) -> str:
    if not isinstance(data, dict) or not isinstance(data.get("cards"), list) or not data["cards"]:
        raise file_error(name, 'not an exported deck: expected an object with a list of "cards"')
    if data.get("schema") != DECK_SCHEMA:
        found = f"{data.get('schema')!r:.20}"
        raise file_error(name, f"found schema {found}, and this version reads schema {DECK_SCHEMA}")
    if data.get("program") not in list(PACKAGES):
        raise file_error(name, f'expected "program" to be one of {", ".join(PACKAGES)}')
    return str(data["program"])


def _layout_of(card: Any, layouts: dict[str, Layout]) -> Layout:
    if not isinstance(card, dict) or card.get("card") not in list(layouts):
        raise FieldError(f'expected an object whose "card" is one of {", ".join(layouts)}')
    return layouts[card["card"]]
