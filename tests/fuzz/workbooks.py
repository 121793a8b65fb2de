"""Workbooks that are damaged in their XML, or as archives."""

import io
import re
import zipfile
from functools import cache

import openpyxl

from sparedeck.formats.cards.problems import DeckError
from sparedeck.formats.tables.bundle import zipped
from sparedeck.workbench.opening import DeckFile

from . import refused

PIECES = [
    *(
        b"",
        b"0",
        b"-1",
        b"1e999",
        b"nan",
        b"9999999999",
        b"s",
        b"b",
        b"e",
        b"d",
        b"str",
        b"<",
        b"&",
    ),
    *(b"A1", b"B2", b"ZZ9", b"A0", b"A1:XFD1048576", b"B2:A1", b"C2:D3", b"A1:A3", b"\xff", b"14"),
]


@cache
def parts():
    book = openpyxl.Workbook()
    book.active.append(["Part", "MTBF (hours)", "Repair (days)", "Spares", "Notes"])
    book.active.append(["radio", 150, 5, 1, "=1+1"])
    book.active.append(["mast", 900.5, None, "0", True])
    book.active.merge_cells("C2:C3")
    book.active["E3"].number_format = "0%"
    data = io.BytesIO()
    book.save(data)
    with zipfile.ZipFile(data) as archive:
        kept = (
            name for name in archive.namelist() if "docProps" not in name and "theme" not in name
        )
        return {name: archive.read(name) for name in kept}


def generate(generator):
    files = dict(parts())
    for _ in range(generator.choice([1, 1, 3])):
        name = generator.choice([*files, *["xl/worksheets/sheet1.xml"] * 8])
        if values := list(re.finditer(rb'(?<==")[^"]*|(?<=>)[^<]+|<[^>]*>', files[name])):
            start, end = generator.choice(values).span()
            files[name] = files[name][:start] + generator.choice(PIECES) + files[name][end:]
    data = bytearray(zipped(files, generator.choice([zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED])))
    for _ in range(generator.choice([0, 0, 0, 1, 4])):
        data[-generator.randint(1, generator.choice([500, len(data) - 4]))] = generator.randrange(
            256
        )
    return bytes(data)


def attempt(data):
    try:
        DeckFile("fuzz", data, "small-fleet").open()
    except DeckError as error:
        return refused(error, "fuzz")
    return "read"
