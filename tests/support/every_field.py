"""Valid decks that put something in every field, with awkward names and untidy arrangements."""

import random
from collections import defaultdict

from sparedeck.formats.acim import cards as acim
from sparedeck.formats.amcfloat import cards as amc
from sparedeck.formats.dynametric.cards import FLHR
from sparedeck.formats.preprocessor import cards as shop
from sparedeck.formats.smallfleet import cards as fleet
from sparedeck.formats.tiger import cards as tiger

from support import DECKS, dynametric

NAMES = [
    *("PUMP", "pump #2", "=SUM(A1)", "A;B", 'SAY "X"', "TOTAL", " INDENTED", "0012", "1E5"),
    *("Größe", "all", "A, B", "-", "'=X", "Group 501", "#N/A", "none", "A: 1", "@HOME", "yes"),
]


class Dice(random.Random):
    def some(self, *values):
        return self.choice(values)

    def pieces(self, items, most):
        items = list(items)
        while items:
            size = self.some(most, most, self.randint(1, most))
            yield items[:size]
            del items[:size]


def tiger_deck(seed):
    dice = Dice(seed)
    some, count, phases = dice.some, dice.some(1, 3, 5, 37), dice.randint(1, 4)
    numbers = dice.sample(range(1, 400), 3 * count) if seed % 2 else list(range(1, 3 * count + 1))
    units = [numbers[3 * kind : 3 * kind + dice.randint(1, 3)] for kind in range(count)]
    parts = [number for each in units for number in each]
    timelines = [_tiger_timeline(dice, phases) for _ in range(some(1, 1, 3))]
    most = some(4, 6)
    cards = [
        tiger.POLICY.punch(
            {"types": count, "stock_rule": some(0, 1, 2), "budget": some(None, 5000)}
            | {"multiplier": some(1e-5, 0.000123456789), "essentiality": some(None, 0.5)}
            | {"resupply_delay_days": some(None, 10)}
        ),
        *(
            tiger.SUPPLY.punch(
                {"cost": some(10, 1234.56), "order_ship_hours": some(None, 90.5)}
                | {"per_aircraft": some(None, 1, 2), "bcm_rate": some(None, 0.3, 1)}
            )
            for _ in range(count)
        ),
        tiger.FLIGHT_HOURS.punch({"quarterly_hours": some(None, 540), "unused": some("", "1")}),
        tiger.RUN.punch({"timelines": len(timelines), "title": some(" RUN", "=1+1", "")}),
        tiger.STATISTICS.punch(
            {"most_missions": most, "optimum_missions": some(None, 2, most), "phase_types": phases}
            | {"required_reliability": some(None, 0.1, 1), "standard_deviations": some(None, 1.28)}
            | {"seed": some(None, -5, 1234)}
        ),
        *timelines[0],
        tiger.PRINTOUT.punch(
            {"option": some(None, 1, 1, 2, 5, 4), "switches": some((), (1, 0, 1))}
        ),
        tiger.PHASE_REPAIR.punch({"flags": [some(0, 0, 1, 2) for _ in range(phases)]}),
        tiger.REPAIR_POLICY.punch(
            {"shipboard_share": some(1, 0.9), "allowed_downtime": some(None, 5.5, 100000, 200000)}
            | {"mtbf_multiplier": some(None, 1.5), "mttr_multiplier": some(None, 0.5)}
        ),
    ]
    for kind in dice.sample(range(count), count) if seed % 3 == 0 else range(count):
        cards += _tiger_type(dice, kind + 1, phases)
    lines = [
        tiger.EQUIPMENT.punch({"type": kind, "parts": piece})
        for kind, each in enumerate(units, 1)
        for piece in dice.pieces(each, 19)
    ]
    cards += ["", *(lines[::-1] if seed % 5 == 0 else lines), "", *_tiger_spares(dice, count)]
    for phase in range(1, phases + 1):
        cards += _tiger_diagram(Dice(some(seed, seed + phase)), phase, parts, untidy=seed % 4 == 0)
    words = {"spares": some("", "X"), "critical": some("", "APPL"), "unused": "GMMA"}
    cards.append(tiger.OUTPUT.punch(words))
    for timeline in timelines[1:]:
        cards += [*some([], [tiger.RUN.punch({"title": some("AGAIN", " RUN")})]), *timeline]
    return "\n".join(cards) + "\n"


