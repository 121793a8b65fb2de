"""What is wrong with a deck, and where."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal, get_args

Severity = Literal["error", "warning", "note"]

_SEVERITIES = get_args(Severity)
_SHOWN_COLUMNS = 100
_SHOWN_WITH_ERRORS = 5
_SHOWN_REMARKS = 8


@dataclass(frozen=True)
class Problem:
    severity: Severity
    file: str
    message: str
    line: int | None = None
    columns: tuple[int, int] | None = None
    text: str | None = None

    def __str__(self) -> str:
        place = self.file if self.line is None else f"{self.file}, line {self.line}"
        if self.columns:
            first, last = self.columns
            place += f", column {first}" if first == last else f", columns {first}-{last}"
        return "\n".join([f"{self.severity}: {place}: {self.message}", *self._picture()])

    def _picture(self) -> list[str]:
        """The card under a column ruler, with carets under the fault."""
        if self.text is None:
            return []
        first, last = self.columns or (1, max(1, len(self.text.rstrip())))
        start = 0 if first <= _SHOWN_COLUMNS else (first - 41) // 10 * 10
        end = min(max(80, last, len(self.text.rstrip())), start + _SHOWN_COLUMNS)
        columns = range(start + 1, end + 1)
        rows = [
            "".join(str(column // 10 % 10) if column % 10 == 0 else " " for column in columns),
            "".join(str(column % 10) for column in columns),
            "".join(char if char.isprintable() else "?" for char in self.text[start:end]),
            "".join("^" if first <= column <= last else " " for column in columns),
        ]
        return [f"    {row}".rstrip() for row in rows]


class DeckError(ValueError):
    """Input that cannot be used. `problems` holds every error and warning found."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(problems)
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, abridged(self.problems)))


def abridged(problems: Sequence[Problem]) -> list[Problem]:
    """The first few problems, errors before warnings before notes, and a count of the rest."""
    has_errors = any(problem.severity == "error" for problem in problems)
    room = _SHOWN_WITH_ERRORS if has_errors else _SHOWN_REMARKS
    if len(problems) <= room + 1:
        return list(problems)
    by_weight = sorted(range(len(problems)), key=lambda i: _SEVERITIES.index(problems[i].severity))
    rest = Counter(problems[index].severity for index in by_weight[room:])
    counts = [f"{count:,} more {severity}{'s' * (count > 1)}" for severity, count in rest.items()]
    message = f"and {' and '.join(counts)}; `sparedeck check` lists them"
    shown = [problems[index] for index in sorted(by_weight[:room])]
    return [*shown, Problem("note", shown[0].file, message)]


def file_error(file: str, message: str) -> DeckError:
    """An error about a file as a whole."""
    return DeckError([Problem("error", file, message)])


def quoted(text: str, limit: int = 60) -> str:
    """Input as a message shows it."""
    text = text.strip()
    if not text:
        return "a blank"
    return repr(text if len(text) <= limit else text[:limit] + "...")
