"""Which groups are down, and which parts are to blame for the system's downtime.

A part is blamed while a chain of down groups leads from the system to it. Both states are kept up
to date change by change, so an event costs what it touches and not the size of the tree.
"""

from ...arrays import Floats, Index, Records
from ...compiled import inlined, step
from .records import DOWNTIME_SHARE, NONE, Tree


@inlined
def set_down(tree: Tree, mission: Records, of_parts: Floats, part: int, down: bool) -> None:
    """Change a part's state, and that of each group that it tips over."""
    change = 1 if down else -1
    mission.parts_down += change
    index, waiting = Index(part), 0
    while True:
        node = tree.nodes[index]
        node.down, node.down_since = down, mission.now
        node.flown_down -= change * mission.flown
        blame = int(index == mission.root)
        for edge in range(node.first_edge, node.last_edge):
            group = tree.nodes[tree.edges[edge].group]
            _list_member(tree, group, edge, down)
            blame += group.blame > 0
            if group.down_members == group.tolerated + down:
                tree.rising[Index(waiting)] = tree.edges[edge].group
                waiting += 1
        for _ in range(blame):
            _shift_blame(tree, mission, of_parts, index, change)
        if not waiting:
            return
        waiting -= 1
        index = tree.rising[Index(waiting)]


@step
def move_blame(tree: Tree, mission: Records, of_parts: Floats, root: int) -> None:
    """Trace blame from another group, or with NONE settle every part's share."""
    for change in (-1, 1):
        top = mission.root if change < 0 else root
        if top != NONE and tree.nodes[top].down:
            _shift_blame(tree, mission, of_parts, top, change)
    mission.root = root


@inlined
def _list_member(tree: Tree, group: Records, edge: int, down: bool) -> None:
    """Enter a member in its group's list of down members, or strike it out."""
    if down:
        slot = group.first_slot + group.down_members
        group.down_members += 1
    else:
        slot = tree.edges[edge].slot
        group.down_members -= 1
        edge = tree.down_edges[group.first_slot + group.down_members]
    tree.down_edges[slot], tree.edges[edge].slot = edge, slot


@inlined
def _shift_blame(
    tree: Tree, mission: Records, of_parts: Floats, top: int | Index, change: int
) -> None:
    """Add 1 to a down node's blame or take 1 from it, and pass the news on to its down members.

    Downtime is shared equally among the blamed parts (Table I). A part is paid its share when its
    blame ends: the growth of `hours_each` in the meantime.
    """
    index, waiting = Index(top), 0
    while True:
        node = tree.nodes[index]
        node.blame += change
        if node.blame == (change > 0):
            if index < len(of_parts):
                mission.blamed_parts += change
                of_parts[index, DOWNTIME_SHARE] -= change * mission.hours_each
            for slot in range(node.first_slot, node.first_slot + node.down_members):
                tree.falling[Index(waiting)] = tree.edges[tree.down_edges[Index(slot)]].member
                waiting += 1
        if not waiting:
            return
        waiting -= 1
        index = tree.falling[Index(waiting)]
