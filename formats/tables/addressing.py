"""Paths in a study's own terms, such as `parts[Generator].spares` or `settings.cycles`."""

import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from ..cards.problems import DeckError, file_error
from .columns import Column, Sheet
from .grid import Cell
from .headings import match_heading, nearest_column
from .names import name_key, suggestion
from .rows import Entry, Key, Row
from .study import Form, Study
from .units import Unit, words_of

_PATH = re.compile(r"(?:([\w ]*)((?:\[[^\]]+\])*)\.)?([^\[\]]+)")


class Address(NamedTuple):
    """One column of some rows, and the unit in which its values are meant."""

    rows: list[Row]
    key: Key
    column: Column
    unit: Unit


class Addresses:
    def __init__(self, study: Study, form: Form, units: Mapping[tuple[str, str], Unit]) -> None:
        self._study, self._form, self._units = study, form, units

    def find(self, path: str) -> Address | None:
        """None if it names no column. A row or a place that a sheet lacks is added to it."""
        match = _PATH.fullmatch(path.strip())
        if match is None:
            return None
        names, heading = re.findall(r"\[([^\]]+)\]", match[2] or ""), match[3].strip()
        sheets = self._sheets(match[1])
        having = [s for s in sheets if (m := match_heading(heading, s.known)) and m.fits]
        found = [sheet for sheet in having if self._rows(sheet, names)]
        if len(found) > 1:
            choices = " or ".join(f"{sheet.name}{match[2] or ''}.{heading}" for sheet in found)
            raise self._error(f"{path} could mean {choices}")
        if found:
            return self._column(found[0], names, heading)
        if match[1] and sheets and sheets[0].others and not having:
            return self._other_column(path, sheets[0], names, heading)
        return None

    def refusal(self, path: str) -> DeckError:
        match = _PATH.fullmatch(path.strip())
        sheets = self._sheets(match[1]) if match else []
        if match is None or not sheets:
            known = ", ".join(sheet.name for sheet in self._form.all_sheets)
            return self._error(f"{path}: expected sheet[row].column, with one of {known}")
        if having := [sheet for sheet in sheets if match_heading(match[3], sheet.known)]:
            name = [*re.findall(r"\[([^\]]+)\]", match[2] or ""), ""][0]
            rows = (row.name for sheet in having for row in self._study[sheet])
            return self._error(f"{path}: no such row or unit{suggestion(name, rows)}")
        for cutoff in (0.8, 0.5):
            for sheet in sheets:
                if key := nearest_column(match[3], sheet.known, cutoff):
                    near = f"{sheet.name}{match[2] or ''}.{sheet.named[key].title}"
                    return self._error(
                        f"the study has no column {path!r:.60}; did you mean {near}?"
                    )
        return self._error(f"the study has no column {path!r:.60}")

    def _error(self, message: str) -> DeckError:
        return file_error(self._study.findings.file, message)

    def _sheets(self, name: str | None) -> list[Sheet]:
        sheets = self._form.all_sheets
        return [sheet for sheet in sheets if not name or words_of(name) == words_of(sheet.name)]

    def _rows(self, sheet: Sheet, names: list[str]) -> list[Row]:
        """The first name is the row's own or its place. Further ones may be in any of its cells."""
        if sheet is self._form.settings:
            return [] if names else [self._study.settings]
        rows = self._study[sheet].rows
        if not names:
            return rows
        first, *others = (name_key(name.strip().strip("'\"")) for name in names)
        named = [row for row in rows if name_key(row.name) == first]
        if not named and re.fullmatch("[1-9][0-9]{0,8}", names[0]):
            named = rows[int(names[0]) - 1 :][:1]
        return [row for row in named if set(others) <= set(_texts(row))]

    def _column(self, sheet: Sheet, names: list[str], heading: str) -> Address:
        """With no unit of its own, a path has that of the column as it was typed."""
        match = match_heading(heading, sheet.known)
        assert match is not None
        typed = self._units.get((sheet.name, match.key), match.unit)
        unit = match.unit if match.stated or typed.dimension != match.unit.dimension else typed
        return Address(self._rows(sheet, names), match.key, sheet.named[match.key], unit)

    def _other_column(
        self, path: str, sheet: Sheet, names: list[str], heading: str
    ) -> Address | None:
        assert sheet.others is not None
        table, key, unit = self._study.table(sheet), sheet.columns[0].key, sheet.others.stored_unit
        listed = [row for row in self._rows(sheet, names) if name_key(heading) in _texts(row)]
        for column in sheet.columns if listed else ():  # a row to a place
            if column.field == sheet.others.field:
                return Address(listed, column.key, sheet.others, unit)
        places = {name_key(each.value): at for at, each in table.others.items()}
        if name_key(heading) not in {*places, *self._study.every_name(), "DEPOT"}:
            return None
        position = places.get(name_key(heading), -1 - len(places))
        header = Row(sheet, headings={position: Cell(sheet.name, heading=heading, raw=heading)})
        table.others.setdefault(position, Entry(heading, header, position))
        things = self._form.sheets[0]
        present = {name_key(row.name) for row in table}
        for thing in self._rows(things, names) if sheet is not things else ():
            if name_key(thing.name) not in present:
                table.rows.append(Row(sheet, given={key: thing.name}))
        if rows := self._rows(sheet, names):
            return Address(rows, position, sheet.others, unit)
        hint = suggestion("".join(names[:1]), (row.name for row in self._study[things]))
        raise self._error(f"{path}: no such row{hint}")


def _texts(row: Row) -> Iterator[str]:
    return (name_key(value) for value in row.given.values() if isinstance(value, str))
