"""Prints the figures that `verify` and `diff` mark, each with its line."""

from collections.abc import Mapping, Sequence

from ..cards.listing import Listing
from ..report import Figure, Record
from .verdict import GARBLED, Mark

MOST_SHOWN = 50
LABELS = {
    "figures_differing": "Figures that differ",
    "figures_known": "Figures known not to match",
    "figures_illegible": "Illegible figures",
    "wording_differing": "Lines whose wording differs",
}

_CONTEXT = 60  # characters
_WIDEST_FIGURE = 26


def print_differences(
    listing: Listing, subject: str, marks: Sequence[Mark], source: str, most: int = MOST_SHOWN
) -> None:
    """Those that are sure to differ first. `subject` is such as "Figures"."""
    sure = [mark for mark in marks if mark.remark != GARBLED]
    doubtful = [mark._replace(remark="") for mark in marks if mark.remark == GARBLED]
    print_figures(listing, f"{subject} that differ", sure, source, most)
    heading = f"{subject} in garbled passages that read otherwise, to be checked on the page"
    print_figures(listing, heading, doubtful, source, most)


def print_figures(
    listing: Listing, heading: str, marks: Sequence[Mark], source: str, most: int = MOST_SHOWN
) -> None:
    """`source` heads the column of what was expected."""
    if not marks:
        return
    listing.double(f"{heading}: {len(marks):,}")
    rows = [("Line", "Printed", source, "In the line")]
    for mark in marks[:most]:
        printed = " ".join(mark.printed.split())
        remark = f"  ({mark.remark})" if mark.remark else ""
        figure = printed if len(printed) <= _WIDEST_FIGURE else "the row"
        expected = mark.expected or "nothing"
        rows.append((str(mark.line.number), figure, expected, context(mark) + remark))
    print_columns(listing, rows)
    print_rest(listing, len(marks) - most)


def print_lines(
    listing: Listing, heading: str, marks: Sequence[Mark], most: int = MOST_SHOWN
) -> None:
    if not marks:
        return
    listing.double(f"{heading}: {len(marks):,}")
    for mark in marks[:most]:
        expected = mark.remark or " ".join((mark.expected or "no such line here").split())
        listing.line(f"  line {mark.line.number:<5}{' '.join(mark.printed.split())[:120]}")
        listing.line(f"  {'' if mark.remark else 'expected':10}{expected}")
    print_rest(listing, len(marks) - most)


def print_columns(listing: Listing, rows: Sequence[Sequence[str]]) -> None:
    """All but the last column are set to the right."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for *cells, last in rows:
        listing.line("  ".join(["", *map(str.rjust, cells, widths), last]))


def print_rest(listing: Listing, count: int) -> None:
    if count > 0:
        listing.line(f"  ... and {count:,} more; --format json lists them all.")


def context(mark: Mark) -> str:
    """The line without its spacing, or as much of a long one as leads up to the mark."""
    reach = 10 * _CONTEXT
    before = mark.line.text[max(mark.end - reach, 0) : mark.end]
    whole = " ".join((before + mark.line.text[mark.end : mark.end + reach]).split())
    end = max(len(" ".join(before.split())) + _CONTEXT // 4, _CONTEXT)
    start = max(min(end, len(whole)) - _CONTEXT, 0)
    return ("..." if start else "") + whole[start:end] + ("..." if end < len(whole) else "")


def count_figures(counts: Mapping[str, int]) -> list[Figure]:
    """The headline figures of a comparison."""
    return [
        Figure(
            name,
            count,
            "higher" if name == "figures_checked" else "lower",
            main=name == "figures_differing",
        )
        for name, count in counts.items()
    ]


def record_of(mark: Mark) -> Record:
    """Columns count from 1, in the line without its carriage control."""
    return {
        "line": mark.line.number,
        "first_column": mark.start + 1,
        "last_column": mark.end,
        "printed": mark.printed,
        "expected": mark.expected,
        "remark": mark.remark,
        "in_the_line": context(mark),
    }
