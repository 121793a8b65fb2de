"""From a TIGER deck to the tables of a study."""

import math
import re
from collections.abc import Iterator, Sequence
from itertools import takewhile, zip_longest
from typing import Any

from ...cards.card import Card
from ...tables.origins import Provenance
from ...tables.study import Stated, Tables, Values
from .. import cards
from ..reader import Job
from ..stack import Stack, TimelineCards
from . import sheets
from .arrangement import line_of, pooled
from .diagram_rows import DiagramRows
from .mission import PHASES_A_CYCLE, quarterly_hours, usual_allowance
from .punching import MOST_BY_LEVELS
from .sheets import PARTS, PHASES, SETTINGS, TIMELINES


def tabulate(deck_cards: Sequence[Card], job: Job, study: Provenance) -> Tables:
    stack = job.stack
    count = len(stack.configurations)
    phases = [_as_label(study.labels.get(("phase", n), f"Phase {n}")) for n in range(1, count + 1)]
    diagram = DiagramRows(job, study, phases)
    kinds = [
        {"name": name, "repairs": kind.repairs, "failures": kind.failures} | diagram.system(index)
        for index, (name, kind) in enumerate(zip(phases, job.model.phase_types, strict=True))
    ]
    first, *later = (_timeline(each, phases) for each in stack.timelines)
    settings = _settings(stack, job, study) | first
    steps = [(name, hours) for name, hours in first["sequence"] if name]
    failing = [job.model.phase_types[phases.index(name)].failures for name, _ in steps]
    if settings["quarterly_hours"] == quarterly_hours([hours for _, hours in steps], failing):
        del settings["quarterly_hours"]
    if len(steps) == len(first["sequence"]) and list(dict(steps)) == phases:
        kinds = [kinds[phases.index(name)] | {"hours": hours} for name, hours in steps]
        del settings["sequence"]
    changes = [{k: v for k, v in row.items() if k == "title" or v != first[k]} for row in later]
    for change, row in zip(changes, later, strict=True):
        if "wartime" in change:  # which moves the defaults of these two
            change |= {key: row[key] for key in ("bcm_factor", "repair_factor")}
    return {
        SETTINGS: [settings],
        PARTS: list(_parts(stack, diagram.part_names, phases)),
        PHASES: kinds,
        TIMELINES: changes,
        **diagram.tables(),
    }


def _as_label(name: str) -> str:
    return re.sub("[;\r\n]", ",", name)


def _settings(stack: Stack, job: Job, study: Provenance) -> Values:
    stopping = job.model.stopping
    values = SETTINGS.values_on(
        stack.policy, stack.flight_hours, stack.statistics, stack.printout, stack.repair_policy
    )
    for key in ("mtbf_multiplier", "mttr_multiplier", "essentiality", "option"):
        values[key] = values[key] or 1
    allowed = stack.repair_policy["allowed_downtime"]
    usual = usual_allowance([each.system["allowed_downtime"] for each in stack.configurations])
    values["allowed_downtime"] = None if allowed == usual else allowed
    stops_early = stopping.first_check < stopping.most_missions
    by_levels = stack.spares_model["factor"] == cards.SPARES_BY_XFLAG
    if by_levels:
        rule = int(stack.policy["stock_rule"])
    else:
        rule = sheets.BY_ECHELON if stack.stock else sheets.UNLIMITED
        needs_echelons = any(card["ship"] > MOST_BY_LEVELS for card in stack.stock)
        rule = sheets.GIVEN if needs_echelons else rule
    return values | {
        "missions": study.options.get("missions", stopping.most_missions),
        "seed": study.options.get("seed", stack.statistics["seed"]),
        "optimum_missions": stopping.first_check if stops_early else None,
        "quarterly_hours": stack.flight_hours["quarterly_hours"],
        "switches": stack.printout["switches"] or None,
        "stock_rule": rule,
        "factor": 1 if by_levels else stack.spares_model["factor"] or 1,
        "print_spares": bool(stack.output["spares"]),
        "print_critical": bool(stack.output["critical"]),
    }


def _timeline(timeline: TimelineCards, phases: Sequence[str]) -> Values:
    punched = zip_longest(timeline.phases["types"], timeline.phases["hours"], fillvalue=0)
    steps = [(phases[int(kind) - 1], hours) for kind, hours in takewhile(lambda p: p[0], punched)]
    ends = len(steps) < PHASES_A_CYCLE and timeline.scenario["days"] > 1
    while not steps[-1][1]:
        steps.pop()
    return SETTINGS.values_on(timeline.scenario) | {
        "title": timeline.run["title"],
        "sequence": [*steps, *[("", sheets.END)] * ends],
    }


def _parts(stack: Stack, names: dict[int, Values], phases: Sequence[str]) -> Iterator[Values]:
    units = {line.opening[0]: line.numbers for line in pooled(map(line_of, stack.equipment))}
    in_order = [number for kind in sorted(units) for number in units[kind]]
    are_numbered_in_order = in_order == list(range(1, len(in_order) + 1)) and len(in_order) < 1000
    are_listed_in_order = all(each.main["type"] == n for n, each in enumerate(stack.types, 1))
    aircraft = max(stack.timelines[0].scenario["aircraft"], 1)
    spares = _spares(stack)
    for main, duty, mttr in stack.types:
        number, supply = main["type"], stack.supply[main["type"] - 1]
        quantity = len(units.get(number, ()))
        row = PARTS.values_on(main, supply) | names[number] | spares[number - 1]
        row |= {"quantity": quantity, "mttr": abs(main["mttr"])}
        row["units"] = None if are_numbered_in_order else units.get(number)
        row["type"] = None if are_listed_in_order else number
        is_usual = supply["per_aircraft"] == math.ceil(quantity / aircraft)
        row["per_aircraft"] = None if is_usual else supply["per_aircraft"]
        if row["shop_hours"] and row["order_ship_hours"]:
            row["bcm_rate"] = Stated(row["bcm_rate"])
        if duty:
            row["duty_cycles"] = _by_phase(phases, duty["duty_cycles"], sheets.IDLE)
        if mttr:
            row["mttrs"] = _by_phase(phases, mttr["mttrs"], 0)
        yield row


def _by_phase(phases: Sequence[str], values: Sequence[float], zero: int) -> list[tuple[str, Any]]:
    padded = [*values, *[0] * len(phases)]
    return [(phase, value or zero) for phase, value in zip(phases, padded, strict=False)]


def _spares(stack: Stack) -> list[Values]:
    count = len(stack.supply)
    if stack.stock and stack.stock[0].layout is cards.SPARES:
        return [PARTS.values_on(card) | {"spares": card["ship"]} for card in stack.stock]
    room = cards.LEVELS_A_CARD
    levels = [level for card in stack.stock for level in [*card["levels"], *[0] * room][:room]]
    return [{"spares": level} for level in [*levels, *[0] * count][:count]]
