"""The cards of AMCP 750-6, chapter 4 and appendix D."""

import re
from collections.abc import Sequence

from ...engines.amcfloat.model import MAX_GOALS
from ..cards.layout import Field, Layout

GOALS_A_CARD = 8
NORMAL_VALUES_A_CARD = 10

# fmt: off
CONTROL = Layout("control", "initialization card 1", (
    Field("method", 1, "I4", "1 for estimates, 2 for past demands", manual="IFC", required=True,
          choices=(1, 2)),
    Field("goal_count", 5, "I4", "number of float-availability goals", manual="NOCST",
          required=True, minimum=1, maximum=MAX_GOALS),
    Field("stock_limit", 9, "I4", "most units of any one item in float", manual="L"),
    Field("item_count", 13, "I4", "number of item cards", manual="NI", required=True, minimum=1),
))

GOALS = Layout("goals", "initialization card 2", (
    Field("goals", 1, "F10.4", "float-availability goals below 1, highest first", manual="RG",
          repeat=GOALS_A_CARD),
))

END_ITEMS = Layout("end_items", "initialization card 3", (
    Field("end_items", 1, "I4", "end items that the float supports", manual="N", required=True,
          minimum=1),
))

_NAME = Field("name", 1, "A40", "stock number and description", manual="ID")
_COST = Field("cost", 41, "F10.2", "cost of floating one unit", unit="dollars", manual="C")

ESTIMATED_ITEM = Layout("estimated_item", "item characteristics card of method 1", (
    _NAME,
    _COST,
    Field("resupply_time", 51, "F10.2", "mean time to return a unit to float, listed as MTTR",
          unit="any time unit", manual="W"),
    Field("mtbf", 61, "F10.2", "mean calendar time between failures that need float",
          unit="the same unit", manual="MTBF", required=True, above=0),
))

OBSERVED_ITEM = Layout("observed_item", "item characteristics card of method 2", (
    _NAME,
    _COST,
    Field("demand", 51, "F5.1", "demands from all end items in the period", manual="D"),
))

HISTORY = Layout("history", "data characteristics card", (
    Field("usage_factor", 1, "F10.2", "future demand rate over past demand rate", manual="Z"),
    Field("resupply_time", 11, "F10.2", "mean repair or resupply time of all items",
          unit="any time unit", manual="AT"),
    Field("period", 21, "F10.2", "time over which the demands were counted",
          unit="the same unit", manual="TIME", required=True, above=0),
))

NORMAL_TABLE = Layout("normal_table", "normal table card", (
    Field("probabilities", 1, "F8.5", "the normal distribution function at 0, 0.01, ... 2.33",
          manual="ZN", repeat=NORMAL_VALUES_A_CARD, maximum=1),
))
# fmt: on

LAYOUTS = (CONTROL, GOALS, END_ITEMS, ESTIMATED_ITEM, OBSERVED_ITEM, HISTORY, NORMAL_TABLE)

_CONTROL = re.compile(r"\s*[12](\s*\d+){1,3}")
_GOALS = re.compile(r"(\s*[01]?\.\d+){1,8}")
_ITEM = re.compile(r".{40}(?=.{0,9}\.)[ \d.]{10,30}")


def recognise(lines: Sequence[str]) -> bool:
    """Any two of three signs: the control card, a card of goals, and an item card."""
    cards = [line for line in lines[:50] if line][:5]
    control = any(len(card) <= 20 and _CONTROL.fullmatch(card) for card in cards[:2])
    goals = any(len(card) <= 80 and _GOALS.fullmatch(card) for card in cards[:2])
    item = any(_ITEM.fullmatch(card) for card in cards[1:])
    return control + goals + item >= 2
