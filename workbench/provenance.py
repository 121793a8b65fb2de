"""Where an answer came from, in enough detail to get it again."""

import hashlib
from collections.abc import Mapping, Sequence
from pathlib import PurePath

from .. import __version__
from ..formats.deck import Deck
from ..formats.pages.cover import Cover
from .options import flag

_MOST_WARNINGS = 20


def cover(
    question: str, decks: Sequence[Deck], options: Mapping[str, object], notes: Sequence[str]
) -> Cover:
    provenance = {"Command": question}
    for deck in decks:
        checksum = hashlib.sha256(deck.source.to_bytes()).hexdigest()
        provenance.setdefault(deck.source.name, f"SHA-256 {checksum}")
    provenance["Options"] = _as_typed(options) or "none"
    if decks and (seed := options.get("seed", own_seed(decks[0]))) is not None:
        provenance["Seed"] = f"{seed}" + ", from the input" * ("seed" not in options)
    provenance["Version"] = f"Sparedeck {__version__}"
    remarks = [str(remark).partition("\n")[0] for deck in decks for remark in deck.remarks]
    texts = [text.partition(": ")[2] for text in dict.fromkeys(remarks)]
    texts = [note[:1].upper() + note[1:] for note in notes] + texts
    if len(texts) > _MOST_WARNINGS:
        texts[_MOST_WARNINGS:] = [f"{len(texts) - _MOST_WARNINGS:,} more: see `sparedeck check`"]
    return Cover(_title(question, decks), texts, provenance)


def _title(question: str, decks: Sequence[Deck]) -> str:
    """The first deck's own title, or failing that its file's name."""
    if not decks:
        return question
    titles = (card["title"].strip() for card in decks[0].cards if "title" in card.punched)
    return f"{next(titles, '') or PurePath(decks[0].source.name).name} · {question}"


def own_seed(deck: Deck) -> str | None:
    """What a simulation's deck gives as its seed or seeds."""
    if deck.study and "seed" in deck.study.options:
        return str(deck.study.options["seed"])
    for card in deck.cards:
        if "seed" in card.punched:
            return str(card["seed"])
        if "seeds" in card.punched:
            return " ".join(map(str, card["seeds"])) or "0"
    return None


def _as_typed(options: Mapping[str, object]) -> str:
    """Where it ran is left out, since that never changes the answer."""
    words = []
    for name, value in options.items():
        if name in ("jobs", "scheduler") or value is None or value is False:
            continue
        values = list(value) if isinstance(value, list | tuple) else [value]
        text = ",".join(f"{v:.12g}" if isinstance(v, float) else str(v) for v in values)
        if values and not isinstance(value, Deck):
            words.append(flag(name) if value is True else f"{flag(name)} {text}")
    return " ".join(words)
