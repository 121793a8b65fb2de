"""Where a report goes, and in what form."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path

import click

from ..engines.errors import ModelError
from ..formats.report import Format, Report
from .console import note
from .files import STANDARD_STREAM, check_targets, write_files

_PLOT_TYPES = ("png", "svg", "pdf")


@dataclass(frozen=True)
class Output:
    format: Format = "listing"
    file: Path | None = None
    asa: bool = False
    plot: Path | None = None

    def check(self, inputs: Iterable[Path | None], others: Iterable[Path | None] = ()) -> None:
        """Fail now, not after a long run. `others` are further files that the command writes."""
        check_targets([self.file, self.plot, *others], inputs)
        if self.plot is None:
            return
        if _file_type(self.plot) not in _PLOT_TYPES:
            raise click.BadParameter("the name must end in .png, .svg or .pdf", param_hint="--plot")
        require_extra("plot", "matplotlib", "--plot")

    def deliver(self, report: Report, others: Mapping[Path, bytes] | None = None) -> None:
        contents = {self.file or STANDARD_STREAM: report.render(self.format, asa=self.asa).encode()}
        if self.plot:
            from ..formats.plotting import draw

            chart = report.chart()
            if chart is None:
                raise ModelError("this run has nothing to plot")
            contents[self.plot] = draw(chart, _file_type(self.plot))
        for path, data in (others or {}).items():
            contents[path] = contents.get(path, b"") + data
        for message in report.notes():
            note(message)
        write_files(contents)


def require_extra(extra: str, module: str, option: str) -> None:
    if find_spec(module) is None:
        how = f'run pip install ".[{extra}]" in the Sparedeck folder'
        raise ModelError(f"{option} needs {module}, from the {extra} extra: {how}")


def _file_type(path: Path) -> str:
    return path.suffix.lower().removeprefix(".")
