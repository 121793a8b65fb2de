"""The best use of n units, for every n, in many problems at once. Any loss that adds up will do."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ..arrays import Floats, Integers
from .runs import ranges


class Sharing(NamedTuple):
    """For each problem, the least loss with at most n units, and the stock that gives it.

    `place(problems, units, stock)` writes into row k of `stock`, whose columns are the sites and
    which starts at zero, the best use of `units[k]` in problem `problems[k]`.
    """

    losses: Floats  # by problem and n
    place: Callable[[Integers, Integers, Integers], None]


def among_sites(sites: Integers, losses: Floats, most_units: int) -> Sharing:
    """From losses by problem, site and stock. Where they are convex, marginal analysis is exact."""
    gains = np.minimum.accumulate(-np.diff(losses, axis=2), axis=2).clip(0)
    by_level = gains.transpose(0, 2, 1).reshape(len(losses), gains[0].size)
    order = np.argsort(-by_level, axis=1, kind="stable")[:, :most_units]
    saved = np.zeros((len(losses), most_units + 1))
    saved[:, 1 : 1 + order.shape[1]] = np.take_along_axis(by_level, order, axis=1)
    useful_units = np.count_nonzero(saved, axis=1)

    def place(problems: Integers, units: Integers, stock: Integers) -> None:
        counts = np.minimum(units, useful_units[problems])
        rows = np.repeat(np.arange(problems.size), counts)
        bought = order[problems[rows], ranges(0 * counts, counts)]
        np.add.at(stock, (rows, sites[bought % max(sites.size, 1)]), 1)

    unstocked = losses[:, :, 0].sum(axis=1, keepdims=True)
    return Sharing((unstocked - np.cumsum(saved, axis=1)).clip(0), place)


def between(first: Sharing, second: Sharing) -> Sharing:
    """Two independent groups of sites, whose losses need not be convex."""
    losses = first.losses + second.losses[:, :1]
    to_second = np.zeros(losses.shape, dtype=np.int64)
    for units in 1 + np.flatnonzero((np.diff(second.losses, axis=1) < 0).any(axis=0)):
        trial = first.losses[:, :-units] + second.losses[:, units, None]
        better = trial < losses[:, units:]
        np.copyto(losses[:, units:], trial, where=better)
        np.copyto(to_second[:, units:], units, where=better)

    def place(problems: Integers, units: Integers, stock: Integers) -> None:
        share = to_second[problems, units]
        first.place(problems, units - share, stock)
        second.place(problems, share, stock)

    return Sharing(losses, place)


def over_choices(
    counts: Integers, sites: Integers, levels: Integers, units: Integers, below: Sharing
) -> Sharing:
    """The best over each problem's choices of stock at some supplying sites.

    Problem p has `counts[p]` choices, which follow those of problem p - 1. Choice c puts
    `levels[c]` at the `sites`, takes `units[c]` to do so, and leaves problem c of `below`.
    """
    width = below.losses.shape[1]
    rest = np.arange(width) - units[:, None]
    losses = np.take_along_axis(below.losses, rest.clip(0), axis=1)
    table = np.full((counts.size, counts.max(), width), np.inf)
    owners = np.repeat(np.arange(counts.size), counts)
    table[owners, ranges(0 * counts, counts)] = np.where(rest >= 0, losses, np.inf)
    best = table.argmin(axis=1) + (np.cumsum(counts) - counts)[:, None]

    def place(problems: Integers, totals: Integers, stock: Integers) -> None:
        chosen = best[problems, totals]
        stock[:, sites] = levels[chosen]
        below.place(chosen, totals - units[chosen], stock)

    return Sharing(table.min(axis=1), place)
