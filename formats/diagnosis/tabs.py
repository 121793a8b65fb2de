"""Tabs in a deck, and whether any width of them puts its values in their fields."""

from collections.abc import Sequence
from dataclasses import replace

from ..cards.problems import Problem
from ..cards.source import Source
from ..programs import DeckFormat
from .attempt import Attempt, mended_attempts
from .columns import RETYPE

_TAB_STOPS = (8, 4, 2, 3, 5, 6, 10)


def tab_error(source: Source, programs: Sequence[DeckFormat[object]]) -> Problem:
    """An error at the first tab, which offers --tab-stops only if that makes the deck read."""
    tabbed = [line for line in source.lines if "\t" in line.text]
    if stops := _stops_that_serve(source, programs):
        advice = f"--tab-stops N expands tabs, and with --tab-stops {stops} the deck reads"
    elif 2 * len(tabbed) > len(source.punched_texts):
        advice = f"no width of tab restores these columns, as after a scan or a paste: {RETYPE}"
    else:
        advice = "put blanks in its place, so that each value stands in its field"
    cards = f" (on {len(tabbed):,} cards)" if tabbed[1:] else ""
    column = tabbed[0].text.index("\t") + 1
    message = f"found a tab{cards}, which has no fixed column; {advice}"
    return tabbed[0].problem("error", message, (column, column))


def wrong_tab_stops(failed: Attempt) -> str | None:
    """The tabs were expanded as asked, and most errors are on the cards that had them."""
    source, stops = failed.source, failed.source.reading.tab_stops
    tabbed = {line.number for line in source.lines if "\t" in line.original}
    on_tabbed = {error.line for error in failed.errors} & tabbed
    if not stops or len(on_tabbed) < 2 or 2 * len(on_tabbed) < len(tabbed):
        return None
    cause = (
        f"--tab-stops {stops} does not put the values of {len(on_tabbed):,} cards in their fields"
    )
    if better := _stops_that_serve(source, [failed.program]):
        return f"{cause}; with --tab-stops {better} the deck reads"
    return f"{cause}, nor does another width: the columns are lost, so {RETYPE}"


def _stops_that_serve(source: Source, programs: Sequence[DeckFormat[object]]) -> int | None:
    """Of the widths with which the deck reads, the one that leaves the least in doubt."""
    doubts = {}
    for stops in _TAB_STOPS:
        texts = [line.original for line in source.lines]
        for tried in mended_attempts(texts, replace(source.reading, tab_stops=stops), programs):
            if not tried.errors:
                doubts[stops] = len(tried.problems)
    return min(doubts, key=doubts.__getitem__, default=None)
