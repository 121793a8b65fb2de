"""From an ACIM deck to the tables of a study."""

from collections import Counter
from collections.abc import Sequence

from ....engines.acim.model import Model, superiors
from ...cards.card import Card
from ...tables.names import name_key
from ...tables.origins import Provenance
from ...tables.study import Tables, Values
from ..cards import DEFAULTS, ECHELONS, ITEM, ITEM_DATA, SITE
from .sheets import CODES, PARTS, SETTINGS, SITES, TERMS


def tabulate(cards: Sequence[Card], model: Model, study: Provenance) -> Tables:
    (defaults,), sites, (equipment, *items), terms = (
        [card for card in cards if card.layout is layout]
        for layout in (DEFAULTS, SITE, ITEM, ITEM_DATA)
    )
    settings = SETTINGS.values_on(defaults) | {
        "availability_target": study.options.get("goal", defaults["availability_target"]),
        "equipment": equipment["name"],
        "failures": equipment["replacement_factor"],
        "equipment_quantity": equipment["quantity"],
    }
    is_same = defaults["dla_response_time"] == defaults["navy_response_time"]
    settings["dla_response_time"] = None if is_same else defaults["dla_response_time"]
    site_rows = [_site(card, site.name) for card, site in zip(sites, model.sites, strict=True)]
    for row in _with_superiors(site_rows, "level", "source"):
        row["source"] = row["source"] or ("" if len(sites) > 1 else None)
    part_rows = [_part(card, item.name) for card, item in zip(items, model.items, strict=True)]
    _with_superiors(part_rows, "indenture", "assembly")
    return {
        SETTINGS: [settings],
        PARTS: part_rows,
        SITES: site_rows,
        TERMS: [TERMS.values_on(card) for card in terms],
    }


def _code(code: str) -> str:
    return CODES[ECHELONS[code]] if code in ECHELONS else "Z"


def _site(card: Card, name: str) -> Values:
    return SITES.values_on(card) | {
        "name": name,
        "echelon": _code(card["echelon"]),
        "stocks": not card.is_blank("stocks"),
        "repairs": not card.is_blank("repairs"),
    }


def _part(card: Card, name: str) -> Values:
    return PARTS.values_on(card) | {
        "name": name,
        "cost": card["cost"],
        "replacement_factor": card["replacement_factor"],
        "reference": card["reference"].strip(),
        "removal_code": _code(card["removal_code"]),
        "repair_code": _code(card["repair_code"]),
        "stocked": card["override"] != "Y",
    }


def _with_superiors(rows: list[Values], level_key: str, superior_key: str) -> list[Values]:
    """Name each row's superior in place of its level, if their names tell the superiors apart."""
    above = superiors(row[level_key] for row in rows)
    uses = Counter(name_key(row["name"]) for row in rows)
    if any(uses[name_key(rows[index]["name"])] > 1 for index in above if index is not None):
        return []
    for row, index in zip(rows, above, strict=True):
        row[level_key], row[superior_key] = None, None if index is None else rows[index]["name"]
    return rows
