"""Long parts files."""

import random

from sparedeck.formats.smallfleet.cards import PART


def parts(types):
    """Up to six of a type on a unit, with any redundancy."""
    draw = random.Random(types)
    lines = [PART.heading()]
    for number in range(types):
        installed = draw.randint(1, 6)
        part = {
            "name": f"part {number}",
            "installed": installed,
            "required": draw.randint(1, installed),
            "spares": draw.randint(2, 6),
            "mtbf_hours": draw.randint(3000, 50000),
            "repair_days": draw.randint(2, 10),
            "cost": round(10 ** draw.uniform(2, 5)),
        }
        lines.append(PART.punch(part))
    return "\n".join(lines).encode()
