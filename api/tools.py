"""The tools of the `sparedeck` command, for Python. Each takes that command's options."""

from collections.abc import Iterable, Mapping
from dataclasses import fields
from pathlib import Path
from typing import Any, TypeVar

from sparedeck.engines.monitor import SILENT
from sparedeck.formats.cards.source import Reading
from sparedeck.formats.changes import native
from sparedeck.formats.printouts.diff import Leniency
from sparedeck.workbench import inspection
from sparedeck.workbench.batch.plan import plan_members
from sparedeck.workbench.batch.running import Arrangements, run_batch
from sparedeck.workbench.batch.tasks import Order
from sparedeck.workbench.deck import Deck, PathLike, cards_of
from sparedeck.workbench.opening import DeckFile
from sparedeck.workbench.options import build_options
from sparedeck.workbench.result import Result
from sparedeck.workbench.verify import printouts, published

Options = TypeVar("Options")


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
    own = _take(printouts.VerifyOptions, options)
    if deck is None and printout is None and not options:
        return Result(published.verify_samples(program, own.runs, SILENT))
    if deck is None or printout is None:
        raise TypeError("verify takes a deck and a printout, or neither")
    return Result(printouts.verify(cards_of(deck, program), Path(printout), own, options))


def diff(left: PathLike, right: PathLike, *, encoding: str | None = None, **options: Any) -> Result:
    """Two listings compared line by line and number by number."""
    return Result(printouts.diff(Path(left), Path(right), Leniency(**options), encoding))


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
    how = _take(Arrangements, options, reading=_take(Reading, options))
    order = _take(Order, options, options=options)
    return Result(run_batch(plan_members(files, sweeps, in_step), Path(out), order, how))


def _take(kind: type[Options], mixed: dict[str, Any], /, **others: object) -> Options:
    """Move the options that belong to one dataclass out of a mixed set."""
    names = {field.name for field in fields(kind)} & mixed.keys()  # type: ignore[arg-type]
    own = {name: mixed.pop(name) for name in names}
    return build_options(kind, {k: v for k, v in own.items() if v is not None} | others)


def _typed(value: object) -> str:
    """A value as it would be typed after --vary."""
    if isinstance(value, list):
        return "/".join(map(_typed, value))
    return f"{value:.12g}" if isinstance(value, float) else "" if value is None else str(value)
