"""From the tables of a TIGER study to its cards."""

import math
from collections.abc import Iterator, Sequence
from itertools import count

from ...cards.layout import BLANK
from ...tables.grid import Cell
from ...tables.names import name_key
from ...tables.rows import Entry, Row
from ...tables.study import Study
from .. import cards
from . import sheets
from .arrangement import GROUP, RULE, UNITS, Line, punch_lines
from .diagram import Diagram, Group, Member, Unit
from .mission import Mission, Timeline, usual_allowance
from .sheets import GROUPS, LISTING, PARTS, SUBSYSTEMS

MOST_BY_LEVELS = 99
_FIRST_GROUP, _LAST_NUMBER, _LAST_STANDBY = 501, 9999, 999
_SEEDS_BY_CARD = range(-999, 10_000)
_NOT_RUNNING = 1e-9  # as a duty cycle by phase, where zero would mean 0.001


def punch(study: Study) -> None:
    parts = study.index(study[PARTS], "a part")
    types = _in_order_of_type(study)
    mission = Mission(study)
    diagrams = [Diagram(study, mission, n + 1, parts) for n in range(len(mission.phases))]
    study.findings.raise_errors()
    numbers = _Numbers(study, types, diagrams)
    _punch_supply(study, types, mission)
    _punch_run(study, mission)
    type_of = {row: number for number, row in enumerate(types, 1)}
    for row in study[PARTS]:
        _punch_type(study, row, type_of[row], mission)
    study.punch(BLANK)
    units = [Line(UNITS, (type_of[row],), numbers.units[row], row) for row in types]
    punch_lines(study, units, [row for row in study[LISTING] if row["kind"] == UNITS])
    study.punch(BLANK)
    _punch_spares(study, types)
    for phase, diagram in enumerate(diagrams, 1):
        _punch_diagram(study, mission, phase, diagram, numbers)
    spares, critical = study.settings["print_spares"], study.settings["print_critical"]
    study.punch(cards.OUTPUT, spares="SPRS" * spares, critical="APPL" * critical)
    for timeline in mission.timelines[1:]:
        _punch_title(study, timeline.row, 1)
        _punch_timeline(study, timeline)


def _in_order_of_type(study: Study) -> list[Row]:
    rows = study[PARTS].rows
    places: dict[int, Row] = {}
    for row in rows:
        number = row["type"]
        if number and (number > len(rows) or places.setdefault(number, row) is not row):
            study.findings.error(row.cell("type"), f"each number from 1 to {len(rows)} once")
        if row["units"] and len(row["units"]) != row["quantity"]:
            study.findings.error(row.cell("units"), f"{row['quantity']} numbers, as the Quantity")
    if not 0 < sum(row["quantity"] for row in rows) < _LAST_NUMBER:
        message = f"expected from 1 to {_LAST_NUMBER - 1:,} units in all, the program's limit"
        study.findings.report("error", Cell(PARTS.name), message)
    study.findings.raise_errors()
    others = (row for row in rows if not row["type"])
    return [places.get(number) or next(others) for number in range(1, len(rows) + 1)]


class _Numbers:
    """The numbers of units and groups: those given, and for the rest the lowest that are free."""

    def __init__(self, study: Study, types: Sequence[Row], diagrams: Sequence[Diagram]) -> None:
        self._study = study
        self._by_name: dict[str | Group, int] = {}
        owners: dict[int, str] = {}
        for row in study[GROUPS]:
            if number := row["number"]:
                self._by_name[name_key(row.name)] = number
                if owners.setdefault(number, name_key(row.name)) != name_key(row.name):
                    study.findings.error(row.cell("number"), "a number that no other group has")
        self._taken = {*owners, *(number for row in types for number in row["units"] or ())}
        if sum(row["quantity"] for row in types) > _LAST_STANDBY:
            # A standby's number is punched with a minus sign, which leaves room for three digits.
            standing_by = {rule.unit.part for each in diagrams for rule in each.rules}
            types = sorted(types, key=lambda row: row not in standing_by)
        free = self._free(1)
        self.units = {
            row: row["units"] or tuple(next(free) for _ in range(row["quantity"])) for row in types
        }
        self._free_for_groups = self._free(_FIRST_GROUP)

    def _free(self, first: int) -> Iterator[int]:
        for number in count(first):
            if number not in self._taken:
                self._taken.add(number)
                yield number

    def of(self, member: Member) -> int:
        if isinstance(member, Unit):
            return int(self.units[member.part][member.place])
        key = name_key(member.row.name) if member.named else member
        if key not in self._by_name:
            self._by_name[key] = next(self._free_for_groups)
        if member.named:
            self._study.labels["group", self._by_name[key]] = member.row.name
        return self._by_name[key]


def _punch_supply(study: Study, types: Sequence[Row], mission: Mission) -> None:
    settings = study.settings
    rule = settings["stock_rule"] if settings["stock_rule"] <= sheets.RIMAIR else sheets.GIVEN
    study.punch(cards.POLICY, settings, types=len(types), stock_rule=rule)
    for row in types:
        if row["shop_hours"] and row["order_ship_hours"] and "bcm_rate" not in row.given:
            expected = "the fraction that is resupplied, as the part has a shop repair time too"
            study.findings.error(row.cell("bcm_rate"), expected)
        shared = math.ceil(row["quantity"] / max(settings["aircraft"], 1))
        study.punch(cards.SUPPLY, row, per_aircraft=row.entry("per_aircraft").otherwise(shared))
    hours = settings.entry("quarterly_hours").otherwise(mission.quarterly_hours())
    study.punch(cards.FLIGHT_HOURS, quarterly_hours=hours)


