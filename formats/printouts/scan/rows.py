"""Reads one row of a scan: each figure agrees, differs or is illegible, and the wording is near."""

from collections.abc import Iterable, Sequence
from itertools import pairwise

from rapidfuzz.distance import Levenshtein

from ..reference import Row
from ..spread import Spread
from ..verdict import OUT_OF_ORDER, Field, Kind, Mark, Span
from .glyphs import Number, Outcome, Tolerance, compare, folded, read_pieces
from .sightings import Sighting, Survey
from .tokens import Token, span_of

_LETTERS_A_MISREADING = 5  # wording with fewer letters to each misreading differs


class RowReading:
    """`keyed` says that chance orders the row, so that only its fixed text tells which it is."""

    def __init__(
        self, survey: Survey, sighting: Sighting, keyed: bool, tolerance: Tolerance | None
    ) -> None:
        self._survey, self._sighting, self._tolerance = survey, sighting, tolerance
        self.row, self.tokens = sighting.row, self._tokens(sighting.extent)
        self.marks: list[Mark] = []
        self.damaged = self.misread = False
        outcomes = [self._judge_fixed(place) for place in self._places("fixed")]
        self.agreeing = self.recognised = outcomes.count("agrees")
        self.wrong = "differs" in outcomes
        self._judge_wording()
        split = any(len(sighting.filled.get(place, ())) > 1 for place in self._places("fixed"))
        gaps = any(
            not (slot.optional or at in sighting.filled) for at, slot in enumerate(sighting.slots)
        )
        self.identified = not keyed or not (self.marks or split or gaps)
        self.fields = self._fields()
        self.damaged |= any(mark.kind == "illegible" for mark in self.marks)

    def _places(self, *kinds: str) -> list[int]:
        return [place for place, slot in enumerate(self._sighting.slots) if slot.kind in kinds]

    def _tokens(self, places: Iterable[int]) -> list[Token]:
        return [self._survey.tokens[at] for at in places]

    def _pieces(self, place: int) -> list[str]:
        """The text in a slot, less the report's own punctuation, with any minus sign set apart."""
        slot, tokens = (
            self._sighting.slots[place],
            self._tokens(self._sighting.filled.get(place, ())),
        )
        pieces = [token.text.strip(slot.punctuation) for token in tokens]
        if slot.text.startswith("-") and tokens and tokens[0].after_dash:
            pieces[0] = "-" + pieces[0].removeprefix("-")
        return pieces

    def _judge_fixed(self, place: int) -> Outcome:
        slot, pieces = self._sighting.slots[place], self._pieces(place)
        outcome: Outcome = "illegible"
        if place in self._sighting.glued:
            outcome = "agrees"
        elif slot.number:
            printed = read_pieces(pieces, slot.decimals)
            outcome = compare(printed, slot.number, len(pieces) > 1, self._tolerance)
        if outcome == "differs" and self._is_page_number(place):
            outcome = "illegible"
        if outcome != "agrees":
            self._mark(place, outcome)
        self.damaged |= slot.decimals > 0 and not any(mark in "".join(pieces) for mark in ".,")
        return outcome

    def _is_page_number(self, place: int) -> bool:
        """Whether a slot is filled by a number alone, after a full line and a blank one."""
        at = self._sighting.filled[place].start
        before, token = self._tokens([max(at - 1, 0), at])
        return token.furniture and not before.first and token.line.number > before.line.number + 1

    def _mark(self, place: int, kind: Kind, remark: str = "") -> None:
        span, expected = self._span(place), self._sighting.slots[place].expected
        self.marks.append(Mark.at(span, kind, expected, remark if span.text else "lost", self.row))

    def _span(self, place: int) -> Span:
        """Of a slot's text. An empty slot has the specks where its text would be, if any."""
        filled, tokens = self._sighting.filled, self._survey.tokens
        if place in filled:
            return span_of(self._tokens(filled[place]))
        earlier = [pieces.stop for at, pieces in filled.items() if at < place]
        gap = max(earlier, default=self._sighting.extent.start)  # before this token
        line = tokens[gap - 1 if earlier else gap].line
        start = tokens[gap - 1].end if gap and tokens[gap - 1].line is line else 0
        end = (
            tokens[gap].start if gap < len(tokens) and tokens[gap].line is line else len(line.text)
        )
        specks = line.text[start:end].lstrip(" \t=:")
        return Span(line, end - len(specks), end - len(specks) + len(specks.rstrip()))

    def _fields(self) -> list[Field | None]:
        """The simulated figures and names that can be weighed. The rest are marked illegible."""
        places = self._places("simulated", "name")
        texts = list(map(self._field_text, places))
        doubt = "" if self.identified else "its row cannot be told"
        if self._sighting.run_on and _contradicts_ranking(self.row, texts):
            doubt = "out of rank, in a run-on line"
        fields: list[Field | None] = []
        for place, text in zip(places, texts, strict=True):
            fields.append(None if text is None or doubt else Field(self._span(place), text))
            if self._sighting.slots[place].is_figure:
                self.recognised += bool(text)
                if fields[-1] is None:
                    self._mark(place, "illegible", doubt)
        return fields

    def _field_text(self, place: int) -> str | None:
        slot, pieces = self._sighting.slots[place], self._pieces(place)
        if not pieces:
            specks = self._span(place).text
            if specks.startswith("*") and slot.spread.overflows:
                return specks
            return "" if slot.optional and len(specks) < 3 else None
        if slot.kind == "name":
            names = [name for name in slot.spread.counts if folded(name) == folded("".join(pieces))]
            return names[0] if len(names) == 1 and not self._sighting.shuffled else None
        if self._is_page_number(place):
            return None
        return _simulated_figure(read_pieces(pieces, slot.decimals), slot.spread)

    def _judge_wording(self) -> None:
        sighting, places = self._sighting, self._places("word")
        taken = [at for place in places for at in sighting.filled.get(place, ())]
        taken += self._survey.strays_beside(sighting)
        words = self._tokens(dict.fromkeys(taken if sighting.shuffled else sorted(taken)))
        printed = "".join(
            folded(word.text) for word in words if not word.furniture or not word.text.isdigit()
        )
        wording = "".join(
            folded(sighting.slots[at].text) for at in sorted({*places, *sighting.glued})
        )
        misreadings = Levenshtein.distance(printed, wording)
        allowed = max(len(wording) // _LETTERS_A_MISREADING, len(wording) > 2)
        self.damaged |= misreadings > 0
        if sighting.moved or (places and misreadings > allowed):
            remark = OUT_OF_ORDER if sighting.moved else ""
            span = span_of(self.tokens)
            self.marks.append(Mark.at(span, "wording", self.row.expected, remark, self.row))
        else:
            self.misread = bool(places and misreadings)


def _simulated_figure(number: Number | None, spread: Spread) -> str | None:
    """A damaged figure is taken only if the runs print its like; a clear one always is."""
    if number is None or number.exponent:
        return None
    leading_zeros = len(number.digits) - len(number.digits.lstrip("0"))
    doubtful = number.smudged or any(at <= leading_zeros + 1 for at in number.guessed)
    if not number.fraction and len(number.whole) > spread.decimals > 0:  # the point is lost
        whole, fraction = number.whole[: -spread.decimals], number.whole[-spread.decimals :]
        number, doubtful = number._replace(whole=whole, fraction=fraction), True
    if len(number.fraction) != spread.decimals:
        return None
    doubtful = doubtful or number.headless
    return None if doubtful and not spread.covers(number.text) else number.text


def _contradicts_ranking(row: Row, texts: Sequence[str | None]) -> bool:
    """Whether a row of like figures that every run prints largest first is printed otherwise.

    The scanner then misread or exchanged them, and nothing tells which.
    """
    spreads = row.spreads
    if len(spreads) < 2 or any(text.strip() for text in row.pieces[0::2]) or None in texts:
        return False
    if any(spread.named or spread.decimals != spreads[0].decimals for spread in spreads):
        return False
    ranked = all((left.values >= right.values).all() for left, right in pairwise(spreads))
    values = [spread.value_of(text or "") for spread, text in zip(spreads, texts, strict=True)]
    return ranked and values != sorted(values, reverse=True)
