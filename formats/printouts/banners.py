"""What the operating system printed around a report: job banners, the JCL and the job's log."""

import re
from collections.abc import Collection, Iterator, Sequence
from itertools import groupby

from .text import PrintedLine, squeezed

_SYSTEM_LINE = re.compile(
    r"""
      J\ ?E\ ?S\ ?[23]\ +J\ ?O\ ?B | \$HASP\d | \bHASP[- ]II\b | \bJOB\ (?:LOG|STATISTICS)\b
    | ^\s*\d\d?[.:]\d\d[.:]\d\d[.\s]                       # the time of a log entry
    | ^\s*(?:IE[ABCEFW]|I[AGH][A-Z]|ICH|IRR)\d{3,5}[AEIW]\b  # a system message
    | ^\s*(?:\d+\s+)?(?://|XX)(?:\*|[\w@\#$.]*\s+(?:JOB|EXEC|DD|PROC|PEND)\b) | ^\s*(?:\d+\s+)?//\s
    | \b(?:START|END)(?:\ OF)?\s+JOB\s*\d | ^\W*(?:START|END)\ OF\ JOB\b
    | \bJOB\s*\d+\b.*\b(?:START|STARTED|END|ENDED)\b
    | \b(?:CARDS\ READ|SYSOUT\ (?:PRINT|PUNCH|SPOOL)|EXECUTION\ (?:DATE|TIME))\b
    | ^\s*(?:JOB\ ?(?:NAME|ID|NUMBER)|USER\ ?ID|PROGRAMMER|SYSOUT\ CLASS)\s*[:=]
    """,
    re.VERBOSE,
)
_RULE = re.compile(r"[\W_]+")
_BLOCK_LETTERS = re.compile(r"\s*(?=.*[A-Z]{2})(?:([A-Z\d@#$])\1+(?:\s+|$)){2,}")
_DECIMAL = re.compile(r"(?<![\w.])\d*\.\d+(?![\w.])")
_BANNER_HEIGHT = 5


def system_lines(
    pages: Sequence[Sequence[PrintedLine]], others: Collection[str]
) -> set[PrintedLine]:
    """The lines of banners and logs. One that `others` has too belongs to the report."""
    suspect = [page for page in pages if any(_is_system(line.text) for line in page)]
    known = set(map(squeezed, others)) if suspect else set()

    def foreign(line: PrintedLine) -> bool:
        if _SYSTEM_LINE.search(line.text):
            return squeezed(line.text) not in known
        return not _DECIMAL.search(line.text) and squeezed(line.text) not in known

    found: set[PrintedLine] = set()
    for page in suspect:
        for is_foreign, lines in groupby(page, foreign):
            run = list(lines)
            if is_foreign:
                found.update(_system_part(run, whole_page=len(run) == len(page)))
    return found


def _is_system(text: str) -> bool:
    return bool(_SYSTEM_LINE.search(text) or _BLOCK_LETTERS.fullmatch(text))


def _system_part(run: list[PrintedLine], whole_page: bool) -> Iterator[PrintedLine]:
    """The system's lines with all between them, and the rules or the page around them."""
    places = [index for index, line in enumerate(run) if _is_system(line.text)]
    if len(places) < _BANNER_HEIGHT and not any(_SYSTEM_LINE.search(line.text) for line in run):
        return
    for index, line in enumerate(run):
        if whole_page or places[0] <= index <= places[-1] or _RULE.fullmatch(line.text):
            yield line
