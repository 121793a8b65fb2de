"""Decks that run, but cannot mean what they say."""

import pytest

from support import parse
from support.acim import E2C, FIVE_BASE, RADAR, deck, depot, equipment, item, site

SHIP = site(level=2)
SHOP = site(echelon="G", repairs="X", repair_cycle=4)
TIMES = {"procurement_lead_time": 100, "depot_repair_cycle": 30}
BOX = item("BOX", "OG")


def card(factor):
    return item("CARD", "GZ", indenture=3, replacement_factor=factor)


def warnings(text):
    return [remark for remark in parse("acim", text).remarks if remark.severity == "warning"]


@pytest.mark.parametrize(
    ("text", "field", "phrase"),
    [
        (deck(navy_response_time=None), "navy_response_time", "PUMP at SHIP"),
        (deck(items=[item(cognizance="9C")], dla_response_time=None), "dla_response", "no time"),
        (deck([depot(), SHIP], procurement_lead_time=9), "depot_repair_cycle", "no time"),
        (deck([depot(), SHIP], depot_repair_cycle=9, scrap_rate=0.1), "procurement", "no time"),
        (
            deck([site(repairs="X")], [item(codes="OO"), item("B")], ["item,stock", "B,1"]),
            "repair_cycle",
            "no time",
        ),
        (deck(items=[item(replacement_factor=None)]), "replacement_factor", "nothing is ever"),
        (deck([site(operating_factor=0)]), "operating_factor", "nothing is ever"),
        (deck([site(), site("B", operating_factor=0)]), "operating_factor", "never fail"),
        (deck([site(), site("B", equipments=None)]), "equipments", "no demand"),
        (deck([site(locations=0)]), "locations", "read as 1"),
        (deck([site("TOP", echelon=None), SHIP]), "echelon", "an organization"),
        (deck([depot(repairs=None), SHIP], **TIMES), "repairs", "bought anew"),
        (deck([site(stocks=None)]), "stocks", "nothing is stocked"),
        (
            deck([site(availability_target=0.9), site("B")], availability_target=None),
            "availability_target",
            "no stock is bought",
        ),
        (deck(items=[item(), item("B", replacement_factor=None)]), "replacement_factor", "never"),
        (deck(items=[item(), item("B", quantity=0)]), "quantity", "never demanded"),
        (deck(items=[item(codes="GD")]), "removal_code", "never stocked"),
        (deck(items=[BOX, card(36.5)]), "repair_code", "parts are never demanded"),
        (deck([SHOP], [BOX, card(0.5)]), "replacement_factor", "0.5, not 36.5; yet every"),
        (deck([SHOP], [BOX, card(50)]), "replacement_factor", "50, not 36.5; but no"),
        (
            deck(
                [depot(), site(level=2, repairs="X", repair_cycle=4)],
                [item(codes="OO")],
                ["item,stock", "PUMP,1"],
            ),
            "format I",
            "'DEPOT' can never be issued",
        ),
    ],
    ids=lambda value: value if "\n" not in value else "",
)
def test_one_warning_names_the_field(text, field, phrase):
    (warning,) = warnings(text)
    assert field in warning.message
    assert phrase in warning.message


@pytest.mark.parametrize(
    "text",
    [
        E2C.read_text(),
        FIVE_BASE.read_text(),
        RADAR.read_text(),
        deck(navy_response_time=0),
        deck(dla_response_time=None),
        deck([depot(), SHIP], depot_repair_cycle=30),
        deck(table=["item,response_time", "PUMP,5"], navy_response_time=None),
        deck([SHOP], [BOX, card(36)]),
    ],
    ids=range(8),
)
def test_no_warning_for_a_punched_zero_or_a_blank_that_nothing_passes(text):
    assert warnings(text) == []


def test_thirty_cards_make_one_warning():
    idle = [item(f"IDLE {number}", replacement_factor=None) for number in range(30)]
    (warning,) = warnings(deck(items=[item(), *idle]))
    assert "30 such cards" in warning.message


def test_an_equipment_that_fails_far_more_often_than_its_items():
    (remark,) = parse("acim", deck(head=equipment(replacement_factor=365))).remarks
    assert "add up to 36.5, not 365" in remark.message


@pytest.mark.filterwarnings("error")
def test_an_assembly_that_never_fails_though_its_parts_do():
    text = deck([SHOP], [item("BOX", "OG", replacement_factor=None), card(5)])
    assert any("add up to 5, not 0" in warning.message for warning in warnings(text))
