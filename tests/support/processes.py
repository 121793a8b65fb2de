"""Commands in processes of their own, and the folders that batches leave."""

import csv
import subprocess
import time

from . import script


def start(stack, tool, *arguments, **options):
    """A process that ends with the test."""
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    command = [script(tool), *map(str, arguments)]
    process = stack.enter_context(subprocess.Popen(command, **quiet | options))
    stack.callback(process.kill)
    return process


def wait_for(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def summary(folder):
    return list(csv.DictReader((folder / "summary.csv").read_text().splitlines()))


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}
