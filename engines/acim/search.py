"""The marginal analysis: each step buys the unit that most cuts supply delay for its cost."""

from collections import Counter
from collections.abc import Iterator

from ..marginal import best_buys
from .support import Effect, Support

NEGLIGIBLE_BACKORDERS = 1e-9
LEAST_PRICE = 1e-6  # so that free items rank first, and among themselves by their effect

# Every unit in an assembly lowers the worth of all the others a little. To rank thousands of near
# equals afresh at each step would take quadratic time, so there a close second may go first.
LARGE_ASSEMBLY = 100
LARGE_ASSEMBLY_SLACK = 0.02


class Search:
    """Ranks the stock points by the backorders that they save where the equipment operates.

    Backorders are convex, so no purchase raises the worth of another. An old worth is therefore an
    upper bound, and a point is valued again only when it reaches the top and a purchase has since
    touched it: one within the same item of indenture 2, at a site above or below its own.
    """

    def __init__(self, support: Support) -> None:
        network = support.network
        sites = network.model.sites
        self._support = support
        self._site_count = len(sites)
        self._weights = [0.0] * len(sites)
        for site in support.users:
            if demand := network.item_demand[site]:
                own_demand = network.usage[site] * network.item_rate
                self._weights[site] = sites[site].locations * own_demand / demand
        served = self._served = [network.served_from(site) for site in range(len(sites))]
        self._related = [
            [other for other in range(len(sites)) if other in served[site] or site in served[other]]
            for site in range(len(sites))
        ]
        self._tops = [network.lineage(item)[-1] for item in range(len(network.points))]
        self._sizes = Counter(self._tops)
        self._changes = {top: [0] * len(sites) for top in self._sizes}
        self._count = len(network.points) * len(sites)
        self._valued_at = [-1] * self._count
        self._worths = [0.0] * self._count
        self._latest: tuple[int, Effect] | None = None

    def purchases(self) -> Iterator[tuple[int, int]]:
        """Buy one unit after another, yielding the item and the site of each."""
        for candidate in best_buys(self._count, lambda each: self._worth(each) or None):
            item, site = divmod(candidate, self._site_count)
            top, bound = self._tops[item], self._worths[candidate]
            slack = LARGE_ASSEMBLY_SLACK if self._sizes[top] > LARGE_ASSEMBLY else 0.0
            if self._worth(candidate) < bound * (1 - slack):
                continue
            self._support.add_unit(item, site, self._effect(candidate))
            self._latest = None
            self._touch(top, site)
            yield item, site

    def satisfy(self, site: int) -> None:
        """Stop counting the backorders of a site that has reached its target."""
        self._weights[site] = 0.0
        for top in self._changes:
            self._touch(top, site)

    def _touch(self, top: int, site: int) -> None:
        changes = self._changes[top]
        for other in self._related[site]:
            changes[other] += 1

    def _worth(self, candidate: int) -> float:
        item, site = divmod(candidate, self._site_count)
        changes = self._changes[self._tops[item]][site]
        if self._valued_at[candidate] != changes:
            self._valued_at[candidate] = changes
            self._worths[candidate] = self._value(candidate, item, site)
        return self._worths[candidate]

    def _value(self, candidate: int, item: int, site: int) -> float:
        network = self._support.network
        point = network.points[item][site]
        served = self._served[site]
        if not (
            point.may_stock and point.pipeline and any(self._weights[served.start : served.stop])
        ):
            return 0.0
        saved = 0.0
        for place, fall in self._effect(candidate).relief.items():
            saved += self._weights[place] * fall
        if saved < NEGLIGIBLE_BACKORDERS:
            return 0.0
        price = network.units_a_step(item, site) * network.model.items[item].cost
        return saved / max(price, LEAST_PRICE)

    def _effect(self, candidate: int) -> Effect:
        if self._latest is None or self._latest[0] != candidate:
            self._latest = candidate, self._support.effect(*divmod(candidate, self._site_count))
        return self._latest[1]
