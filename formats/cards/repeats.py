"""Makes one warning of many that say the same thing about different cards."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace

from .problems import Problem

_VALUE = re.compile(r"'[^']*'|[\w.+-]*\d[\w.+-]*")
_FEWEST_ALIKE = 4  # fewer are shown one by one, unless their very words are the same
_RANGES_NAMED = 8


def grouped(problems: Iterable[Problem]) -> list[Problem]:
    """The first of each kind stands for the rest, and names their lines. Errors stay apart."""
    problems = list(problems)
    kinds: defaultdict[tuple[str, ...], list[int]] = defaultdict(list)
    for index, problem in enumerate(problems):
        if problem.severity != "error" and problem.line is not None:
            kinds[_kind(problem)].append(index)
    kept = dict(enumerate(problems))
    for indexes in kinds.values():
        repeats = [problems[index] for index in indexes]
        same_words = len({problem.message for problem in repeats}) == 1
        if len(repeats) >= (2 if same_words else _FEWEST_ALIKE):
            kept[indexes[0]] = _standing_for(repeats)
            for index in indexes[1:]:
                del kept[index]
    return list(kept.values())


def _kind(problem: Problem) -> tuple[str, ...]:
    """The card and field, and what is said of them apart from the values quoted."""
    label, _, said = problem.message.partition(": ")
    if not said:
        label, said = "", label
    return problem.severity, problem.file, label, _VALUE.sub("#", said)


def _standing_for(repeats: Sequence[Problem]) -> Problem:
    lines = sorted({problem.line or 0 for problem in repeats})
    if len(lines) == 1:
        count = f"{len(repeats):,} such fields on this card"
    else:
        count = f"{len(lines):,} such cards: lines {_ranges(lines)}"
    return replace(repeats[0], message=f"{repeats[0].message} ({count})")


def _ranges(lines: Sequence[int]) -> str:
    runs: list[list[int]] = []
    for line in lines:
        if runs and line == runs[-1][-1] + 1:
            runs[-1].append(line)
        else:
            runs.append([line])
    named = [f"{run[0]}-{run[-1]}" if run[1:] else str(run[0]) for run in runs[:_RANGES_NAMED]]
    others = sum(map(len, runs[_RANGES_NAMED:]))
    return ", ".join(named) + (f" and {others:,} more" if others else "")
