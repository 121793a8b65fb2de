"""The tools of the `sparedeck` command, for Python. Each takes that command's options."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import zip_longest
from pathlib import Path
from typing import Any

from sparedeck.engines.errors import ModelError
from sparedeck.engines.monitor import SILENT
from sparedeck.formats.cards.source import Reading
from sparedeck.formats.changes import native
from sparedeck.formats.printouts.carriage import ColumnOne
from sparedeck.formats.printouts.diff import Leniency
from sparedeck.workbench import inspection
from sparedeck.workbench.batch.plan import plan_members
from sparedeck.workbench.batch.running import Arrangements, run_batch
from sparedeck.workbench.batch.tasks import Order
from sparedeck.workbench.deck import Deck, PathLike, cards_of
from sparedeck.workbench.opening import DeckFile
from sparedeck.workbench.options import build_options, take
from sparedeck.workbench.result import Result
from sparedeck.workbench.verify import listings, printouts, published
from sparedeck.workbench.whatif import compare as comparing
from sparedeck.workbench.whatif import sensitivity as moving

Changes = Mapping[str, Any]


def check(
    *files: PathLike, program: str | None = None, all: bool = False, **reading: Any
) -> Result:
    """Every error and warning in each file, without running it or raising."""
    paths = [Path(file) for file in files]
    return Result(inspection.check(paths, program, Reading(**reading), itemised=all))


def verify(
    deck: Deck | PathLike | None = None,
    printout: PathLike | None = None,
    *,
    program: str | None = None,
    **options: Any,
) -> Result:
    """Whether a deck could have produced a printout; with neither, the samples against theirs."""
    own = take(printouts.VerifyOptions, options)
    if deck is None and printout is None and not options:
        return Result(published.verify_samples(program, own.runs, SILENT))
    if deck is None or printout is None:
        raise TypeError("verify takes a deck and a printout, or neither")
    return Result(printouts.verify(cards_of(deck, program), Path(printout), own, options))


def diff(
    left: PathLike,
    right: PathLike,
    *,
    encoding: str | None = None,
    column_one: ColumnOne | Sequence[ColumnOne] = (),
    **options: Any,
) -> Result:
    """Two listings compared line by line and number by number."""
    leniency = build_options(Leniency, options)
    readings = [column_one] if isinstance(column_one, str) else column_one
    return Result(listings.diff(Path(left), Path(right), leniency, encoding, readings))


def batch(
    decks: Deck | PathLike | Iterable[Deck | PathLike],
    out: PathLike,
    *,
    vary: Mapping[str, Iterable[Any]] | None = None,
    in_step: bool = False,
    **options: Any,
) -> Result:
    """Run decks into the folder `out`, each with every value in `vary`, by field path."""
    listed = decks if isinstance(decks, Iterable) and not isinstance(decks, str) else [decks]
    files = [DeckFile.of(cards_of(d)) if isinstance(d, Deck) else Path(d) for d in listed]
    sweeps = {path: [_typed(native(v)) for v in values] for path, values in (vary or {}).items()}
    how = take(Arrangements, options, reading=take(Reading, options))
    order = take(Order, options, options=options)
    return Result(run_batch(plan_members(files, sweeps, in_step), Path(out), order, how))


def compare(
    base: Deck | PathLike,
    *others: Deck | PathLike | Changes,
    set: Changes | Sequence[Changes] = (),
    names: Sequence[str] = (),
    **options: Any,
) -> Result:
    """Each case less the base, on common random numbers. `names` are the cases', in order.

    A case is a deck, or a mapping of changes to the base as `Deck.changed` takes it.
    """
    given = [*others, *([set] if isinstance(set, Mapping) else set)]
    cases = [native(case) if isinstance(case, Mapping) else cards_of(case) for case in given]
    if names and len(names) != len(cases):
        raise ModelError(f"there are {len(names)} names for {len(cases)} cases")
    named = list(zip_longest(names, cases))
    own = take(comparing.CompareOptions, options)
    return Result(comparing.compare(cards_of(base), named, own, options))


def sensitivity(deck: Deck | PathLike, **options: Any) -> Result:
    """The deck's inputs, ranked by how far they move its headline figure."""
    own = take(moving.SensitivityOptions, options)
    return Result(moving.sensitivity(cards_of(deck), own, options))


def _typed(value: object) -> str:
    """A value as it would be typed after --vary."""
    if isinstance(value, list):
        return "/".join(map(_typed, value))
    return f"{value:.12g}" if isinstance(value, float) else "" if value is None else str(value)
