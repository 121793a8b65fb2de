"""The trials of one repair resource, following Table 1 of R-3612-AF.

The report carries each step through all days before it starts the next. No step looks ahead or
feeds an earlier one, so taking all steps for each day in turn comes to the same.

The time goes on branches that chance decides. So within a step the slow work, such as a random
draw, comes before such a branch, and goes on while the processor recovers from a wrong guess.
"""

from ...arrays import Floats, Index, Records
from ...compiled import inlined, kernel, step
from ...references import by_reference
from ...streams import exponential, open_stream
from .disruptions import change_servers, clear_queue, suffer_module_backorders
from .distribution import distribute, receive, shortage
from .planning import plan_repairs
from .records import (
    ADMIN,
    BASE,
    CONTRACT,
    DEPOT,
    FUTURE_AVAILABILITY,
    IN_WORK,
    NONE,
    PASS_UP,
    QUEUE,
    QUEUE_UNSERVED,
    RETROGRADE,
    SHIPPED,
    SHORTAGE,
    UNSHIPPED,
    Observations,
    Scenario,
    World,
)
from .removals import draw_removals
from .scheduling import make_contracts, review_below
from .segments import end_admin, end_unconstrained_repairs, send_up, start_admin
from .shop import work_day


@kernel
def run_trials(
    arrays: World,
    plan: Scenario,
    settings: Records,
    contracts: Floats,
    seen: Observations,
    key: int,
    first: int,
) -> bool:
    """False if `world.units` proves too short."""
    world, scenario, trial = by_reference(arrays), by_reference(plan), settings[0]
    for offset in range(seen.busy_days.shape[2]):
        _start_trial(world, scenario, trial, key, first + offset)
        if not draw_removals(world, scenario, trial):
            return False
        analysis = 0
        for day in range(1, trial.last_day + 1):
            trial.day = day
            next_analysis = seen.days[min(analysis, len(seen.days) - 1)]
            trial.next_look = max(day, min(next_analysis, trial.first_lateral_day))
            if scenario.eventful[day]:
                _start_day(world, scenario, trial, contracts, seen.windfalls)
            _move_up(world, scenario, trial)
            _move_down(world, scenario, trial)
            if day >= trial.first_lateral_day:
                _keep_history(world.cells, seen.history, offset, day - trial.first_lateral_day)
            if analysis < len(seen.days) and day == seen.days[analysis]:
                _observe(world.places, world.cells, seen, analysis, offset)  # for step 14
                analysis += 1
    return True


@inlined
def _move_up(world: World, scenario: Scenario, trial: Records) -> None:
    for echelon in range(BASE, DEPOT + 1):
        first, last = scenario.first_places[echelon], scenario.first_places[echelon + 1]
        if first == last:
            continue
        start_admin(world, trial, echelon)  # steps 1, 4 and 7
        end_admin(world, trial, echelon)
        for index in range(first, last):  # steps 2, 5 and 8
            shop = world.places[Index(index)]
            if shop.scheduling < PASS_UP or shop.busy > 0:
                _schedule(world, scenario, trial, shop)
                work_day(world, trial, shop)
        end_unconstrained_repairs(world, trial, echelon)
        send_up(world, trial, echelon)  # steps 3, 6 and 9


@inlined
def _move_down(world: World, scenario: Scenario, trial: Records) -> None:
    for echelon in range(DEPOT, BASE, -1):
        receive(world, trial, echelon)  # steps 9 and 11
        for index in range(scenario.first_places[echelon], scenario.first_places[echelon + 1]):
            distribute(world, trial, world.places[Index(index)])  # steps 10 and 12
    receive(world, trial, BASE)  # step 13


@inlined
def _start_trial(world: World, scenario: Scenario, trial: Records, key: int, number: int) -> None:
    """With empty pipelines."""
    cells = len(world.cells)
    for index in range(len(scenario.purposes)):
        world.streams[index] = open_stream(key, number, scenario.purposes[index])
    for index in range(cells):
        world.cells[index] = scenario.cells[index]
    for index in range(len(world.claims)):
        world.claims[index] = scenario.claims[index]
    for index in range(len(world.places)):
        world.places[index] = scenario.places[index]
        world.places[index].backorder_clock = exponential(world.streams, cells + index)
    trial.next_restock, trial.free_unit, trial.unused_unit = 0, NONE, len(scenario.purposes)


@step
def _start_day(
    world: World, scenario: Scenario, trial: Records, contracts: Floats, windfalls: Floats
) -> None:
    restocked = False
    while scenario.restocks[trial.next_restock].day == trial.day:
        restock = scenario.restocks[trial.next_restock]
        world.cells[restock.cell].stock = restock.stock
        trial.next_restock += 1
        restocked = True
    war_starts = trial.day == trial.first_day_of_war
    changed = restocked or war_starts or trial.day == trial.first_lateral_day
    for index in range(len(world.places)):
        place, today = world.places[index], scenario.place_days[trial.day, index]
        place.aircraft, place.target = today.aircraft, today.target
        place.reviews_below |= changed
        if war_starts:
            place.scheduling = place.wartime_scheduling
        if place.servers != today.servers:
            change_servers(world, trial, place, today, windfalls)
        if war_starts and (place.deploys or place.scheduling >= PASS_UP):
            clear_queue(world, trial, place, windfalls)
        if place.scheduling == CONTRACT and (trial.day - 1) % trial.period_days == 0:
            make_contracts(world.cells, trial, place, scenario.depot_demand, contracts)
        if place.backorder_rate > 0 and place.scheduling < PASS_UP:
            suffer_module_backorders(world, trial, place)


@inlined
def _schedule(world: World, scenario: Scenario, trial: Records, shop: Records) -> None:
    """Bring up to date what the shop's rule needs to know."""
    if shop.scheduling == FUTURE_AVAILABILITY:
        if (trial.day - 1) % trial.planning_frequency == 0 or trial.day == trial.first_day_of_war:
            plan_repairs(world.places, world.cells, shop, scenario.forecasts, trial.day)
    elif shop.reviews_below:
        responsive = shop.priority_distribution or trial.day >= trial.first_lateral_day
        review_below(world.places, world.cells, world.below, shop, responsive)
        shop.reviews_below = shop.watches_below


@inlined
def _keep_history(cells: Records, history: Records, offset: int, row: int) -> None:
    for index in range(len(cells)):
        history[offset, row, index].shortage = shortage(cells[index])
        history[offset, row, index].restored = cells[index].restored


@inlined
def _observe(places: Records, cells: Records, seen: Observations, row: int, offset: int) -> None:
    counts = seen.counts
    for index in range(len(places)):
        seen.busy_days[row, index, offset] = places[index].busy_days
    for index in range(len(cells)):
        cell = cells[index]
        counts[row, SHORTAGE, index, offset] = shortage(cell)
        if counts.shape[1] == 1:
            continue
        counts[row, SHIPPED, index, offset] = cell.shipped
        counts[row, UNSHIPPED, index, offset] = cell.unshipped
        if cell.held > 0:  # the counts start at zero
            able_servers = places[cell.place].servers - int(cell.blocked_until > seen.days[row])
            unserved = 0 if able_servers > 0 else cell.queued
            counts[row, RETROGRADE, index, offset] = cell.arriving
            counts[row, ADMIN, index, offset] = cell.in_admin
            counts[row, QUEUE, index, offset] = cell.queued - unserved
            counts[row, QUEUE_UNSERVED, index, offset] = unserved + cell.abandoned
            counts[row, IN_WORK, index, offset] = cell.in_work
