"""A column in words, for the notes of a workbook and for the manual."""

import re

from .columns import Column, Same, Sheet
from .grid import text_of
from .values import either, range_text, shown_value, shown_words

_SHAPES = {"one": "", "list": ", or a list", "schedule": ", or levels by day", "pairs": ", by name"}


def values_allowed(column: Column) -> str:
    if column.only_words:
        return either(shown_words(column))
    kind = "text" if column.is_text else range_text(column, column.shown_unit)
    kind = re.sub("of at least (.*) and up to", r"from \1 to", kind)
    return ", or ".join([kind + _SHAPES[column.shape], *shown_words(column)])


def if_left_out(column: Column, sheet: Sheet) -> str:
    if column.required:
        return "required"
    if column.blank:
        return column.blank
    if isinstance(column.default, Same):
        return f"as {sheet.named[column.default.key].title}"
    return "none" if column.default in (None, "") else text_of(shown_value(column, column.default))


def note_on(column: Column, sheet: Sheet) -> str:
    blank = "Required." if column.required else f"If blank: {if_left_out(column, sheet)}."
    return f"{column.help}.\nTakes {values_allowed(column)}.\n{blank}"
