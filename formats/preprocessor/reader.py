"""Reads the repair resources, the modules and the essentiality matrix."""

from collections.abc import Sequence
from itertools import accumulate

from ...engines.errors import ModelError
from ...engines.preprocessor.model import Model, Module, Stand, enforce_size
from ..cards.card import Card
from ..cards.layout import Layout
from ..cards.problems import Problem
from ..cards.reader import CardReader
from .cards import (
    ESSENTIALITY,
    HEADER,
    MATRIX_HEADER,
    MAX_STANDS,
    MODULE,
    MODULE_HEADER,
    STAND,
    header_of,
    looks_like_module,
)
from .doubts import warn_of_modules, warn_of_needs, warn_of_stands


def read(reader: CardReader) -> Model:
    stands = _take_group(reader, STAND)
    _take_header(reader, MODULE_HEADER)
    modules = _take_group(reader, MODULE)
    lru_count = sum(card["lru_count"] for card in stands)
    rows = _take_matrix(reader, modules, lru_count)
    _check_stands(reader, stands)
    _check_modules(reader, modules, stands)
    columns = _matrix_columns(reader, stands, rows)
    reader.raise_errors()

    width = max(lrus.stop for lrus in columns)
    needs = [_padded(row["needs"], width) for row in rows] or [()] * len(modules)
    model = Model(
        tuple(
            Stand(card["name"], card["servers"], card["diagnosis_time"], lrus)
            for card, lrus in zip(stands, columns, strict=True)
        ),
        tuple(_module(card, len(stands), row) for card, row in zip(modules, needs, strict=True)),
    )
    warn_of_stands(reader, model, stands, rows)
    warn_of_modules(reader, modules)
    warn_of_needs(reader, model, rows)
    return model


def _take_group(reader: CardReader, layout: Layout) -> list[Card]:
    """Cards up to the next header, or to where that header should have been."""
    cards: list[Card] = []
    reader.skip_blank_lines()
    while (text := reader.peek()) is not None and not _ends_group(text, layout):
        cards.append(reader.take(layout))
        reader.skip_blank_lines()
    if not cards:
        reader.stop(f"at least one {layout.title}")
    return cards


def _ends_group(text: str, layout: Layout) -> bool:
    if layout is STAND:
        return header_of(text) is not None or looks_like_module(text)
    # A module may be named "MOD 3" or "MTRX SWITCH", but then it has a module's numbers too.
    return layout is MODULE and header_of(text) is not None and not looks_like_module(text)


def _take_header(reader: CardReader, group: str) -> None:
    if header_of(reader.peek() or "") != group:
        reader.stop(f"the {group} header card")
    reader.take(HEADER)


def _take_matrix(reader: CardReader, modules: Sequence[Card], lru_count: int) -> list[Card]:
    """A row for each module. A shop that lists no LRUs needs none."""
    _take_header(reader, MATRIX_HEADER)
    reader.skip_blank_lines()
    if reader.peek() is None and not lru_count:
        return []
    rows = _take_group(reader, ESSENTIALITY)
    misnamed = [(m, row) for m, row in zip(modules, rows, strict=False) if _misnamed(row, m)]
    if len(rows) != len(modules):
        suspect = misnamed[0][1] if misnamed else rows[min(len(modules), len(rows) - 1)]
        expected = f"one row for each of the {len(modules)} modules, but there are {len(rows)}"
        reader.error(suspect, "name", expected)
    elif misnamed:
        module, row = misnamed[0]
        others = f" ({len(misnamed)} rows differ in all)" if len(misnamed) > 1 else ""
        message = f"rows go by order, so this is the row of {module['name'].strip()!r}{others}"
        reader.warn(row, "name", message)
    return rows


def _misnamed(row: Card, module: Card) -> bool:
    return row["name"].strip().casefold() not in ("", module["name"].strip().casefold())


def _check_stands(reader: CardReader, stands: Sequence[Card]) -> None:
    names = set()
    for card in stands:
        if card["name"] in names:
            reader.error(card, "name", "a name that no earlier resource has")
        names.add(card["name"])
    if len(stands) > MAX_STANDS:
        reader.error(stands[MAX_STANDS], None, f"no more than the limit of {MAX_STANDS} resources")


def _check_modules(reader: CardReader, modules: Sequence[Card], stands: Sequence[Card]) -> None:
    for card in modules:
        if len(card["quantities"]) > len(stands):
            expected = f"a blank, since there are {len(stands)} repair resources"
            reader.error(card, "quantities", expected, len(card["quantities"]) - 1)
    try:
        enforce_size(len(modules), len(stands), sum(card["lru_count"] for card in stands))
    except ModelError as error:
        reader.report(Problem("error", reader.source.name, str(error)))


def _matrix_columns(
    reader: CardReader, stands: Sequence[Card], rows: Sequence[Card]
) -> list[range]:
    """Each resource's columns. The manual shows one resource with LRUs; for more, width decides."""
    counts = [card["lru_count"] for card in stands]
    total, widest = sum(counts), max((len(row["needs"]) for row in rows), default=0)
    shared = widest <= max(counts) < total
    if max(counts) < total:
        how = "all start at column 18" if shared else "take the matrix's columns in turn"
        message = f"several resources have LRUs; going by the width of the rows, they {how}"
        reader.report(Problem("note", reader.source.name, message))
    if widest > total > 0:
        row = next(row for row in rows if len(row["needs"]) > total)
        message = f"the resources have {total} LRUs, so no row is read from here on"
        reader.warn(row, "needs", message, total)
    elif rows and widest < max(counts):
        message = f"no row of the matrix has more than {widest} digits; the rest are zeros"
        reader.warn(stands[counts.index(max(counts))], "lru_count", message)
    if shared:
        return [range(count) for count in counts]
    return [range(end - n, end) for n, end in zip(counts, accumulate(counts), strict=True)]


def _module(card: Card, stand_count: int, needs: tuple[int, ...]) -> Module:
    quantities = _padded(card["quantities"], stand_count)
    return Module(
        card["name"], card["mtbf"], card["stock"], card["resupply_time"], quantities, needs
    )


def _padded(values: tuple[int, ...], length: int) -> tuple[int, ...]:
    return values[:length] + (0,) * (length - len(values))
