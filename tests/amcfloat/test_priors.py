"""Method 2 in both arithmetics, and demands that the original could not take."""

import numpy as np
import pytest
from scipy import stats

from sparedeck.engines.amcfloat.allocation import Choices, Walk
from sparedeck.engines.amcfloat.cells import gamma_cells, lognormal_cells, normal_table

from references.amc_float import from_history
from support.amcfloat import allocations, estimates_deck, history_deck, run, run_json, sample

LOGNORMAL = ("--prior", "lognormal")


@pytest.mark.parametrize("prior", ["gamma", "lognormal"])
@pytest.mark.parametrize(
    ("demands", "times"),
    [
        ((1, 2, 0, 2), (1, 1, 1)),
        ((0, 0, 0, 8), (2, 30, 3)),
        ((3, 4, 5, 4), (1, 30, 365)),
        ((1000, 4000, 0, 2500), (1, 1, 1)),
    ],
)
def test_corrected_is_the_exact_posterior(prior, demands, times):
    deck = history_deck(demands, limit=9999, times=times)
    (found,) = allocations(deck, "--corrected", "--prior", prior)
    expected = from_history(demands, found["stock"], prior, times[0] * times[1] / times[2])
    assert found["availability"] == pytest.approx(expected, abs=1e-9)
    assert found["availability"] >= 0.95


def test_the_cells_of_table_b_2():
    cells = gamma_cells(1.25, 11 / 12)
    assert cells.means[[0, -1]] == pytest.approx([0.06947, 4.44333], abs=5e-6)
    assert cells.probabilities.sum() == pytest.approx(1)


@pytest.mark.parametrize("freedom", range(1, 20))
def test_the_chi_square_table_has_three_figures(freedom):
    ends = gamma_cells(freedom, 2 * freedom).means[[0, -1]]
    expected = [float(f"{point:.3g}") for point in stats.chi2.ppf([0.01, 0.99], freedom)]
    assert ends == pytest.approx([max(expected[0], 0.0002), expected[1]])


def test_usage_and_the_two_times_act_through_their_ratio():
    doubled = [allocations(history_deck(times=t)) for t in [(2, 1, 1), (1, 2, 1), (1, 1, 0.5)]]
    assert doubled[0] == doubled[1] == doubled[2]
    assert doubled[0][0]["cost"] > allocations(history_deck())[0]["cost"]


def test_lognormal_with_and_without_its_table_cards():
    with_cards = allocations(sample("b2-lognormal.dat"), *LOGNORMAL)
    assert [each["stock"] for each in with_cards] == [[5, 5, 3, 7], [7, 7, 5, 9]]
    assert [round(each["availability"], 6) for each in with_cards] == [0.952252, 0.993728]
    assert allocations(sample("b2.dat"), *LOGNORMAL) == with_cards
    punched = " ".join(sample("b2-lognormal.dat").splitlines()[7:]).split()
    assert normal_table() == [float(value) for value in punched]


def test_the_table_cards_choose_the_prior_unless_the_option_does():
    deck = sample("b2-lognormal.dat")
    assert run_json(deck)["prior"] == "lognormal"
    as_gamma = run(deck, "--prior", "gamma")
    assert as_gamma.stdout == sample("b2.txt")
    assert "does not use the deck's normal table" in as_gamma.stderr


def test_the_table_cards_are_used_as_punched():
    deck = sample("b2-lognormal.dat")
    flat = "\n".join([*deck.splitlines()[:7], *[" 0.50000" * 10] * 23, " 0.50000" * 4])
    assert allocations(flat) != allocations(deck)


def test_a_prior_on_method_1_is_noted():
    assert "no effect" in run(sample("b1.dat"), *LOGNORMAL).stderr


def test_under_one_degree_of_freedom_the_scale_is_forgotten():
    deck = history_deck([0, 0, 0, 8])
    assert allocations(deck)[0]["stock"][3] == 13
    assert allocations(deck, "--corrected")[0]["stock"][3] == 18
    assert len(run(deck).stderr.splitlines()) == 1
    assert "--corrected" in run(deck).stderr


def test_a_spoilt_table_entry_makes_a_cell_negative():
    assert lognormal_cells(1.25, 2.25, normal_table()).probabilities.min() < 0
    deck = history_deck([0, 0, 2, 3])
    assert allocations(deck, *LOGNORMAL)[0]["cost"] == 45000
    assert "--corrected" in run(deck, *LOGNORMAL).stderr


def test_the_original_leaps_over_a_poor_level_and_falls_back():
    choices = Choices([1.0], [np.array([-6.0, -5.0, -2.0, 0.0])])
    original, sound = Walk(choices, any_order=True), Walk(choices)
    assert [original.stock[0] for _ in original.steps()] == [0, 2, 3, 1]
    assert [sound.stock[0] for _ in sound.steps()] == [0, 1, 2, 3]


@pytest.mark.parametrize(
    ("demands", "reason"),
    [
        ((3, 4, 5, 4), "chi-square table"),
        ((1000, 4000, 2000, 2500), "underflow"),
        ((0, 0, 0, 5000), "divide by 0"),
    ],
)
def test_where_the_original_breaks_down_the_answer_is_exact(demands, reason):
    deck = history_deck(demands, limit=9999)
    (found,) = allocations(deck)
    assert found["availability"] == pytest.approx(
        from_history(demands, found["stock"], "gamma"), abs=1e-9
    )
    assert reason in run(deck).stderr


@pytest.mark.parametrize("options", [(), LOGNORMAL, ("--corrected",), ("--optimal",)])
@pytest.mark.parametrize("demands", [[2, 2, 2], [0.1, 0.1, 0.1], [3], [0, 0]])
def test_demands_without_spread_are_poisson(demands, options):
    (found,) = allocations(history_deck(demands), *options)
    assert found["availability"] == pytest.approx(stats.poisson.cdf(found["stock"], demands).prod())
    assert "no spread" in run(history_deck(demands), *options).stderr


def test_a_pipeline_of_5000():
    (found,) = allocations(estimates_deck([(10, 100, 1)], goals=[0.95], limit=9999))
    assert found["stock"] == [stats.poisson.ppf(0.95, 5000)]
    assert found["availability"] == pytest.approx(stats.poisson.cdf(found["stock"][0], 5000))


def test_a_pipeline_far_above_the_stock_limit_is_unreachable():
    assert run_json(estimates_deck([(10, 9e6, 0.01)], goals=[0.5]))["unreachable_goals"] == [0.5]


def test_too_many_levels_are_refused():
    result = run(estimates_deck([(10, 200, 1)] * 1100, limit=9999))
    assert result.exit_code == 2
    assert "useful stock levels" in result.stderr


def test_a_goal_that_only_the_cells_miss_is_noted():
    deck = history_deck((0, 0, 2, 3), limit=6)
    assert "misses goal 0.95, which --corrected meets" in run(deck, *LOGNORMAL).stderr
    assert allocations(deck, *LOGNORMAL, "--corrected")
