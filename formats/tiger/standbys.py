"""Finds the standbys that a group may lean on while their rules keep them idle."""

from collections.abc import Iterator

from ...engines.tiger.model import Group, PhaseType


def blind_standbys(phase_type: PhaseType) -> Iterator[int]:
    """Those that watch too few members of their nearest redundant group to know it has enough."""
    groups = {group.number: group for group in phase_type.groups}
    parents = {member: group for group in phase_type.groups for member in group.members}
    for rule in phase_type.rules:
        branch = rule.part
        while (group := parents.get(branch)) and group.required == len(group.members):
            branch = group.number
        if rule.standby and group:
            watched = (_items_of(item, groups) for item in rule.watched)
            # A group that counts the standby as up says nothing of whether it is needed.
            seen = {item for items in watched if rule.part not in items for item in items}
            others = (member for member in group.members if member != branch)
            if sum(bool(_items_of(member, groups) & seen) for member in others) < group.required:
                yield rule.part


def _items_of(top: int, groups: dict[int, Group]) -> set[int]:
    """An item and all that is under it."""
    items, waiting = {top}, [top]
    while waiting:
        if group := groups.get(waiting.pop()):
            waiting += set(group.members) - items
            items.update(group.members)
    return items
