"""Random streams for kernels, each keyed by a seed, a trial and a purpose.

A stream is one word of SplitMix64 (Steele, Lea and Flood 2014), held in an array so that a draw
can advance it. Streams cost nothing to open, so a kernel can give each part its own and keep two
runs on common random numbers.
"""

import hashlib
import math

import numpy as np

from .arrays import Floats, Streams
from .compiled import inlined, step

_INCREMENT = np.uint64(0x9E3779B97F4A7C15)
_MULTIPLIERS = np.uint64(0xBF58476D1CE4E5B9), np.uint64(0x94D049BB133111EB)
_LAYERS = 256
_TAIL_START = 7.69711747013104972


def seed_key(*seed: object) -> int:
    """Any seed, or a seed with labels that set a run apart, as a number that a kernel can take."""
    return int.from_bytes(hashlib.sha256(" ".join(map(str, seed)).encode()).digest()[:7])


@inlined
def _mix(word: np.uint64) -> np.uint64:
    word = (word ^ (word >> np.uint64(30))) * _MULTIPLIERS[0]
    word = (word ^ (word >> np.uint64(27))) * _MULTIPLIERS[1]
    return word ^ (word >> np.uint64(31))


@inlined
def open_stream(key: int, trial: int, purpose: int) -> np.uint64:
    """The starting state, to be stored in an array of streams."""
    of_trial = _mix(np.uint64(key) + _INCREMENT * np.uint64(trial))
    return _mix(of_trial + _INCREMENT * np.uint64(purpose))


@inlined
def _next_word(streams: Streams, index: int) -> np.uint64:
    streams[index] += _INCREMENT
    return _mix(streams[index])


@inlined
def branch_stream(streams: Streams, index: int, branch: int) -> None:
    """Open stream `branch` with one draw, so that however it is used, `index` stays in step."""
    streams[branch] = _next_word(streams, index)


@inlined
def _fraction(word: np.uint64) -> float:
    return float(np.int64(word >> np.uint64(11))) * 2.0**-53


@inlined
def uniform(streams: Streams, index: int) -> float:
    """From 0 up to, but never, 1."""
    return _fraction(_next_word(streams, index))


@inlined
def happens(streams: Streams, index: int, chance: float) -> bool:
    """As `uniform` below `chance`, but a certainty only moves the stream on."""
    streams[index] += _INCREMENT
    return chance >= 1 or _fraction(_mix(streams[index])) < chance


def _ziggurat_edges() -> Floats:
    """Right edges of equal-area layers under exp(-x), widest first (Marsaglia and Tsang 2000)."""
    area = (_TAIL_START + 1) * math.exp(-_TAIL_START)
    edges = [_TAIL_START + 1, _TAIL_START]
    while len(edges) < _LAYERS:
        edges.append(-math.log(math.exp(-edges[-1]) + area / edges[-1]))
    return np.array([*edges, 0.0])


_EDGES = _ziggurat_edges()
_HEIGHTS = np.exp(-_EDGES)


@inlined
def exponential(streams: Streams, index: int) -> float:
    """With mean 1. About 98 draws in 100 take one word and no logarithm."""
    word = _next_word(streams, index)
    layer = word & np.uint64(_LAYERS - 1)
    x: float = _fraction(word) * _EDGES[layer]
    if x < _EDGES[layer + np.uint64(1)]:
        return x
    return _exponential_at_edge(streams, index, int(np.int64(layer)), x)


@step
def _exponential_at_edge(streams: Streams, index: int, layer: int, x: float) -> float:
    if layer > 0:
        low, high = _HEIGHTS[layer], _HEIGHTS[layer + 1]
        if low + uniform(streams, index) * (high - low) < math.exp(-x):
            return x
    return (_TAIL_START if layer == 0 else 0.0) - math.log(1.0 - uniform(streams, index))
