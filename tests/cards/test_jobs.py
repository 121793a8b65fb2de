"""Decks inside job control, and sequence numbers that leave their columns."""

import pytest

from sparedeck.formats import api

from support import DECKS, SAMPLES, invoke
from support.records import fixed, variable

PUNCHED = [path for path in SAMPLES.values() if path.suffix == ".dat"]
each_sample = pytest.mark.parametrize("path", PUNCHED, ids=lambda path: path.name)

JOB = ["//SPARES  JOB (1),STUDY,", "//         CLASS=A", "/*JOBPARM LINES=9", "//* A COMMENT"]
STEP = ["//GO      EXEC PGM=MODEL", "//FT06F001 DD SYSOUT=A"]
FORTRAN = ["      READ (5,10) N", "   10 FORMAT (I4)", "      STOP", "      END"]

JOBS = {
    "plain": lambda deck: [*JOB, *STEP, "//SYSIN   DD *", *deck, "/*", "//"],
    "lone delimiter": lambda deck: [*deck, "/*"],
    "no delimiter": lambda deck: [*STEP, "//SYSIN DD *", *deck, "//OUT DD SYSOUT=A"],
    "no dd": lambda deck: [*JOB, *STEP, *deck, "//"],
    "continued": lambda deck: [*STEP, "//SYSIN DD *,", "//  DCB=BLKSIZE=80", *deck, "/* END"],
    "own delimiter": lambda deck: [*STEP, "//IN DD DATA,", "//  DLM='$$'", *deck, "$$", "//"],
    "comment inside": lambda deck: [*STEP, "//IN DD *", *deck[:3], "//* MORE", *deck[3:], "/*"],
    "concatenated": lambda deck: [*STEP, "//IN DD *", *deck[:3], "/*", "//   DD *", *deck[3:]],
    "after source": lambda deck: [
        *(*JOB, "// EXEC FORTGCLG", "//FORT.SYSIN DD *", *FORTRAN, "/*"),
        *("//LKED.SYSIN DD *", " ENTRY MAIN", "/*", "//GO.SYSIN DD *", *deck, "/*"),
    ],
}


def cards_of(path):
    return [line.rstrip() for line in path.read_text().splitlines()]


def as_file(lines):
    return "".join(f"{line}\n" for line in lines).encode()


def numbered(lines, label):
    return [line if line[72:] else f"{line:72}{label(n)}" for n, line in enumerate(lines, 1)]


@pytest.mark.parametrize("job", JOBS)
@each_sample
def test_the_deck_in_a_job_reads_the_same_with_a_note_and_writes_back(path, job):
    data = as_file(JOBS[job](cards_of(path)))
    deck = api.read(data)
    assert (deck.export(), deck.to_bytes()) == (api.read(path).export(), data)
    added = [warning for warning in deck.warnings if "stream" in warning]
    assert "set the job control aside" in added[0]
    assert all(each.startswith("note") for each in added)


@pytest.mark.parametrize(
    "frame",
    [as_file, fixed, variable, lambda lines: variable(lines, a_block=7)],
    ids=["lines", "fixed", "rdw", "bdw"],
)
@pytest.mark.parametrize("job", JOBS)
def test_a_change_leaves_the_job_and_its_framing_as_they_were(job, frame):
    def stored(mtbf):
        deck = [card.replace("257.", mtbf) for card in cards_of(SAMPLES["tiger"])]
        return frame(numbered(JOBS[job](deck), "{:08}".format))

    changed = api.read(stored("257.")).changed({"equipment_type[1].mtbf": 999})
    assert changed.to_bytes() == stored("999.")


def test_an_error_names_its_line_in_the_job():
    deck = [card.replace("257.", "2O7.") for card in cards_of(SAMPLES["tiger"])]
    job = JOBS["after source"](deck)
    with pytest.raises(api.DeckError, match=f"line {job.index(deck[17]) + 1}, columns 21-28"):
        api.read(as_file(job))


