"""The table of programs, through which every command reaches a program."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, fields
from importlib import import_module
from typing import Any

from ..engines.errors import ModelError
from ..engines.monitor import SILENT, Monitor
from .cards.layout import Layout
from .cards.reader import CardReader
from .cards.source import Source
from .report import Report

# Each package has a `program` module, imported on first use so that commands start quickly.
# Recognition tries them in this order, the most distinctive first.
PACKAGES = {
    "dyna-metric": "dynametric",
    "preprocessor": "preprocessor",
    "small-fleet": "smallfleet",
    "acim": "acim",
    "tiger": "tiger",
    "amc-float": "amcfloat",
}


@dataclass(frozen=True)
class Program:
    """One program's part in the trip from cards to model to result to report."""

    name: str
    title: str
    layouts: tuple[Layout, ...]
    recognise: Callable[[Sequence[str]], bool]  # from the text of the cards, even a faulty deck's
    read: Callable[[CardReader], Any]  # gives the model
    options: type  # a dataclass of what a run takes besides the deck; a simulation's has `seed`
    run: Callable[[Any, Any, Monitor], Any]  # from the model and the options, gives the result
    report: Callable[[Any, Any], Report]  # from the model and the result
    punched: bool = True  # in columns, as opposed to CSV

    @property
    def option_names(self) -> tuple[str, ...]:
        return tuple(field.name for field in fields(self.options))

    def applicable(self, options: Mapping[str, Any]) -> dict[str, Any]:
        """Those of a mixed set of options that this program has. TIGER's trials are missions."""
        renamed = {**options, "missions": options.get("trials")}
        return {name: renamed[name] for name in self.option_names if renamed.get(name) is not None}

    def execute(self, model: Any, options: Mapping[str, Any], monitor: Monitor = SILENT) -> Report:
        """Run a model. An option of None keeps its default."""
        given = {name: value for name, value in options.items() if value is not None}
        for name in given:
            if name not in self.option_names:
                known = ", ".join(self.option_names)
                raise ModelError(f"{self.name} has no option {name!r}; its options: {known}")
        return self.report(model, self.run(model, self.options(**given), monitor))


def program_named(name: str) -> Program:
    if name not in PACKAGES:
        raise ModelError(f"there is no program {name!r}; the programs: {', '.join(PACKAGES)}")
    program: Program = import_module(f".{PACKAGES[name]}.program", __package__).PROGRAM
    return program


def recognise(source: Source) -> Program | None:
    texts = [line.text for line in source.lines]
    return next((p for p in map(program_named, PACKAGES) if p.recognise(texts)), None)
