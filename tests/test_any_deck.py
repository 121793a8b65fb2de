"""Properties of every program, on seeded mutations of the sample decks."""

import json
import random

import pytest

from sparedeck.formats import exchange

from support import invoke, mutation

each_shipped_deck = pytest.mark.parametrize("path", mutation.SHIPPED, ids=lambda path: path.name)


def repunched(deck):
    return exchange.punch(json.loads(exchange.export_text(deck)), "exported")


@each_shipped_deck
def test_export_then_punch_gives_the_same_report(path):
    exported = invoke("sparedeck", "export", path)
    punched = invoke("sparedeck", "punch", "-", input=exported.stdout)
    assert punched.exit_code == 0, punched.stderr
    original = mutation.reports(mutation.shipped(path))
    assert original
    assert mutation.reports(mutation.accepted(punched.stdout_bytes)) == original


@each_shipped_deck
def test_a_damaged_deck_is_refused_or_runs_and_survives_export(path):
    generator, valid = random.Random(path.name), 0
    for _ in range(25):
        data = mutation.mutated(path, generator.choice, generator.randint(1, 2))
        if deck := mutation.accepted(data, mutation.shipped(path).program):
            valid += 1
            assert deck.source.to_bytes() == data
            assert mutation.reports(repunched(deck)) == mutation.reports(deck), data.decode()
    assert 0 < valid < 25
