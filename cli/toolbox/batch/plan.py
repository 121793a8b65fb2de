"""The members of a batch: each deck with each set of varied values, under a name of its own."""

import math
import os
import re
from collections import Counter
from collections.abc import Sequence
from itertools import count, product
from pathlib import Path
from typing import NamedTuple

import click

from ....engines.errors import enforce_limit
from ...files import STANDARD_STREAM, name_of

MAX_MEMBERS = 1_000_000
SUMMARY = "summary"

_LONGEST_STEM = 150


class Member(NamedTuple):
    stem: str  # of its files
    deck: Path
    varied: dict[str, str]  # by what was typed before the equals sign

    @property
    def changes(self) -> dict[str, str]:
        """A plus sign joins fields that take the same value."""
        return {path: text for paths, text in self.varied.items() for path in paths.split("+")}


def plan_members(decks: Sequence[Path], vary: Sequence[str], in_step: bool) -> list[Member]:
    if STANDARD_STREAM in decks:
        raise click.UsageError("a batch reads files, not standard input")
    sweeps = _sweeps(vary)
    sizes = [len(values) for values in sweeps.values()]
    if in_step and len(set(sizes)) > 1:
        raise click.UsageError("--in-step needs the same number of values in each --vary")
    in_step = in_step and bool(sweeps)
    enforce_limit(
        "runs in a batch", len(decks) * (sizes[0] if in_step else math.prod(sizes)), MAX_MEMBERS
    )
    rows = zip(*sweeps.values(), strict=True) if in_step else product(*sweeps.values())
    settings = [dict(zip(sweeps, row, strict=True)) for row in rows]
    namesakes = Counter(deck.stem.casefold() for deck in decks)
    taken = {SUMMARY}
    return [
        Member(
            _unused(_stem(deck, namesakes[deck.stem.casefold()] > 1, varied), taken), deck, varied
        )
        for deck in decks
        for varied in settings
    ]


def _sweeps(vary: Sequence[str]) -> dict[str, list[str]]:
    sweeps = {}
    for text in vary:
        paths, _, values = text.partition("=")
        if not paths or not values or paths in sweeps or not text.isprintable():
            message = f"{text!r} is not FIELD=V1,V2,... for a field of its own"
            raise click.BadParameter(message, param_hint="--vary")
        sweeps[paths] = [value.strip() for value in values.split(",")]
    return sweeps


def _stem(deck: Path, has_namesake: bool, varied: dict[str, str]) -> str:
    folder = Path(os.path.normpath(deck.absolute())).parent.name
    words = [folder] * has_namesake + [deck.stem, *varied.values()]
    stem = re.sub(r"[^\w.+-]", "_", name_of(Path("-".join(words).replace("/", "_"))))
    return stem.encode()[:_LONGEST_STEM].decode(errors="ignore").lstrip(".") or "deck"


def _unused(stem: str, taken: set[str]) -> str:
    """Some file systems do not tell upper case from lower."""
    numbered = (stem if number == 1 else f"{stem}-{number}" for number in count(1))
    name = next(name for name in numbered if name.casefold() not in taken)
    taken.add(name.casefold())
    return name
