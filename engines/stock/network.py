"""Items and sites as METRIC sees them, whatever program they come from."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np
from numpy.typing import NDArray

from ..arrays import Floats, Integers
from .runs import ranges

NONE = -1  # in place of a site's source or an item's assembly


@dataclass(frozen=True)
class Network:
    """A tree of sites and a tree of items. Tables are by item and site, for one location.

    Each site comes after its source. Each assembly is followed at once by its parts and theirs;
    an item that lies in no assembly is, with all its parts, a *family*.

    A pipeline holds its `least_pipelines`, a share of the item's backorders at the supply source,
    and a share of the backorders of each of its parts at the same site.
    """

    sources: Integers  # by site
    locations: Integers  # by site: how many there are alike, each with the same stock
    assemblies: Integers  # by item
    variance_ratios: Floats  # by item: variance over mean of a pipeline that waits for nothing
    least_pipelines: Floats
    supply_shares: Floats  # of the source's backorders, those owed to this location
    assembly_shares: Floats  # of the item's backorders, those that hold up its assembly's repair
    weights: Floats  # how much a backorder counts in the loss, all locations together
    may_stock: NDArray[np.bool_]
    carries_variance: bool = True  # VARI-METRIC; otherwise METRIC, which carries only the means

    @cached_property
    def customers(self) -> dict[int, list[int]]:
        """The sites that draw on each site; under NONE, those that draw on none."""
        found: dict[int, list[int]] = {site: [] for site in range(NONE, self.sources.size)}
        for site, source in enumerate(self.sources.tolist()):
            found[source].append(site)
        return found

    @cached_property
    def echelons(self) -> list[Integers]:
        """The sites at each depth of their tree, from the top."""
        return _levels(self.sources)

    @cached_property
    def indentures(self) -> list[Integers]:
        """The items at each depth of their tree, from the top."""
        return _levels(self.assemblies)

    @cached_property
    def tops(self) -> Integers:
        """The first item of each family."""
        return np.flatnonzero(self.assemblies == NONE)

    @cached_property
    def family_sizes(self) -> Integers:
        return np.diff(self.tops, append=self.assemblies.size)

    @cached_property
    def families(self) -> Integers:
        """The family of each item."""
        return np.repeat(np.arange(self.tops.size), self.family_sizes)

    def members(self, families: Integers) -> Integers:
        """The items of some families, one family after another."""
        return ranges(self.tops[families], self.family_sizes[families])

    def of_families(self, families: Integers) -> Self:
        """The network of these families alone. One named twice is there twice."""
        items = self.members(families)
        assemblies = self.assemblies[items]
        moved = np.arange(items.size) - items
        return replace(
            self,
            assemblies=np.where(assemblies == NONE, NONE, assemblies + moved),
            variance_ratios=self.variance_ratios[items],
            least_pipelines=self.least_pipelines[items],
            supply_shares=self.supply_shares[items],
            assembly_shares=self.assembly_shares[items],
            weights=self.weights[items],
            may_stock=self.may_stock[items],
        )


def _levels(superiors: Integers) -> list[Integers]:
    levels, level = [], superiors == NONE
    while level.any():
        levels.append(np.flatnonzero(level))
        level = (superiors != NONE) & level[superiors]
    return levels