@pytest.mark.parametrize("order", [1, -1])
def test_two_streams_of_a_step_make_one_acim_deck(order):
    cards = cards_of(SAMPLES["acim"])
    streams = [["//FT05F001 DD *", *cards[:2], "/*"], ["//FT10F001 DD *", *cards[2:], "/*"]]
    first, second = streams[::order]
    assert api.read(as_file(STEP + first + second)).export() == api.read(SAMPLES["acim"]).export()


def test_a_stream_that_the_program_would_have_read_is_not_dropped_in_silence():
    job = [*JOBS["plain"](cards_of(SAMPLES["amc-float"]))[:-1], "//MORE DD *", "WHAT IS THIS"]
    warning = api.read(as_file(job)).warnings[-1]
    assert warning.startswith("warning") and "stream 2 (GO.MORE, line 17) is not read" in warning


@pytest.mark.parametrize("stream", ["2", "two", "TWO.SYSIN"])
def test_a_job_of_two_decks_needs_a_choice(stream):
    first, second = (DECKS / "amc-float" / name for name in ("b1.dat", "b2.dat"))
    job = ["//ONE EXEC PGM=F", "//SYSIN DD *", *cards_of(first)]
    job = as_file([*job, "//TWO EXEC PGM=F", "//SYSIN DD *", *cards_of(second)])
    refused = invoke("amc-float", "run", "-", input=job)
    assert refused.exit_code == 2
    assert "--stream among stream 1 (ONE.SYSIN, lines 3-9), stream 2 (TWO" in refused.stderr
    chosen = invoke("amc-float", "run", "-", "--stream", stream, input=job)
    assert chosen.stdout == invoke("amc-float", "run", second).stdout


def test_cards_that_are_not_in_the_file_are_spoken_of():
    elsewhere = "DD DSN=SPARES.DATA,DISP=SHR"
    with pytest.raises(api.DeckError, match="job control with no in-stream cards"):
        api.read(as_file([*JOB, *STEP, f"//SYSIN {elsewhere}"]))
    job = [*STEP, "//SYSIN DD *", *cards_of(SAMPLES["dyna-metric"]), "/*", f"//  {elsewhere}"]
    assert "cards may be missing" in api.read(as_file(job)).warnings[-1]


@pytest.mark.parametrize("title", ["/*", "// CASE 1", "/* BASE CASE */"])
def test_a_title_may_look_like_job_control(title):
    deck = api.read(as_file([title, *cards_of(SAMPLES["dyna-metric"])[1:]]))
    assert deck.values("title") == [title]


LABELS = {
    "gains a digit": lambda number: f"   {99_990 + number}",
    "nine digits": lambda number: f"{10 * number:09}",
    "named": lambda number: f"SPARES{100 * number:05}",
    "from the left": lambda number: f"{100 * number}",
    "past the card": lambda number: f"{'':8}{10 * number:08}",
}


@pytest.mark.parametrize("label", LABELS)
@pytest.mark.parametrize("program", ["amc-float", "dyna-metric", "preprocessor", "tiger"])
def test_sequence_numbers_may_spill_past_column_80(program, label):
    cards = cards_of(SAMPLES[program])
    deck = api.read(as_file(numbered(cards, LABELS[label])))
    assert deck.export() == api.read(SAMPLES[program]).export()
    assert "hold sequence numbers" in deck.warnings[0]


def test_a_card_added_to_a_numbered_deck_needs_no_number():
    cards = cards_of(SAMPLES["dyna-metric"])
    lines = numbered(cards, "{:8}".format)
    lines[-3] = cards[-3]
    assert api.read(as_file(lines)).export() == api.read(SAMPLES["dyna-metric"]).export()


@pytest.mark.parametrize("day", [7, 500, 5000])
def test_a_value_punched_over_a_sequence_number_is_kept(day):
    lines = numbered(cards_of(SAMPLES["dyna-metric"]), lambda number: f"{10 * number:8}")
    changes = {"stk[8].day": day}
    changed = api.read(api.read(as_file(lines)).changed(changes).to_bytes())
    assert changed.export() == api.read(SAMPLES["dyna-metric"]).changed(changes).export()
