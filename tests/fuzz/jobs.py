"""Decks among job control, with stray statements and sequence numbers."""

from sparedeck.formats.cards.problems import DeckError

from . import refused
from .edits import damaged_lines
from support.small_decks import SMALL_DECKS, read_back

STATEMENTS = [
    *(
        "//A JOB (1),X,",
        "//  CLASS=A",
        "//GO EXEC PGM=M",
        "// EXEC FORTGCLG",
        "//P PROC",
        "// PEND",
    ),
    *("//IN DD *", "//GO.SYSIN DD *,", "//FORT.SYSIN DD DATA", "//IN DD *,DLM=$$", "//   DD *"),
    *("//  DD DSN=A.B", "//  DLM='/ '", "//X DD", "//* NOTE", "/*", "/*EOF", "//", "$$", "", "END"),
]
DECKS = [SMALL_DECKS[name] for name in ("acim", "amc-float", "amc-float", "preprocessor")]


def generate(generator):
    lines = ["//GO EXEC PGM=M", "//SYSIN DD *", *generator.choice(DECKS), "/*"]
    if generator.random() < 0.1:
        lines += ["//MORE DD *", *generator.choice(list(SMALL_DECKS.values()))]
    if generator.random() < 0.3:
        first, width = generator.choice([0, 95, 99_995]), generator.choice([3, 8, 9, 16])
        lines = [f"{line:72}{number:{width}}" for number, line in enumerate(lines, first)]
    lines = damaged_lines(lines, generator, generator.choice([1, 2, 3, 5]), STATEMENTS)
    return "".join(f"{line}\n" for line in lines).encode()


def attempt(data):
    deck = read_back(data, stream=[None, None, None, None, "1", "go", "in"][len(data) % 7])
    return refused(deck, "fuzz") if isinstance(deck, DeckError) else "read"
