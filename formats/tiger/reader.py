"""Checks a TIGER deck and builds its model."""

import math
from dataclasses import dataclass
from decimal import Decimal
from itertools import zip_longest
from typing import Any

from ...engines.tiger.model import (
    MAX_STOCK_LEVEL,
    NEVER,
    Model,
    PartType,
    PhaseType,
    Policy,
    Stocking,
    Stopping,
    Timeline,
    Wartime,
)
from ..cards.card import Card
from ..cards.reader import CardReader
from . import cards
from .configuration import allowed_downtime, read_phase_type
from .doubts import warn_of_doubts
from .stack import Stack, TimelineCards, TypeCards, take_stack
from .switches import EVENT_SWITCHES, read_switches

_MOST_MISSIONS_BY_CARD = 1000
_NO_REPAIR = 9999
_LEAST_VARIABLE_DUTY = 0.001


@dataclass(frozen=True)
class Job:
    """A model, with the cards that its report echoes and the switches that say what to print."""

    model: Model
    stack: Stack
    switches: frozenset[int]


def read(reader: CardReader) -> Job:
    stack = take_stack(reader)
    flags = _padded(reader, stack.phase_repair, "flags", len(stack.configurations), "phase types")
    parts = _parts(reader, stack)
    phase_types = tuple(
        read_phase_type(reader, configuration, number, flag, parts)
        for number, (configuration, flag) in enumerate(
            zip(stack.configurations, flags, strict=True), 1
        )
    )
    if not stack.repair_policy["shipboard_share"]:
        reader.warn(stack.repair_policy, "shipboard_share", "at zero no failure is ever repaired")
    switches = read_switches(reader, stack.printout)
    model = Model(
        title=stack.timelines[0].run["title"].strip(),
        types=_types(reader, stack),
        parts=parts,
        phase_types=phase_types,
        timelines=tuple(_timeline(reader, each, phase_types) for each in stack.timelines),
        stocking=_stocking(reader, stack),
        stopping=_stopping(reader, stack.statistics),
        seed=stack.statistics["seed"],
        shipboard_repair_share=stack.repair_policy["shipboard_share"],
        allowed_downtime=allowed_downtime(stack.repair_policy),
        mttr_multiplier=stack.repair_policy["mttr_multiplier"] or 1.0,
        traced=bool(switches & EVENT_SWITCHES),
    )
    if not reader.has_errors:
        warn_of_doubts(reader, stack, model)
    return Job(model, stack, switches)


def _padded(reader: CardReader, card: Card, field: str, count: int, of: str) -> list[Any]:
    """Exactly `count` values of a repeated field."""
    values = list(card[field])
    for index in range(count, len(values)):
        if values[index]:
            reader.warn(card, field, f"there are no more {of}, so this is not read", index)
    return (values + [0] * count)[:count]


def _types(reader: CardReader, stack: Stack) -> tuple[PartType, ...]:
    by_number: dict[int, TypeCards] = {}
    for each in stack.types:
        number = each.main["type"]
        if number in by_number or not 1 <= number <= len(stack.supply):
            reader.error(each.main, "type", f"each number from 1 to {len(stack.supply)} once")
        else:
            by_number[number] = each
    return tuple(
        _part_type(reader, stack, by_number[number], stack.supply[number - 1])
        for number in sorted(by_number)
    )


def _part_type(reader: CardReader, stack: Stack, its_cards: TypeCards, supply: Card) -> PartType:
    main, duty, mttr = its_cards
    phase_types = len(stack.configurations)
    mtbf = (main["mtbf"] or math.inf) * (stack.repair_policy["mtbf_multiplier"] or 1.0)
    duty_cycles = [main["duty_cycle"]] * phase_types
    if duty:
        punched = _padded(reader, duty, "duty_cycles", phase_types, "phase types")
        duty_cycles = [each or _LEAST_VARIABLE_DUTY for each in punched]
    mttrs = _padded(reader, mttr, "mttrs", phase_types, "phase types") if mttr else []
    return PartType(
        name=main["name"].strip(),
        cost=supply["cost"],
        per_aircraft=supply["per_aircraft"],
        failure_rate=main["duty_cycle"] / mtbf,
        failure_rates=tuple(each / mtbf for each in duty_cycles),
        swap_hours=_swap_hours(abs(main["mttr"])),
        swap_hours_by_phase=tuple(map(_swap_hours, mttrs)) or None,
        bcm_rate=supply["bcm_rate"],
        order_ship_hours=supply["order_ship_hours"],
        shop_hours=main["shop_hours"],
        admin_hours=main["admin_hours"],
    )


def _swap_hours(mttr: float) -> float:
    return NEVER if mttr == _NO_REPAIR else mttr


