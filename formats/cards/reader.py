"""Takes cards off a deck in order, and gathers every problem with its place."""

from contextlib import suppress
from typing import Any, NoReturn

from .card import Card
from .fortran import FieldError, Scalar, read_field
from .layout import Field, Layout, Span
from .problems import DeckError, Problem, Severity, quoted
from .source import CARD_COLUMNS, Line, Source

MAX_PROBLEMS = 1000


class CardReader:
    """A program's reader calls `take` for each card, then `raise_errors` before it builds a model.

    A field that fails its declared checks is reported and reads as blank, so that reading can go
    on and find the remaining errors.
    """

    def __init__(self, source: Source, *, thorough: bool = False) -> None:
        self.source = source
        self.cards: list[Card] = []
        self.problems = list(source.remarks)
        self._thorough = thorough
        self._position = 0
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
        punched = {name: self._read(line, layout, field) for name, field in layout.named.items()}
        self._warn_of_unread_text(line, layout)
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
        return any(problem.severity == "error" for problem in self.problems)

    def raise_errors(self) -> None:
        if self.has_errors:
            raise DeckError(self.sorted_problems())

    def sorted_problems(self) -> list[Problem]:
        return sorted(self.problems, key=lambda p: (p.file != self.source.name, p.line or 0))

    def report(self, problem: Problem) -> None:
        if len(self.problems) < MAX_PROBLEMS:
            self.problems.append(problem)
        elif problem.severity == "error":
            limit = Problem(
                "note", problem.file, f"stopped at the limit of {MAX_PROBLEMS} problems"
            )
            raise DeckError([*self.sorted_problems(), problem, limit])

    def field_error(
        self, line: Line, layout: Layout, field: Field, span: Span, expected: str
    ) -> None:
        # Later checks see a blank in place of a faulty field, and would only repeat the fault.
        if (line, span) not in self._faulty:
            self._faulty.add((line, span))
            found = quoted(line.text[span[0] - 1 : span[1]])
            message = f"{_label(layout, field)}: found {found}, expected {expected}"
            self.report(line.problem("error", message, span))

    def _remark(
        self, severity: Severity, card: Card, field: str | None, message: str, index: int
    ) -> None:
        label = _label(card.layout, card.layout.named[field]) if field else card.layout.title
        span = card.span(field, index) if field else None
        self.report(card.line.problem(severity, f"{label}: {message}", span))

    def _read(self, line: Line, layout: Layout, field: Field) -> Any:
        values = [self._read_span(line, layout, field, s) for s in field.spans(len(line.text))]
        while values and values[-1] is None:
            values.pop()
        if field.required and not values:
            self.field_error(line, layout, field, field.span(), "a value")
        if field.repeat:
            return tuple(values)
        return values[0] if values else None

    def _read_span(self, line: Line, layout: Layout, field: Field, span: Span) -> Scalar | None:
        text = line.text[span[0] - 1 : span[1]]
        if not text.strip():
            return None
        try:
            value = read_field(text, field.edit, self.source.reading.blanks == "zero")
            if field.keyword:
                value = str(value).strip().upper()[: field.width]
            field.check(value)
        except FieldError as error:
            self.field_error(line, layout, field, span, str(error))
            return None
        if self._thorough and not isinstance(value, str):
            self._warn_if_blanks_matter(line, layout, field, span)
        return value

    def _warn_if_blanks_matter(self, line: Line, layout: Layout, field: Field, span: Span) -> None:
        text = line.text[span[0] - 1 : span[1]]
        with suppress(FieldError):
            ignored, zeroed = (read_field(text, field.edit, zeros) for zeros in (False, True))
            if ignored != zeroed:
                message = f"reads as {ignored} with blanks ignored, {zeroed} with --blanks zero"
                self.report(line.problem("warning", f"{_label(layout, field)}: {message}", span))

    def _warn_of_unread_text(self, line: Line, layout: Layout) -> None:
        unread = list(line.text)
        for field in layout.fields:
            for first, last in field.spans(len(unread)):
                unread[first - 1 : last] = " " * len(unread[first - 1 : last])
        text = "".join(unread).rstrip()
        if text:
            first = len(text) - len(text.lstrip()) + 1
            where = "past column 80" if first > CARD_COLUMNS else "in columns that no field uses"
            message = f"{layout.title}: {quoted(text)} lies {where} and is not read"
            self.report(line.problem("warning", message, (first, len(text))))


def _label(layout: Layout, field: Field) -> str:
    return f"{layout.title}, field {field.name}" + (f" ({field.manual})" if field.manual else "")
