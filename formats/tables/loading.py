"""From a study's sheets to a checked deck."""

from collections.abc import Mapping, Sequence
from importlib import import_module

from ..cards.fortran import FieldError
from ..cards.problems import file_error
from ..cards.source import Reading, load_source
from ..deck import Deck
from ..programs import PACKAGES, format_of, package_of
from .columns import FORMAT_VERSION, PROGRAM, VERSION, Sheet, settings_sheet
from .grid import Cell, Findings, Grid, text_of
from .headings import keys_named, match_heading
from .names import FullNames, suggestion
from .numbers import Notation
from .origins import Provenance, at_risk
from .reading import header_row, read_table
from .rows import Row
from .settings import read_settings, settings_in
from .study import Form, Study
from .units import Unit, words_of
from .values import read_value

GUIDE = "guide"

_FOR_PEOPLE = {words_of(name) for name in (GUIDE, "notes", "read me", "readme", "about", "help")}
_COMMON = settings_sheet()


def form_of(program: str) -> Form:
    form: Form = import_module(f"..{package_of(program)}.study", __package__).FORM
    return form


def study_deck(grids: Sequence[Grid], name: str, program: str | None = None) -> Deck:
    """The deck that the sheets describe, for the program that they suit unless one is given."""
    program = program_of(grids, name, program)
    study = read_study(grids, form_of(program), Findings(name))
    return deck_of(study, program, tuple(grids), study.typed_units())


def deck_of(
    study: Study, program: str, grids: tuple[Grid, ...], units: Mapping[tuple[str, str], Unit]
) -> Deck:
    form = form_of(program)
    form.punch(study)
    study.findings.raise_errors()
    unchanged = {name: name for name in at_risk(study.texts, form.wording)}
    provenance = Provenance(
        options=study.options,
        names=FullNames(unchanged | study.names.by_short),
        labels=study.labels,
        origins=study.origins,
        remarks=study.findings.remarks(),
        wording=form.wording,
        grids=grids,
        units=units,
    )
    text = "".join(f"{line}\n" for line in study.lines)
    source = load_source(text.encode(), study.findings.file, Reading("utf-8"))
    return Deck.of_study(format_of(program), source, provenance)


def read_study(grids: Sequence[Grid], form: Form, findings: Findings) -> Study:
    """The values of every sheet, checked one by one."""
    found = _sheets_of(grids, form, findings)
    settings = Row(form.settings)
    if form.settings in found:
        settings = read_settings(found.pop(form.settings), form.settings, findings)
    for column in form.settings.columns:
        if column.required and column.key not in settings.headings:
            findings.error(settings.cell(column.key), "a value")
    tables = {}
    for sheet in form.sheets:
        errors = findings.errors
        if sheet in found:
            tables[sheet] = read_table(found[sheet], sheet, findings)
        if findings.errors > errors:
            continue
        if sheet.required and not tables.get(sheet):
            message = f"expected {'' if sheet in found else 'a sheet of this name, with '}"
            findings.report("error", Cell(sheet.name), f"{message}at least one row")
        elif not tables.get(sheet) and any(_sheet_named(grid.name, [sheet]) for grid in grids):
            findings.warn(Cell(sheet.name), "it has no rows, so it is taken as left out")
    findings.raise_errors()
    return Study(findings, settings, tables)


def _sheet_named(name: str, sheets: Sequence[Sheet]) -> Sheet | None:
    """A CSV file that a spreadsheet exported may have the workbook's name in front."""
    for words in (words_of(name), words_of(name.rpartition("-")[2])):
        for sheet in sheets:
            if words in map(words_of, (sheet.name, *sheet.aliases)):
                return sheet
    return None


def _worth_reading(grids: Sequence[Grid]) -> list[Grid]:
    filled = (grid for grid in grids if any(cell != "" for row in grid.rows for cell in row))
    return [grid for grid in filled if words_of(grid.name) not in _FOR_PEOPLE]


