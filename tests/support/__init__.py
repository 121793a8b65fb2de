"""Ways to run the product, for the tests of every program."""

import json
import subprocess
import sys
from functools import cache
from importlib.metadata import entry_points
from pathlib import Path

import pytest
from click.testing import CliRunner

from sparedeck.formats.cards.problems import DeckError
from sparedeck.formats.cards.source import load_source
from sparedeck.formats.deck import read_deck
from sparedeck.workbench.programs import perform

from benchmarks.decks import DECKS as DECKS
from benchmarks.decks import SAMPLES as SAMPLES
from benchmarks.decks import TOOLS as TOOLS


@cache
def load_tool(name):
    return entry_points(group="console_scripts")[name].load()


def invoke(tool, *arguments, input=None):
    """Run a command in this process. The result has exit_code, stdout and stderr."""
    arguments = [str(argument) for argument in arguments]
    return CliRunner().invoke(load_tool(tool), arguments, input=input, catch_exceptions=False)


def invoke_json(tool, *arguments, input=None):
    result = invoke(tool, *arguments, "--format", "json", input=input)
    assert result.exit_code == 0, result.stderr
    return json.loads(result.stdout)


def script(tool):
    return str(Path(sys.executable).with_name(tool))


def spawn(tool, *arguments, **options):
    """Run the installed command in a process of its own."""
    command = [script(tool), *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, timeout=300, **options)


def parse(program, text):
    """The Deck that this text makes."""
    return read_deck(load_source(text.encode(), "test.dat"), program)


def run_report(deck, options):
    """The Report of a plain run."""
    return perform(deck, "run", options).report


def deck_errors(program, text):
    """The errors of a deck that must be refused."""
    with pytest.raises(DeckError) as refusal:
        parse(program, text)
    return [problem for problem in refusal.value.problems if problem.severity == "error"]
