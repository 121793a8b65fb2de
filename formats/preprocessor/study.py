"""Preprocessor studies: test stands, their modules, and the modules that each LRU needs."""

from collections.abc import Sequence

from ...engines.preprocessor.model import Model
from ..cards.card import Card
from ..tables.columns import CORRECTED, SPARES_NAMES, Sheet, on, own, settings_sheet
from ..tables.origins import Provenance
from ..tables.rows import Entry, Row
from ..tables.study import OTHERS, Form, Study, Tables
from . import cards

# fmt: off
MODULES = Sheet("modules", "A row for each module. A column headed by a stand's name gives the "
                "units on one server. One headed 'stand: LRU' gives the units needed to test that "
                "LRU, in the order of the Dyna-METRIC study's parts.", (
    own("name", "A", "Module", "The module's name", "Name", "Part", required=True),
    on(cards.MODULE, "mtbf", "MTBF", "Time between failures", required=True),
    on(cards.MODULE, "stock", "Spares", *SPARES_NAMES, default=0),
    on(cards.MODULE, "resupply_time", "Resupply", "Lead time", required=True),
), aliases=("parts",), required=True,
   others=own("units", "I", "Units", "Units of the module", default=0))

STANDS = Sheet("stands", "A row for each kind of test stand in the shop.", (
    own("name", "A", "Stand", "The stand's name", "Name", "Resource", "Shop", required=True),
    on(cards.STAND, "servers", "Servers", "Quantity", "Number", "Count", default=1),
    on(cards.STAND, "diagnosis_time", "Diagnosis", default=0),
    own("shared", "I", "Shared LRUs", "If one stand has all the LRU columns, how many of the first "
        "this one tests too"),
), aliases=("shops", "resources"), required=True)
# fmt: on

SETTINGS = settings_sheet(CORRECTED)


def punch(study: Study) -> None:
    stands = study[STANDS].rows
    installed, needed = _columns_of_stands(study)
    owners = [positions for positions in needed.values() if positions]
    for row in stands:
        name = study.names.fit(row.name, cards.STAND.named["name"], _is_no_header)
        count = row.entry("shared").otherwise(len(needed[row]))
        if row["shared"] and (needed[row] or len(owners) != 1 or count.value > len(owners[0])):
            study.findings.error(
                count.cell, "at most the LRUs of one other stand, which has them all"
            )
        study.punch(cards.STAND, row, name=name, lru_count=count)
    study.punch(cards.HEADER, group=cards.MODULE_HEADER)
    for row in study[MODULES]:
        quantities = [_units(row, installed.get(stand)) for stand in stands]
        study.punch(cards.MODULE, row, name=row.entry("name"), quantities=quantities)
    study.punch(cards.HEADER, group=cards.MATRIX_HEADER)
    positions = [position for stand in stands for position in needed[stand]]
    for row in study[MODULES] if positions else ():
        needs = [_units(row, position) for position in positions]
        study.punch(cards.ESSENTIALITY, row, name=row.entry("name"), needs=needs)


def _is_no_header(name: str) -> bool:
    return bool(name) and cards.header_of(name) is None


def _columns_of_stands(study: Study) -> tuple[dict[Row, int], dict[Row, list[int]]]:
    """The position of each stand's own column, and of those of its LRUs."""
    stands = study.index(study[STANDS], "a stand of the stands sheet, or 'stand: LRU'")
    installed: dict[Row, int] = {}
    needed: dict[Row, list[int]] = {row: [] for row in study[STANDS]}
    for position, heading in study[MODULES].others.items():
        if stand := stands.get(heading.value):
            if installed.setdefault(stand, position) != position:
                study.findings.error(heading.cell, "one column for each stand")
        elif stand := stands.find(heading.holding(heading.value.rsplit(":", 1)[0])):
            needed[stand].append(position)
    for stand in study[STANDS]:
        if stand not in installed:
            study.findings.warn(stand.cell("name"), "the modules sheet has no column for it")
    return installed, needed


def _units(row: Row, position: int | None) -> Entry | int:
    return 0 if position is None else Entry(row.given.get(position, 0), row, position)


def tabulate(deck_cards: Sequence[Card], model: Model, study: Provenance) -> Tables:
    names = [study.names.full(stand.name) for stand in model.stands]
    widest = max(model.stands, key=lambda stand: len(stand.lrus))
    sharing = [
        s for s in model.stands if s is not widest and s.lrus and s.lrus[0] == widest.lrus[0]
    ]
    lrus = {
        f"{name}: LRU {number}": lru
        for name, stand in zip(names, model.stands, strict=True)
        for number, lru in enumerate(() if stand in sharing else stand.lrus, 1)
    }
    module_cards = (card for card in deck_cards if card.layout is cards.MODULE)
    modules = [
        MODULES.values_on(card)
        | {
            "name": module.name,
            "resupply_time": card["resupply_time"],
            OTHERS: dict(zip(names, module.quantities, strict=True))
            | {heading: module.needs[lru] for heading, lru in lrus.items()},
        }
        for card, module in zip(module_cards, model.modules, strict=True)
    ]
    stand_cards = (card for card in deck_cards if card.layout is cards.STAND)
    stands = [
        STANDS.values_on(card)
        | {"name": stand.name, "shared": len(stand.lrus) if stand in sharing else None}
        for card, stand in zip(stand_cards, model.stands, strict=True)
    ]
    return {SETTINGS: [{}], MODULES: modules, STANDS: stands}


_WORDING = {r"going by the width of the rows": ""}

FORM = Form(SETTINGS, (MODULES, STANDS), punch, tabulate, _WORDING)
