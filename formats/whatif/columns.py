"""A plain table in a listing that has no original to follow."""

from collections.abc import Collection, Sequence

from ..cards.listing import Listing


def print_columns(
    listing: Listing, header: Sequence[str], rows: Sequence[Sequence[str]], left: Collection[int]
) -> None:
    """Columns are set right, but for those in `left`. One with no cells is dropped."""
    used = [column for column in range(len(header)) if any(row[column] for row in rows)]
    widths = {column: max(len(row[column]) for row in (header, *rows)) for column in used}
    for row in (header, *rows):
        cells = (f"{row[c]:{'<' if c in left else '>'}{width}}" for c, width in widths.items())
        listing.line("  " + "  ".join(cells))
