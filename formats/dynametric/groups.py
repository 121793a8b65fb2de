"""Sorts a deck's cards into its record groups, and checks their order."""

from dataclasses import dataclass, field
from typing import NamedTuple

from ..cards.card import Card
from ..cards.layout import Layout
from ..cards.reader import CardReader
from . import cards
from .cards import COMPONENT_GROUPS, keyword_of

_REQUIRED = ("BASE", "ACFT", "SRTS", "TURN", "LRU", "TEST", "TBED", "TPRT")
_MUST_FOLLOW = {
    "BASE": ("DEPT", "CIRF"),
    **dict.fromkeys(("TRNS", "ACFT", "SRTS", "TURN", "FLHR"), ("DEPT", "CIRF", "BASE")),
    "ATTR": ("DEPT", "CIRF", "BASE", "ACFT"),
    "TBED": ("TEST",),
    "TPRT": ("TEST", "TBED"),
    "STK": ("TEST", "TBED", "TPRT"),
}


class Top(NamedTuple):
    heading: Card
    control: Card
    seeds: Card
    times: Card


@dataclass
class Groups:
    """The scenario's record groups, or one resource's. `groups["BASE"]` is that group's cards."""

    headers: dict[str, Card] = field(default_factory=dict)
    records: dict[str, list[Card]] = field(default_factory=dict)

    def __getitem__(self, keyword: str) -> list[Card]:
        return self.records.get(keyword, [])


def take_top(reader: CardReader) -> Top:
    """A blank line is a record here only if the heading or the seeds would be missing."""
    blanks, following = _look_ahead(reader, 1)
    if not (blanks and following[0][19:30].upper() == cards.VERSION):
        reader.skip_blank_lines()
    heading = reader.take(cards.HEADING)
    reader.skip_blank_lines()
    control = _take_top_record(reader, cards.CONTROL)
    blanks, following = _look_ahead(reader, 2)
    if not (blanks and keyword_of(following[1])):
        reader.skip_blank_lines()
    seeds = _take_top_record(reader, cards.SEEDS)
    reader.skip_blank_lines()
    return Top(heading, control, seeds, _take_top_record(reader, cards.TIMES))


def _look_ahead(reader: CardReader, count: int) -> tuple[bool, list[str]]:
    """Whether a blank line is next, and the next lines that are not blank."""
    texts: list[str] = []
    ahead = 0
    while len(texts) < count and (text := reader.peek(ahead)) is not None:
        texts += [text] if text else []
        ahead += 1
    return reader.peek() == "", texts + [""] * count


def _take_top_record(reader: CardReader, layout: Layout) -> Card:
    if keyword_of(reader.peek() or ""):
        reader.stop(f"the {layout.title}")
    return reader.take(layout)


def take_groups(reader: CardReader) -> tuple[Groups, list[Groups]]:
    """The scenario's groups, then each resource's."""
    scenario = Groups()
    resources: list[Groups] = []
    reader.skip_blank_lines()
    while (text := reader.peek()) is not None:
        keyword = keyword_of(text)
        if keyword is None:
            reader.stop("a header record, such as OPT or BASE")
        header = reader.take(cards.HEADER)
        if keyword == "LRU":
            resources.append(Groups())
        owner = scenario
        if keyword in COMPONENT_GROUPS:
            if not resources:
                reader.error(header, "group", "the LRU group first")
            owner = resources[-1] if resources else Groups()
        elif resources and keyword != "OPT":
            reader.error(header, "group", "the scenario's groups before the first LRU group")
        _check_place(reader, owner, header)
        owner.headers.setdefault(keyword, header)
        owner.records.setdefault(keyword, []).extend(_take_records(reader, keyword))
    _require_groups(reader, scenario, resources)
    return scenario, resources


def _check_place(reader: CardReader, owner: Groups, header: Card) -> None:
    keyword = header["group"]
    if keyword in owner.headers:
        first = owner.headers[keyword].line.number
        expected = f"one {keyword} group, which is on line {first}"
        reader.error(header, "group", expected + "; no name may start with a keyword")
    for earlier in owner.headers:
        if keyword in _MUST_FOLLOW.get(earlier, ()):
            reader.error(header, "group", f"the {keyword} group before the {earlier} group")


def _take_records(reader: CardReader, keyword: str) -> list[Card]:
    records: list[Card] = []
    reader.skip_blank_lines()
    while (text := reader.peek()) is not None and not _is_header(text):
        layout = cards.LAYOUT_OF_GROUP[keyword]
        if records and records[-1].layout is cards.LRU:
            layout = cards.LRU_REPAIR
        records.append(reader.take(layout))
        if keyword_of(text):
            reader.error(records[-1], layout.fields[0].name, "a name that starts with no keyword")
        reader.skip_blank_lines()
    return records


def _is_header(text: str) -> bool:
    """A remark may follow the keyword, but a longer word is a name."""
    return keyword_of(text) is not None and not text[4:5].strip()


def _require_groups(reader: CardReader, scenario: Groups, resources: list[Groups]) -> None:
    if not resources:
        reader.stop("an LRU group")
    for keyword in _REQUIRED:
        if keyword not in COMPONENT_GROUPS:
            if keyword not in scenario.headers:
                reader.error(resources[0].headers["LRU"], None, f"the {keyword} group before it")
            continue
        for resource in resources:
            if keyword not in resource.headers:
                reader.error(resource.headers["LRU"], None, f"a {keyword} group for these LRUs")
    for owner, keyword in [(scenario, "BASE")] + [
        (r, k) for r in resources for k in ("LRU", "TEST")
    ]:
        if keyword in owner.headers and not owner[keyword]:
            reader.error(owner.headers[keyword], None, "at least one record after it")
