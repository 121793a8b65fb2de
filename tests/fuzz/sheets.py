"""One CSV file, damaged in its cells and bytes: a study's sheet, or a small fleet's parts."""

from sparedeck.formats.cards.problems import DeckError
from sparedeck.formats.tables.grid import Findings, csv_grid
from sparedeck.formats.tables.loading import form_of
from sparedeck.formats.tables.reading import read_table
from sparedeck.formats.tables.settings import read_settings
from sparedeck.workbench.opening import DeckFile

from . import refused
from support.damaged_sheets import STUDIES, csv_text, slip

SHEETS = [
    (sheet, STUDIES[program][sheet.name])
    for program in [*STUDIES, "small-fleet"]
    for sheet in form_of(program).all_sheets
    if sheet.name in STUDIES[program]
]
FLEET_FILE = len(SHEETS) - 2  # the second small-fleet parts sheet is read as a file by itself


def generate(generator):
    """The first byte says which sheet it is."""
    number = generator.randrange(len(SHEETS))
    sheet, rows = SHEETS[number]
    rows = [list(row) for row in rows[:3]]
    for _ in range(generator.choice([1, 2, 3])):
        slip(generator, sheet, rows, ["A", "B"])
    text = csv_text(rows, generator.choice(",,;\t|"))
    data = bytearray(text.encode(generator.choice(["utf-8"] * 4 + ["utf-16", "cp1252"]), "replace"))
    for _ in range(generator.choice([0, 0, 1, 3])):
        at = generator.randrange(len(data) + 1)
        data[at : at + generator.choice([0, 1, 9])] = generator.choices(b'",;\n\r\0 .1e%\xff', k=1)
    return bytes([number]) + data


def attempt(data):
    number, findings = sum(data[:1]) % len(SHEETS), Findings("fuzz")
    sheet = SHEETS[number][0]
    try:
        if number == FLEET_FILE:
            DeckFile("fuzz", data[1:], "small-fleet").open()
        else:
            read = read_settings if sheet.name == "settings" else read_table
            read(csv_grid(data[1:], sheet.name, "fuzz"), sheet, findings)
            findings.raise_errors()
    except DeckError as error:
        return refused(error, "fuzz")
    return "read"