def _parts(reader: CardReader, stack: Stack) -> dict[int, int]:
    parts: dict[int, int] = {}
    for card in stack.equipment:
        if card["type"] > len(stack.supply):
            reader.error(card, "type", f"a type from 1 to {len(stack.supply)}")
        for index, number in enumerate(card["parts"]):
            if number in parts:
                reader.error(card, "parts", "a part that is not yet listed", index)
            elif number:
                parts[number] = card["type"] - 1
    return dict(sorted(parts.items()))


def _timeline(reader: CardReader, its: TimelineCards, kinds: tuple[PhaseType, ...]) -> Timeline:
    phases = _phases(reader, its.phases, len(kinds))
    scenario, days = its.scenario, max(its.scenario["days"], 1)
    if len(phases) < 4 and days > 1:
        reader.warn(scenario, "days", "a blank phase type on card 6 ends the mission on day 1")
        days = 1
    cycle = tuple((kind, hours) for kind, hours in phases if hours)
    if not cycle and not reader.has_errors:
        reader.error(its.phases, "hours", "a phase with a type and a duration")
    flown = days * sum(hours for kind, hours in cycle if kinds[kind].failures)
    planned = scenario["flight_hours"] or flown or 1.0
    if abs(planned - flown) >= 1 and scenario["flight_hours"]:
        reader.note(scenario, "flight_hours", f"AVMUP divides by this, but {flown:g} are flown")
    return Timeline(
        cycle, days, planned, bool(scenario["flight_hours"]), _wartime(reader, scenario)
    )


def _wartime(reader: CardReader, scenario: Card) -> Wartime | None:
    if not scenario["wartime"]:
        return None
    for field in ("bcm_factor", "repair_factor"):
        if scenario.is_blank(field):
            reader.warn(scenario, field, "a blank wartime factor is zero, not 1")
    return Wartime(scenario["bcm_factor"], scenario["repair_factor"])


def _phases(reader: CardReader, card: Card, phase_types: int) -> list[tuple[int, float]]:
    phases: list[tuple[int, float]] = []
    for index, (kind, hours) in enumerate(zip_longest(card["types"], card["hours"], fillvalue=0)):
        if index > len(phases) or not kind:
            if hours:
                reader.warn(card, "hours", "a blank phase type has ended the mission", index)
        elif kind in range(1, phase_types + 1):
            phases.append((int(kind) - 1, hours))
        else:
            reader.error(card, "types", f"a phase type from 1 to {phase_types}", index)
    return phases


def _stocking(reader: CardReader, stack: Stack) -> Stocking:
    card, rule = stack.spares_model, int(stack.policy["stock_rule"])
    policy: Policy = "unlimited" if card["unlimited"] else "given"
    levels: list[int] = []
    if card["unlimited"].replace(" ", "").isdigit():
        reader.warn(card, "unlimited", "digits here give unlimited spares; is card 15 missing?")
    if card["factor"] == cards.SPARES_BY_XFLAG:
        by_xflag: tuple[Policy, ...] = ("given", "aso", "rimair")
        policy = by_xflag[rule]
        for each in stack.stock:
            count = min(cards.LEVELS_A_CARD, len(stack.supply) - len(levels))
            levels += _padded(reader, each, "levels", count, "part types")
        if card["unlimited"]:
            reader.warn(card, "unlimited", "it has no effect when SX is 999")
        if policy == "rimair" and stack.policy["budget"]:
            reader.note(stack.policy, "budget", "RIMAIR does not use it; see tiger spares --budget")
    else:
        levels = [_ship_spares(reader, each, card) for each in stack.stock]
        if rule:
            reader.warn(stack.policy, "stock_rule", "it has no effect unless SX on card 15 is 999")
        if ashore := next((each for each in stack.stock if each["tender"] or each["base"]), None):
            reader.warn(ashore, None, "never issued: the 1984 program draws on ship spares only")
    return Stocking(
        policy,
        tuple(levels),
        stack.flight_hours["quarterly_hours"] * stack.timelines[0].scenario["aircraft"],
        stack.policy["multiplier"],
        stack.policy["essentiality"] or 1.0,
        stack.policy["resupply_delay_days"],
    )


def _ship_spares(reader: CardReader, card: Card, spares_model: Card) -> int:
    """Rounded up in decimal, so that 10 spares times 1.1 make 11."""
    level: int = math.ceil(card["ship"] * Decimal(repr(spares_model["factor"] or 1.0)))
    if level > MAX_STOCK_LEVEL:
        reader.error(spares_model, "factor", f"levels within the limit of {MAX_STOCK_LEVEL:,}")
    return level


def _stopping(reader: CardReader, card: Card) -> Stopping:
    most, optimum = card["most_missions"], card["optimum_missions"] or card["most_missions"]
    if most > _MOST_MISSIONS_BY_CARD:
        reader.note(card, "most_missions", "cut to 1000, as the original does; --missions is not")
        most = optimum = _MOST_MISSIONS_BY_CARD
    elif optimum > most > 0:
        reader.error(card, "optimum_missions", f"at most NMAX, {most}")
    return Stopping(most, optimum, card["required_reliability"], card["standard_deviations"])
