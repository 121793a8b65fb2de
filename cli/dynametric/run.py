"""`dyna-metric run`."""

from pathlib import Path
from typing import Any

import click

from ...formats.cards.source import Reading
from ...workbench.files import STANDARD_STREAM
from .. import options
from ..base import command
from ..console import note
from ..output import Output
from ..running import ask, open_deck


@command(
    "run",
    "dyna-metric decks/dyna-metric/case1.dat --pipeline-file case1.pipeline",
    "dyna-metric decks/dyna-metric/case5.dat --precision 0.2 --problem-parts --plot nfmc.png",
)
@options.deck
@options.trials("Trials to run.  [default: the deck's]")
@options.precision("each day's total NFMC aircraft", "--trials")
@options.seed
@options.corrected
@click.option(
    "--pipeline-file",
    type=options.FILE,
    metavar="FILE",
    help="Write option 15's file, selected or not.  [default: beside -o, as .pipeline]",
)
@click.option(
    "--problem-parts", is_flag=True, help="Also rank the LRUs by the aircraft that they ground."
)
@options.jobs
@options.scheduler
@options.output(plot="NFMC aircraft by day and base")
@options.reading
def run(
    deck: Path, pipeline_file: Path | None, reading: Reading, output: Output, **settings: Any
) -> None:
    """Simulate the scenario of DECK and print the Dyna-METRIC report."""
    from ...formats.dynametric.deck_format import FORMAT
    from ...formats.dynametric.pipeline_file import SUFFIX

    opened = open_deck(deck, "dyna-metric", reading)
    if FORMAT.model_of(opened).writes_pipelines and pipeline_file is None:
        pipeline_file = _beside(output.file, SUFFIX)
        if pipeline_file is None and output.form == "listing":
            note("option 15's file needs a place: give --pipeline-file FILE, or -o FILE")
    output.check([deck], [pipeline_file])
    answer = ask(opened, "run", pipelines=pipeline_file is not None, **settings)
    others = {pipeline_file: answer.report.attachments()[SUFFIX].encode()} if pipeline_file else {}
    output.deliver(answer, others)


def _beside(file: Path | None, suffix: str) -> Path | None:
    """Standard output, a pipe or a device has nothing beside it."""
    if file is None or file == STANDARD_STREAM or (file.exists() and not file.is_file()):
        return None
    return file.with_suffix(suffix)
