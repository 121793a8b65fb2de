"""Runs cases of one program on common random numbers, block by block.

Block k of every case has the same seed, and the simulators give each part its own stream, so what
two cases have in common cancels in their difference. A deterministic program runs one block.
"""

from collections.abc import Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field

from ...engines.batch_means import mean_of_blocks, paired_difference, split
from ...engines.errors import ModelError
from ...engines.estimates import Estimate
from ...engines.monitor import Monitor, StatusOnly
from ...engines.trials import available_cores, check_effort
from ...formats.deck import Deck
from ...formats.report import Figure, Report
from ..answer import Answer
from ..options import Given, chosen, flag
from ..programs import perform, verb_of, with_defaults
from ..provenance import own_seed

Key = tuple[str, int | None]  # a figure's name and day

FEWEST_TRIALS = 20
USUAL_TRIALS = 1000

_SEEDS_A_RUN = 2**32


@dataclass(frozen=True, kw_only=True)
class Effort:
    trials: int | None = None  # of each case
    seed: int | None = None
    jobs: int | None = None

    def __post_init__(self) -> None:
        check_effort(self.trials, self.jobs)
        if self.trials is not None and self.trials < FEWEST_TRIALS:
            raise ModelError(f"an interval for a difference needs at least {FEWEST_TRIALS} trials")


@dataclass(eq=False)
class Case:
    name: str
    deck: Deck
    options: Given = field(default_factory=dict)  # over those that all cases share
    blocks: list[dict[Key, float]] = field(default_factory=list)
    figures: dict[Key, Figure] = field(default_factory=dict)  # as the first block stated them
    labels: dict[str, str] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)

    def values(self, key: Key) -> list[float]:
        return [block[key] for block in self.blocks]


class Pairing:
    def __init__(self, base: Deck, shared: Given, effort: Effort, monitor: Monitor) -> None:
        run = verb_of(base.program)
        self.simulated = "seed" in run.option_names
        for name, value in chosen({**shared, "trials": effort.trials, "seed": effort.seed}).items():
            if not run.applicable({name: value}):
                raise ModelError(f"{flag(name)} does not apply to {base.program}")
        self.usual_trials = max(USUAL_TRIALS, _own_trials(base))
        self.trials = effort.trials or self.usual_trials
        self.seed = _first_seed(base) if effort.seed is None else effort.seed
        self.sizes: list[int] = []
        self._shared, self._run, self._monitor = chosen(shared), run, monitor
        self._jobs = effort.jobs or available_cores()

    def add_blocks(self, trials: int, blocks: int) -> None:
        """Plan blocks that bring every case up to this many trials."""
        if not self.simulated:
            self.sizes = [1]
        elif trials > sum(self.sizes):
            self.sizes += split(trials - sum(self.sizes), blocks)

    def run(self, cases: Sequence[Case], task: str | None = None) -> None:
        """Run whichever of the planned blocks these cases lack."""
        wanted = [(c, block) for c in cases for block in range(len(c.blocks), len(self.sizes))]

        def one(case: Case, block: int) -> dict[Key, float]:
            answer = self.answer(case, block, self.sizes[block])
            if block == 0:
                case.figures, case.notes = _compared(answer.report), answer.notes
                case.labels = {name: answer.report.label(name) for name, _ in case.figures}
            return values_of(answer.report)

        pool = ThreadPoolExecutor(self._jobs if self.simulated else 1)
        try:
            running = [pool.submit(one, *each) for each in wanted]
            for done, ((case, _), block) in enumerate(zip(wanted, running, strict=True), 1):
                case.blocks.append(block.result())
                if task:
                    self._monitor.progress(task, done, len(wanted))
        finally:
            pool.shutdown(wait=False, cancel_futures=True)

    def answer(self, case: Case, block: int, trials: int, jobs: int | None = 1) -> Answer:
        """One plain run. Blocks below zero are for looking, apart from those that measure."""
        seed = self.seed * _SEEDS_A_RUN + block % _SEEDS_A_RUN
        drawing = {"trials": trials, "seed": seed, "jobs": jobs, "paired": True}
        options = {**self._shared, **case.options, **self._run.applicable(drawing)}
        return perform(case.deck, "run", options, StatusOnly(self._monitor))

    def mean(self, case: Case, key: Key) -> Estimate:
        return mean_of_blocks(case.values(key), self.sizes)

    def difference(self, case: Case, base: Case, key: Key) -> Estimate:
        return paired_difference(case.values(key), base.values(key), self.sizes)

    def main_key(self, base: Case, name: str | None = None) -> Key:
        """The figure of this name, or the report's main one, on the day when it is worst."""
        names = dict.fromkeys(figure.name for figure in base.figures.values())
        if not names:
            raise ModelError(f"{base.name} gives no figure to compare")
        name = name or next(figure.name for figure in base.figures.values() if figure.main)
        if name not in names:
            raise ModelError(f"there is no figure {name!r}; the figures: {', '.join(names)}")
        days = [key for key in sorted(base.figures, key=by_day) if key[0] == name]
        worst = max if base.figures[days[0]].better == "lower" else min
        return worst(days, key=lambda key: self.mean(base, key).value)


def by_day(key: Key) -> int:
    return -1 if key[1] is None else key[1]


def values_of(report: Report) -> dict[Key, float]:
    values: Mapping[Key, object] = {key: f.value for key, f in _compared(report).items()}
    return {
        key: value.value if isinstance(value, Estimate) else float(value)
        for key, value in values.items()
        if isinstance(value, Estimate | float | int)
    }


def _compared(report: Report) -> dict[Key, Figure]:
    figures = report.figures()
    return {(f.name, f.day): f for f in figures if f.better and f.value is not None}


def _own_trials(deck: Deck) -> int:
    if isinstance(trials := with_defaults(deck, {}, ["trials"]).get("trials"), int):
        return trials
    names = ("trials", "most_missions")
    return next((card[n] for card in deck.cards for n in names if n in card.punched), 0)


def _first_seed(deck: Deck) -> int:
    return int((own_seed(deck) or "0").split()[0])
