"""The reports of `explain` and `check`."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass

from .cards.card import Card
from .cards.listing import Listing
from .cards.problems import Problem
from .deck import Deck
from .report import Record, Report, Table, flat
from .wording import counted


@dataclass(frozen=True)
class Explanation(Report):
    deck: Deck

    def listing(self) -> Listing:
        listing = Listing()
        listing.line(self.conclusion())
        for card in self.deck.cards:
            listing.double(f"Line {card.line.number}: {card.layout.title} [{card.layout.name}]")
            listing.line(f"  |{card.line.text}")
            for row in _fields(card):
                value = f"{row['value']!r} {row['unit']}".strip() + " (blank)" * row["blank"]
                manual = f" ({row['manual']})" if row["manual"] else ""
                listing.line(
                    f"  {row['columns']:>7}  {row['field']:24} {value:22} {row['meaning']}{manual}"
                )
        return listing

    def data(self) -> Record:
        return {"program": self.deck.program, "fields": self.rows()}

    def conclusion(self) -> str:
        return f"{self.deck.source.name}: a deck for {self.deck.format.title}"

    def tables(self) -> Mapping[str, Table]:
        return {"fields": Table("Fields", (r for card in self.deck.cards for r in _fields(card)))}


def _fields(card: Card) -> Iterator[Record]:
    for name, field in card.layout.named.items():
        punched = (card.punched[name] or (None,)) if field.repeat else (card.punched[name],)
        for index, value in enumerate(punched):
            first, last = card.span(name, index)
            yield {
                "line": card.line.number,
                "card": card.layout.name,
                "field": f"{name}[{index + 1}]" if field.repeat else name,
                "columns": f"{first}-{last}" if last > first else str(first),
                "value": field.blank_value if value is None else value,
                "blank": value is None,
                "unit": field.unit,
                "meaning": field.meaning,
                "manual": field.manual,
            }


@dataclass(frozen=True)
class Findings:
    """Everything that is wrong with one file."""

    file: str
    program: str | None
    problems: tuple[Problem, ...]
    kind: str = "deck"  # or "study"

    def count(self, severity: str) -> int:
        return sum(problem.severity == severity for problem in self.problems)


@dataclass(frozen=True)
class CheckReport(Report):
    files: Sequence[Findings]

    def listing(self) -> Listing:
        listing = Listing()
        for findings in self.files:
            for problem in findings.problems:
                listing.line(str(problem))
            counts = [(findings.count(severity), severity) for severity in ("error", "warning")]
            parts = [f"{count} {what}{'s' * (count > 1)}" for count, what in counts if count]
            valid = [f"a valid {findings.program} {findings.kind}"] if findings.program else []
            listing.line(f"{findings.file}: {', '.join(valid + parts)}")
        return listing

    @property
    def passed(self) -> bool:
        return not any(findings.count("error") for findings in self.files)

    def conclusion(self) -> str:
        valid = sum(not findings.count("error") for findings in self.files)
        return f"{valid:,} of {counted(len(self.files), 'file')} can be run."

    def tables(self) -> Mapping[str, Table]:
        return {"problems": Table("Errors, warnings and notes", map(flat, self.rows()))}

    def data(self) -> Record:
        return {"files": [asdict(findings) for findings in self.files]}

    def rows(self) -> Sequence[Record]:
        return [asdict(problem) for findings in self.files for problem in findings.problems]
