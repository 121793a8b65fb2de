"""Names: looked up with a suggestion, shortened to fit their fields, and shown in full again."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cached_property
from itertools import count

from ..cards.layout import Field

# A short name must not be one of the words that reports use.
_JARGON = ("ACIM", "AVA", "BCM", "CIRF", "JSON", "LRU", "MSRT", "MTBF", "MTTR", "NFMC", "NRTS")
_SHORTEST_WORD = 3

Rule = Callable[[str], bool]


def name_key(name: str) -> str:
    return name.strip().upper()


def suggestion(name: str, known: Iterable[str], cutoff: float = 0.6) -> str:
    """The end of a message about a name that is not among those known."""
    by_key = {name_key(each): each for each in known}
    close = get_close_matches(name_key(name)[:200], by_key, n=1, cutoff=cutoff)
    return f"; did you mean {by_key[close[0]].strip()!r}?" if close else ""


@dataclass(frozen=True)
class FullNames:
    """The full name of each name that was shortened."""

    by_short: Mapping[str, str]

    def __bool__(self) -> bool:
        return bool(self.by_short)

    def full(self, name: str) -> str:
        return self.by_short.get(name.strip(), name)

    def within(self, text: str) -> str:
        """Text with every short name in it written out."""
        if not self.by_short or text.strip() in self.by_short:
            return self.full(text)
        return self.pattern.sub(lambda match: self.by_short.get(match[0], match[0]), text)

    @cached_property
    def pattern(self) -> re.Pattern[str]:
        """Finds short names, and passes over the full names that begin like one."""
        names = sorted({*self.by_short, *self.by_short.values()}, key=len, reverse=True) or ["\0"]
        return re.compile(rf"(?<!\w)(?:{'|'.join(map(re.escape, names))})(?!\w)")


class Shortener:
    """Gives each name a form that fits its field and that no other name has."""

    def __init__(self, names: Iterable[str]) -> None:
        self._taken = {*map(name_key, names), *_JARGON}
        self._short: dict[tuple[str, int, bool], str] = {}
        self._next_number: dict[tuple[str, int], Iterator[int]] = {}
        self.by_short: dict[str, str] = {}

    def fit(self, name: str, field: Field, legal: Rule | None = None) -> str:
        """`legal` refuses the forms that the program would take for something else."""
        key = name, field.width, field.keyword
        if key not in self._short:
            short = name.strip().upper() if field.keyword else name.rstrip()
            if len(short) > field.width or (legal and not legal(short)):
                short = next(
                    form
                    for form in self._forms(name, field, legal)
                    if name_key(form) not in self._taken and (not legal or legal(form))
                )
                self._taken.add(name_key(short))
            if short.strip() != name.strip():
                self.by_short[short.strip()] = name.strip()
            self._short[key] = short
        return self._short[key]

    def _forms(self, name: str, field: Field, legal: Rule | None) -> Iterator[str]:
        """The most recognisable first."""
        width = field.width
        text = " ".join(name.split())
        if field.keyword:
            plain = unicodedata.normalize("NFKD", text).encode("ascii", "ignore").decode()
            words = re.findall("[A-Z]+|[0-9]+", plain.upper()) or ["X"]
            ending = words[-1][-2:] if words[-1].isdigit() else words[-1][0]
            text = "".join(words)
            if len(words) > 1:
                yield text[: width - len(ending)] + ending
            yield text[:width]
            yield (text[0] + re.sub("[AEIOU]", "", text[1:]))[:width]
        else:
            text = text if not legal or legal(text[:width]) else f"_{text}"
            yield _abbreviated(text, width)
        for number in self._next_number.setdefault((text[: width - 2], width), count(2)):
            ending = _base_36(number) if field.keyword else f"~{number}"
            yield text[: width - len(ending)] + ending


def _abbreviated(text: str, width: int) -> str:
    """The longest words lose their endings. Digits, which often tell names apart, go last."""
    pieces = re.split(r"([^\W\d_]+)", text[:200])
    for _ in range(len(text) - width):
        longest = max(range(1, len(pieces), 2), key=lambda at: len(pieces[at]), default=None)
        if longest is None or len(pieces[longest]) <= _SHORTEST_WORD:
            return f"{text[: width // 2]}~{text[width // 2 + 1 - width :]}"
        pieces[longest] = pieces[longest][:-1]
    return "".join(pieces)


def _base_36(number: int) -> str:
    before, last = divmod(number, 36)
    return (_base_36(before) if before else "") + "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ"[last]
