"""Ruin and recreate: take out some related runs of jobs, and put each job back where it costs least.

On full machines this finds chains of exchanges whose single steps would each be refused.
"""

import math

from app.solvers.search.chance import Chance, below, coin
from app.solvers.search.energy import Prices, finish_energy, load_energy, overrun_energy, start_energy
from app.solvers.search.kernel import NONE, inline, subroutine
from app.solvers.search.lanes.moves import own_kin, own_option
from app.solvers.search.lanes.scoring import retime, time_job
from app.solvers.search.lanes.state import MOST_LOOSE, Lanes
from app.solvers.search.shop import Shop, duration_on, setup_time

# Where the runs after the first are taken.
AMONG_KIN, ANYWHERE, MIXED, RUINS = range(4)
LONGEST_LANE = 150  # searching a lane can take the square of its length
_MOST_RUNS, _LONGEST_RUN = 5, 4
_LANES_DRAWN = 10  # for each job, beside those already touched
_BLINK_EVERY = 50  # one good place in so many is overlooked, or the same jobs would go back the same way
_TOUCHED = -1  # a lane's `visit`; else that is the job for which it was last searched


@inline
def _touch(shop: Shop, state: Lanes, machine: int) -> float:
    """Note a lane's links before it is first changed. Returns its energy."""
    lane, slot = state.lanes[machine], shop.size + machine
    if lane.visit != _TOUCHED:
        lane.visit = _TOUCHED
        state.touched[0] += 1
        state.touched[state.touched[0]] = machine
        while slot != NONE:
            state.old_next[slot] = state.slots[slot].next
            slot = state.slots[slot].next
    return lane.energy  # type: ignore[no-any-return]


@inline
def _link(state: Lanes, before: int, after: int) -> None:
    state.slots[before].next = after
    if after != NONE:
        state.slots[after].previous = before