def _sheets_of(grids: Sequence[Grid], form: Form, findings: Findings) -> dict[Sheet, Grid]:
    filled = _worth_reading(grids)
    if len(filled) == 1 and not _sheet_named(filled[0].name, form.all_sheets):
        return {form.sheets[0]: filled[0]}
    found: dict[Sheet, Grid] = {}
    unknown = []
    for grid in filled:
        sheet = _sheet_named(grid.name, form.all_sheets)
        if sheet is None:
            unknown.append(grid)
        elif (first := found.setdefault(sheet, grid)) is not grid:
            message = f"expected one {sheet.name} sheet, and {first.name!r} is one already"
            findings.report("error", Cell(grid.name), message)
    absent = [sheet.name for sheet in form.all_sheets if sheet not in found]
    for grid in unknown:
        if hint := suggestion(grid.name, absent, cutoff=0.75):
            findings.report("error", Cell(grid.name), f"expected a known name{hint}")
        else:
            known = ", ".join(sheet.name for sheet in form.all_sheets)
            findings.warn(Cell(grid.name), f"it is not read; the sheets that are: {known}")
    return found


def program_of(grids: Sequence[Grid], name: str, asked: str | None = None) -> str:
    """The program that the settings name, or else the one that knows most of the headings."""
    grids = _worth_reading(grids)
    stated = _stated_program(grids, name)
    if asked and stated is None and _suits(grids, form_of(asked)):
        return asked
    scores = {} if stated else {each: _suitability(grids, form_of(each)) for each in PACKAGES}
    found = stated or max(scores, key=lambda each: (scores[each][::-1], each == asked))
    if asked and found != asked and (stated or scores[found][0]):
        title = format_of(found).title
        raise file_error(name, f"this looks like a study for {found} ({title}), not {asked}")
    if not (asked or stated or scores[found][1] > 1):
        programs = ", ".join(PACKAGES)
        message = f"not recognised as a study; add the setting Program, one of {programs}"
        raise file_error(name, f"{message}, or start from `sparedeck new`")
    return asked or found


def _suits(grids: Sequence[Grid], form: Form) -> bool:
    are_known = len(grids) == 1 or all(_sheet_named(g.name, form.all_sheets) for g in grids)
    return are_known and _suitability(grids, form)[0]


def _suitability(grids: Sequence[Grid], form: Form) -> tuple[bool, int]:
    """Whether all that a program needs is there, and how much of what is there it knows."""
    missing = {(s, c.key) for s in form.sheets if s.required for c in s.columns if c.required}
    known = 0
    for grid in grids:
        sheet = _sheet_named(grid.name, form.all_sheets) or (
            form.sheets[0] if len(grids) == 1 else None
        )
        if sheet is form.settings:
            names = [cell.heading for _, cell, _ in settings_in(grid)]
            known += len(keys_named(names, sheet.known))
        elif sheet and (start := header_row(grid, sheet)) is not None:
            keys = keys_named(grid.rows[start], sheet.known)
            known += len(keys) + 3 * (sheet is not form.sheets[0])
            missing -= {(sheet, key) for key in keys}
    return not missing, known


def _stated_program(grids: Sequence[Grid], name: str) -> str | None:
    """Also refuses a later format before its new columns can cause errors of their own."""
    findings, program = Findings(name), None
    programs = {"".join(words_of(each)): each for each in PACKAGES}
    sheets = [grid for grid in grids if _sheet_named(grid.name, [_COMMON])]
    for _, cell, _ in (setting for grid in sheets for setting in settings_in(grid)):
        match = match_heading(cell.heading, _COMMON.known)
        if match and match.key == PROGRAM.key and cell.raw != "":
            program = programs.get("".join(words_of(text_of(cell.raw)[:100])))
            if program is None:
                findings.error(cell, f"one of {', '.join(PACKAGES)}")
        elif match and match.key == VERSION.key:
            try:
                if (read_value(VERSION, cell.raw, match.unit, Notation()) or 0) > FORMAT_VERSION:
                    raise FieldError(f"at most {FORMAT_VERSION}; a later Sparedeck wrote this")
            except FieldError as error:
                findings.error(cell, str(error))
    findings.raise_errors()
    return program
