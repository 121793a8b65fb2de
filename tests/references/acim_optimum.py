"""The exact best stock of a small network, by dynamic programming over every list of each family.

It is told the network's shares and pipelines, and finds the backorders term by term for itself.
"""

from itertools import product

import numpy as np

from references.varimetric import backorder_moments, pipeline_moments

ENOUGH = 1e-5  # backorders, below which a shelf is given no more stock


def family_lists(network, step_costs, top, users):
    """Rows of the cost and the holes at each user, for every list of a family that can be best."""
    rows = [(cost, *holes) for cost, holes in _item_lists(network, step_costs, top, users)]
    return undominated(np.array(rows))


def _item_lists(network, step_costs, item, users=None):
    """Each list's cost with its holes by user, or for a part, its backorders by site."""
    parts = np.flatnonzero(network.assemblies == item).tolist()
    for of_parts in product(*(_part_lists(network, step_costs, part) for part in parts)):
        lists = [(sum(cost for cost, _ in of_parts), ())]
        for site, source in enumerate(network.sources.tolist()):
            for_parts = [
                (network.assembly_shares[part, site], backorders[site])
                for part, (_, backorders) in zip(parts, of_parts, strict=True)
            ]
            lists = [
                (cost + level * step_costs[item, site], (*above, moments))
                for cost, above in lists
                for level, moments in _levels(network, item, site, for_parts, above, source)
            ]
        for cost, backorders in lists:
            if users is None:
                yield cost, backorders
            else:
                yield cost, [network.weights[item, user] * backorders[user][0] for user in users]


def _part_lists(network, step_costs, part):
    """Less those that another beats in cost and in both moments wherever the assembly waits."""
    lists = list(_item_lists(network, step_costs, part))
    waits = np.flatnonzero(network.assembly_shares[part])
    rows = [(cost, *np.ravel([moments[site] for site in waits])) for cost, moments in lists]
    return [lists[index] for index in undominated_rows(np.array(rows))]


def _levels(network, item, site, for_parts, above, source):
    for_source = [(network.supply_shares[item, site], above[source])] if source >= 0 else []
    own = network.least_pipelines[item, site]
    pipeline = pipeline_moments(own, for_parts + for_source, network.carries_variance)
    level = 0
    while True:
        moments = backorder_moments(level, *pipeline)
        yield level, moments
        if moments[0] < ENOUGH or not network.may_stock[item, site]:
            return
        level += 1


def undominated_rows(rows):
    """The rows that no other equals or beats in every column."""
    order = np.lexsort(rows.T[::-1])
    if rows.shape[1] == 2:
        best_before = np.minimum.accumulate(np.append(np.inf, rows[order, 1]))[:-1]
        return order[rows[order, 1] < best_before]
    kept = []
    while order.size:
        kept.append(order[0])
        order = order[(rows[order] < rows[order[0]]).any(axis=1)]
    return np.array(kept)


def undominated(rows):
    return rows[undominated_rows(rows)]


def frontier(families):
    """The least holes, at all users together, for every cost: rows of the two."""
    totals = np.zeros((1, 2))
    for lists in families:
        options = undominated(np.column_stack([lists[:, 0], lists[:, 1:].sum(axis=1)]))
        totals = undominated((totals[:, None] + options).reshape(-1, 2))
    return totals


def least_cost(families, limits):
    """With a limit on the holes at each user. Several limits make it an integer program."""
    if len(limits) == 1:
        totals = frontier(families)
        return totals[totals[:, 1] <= limits[0], 0].min()
    from scipy import optimize

    rows = np.concatenate(families)
    owners = np.repeat(np.arange(len(families)), list(map(len, families)))
    one_each = optimize.LinearConstraint(owners == np.arange(len(families))[:, None], 1, 1)
    within = optimize.LinearConstraint(1000 * rows[:, 1:].T / np.c_[limits], ub=1000)
    return optimize.milp(
        rows[:, 0], constraints=[one_each, within], integrality=1, options={"mip_rel_gap": 1e-4}
    ).fun
