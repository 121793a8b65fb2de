"""`--apply`, against Fig. 20."""

import re

import pytest

from support import DECKS, invoke, parse
from support.preprocessor import SHOP, shop

CASE_5 = (DECKS / "dyna-metric" / "case5.dat").read_text()
FIG_20 = (DECKS / "dyna-metric" / "unreliable.dat").read_text()
DEPOT_SERVERS = "DPT12                 5\n"
VTM_GROUP = re.search(r"VTM\n.*?(?=TEST\n)", CASE_5, re.S)[0]
PROBABILITIES = [0.753, 0.374, 0.669, 0.47, 0.419, 0.384, 0.762, 0.762]
SECOND_RESOURCE = """LRU
RADIO            DPT1 1    1      .00100 .00200  .10 0.50
RADIO                           0.10
TEST
RF              .900      .800
TBED
DPT11                 2
TPRT
RADIO
"""


def apply(model, *options, shop_path=SHOP):
    return invoke("dyna-metric", "preprocess", shop_path, "--apply", "-", *options, input=model)


def applied(model, *options, **paths):
    result = apply(model, *options, **paths)
    assert result.exit_code == 0, result.stderr
    return parse("dyna-metric", result.stdout)


def column(deck, layout, field):
    return [card[field] for card in deck.cards_of(layout)]


def test_fig_20_and_nothing_else_changes():
    result = apply(CASE_5.replace("\n", "\r\n").encode())
    title, (_, *cards) = CASE_5.splitlines()[0], FIG_20.splitlines()
    expected = "\r\n".join([title, *cards, ""]).replace("12.0 0. 0.", "12.0      ")
    assert (result.stdout_bytes, result.stderr) == (expected.encode(), "")


@pytest.mark.parametrize("kept", [0, 1, 4], ids=["no group", "header only", "three cards"])
def test_missing_vtm_cards_are_added_without_changing_demand(kept):
    model = CASE_5.replace(VTM_GROUP, "".join(VTM_GROUP.splitlines(keepends=True)[:kept]))
    before, deck = parse("dyna-metric", model).model, applied(model)
    assert column(deck, "vtm", "partial_reparability") == PROBABILITIES
    for old, new in zip(before.resources[0].lrus, deck.model.resources[0].lrus, strict=True):
        assert new.variance_ratio == old.variance_ratio
        assert (new.onshore[:2], new.offshore[:2]) == (old.onshore[:2], old.offshore[:2])


def test_a_new_vtm_card_keeps_the_sustained_rate():
    model = re.sub(r"(?m)^(MOB {63}) {5}", r"\g<1> 170.", CASE_5.replace(VTM_GROUP, ""))
    deck = applied(model)
    assert column(deck, "vtm", "offshore_sustained_rate") == column(deck, "lru", "offshore_rate")


def test_several_resources(tmp_path):
    modules = [(100, 0, 10, [1, 1], [1] * 8 + [0]), (50, 99, 1, [0, 1], [0] * 9)]
    (tmp_path / "shop.dat").write_text(shop([(5, 0, 8), (2, 12.5, 1)], modules))
    deck = applied(CASE_5 + SECOND_RESOURCE, shop_path=tmp_path / "shop.dat")
    assert column(deck, "test", "availability") == [(0.79,), (0.72, 0, 0.64)]  # alpha is 1 and 0.8
    assert column(deck, "tbed", "backorder_rate") == [0.01, 0.01]
    assert column(deck, "vtm", "partial_reparability") == [0] * 8 + [1]


def test_several_locations():
    model = CASE_5.replace(DEPOT_SERVERS, DEPOT_SERVERS + "MOB 1                 2\nCOB14\n")
    assert column(applied(model), "tbed", "backorder_rate") == [0.0115, 0.0115, 0]
    assert "which MOB never has" in apply(model).stderr
    assert column(applied(model, "--location", "dpt1"), "tbed", "resupply_days") == [12, 0, 0]


@pytest.mark.parametrize(
    ("model", "phrase"),
    [
        (FIG_20, "counts twice"),
        (CASE_5 + SECOND_RESOURCE, "no LRUs for RF"),
        (CASE_5 + SECOND_RESOURCE.replace("RF ", "EW "), "no stand EW"),
    ],
)
def test_notes(model, phrase):
    result = apply(model)
    assert (result.exit_code, phrase in result.stderr) == (0, True)


@pytest.mark.parametrize(
    ("model", "options", "phrase"),
    [
        (CASE_5.replace("CI     ", "EW     "), [], "no TEST card names a stand"),
        (CASE_5.split("LRU\n")[0] + SECOND_RESOURCE.replace("RF ", "CI "), [], "but 8 in the shop"),
        (CASE_5, ["--location", "MOON"], "location 'MOON'"),
        (CASE_5, ["--format", "json"], "writes a deck"),
        (SHOP.read_text(), [], "a deck for preprocessor"),
    ],
    ids=["name", "count", "location", "format", "program"],
)
def test_a_refusal_leaves_the_output_as_it_was(tmp_path, model, options, phrase):
    (tmp_path / "out.dat").write_text("old")
    result = apply(model, *options, "-o", tmp_path / "out.dat")
    assert (result.exit_code, (tmp_path / "out.dat").read_text()) == (2, "old")
    assert phrase in result.stderr
