"""`sensitivity`: the headline figure with each input moved down and up."""

from collections.abc import Sequence
from dataclasses import dataclass

from ...engines.batch_means import is_real
from ...engines.errors import ModelError
from ...engines.monitor import SILENT, Monitor
from ...engines.screening import Screened, screen
from ...formats.cards.problems import DeckError
from ...formats.deck import Deck
from ...formats.whatif.tornado import Effect, SensitivityReport
from ..answer import Answer
from ..options import Given, chosen
from ..programs import verb_of, with_defaults
from .inputs import Input, inputs_of, moved
from .pairing import FEWEST_TRIALS, Case, Effort, Key, Pairing, values_of

_BLOCKS = 20
_SCREENING_RUNS_AN_INPUT = 12  # for each input that is wanted
_SCREENING_SHARE = 0.3  # of the trials


@dataclass(frozen=True, kw_only=True)
class SensitivityOptions(Effort):
    by: float = 0.2
    figure: str | None = None
    top: int = 20  # inputs to keep, where there are over three times as many

    def __post_init__(self) -> None:
        super().__post_init__()
        if not 0 < self.by < 1:
            raise ModelError(f"--by must be a fraction above 0 and below 1, not {self.by}")
        if self.top < 1:
            raise ModelError(f"--top must be at least 1, not {self.top}")


def sensitivity(
    deck: Deck, options: SensitivityOptions, shared: Given, monitor: Monitor = SILENT
) -> Answer:
    pairing = Pairing(deck, shared, options, monitor)
    pairing.add_blocks(pairing.trials, _BLOCKS)
    base = Case(deck.source.name, deck, _steadying_options(pairing, deck))
    pairing.run([base], "the deck as it stands")
    key = pairing.main_key(base, options.figure or _usual_figure(pairing, base))
    inputs = inputs_of(deck, with_defaults(deck, chosen(shared), ["hours"]))
    if not inputs:
        raise ModelError("the deck has no rate or time above zero to move")
    screened = Screened(list(range(len(inputs))), 0.0)
    if len(inputs) > 3 * options.top:
        screened = _screen(pairing, base, inputs, key, options, monitor)
    effects, remarks = [], list(base.notes)
    if "optimal" in base.options and not shared.get("optimal"):
        remarks.append("each run is --optimal, since the original search overshoots unevenly")
    for done, place in enumerate(screened.kept):
        monitor.progress("inputs", done, len(screened.kept))
        try:
            effects.append(_effect(pairing, base, inputs[place], key, options.by))
        except (DeckError, ModelError) as error:
            reason = str(error).partition("\n")[0].removeprefix("error: ")
            remarks.append(f"{inputs[place].path} is left out, as it cannot be moved: {reason}")
    report = SensitivityReport(
        program=deck.program,
        figure=key,
        figure_label=base.labels[key[0]],
        base=pairing.mean(base, key),
        by=options.by,
        trials=pairing.trials if pairing.simulated else None,
        effects=sorted(effects, key=lambda effect: -abs(effect.swing.value)),
        screened_out=len(inputs) - len(screened.kept),
        screening_bound=screened.bound,
        remarks=remarks,
    )
    return Answer(report, "sparedeck sensitivity", (deck,), chosen({**shared, **vars(options)}))


def _steadying_options(pairing: Pairing, deck: Deck) -> Given:
    """Without these, how a run chooses its stock would hide what an input does."""
    names = verb_of(deck.program).option_names
    if "stock" in names:  # a stock rule would buy more of a part that is made worse
        looked = pairing.answer(Case(deck.source.name, deck), -1, 1)
        return chosen({"stock": looked.report.summary().get("stock")})
    return {"optimal": True} if "optimal" in names else {}


def _usual_figure(pairing: Pairing, base: Case) -> str | None:
    """A run that buys stock until it meets a goal answers with a cost."""
    if "budget" not in verb_of(base.deck.program).option_names:
        return None
    data = pairing.answer(base, -1, 1).report.data()
    return None if data.get("budget") or data.get("stopped_by") == "investment" else "cost"


def _screen(
    pairing: Pairing,
    base: Case,
    inputs: Sequence[Input],
    key: Key,
    options: SensitivityOptions,
    monitor: Monitor,
) -> Screened:
    """On random numbers of its own, so that what luck favours here is not favoured again."""
    trials = max(round(_SCREENING_SHARE * pairing.trials), FEWEST_TRIALS)
    most_runs, runs = _SCREENING_RUNS_AN_INPUT * max(options.top, 10), 0

    def value(case: Case) -> float:
        return values_of(pairing.answer(case, -1, trials, options.jobs).report)[key]

    unmoved = value(base)

    def effect_of(group: range) -> float:
        nonlocal runs
        monitor.progress("screening", runs := runs + 1, most_runs)
        members = inputs[group.start : group.stop]
        moves = [(each, options.by if each.more_is_worse else -options.by) for each in members]
        try:
            return value(moved(base, moves)) - unmoved
        except (DeckError, ModelError, KeyError):  # it may matter: halving finds the one at fault
            return float("inf")

    return screen(len(inputs), effect_of, options.top, most_runs)


def _effect(pairing: Pairing, base: Case, each: Input, key: Key, by: float) -> Effect:
    low, high = (moved(base, [(each, move)]) for move in (-by, by))
    pairing.run([low, high])
    if key not in low.figures or key not in high.figures:
        raise ModelError(f"the run then gives no {key[0]}")
    swing = pairing.difference(high, low, key)
    return Effect(
        field=each.path,
        name=each.name,
        input=each.words,
        low_input=each.values(-by)[0],
        high_input=each.values(by)[0],
        low=pairing.mean(low, key),
        high=pairing.mean(high, key),
        swing=swing,
        within_noise=bool(swing.standard_error) and not is_real(swing),
    )
