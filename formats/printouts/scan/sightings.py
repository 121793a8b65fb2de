"""Finds the report's rows in a scan, however the scanner broke, joined or shuffled its lines."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import groupby

from rapidfuzz import fuzz, process

from ..reference import Row
from .glyphs import compare, folded, legible, read_number
from .path import Match, cheapest_path
from .stretches import lay
from .template import Slot
from .tokens import Token, with_prose_marked

_REACH = 4  # tokens, that a scanner may move a word or figure out of its row
_SAME_ROW = 85  # percent likeness of a stray line to a row printed elsewhere
_MOST_STRAY_LINES = 300  # to look for elsewhere


@dataclass(eq=False)
class Sighting:
    """One row, where the scan has it."""

    slots: Sequence[Slot]
    filled: dict[int, range] = field(default_factory=dict)  # the tokens, by place among `slots`
    glued: set[int] = field(default_factory=set)
    run_on: bool = False  # it shares a line with another row
    shuffled: bool = False
    moved: bool = False  # it is out of the report's order

    @property
    def row(self) -> Row:
        return self.slots[0].row

    @property
    def extent(self) -> range:
        pieces = self.filled.values()
        return range(min(each.start for each in pieces), max(each.stop for each in pieces))


class Survey:
    """The rows seen in a scan, and the tokens that belong to none."""

    def __init__(self, tokens: Sequence[Token], slots: Sequence[Slot]) -> None:
        self.tokens = tokens = with_prose_marked(tokens, {folded(slot.text) for slot in slots})
        self.slots_by_row = {row: list(own) for row, own in groupby(slots, lambda slot: slot.row)}
        self.sightings: list[Sighting] = []
        self.strays = set(range(len(tokens)))
        self._add(lay(tokens, slots), slots)
        self._forget_chance_likenesses()
        self._mark_run_on_lines()
        for sighting in self.sightings:
            self._recover_shuffled(sighting)
        self._recover_moved_rows()

    def stray_lines(self) -> list[range]:
        """The lines of which nothing has a place."""
        places = range(len(self.tokens))
        lines = (list(own) for _, own in groupby(places, lambda at: self.tokens[at].line.number))
        return [range(line[0], line[-1] + 1) for line in lines if self.strays.issuperset(line)]

    def strays_beside(self, sighting: Sighting) -> list[int]:
        """Those within a row's extent, and on its lines if it has them to itself."""
        start, stop = sighting.extent.start, sighting.extent.stop
        while not sighting.run_on and start - 1 in self.strays and not self.tokens[start].first:
            start -= 1
        while not sighting.run_on and stop in self.strays and not self.tokens[stop].first:
            stop += 1
        return [at for at in range(start, stop) if at in self.strays]

    def _add(self, matches: Sequence[Match], slots: Sequence[Slot], offset: int = 0) -> None:
        sighting, first, last = None, 0, 0
        for match in matches:
            row = slots[match.slot].row
            if sighting is None or row is not sighting.row or match.slot <= last:
                sighting = Sighting(self.slots_by_row[row])
                self.sightings.append(sighting)
                first = match.slot
                while first and slots[first - 1].row is row:
                    first -= 1
            last = match.slot
            pieces = range(offset + match.tokens.start, offset + match.tokens.stop)
            sighting.filled[match.slot - first] = pieces
            if match.glued:
                sighting.glued.add(match.slot - first)
            self.strays.difference_update(pieces)

    def _forget_chance_likenesses(self) -> None:
        """A caption or a sentence is a row only if it has every word and figure of one."""
        kept = []
        for sighting in self.sightings:
            whole = len(sighting.extent) == len(sighting.filled) == len(sighting.slots)
            tokens = [self.tokens[at] for at in sighting.extent]
            aside = sum(token.aside and not token.first for token in tokens)
            if whole or 2 * aside <= len(tokens):
                kept.append(sighting)
            else:
                self.strays.update(sighting.extent)
        self.sightings = kept

    def _mark_run_on_lines(self) -> None:
        lines = [{self.tokens[at].line.number for at in each.extent} for each in self.sightings]
        rows_on = Counter(number for numbers in lines for number in numbers)
        for sighting, numbers in zip(self.sightings, lines, strict=True):
            sighting.run_on = any(rows_on[number] > 1 for number in numbers)

    def _recover_shuffled(self, sighting: Sighting) -> None:
        """Fill empty slots from strays nearby. Figures change order only where lines run on."""
        extent = sighting.extent
        near = range(extent.start - _REACH, extent.stop + _REACH)
        free_order = sighting.run_on or sum(slot.is_figure for slot in sighting.slots) == 1
        for place, slot in enumerate(sighting.slots):
            if place in sighting.filled or (slot.is_figure and not free_order):
                continue
            strays = [at for at in near if at in self.strays and not self.tokens[at].aside]
            fit, at = max(((_fit(self.tokens[at].text, slot), at) for at in strays), default=(0, 0))
            if fit:
                sighting.filled[place] = range(at, at + 1)
                sighting.shuffled = True
                self.strays.remove(at)

    def _recover_moved_rows(self) -> None:
        """A stray line may be a row printed out of order, or a heading printed again."""
        lines = [line for line in self.stray_lines() if line[1:] and not self.tokens[line[0]].aside]
        if not lines:
            return
        seen = {sighting.row for sighting in self.sightings}
        by_text = defaultdict(list)
        for row, slots in self.slots_by_row.items():
            if row.steady and len(row.pieces) == 1:
                by_text[folded("".join(slot.text for slot in slots))].append(row)
        texts = list(by_text)
        for line in lines[:_MOST_STRAY_LINES]:
            tokens = self.tokens[line.start : line.stop]
            text = folded("".join(token.text for token in tokens))
            if best := process.extractOne(text, texts, scorer=fuzz.ratio, score_cutoff=_SAME_ROW):
                row = min(by_text[best[0]], key=seen.__contains__)
                seen.add(row)
                slots, count = self.slots_by_row[row], len(self.sightings)
                self._add(cheapest_path(tokens, slots), slots, line.start)
                for sighting in self.sightings[count:]:
                    sighting.moved = True


def _fit(text: str, slot: Slot) -> int:
    """2 if the text is right in the slot, 1 if it has the slot's form, or else 0."""
    if slot.kind == "word":
        return 2 * (folded(text) == folded(slot.text))
    if slot.kind == "name":
        return 2 * (folded(text) in filter(None, map(folded, slot.spread.counts)))
    if slot.number and compare(read_number(text), slot.number, split=False) == "agrees":
        return 2
    number = legible(text)
    if not number or not number.fraction or slot.kind == "incidental":
        return 0
    return len(number.fraction) == slot.decimals
