"""Decks whose cards have all lost their columns: shifted, trimmed or collapsed.

Where the damage can be undone, the proof is that the deck reads once it is.
"""

import re
from collections.abc import Iterator, Sequence

from ..cards.source import Source
from ..programs import DeckFormat
from .attempt import Attempt, mended_attempts
from .shapes import lined_up

RETYPE = (
    "retype the cards in the columns of the card reference, or enter the values in a study "
    "from `sparedeck new`"
)

_CARDS_SAMPLED = 30
_MOST_COLUMNS_LOST = 4
_FEWEST_CARDS = 4  # to say anything of a deck as a whole
_NEARLY_ALL = 0.8
_CARRIAGE_CONTROLS = set(" 01+-")
_LINE_NUMBER = re.compile(r" *\d+[:.]?(?= |$)")


def shift(source: Source, programs: Sequence[DeckFormat[object]], sound_share: float) -> str | None:
    """How every card has moved. `sound_share` of them could be read as they stand."""
    if len(source.punched_texts) < _FEWEST_CARDS:
        return None
    for texts, cause in _moved_back(source):
        for tried in mended_attempts(texts, source.reading, programs):
            if not tried.errors:
                return f"{cause}, and it will read as a deck for {tried.program.name}"
            if tried.sound_share >= _NEARLY_ALL and tried.sound_share > 2 * sound_share:
                return f"{cause}, then check it again"
    return None


def _moved_back(source: Source) -> Iterator[tuple[list[str], str]]:
    """Each way in which the cards may have moved right: the cards as they were, and the advice."""
    cards = source.punched_texts
    widths = {}
    if {card[0] for card in cards} <= _CARRIAGE_CONTROLS:
        widths[1] = " by printer carriage control"
    if margin := _line_number_width(cards):
        cards = [card[margin:] for card in cards if card[margin:]]
    indent = min((len(card) - len(card.lstrip()) for card in cards), default=0)
    # The deck's own cards may all start with a few blanks.
    for blanks in range(max(indent - _MOST_COLUMNS_LOST, not margin), indent + 1):
        widths[margin + blanks] = " by a line number" if margin else ""
    for width in sorted(widths, reverse=True):
        columns = "column 1" if width == 1 else f"columns 1-{width}"
        cause = f"every card is shifted {_count(width)} to the right{widths[width]}"
        advice = f"delete {columns} of every line (as `cut -c {width + 1}-` does)"
        yield [text[width:] for text in source.texts], f"{cause}; {advice}"


def _line_number_width(cards: Sequence[str]) -> int:
    numbers = [_LINE_NUMBER.match(card) for card in cards]
    ends = {number.end() if number else 0 for number in numbers}
    return ends.pop() if len(ends) == 1 else 0


def shift_left(failed: Attempt) -> str | None:
    """Columns that were cut off took data with them, so the deck need only look right again."""
    program, source = failed.program, failed.source
    recognised = program.recognise(source.texts)
    if len(source.punched_texts) < _FEWEST_CARDS or (recognised and len(failed.errors) < 2):
        return None
    sample = source.punched_texts[:_CARDS_SAMPLED]
    in_place = lined_up(sample, program.layouts, 0)
    for width in range(1, _MOST_COLUMNS_LOST + 1) if 2 * in_place < len(sample) else ():
        padded = [text and " " * width + text for text in source.texts]
        if (not recognised and program.recognise(padded)) or (
            lined_up(sample, program.layouts, width) >= max(2 * in_place, 0.4 * len(sample), 3)
        ):
            return (
                f"every card is shifted {_count(width)} to the left, as when column 1 is taken for "
                "carriage control; copy the deck again, or put back what stood there"
            )
    return None


def lost_blanks(source: Source, failed: Attempt | None) -> str | None:
    """Fixed columns leave runs of blanks on most cards, and blanks before a short number."""
    cards = source.punched_texts
    if len(cards) < _FEWEST_CARDS:
        return None
    words = " ".join(cards).split()
    numbers = sum(word.replace(".", "").isdigit() for word in words)
    with_runs = sum("  " in card for card in cards)
    if with_runs <= len(cards) // 10 and len(words) > 1.5 * len(cards) and numbers > len(words) / 3:
        return (
            "runs of blanks have been collapsed to one, as by a scan or a web page, so the values "
            f"have left their columns; get a copy that keeps its spacing, or {RETYPE}"
        )
    if failed and not any(card.startswith(" ") for card in cards) and _numbers_fail(failed):
        return (
            "no card starts with a blank, so leading blanks seem to have been trimmed; get a copy "
            "that keeps them, or move each card's values back to their columns"
        )
    return None


def _numbers_fail(failed: Attempt) -> bool:
    """Errors on cards that start with a short number, which would have had blanks before it."""
    lines = {e.line for e in failed.errors if re.match(r"\d{1,3}(?![\d.])", e.text or "")}
    return len(lines) >= (2 if failed.program.recognise(failed.source.texts) else 1)


def _count(columns: int) -> str:
    return "one column" if columns == 1 else f"{columns} columns"
