"""Long float decks."""

import random

from sparedeck.formats.amcfloat import cards


def deck(method, items):
    """Costs from $10 to $100,000, and pipelines of up to about ten units."""
    draw = random.Random(items)
    control = {"method": method, "goal_count": 3, "stock_limit": 99, "item_count": items}
    lines = [cards.CONTROL.punch(control), cards.GOALS.punch({"goals": [0.99, 0.95, 0.9]})]
    if method == 1:
        lines.append(cards.END_ITEMS.punch({"end_items": 50}))
    for number in range(items):
        item = {"name": f"ITEM {number}", "cost": round(10 ** draw.uniform(1, 5), 2)}
        if method == 1:
            times = {"resupply_time": draw.randint(1, 20), "mtbf": draw.randint(100, 2000)}
            lines.append(cards.ESTIMATED_ITEM.punch(item | times))
        else:
            demand = round(draw.gammavariate(1.5, 4), 1)
            lines.append(cards.OBSERVED_ITEM.punch(item | {"demand": demand}))
    if method == 2:
        lines.append(cards.HISTORY.punch({"usage_factor": 1, "resupply_time": 90, "period": 365}))
    return "\n".join(lines).encode()
