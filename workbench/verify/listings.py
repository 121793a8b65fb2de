"""Do these two listings hold the same figures?"""

from collections.abc import Sequence
from pathlib import Path

from ...engines.errors import ModelError
from ...formats.printouts.carriage import ColumnOne, check_column_one
from ...formats.printouts.diff import Leniency, differences
from ...formats.printouts.diff_report import DiffReport, Highlight
from ...formats.printouts.printout import PrintFile, Printout, read_print_file
from ...formats.report import Report
from ..answer import Answer
from ..files import name_of, read_bytes


def diff(
    left: Path,
    right: Path,
    leniency: Leniency,
    encoding: str | None = None,
    column_one: Sequence[ColumnOne] = (),
    highlight: Highlight | None = None,
) -> Answer:
    """`column_one` has one reading for both files, or one for each, or is left to the evidence."""
    files = [read_print_file(read_bytes(path), name_of(path), encoding) for path in (left, right)]
    report = diff_files(files[0], files[1], leniency, column_one, highlight)
    return Answer(report, "sparedeck diff", options=vars(leniency))


def diff_files(
    left: PrintFile,
    right: PrintFile,
    leniency: Leniency,
    column_one: Sequence[ColumnOne] = (),
    highlight: Highlight | None = None,
) -> Report:
    if leniency.exact and column_one:
        raise ModelError("--exact heeds column 1 whatever it holds; leave out --column-one")
    a, b = (left.exact(), right.exact()) if leniency.exact else _printouts(left, right, column_one)
    names, notes = (a.name, b.name), [*a.notes, *b.notes]
    if leniency.exact or not leniency.scanned:
        return DiffReport(names, differences(a.lines, b.lines, leniency), highlight, notes)
    from ...formats.printouts.scan.diffing import diff_scans
    from ...formats.printouts.scan_diff_report import ScanDiffReport

    return ScanDiffReport(names, diff_scans(a.lines, b.lines, leniency.agree), notes)


def _printouts(
    left: PrintFile, right: PrintFile, column_one: Sequence[ColumnOne]
) -> tuple[Printout, Printout]:
    """Each is read in the light of the other."""
    if len(column_one) > 2:
        raise ModelError("give --column-one once for both listings, or once for each")
    for reading in column_one:
        check_column_one(reading)
    of_left, of_right = (column_one[0], column_one[-1]) if column_one else (None, None)
    alone = right.printout((), of_right)
    first = left.printout([line.text for line in alone.lines], of_left)
    return first, right.printout([line.text for line in first.lines], of_right)