@inline
def _take_run(shop: Shop, state: Lanes, chance: Chance, prices: Prices, job: int) -> float:
    """Take out a few jobs around this one, often with the rest of their campaigns. Returns the change."""
    slots, machine = state.slots, state.slots[job].machine
    old_energy = _touch(shop, state, machine)
    length, whole = 1 + below(chance, _LONGEST_RUN), coin(chance)
    back = below(chance, length)
    for step in range(MOST_LOOSE // 4):
        previous = slots[job].previous
        if previous >= shop.size or (
            step >= back and not (whole and slots[previous].family == slots[job].family)
        ):
            break
        job, length = previous, length + (step >= back)
    anchor, family = slots[job].previous, NONE
    while (
        job != NONE
        and state.loose[0] < MOST_LOOSE
        and (length > 0 or (whole and slots[job].family == family))
    ):
        state.loose[0] += 1
        state.loose[state.loose[0]] = job
        slots[job].previous, family, length = NONE, slots[job].family, length - 1
        job = slots[job].next
    _link(state, anchor, job)
    retime(shop, state, prices, anchor)
    return state.lanes[machine].energy - old_energy  # type: ignore[no-any-return]


@inline
def _next_victim(shop: Shop, state: Lanes, chance: Chance, ruin: int, first: int) -> int:
    """A job that is still in place, or NONE."""
    slots = state.slots
    if ruin == AMONG_KIN or (ruin == MIXED and coin(chance)):
        kin = own_kin(shop, state, chance, state.loose[1 + below(chance, state.loose[0])])
        if slots[kin].previous != NONE:
            return kin
    machine = own_option(shop, state, chance, first)
    job: int = slots[shop.size + machine].next
    if ruin == ANYWHERE:
        for _ in range(below(chance, state.lanes[machine].jobs)):
            job = slots[job].next
    else:
        while job != NONE and slots[job].end < slots[first].end and slots[job].next != NONE:
            job = slots[job].next
    return job


@inline
def _least_energy(shop: Shop, state: Lanes, prices: Prices, job: int) -> float:
    """About the least that putting the job back adds."""
    return prices.workload * state.shortest[job]  # type: ignore[no-any-return]


@inline
def _urgency(shop: Shop, job: int) -> int:
    return min(shop.operations[job].due, shop.operations[job].deadline)  # type: ignore[no-any-return]


@inline
def _sort_loose(shop: Shop, state: Lanes, chance: Chance) -> None:
    """At random, the most urgent first, the longest first, or as they were taken."""
    rule, loose = below(chance, 4), state.loose
    for unsorted in range(2, loose[0] + 1):
        job, place = loose[unsorted], unsorted
        if rule == 0:
            place = 1 + below(chance, unsorted)
            loose[unsorted] = loose[place]
        while rule > 1 and place > 1:
            other = loose[place - 1]
            if rule == 2 and _urgency(shop, other) <= _urgency(shop, job):
                break
            if rule == 3 and state.shortest[other] >= state.shortest[job]:
                break
            loose[place] = other
            place -= 1
        loose[place] = job


@inline
def _delay_energy(
    shop: Shop, state: Lanes, prices: Prices, first: int, free: int, family: int, most: float
) -> float:
    """What the jobs from `first` on add to their lane's time-bound energy if they follow `family` at `free`.

    Gives up once that is above `most`.
    """
    machine, job, change = state.slots[first].machine, first, 0.0
    while job != NONE and change <= most:
        slot = state.slots[job]
        before, facts = state.slots[slot.previous], shop.operations[job]
        _, start, length, waited, _ = time_job(shop, prices, machine, job, family, free)
        if start == slot.start:
            return change
        family, free = slot.family, start + length
        convex, _, stepped = finish_energy(prices, facts, free)
        change += convex + stepped + start_energy(prices, facts, start, waited)
        change -= slot.convex - before.convex + slot.stepped - before.stepped
        job = slot.next
    return change + overrun_energy(prices, free) - overrun_energy(prices, slot.end)


@inline
def _search_lane(
    shop: Shop, state: Lanes, chance: Chance, prices: Prices, job: int, machine: int, least: float
) -> tuple[int, float]:
    """The slot behind which the job adds least, if that is less than `least`, and how much."""
    slots, host, facts = state.slots, shop.machines[machine], shop.operations[job]
    last, gap, best = slots[state.lanes[machine].last], shop.size + machine, NONE
    length, overload = duration_on(shop, job, machine), max(0, last.work - host.max_workload)
    while length and gap != NONE:
        slot, here = slots[gap], gap
        gap = slot.next
        setup = added = setup_time(shop, host, slot.family, facts.family)
        if gap != NONE:
            onward = slots[gap]
            added += setup_time(shop, host, facts.family, onward.family)
            added -= onward.work - slot.work - (onward.end - onward.start)
        energy = load_energy(prices, added, length, False)
        energy += prices.excess * (max(0, last.work + added + length - host.max_workload) - overload)
        if energy >= least:
            continue
        _, start, _, waited, fixed = time_job(shop, prices, machine, job, slot.family, slot.end)
        convex, _, stepped = finish_energy(prices, facts, start + length)
        timely = convex + stepped + start_energy(prices, facts, start, waited)
        if timely >= least and timely > 0:
            break  # later places are worse still
        energy += timely + fixed - load_energy(prices, setup, length, False)
        if gap == NONE:
            energy += overrun_energy(prices, start + length) - overrun_energy(
                prices, slot.end if slot.place else 0
            )
        else:
            was_change = slot.family != slots[gap].family and slot.family != shop.idle
            energy += prices.changeovers * ((facts.family != slots[gap].family) - was_change)
            energy += _delay_energy(shop, state, prices, gap, start + length, facts.family, least - energy)
        if energy < least and below(chance, _BLINK_EVERY):
            best, least = here, energy
    return best, least


@inline
def _best_place(
    shop: Shop, state: Lanes, chance: Chance, prices: Prices, job: int, most: float
) -> tuple[int, int]:
    """The slot to follow, or NONE if every place adds more than `most`; and how many places were tried."""
    facts, touched, best, tried = shop.operations[job], state.touched[0], NONE, 0
    options = facts.options_to - facts.options_from
    mark = 1 + below(chance, 1 << 30)
    for turn in range(touched + min(options, _LANES_DRAWN)):
        if turn < touched:
            machine = state.touched[1 + turn]
        elif options <= _LANES_DRAWN:
            machine = shop.options[facts.options_from + turn - touched]
        else:
            kin = own_kin(shop, state, chance, job) if below(chance, 3) else job
            machine = own_option(shop, state, chance, job) if kin == job else state.slots[kin].machine
        lane = state.lanes[machine]
        if turn >= touched:
            if not state.owns[shop.size + machine] or lane.visit in (_TOUCHED, mark):
                continue
            lane.visit = mark
        tried += lane.jobs + 1
        if lane.jobs <= LONGEST_LANE:
            gap, most = _search_lane(shop, state, chance, prices, job, machine, most)
            best = best if gap == NONE else gap
    return best, tried


@subroutine
def rebuild(
    shop: Shop, state: Lanes, chance: Chance, prices: Prices, ruin: int, first: int, allowed: float
) -> tuple[float, int]:
    """The change in energy, infinite if it gave up, and the places tried. `finish` must follow."""
    state.loose[0] = state.touched[0] = 0
    change, victim, tried = 0.0, first, 0
    for _ in range(2 + below(chance, _MOST_RUNS - 1)):
        if victim != NONE:
            change += _take_run(shop, state, chance, prices, victim)
        victim = _next_victim(shop, state, chance, ruin, first)
    _sort_loose(shop, state, chance)
    loose, to_come = state.loose[1 : state.loose[0] + 1], 0.0
    for job in loose:
        to_come += _least_energy(shop, state, prices, job)
    for job in loose:
        to_come -= _least_energy(shop, state, prices, job)
        gap, places = _best_place(shop, state, chance, prices, job, allowed - change - to_come + 1e-9)
        tried += places
        if gap == NONE:
            return math.inf, tried
        machine = state.slots[gap].machine
        change -= _touch(shop, state, machine)
        _link(state, job, state.slots[gap].next)
        _link(state, gap, job)
        retime(shop, state, prices, gap)
        change += state.lanes[machine].energy
    return change, tried


@inline
def finish(shop: Shop, state: Lanes, prices: Prices, keep: bool) -> None:
    for machine in state.touched[1 : state.touched[0] + 1]:
        state.lanes[machine].visit, slot = 0, shop.size + machine
        if not keep:
            while slot != NONE:
                _link(state, slot, state.old_next[slot])
                slot = state.old_next[slot]
            retime(shop, state, prices, shop.size + machine)