def _tiger_timeline(dice, phases):
    some, count = dice.some, dice.some(1, 2, 4, 4)
    hours = [some(3, 9.25), *(some(0, 3, 9.25) for _ in range(count - 1))]
    scenario = {"days": some(None, 1, 5), "wartime": some(None, 1), "aircraft": some(None, 3)}
    scenario |= {"flight_hours": some(None, 30), "bcm_factor": some(None, 1, 1.5)}
    return [
        tiger.PHASES.punch({"types": [dice.randint(1, phases) for _ in hours], "hours": hours}),
        tiger.SCENARIO.punch(scenario | {"repair_factor": some(None, 2)}),
    ]


def _tiger_type(dice, number, phases):
    some = dice.some
    main = {"type": number, "name": some("", *NAMES), "mtbf": some(40, 123.456)}
    main |= {"mttr": some(None, 2, 9999, -1.5), "duty_cycle": some(1, 0.5, None, 1.5)}
    main |= {"shop_hours": some(None, 8), "admin_hours": some(None, 3), "variable_duty": some(0, 1)}
    cards = [tiger.TYPE.punch(main)]
    if main["variable_duty"]:
        duties = [some(0, 0.25, 1) for _ in range(phases)]
        cards.append(tiger.VARIABLE_DUTY.punch({"index": 2, "duty_cycles": duties}))
    if main["mttr"] == -1.5:
        cards.append(
            tiger.VARIABLE_MTTR.punch({"mttrs": [some(0, 4, 9999) for _ in range(phases)]})
        )
    return cards


def _tiger_spares(dice, count):
    some, form = dice.some, dice.some("levels", "levels", "echelons", "unlimited")
    if form == "unlimited":
        return [tiger.SPARES_MODEL.punch({"unlimited": "UNLM", "unused": [1]})]
    if form == "levels":
        levels = [some(0, 1, 12) for _ in range(count)]
        rows = (tiger.STOCK.punch({"levels": levels[at : at + 35]}) for at in range(0, count, 35))
        return [tiger.SPARES_MODEL.punch({"factor": 999}), *rows]
    ashore = some(None, 4)
    return [
        tiger.SPARES_MODEL.punch({"factor": some(None, 1.5)}),
        *(
            tiger.SPARES.punch({"ship": some(0, 2, 120), "tender": ashore, "base": ashore})
            for _ in range(count)
        ),
    ]


def _tiger_diagram(dice, phase, parts, untidy):
    some, loose, groups = dice.some, list(parts), {}
    while len(loose) > 1 or not groups:
        members = [loose.pop(0) for _ in range(min(len(loose), some(2, 3, 9)))]
        groups[600 + len(groups)] = members + some([], [], [dice.choice(parts)])
        loose.append(max(groups))
    top = max(groups)
    groups |= some({}, {}, {777: parts[:1]})  # which is in no tree
    matrix = []
    for number, members in dice.sample(sorted(groups.items()), len(groups)):
        group = {"required": dice.randint(1, len(members)), "group": number}
        pieces = (
            [members[:7], members[7:]]
            if not untidy
            else [members[:1], [0, *members[1:7]], members[7:]]
        )
        signed = ([-member if untidy else member for member in piece] for piece in pieces)
        matrix += [tiger.GROUP.punch(group | {"members": piece}) for piece in signed if any(piece)]
    for _ in range(some(0, 2)):
        rule = {"part": dice.choice(parts) * some(1, -1), "watched": [dice.choice(parts), 600]}
        matrix.insert(1 if untidy else len(matrix), tiger.RULE.punch(rule | {"flag": 1}))

    def system(layout, group, **more):
        values = {"name": some("", "SYS", "=A"), "allowed_downtime": some(None, 4, 100000)}
        return layout.punch(values | {"phase_type": phase, "group": group, **more})

    inner = [dice.choice(list(groups)) for _ in range(some(1, 2))]
    return [
        system(tiger.SYSTEM, top, subsystems=len(inner)),
        *(system(tiger.SUBSYSTEM, group, unused=some(None, 7)) for group in inner),
        *matrix,
        "",
    ]


