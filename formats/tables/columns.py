"""Declarations of sheets and columns. Kinds, units, ranges and help come from the cards' fields."""

from collections.abc import Callable, Mapping
from dataclasses import KW_ONLY, dataclass, replace
from functools import cached_property
from typing import Any, Literal, NamedTuple

from ..cards.card import Card
from ..cards.layout import Field, Layout
from .headings import Known
from .units import Unit, declared_unit

FORMAT_VERSION = 1

# fmt: off
YES_OR_NO = {"yes": True, "no": False, "true": True, "false": False, "y": True, "n": False,
             "on": True, "off": False, "x": True}
# fmt: on


class Same(NamedTuple):
    """As a default: whatever another column of the row holds."""

    key: str


@dataclass(frozen=True, eq=False)
class Column:
    """One column of a sheet, or one setting. Its values are held in the unit of its field.

    A default is a value, `Same`, or a function of the row; `blank` says in words what a function,
    or the program's own mapping, makes of an empty cell.
    """

    key: str
    title: str
    field: Field
    layout: Layout | None = None  # the card on which the value is punched as it stands
    _: KW_ONLY
    aliases: tuple[str, ...] = ()
    inverses: tuple[str, ...] = ()  # headings under which the reciprocal may be given
    unit: str = ""  # shown in the heading, if not the field's
    required: bool = False
    default: Any = None
    blank: str = ""
    words: Mapping[str, Any] | None = None  # what may stand in place of a value
    only_words: bool = False
    shape: Literal["one", "list", "schedule", "pairs"] = "one"
    names_from: str = ""  # the sheet whose names a workbook offers in a list
    option: bool = False  # a default for the command's option of the same name

    @cached_property
    def stored_unit(self) -> Unit:
        is_fraction = self.field.maximum == 1 and self.field.edit.kind == "F"
        return declared_unit(self.field.unit or ("fraction" if is_fraction else ""))

    @cached_property
    def shown_unit(self) -> Unit:
        return declared_unit(self.unit) if self.unit else self.stored_unit

    @cached_property
    def heading(self) -> str:
        unit = self.unit or self.field.unit
        if unit.startswith("per "):
            return f"{self.title} {unit}"
        if not unit or unit == "fraction" or unit in self.title.lower():
            return self.title
        return f"{self.title} ({'$' if unit == 'dollars' else unit})"

    @cached_property
    def help(self) -> str:
        """The field's meaning, without the codes that follow it."""
        meaning = self.field.meaning if self.layout is None else self.field.meaning.split(";")[0]
        return meaning[:1].upper() + meaning[1:]

    @cached_property
    def known(self) -> Known:
        return Known(self.key, (self.title, *self.aliases), self.shown_unit, self.inverses)

    @property
    def is_text(self) -> bool:
        return self.field.edit.kind == "A"

    def default_in(self, row: Any) -> Any:
        if isinstance(self.default, Same):
            return row[self.default.key]
        return self.default(row) if callable(self.default) else self.default


_FIELD_DETAILS = ("meaning", "minimum", "above", "maximum", "choices")


def on(layout: Layout, name: str, title: str, *aliases: str, **details: Any) -> Column:
    """The column for a card's field. Details may replace those of the field."""
    field = layout.named[name]
    changes = {key: details.pop(key) for key in _FIELD_DETAILS if key in details}
    if "stored" in details:
        changes["unit"] = details.pop("stored")
    key = details.pop("key", name)
    return Column(key, title, replace(field, **changes), layout, aliases=aliases, **details)


def own(key: str, kind: str, title: str, meaning: str, *aliases: str, **details: Any) -> Column:
    """A column that no one field holds, of kind I, F or A."""
    checks = {name: details.pop(name) for name in _FIELD_DETAILS if name in details}
    field = Field(key, 1, f"{kind}1", meaning, unit=details.pop("stored", ""), **checks)
    return Column(key, title, field, aliases=aliases, **details)


def choice(column: Column, *names: str, **synonyms: int) -> Column:
    """A column of words, which stand for its field's codes in order."""
    codes = column.field.choices or range(len(names))
    words = dict(zip(names, codes, strict=True))
    words |= {word.replace("_", " "): code for word, code in synonyms.items()}
    return replace(column, words=words, only_words=True)


def flag(column: Column, default: bool | Callable[[Any], bool] | None = False) -> Column:
    return replace(column, words=YES_OR_NO, only_words=True, default=default)


@dataclass(frozen=True, eq=False, repr=False)
class Sheet:
    """The first column names the row's thing. `others` describes columns headed by names."""

    name: str
    about: str
    columns: tuple[Column, ...]
    _: KW_ONLY
    aliases: tuple[str, ...] = ()
    required: bool = False
    others: Column | None = None

    @cached_property
    def named(self) -> dict[str, Column]:
        return {column.key: column for column in self.columns}

    @cached_property
    def known(self) -> tuple[Known, ...]:
        return tuple(column.known for column in self.columns)

    @cached_property
    def by_layout(self) -> dict[Layout | None, list[Column]]:
        layouts = dict.fromkeys(column.layout for column in self.columns)
        return {each: [c for c in self.columns if c.layout is each] for each in layouts}

    def values_on(self, *cards: Card) -> dict[str, Any]:
        """A row's values from its cards. A blank stays one where the column passes blanks on."""
        return {
            column.key: (card.punched if column.default is None else card)[column.field.name]
            for card in cards
            for column in self.by_layout.get(card.layout, ())
        }


PROGRAM = own("program", "A", "Program", "The program that runs the study", "Model",
              blank="the one that the sheets suit")  # fmt: skip
VERSION = own("version", "I", "Format version", "The version of the study format", "Study format",
              "Version", "Study format version", minimum=1, default=FORMAT_VERSION)  # fmt: skip
CORRECTED = replace(
    own("corrected", "I", "Corrected", "Whether to run without the original's faults",
        "Arithmetic", "Corrected arithmetic", option=True, default=True),
    words={**YES_OR_NO, "corrected": True, "original": False},
    only_words=True,
)  # fmt: skip

# Other headings for the columns that several programs have.
# fmt: off
PART_NAMES = ("Name", "Part name", "Item", "Item name", "Component", "Component name", "LRU",
              "Nomenclature")
COST_NAMES = ("Cost", "Price", "Unit price", "Cost each", "Cost per unit", "Price each",
              "Price per unit", "Spare cost", "Cost per spare", "Part cost")
SPARES_NAMES = ("Stock", "Spares held", "Spares on hand", "On hand", "Stock level", "Number spares",
                "Spares on board", "Spares in stock", "Spare units", "Initial spares", "Allowance")
REPAIR_NAMES = ("MTTR", "Time to repair", "Repair cycle", "Turnaround", "Repair turnaround")
NEEDS_NAMES = ("Needs", "Required", "Requires", "Needed", "Number needed", "Number required",
               "Minimum", "Minimum required", "Min required", "Min needed", "Must be up")
# fmt: on


def settings_sheet(*columns: Column) -> Sheet:
    about = "A row for each setting, under the headings Setting and Value."
    return Sheet("settings", about, (PROGRAM, VERSION, *columns), aliases=("options",))
