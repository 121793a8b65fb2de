"""A deck's groups, subsystems and rules as rows, with a name for everything that it numbers."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby

from ...tables.names import name_key
from ...tables.origins import Provenance
from ...tables.study import Tables, Values
from ..reader import Job
from . import sheets
from .arrangement import GROUP, RULE, Line, in_usual_arrangement, line_of, pooled
from .diagram import SOME_UNITS
from .sheets import GROUPS, LISTING, PHASES, RULES, SUBSYSTEMS


class DiagramRows:
    def __init__(self, job: Job, study: Provenance, phases: Sequence[str]) -> None:
        self._job, self._study, self._phases = job, study, phases
        self._configurations = job.stack.configurations
        self._matrices = [[line_of(card) for card in each.matrix] for each in self._configurations]
        self._equipment = [line_of(card) for card in job.stack.equipment]
        self._units = {line.opening[0]: line.numbers for line in pooled(self._equipment)}
        self._unit = {
            number: (kind, place)
            for kind, numbers in self._units.items()
            for place, number in enumerate(numbers, 1)
        }
        self._groups: defaultdict[Line, list[int]] = defaultdict(list)  # with their phases
        for phase, matrix in enumerate(self._matrices):
            for line in pooled(line for line in matrix if line.kind == GROUP):
                self._groups[line].append(phase)
        self._group_names = {
            number: study.labels.get(("group", number), f"Group {number}")
            for _, number in (line.opening for line in self._groups)
        }
        self.part_names = self._name_parts()

    def _name_parts(self) -> dict[int, Values]:
        """A name that is blank, shared or could be misread in a list gets the type's number."""
        full = self._study.names.full
        names = {each.main["type"]: full(each.main["name"]) for each in self._job.stack.types}
        uses = Counter(map(name_key, [*names.values(), *self._group_names.values()]))
        rows: dict[int, Values] = {}
        for number, name in names.items():
            some = SOME_UNITS.fullmatch(name.strip())
            misleads = re.search("""[;"]|^ *'""", name) or (some and name_key(some[1]) in uses)
            if name.strip() and uses[name_key(name)] == 1 and not misleads:
                rows[number] = {"name": name}
                continue
            unique = " ".join([*re.findall(r"""[^;"'#\s]+""", name), f"(type {number})"])
            while name_key(unique) in uses:
                unique += "*"
            rows[number] = {"name": unique, "printed": name}
        return rows

    def system(self, phase: int) -> Values:
        card = self._configurations[phase].system
        groups = [line for line, phases in self._groups.items() if phase in phases]
        inner = {number for line in groups for number in line.numbers}
        is_only_top = {line.opening[1] for line in groups} - inner == {card["group"]}
        name = self._group_names[card["group"]]
        return PHASES.values_on(card) | {
            "system": None if is_only_top else name,
            "printed": self._printed(card["name"], name),
        }

    def _printed(self, punched: str, group: str) -> str | None:
        return None if self._study.names.full(punched) == group else punched

    def tables(self) -> Tables:
        return {
            GROUPS: list(self._group_rows()),
            SUBSYSTEMS: self._merged([list(self._subsystems(n)) for n in range(len(self._phases))]),
            RULES: self._merged([list(self._rules(matrix)) for matrix in self._matrices]),
            LISTING: list(self._unusual_lines()),
        }

    def _merged(self, by_phase: list[list[Values]]) -> list[Values]:
        if all(rows == by_phase[0] for rows in by_phase):
            return by_phase[0]
        named = zip(self._phases, by_phase, strict=True)
        return [row | {"phases": [phase]} for phase, rows in named for row in rows]

    def _group_rows(self) -> Iterator[Values]:
        kinds = self._job.model.phase_types
        used = [kind.below(kind.system.group) | {kind.system.group} for kind in kinds]
        for line, phases in self._groups.items():
            required, number = line.opening
            is_general = len(phases) == len(kinds) and all(number in each for each in used)
            yield {
                "name": self._group_names[number],
                "required": sheets.ALL if required == len(line.numbers) else required,
                "members": list(self._members(line.numbers)),
                "phases": None if is_general else [self._phases[phase] for phase in phases],
                "number": number,
            }

    def _members(self, numbers: Sequence[int]) -> Iterator[str]:
        def run_of(member: tuple[int, int]) -> tuple[int, int]:
            """The same for successive units of one part."""
            position, number = member
            kind, place = self._unit.get(number, (0, 0))
            return kind, place - position

        for (kind, _), run in groupby(enumerate(numbers), run_of):
            first, *others = (number for _, number in run)
            if not kind:
                yield self._group_names[first]
                continue
            name, place = self.part_names[kind]["name"].strip(), self._unit[first][1]
            if len(others) + 1 == len(self._units[kind]):
                yield name
            else:
                yield f"{name} #{place}" + (f"-{place + len(others)}" if others else "")

    def _subsystems(self, phase: int) -> Iterator[Values]:
        for card in self._configurations[phase].subsystems:
            name = self._group_names[card["group"]]
            printed = self._printed(card["name"], name)
            yield SUBSYSTEMS.values_on(card) | {"group": name, "printed": printed}

    def _rules(self, matrix: Sequence[Line]) -> Iterator[Values]:
        for _, (part,), watched, _ in pooled(line for line in matrix if line.kind == RULE):
            yield {
                "units": next(self._members([abs(part)])),
                "standby": int(part < 0),
                "watched": list(self._members(watched)),
            }

    def _unusual_lines(self) -> Iterator[Values]:
        sections: list[tuple[str | None, list[Line], list[Line]]]
        sections = [(None, self._equipment, sorted(pooled(self._equipment)))]
        for phase, matrix in enumerate(self._matrices):
            groups = [line for line, phases in self._groups.items() if phase in phases]
            rules = pooled(line for line in matrix if line.kind == RULE)
            sections.append((self._phases[phase], matrix, groups + rules))
        for name, lines, things in sections:
            if lines != list(in_usual_arrangement(things)):
                for kind, opening, numbers, _ in lines:
                    yield {"kind": kind, "numbers": [*opening, *numbers], "phase": name}
