"""The bases, CIRFs and depots of a study, with their routes and their flying."""

from collections.abc import Iterator, Sequence
from typing import Any

from ...tables.names import name_key
from ...tables.rows import Entry, Index, Row
from ...tables.study import Study
from .. import cards
from .sheets import BASES, CIRFS, DEPOTS, NO_RECORD, PARTS, ROUTES, SHOPS, STOCK

DEPLOYS = 2.0
USUAL_DEPOT = "Depot"


def is_no_keyword(name: str) -> bool:
    return bool(name.strip()) and cards.keyword_of(name) is None


def schedule(steps: Entry, levels: str = "levels") -> dict[str, Any]:
    return {
        levels: [steps.holding(level) for _, level in steps.value],
        "days": [steps.holding(day) for day, _ in steps.value[1:]],
    }


class Places:
    def __init__(self, study: Study) -> None:
        self._study = study
        self.bases, self.cirfs = study[BASES].rows, study[CIRFS].rows
        self.depots = study[DEPOTS].rows or self._usual_depot()
        everywhere = [*self.depots, *self.cirfs, *self.bases]
        self.index = study.index(everywhere, "a base, CIRF or depot")
        for row in self.bases:
            self._find_sorties(row)
        study.findings.raise_errors()
        self.base_index = study.index(self.bases, "a base of the bases sheet")
        self._depot_index = study.index(self.depots, "a depot of the depots sheet")
        field = cards.BASE.named["name"]
        self.names = {row: study.names.fit(row.name, field, is_no_keyword) for row in everywhere}

    def _find_sorties(self, row: Row) -> None:
        if ("srts" in row.given) == ("flying" in row.given):
            self._study.findings.error(row.cell("srts"), "either sorties or flying hours")
        elif "flying" in row.given:
            steps = row["flhr"]
            row.given["srts"] = tuple((day, row["flying"] / (hours or 1)) for day, hours in steps)
            row.headings = {**row.headings, "srts": row.headings["flying"]}

    def _usual_depot(self) -> list[Row]:
        """It takes the name that other sheets give it, if that has the word depot in it."""
        study = self._study
        if all(row["depot"] == "" for row in study[PARTS]):
            return []
        known = {name_key(row.name) for row in (*self.bases, *self.cirfs)}
        named = [row["depot"] for row in study[PARTS] if row["depot"]]
        mentioned = [row["location"] for sheet in (SHOPS, STOCK) for row in study[sheet]]
        mentioned += [heading.value for heading in study[STOCK].others.values()]
        named += [name for name in mentioned if name and "DEPOT" in name_key(name)]
        names = [name for name in (*named, USUAL_DEPOT) if name_key(name) not in known]
        return [Row(DEPOTS, given={"name": names[0] if names else f"The {USUAL_DEPOT.lower()}"})]

    def name(self, entry: Entry, index: Index | None = None) -> Entry:
        """The short name of the place that an entry names."""
        row = (index or self.index).find(entry)
        return entry.holding(self.names[row] if row else None)

    def depot(self, entry: Entry) -> Row | None:
        if entry.value is None and len(self.depots) == 1:
            return self.depots[0]
        if entry.value is None:
            self._study.findings.error(entry.cell, "the name of a depot, as there is not just one")
        return self._depot_index.find(entry) if entry.value else None

    def punch(self) -> None:
        study = self._study
        cirfs = study.index(self.cirfs, "a CIRF of the cirfs sheet")
        for row in self._group("DEPT", self.depots):
            planning = study.settings.entries(cards.DEPT)
            study.punch(cards.DEPT, row, name=self.names[row], **planning)
        for row in self._group("CIRF", self.cirfs):
            study.punch(cards.CIRF, row, name=self.names[row], deployment=_deployment(row))
        for row in self._group("BASE", self.bases):
            cirf = self.name(row.entry("cirf"), cirfs) if row["cirf"] else row.entry("cirf")
            study.punch(
                cards.BASE, row, name=self.names[row], cirf=cirf, deployment=_deployment(row)
            )
        self._punch_routes()
        for layout in (cards.ACFT, cards.SRTS, cards.TURN, cards.ATTR, cards.FLHR):
            study.punch(cards.HEADER, group=layout.name.upper())
            usual = BASES.named[layout.name].default
            for row in self.bases:
                steps = row.entry(layout.name)
                if steps.value not in (NO_RECORD, usual):
                    study.punch(layout, row, base=self.names[row], **schedule(steps))

    def _group(self, keyword: str, rows: Sequence[Row]) -> Iterator[Row]:
        if rows:
            self._study.punch(cards.HEADER, group=keyword)
        return iter(rows)

    def _punch_routes(self) -> None:
        study, customers = self._study, [*self.cirfs, *self.bases]
        routes = {
            (row, depot): row
            for row in customers
            for depot in self.depots
            if row["from_depot_days"] is not None
        }
        index = study.index(customers, "a base or CIRF")
        for row in study[ROUTES]:
            place, depot = index.find(row.entry("location")), self.depot(row.entry("depot"))
            if place and depot:
                if routes.get((place, depot), place) is not place:
                    study.findings.error(row.cell("location"), "one row for it and this depot")
                routes[place, depot] = row
        self._group("TRNS", list(routes.values()))
        for (place, depot), row in routes.items():
            to_depot = row.entry("to_depot_days").otherwise(row["from_depot_days"])
            ends = {"location": self.names[place], "depot": self.names[depot]}
            study.punch(cards.TRNS, row, to_depot_days=to_depot, **ends)


def _deployment(row: Row) -> float | None:
    return DEPLOYS if row["deploys"] else None
