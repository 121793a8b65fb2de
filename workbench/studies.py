"""Studies in and out of files: a new one, a deck as one, and one from Python's own tables."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from ..decks import FOLDER
from ..formats.cards.problems import file_error
from ..formats.deck import Deck
from ..formats.tables import bundle, exporting, writing
from ..formats.tables.frames import grid_of
from ..formats.tables.grid import Findings
from ..formats.tables.loading import form_of, read_study, study_deck
from .files import check_targets, name_of, write_files

STARTERS = FOLDER / "studies"


def is_workbook(path: Path) -> bool:
    return path.suffix.lower() == ".xlsx"


def new_study(program: str, path: Path, replace: bool = False) -> None:
    form, name = form_of(program), f"the {program} starter"
    grids = bundle.read_grids(bundle.folder_bytes(STARTERS / program, name), name)
    sheets = exporting.sheets_of_study(program, read_study(grids, form, Findings(name)))
    _write(sheets, program, path, replace)


def write_study(deck: Deck, path: Path, replace: bool = False) -> None:
    _write(exporting.sheets_of_deck(deck), deck.program, path, replace)


def workbook_of(deck: Deck) -> bytes:
    return writing.workbook_bytes(exporting.sheets_of_deck(deck), form_of(deck.program))


def deck_of_tables(tables: Mapping[str, object], program: str | None) -> Deck:
    return study_deck([grid_of(name, table) for name, table in tables.items()], "<study>", program)


def _write(sheets: Sequence[exporting.Written], program: str, path: Path, replace: bool) -> None:
    """A sheet that is left from another study would change this one, so it goes too."""
    form, stale = form_of(program), []
    if is_workbook(path):
        check_targets([path], [])
        contents = {path: writing.workbook_bytes(sheets, form)}
    elif path.is_file() or path.suffix.lower() in (".csv", ".xls", ".ods") or path == Path("-"):
        raise file_error(name_of(path), "expected a folder, or a name that ends in .xlsx")
    else:
        contents = {path / name: data for name, data in exporting.csv_files(sheets).items()}
        usual = (path / f"{sheet.name}.csv" for sheet in form.all_sheets)
        stale = [file for file in usual if file.exists() and file not in contents]
    changed = [
        file for file, data in contents.items() if file.exists() and file.read_bytes() != data
    ]
    if (changed or stale) and not replace:
        raise file_error(name_of([*changed, *stale][0]), "it exists already; --force replaces it")
    if not is_workbook(path):
        path.mkdir(parents=True, exist_ok=True)
    write_files(contents)
    for file in stale:
        file.unlink()
