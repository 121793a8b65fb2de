"""Chooses the deck among the streams of a job, which may also hold source code or other decks."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from ..cards.jcl import listed
from ..cards.problems import Problem, file_error
from ..cards.source import Packet, Source
from ..programs import DeckFormat, recognise
from .attempt import attempt

_MOST_JOINED = 4


def deck_of_job(source: Source, program: DeckFormat[object] | None) -> Source:
    """The streams that read as one deck, or else those that come nearest to it."""
    if not source.packets:
        return source
    ranked = [
        (merit, packets)
        for packets in _candidates(source.packets)
        if (merit := _merit(source.narrowed(packets), program)) is not None
    ]
    if not ranked:
        return source.narrowed(source.packets)
    _, best = max(ranked, key=lambda candidate: candidate[0])
    others = [packet for packet in source.packets if packet not in best]
    for (is_valid, _), packets in ranked:
        if is_valid and all(packet in others for packet in packets):
            streams = listed([packet.stream for packet in source.packets])
            message = f"the job holds more than one deck; choose with --stream among {streams}"
            raise file_error(source.name, message)
    deck = source.narrowed(best)
    set_aside = (_set_aside(packet, best[0], source, program) for packet in others)
    return replace(deck, remarks=(*deck.remarks, *set_aside))


def _candidates(packets: Sequence[Packet]) -> Iterator[list[Packet]]:
    """Runs of neighbouring streams that one program reads. Their order in a job means nothing."""
    for _, group in groupby(packets, key=lambda packet: packet.stream.consumer):
        step = list(group)
        if len(step) > _MOST_JOINED:
            yield step
        for count in range(1, _MOST_JOINED + 1):
            for start in range(len(step) - count + 1):
                yield step[start : start + count]
                if count == 2:
                    yield [step[start + 1], step[start]]


def _merit(source: Source, program: DeckFormat[object] | None) -> tuple[bool, float] | None:
    """Whether it is a valid deck, then its sound cards. None if it does not even look like one."""
    program = program or recognise(source)
    if program is None:
        return None
    tried = attempt(source, program)
    if tried.errors and not program.recognise(source.texts):
        return None
    return not tried.errors, tried.sound_share * len(source.punched_texts)


def _set_aside(
    packet: Packet, read: Packet, source: Source, program: DeckFormat[object] | None
) -> Problem:
    """Cards for the same program, or that look like a deck, may be a faulty part of the input."""
    alone = source.narrowed([packet])
    if packet.stream.consumer == read.stream.consumer or _merit(alone, program):
        message = f"{packet.stream} is not read: it is no valid part of this deck"
        return Problem("warning", source.name, message)
    return Problem("note", source.name, f"set aside {packet.stream}, which is not this deck")
