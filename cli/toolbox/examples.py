"""`sparedeck examples`."""

from pathlib import Path

import click

from ...decks import FOLDER
from ...formats.cards.problems import file_error
from ...formats.programs import PACKAGES
from ...workbench.files import STANDARD_STREAM, name_of
from .. import options
from ..base import command
from ..output import write


@command("examples", "sparedeck examples decks")
@click.argument("folder", metavar="DIR", type=options.FILE)
@click.option("--program", type=click.Choice(list(PACKAGES)), help="Only this program's.")
@click.option("--force", is_flag=True, help="Replace files that have been changed.")
def examples(folder: Path, program: str | None, force: bool) -> None:
    """Copy the sample decks, printouts and studies into DIR, a folder a program."""
    contents = {
        folder / sample.relative_to(FOLDER): sample.read_bytes()
        for name in ([program] if program else PACKAGES)
        for sample in sorted([*(FOLDER / name).iterdir(), *FOLDER.glob(f"studies/{name}*/*")])
    }
    for target, data in contents.items():
        if target.exists() and not force and target.read_bytes() != data:
            raise file_error(name_of(target), "it differs from the sample; --force replaces it")
    for target in contents:
        target.parent.mkdir(parents=True, exist_ok=True)
    names = "".join(f"{name_of(target)}\n" for target in contents)
    write({**contents, STANDARD_STREAM: names.encode()})
