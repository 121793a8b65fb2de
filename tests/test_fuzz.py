"""A few inputs of each target, so that `make fuzz` cannot fall into disrepair."""

import pytest

import fuzz


@pytest.mark.parametrize("name", fuzz.TARGETS)
def test_every_input_ends_in_a_report_or_a_located_error(name):
    counts = fuzz.outcomes(name, range(30 if name == "decks" else 200))
    assert len(counts) > 1, "every input ended alike, so the target tries little"
