"""`compare`: each case's headline figures less the base's, on common random numbers."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import PurePath

from ...engines.batch_means import is_real
from ...engines.errors import ModelError
from ...engines.estimates import Estimate
from ...engines.monitor import SILENT, Monitor
from ...engines.trials import PRECISION_CAP, check_effort, run_until_precise
from ...formats.changes import changed
from ...formats.deck import Deck
from ...formats.whatif.comparison import ComparisonReport, Difference, Lead
from ..answer import Answer, NoteTaker
from ..options import Given, chosen, flag
from ..programs import verb_of, with_defaults
from .pairing import Case, Effort, Key, Pairing, by_day

_BLOCKS = 50
_ARITHMETIC = ("corrected", "repair_at_once")
_NOT_A_CASE = ("seed", "trials", "missions", "jobs", "precision", "scheduler", "paired")


@dataclass(frozen=True, kw_only=True)
class CompareOptions(Effort):
    precision: float | None = None
    figure: str | None = None  # that the verdict turns on; None for the report's main one

    def __post_init__(self) -> None:
        super().__post_init__()
        check_effort(None, None, self.precision)


Changes = Mapping[str, object]  # by field path, or by the name of a run's option


def compare(
    base: Deck,
    others: Sequence[tuple[str | None, Deck | Changes]],
    options: CompareOptions,
    shared: Given,
    monitor: Monitor = SILENT,
) -> Answer:
    """Each of `others` is a name or None, with a deck or with changes to the base."""
    if not others:
        raise ModelError("give a second deck, or --set FIELD=VALUE to make one from the first")
    first, *cases = _named([Case(base.source.name, base), *(_case(base, *o) for o in others)])
    notes = NoteTaker(monitor)
    pairing = Pairing(base, shared, options, notes)

    def widest_at(trials: int) -> Estimate:
        pairing.add_blocks(trials, _BLOCKS)
        pairing.run([first, *cases], "blocks of trials")
        main = _main_key(pairing, first, cases, options.figure)
        differences = (pairing.difference(case, first, main) for case in cases)
        return max(differences, key=lambda difference: difference.half_width)

    if options.precision and not pairing.simulated:
        raise ModelError(f"--precision does not apply to {base.program}")
    if options.precision:
        # Too few trials could show no difference at all, and pass for a sharp one.
        least = min(pairing.usual_trials, options.trials or PRECISION_CAP)
        run_until_precise(
            lambda n: widest_at(max(n, least)), options.precision, options.trials, notes
        )
    else:
        widest_at(pairing.trials)
    main = _main_key(pairing, first, cases, options.figure)
    report = ComparisonReport(
        program=base.program,
        base=first.name,
        main=main,
        trials=sum(pairing.sizes) if pairing.simulated else None,
        differences=[each for case in cases for each in _differences(pairing, case, first)],
        lead=_lead(pairing, cases, main),
        figure_labels=first.labels,
        remarks=[*notes.taken, *_remarks(first, cases), *_unlike_settings(first, cases, shared)],
    )
    decks = tuple(case.deck for case in (first, *cases))
    sets = [f'"{_as_typed(other)}"' for _, other in others if not isinstance(other, Deck)]
    given = chosen({**shared, **vars(options), "set": " --set ".join(sets) or None})
    return Answer(report, "sparedeck compare", decks, given)


def _case(base: Deck, name: str | None, other: Deck | Changes) -> Case:
    if isinstance(other, Deck):
        if other.program != base.program:
            programs = f"{other.source.name} is for {other.program}, the base for {base.program}"
            raise ModelError(f"only decks of one program can be compared: {programs}")
        return Case(name or other.source.name, other)
    fields = {field for layout in base.format.layouts for field in layout.named}
    run_options = set(verb_of(base.program).option_names) - fields - {*_NOT_A_CASE}
    options = {key: _option(value) for key, value in other.items() if key in run_options}
    deck = changed(base, {path: value for path, value in other.items() if path not in options})
    return Case(name or _as_typed(other), deck, options)


def _as_typed(changes: Changes) -> str:
    return "; ".join(f"{path}={value}" for path, value in changes.items())


def _option(value: object) -> object:
    """An option's value as it is typed after --set, where slashes separate a list."""
    if not isinstance(value, str):
        return value
    if "/" in value:
        return list(map(_option, value.split("/")))
    if value.startswith(("*", "+", "-")):
        raise ModelError(f"an option takes its value outright, not as {value}")
    if re.fullmatch(r"\d+\.?\d*|\.\d+", value):
        return float(value)
    return {"yes": True, "true": True, "no": False, "false": False}.get(value.lower(), value)


