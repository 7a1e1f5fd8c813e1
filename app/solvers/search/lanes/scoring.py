"""The energy of a lane: estimated from its running totals, or found by timing every job."""

import math

from app.solvers.search.energy import (
    Prices,
    finish_energy,
    load_energy,
    move_energy,
    overrun_energy,
    start_energy,
)
from app.solvers.search.kernel import NONE, inline, subroutine
from app.solvers.search.lanes.state import Lanes
from app.solvers.search.shop import Shop, duration_on, earliest_start, setup_time
from app.solvers.search.tally import (
    CHANGEOVERS,
    EXCESS,
    SETUP_TIME,
    SUMS,
    WORKLOAD,
    Score,
    count_operation,
)


@inline
def time_job(
    shop: Shop, prices: Prices, machine: int, job: int, family: int, free: int
) -> tuple[int, int, int, int, float]:
    """The setup, start, length, excess wait and fixed energy of a job that follows `family` at `free`."""
    facts, host = shop.operations[job], shop.machines[machine]
    length = duration_on(shop, job, machine)
    setup = setup_time(shop, host, family, facts.family)
    start = earliest_start(
        shop, host, free, facts.release + facts.min_wait, facts.pinned_start, setup, length
    )
    changeover = family != facts.family and family != shop.idle
    fixed = load_energy(prices, setup, length, changeover) + move_energy(prices, facts, machine)
    return setup, start, length, max(0, start - facts.release - facts.max_wait), fixed


@inline
def closing_energy(shop: Shop, prices: Prices, machine: int, work: int, end: int) -> float:
    excess: int = max(0, work - shop.machines[machine].max_workload)
    return prices.excess * excess + overrun_energy(prices, end)


@inline
def draft_energy(shop: Shop, state: Lanes, prices: Prices, side: int, exact: bool) -> float:
    """A draft's energy. Unless `exact`, a hopeful estimate that shifts each piece as a whole."""
    draft = state.drafts[side]
    machine, anchor = draft.machine, state.slots[draft.anchor]
    family, end, work, tardiness = anchor.family, anchor.end, anchor.work, anchor.tardiness
    energy: float = anchor.fixed + anchor.convex + anchor.stepped
    for index in range(draft.pieces):
        piece = state.pieces[side, index]
        job, last = piece.first, state.slots[piece.last]
        can_shift = not exact and shop.machines[last.machine].twin == shop.machines[machine].twin
        while True:
            setup, start, length, waited, fixed = time_job(shop, prices, machine, job, family, end)
            if length == 0:
                return math.inf
            facts, slot = shop.operations[job], state.slots[job]
            family, end, work = facts.family, start + length, work + setup + length
            convex, _, stepped = finish_energy(prices, facts, end)
            energy += fixed + convex + stepped + start_energy(prices, facts, start, waited)
            tardiness = max(tardiness, end - facts.due)
            if job == piece.last:
                break
            if can_shift:
                rest, shift = last.work - slot.work, end - slot.end
                if shift > 0:  # idle time in the piece takes up some of a delay
                    shift = max(0, end + rest - last.end)
                energy += last.fixed - slot.fixed if last.machine == machine or not prices.moves else 0.0
                energy += max(0.0, last.convex - slot.convex + shift * (last.slope - slot.slope))
                energy += last.stepped - slot.stepped if shift >= 0 else 0.0
                family, end, work = last.family, last.end + shift, work + rest
                break
            job = slot.next
    draft.end, draft.tardiness = end if work else 0, tardiness
    return energy + closing_energy(shop, prices, machine, work, draft.end)


@subroutine
def retime(shop: Shop, state: Lanes, prices: Prices, anchor: int) -> None:
    """Bring a lane's running totals up to date with its links, which have changed only behind `anchor`."""
    before = state.slots[anchor]
    machine, job = before.machine, anchor
    while before.next != NONE:
        job = before.next
        facts, slot = shop.operations[job], state.slots[job]
        setup, start, length, waited, fixed = time_job(shop, prices, machine, job, before.family, before.end)
        convex, slope, stepped = finish_energy(prices, facts, start + length)
        slot.machine, slot.place, slot.start, slot.end = machine, before.place + 1, start, start + length
        slot.work = before.work + setup + length
        slot.fixed = before.fixed + fixed
        slot.convex = before.convex + convex
        slot.slope = before.slope + slope
        slot.stepped = before.stepped + stepped + start_energy(prices, facts, start, waited)
        slot.tardiness = max(before.tardiness, slot.end - facts.due)
        before = slot
    lane = state.lanes[machine]
    lane.last, lane.jobs = job, before.place
    closing = closing_energy(shop, prices, machine, before.work, before.end if lane.jobs else 0)
    lane.energy, lane.troubled = before.fixed + before.convex + before.stepped + closing, closing > 0


@subroutine
def recount(shop: Shop, state: Lanes, score: Score, machine: int) -> None:
    """Bring the tally's sums up to date with a lane that has been timed."""
    lane, tally = state.lanes[machine], state.tallies[machine]
    for column in range(SUMS):
        score.tally[column] -= tally[column]
        tally[column] = 0
    before, running, changeovers = state.slots[shop.size + machine], 0, 0
    while before.next != NONE:
        facts, slot = shop.operations[before.next], state.slots[before.next]
        running += slot.end - slot.start
        changeovers += before.family != facts.family and before.family != shop.idle
        if slot.start - facts.release > facts.max_wait:
            tally[EXCESS] += slot.start - facts.release - facts.max_wait
        count_operation(tally, 1, facts, machine, slot.start, slot.end)
        before = slot
    tally[WORKLOAD], tally[SETUP_TIME], tally[CHANGEOVERS] = before.work, before.work - running, changeovers
    tally[EXCESS] += max(0, before.work - shop.machines[machine].max_workload)
    lane.troubled = lane.jobs > 0 and (lane.troubled or tally[EXCESS] > 0)
    for column in range(SUMS):
        score.tally[column] += tally[column]
    if not lane.unsaved:
        lane.unsaved = 1
        state.unsaved[0] += 1
        state.unsaved[state.unsaved[0]] = machine
