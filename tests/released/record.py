"""Records what a release offers and stores, for test_promises.py. Run it with that release.

Usage: python tests/released/record.py FOLDER, from the root of a checkout.
"""

import inspect
import json
import sys
from importlib.metadata import distribution
from pathlib import Path

from click.testing import CliRunner

FLEET = "decks/small-fleet/radios.csv --fleet 3 --hours 7.2"
COMMANDS = [
    "tiger run decks/tiger/series.dat --missions 20 --stagger 1",
    "tiger spares decks/tiger/series.dat --policy rimair",
    "tiger optimize decks/tiger/validation-series.dat --budget 3000 --missions 20",
    "tiger compare decks/tiger/validation-series.dat --budget 3000 --missions 20",
    "dyna-metric run decks/dyna-metric/case1.dat --trials 3 --problem-parts",
    "dyna-metric spares tests/released/one-base.dat --goal-nfmc 0.05 --trials 50",
    "dyna-metric preprocess decks/preprocessor/f16-shop.dat",
    "acim run decks/acim/radar.dat",
    "amc-float run decks/amc-float/b1.dat",
    f"small-fleet run {FLEET}",
    f"small-fleet hours {FLEET} --goal 0.9",
    f"small-fleet surface {FLEET}",
    "sparedeck check decks/acim/e2c.dat decks/acim/figures.json",
    "sparedeck explain decks/amc-float/b1.dat",
    "sparedeck diff decks/amc-float/b1.txt decks/amc-float/b2.txt",
    "sparedeck verify decks/amc-float/b1.dat decks/amc-float/b2.txt",
    "sparedeck verify --program amc-float",
]
EXPORTED = [
    "tiger/validation-series.dat",
    "dyna-metric/case5.dat",
    "acim/radar.dat",
    "amc-float/b2.dat",
    "preprocessor/f16-shop.dat",
    "small-fleet/radios.csv",
]
BATCH = "sparedeck batch decks/amc-float/b1.dat decks/small-fleet/radios.csv --fleet 3 --hours 7"


def tools():
    return {entry.name: entry.load() for entry in distribution("sparedeck").entry_points}


def output_of(command, *more):
    tool, *arguments = command.split()
    return CliRunner().invoke(tools()[tool], [*arguments, *more], catch_exceptions=False).stdout


def flags():
    """With each choice that a flag has, as in `--format=json`."""
    return {
        f"{name} {verb}": sorted(
            f"{flag}={choice}" if choice else flag
            for option in command.params
            for flag in option.opts
            for choice in getattr(option.type, "choices", [None])
            if flag.startswith("-")
        )
        for name, tool in tools().items()
        for verb, command in tool.commands.items()
    }


def keys(data, path=""):
    """Each key in full, as in `days[].bases[].nfmc.se`."""
    if isinstance(data, list):
        return {key for element in data for key in keys(element, f"{path}[]")}
    if isinstance(data, dict):
        paths = {f"{path}.{key}".lstrip("."): value for key, value in data.items()}
        return {*paths, *(key for full, value in paths.items() for key in keys(value, full))}
    return set()


def python_interface():
    from sparedeck.formats import api

    def parameters(member):
        return list(inspect.signature(member).parameters) if callable(member) else None

    members = {name: getattr(api, name) for name in ("read", "punch")}
    for kind in (api.Deck, api.Result):
        members |= {f"{kind.__name__}.{n}": m for n, m in vars(kind).items() if n[0] != "_"}
    return dict.fromkeys(api.__all__) | {name: parameters(m) for name, m in members.items()}


def record(folder):
    surface = {
        "flags": flags(),
        "json": {c: sorted(keys(json.loads(output_of(c, "--format", "json")))) for c in COMMANDS},
        "csv": {c: output_of(c, "--format", "csv").partition("\n")[0] for c in COMMANDS},
        "python": python_interface(),
    }
    sections = (
        f'"{section}": {{\n' + ",\n".join(json.dumps({k: v})[1:-1] for k, v in of.items()) + "\n}"
        for section, of in surface.items()
    )
    (folder / "surface.json").write_text("{\n" + ",\n".join(sections) + "\n}\n")
    for deck in EXPORTED:
        output_of(f"sparedeck export decks/{deck} -o", str(folder / f"{Path(deck).parent}.json"))
    output_of(f"{BATCH} --jobs 1 --out", str(folder / "batch"))


if __name__ == "__main__":
    record(Path(sys.argv[1]))
