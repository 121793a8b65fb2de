"""Closed pipes, full disks, interrupts and the like, which every command meets the same way."""

import os
import pty
import resource
import select
import signal
import subprocess
from contextlib import suppress
from pathlib import Path

import pytest

from sparedeck.workbench import extras, files

from support import SAMPLES, TOOLS, invoke, load_tool, script, spawn

FLOAT = ("amc-float", "run", SAMPLES["amc-float"])


def limited(kind, amount):
    return lambda: resource.setrlimit(kind, (amount, amount))


@pytest.mark.parametrize("tool", TOOLS)
def test_every_command_has_an_example_and_a_version(tool):
    for command in ([], *([name] for name in load_tool(tool).commands)):
        assert f"Example:\n    {tool} " in invoke(tool, *command, "--help").stdout
        assert invoke(tool, *command, "--version").stdout.startswith("sparedeck ")


def test_a_closed_pipe_ends_the_command_quietly():
    reader, writer = os.pipe()
    os.close(reader)
    result = subprocess.run([script(FLOAT[0]), *FLOAT[1:]], stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (result.returncode, result.stderr) == (141, b"")


def test_a_full_disk_is_one_line_of_error():
    with Path("/dev/full").open("wb") as full:
        result = subprocess.run([script(FLOAT[0]), *FLOAT[1:]], stdout=full, stderr=subprocess.PIPE)
    assert result.returncode == 2
    assert result.stderr == b"error: standard output: No space left on device\n"


def test_a_write_that_fails_halfway_leaves_the_old_file(tmp_path):
    (report := tmp_path / "report.txt").write_text("old")
    result = spawn(*FLOAT, "-o", report, preexec_fn=limited(resource.RLIMIT_FSIZE, 100))
    assert (result.returncode, result.stderr) == (2, f"error: {report}: File too large\n")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_ctrl_c_during_a_write_leaves_the_old_file(tmp_path, monkeypatch):
    def interrupted(path, data):
        path.write_text("half")
        raise KeyboardInterrupt

    (report := tmp_path / "report.txt").write_text("old")
    monkeypatch.setattr(Path, "write_bytes", interrupted)
    with pytest.raises(KeyboardInterrupt):
        files.write_files({report: b"new"})
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_a_bad_deck_leaves_the_old_file(tmp_path):
    (report := tmp_path / "report.txt").write_text("old")
    assert invoke("tiger", "run", "-", "-o", report, input="junk").exit_code == 2
    assert report.read_text() == "old"


@pytest.mark.parametrize("alias", [None, Path.symlink_to, Path.hardlink_to])
def test_the_output_may_not_be_the_input(tmp_path, alias):
    target = deck = tmp_path / "deck.dat"
    deck.write_bytes(FLOAT[2].read_bytes())
    if alias:
        alias(target := tmp_path / "other", deck)
    result = invoke("amc-float", "run", deck, "-o", target)
    assert (result.exit_code, "also an input" in result.stderr) == (2, True)
    assert deck.read_bytes() == FLOAT[2].read_bytes()


def test_an_ascii_locale(tmp_path):
    deck = tmp_path / "d\u00e9ck.dat"
    deck.write_text(FLOAT[2].read_text().replace("FSN", "\u00c9\u00d8\u0416"), encoding="utf-8")
    ascii_only = os.environ | {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    for command in (FLOAT[:2], ("sparedeck", "explain")):
        assert "\u00c9\u00d8\u0416" in spawn(*command, deck, env=ascii_only).stdout


def test_a_gigabyte_of_junk_is_refused_under_a_cap_on_memory(tmp_path):
    with (junk := tmp_path / "junk.dat").open("wb") as file:
        file.truncate(2**30)
    result = spawn("sparedeck", "check", junk, preexec_fn=limited(resource.RLIMIT_AS, 2**29))
    assert (result.returncode, "size limit of 64 MiB" in result.stdout) == (2, True)


def test_a_missing_extra_is_named_before_the_run(tmp_path, monkeypatch):
    monkeypatch.setattr(extras, "find_spec", lambda module: None)
    result = invoke("sparedeck", "batch", FLOAT[-1], "--out", tmp_path, "--scheduler", "unused")
    assert (result.exit_code, result.stdout) == (2, "")
    assert 'pip install ".[cluster]"' in result.stderr


@pytest.mark.parametrize(
    ("name", "start"), [("a.png", b"\x89PNG"), ("a.PDF", b"%PDF"), ("a.svg", b"<?xml")]
)
def test_plot_types(tmp_path, name, start):
    invoke(*FLOAT, "--plot", tmp_path / name)
    assert (tmp_path / name).read_bytes().startswith(start)


def test_a_terminal_shows_progress_and_ctrl_c_stops_a_long_run():
    terminal, line = pty.openpty()
    command = [script("tiger"), "run", SAMPLES["tiger"], "--missions", "30000000"]
    with subprocess.Popen(
        command,
        stdout=subprocess.PIPE,
        stderr=line,
        env=os.environ | {"TERM": "xterm"},
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        os.close(line)
        shown = b""
        with suppress(OSError):
            while b"/30000000" not in shown and select.select([terminal], [], [], 200)[0]:
                shown += os.read(terminal, 4096)
        process.send_signal(signal.SIGINT)
        report, _ = process.communicate(timeout=60)
    os.close(terminal)
    assert b"/30000000" in shown
    assert (process.returncode, report) == (130, b"")


@pytest.mark.parametrize(
    ("words", "offered"),
    [
        ("tiger opt", "plain,optimize"),
        ("tiger run --sched", "plain,--scheduler"),
        ("dyna-metric dec", "file,dec"),
    ],
)
def test_the_shell_completes_commands_options_and_files(monkeypatch, words, offered):
    tool, *typed = words.split()
    monkeypatch.setenv(f"_{tool.upper().replace('-', '_')}_COMPLETE", "bash_complete")
    monkeypatch.setenv("COMP_WORDS", words)
    monkeypatch.setenv("COMP_CWORD", str(len(typed)))
    assert invoke(tool).stdout.split() == [offered]
