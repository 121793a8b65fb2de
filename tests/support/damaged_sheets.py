"""Small studies as rows of cells, and the slips that people make in them."""

import csv
import io

from sparedeck.formats.programs import PACKAGES
from sparedeck.formats.tables.loading import form_of
from sparedeck.formats.tables.values import shown_words

from support.studies import starter

NUMBERS = ["", "0", "1", "1", "2", "3", "0.5", "12", "99", "100", "999", "9999", "10000", "501"]
NUMBERS += ["0", "1", "2", "0.25"] * 3
AWKWARD = [
    *("-1", "1e9", "1e-30", "3e38", "1e999", "1,500", "1.500", "$5", "5%", "2 days", "0.9995", "-"),
    *("x", "all", "yes", "no", "none", "Total", "=1", "'=1", '"', '""', '" "', "A;B", "é\u0301ß"),
    *("1; 2", "1; 0 from day 5", "3 from day 2000", "Night: 2", "Night: 0; end", "Generator #2"),
    *(
        "LRU",
        "Base",
        "MOD",
        "Depot",
        "hours",
        "x" * 90,
        "a\nb",
        "\x85",
        "²",
        "٣",
        "1 2 3",
        ",",
        "*",
    ),
]


def _rows(text):
    return list(csv.reader(io.StringIO(text)))


STUDIES = {p: {name: _rows(text) for name, text in starter(p).items()} for p in PACKAGES}


def damaged_study(generator, program, slips):
    sheets = {name: [list(row) for row in rows] for name, rows in STUDIES[program].items()}
    names = [row[0] for name, rows in sheets.items() if name != "settings" for row in rows[1:]]
    every_sheet = form_of(program).all_sheets
    for _ in range(slips):
        sheet = generator.choice([*every_sheet, *[s for s in every_sheet if s.name in sheets] * 3])
        usual = (
            [["Setting", "Value"]] if sheet.name == "settings" else _new(generator, sheet, names)
        )
        slip(generator, sheet, sheets.setdefault(sheet.name, usual), names)
    return sheets


def _new(generator, sheet, names):
    columns = [c for c in sheet.columns if c.required or c is sheet.columns[0]]
    return [[c.heading for c in columns], [_value(generator, c, names) for c in columns]]


def _value(generator, column, names):
    """Mostly what could stand there, so that the later checks are reached."""
    if generator.random() < 0.1:
        return generator.choice(AWKWARD)
    if column.only_words or (column.words and generator.random() < 0.3):
        return generator.choice(shown_words(column))
    pieces = generator.choices(names if column.is_text else NUMBERS, k=generator.choice([1, 1, 3]))
    if column.shape == "pairs":
        return "; ".join(f"{generator.choice(names[-2:])}: {piece}" for piece in pieces)
    if column.shape == "schedule":
        return "; ".join(f"{piece} from day {5 * n}" for n, piece in enumerate(pieces))
    return "; ".join(pieces) if column.shape == "list" else pieces[0]


def slip(generator, sheet, rows, names):
    column, kind = generator.choice(sheet.columns), generator.random()
    row = generator.choice(rows or [[]])
    if kind < 0.7 and sheet.name == "settings":
        rows.append([column.heading, _value(generator, column, names)])
    elif kind < 0.7 and rows:
        at = rows[0].index(column.heading) if column.heading in rows[0] else len(rows[0])
        for each in rows:
            if each is rows[0] or each is row or at >= len(each):
                each[at : at + 1] = [_value(generator, column, names)]
        rows[0][at] = column.heading
    elif kind < 0.9 and row:
        row[generator.randrange(len(row))] = generator.choice([*AWKWARD, *NUMBERS, *names])
    elif kind < 0.95:
        rows.insert(generator.randint(0, len(rows)), list(row))
    elif rows:
        rows.remove(row)


def csv_text(rows, delimiter=","):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows(rows)
    return text.getvalue()