def dyna_deck(seed):
    """The simulation's own random deck, with the fields and names that it leaves plain."""
    dice = Dice(seed)
    some, deck = dice.some, dynametric.parse("dyna-metric", dynametric.random_deck(seed))
    places = defaultdict(
        iter(
            dice.sample(
                ["PART", "DAY", "NONE", "=A", "12", "NOTE"] + [f"S{n}" for n in range(9)], 15
            )
        ).__next__
    )
    names = defaultdict(iter(dice.sample([n for n in NAMES if n != " INDENTED"], 10)).__next__)
    edits = {}
    for card in deck.cards:
        kind, changes = card.layout.name, {}
        for field, value in card.punched.items():
            if field == "lru" or (field, kind) == ("name", "lru"):
                changes[field] = names[value]
            elif field in ("name", "base", "cirf", "depot", "location") and value:
                changes[field] = places[value]
            elif field in ("bases", "locations"):
                changes[field] = [places[each] for each in value]
        changes |= {
            "heading": {"title": some(" =TITLE", "Plain")},
            "control": {"reserved": some(None, 1)},
            "seeds": {"seeds": some([0, 5], list(range(1, 21)))},
            "dept": {"frequency_days": 2},
            "lru": {"lone_contractor": some(0, 0.5, 40), "offshore_rate": some(0.012345, 0.03)},
            "lru_repair": {"cost": some(None, 1234.5), "wartime_resupply_days": some(None, 3)},
            "vtm": {"onshore_multiplier": some(None, 2), "offshore_multiplier": some(1, 1.5)},
            "attr": {"levels": [0, 0.01], "days": [12]},
            "turn": {"levels": [2, 3], "days": [20]},
        }.get(kind, {})
        is_dropped = kind in ("trns", "vtm", "turn", "stk") and dice.random() < 0.15
        edits[card] = [] if is_dropped else [card.repunched(**changes)]
        if kind == "header" and card["group"] == "ATTR":
            hours = {"base": places["BAS1"], "levels": [1.5, 2], "days": [9]}
            edits[card][:0] = ["FLHR", FLHR.punch(hours)]
        if kind == "header" and card["group"] == "OPT":
            edits[card].append("     15")
    return deck.edited(edits).source.to_bytes().decode()


def acim_deck(seed):
    dice = Dice(seed)
    some = dice.some
    head = {"format": "A", "title": some(" RUN", "=T", ""), "run_options": some([], ["1"])}
    head |= {"mttr": some(None, 0.125), "availability_target": some(0.5, 0.9)}
    head |= {"investment_target": some(None, 12.345, 400), "report_units": some(None, 3)}
    head |= {"report_availability": some(None, 0.1), "report_investment": some(None, 2.5)}
    head |= {"part_number_size": some(None, 4), "navy_response_time": some(None, 17.5)}
    head |= {"dla_response_time": some(None, 17.5, 9), "procurement_lead_time": some(None, 200)}
    head |= {"depot_repair_cycle": some(None, 45), "scrap_rate": some(None, 0.05)}
    cards, level = [acim.DEFAULTS.punch(head)], 0
    sites = dice.sample(["", *NAMES], some(1, 2, 5))
    for name in sites:
        level = dice.randint(1, level + 1)
        site = {
            "format": "L",
            "name": name,
            "level": level,
            "echelon": some("", "O", "4", "H", "D"),
        }
        site |= {"stocks": some("X", "1", ""), "repairs": some("X", ""), "locations": some(None, 3)}
        site |= {"lead_time": some(None, 0, 7.5), "repair_cycle": some(None, 0, 12)}
        site |= {"equipments": 2 if name == sites[-1] else some(None, 1), "acim_policy": "O"}
        site |= {"availability_target": some(None, 0.75), "operating_factor": some(None, 0, 0.8)}
        cards.append(acim.SITE.punch(site | {"comparison_policy": "C", "levels_format": "1"}))
    level, references = 0, []
    for number in range(some(2, 4, 9)):
        level = dice.randint(min(level + 1, 2), level + 1)
        item = {"format": "I", "reference": some("", f"  R{number}"), "indenture": level}
        item |= {"name": some("", *NAMES[:9]), "cognizance": some("", "7H", "9C")}
        item |= {"quantity": some(None, 2), "cost": some(950.25, 12000), "source_code": "PA"}
        item |= {"removal_code": some("O", "0", "F"), "repair_code": some("O", "H", "L", "Z", "B")}
        item |= {"recoverability_code": "D", "replacement_factor": some(None, 0.7, 4.1234)}
        item |= {"replacement_unit": some(None, 2), "essentiality": "1", "override_amount": "0"}
        cards.append(acim.ITEM.punch(item | {"override": some("", "", "Y")}))
        references += [item["reference"].strip()] * bool(number and item["reference"])
    rows = [
        {"item": item, "site": site, "repair_cycle": some(None, 9.23815), "stock": some(None, 2)}
        | {some("response_time", "lead_time"): 30, "scrap_rate": some(None, 0.1)}
        | {"repair_fraction": some(None, 0.2)}
        for item in references
        for site in some([""], ["", sites[0] or "SITE 1"], [])
        if '"' not in site
    ]
    table = [acim.ITEM_DATA.heading(), *map(acim.ITEM_DATA.punch, rows)] if rows else []
    return "\n".join(cards + table) + "\n"


