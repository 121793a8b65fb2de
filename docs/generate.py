"""Writes the generated parts of the docs: the two references, and the table of `verify`."""

import re
import subprocess
import sys
from pathlib import Path

from sparedeck.formats.cards.layout import TO_END_OF_LINE
from sparedeck.formats.cards.table import TableLayout
from sparedeck.formats.programs import PACKAGES, format_of
from sparedeck.formats.tables.describing import if_left_out, values_allowed
from sparedeck.formats.tables.loading import form_of

DOCS = Path(__file__).parent
INTRODUCTION = """\
# Card reference

`make docs` generates this page from the card declarations. The names of cards and fields are those
of `sparedeck export`; the original program's name follows in parentheses. Numbers may not be
negative, and a blank is zero, unless the row says otherwise.
"""
SHEETS_INTRODUCTION = """\
# Sheet reference

Every sheet, column and setting of a [study](studies.md). `make docs` generates this page from their
declarations. A heading may name another unit than the one shown.
"""


def columns(field):
    first, last = field.span()
    text = f"{first}-{last}" if last > first else str(first)
    if not field.repeat:
        return text
    count = "to the end of the line" if field.repeat == TO_END_OF_LINE else f"{field.repeat} in all"
    return f"{text}, every {field.stride or field.width}, {count}"


def values(field):
    numeric = field.edit.kind != "A"
    rules = [
        field.required and "required",
        field.choices and ", ".join(c if isinstance(c, str) else f"{c:g}" for c in field.choices),
        field.above is not None and f"above {field.above:g}",
        numeric and field.minimum and f"at least {field.minimum:g}",
        numeric and field.minimum is None and "any sign",
        field.maximum is not None and f"up to {field.maximum:g}",
        field.implied_point and field.edit.decimals and "point implied",
        field.default is not None and f"blank is {field.default}",
    ]
    return "; ".join(filter(None, rules))


def card_section(layout):
    yield f"\n### {layout.title[0].upper()}{layout.title[1:]}: `{layout.name}`"
    if not layout.named:
        return
    punched = not isinstance(layout, TableLayout)
    yield "\n" + "| Columns | Format " * punched + "| Field | Meaning | Values |"
    yield "|---" * (3 + 2 * punched) + "|"
    for field in layout.named.values():
        name = f"`{field.name}`" + (f" ({field.manual})" if field.manual else "")
        meaning = field.meaning + (f" ({field.unit})" if field.unit else "")
        cells = [columns(field), field.descriptor] * punched + [name, meaning, values(field)]
        yield f"| {' | '.join(cells)} |"


def reference(introduction, things_of, section):
    """A part for each program, with a section for each of its cards or sheets."""
    names = sorted(PACKAGES)
    lines = [introduction, " · ".join(f"[{name}](#{name})" for name in names)]
    for name in names:
        lines.append(f"\n## {name}")
        lines += [line for thing in things_of(name) for line in section(thing)]
    return "\n".join(lines) + "\n"


def card_reference():
    return reference(INTRODUCTION, lambda name: format_of(name).layouts, card_section)


def sheet_section(sheet):
    yield f"\n### {sheet.name}{' (required)' * sheet.required}\n\n{sheet.about}\n"
    yield "| Heading | Meaning | Takes | If left out |\n|---|---|---|---|"
    for column in filter(None, (*sheet.columns, sheet.others)):
        heading = "(a name)" if column is sheet.others else column.heading
        cells = heading, column.help, values_allowed(column), if_left_out(column, sheet)
        yield f"| {' | '.join(cells)} |"


def sheet_reference():
    return reference(SHEETS_INTRODUCTION, lambda name: form_of(name).all_sheets, sheet_section)


def main():
    (DOCS / "sheets.md").write_text(sheet_reference(), encoding="utf-8")
    (DOCS / "cards.md").write_text(card_reference(), encoding="utf-8")
    command = [Path(sys.executable).with_name("sparedeck"), "verify"]
    table = subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True).stdout
    table = table.partition("\n\n")[0].rstrip() + "\n"  # the page tells of the known misses itself
    fidelity = (DOCS / "fidelity.md").read_text(encoding="utf-8")
    fidelity = re.sub(r"(?m)^\| Program .*\n(\|.*\n)*", lambda _: table, fidelity, count=1)
    (DOCS / "fidelity.md").write_text(fidelity, encoding="utf-8")


if __name__ == "__main__":
    main()
