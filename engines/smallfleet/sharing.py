"""How M units divide among stations, when a division weighs the product of their weights.

This is the convolution method for a closed queueing network. Arrays are indexed by stock list,
station and number of units.
"""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy import special

from ..arrays import Floats

_MOST_STEPS = 40
_NEGLIGIBLE = 1e-60


def log_tilt(log_weights: Floats) -> Floats:
    """The x for which the stations, apart and weighted by exp(x units), hold about M units in all.

    Every division has M units, so a tilt changes no probability. It keeps the products in range.
    """
    units = np.arange(log_weights.shape[-1], dtype=float)
    fleet, shape = units[-1], (len(log_weights), 1, 1)
    tilt, step, direction = np.full(shape, np.log(fleet)), np.ones(shape), np.zeros(shape)
    overshot = np.zeros(shape, dtype=bool)
    for _ in range(_MOST_STEPS):  # which double until they overshoot, and then halve
        held = special.softmax(log_weights + tilt * units, axis=-1) @ units
        excess = held.sum(axis=-1).reshape(shape) - fleet
        previous, direction = direction, -np.sign(excess) * (abs(excess) > 2 * np.sqrt(fleet))
        if not direction.any():
            break
        overshot |= previous * direction < 0
        step *= np.where(overshot, 0.5, 2.0) ** abs(direction)
        tilt += direction * step
    return tilt


def held_by_the_rest(weights: Floats) -> Floats:
    """For each station and each d, the weight with which all the others hold M - d units.

    Stations merge in pairs until one is left. Then each is handed what lies outside its pair.
    """
    if weights.shape[1] == 1:
        return np.broadcast_to(np.arange(weights.shape[-1])[::-1] == 0, weights.shape).astype(float)
    half = weights.shape[1] // 2
    first, second, odd = np.split(weights, [half, 2 * half], axis=1)
    outside = held_by_the_rest(np.concatenate([_merge(first, second), odd], axis=1))
    outside_pair = outside[:, :half, ::-1]
    for_each = [_merge(partner, outside_pair)[..., ::-1] for partner in (second, first)]
    return np.concatenate([*for_each, outside[:, half:]], axis=1)


def _merge(narrow: Floats, other: Floats) -> Floats:
    """The convolution up to M units, scaled to a largest weight of 1."""
    width = 1 + int(np.flatnonzero(narrow.max(axis=(0, 1)) > _NEGLIGIBLE).max(initial=0))
    padded = np.concatenate([np.zeros((*other.shape[:-1], width - 1)), other], axis=-1)
    windows = sliding_window_view(padded, width, axis=-1)
    merged = np.einsum("lsdw,lsw->lsd", windows, narrow[..., :width][..., ::-1].copy())
    return np.asarray(merged / np.maximum(merged.max(axis=-1, keepdims=True), np.finfo(float).tiny))
