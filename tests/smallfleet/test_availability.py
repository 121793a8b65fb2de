"""Steps 1 to 8, against enumeration, closed forms and a Markov chain."""

import random
from dataclasses import replace
from math import comb
from pathlib import Path

import numpy as np
import pytest
from scipy import special, stats

from sparedeck.engines.errors import ModelError
from sparedeck.engines.smallfleet.distributions import down_by_any, holes
from sparedeck.engines.smallfleet.model import Part

from references.fleet_chain import enumerated, markov_chain
from support.smallfleet import computed, error_table, radios


def random_fleet(seed):
    draw = random.Random(seed)
    parts = []
    for number in range(draw.randint(1, 4)):
        installed = draw.randint(1, 3)
        counts = installed, draw.randint(1, installed), draw.randint(0, 4)
        parts.append(Part(str(number), *counts, draw.uniform(20, 900), draw.uniform(1, 9)))
    return parts, draw.randint(1, 3), draw.uniform(1, 24)


def test_radios():
    found = computed(radios(), 3, 7.2)
    assert found.first_pass == pytest.approx([1, 0.997101, 0.951220, 0.671803], abs=5e-7)
    assert found.at_least == pytest.approx([1, 0.997716, 0.957838, 0.691729], abs=5e-7)


@pytest.mark.parametrize("seed", range(40))
def test_first_pass_against_enumeration(seed):
    case = random_fleet(seed)
    assert computed(*case, no_interaction=True).at_least == pytest.approx(enumerated(*case))


@pytest.mark.parametrize("seed", range(40, 60))
@pytest.mark.parametrize("early_stop", [False, True])
def test_interaction_against_enumeration(seed, early_stop):
    parts, fleet, hours = random_fleet(seed)
    found = computed(parts, fleet, hours, early_stop=early_stop)
    settled, current, gain = [], enumerated(parts, fleet, hours), 1
    while len(parts) > 1 and (gain > 0.001 or not early_stop):
        units_up = [enumerated([part], fleet, hours)[1:].sum() for part in parts]
        settled.append(parts.pop(np.argmin(units_up)))
        parts = [replace(p, repair_days=p.repair_days * min(units_up) / fleet) for p in parts]
        previous, current = current, enumerated(settled + parts, fleet, hours)
        gain = current[-1] - previous[-1]
    assert found.at_least == pytest.approx(current)
    assert found.passes == len(settled) + 1


def test_first_pass_is_exact_when_grounded_units_go_on_failing():
    exact = markov_chain(radios(), 2, 7.2, grounded_units_fail=True)
    assert computed(radios(), 2, 7.2).first_pass == pytest.approx(exact)


def test_the_documented_errors_are_the_measured_ones():
    page = Path(__file__).parents[2] / "docs" / "small-fleet.md"
    assert error_table() in page.read_text()


def test_equations_8_to_10():
    fleet = 5
    down = np.random.default_rng(0).dirichlet(np.ones(fleet + 1), 2)
    ways = np.array([comb(fleet, d) for d in range(fleet + 1)])
    u1, u2 = down / ways
    expected = [
        u1[0] * u2[0],
        u1[1] * (u2[1] + u2[0]) + u1[0] * u2[1],
        u1[2] * (u2[2] + 2 * u2[1] + u2[0]) + 2 * u1[1] * (u2[2] + u2[1]) + u1[0] * u2[2],
    ]
    assert (down_by_any(down) / ways)[:3] == pytest.approx(expected)


def test_without_spares_the_units_of_a_large_fleet_are_independent():
    parts = [Part(str(n), 30, 30 - n % 3, 0, 4e4 + 1e3 * n, 2) for n in range(45)]
    loads = np.array([8 * part.repair_days / part.mtbf_hours for part in parts])
    unit_up = stats.binom.sf([part.required - 1 for part in parts], 30, 1 / (1 + loads)).prod()
    expected = stats.binom.sf(np.arange(51) - 1, 50, unit_up)
    assert computed(parts, 50, 8).first_pass == pytest.approx(expected, rel=1e-9)


@pytest.mark.parametrize("spares", [0, 40, 3000, 4200, 5000, 5400])
def test_a_pipeline_of_5000(spares):
    failed = np.arange(spares + 10)
    failure_rates = 500.0 * (10 - np.maximum(failed - spares, 0))
    chances = special.softmax(np.append(0, np.log(failure_rates / (failed + 1)).cumsum()))
    expected = [chances[: spares + 1].sum(), *chances[spares + 1 :]]
    found = holes(np.array([500.0]), np.array([float(spares)]), 10)[0]
    assert found == pytest.approx(expected, rel=1e-8, abs=0)


def test_equations_2_and_4():
    found = computed(radios(), 3, 7.2)
    backorders = [
        stats.poisson.expect(lambda x, s=spares: np.maximum(x - s, 0), (mean,))
        for mean, spares in [(2.16, 1), (0.432, 1), (0.192, 0)]
    ]
    assert [part.backorders for part in found.parts] == pytest.approx(backorders)
    share = np.prod([(1 - b / (3 * z)) ** z for b, z in zip(backorders, (3, 1, 2), strict=True)])
    assert found.infinite_availability == pytest.approx(share)
    assert found.infinite_at_least == pytest.approx(stats.binom.sf([-1, 0, 1, 2], 3, share))


def test_mean_holes_without_spares():
    antenna = computed(radios(), 3, 7.2, no_interaction=True).parts[2]
    assert antenna.holes == pytest.approx(6 * 0.032 / 1.032)


@pytest.mark.parametrize(
    ("mtbf", "days", "hours", "availability"),
    [(100, 5, 0, 1), (100, 0, 8, 1), (3e38, 2e-38, 1e-300, 1), (2e-38, 3e38, 24, 0)],
)
@pytest.mark.parametrize("corrected", [False, True])
def test_extreme_loads(mtbf, days, hours, availability, corrected):
    parts = [Part("a", 2, 1, 100_000, mtbf, days), Part("b", 1, 1, 0, mtbf, days)]
    found = computed(parts, 4, hours, corrected=corrected)
    assert found.at_least == pytest.approx([1, *[availability] * 4])
    assert found.infinite_availability == pytest.approx(availability)


def test_a_table_too_large_is_refused():
    with pytest.raises(ModelError, match="redundancy tables"):
        computed([Part("a", 1000, 1, 0, 1, 1)], 1000, 8)
