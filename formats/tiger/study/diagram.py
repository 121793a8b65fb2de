"""The block diagram of a study, in each phase: its groups, its system and its standbys."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from graphlib import CycleError, TopologicalSorter
from typing import NamedTuple

from ...tables.columns import YES_OR_NO
from ...tables.names import name_key, suggestion
from ...tables.rows import Entry, Index, Row
from ...tables.study import Study
from .mission import Mission
from .sheets import ALL, ANY, GROUPS, RULES, SUBSYSTEMS

SOME_UNITS = re.compile(r"(.*?) ?# ?([0-9]{1,4})(?: ?- ?#?([0-9]{1,4}))?")

_WATCHED_BY_A_RULE = 9


class Unit(NamedTuple):
    part: Row
    place: int  # from 0


@dataclass(eq=False)
class Group:
    """One that the study names, or a nameless one that a rule watches."""

    row: Row
    required: int
    members: "list[Unit | Group]"
    named: bool = True


Member = Unit | Group


class Rule(NamedTuple):
    row: Row
    unit: Unit
    standby: bool
    watched: list[Member]


class Diagram:
    """That of one phase."""

    def __init__(self, study: Study, mission: Mission, phase: int, parts: Index) -> None:
        self._study, self._parts, self._phase = study, parts, mission.phases[phase - 1]
        self._groups = {key: Group(row, 0, []) for key, row in self._rows(mission, phase).items()}
        self._helpers: list[Group] = []
        self.rules: list[Rule] = []
        standbys = {group: self._fill(group) for group in self._groups.values()}
        self._refuse_cycles()
        study.findings.raise_errors()
        for row in study[RULES]:
            if phase in mission.numbers(row):
                watched = self._members(row.entry("watched"))
                for unit in units_under(self._members(row.entry("units"))):
                    self._add_rule(row, unit, bool(row["standby"]), watched)
        self.system = self._system()
        rows = [row for row in study[SUBSYSTEMS] if phase in mission.numbers(row)]
        self.subsystems = [(row, self._named_group(row.entry("group"))) for row in rows]
        self._drop_unused()
        for group in self._groups.values():
            self._add_standbys(group, standbys.get(group, []))
        self.groups = [*self._groups.values(), *self._helpers]

    def _rows(self, mission: Mission, phase: int) -> dict[str, Row]:
        """A row for this phase prevails over one for every phase."""
        table, findings = self._study[GROUPS], self._study.findings
        general = Index(findings, (row for row in table if not row["phases"]), "").rows
        special = (row for row in table if row["phases"] and phase in mission.numbers(row))
        chosen = general | Index(findings, special, "").rows
        for row in table:
            if self._parts.get(row.name):
                findings.error(row.cell("name"), "a name that no part has")
        return {name_key(row.name): row for row in table if chosen.get(name_key(row.name)) is row}

    def _fill(self, group: Group) -> list[Member]:
        """Give a group its members, and return those that stand by."""
        row = group.row
        group.members = self._members(row.entry("members"))
        answer = YES_OR_NO.get("; ".join(row["standbys"] or ["no"]).casefold())
        standbys = self._members(row.entry("standbys")) if answer is None else []
        listed = set(group.members)
        group.members += [member for member in standbys if member not in listed]
        group.required = {ALL: len(group.members), ANY: 1}.get(row["required"], row["required"])
        if answer:
            standbys = group.members[group.required :]
        running = len(group.members) - len(standbys)
        if group.required > running > 0 or (standbys and not running):
            members = "members that are not standbys" if standbys else "members"
            expected = f"at most {running}, the number of {members}"
            self._study.findings.error(row.cell("required"), expected)
        return standbys

    def _members(self, entry: Entry) -> list[Member]:
        members: list[Member] = []
        for text in [entry.value] if isinstance(entry.value, str) else entry.value:
            names = [text] if self._lookup(text) is not None else text.split(",")
            for name in map(str.strip, names):
                found = self._lookup(name)
                if not found:
                    self._refuse_member(entry, name, exists=found is not None)
                members += found or []
        return members

    def _lookup(self, name: str) -> list[Member] | None:
        if group := self._groups.get(name_key(name)):
            return [group]
        if part := self._parts.get(name):
            return [Unit(part, place) for place in range(part["quantity"])]
        some = SOME_UNITS.fullmatch(name)
        if some and (part := self._parts.get(some[1])):
            first, last = int(some[2]), int(some[3] or some[2])
            exists = 1 <= first <= last <= part["quantity"]
            return [Unit(part, place) for place in range(first - 1, last)] if exists else []
        return None

    def _refuse_member(self, entry: Entry, name: str, exists: bool) -> None:
        groups = [row.name for row in self._study[GROUPS]]
        if exists:
            expected = "units that the part has, by its Quantity"
        elif name_key(name) in map(name_key, groups):
            expected = f"a group that holds in the phase {self._phase.name!r}"
        elif (numbered := re.fullmatch(r"(.*?)\W*(\d+)\W?", name[:200])) and self._parts.get(
            numbered[1]
        ):
            expected = f"a part or a group; one unit is written '{numbered[1]} #{numbered[2]}'"
        else:
            known = [*groups, *(row.name for row in self._parts.rows.values())]
            expected = "a part or a group" + suggestion(name, known)
        self._study.findings.error(entry.cell._replace(raw=name), expected)

    def _refuse_cycles(self) -> None:
        inner = {g: [m for m in g.members if isinstance(m, Group)] for g in self._groups.values()}
        try:
            TopologicalSorter(inner).prepare()
        except CycleError as error:
            cycle = " in ".join(group.row.name for group in error.args[1][:8])
            cell = error.args[1][1].row.cell("members")
            self._study.findings.error(cell, f"no group within itself ({cycle})")

    def _named_group(self, name: Entry) -> Group:
        if group := self._groups.get(name_key(name.value)):
            return group
        hint = suggestion(name.value, (group.row.name for group in self._groups.values()))
        self._study.findings.error(name.cell, f"a group of the phase {self._phase.name!r}{hint}")
        return Group(name.row, 0, [])

    def _system(self) -> Group:
        if self._phase["system"]:
            return self._named_group(self._phase.entry("system"))
        if not self._study[GROUPS]:
            parts = self._parts.rows.values()
            units: list[Member] = [Unit(p, n) for p in parts for n in range(p["quantity"])]
            group = Group(Row(GROUPS, given={"name": "System"}), len(units), units)
            return self._groups.setdefault("SYSTEM", group)
        tops = self._tops()
        if len(tops) != 1:
            names = ", ".join(repr(group.row.name) for group in tops[:5])
            found = f"{names} are in none" if tops else f"{self._phase.name!r} has none"
            cell = (tops[1].row if tops else self._phase).cell("name")
            message = f"expected one group that no other contains, the system, but {found}"
            self._study.findings.report("error", cell, message)
            self._study.findings.raise_errors()
        return tops[0]

    def _tops(self) -> list[Group]:
        """Of several, those that another phase's groups contain or a rule watches do not count."""
        inner = {member for group in self._groups.values() for member in group.members}
        tops = [group for group in self._groups.values() if group not in inner]
        if len(tops) < 2:
            return tops
        rows = [(row["members"] for row in self._study[GROUPS])]
        rows.append(row["watched"] for row in self._study[RULES])
        texts = (text for each in rows for names in each for text in names)
        named = {name_key(name) for text in texts for name in (text, *text.split(","))}
        return [group for group in tops if name_key(group.row.name) not in named]

    def _drop_unused(self) -> None:
        """A group for every phase is idle, with its parts, in a phase that has no use for it."""
        needed: list[Member] = [self.system, *(group for _, group in self.subsystems)]
        needed += [member for rule in self.rules for member in rule.watched]
        needed += [group for group in self._groups.values() if group.row["phases"]]
        used = set(_walk(needed))
        self._groups = {key: group for key, group in self._groups.items() if group in used}

    def _add_standbys(self, group: Group, standbys: Sequence[Member]) -> None:
        """Each runs while too few are up of the running members and the standbys before it."""
        waiting = set(standbys)
        before = [member for member in group.members if member not in waiting]
        for standby in standbys:
            enough = Group(group.row, group.required, list(before), named=False)
            self._helpers.append(enough)
            for unit in units_under([standby]):
                self.rules.append(Rule(group.row, unit, True, [enough]))
            before.append(standby)

    def _add_rule(self, row: Row, unit: Unit, standby: bool, watched: list[Member]) -> None:
        if len(watched) > _WATCHED_BY_A_RULE:
            self._helpers.append(Group(row, len(watched), watched, named=False))
            watched = [self._helpers[-1]]
        self.rules.append(Rule(row, unit, standby, watched))


def units_under(members: Iterable[Member]) -> list[Unit]:
    return [member for member in _walk(members) if isinstance(member, Unit)]


def _walk(members: Iterable[Member]) -> Iterator[Member]:
    """Each of them and all that they contain, once."""
    pending, seen = list(members)[::-1], set()
    while pending:
        member = pending.pop()
        if member not in seen:
            seen.add(member)
            yield member
            pending += member.members[::-1] if isinstance(member, Group) else []
