"""Takes cards off a deck in order, and gathers every problem with its place."""

from typing import NoReturn

from .card import Card
from .decoding import Decoder
from .layout import Field, Layout, Span
from .problems import DeckError, Problem, Severity, quoted
from .repeats import grouped
from .source import Line, Source

MAX_ERRORS = 1000


class CardReader:
    """A program's reader calls `take` for each card, then `raise_errors` before it builds a model.

    A field that fails its declared checks is reported and reads as blank, so that reading can go
    on and find the remaining errors. Warn of every card that deserves it: repeats are grouped.
    """

    def __init__(self, source: Source, *, thorough: bool = False, itemised: bool = False) -> None:
        """`itemised` keeps every problem, however many, and groups none."""
        self._itemised = itemised
        self.source = source
        self.cards: list[Card] = []
        self.problems = list(source.remarks)
        self._thorough = thorough
        self._position = 0
        self._errors = 0
        self._decoders: dict[Layout, Decoder] = {}
        self._faulty: set[tuple[Line, Span]] = set()

    def peek(self, ahead: int = 0) -> str | None:
        """The text of the next card, or None at the end of the file."""
        position = self._position + ahead
        return self.source.lines[position].text if position < len(self.source.lines) else None

    def next_line(self) -> Line:
        self._position += 1
        return self.source.lines[self._position - 1]

    def skip_blank_lines(self) -> None:
        """Pass over blank lines, where the format gives them no meaning."""
        while self.peek() == "":
            self._position += 1

    def take(self, layout: Layout) -> Card:
        """Read the next line as a card of this kind."""
        if self.peek() is None:
            self.stop(f"the {layout.title}")
        line = self.next_line()
        punched, faults = self._decoder(layout).read(line.text)
        for field, span, expected, doubt in faults:
            if field and expected:
                self.field_error(line, layout, field, span, expected)
            else:
                self.report(line.problem("warning", f"{_label(layout, field)}: {doubt}", span))
        self.cards.append(Card(layout, line, punched))
        return self.cards[-1]

    def finish(self) -> None:
        """Require the end of the deck."""
        self.skip_blank_lines()
        if self.peek() is not None:
            self.stop("the end of the deck")

    def error(self, card: Card, field: str | None, expected: str, index: int = 0) -> None:
        """Report "found ..., expected ..." for a field, or with None for the whole card."""
        if field is None:
            message = f"{card.layout.title}: found {quoted(card.line.text)}, expected {expected}"
            self.report(card.line.problem("error", message))
        else:
            declared, span = card.layout.named[field], card.span(field, index)
            self.field_error(card.line, card.layout, declared, span, expected)

    def warn(self, card: Card, field: str | None, message: str, index: int = 0) -> None:
        self._remark("warning", card, field, message, index)

    def note(self, card: Card, field: str | None, message: str, index: int = 0) -> None:
        self._remark("note", card, field, message, index)

    def stop(self, expected: str) -> NoReturn:
        """Give up at the next card, because the deck's structure is lost from there on."""
        if self.peek() is None:
            line = self.source.lines[-1]
            self.report(line.problem("error", f"the deck ends here, expected {expected}"))
        else:
            line = self.source.lines[self._position]
            found = quoted(line.text) if line.text else "a blank card"
            self.report(line.problem("error", f"found {found}, expected {expected}"))
        raise DeckError(self.sorted_problems())

    @property
    def has_errors(self) -> bool:
        return self._errors > 0

    def raise_errors(self) -> None:
        if self.has_errors:
            raise DeckError(self.sorted_problems())

    def sorted_problems(self) -> list[Problem]:
        in_order = sorted(self.problems, key=lambda p: (p.file != self.source.name, p.line or 0))
        return in_order if self._itemised else grouped(in_order)

    def report(self, problem: Problem) -> None:
        self.problems.append(problem)
        self._errors += problem.severity == "error"
        if self._errors > MAX_ERRORS and not self._itemised:
            limit = f"stopped at the limit of {MAX_ERRORS} errors; `sparedeck check --all` goes on"
            raise DeckError([*self.sorted_problems(), Problem("note", problem.file, limit)])

    def field_error(
        self, line: Line, layout: Layout, field: Field, span: Span, expected: str
    ) -> None:
        # Later checks see a blank in place of a faulty field, and would only repeat the fault.
        if (line, span) not in self._faulty:
            self._faulty.add((line, span))
            found = quoted(line.text[span[0] - 1 : span[1]])
            message = f"{_label(layout, field)}: found {found}, expected {expected}"
            self.report(line.problem("error", message, span))

    def _decoder(self, layout: Layout) -> Decoder:
        if layout not in self._decoders:
            zeros = self.source.reading.blanks == "zero"
            self._decoders[layout] = Decoder(
                layout, blanks_are_zeros=zeros, thorough=self._thorough
            )
        return self._decoders[layout]

    def _remark(
        self, severity: Severity, card: Card, field: str | None, message: str, index: int
    ) -> None:
        label = _label(card.layout, card.layout.named[field] if field else None)
        span = card.span(field, index) if field else None
        self.report(card.line.problem(severity, f"{label}: {message}", span))


def _label(layout: Layout, field: Field | None) -> str:
    if field is None:
        return layout.title
    return f"{layout.title}, field {field.name}" + (f" ({field.manual})" if field.manual else "")
