"""The preprocessor's verbs."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from ..engines.errors import ModelError
from ..engines.monitor import Monitor
from ..engines.preprocessor.model import Options
from ..formats.deck import Deck
from ..formats.preprocessor.apply import apply_results
from ..formats.preprocessor.deck_format import FORMAT
from ..formats.preprocessor.report import ShopReport
from .programs import verb


@dataclass(frozen=True, kw_only=True)
class PreprocessOptions:
    corrected: bool = False
    apply: Deck | None = None  # a Dyna-METRIC deck to punch the results into
    location: Sequence[str] = ()


def run(deck: Deck, options: Options, monitor: Monitor) -> ShopReport:
    from ..engines.preprocessor.solve import solve  # imports scipy, which reading does not need

    model = FORMAT.model_of(deck)
    return ShopReport(model, solve(model, options))


def preprocess(deck: Deck, options: PreprocessOptions, monitor: Monitor) -> ShopReport:
    if options.location and not options.apply:
        raise ModelError("--location needs --apply.")
    report = run(deck, Options(options.corrected), monitor)
    if options.apply is None:
        return report
    _refuse_chance_matches(deck, options.apply)
    applied, notes = apply_results(options.apply, report.stands(), options.location)
    return replace(report, applied=applied, notes_of_applying=notes)


def _refuse_chance_matches(shop: Deck, model: Deck) -> None:
    """Stands find their shops by short names, which two studies may give to different things."""
    for stand in FORMAT.model_of(shop).stands if shop.study and model.study else ():
        ours, theirs = (each.study.names.full(stand.name) for each in (shop, model) if each.study)
        is_resource = any(card["resource"] == stand.name for card in model.cards_of("test"))
        if is_resource and ours.casefold() != theirs.casefold():
            raise ModelError(
                f"the stand {ours!r} would be taken for the shop {theirs!r}; rename one"
            )


VERBS = {"run": verb(Options, run), "preprocess": verb(PreprocessOptions, preprocess)}