def _punch_run(study: Study, mission: Mission) -> None:
    """More missions or a longer seed than the cards hold become options."""
    settings = study.settings
    missions, seed = settings["missions"], settings["seed"]
    if missions > sheets.MOST_MISSIONS_BY_CARD:
        study.options["missions"], missions = missions, sheets.MOST_MISSIONS_BY_CARD
        if settings["optimum_missions"]:
            expected = f"a blank, as a run of over {missions} missions cannot stop early"
            study.findings.error(settings.cell("optimum_missions"), expected)
    if seed not in _SEEDS_BY_CARD:
        study.options["seed"], seed = seed, 1
    _punch_title(study, settings, len(mission.timelines))
    phases = mission.phases
    study.punch(
        cards.STATISTICS, settings, most_missions=missions, seed=seed, phase_types=len(phases)
    )
    _punch_timeline(study, mission.timelines[0])
    study.punch(cards.PRINTOUT, settings)
    flags = [2 if not row["failures"] else 0 if row["repairs"] else 1 for row in phases]
    study.punch(cards.PHASE_REPAIR, flags=flags)
    allowance = usual_allowance([row["allowed_downtime"] for row in phases])
    allowed = settings.entry("allowed_downtime").otherwise(allowance)
    study.punch(cards.REPAIR_POLICY, settings, allowed_downtime=allowed)


def _punch_title(study: Study, row: Row, timelines: int) -> None:
    study.punch(cards.RUN, timelines=timelines, title=row.entry("title"))


def _punch_timeline(study: Study, timeline: Timeline) -> None:
    study.punch(cards.PHASES, types=timeline.kinds, hours=timeline.hours)
    study.punch(cards.SCENARIO, timeline.row, days=timeline.cycles)


def _punch_type(study: Study, row: Row, number: int, mission: Mission) -> None:
    name, mttr = row.entry("printed").otherwise(row.name), row.entry("mttr")
    if row["mttrs"]:
        mttr = mttr.holding(-mttr.value)
        if not 0 < row["mttr"] < sheets.NEVER:
            study.findings.error(mttr.cell, "a time above 0, beside an MTTR by phase")
    varies = int(bool(row["duty_cycles"]))
    study.punch(cards.TYPE, row, type=number, name=name, mttr=mttr, variable_duty=varies)
    if varies:
        duties = mission.by_phase(row.entry("duty_cycles"), row.entry("duty_cycle"))
        codes = {sheets.IDLE: 0.0, 0: _NOT_RUNNING}
        punched = [duty.holding(codes.get(duty.value, duty.value)) for duty in duties]
        study.punch(cards.VARIABLE_DUTY, row, index=1, duty_cycles=punched)
    if row["mttrs"]:
        mttrs = mission.by_phase(row.entry("mttrs"), row.entry("mttr"))
        study.punch(cards.VARIABLE_MTTR, row, mttrs=mttrs)


def _punch_spares(study: Study, types: Sequence[Row]) -> None:
    settings = study.settings
    rule, factor = settings["stock_rule"], settings.entry("factor")
    levels = [row.entry("spares") for row in types]
    ashore = any(row["tender"] or row["base"] for row in types)
    is_plain = max(level.value for level in levels) <= MOST_BY_LEVELS and factor.value == 1
    if rule not in (sheets.GIVEN, sheets.BY_ECHELON) and any(level.value for level in levels):
        study.findings.warn(settings.cell("stock_rule"), "the parts' Spares are not used")
    if rule == sheets.UNLIMITED:
        study.punch(cards.SPARES_MODEL, unlimited="UNLM")
    elif rule == sheets.BY_ECHELON or (rule == sheets.GIVEN and (ashore or not is_plain)):
        if round(factor.value) == cards.SPARES_BY_XFLAG:
            study.findings.error(factor.cell, "any factor but 999")
        study.punch(cards.SPARES_MODEL, factor=factor)
        for row, level in zip(types, levels, strict=True):
            study.punch(cards.SPARES, row, ship=level)
    else:
        study.punch(cards.SPARES_MODEL, factor=cards.SPARES_BY_XFLAG)
        study.punch_many(cards.STOCK, None, levels=levels if is_plain else [0] * len(types))


def _punch_diagram(
    study: Study, mission: Mission, phase: int, diagram: Diagram, numbers: _Numbers
) -> None:
    lines = [
        Line(GROUP, (each.required, numbers.of(each)), (), each.row) for each in diagram.groups
    ]
    for position, group in enumerate(diagram.groups):
        lines[position] = lines[position]._replace(numbers=tuple(map(numbers.of, group.members)))
    for row, unit, standby, watched in diagram.rules:
        part = numbers.of(unit) * (-1 if standby else 1)
        lines.append(Line(RULE, (part,), tuple(map(numbers.of, watched)), row))

    def system(row: Row, group: Group) -> dict[str, Entry | int]:
        name = row.entry("printed").otherwise(group.row.name)
        return {"name": name, "phase_type": phase, "group": numbers.of(group)}

    inner = [member for member in diagram.system.members if isinstance(member, Group)]
    usual = [(Row(SUBSYSTEMS), group) for group in dict.fromkeys(inner or [diagram.system])]
    subsystems, row = diagram.subsystems or usual, mission.phases[phase - 1]
    study.punch(cards.SYSTEM, row, subsystems=len(subsystems), **system(row, diagram.system))
    for row, group in subsystems:
        study.punch(cards.SUBSYSTEM, row, **system(row, group))
    named = (row for row in study[LISTING] if row["kind"] != UNITS)
    arranged = [row for row in named if mission.number(row.entry("phase").otherwise("")) == phase]
    punch_lines(study, lines, arranged)
    study.punch(BLANK)
