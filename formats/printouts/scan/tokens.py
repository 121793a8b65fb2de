"""Cuts lines into words and figures, leaving out markup, rules, specks and page numbers."""

import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from ..text import PrintedLine
from ..verdict import Span
from .glyphs import folded

_MARKUP = re.compile(
    r"""(?P<blank> </?(?:br|t[dhr]|table|thead|tbody|p|div|li)\b[^<>]{0,80}> | &\#?\w{2,6};
                 | (?<!\S)\$(?!\s) | \$(?!\S) )
      | </?(?:[bius]|em|strong|del|ins|su[bp]|pre|code|span|font|mark)\b[^<>]{0,80}>
      | \\[a-z]+(?=\{) | \\(?=\W|_) | [{}`] | (?<![*~])(?:\*\*|~~)(?![*~])""",
    re.VERBOSE,
)
_LEAST_PROSE = 5  # long words that the report does not use
_LONG_WORD = re.compile(r"[A-Za-z]{4,}[,.;]?")
_WORD = re.compile(r"[^\s=]+")
# Where a label touches its figure, or one figure the sign of the next.
_SEAM = re.compile(
    r"""(?P<gap> [-\u2013\u2014]{2,} | (?<=[A-Za-z)]{2}):+
               | (?<=[A-Za-z]{2})[-\u2013\u2014](?=[\dOolI]*[.,][\dOolI]) )
      | (?<=[A-Za-z]{2}[A-HJ-NP-Za-km-np-z])(?=[\dOolI]+[.,][\dOolI]{2,}$)
      | (?<=\.\d)(?=-\d*\.\d) | (?<=\.\d\d)(?=-\d*\.\d) | (?<=\.\d{3})(?=-\d*\.\d)
      | (?<=\.\d{4})(?=-\d*\.\d)""",
    re.VERBOSE,
)
_PAGE_NUMBER = re.compile(r"\s*(?:-+ ?\d+ ?-+|\W*page\s+[\d-]+(?: of \d+)?\W*)\s*", re.IGNORECASE)
_FURNITURE = re.compile(
    r"[\s#*]*(?:(?:[A-Z]-)?\d{1,4}\W*|(?:fig\.?|figure|table) .{0,100})", re.IGNORECASE
)


class Token(NamedTuple):
    text: str
    line: PrintedLine
    start: int
    end: int
    first: bool  # in its line
    furniture: bool  # its line looks like a page number or a caption
    prose: bool = False  # its line looks like the text of a book around the printout

    @property
    def aside(self) -> bool:
        return self.furniture or self.prose

    @property
    def after_dash(self) -> bool:
        return self.line.text[max(self.start - 4, 0) : self.start].rstrip().endswith("-")


def tokens_of(lines: Iterable[PrintedLine]) -> list[Token]:
    tokens = []
    for line in lines:
        text, columns = _unmarked(line.text)
        if _PAGE_NUMBER.fullmatch(text):
            continue
        furniture = bool(_FURNITURE.fullmatch(text))
        spans = (span for span in word_spans(text) if folded(text[slice(*span)]))
        for index, (start, end) in enumerate(spans):
            first, last = columns[start], columns[end - 1]
            tokens.append(Token(text[start:end], line, first, last + 1, index == 0, furniture))
    return tokens


def with_prose_marked(tokens: Sequence[Token], vocabulary: Collection[str]) -> list[Token]:
    """Prose is a line of many words and few figures, most of which the report does not use."""
    marked: list[Token] = []
    for _, own in groupby(tokens, lambda token: token.line.number):
        line = list(own)
        words = [folded(token.text) for token in line if _LONG_WORD.fullmatch(token.text)]
        strange = sum(word not in vocabulary for word in words)
        prose = strange >= max(_LEAST_PROSE, len(words) / 2, len(line) / 5)
        marked += (token._replace(prose=True) for token in line) if prose else line
    return marked


def span_of(tokens: Sequence[Token]) -> Span:
    """As much of the tokens as lies on the line of the first."""
    line = tokens[0].line
    own = [token for token in tokens if token.line is line]
    return Span(line, min(token.start for token in own), max(token.end for token in own))


def word_spans(text: str) -> Iterator[tuple[int, int]]:
    for word in _WORD.finditer(text):
        start = word.start()
        for seam in _SEAM.finditer(text, *word.span()):
            if seam.start() > start:
                yield start, seam.start()
            start = seam.end()
        if start < word.end():
            yield start, word.end()


def _unmarked(text: str) -> tuple[str, Sequence[int]]:
    """The text without markup, and the column that each of its characters came from."""
    if text.lstrip().startswith("|") and text.endswith("|"):  # the row of a drawn table
        text = text.replace("|", " ")
    characters: list[str | None] = list(text)
    for markup in _MARKUP.finditer(text):
        characters[markup.start() : markup.end()] = [" " if markup["blank"] else None] * len(
            markup[0]
        )
    columns = [column for column, character in enumerate(characters) if character]
    return "".join(filter(None, characters)), columns
