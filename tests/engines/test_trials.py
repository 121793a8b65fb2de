import math

import numpy as np
import pytest

from sparedeck.engines.errors import ModelError, enforce_limit
from sparedeck.engines.estimates import Estimate, mean_of, ratio_of
from sparedeck.engines.marginal import best_buys
from sparedeck.engines.monitor import Monitor
from sparedeck.engines.trials import run_blocks, run_until_precise


class Notes(Monitor, list):
    def note(self, message):
        self.append(message)


def blocks(jobs, trials=range(3, 1003), simulate=lambda first, count: (first, count)):
    return run_blocks(simulate, trials, 7000, jobs, lambda done: None)


def test_blocks_cover_the_trials_in_order_whatever_the_jobs():
    covered = [trial for first, count in blocks(1) for trial in range(first, first + count)]
    assert covered == list(range(3, 1003))
    assert list(blocks(1)) == list(blocks(5))


def test_only_a_few_blocks_are_ever_ahead_of_the_reader():
    started = []
    running = blocks(2, range(10**9), lambda first, count: started.append(first))
    next(running)
    running.close()
    assert len(started) <= 5


def test_precision_stops_soon_after_it_is_reached_or_at_the_cap():
    def extend_to(trials):
        return Estimate(0.0, 1 / math.sqrt(trials))

    notes, needed = Notes(), (1.96 / 0.01) ** 2
    assert needed <= run_until_precise(extend_to, 0.01, None, notes) <= 1.11 * needed
    assert not notes
    assert run_until_precise(extend_to, 0.01, 500, notes) == 500
    assert "cap of 500" in notes[0]


def test_standard_errors_match_the_spread_of_repeated_samples():
    generator = np.random.default_rng(1)
    bottom = generator.poisson(5, (2000, 200))
    top = generator.gamma(bottom + 1)
    means = [mean_of(x.sum(), x @ x, 200) for x in top]
    ratios = [
        ratio_of(x.sum(), y.sum(), x @ x, y @ y, x @ y, 200)
        for x, y in zip(top, bottom, strict=True)
    ]
    for estimates in (means, ratios):
        spread = np.std([each.value for each in estimates])
        claimed = np.mean([each.standard_error for each in estimates])
        assert claimed == pytest.approx(spread, rel=4 / math.sqrt(2 * 2000))


def test_best_buys_values_only_what_was_bought_and_the_first_wins_a_tie():
    gains, valued, bought = [[5, 2], [5, 4, 1], []], [], []

    def worth(index):
        valued.append(index)
        return gains[index][0] if gains[index] else None

    for index in best_buys(3, worth):
        bought.append(index)
        gains[index].pop(0)
    assert bought == [0, 1, 1, 0, 1]
    assert valued == [0, 1, 2, *bought]


def test_a_limit_is_refused_by_name_even_for_nan():
    for size in (11, math.nan, math.inf):
        with pytest.raises(ModelError, match=r"parts: .* is over the limit of 10"):
            enforce_limit("parts", size, 10)
