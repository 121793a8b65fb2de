"""Field paths that name a part, site or base, and values that are relative or need rounding."""

import warnings

import numpy as np
import pytest

import sparedeck

from support import DECKS, SAMPLES

TIGER, DYNA, FLEET = (sparedeck.read(SAMPLES[p]) for p in ("tiger", "dyna-metric", "small-fleet"))
ACIM = sparedeck.read(DECKS / "acim" / "radar.dat")
STUDY = sparedeck.read(DECKS / "studies" / "dyna-metric")


@pytest.mark.parametrize(
    ("deck", "by_name", "by_number"),
    [
        (TIGER, "equipment_type[HF ANT COUPLER].mtbf", "equipment_type[2].mtbf"),
        (TIGER, "[hf ant  coupler].mtbf", "equipment_type[2].mtbf"),
        (TIGER, "mtbf[HF ANT COUPLER]", "equipment_type[2].mtbf"),
        (TIGER, "supply[HF ANT COUPLER].cost", "supply[2].cost"),
        (TIGER, "stock.levels[HF ANT COUPLER]", "stock.levels[2]"),
        (DYNA, "base[COB2].theater", "base[3].theater"),
        (DYNA, "tbed[CI][DPT1].servers[1]", "tbed[1].servers[1]"),
        (ACIM, "site[TENDER].lead_time", "site[2].lead_time"),
        (ACIM, "item['10'].cost", "item[2].cost"),
        (STUDY, "[Flight control computer].cost", "lru_repair[2].cost"),
        (STUDY, "stk[Flight control computer].levels[Westvale]", "stk[2].levels[2]"),
    ],
)
def test_a_name_selects_the_same_columns_as_its_number(deck, by_name, by_number):
    changed = deck.changed({by_name: 7})
    assert changed.to_bytes() == deck.changed({by_number: 7}).to_bytes() != deck.to_bytes()
    assert changed.values(by_name) == [7]


def test_a_misspelt_name_gets_the_nearest():
    with pytest.raises(sparedeck.DeckError, match="did you mean HF ANT COUPLER"):
        TIGER.values("equipment_type[HF ANT COUPLR].mtbf")


@pytest.mark.parametrize(
    ("deck", "path", "given", "held"),
    [
        (TIGER, "equipment_type[1].mtbf", 900 * 1.1, 990),
        (TIGER, "equipment_type[1].mtbf", 1000 / 3, 333.3333),
        (TIGER, "equipment_type[1].mtbf", np.float32(0.1), 0.1),
        (TIGER, "most_missions", np.int64(120), 120),
        (TIGER, "most_missions", 900 * 1.1, 990),
        (TIGER, "stock.levels", np.arange(1, 9), list(range(1, 9))),
        (TIGER, "equipment_type[1].mtbf", "*1.2", 308.4),
        (TIGER, "equipment_type[1].mtbf", "-7", 250),
        (TIGER, "seed", "-7", -7),
        (DYNA, "servers", "+1", [6]),
        (FLEET, "part[1].mtbf_hours", 1234.56789, 1234.56789),
        (FLEET, "part[1].mtbf_hours", 900 * 1.1, 990),
    ],
)
def test_a_value_is_held_without_complaint(deck, path, given, held):
    with warnings.catch_warnings(action="error"):
        assert deck.changed({path: given}).values(path) == [held]


@pytest.mark.parametrize(
    ("path", "given", "held"),
    [("equipment_type[1].mttr", 12.34, 12.3), ("stock.levels[1]", 2.6, 3)],
)
def test_rounding_by_more_than_a_thousandth_is_reported(path, given, held):
    with pytest.warns(sparedeck.DeckWarning, match=f"{given} is rounded to {held}"):
        deck = TIGER.changed({path: given})
    assert deck.values(path) == [held]
    assert "is rounded" in deck.changed({"seed": 1}).run(missions=1).warnings[0]


@pytest.mark.parametrize(
    ("path", "given", "message"),
    [
        ("stock.levels[1]", 100, "fits 2 columns"),
        ("equipment_type[1].mtbf", float("nan"), "expected"),
        ("equipment_type[1].mtbf", "*", "expected a number"),
        ("equipment_type[1].mtbf", "twice", "expected a number"),
    ],
)
def test_what_cannot_be_held_is_refused(path, given, message):
    with pytest.raises(sparedeck.DeckError, match=message):
        TIGER.changed({path: given})


def test_a_relative_change_respects_blanks_and_codes():
    with pytest.raises(sparedeck.DeckError, match="is blank, so give its value outright"):
        TIGER.changed({"mtbf_multiplier": None}).changed({"mtbf_multiplier": "*2"})
    with pytest.warns(sparedeck.DeckWarning, match="multiplying it changes nothing"):
        TIGER.changed({"admin_hours": "*2"})
    never = TIGER.changed({"equipment_type[1].mttr": 9999})
    assert never.changed({"mttr": "*2"}).values("mttr")[:2] == [9999, 4]
