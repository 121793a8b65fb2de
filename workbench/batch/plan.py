"""The members of a batch: each deck with each set of varied values, under a name of its own."""

import math
import os
import re
from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import count, product
from pathlib import Path
from typing import NamedTuple

from ...engines.errors import ModelError, enforce_limit
from ..files import STANDARD_STREAM, name_of
from ..opening import DeckFile

MAX_MEMBERS = 1_000_000
SUMMARY = "summary"

_LONGEST_STEM = 150


class Member(NamedTuple):
    stem: str  # of its files
    deck: Path | DeckFile
    varied: dict[str, str]  # by what was typed before the equals sign

    @property
    def name(self) -> str:
        return name_of(_path(self.deck))

    @property
    def changes(self) -> dict[str, str]:
        """A plus sign joins fields that take the same value."""
        return {
            path: text
            for paths, text in self.varied.items()
            for path in re.findall(r"(?:\[[^\]]*\]|[^+])+", paths)
        }


def plan_members(
    decks: Sequence[Path | DeckFile], sweeps: Mapping[str, Sequence[str]], in_step: bool
) -> list[Member]:
    if STANDARD_STREAM in decks:
        raise ModelError("a batch reads files, not standard input")
    sizes = [len(values) for values in sweeps.values()]
    if in_step and len(set(sizes)) > 1:
        raise ModelError("--in-step needs the same number of values in each --vary")
    in_step = in_step and bool(sweeps)
    enforce_limit(
        "runs in a batch", len(decks) * (sizes[0] if in_step else math.prod(sizes)), MAX_MEMBERS
    )
    rows = zip(*sweeps.values(), strict=True) if in_step else product(*sweeps.values())
    settings = [dict(zip(sweeps, map(str.strip, row), strict=True)) for row in rows]
    namesakes = Counter(_path(deck).stem.casefold() for deck in decks)
    taken = {SUMMARY}
    return [
        Member(_unused(_stem(_path(deck), namesakes, varied), taken), deck, varied)
        for deck in decks
        for varied in settings
    ]


def _path(deck: Path | DeckFile) -> Path:
    return deck if isinstance(deck, Path) else Path(deck.name)


def _stem(deck: Path, namesakes: Counter[str], varied: dict[str, str]) -> str:
    folder = Path(os.path.normpath(deck.absolute())).parent.name
    values = [value.replace("*", "x") for value in varied.values()]
    words = [folder] * (namesakes[deck.stem.casefold()] > 1) + [deck.stem, *values]
    stem = re.sub(r"[^\w.+-]", "_", name_of(Path("-".join(words).replace("/", "_"))))
    return stem.encode()[:_LONGEST_STEM].decode(errors="ignore").lstrip(".") or "deck"


def _unused(stem: str, taken: set[str]) -> str:
    """Some file systems do not tell upper case from lower."""
    numbered = (stem if number == 1 else f"{stem}-{number}" for number in count(1))
    name = next(name for name in numbered if name.casefold() not in taken)
    taken.add(name.casefold())
    return name
