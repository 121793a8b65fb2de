"""The system as a block diagram, with each part's share of its downtime."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from ...engines.tiger.model import Model, PhaseType
from ..pages.charts import Block, BlockDiagram
from ..wording import counted

Names = Mapping[tuple[str, int], str]  # a study's, for the groups and phases that a deck numbers

_MOST_BOXES = 120
_MOST_LEVELS = 7
_MOST_IN_SERIES, _MOST_STACKED = 40, 6


def block_diagrams(model: Model, shares: Mapping[int, float], names: Names) -> list[BlockDiagram]:
    """One for each different system among the phase types in which parts fail."""
    systems: list[Block] = []
    phases: dict[int, list[str]] = defaultdict(list)
    for number, phase in enumerate(model.phase_types, 1):
        if phase.failures:
            system = _Drawing(model, phase, shares, names).block(phase.system.group, _MOST_BOXES, 0)
            systems += [system] * (system not in systems)
            phases[systems.index(system)].append(
                names.get(("phase", number), f"phase type {number}")
            )
    title = "What keeps the system down"
    return [
        BlockDiagram(title + f": {', '.join(phases[place])}" * (len(systems) > 1), system)
        for place, system in enumerate(systems)
    ]


class _Drawing:
    """A large system is drawn to a budget of boxes, which goes to where the downtime is."""

    def __init__(
        self, model: Model, phase: PhaseType, shares: Mapping[int, float], names: Names
    ) -> None:
        self._model, self._phase, self._shares = model, phase, shares
        self._groups = {group.number: group for group in phase.groups}
        self._names = {each.group: each.name.strip() for each in phase.subsystems}
        if names:
            self._names = {
                number: name for (kind, number), name in names.items() if kind == "group"
            }
        self._names.pop(phase.system.group, None)
        self._standbys = {rule.part for rule in phase.rules if rule.standby}
        # A shared member counts at each place, which is near enough for choosing what to draw.
        self._weights, self._sizes = dict(shares), dict.fromkeys(shares, 1)
        for group in phase.groups:
            self._weights[group.number] = min(sum(self._weights[m] for m in group.members), 1.0)
            self._sizes[group.number] = min(sum(self._sizes[m] for m in group.members), 10**9)

    def block(self, number: int, boxes: int, level: int) -> Block:
        while number in self._groups and len(self._groups[number].members) == 1:
            if number in self._names and self._sizes[number] > 1:
                break
            number = self._groups[number].members[0]
        if number not in self._groups:
            remark = "standby" if number in self._standbys else f"no. {number}"
            return Block(self._type_name(number), self._shares[number], remark=remark)
        if boxes < 2 or level == _MOST_LEVELS:
            return self._one_box([number], self._names.get(number))
        group = self._groups[number]
        in_series = group.required == len(group.members)
        members = list(self._in_series(group.members) if in_series else group.members)
        most = min(boxes, _MOST_IN_SERIES if in_series else _MOST_STACKED)
        ranked = sorted(members, key=lambda member: -self._weights[member])
        kept, rest = (
            (ranked, []) if len(ranked) <= most else (ranked[: most - 1], ranked[most - 1 :])
        )
        budgets = self._budgets(kept, boxes - bool(rest))
        blocks = [self.block(m, budgets[m], level + 1) for m in members if m in budgets]
        blocks += [self._one_box(rest, "The others")] if rest else []
        required = len(members) if in_series else group.required
        name = self._names.get(number, "")
        return Block(name, self._weights[number], blocks, required, len(members))

    def _in_series(self, members: Sequence[int]) -> Iterator[int]:
        """A nameless series within a series is the same wire."""
        waiting, seen = list(reversed(members)), set()
        while waiting:
            if (member := waiting.pop()) in seen:
                continue
            seen.add(member)
            group = self._groups.get(member)
            if group and group.required == len(group.members) and member not in self._names:
                waiting += reversed(group.members)
            else:
                yield member

    def _budgets(self, ranked: Sequence[int], boxes: int) -> dict[int, int]:
        """Each gets one box. The rest go to those with most downtime, at most half to any one."""
        spare, budgets = boxes - len(ranked), {}
        crowded = sum(self._sizes[member] for member in ranked) > boxes and len(ranked) > 1
        for member in ranked:
            more = min(self._sizes[member] - 1, (spare + 1) // 2 if crowded else spare)
            budgets[member], spare = 1 + more, spare - more
        return budgets

    def _one_box(self, members: Sequence[int], name: str | None) -> Block:
        inside = set(members)
        for group in reversed(self._phase.groups):
            if group.number in inside:
                inside.update(group.members)
        parts = sorted(inside - self._groups.keys())
        types = {self._type_name(part) for part in parts}
        name = name or (types.pop() if len(types) == 1 else f"Group {members[0]}")
        share = sum(self._shares[part] for part in parts)
        return Block(name, share, of=len(parts), remark=counted(len(parts), "part"))

    def _type_name(self, part: int) -> str:
        kind = self._model.parts[part]
        return self._model.types[kind].name.strip() or f"Type {kind + 1}"
