"""The cards that each part of a study needs."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from ...tables.columns import Sheet
from ...tables.rows import Entry, Index, Row
from ...tables.study import Study
from .. import cards
from .places import Places, is_no_keyword
from .sheets import APPLICATIONS, BASES, CIRFS, PARTS, SHOPS, STOCK

BASE, CIRF, DEPOT = 1, 2, 3

_AT_A_BASE = ("lone_repair_days", "lone_nrts", "served_repair_days", "served_nrts")
_AT_A_CIRF = ("cirf_repair_days", "cirf_nrts")
_VARIANCE = {column.key for column in PARTS.by_layout[cards.VTM]}

Pairs = list[tuple[Entry, Entry]]  # places and values


class Parts:
    def __init__(self, study: Study, places: Places) -> None:
        self._study, self._places = study, places
        self._index = study.index(study[PARTS], "a part of the parts sheet")
        field = cards.LRU.named["name"]
        self._names = {row: study.names.fit(row.name, field, is_no_keyword) for row in study[PARTS]}
        self._stock = self._by_part(STOCK, places.index)
        self._applications = self._by_part(APPLICATIONS, places.base_index)
        self._is_sustained = any(base["sustained_start"] for base in places.bases)

    def _by_part(self, sheet: Sheet, index: Index) -> defaultdict[Row, list[tuple[Row, Pairs]]]:
        table, findings = self._study[sheet], self._study.findings
        headings = {at: self._places.name(name, index) for at, name in table.others.items()}
        by_part: defaultdict[Row, list[tuple[Row, Pairs]]] = defaultdict(list)
        for row in table:
            pairs = [
                (Entry(place.value, row, at), Entry(row.given[at], row, at))
                for at, place in headings.items()
                if at in row.given
            ]
            if "location" in row.given:
                pairs.append((self._places.name(row.entry("location")), row.entry("levels")))
            elif "levels" in row.given:
                findings.error(row.cell("location"), "the place that holds this stock")
            if part := self._index.find(row.entry("name")):
                by_part[part].append((row, pairs))
        return by_part

    def punch_lrus(self, rows: Sequence[Row], repair_places: Sequence[Row]) -> None:
        study = self._study
        sheets = {place.sheet for place in repair_places}
        study.punch(cards.HEADER, rows[0], group="LRU")
        for row in rows:
            self._punch_lru(row, sheets)
        applications = [(part, *each) for part in rows for each in self._applications[part]]
        if applications:
            study.punch(cards.HEADER, group="APPL")
        for part, row, pairs in applications:
            bases, fractions = _unzipped(pairs)
            study.punch_many(
                cards.APPL, row, lru=self._names[part], bases=bases, fractions=fractions
            )
        varied = [row for row in rows if _VARIANCE & row.given.keys()]
        if varied:
            study.punch(cards.HEADER, group="VTM")
        for row in varied:
            study.punch(cards.VTM, row, lru=self._names[row], **self._sustained_rates(row))

    def _punch_lru(self, row: Row, sheets: set[Sheet]) -> None:
        study, places = self._study, self._places
        level = row.entry("repair_level").otherwise(self._usual_level(row))
        depot = places.depot(row.entry("depot"))
        first: dict[str, Any] = {"repair_level": level}
        second: dict[str, Any] = {}
        if places.cirfs:
            first["cirf_reparable"] = row.entry("cirf_reparable").otherwise(True)
            first["served_repair_days"] = _first_given(
                row, "served_repair_days", "lone_repair_days"
            )
            first["served_nrts"] = _first_given(row, "served_nrts", "lone_nrts")
            second["cirf_repair_days"] = _first_given(row, "cirf_repair_days", "repair")
        times = [
            (BASES in sheets and level.value == BASE, "lone_repair_days"),
            (CIRFS in sheets and level.value <= CIRF and not row["cirf_repair_days"], "repair"),
            (depot is not None and depot.sheet in sheets, "depot_repair_days"),
        ]
        for is_needed, key in times:
            if is_needed and row[key] is None and row["cirf_repair_days"] is None:
                study.findings.error(row.entry(key).cell, "the time to repair the part")
        if study.settings["corrected"] and row["lone_nrts"] and BASES not in sheets:
            message = "the part's shop is at no base, so every unit is sent on"
            study.findings.warn(row.cell("lone_nrts"), message)
        name = self._names[row]
        study.punch(cards.LRU, row, name=name, depot=depot and places.names[depot], **first)
        study.punch(cards.LRU_REPAIR, row, lru=name, **second)

    def _usual_level(self, row: Row) -> int:
        """A shop's places say where repair is. With no shop, the columns that the part fills do."""
        if (row["shop"] and self._study[SHOPS]) or row.given.keys() & _AT_A_BASE:
            return BASE
        if row["depot"] == "":
            return BASE
        return CIRF if row.given.keys() & _AT_A_CIRF else DEPOT

    def _sustained_rates(self, row: Row) -> dict[str, Entry]:
        if not self._is_sustained:
            return {}
        onshore, offshore = "onshore_sustained_rate", "offshore_sustained_rate"
        return {
            onshore: _first_given(row, onshore, offshore, "onshore_rate"),
            offshore: _first_given(row, offshore, "offshore_rate"),
        }

    def punch_assignments_and_stock(self, rows: Sequence[Row]) -> None:
        study = self._study
        study.punch(cards.HEADER, group="TPRT")
        for row in sorted(rows, key=lambda row: row["order"] or len(rows)):
            study.punch(cards.TPRT, row, lru=self._names[row])
        stock = [(part, row, pairs) for part in rows for row, pairs in self._stock[part] if pairs]
        if stock:
            study.punch(cards.HEADER, group="STK")
        for part, row, pairs in sorted(stock, key=lambda each: each[1]["day"]):
            locations, levels = _unzipped(pairs)
            day = row.entry("day").holding(row["day"] or None)
            lru = self._names[part]
            study.punch_many(cards.STK, row, lru=lru, locations=locations, levels=levels, day=day)


def _first_given(row: Row, *keys: str) -> Entry:
    entries = [row.entry(key) for key in keys]
    return next((entry for entry in entries if entry.value is not None), entries[-1])


def _unzipped(pairs: Pairs) -> tuple[list[Entry], list[Entry]]:
    return [place for place, _ in pairs], [value for _, value in pairs]
