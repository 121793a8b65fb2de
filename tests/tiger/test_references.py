"""Generated systems against their Markov chains, and properties that need no reference."""

import random
from dataclasses import replace

import pytest

from sparedeck.engines.estimates import Estimate

from support.tiger import agrees, configuration, deck, fly, group, part_type, report, timeline
from support.tiger_systems import SHAPES, generate, punched, with_stock


def flown(system, missions, seed=1, **options):
    options = {"corrected": True, "repair_at_once": system.mission.at_once, **options}
    return fly(punched(system), missions, seed=seed, jobs=1, **options)


def proportion(estimate, expected, missions):
    """With the standard error of the expected share, since a sample may hold no success."""
    return Estimate(
        estimate.value, (max(expected * (1 - expected), 1 / missions) / missions) ** 0.5
    )


@pytest.mark.parametrize("types", [2, 5, 100])
@pytest.mark.parametrize("shape", SHAPES)
def test_corrected_missions_agree_with_their_markov_chains(shape, types):
    system, missions = generate(types, shape, types), 20_000 if types < 100 else 3000
    figures = flown(system, missions, seed=list(SHAPES).index(shape) + 10 * types)
    assert agrees(figures["ava"], system.ava())
    assert agrees(figures["avmup"], system.avmup())
    reliability = system.reliability()
    assert agrees(proportion(figures["reliability"], reliability, missions), reliability)


@pytest.mark.parametrize("shape", ["plant", "ship"])
def test_unlimited_spares_and_types_that_back_each_other_up(shape):
    system = with_stock(generate(3, shape, 8, strain=6, backups=True), [None] * 8)
    assert agrees(flown(system, 5000)["ava"], system.ava())


@pytest.mark.parametrize("shape", ["plant", "patrol", "sorties"])
def test_another_spare_never_lowers_availability(shape):
    system = generate(7, shape, 4)
    stock = [kit.spares for kit in system.kits]
    base = flown(system, 2000)["ava"].value
    for index in range(len(stock)):
        more = [level + (place == index) for place, level in enumerate(stock)]
        assert flown(system, 2000, stock=more)["ava"].value >= base


@pytest.mark.parametrize("at_once", [False, True])
def test_allowing_repair_never_lowers_availability(at_once):
    def availability(flags, mttrs):
        types = [part_type(mtbf=40, mttrs=mttrs)]
        days = [timeline([(1, 3), (2, 9)] * 2, 30)]
        text = deck(types, parts=[(1, 2)], flags=flags, timelines=days)
        return fly(text, 2000, corrected=True, repair_at_once=at_once)["ava"].value

    never, on_deck = availability((1, 2), (9999, 9999)), availability((1, 2), (9999, 6))
    assert never < on_deck < availability((0, 2), (200, 6)) < availability((0, 2), (6, 6))


def test_the_order_of_cards_and_of_members_changes_nothing():
    def figures(seed):
        generator = random.Random(seed)

        def shuffled(*items):
            return generator.sample(items, len(items))

        groups = [(1, 502, 1, 2), (2, 503, 3, 4, 5), (3, 501, 502, 503, 6)]
        matrix = [c for k, n, *items in shuffled(*groups) for c in group(k, n, *shuffled(*items))]
        types = shuffled(*(part_type(n, mtbf=100 * n, mttr=9) for n in (1, 2, 3)))
        parts = [shuffled(1, 2), shuffled(3, 4, 5), [6]]
        return fly(deck(types, parts, [configuration(matrix)]), 500, repair_at_once=True)

    assert figures(1)["ava"] == figures(2)["ava"] == figures(3)["ava"]


def test_splitting_a_phase_changes_nothing_when_repair_is_at_once():
    system = generate(5, "plant", 6)
    split = replace(system, mission=replace(system.mission, phases=((0, 10),) * 4, days=100))
    whole, parts = (flown(each, 500)["ava"].value for each in (system, split))
    assert whole == pytest.approx(parts, rel=1e-9)


@pytest.mark.parametrize("corrected", [False, True])
@pytest.mark.parametrize("shape", ["plant", "ship", "patrol"])
def test_a_traced_run_plays_out_every_failure_and_gets_the_same_figures(shape, corrected):
    text, traced = (punched(generate(2, shape, 6), printout=(option,)) for option in (1, 2))
    quick, slow = (
        report(each, missions=200, repair_at_once=True, corrected=corrected).result.timelines[0]
        for each in (text, traced)
    )
    assert len(slow.checkpoints[0].trace) > len(quick.checkpoints[0].trace) == 0
    assert quick.statistics.sums == pytest.approx(slow.statistics.sums, abs=1e-5)