def float_deck(seed):
    dice = Dice(seed)
    some, method, count = dice.some, 1 + seed % 2, dice.some(1, 4)
    goals = some([0.9], [0.95, 0.99, 1.2], [round(0.99 - n / 20, 2) for n in range(10)])
    control = {"method": method, "goal_count": len(goals), "item_count": count}
    cards = [amc.CONTROL.punch(control | {"stock_limit": some(None, 12)})]
    cards += [amc.GOALS.punch({"goals": goals[at : at + 8]}) for at in range(0, len(goals), 8)]
    items = [{"name": some("", *NAMES), "cost": some(0, 12.34, 900)} for _ in range(count)]
    if method == 1:
        cards.append(amc.END_ITEMS.punch({"end_items": 30}))
        for item in items:
            times = {"resupply_time": some(None, 5.25), "mtbf": some(120, 333.333)}
            cards.append(amc.ESTIMATED_ITEM.punch(item | times))
        return "\n".join(cards) + "\n"
    cards += [amc.OBSERVED_ITEM.punch(item | {"demand": some(None, 1, 2.5)}) for item in items]
    times = {"usage_factor": some(1, 1.5), "resupply_time": 0.5, "period": 2}
    table = (DECKS / "amc-float" / "b2-lognormal.dat").read_text().splitlines()[7:]
    return "\n".join([*cards, amc.HISTORY.punch(times), *some([], table)]) + "\n"


def shop_deck(seed):
    dice = Dice(seed)
    some = dice.some
    lrus = {
        name: some(0, 2, 3) for name in dice.sample(["CI", "NAME", "A:B", "=A", "12"], some(1, 3))
    }
    cards = [
        shop.STAND.punch(
            {"name": name, "servers": some(None, 2), "diagnosis_time": some(None, 0.3842)}
            | {"lru_count": count}
        )
        for name, count in lrus.items()
    ]
    modules = [some("", "MOD 3", *NAMES) for _ in range(some(1, 6))]
    cards.append(shop.HEADER.punch({"group": "MOD", "labels": "  MTBF"}))
    for name in modules:
        module = {"name": name, "mtbf": some(240, 7560.512), "stock": some(None, 2)}
        module |= {"resupply_time": 14, "quantities": [some(0, 1, 2) for _ in lrus]}
        cards.append(shop.MODULE.punch(module))
    width = some(sum(lrus.values()), max(lrus.values()))
    rows = (
        {"name": name or "X", "needs": [some(0, 1, 2) for _ in range(width)]} for name in modules
    )
    return "\n".join([*cards, "MTRX", *map(shop.ESSENTIALITY.punch, rows)]) + "\n"


def fleet_file(seed):
    dice = Dice(seed)
    some = dice.some
    rows = (
        {"name": name, "installed": 3, "required": some(None, 2), "spares": some(None, 1)}
        | {
            "mtbf_hours": some(150, 1234.5678),
            "repair_days": some(0, 1.234),
            "cost": some(None, 9.5),
        }
        for name in dice.sample(NAMES, some(1, 4))
    )
    return "\n".join([fleet.PART.heading(), *map(fleet.PART.punch, rows)]) + "\n"


GENERATORS = {
    "tiger": tiger_deck,
    "dyna-metric": dyna_deck,
    "acim": acim_deck,
    "amc-float": float_deck,
    "preprocessor": shop_deck,
    "small-fleet": fleet_file,
}
