"""What each release offered and stored, in a folder named for it, still works."""

import csv
import json
import shutil
from pathlib import Path

import pytest

import sparedeck

from released import record
from support import DECKS, invoke

RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("*/surface.json"))
SURFACES = [json.loads((folder / "surface.json").read_text()) for folder in RELEASES]


def each(section):
    cases = [pair for surface in SURFACES for pair in surface[section].items()]
    return pytest.mark.parametrize(("command", "released"), cases, ids=[case[0] for case in cases])


@pytest.fixture(autouse=True)
def beside_the_samples(monkeypatch):
    monkeypatch.chdir(DECKS.parent)


@each("flags")
def test_commands_and_flags(command, released):
    assert set(released) <= set(record.flags()[command])


@each("json")
def test_json_keys(command, released):
    data = json.loads(record.output_of(command, "--format", "json"))
    assert data["schema"] == 1
    assert not set(released) - record.keys(data)


@each("csv")
def test_the_default_csv_keeps_its_columns_in_their_order(command, released):
    header = record.output_of(command, "--format", "csv").partition("\n")[0].split(",")
    assert [name for name in header if name in released.split(",")] == released.split(",")


@each("python")
def test_the_python_interface(command, released):
    today = record.python_interface()[command]
    if released is None:
        assert today is None
    else:
        assert today[: len(released)] == released


@pytest.mark.parametrize("folder", RELEASES, ids=lambda folder: folder.name)
@pytest.mark.parametrize("deck", record.EXPORTED)
def test_a_stored_export_punches_whole(folder, deck):
    stored = json.loads((folder / f"{Path(deck).parent}.json").read_text())
    cards = sparedeck.punch(stored).export()["cards"]
    assert len(cards) == len(stored["cards"])
    assert all(was.items() <= now.items() for was, now in zip(stored["cards"], cards, strict=True))


@pytest.mark.parametrize("folder", RELEASES, ids=lambda folder: folder.name)
def test_a_stored_batch_resumes(folder, tmp_path):
    def summary(of):
        return list(csv.DictReader((of / "summary.csv").read_text().splitlines()))

    out = shutil.copytree(folder / "batch", tmp_path / "batch")
    command = [*record.BATCH.split(), "--jobs", 1, "--out", out, "--resume"]
    assert invoke(*command).exit_code == 0
    assert (out / "b1.txt").read_bytes() == (folder / "batch" / "b1.txt").read_bytes()
    for was, now in zip(summary(folder / "batch"), summary(out), strict=True):
        assert was.keys() <= now.keys()
        assert all(was[key] == now[key] for key in ("deck", "program", "status", "report"))
    assert "0 run, 2 kept" in invoke(*command).stderr
