"""Sets a printout's simulated figures among those of the deck's runs."""

import numpy as np

from ...engines.arrays import Floats
from ...engines.plausibility import Plausibility, assess
from .reference import Reference
from .verdict import Comparison, Figure


def weigh(reference: Reference, comparison: Comparison) -> tuple[list[Figure], Plausibility]:
    """The figures, the most suspicious first, and the test of them all together."""
    printed = comparison.rows
    tables = {row.position for row in printed}
    columns: list[Floats] = []
    unordered, shown = [], []
    # Each run is scored on its own rows of a table, as the printout is.
    for row in (row for row in reference.rows if row.position in tables):
        for index, spread in enumerate(row.spreads):
            column = np.full(1 + reference.runs, np.nan)
            column[1:][spread.runs] = spread.values
            if row in printed:
                field = printed[row][index]
                if field is None:
                    continue  # what the printout cannot be scored on, no run is
                column[0] = spread.value_of(field.text)
                shown.append((len(columns), field, spread, row))
            columns.append(column)
            unordered.append(spread.named)
    table = np.array(columns).reshape(-1, 1 + reference.runs).T
    plausibility = assess(table, unordered, _novelties(reference, comparison))
    figures = [
        Figure(
            field.span,
            field.text,
            spread.usual,
            float(plausibility.chances[column]),
            row,
            spread.far_from(field.text),
        )
        for column, field, spread, row in shown
    ]
    return sorted(figures, key=lambda figure: (not figure.far_out, figure.chance)), plausibility


def _novelties(reference: Reference, comparison: Comparison) -> Floats:
    """How many rows the printout and each run print that no other does, where the printout is."""
    covered = {row.position + step for row in comparison.rows for step in (0, row.steady)}
    covered.update(comparison.novelties)
    counts = np.zeros(1 + reference.runs)
    counts[0] = len(comparison.novelties)
    for row in reference.one_offs:
        if row.position in covered:
            counts[1 + next(iter(row.by_run))] += 1
    return counts
