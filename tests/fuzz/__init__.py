"""Fuzzing in this process. Every input must end in a report or in an error that names its place.

A target is a module here with two functions:

    generate(generator) -> bytes    a small damaged input, drawn from a `random.Random`
    attempt(data) -> str            a word for how it ended; it raises if the product is at fault
"""

import importlib
import pkgutil
import random
import warnings
from collections import Counter

from sparedeck.formats.cards.problems import DeckError

TARGETS = [
    module.name
    for module in pkgutil.iter_modules(__path__)
    if module.name not in ("__main__", "edits")
]


def target(name):
    return importlib.import_module(f"fuzz.{name}")


def refused(error: DeckError, name):
    """The outcome of a refusal, which must name the file."""
    errors = [problem for problem in error.problems if problem.severity == "error"]
    assert errors and all(name in problem.file for problem in errors), error
    assert "error: " in str(error)
    return "refused"


def outcomes(name, numbers):
    """How often each outcome came. An input depends only on its target and its number."""
    module, counts = target(name), Counter()
    with warnings.catch_warnings():
        warnings.simplefilter("error", RuntimeWarning)
        for number in numbers:
            data = module.generate(random.Random(f"{name} {number}"))
            try:
                counts[module.attempt(data)] += 1
            except Exception as error:
                error.add_note(f"input {number} of {name}: {data!r:.3000}")
                error.add_note(f'again: make fuzz ONLY={name} ARGS="--first {number} --inputs 1"')
                raise
    return counts
