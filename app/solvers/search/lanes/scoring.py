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
def _time_job(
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
def _closing_energy(shop: Shop, prices: Prices, machine: int, work: int, end: int) -> float:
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
            setup, start, length, waited, fixed = _time_job(shop, prices, machine, job, family, end)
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
    return energy + _closing_energy(shop, prices, machine, work, draft.end)


@subroutine
def retime(shop: Shop, state: Lanes, prices: Prices, score: Score, machine: int) -> None:
    """Bring a lane's running totals and the tally's sums up to date with its links."""
    lane, tally = state.lanes[machine], state.tallies[machine]
    for column in range(SUMS):
        score.tally[column] -= tally[column]
        tally[column] = 0
    lane.last, lane.jobs = shop.size + machine, 0
    before = state.slots[lane.last]
    while before.next != NONE:
        job = before.next
        facts, slot = shop.operations[job], state.slots[job]
        setup, start, length, waited, fixed = _time_job(shop, prices, machine, job, before.family, before.end)
        convex, slope, stepped = finish_energy(prices, facts, start + length)
        slot.machine, slot.start, slot.end = machine, start, start + length
        slot.work = before.work + setup + length
        slot.fixed = before.fixed + fixed
        slot.convex = before.convex + convex
        slot.slope = before.slope + slope
        slot.stepped = before.stepped + stepped + start_energy(prices, facts, start, waited)
        slot.tardiness = max(before.tardiness, slot.end - facts.due)
        tally[SETUP_TIME] += setup
        tally[EXCESS] += waited
        tally[CHANGEOVERS] += before.family != facts.family and before.family != shop.idle
        count_operation(tally, 1, facts, machine, start, slot.end)
        lane.last, lane.jobs, before = job, lane.jobs + 1, slot
    tally[WORKLOAD] = before.work
    tally[EXCESS] += max(0, before.work - shop.machines[machine].max_workload)
    closing = _closing_energy(shop, prices, machine, before.work, before.end if lane.jobs else 0)
    lane.energy = before.fixed + before.convex + before.stepped + closing
    lane.troubled = lane.jobs > 0 and (closing > 0 or tally[EXCESS] > 0)
    for column in range(SUMS):
        score.tally[column] += tally[column]
    if not lane.unsaved:
        lane.unsaved = 1
        state.unsaved[0] += 1
        state.unsaved[state.unsaved[0]] = machine
