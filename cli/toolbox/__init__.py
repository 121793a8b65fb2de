"""The `sparedeck` command, whose tools work for every program."""

from ..base import tool
from .batch import batch
from .check import check
from .compare import compare
from .diff import diff
from .examples import examples
from .explain import explain
from .export import export
from .new import new
from .punch import punch
from .sensitivity import sensitivity
from .verify import verify

main = tool(
    "sparedeck",
    "Check, edit, compare, verify and batch the decks of every Sparedeck program.",
    "sparedeck verify decks/dyna-metric/case1.dat decks/dyna-metric/case1.txt",
    *(new, check, explain, examples, export, punch, diff, verify, batch, compare, sensitivity),
)
