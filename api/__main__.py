"""`python -m sparedeck` is the `sparedeck` command, and `python -m sparedeck tiger` is `tiger`."""

import sys
from importlib.metadata import distribution

commands = distribution("sparedeck").entry_points.select(group="console_scripts")
name = sys.argv.pop(1) if sys.argv[1:] and sys.argv[1] in commands.names else "sparedeck"
commands[name].load()(prog_name=name)
