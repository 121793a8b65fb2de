"""Says once what is wrong with a whole deck, in place of an error for each of its fields."""

from ..cards.problems import DeckError, Problem, file_error
from ..cards.source import Source
from ..programs import PACKAGES, DeckFormat, format_of, recognise
from . import columns, tabs
from .attempt import Attempt


def refuse_tabs(source: Source, asked: DeckFormat[object] | None) -> None:
    if any("\t" in text for text in source.texts):
        raise DeckError([tabs.tab_error(source, _suspects(asked))])


def unrecognised(source: Source) -> DeckError:
    """For a file that looks like no program's deck."""
    cause = columns.shift(source, _suspects(None), 0.0) or columns.lost_blanks(source, None)
    advice = f"not recognised as a deck; try --program with one of {', '.join(PACKAGES)}"
    return file_error(source.name, cause or advice)


def refusal(failed: Attempt, asked: DeckFormat[object] | None) -> DeckError:
    """`asked` is the program that the user named, if any."""
    source, program = failed.source, failed.program
    moved = columns.shift(source, _suspects(asked), failed.sound_share) if program.punched else None
    if not moved and not program.recognise(source.texts) and (other := recognise(source)):
        message = f"this looks like a deck for {other.name} ({other.title}), not {program.name}"
        return file_error(source.name, message)
    cause = moved or (_other_cause(failed) if program.punched else None)
    if not cause:
        return DeckError(failed.problems)
    first = failed.errors[0]
    if len(failed.errors) > 1:
        cause += ". `sparedeck check --all` lists the errors one by one"
    return DeckError([Problem("error", first.file, cause, first.line, first.columns, first.text)])


def _other_cause(failed: Attempt) -> str | None:
    return (
        tabs.wrong_tab_stops(failed)
        or failed.program.missing_start(failed.source.texts)
        or columns.lost_blanks(failed.source, failed)
        or columns.shift_left(failed)
        or _mostly_unreadable(failed)
    )


def _mostly_unreadable(failed: Attempt) -> str | None:
    faulty = len({error.line for error in failed.errors})
    if faulty < 4 or failed.sound_share > 0.25 or failed.program.recognise(failed.source.texts):
        return None
    return (
        f"hardly a card of this file reads as {failed.program.name}'s, so it is no such deck, or "
        f"every card is shifted out of its columns. The first error: {failed.errors[0].message}"
    )


def _suspects(asked: DeckFormat[object] | None) -> list[DeckFormat[object]]:
    programs = [asked] if asked else map(format_of, PACKAGES)
    return [program for program in programs if program.punched]
