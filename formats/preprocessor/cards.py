"""The cards of R-3612-AF, Appendix F."""

import re
from collections.abc import Sequence

from ..cards.layout import TO_END_OF_LINE, Field, Layout

MODULE_HEADER, MATRIX_HEADER = "MOD", "MTRX"
MAX_STANDS = 1000
MAX_LRUS = 10_000
MAX_DAYS = 1e9

# fmt: off
STAND = Layout("stand", "repair resource record", (
    Field("name", 1, "A4", "name of the repair resource", required=True, keyword=True),
    Field("servers", 6, "I4", "number of servers at this location"),
    Field("diagnosis_time", 11, "F7.4", "repair time lost at each module failure", unit="days",
          maximum=MAX_DAYS),
    Field("lru_count", 19, "I3", "number of its LRUs in the essentiality matrix"),
))

HEADER = Layout("header", "header card", (
    Field("group", 1, "A4", "MOD before the modules, MTRX before the matrix", required=True,
          keyword=True, choices=(MODULE_HEADER, MATRIX_HEADER)),
    Field("labels", 5, "A76", "any text, such as column labels", last=TO_END_OF_LINE),
))

MODULE = Layout("module", "module record", (
    Field("name", 1, "A16", "name of the module"),
    Field("mtbf", 18, "F9.3", "mean time between failures of one unit", unit="operating days",
          required=True, minimum=0.001, maximum=MAX_DAYS),
    Field("stock", 28, "I4", "spares, shared by all resources"),
    Field("resupply_time", 33, "F9.3", "mean time to replace a spare", unit="days",
          maximum=MAX_DAYS),
    Field("quantities", 43, "I4", "units on one server of each resource, in their order",
          repeat=MAX_STANDS, stride=5),
))

ESSENTIALITY = Layout("essentiality", "essentiality record", (
    Field("name", 1, "A16", "name of the module; rows are matched by order, not by name"),
    Field("needs", 18, "I1", "units that must work to test each LRU", repeat=MAX_LRUS),
))
# fmt: on

LAYOUTS = (STAND, HEADER, MODULE, ESSENTIALITY)

_STAND = re.compile(r"\S.{3} [ \d]{3}\d [ \d.]{7}( [ \d]{1,3})?")
_MODULE = re.compile(r".{16} [ \d.]{9} [ \d]{4} [ \d.]{9}( [ \d]{3}\d)+")


def header_of(text: str) -> str | None:
    """The group that a card opens, going by its first four columns."""
    group = text[:4].rstrip().upper()
    return group if group in (MODULE_HEADER, MATRIX_HEADER) else None


def looks_like_module(text: str) -> bool:
    return bool(_MODULE.fullmatch(text))


def recognise(lines: Sequence[str]) -> bool:
    """Any two of four signs: each header, a resource record first, and a module record."""
    cards = [line for line in lines if line]
    headers = len(set(map(header_of, cards)) - {None})
    stand = any(_STAND.fullmatch(card) for card in cards[:1])
    module = any(map(looks_like_module, cards[:50]))
    return headers + stand + module >= 2
