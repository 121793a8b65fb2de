"""The phases of a study, and the order in which each timeline goes through them."""

from collections.abc import Iterator
from typing import NamedTuple

from ...tables.grid import Cell
from ...tables.names import name_key
from ...tables.rows import Entry, Index, Row
from ...tables.study import Study
from ..cards import MOST_PHASE_TYPES
from .sheets import ANY_DOWNTIME, END, PHASES, SETTINGS, TIMELINES

PHASES_A_CYCLE = 4
_MOST_CYCLES = 9999
_HOURS_A_QUARTER = 90 * 24


class Timeline(NamedTuple):
    row: Row
    kinds: list[int]  # from 1
    hours: list[Entry]
    cycles: Entry


class Mission:
    def __init__(self, study: Study) -> None:
        self._study = study
        self._sequence = study[PHASES].rows or [self._whole_mission()]
        firsts: dict[str, Row] = {}
        for row in self._sequence:
            self._require_same(firsts.setdefault(name_key(row.name), row), row)
        self.phases = list(firsts.values())
        self._index = Index(study.findings, self.phases, "a phase of the phases sheet")
        for number, row in enumerate(self.phases, 1):
            study.labels["phase", number] = row.name
            if not (row["repairs"] or row["failures"]):
                study.findings.error(row.cell("repairs"), "yes, in a phase with no failures")
        for row in self.phases[MOST_PHASE_TYPES:][:1]:
            study.findings.error(row.cell("name"), f"at most {MOST_PHASE_TYPES} different phases")
        self.timelines = [self._timeline(row) for row in self._timeline_rows()]

    def number(self, name: Entry) -> int:
        """A phase's number from 1, or 0 after an error."""
        row = self._index.find(name)
        return self.phases.index(row) + 1 if row else 0

    def numbers(self, row: Row) -> set[int]:
        """The phases in which a row holds."""
        names = row.entry("phases")
        if not names.value:
            return set(range(1, len(self.phases) + 1))
        return {self.number(names.holding(name)) for name in names.value}

    def by_phase(self, pairs: Entry, plain: Entry) -> list[Entry]:
        given = {self.number(pairs.holding(name)): value for name, value in pairs.value}
        numbers = range(1, len(self.phases) + 1)
        return [pairs.holding(given[n]) if n in given else plain for n in numbers]

    def quarterly_hours(self) -> int:
        first = self.timelines[0]
        failing = [self.phases[kind - 1]["failures"] for kind in first.kinds]
        return quarterly_hours([entry.value for entry in first.hours], failing)

    def _whole_mission(self) -> Row:
        length = self._study.settings["length"]
        if not length:
            message = "expected a row for each phase, or else a Mission length in the settings"
            self._study.findings.report("error", Cell(PHASES.name), message)
        return Row(PHASES, given={"name": "Mission", "hours": length or 1.0})

    def _require_same(self, first: Row, row: Row) -> None:
        for key in row.given.keys() - {"name", "hours"}:
            if row[str(key)] != first[str(key)]:
                self._study.findings.error(row.cell(key), "the same as in the phase's first row")

    def _timeline_rows(self) -> Iterator[Row]:
        settings = self._study.settings
        yield settings
        for row in self._study[TIMELINES]:
            inherited = dict(settings.given)
            for key in ("days", "length") if row.given.keys() & {"days", "length"} else ():
                inherited.pop(key, None)
            cells = {**settings.headings, **{key: row.cell(key) for key in row.given}}
            yield Row(SETTINGS, None, inherited | row.given, cells)

    def _timeline(self, row: Row) -> Timeline:
        sequence = row.entry("sequence")
        if sequence.value:
            steps = [(sequence.holding(n), sequence.holding(h)) for n, h in sequence.value]
        else:
            steps = [(each.entry("name"), each.entry("hours")) for each in self._sequence]
        ends = len(steps) > 1 and steps[-1][1].value == END
        steps = steps[: len(steps) - ends]
        for _, hours in steps:
            if hours.value is None or hours.value < 0:
                self._study.findings.error(hours.cell, "how long each phase lasts")
        self._study.findings.raise_errors()
        kinds, durations = [self.number(name) for name, _ in steps], [hours for _, hours in steps]
        timeline = self._folded(Timeline(row, kinds, durations, self._cycles(row, durations)))
        if timeline.cycles.value > 1 and not ends:  # only a full cycle is repeated
            spare = PHASES_A_CYCLE - len(timeline.kinds)
            timeline.kinds.extend([kinds[0]] * spare)
            timeline.hours.extend([durations[0].holding(0.0)] * spare)
        return timeline

    def _cycles(self, row: Row, durations: list[Entry]) -> Entry:
        if not row["length"]:
            return row.entry("days")
        cycle = sum(hours.value for hours in durations)
        cycles = round(row["length"] / cycle) if cycle else 0
        if "days" in row.given:
            self._study.findings.error(row.cell("days"), "Cycles or a Mission length, not both")
        elif abs(cycles * cycle / row["length"] - 1) > 1e-6:
            expected = f"a whole number of cycles of the phases, which take {cycle:g} hours"
            self._study.findings.error(row.cell("length"), expected)
        return row.entry("length").holding(cycles)

    def _folded(self, timeline: Timeline) -> Timeline:
        """The same mission within the limits on phases and on cycles, if it repeats itself."""
        row, kinds, hours, cycles = timeline
        if len(kinds) <= PHASES_A_CYCLE and cycles.value <= _MOST_CYCLES:
            return timeline
        steps = [(kind, entry.value) for kind, entry in zip(kinds, hours, strict=True)]
        total, twice = len(steps) * max(cycles.value, 1), steps * (PHASES_A_CYCLE + 1)
        for size in range(PHASES_A_CYCLE, 0, -1):
            if total % size == 0 and twice[size : size + len(steps)] == steps:
                repeated = (kinds * size)[:size], (hours * size)[:size]
                return Timeline(row, *repeated, cycles.holding(total // size))
        if len(kinds) > PHASES_A_CYCLE:
            expected = f"at most {PHASES_A_CYCLE} phases in a cycle, the program's limit"
            self._study.findings.error(hours[PHASES_A_CYCLE].cell, expected)
        return timeline


def usual_allowance(by_phase: list[float]) -> int:
    """Any outage ends a mission, unless the phases say how long one may last."""
    return ANY_DOWNTIME if min(by_phase) < ANY_DOWNTIME else 0


def quarterly_hours(hours: list[float], failing: list[bool]) -> int:
    """The hours in which parts can fail, in 90 days of such cycles."""
    flown = sum(each for each, fails in zip(hours, failing, strict=True) if fails)
    return round(_HOURS_A_QUARTER * flown / (sum(hours) or 1))
