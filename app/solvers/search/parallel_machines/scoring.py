"""The cost of a sequence: estimated from its running totals, or found by timing every job."""

import math

from app.solvers.model.kernel import NONE, Row, inline, subroutine
from app.solvers.model.shop import IDLE, Shop
from app.solvers.model.timing import duration_on, earliest_start, end_of, is_changeover, setup_time
from app.solvers.model.waits import excess_wait
from app.solvers.search.objective.cost import (
    CostWeights,
    finish_cost,
    load_cost,
    move_cost,
    overrun_cost,
    start_cost,
    surcharged,
)
from app.solvers.search.objective.totals import (
    CHANGEOVERS,
    EXCESS,
    SETUP_TIME,
    SUMS,
    SURCHARGE,
    WORKLOAD,
    Score,
    count_operation,
)
from app.solvers.search.parallel_machines.state import Sequences


@inline
def time_job(
    shop: Shop, weights: CostWeights, machine: int, job: int, family: int, free: int
) -> tuple[int, int, int, int, int, float]:
    """The setup, length, start, end, excess wait and fixed cost of a job that follows `family` at `free`."""
    op, host = shop.operations[job], shop.machines[machine]
    length = duration_on(shop, job, machine)
    setup = setup_time(shop, host, family, op.family)
    start = earliest_start(shop, host, free, op.release + op.min_wait, op.pinned_start, setup, length)
    fixed = load_cost(weights, setup, length, is_changeover(family, op.family))
    fixed += move_cost(weights, op, machine)
    return setup, length, start, end_of(shop, host, start, length), excess_wait(op, op.release, start), fixed


@inline
def end_cost(shop: Shop, weights: CostWeights, op: Row, end: int, work: int) -> tuple[float, float, float]:
    """`finish_cost`, with the surcharge on the job's work in its convex part."""
    convex, slope, stepped = finish_cost(weights, op, end)
    seconds, growth = surcharged(shop, op, end, work)
    return convex + weights.surcharge * seconds, slope + weights.surcharge * growth, stepped


@inline
def closing_cost(shop: Shop, weights: CostWeights, machine: int, work: int, end: int) -> float:
    """The cost of a machine as a whole: too much work, and an end after the target for the makespan."""
    excess: int = max(0, work - shop.machines[machine].max_workload)
    return weights.excess * excess + overrun_cost(weights, end)


@inline
def proposal_cost(shop: Shop, state: Sequences, weights: CostWeights, side: int, exact: bool) -> float:
    """A proposal's cost. Unless `exact`, a low estimate that shifts each segment as a whole."""
    proposal = state.proposals[side]
    machine, anchor = proposal.machine, state.nodes[proposal.anchor]
    family, end, work, tardiness = anchor.family, anchor.end, anchor.work, anchor.tardiness
    makespan = anchor.makespan
    cost: float = anchor.fixed + anchor.convex + anchor.stepped
    for index in range(proposal.segments):
        segment = state.segments[side, index]
        job, last = segment.first, state.nodes[segment.last]
        can_shift = (
            not exact and shop.machines[last.machine].timing_class == shop.machines[machine].timing_class
        )
        while True:
            setup, length, start, end, wait_excess, fixed = time_job(shop, weights, machine, job, family, end)
            if length == 0:
                return math.inf
            op, node = shop.operations[job], state.nodes[job]
            family, work, makespan = op.family, work + setup + length, makespan if op.family == IDLE else end
            convex, _, stepped = end_cost(shop, weights, op, end, setup + length)
            cost += fixed + convex + stepped + start_cost(weights, op, start, wait_excess)
            tardiness = max(tardiness, end - op.due)
            if job == segment.last:
                break
            if can_shift:
                rest, shift = last.work - node.work, end - node.end
                if shift > 0:  # idle time in the segment takes up some of a delay
                    shift = max(0, end + rest - last.end)
                cost += last.fixed - node.fixed if last.machine == machine or not weights.moves else 0.0
                cost += max(0.0, last.convex - node.convex + shift * (last.slope - node.slope))
                cost += last.stepped - node.stepped if shift >= 0 else 0.0
                family, end, work = last.family, last.end + shift, work + rest
                makespan = max(makespan, last.makespan + shift)
                break
            job = node.next
    proposal.makespan, proposal.tardiness = makespan, tardiness
    return cost + closing_cost(shop, weights, machine, work, makespan)


@subroutine
def retime(shop: Shop, state: Sequences, weights: CostWeights, anchor: int) -> None:
    """Bring the running totals up to date with the links, which have changed only behind `anchor`."""
    before = state.nodes[anchor]
    machine, job = before.machine, anchor
    while before.next != NONE:
        job = before.next
        op, node = shop.operations[job], state.nodes[job]
        setup, length, start, end, wait_excess, fixed = time_job(
            shop, weights, machine, job, before.family, before.end
        )
        convex, slope, stepped = end_cost(shop, weights, op, end, setup + length)
        node.machine, node.position, node.start, node.end = machine, before.position + 1, start, end
        node.length, node.work = length, before.work + setup + length
        node.makespan = before.makespan if op.family == IDLE else end
        node.fixed = before.fixed + fixed
        node.convex = before.convex + convex
        node.slope = before.slope + slope
        node.stepped = before.stepped + stepped + start_cost(weights, op, start, wait_excess)
        node.tardiness = max(before.tardiness, node.end - op.due)
        before = node
    sequence = state.sequences[machine]
    sequence.last, sequence.jobs = job, before.position
    closing = closing_cost(shop, weights, machine, before.work, before.makespan)
    sequence.cost, sequence.is_over = before.fixed + before.convex + before.stepped + closing, closing > 0


@subroutine
def recount(shop: Shop, state: Sequences, score: Score, machine: int) -> None:
    """Bring the score's totals up to date with a sequence that has been timed."""
    sequence, totals = state.sequences[machine], state.totals[machine]
    for column in range(SUMS):
        score.totals[column] -= totals[column]
        totals[column] = 0
    before, running, changeovers = state.nodes[shop.size + machine], 0, 0
    while before.next != NONE:
        op, node = shop.operations[before.next], state.nodes[before.next]
        running += node.length
        totals[SURCHARGE] += surcharged(shop, op, node.end, node.work - before.work)[0]
        changeovers += is_changeover(before.family, op.family)
        totals[EXCESS] += excess_wait(op, op.release, node.start)
        count_operation(totals, 1, op, machine, node.start, node.end)
        before = node
    totals[WORKLOAD] = before.work
    totals[SETUP_TIME] = before.work - running
    totals[CHANGEOVERS] = changeovers
    totals[EXCESS] += max(0, before.work - shop.machines[machine].max_workload)
    sequence.is_over = sequence.jobs > 0 and (sequence.is_over or totals[EXCESS] > 0)
    for column in range(SUMS):
        score.totals[column] += totals[column]
    if not sequence.unsaved:
        sequence.unsaved = 1
        state.unsaved[0] += 1
        state.unsaved[state.unsaved[0]] = machine