def _named(cases: Sequence[Case]) -> Iterator[Case]:
    """A file goes by its own name where that tells it apart; namesakes are numbered."""
    files = {case.deck.source.name for case in cases}
    tails = Counter(PurePath(file).name for file in files)
    seen = Counter[str]()
    for case in cases:
        tail = PurePath(case.name).name
        name = tail if case.name in files and tails[tail] == 1 else case.name
        seen[name] += 1
        yield replace(case, name=name if seen[name] == 1 else f"{name} ({seen[name]})")


def _main_key(pairing: Pairing, base: Case, cases: Sequence[Case], name: str | None) -> Key:
    shared = {k: f for k, f in base.figures.items() if all(k in case.figures for case in cases)}
    name, _ = pairing.main_key(base, name)
    if name not in {key[0] for key in shared}:
        raise ModelError(f"the cases do not all give {name} for any one day")
    return pairing.main_key(replace(base, figures=shared), name)


def _differences(pairing: Pairing, case: Case, base: Case) -> Iterator[Difference]:
    names = list(dict.fromkeys(name for name, _ in base.figures))
    for key in sorted(base.figures, key=lambda key: (names.index(key[0]), by_day(key))):
        if key in case.figures:
            change = pairing.difference(case, base, key)
            figures = pairing.mean(base, key), pairing.mean(case, key)
            yield Difference(case.name, *key, *figures, change, _verdict(change, base, key))


def _verdict(change: Estimate, base: Case, key: Key) -> str:
    if is_real(change):
        gain = change.value if base.figures[key].better == "higher" else -change.value
        return "better" if gain > 0 else "worse"
    return "within noise" if change.standard_error else "the same"


def _lead(pairing: Pairing, cases: Sequence[Case], main: Key) -> Lead | None:
    """The best case against the next."""
    if len(cases) < 2:
        return None
    higher = cases[0].figures[main].better == "higher"
    best, second, *_ = sorted(cases, key=lambda c: pairing.mean(c, main).value, reverse=higher)
    margin = pairing.difference(best, second, main)
    return Lead(best.name, second.name, margin, is_real(margin))


def _remarks(base: Case, cases: Sequence[Case]) -> Iterator[str]:
    everyone = [base, *cases]
    for note in dict.fromkeys(note for case in everyone for note in case.notes):
        whose = [case.name for case in everyone if note in case.notes]
        yield note if len(whose) == len(everyone) else f"{', '.join(whose)}: {note}"
    for case in cases:
        if unmatched := sorted({name for name, _ in base.figures.keys() ^ case.figures.keys()}):
            yield f"{case.name}: {', '.join(unmatched)} compared only where both cases give it"


def _unlike_settings(base: Case, cases: Sequence[Case], shared: Given) -> Iterator[str]:
    """A study runs corrected and a deck does not, which could pass for a real difference."""
    ours = with_defaults(base.deck, chosen(shared), _ARITHMETIC)
    for case in cases:
        theirs = with_defaults(case.deck, chosen(shared), _ARITHMETIC)
        for name in _ARITHMETIC:
            if bool(ours.get(name)) != bool(theirs.get(name)):
                pair = f"{base.name} and {case.name}"
                yield f"only one of {pair} runs with {flag(name)}; give it to both"
