"""Ruin and recreate: take out some related segments of jobs, and put each job back where it costs least.

On full machines this finds chains of exchanges whose single steps would each be refused.
"""

import math

from app.solvers.model.kernel import NONE, inline, subroutine
from app.solvers.model.shop import Shop
from app.solvers.model.timing import duration_on, is_changeover, setup_time
from app.solvers.search.engine.random_state import RandomState, below, coin
from app.solvers.search.objective.cost import CostWeights, load_cost, overrun_cost, start_cost
from app.solvers.search.parallel_machines.journal import TOUCHED, link, touch
from app.solvers.search.parallel_machines.moves.kinds import own_option, own_similar
from app.solvers.search.parallel_machines.scoring import end_cost, retime, time_job
from app.solvers.search.parallel_machines.settings import SETTINGS
from app.solvers.search.parallel_machines.state import MOST_REMOVED, Sequences

# Where the segments after the first are taken: at similar jobs, anywhere, or at similar or concurrent jobs.
AMONG_SIMILAR, ANYWHERE, MIXED, RUINS = range(4)


@inline
def _remove_segment(shop: Shop, state: Sequences, rng: RandomState, weights: CostWeights, job: int) -> float:
    """Take out a few jobs around this one, often with the rest of their campaigns. Returns the change."""
    nodes, machine = state.nodes, state.nodes[job].machine
    old_cost = touch(shop, state, machine)
    length, whole = 1 + below(rng, SETTINGS.longest_removed_segment), coin(rng)
    back = below(rng, length)
    for step in range(MOST_REMOVED // 4):
        previous = nodes[job].previous
        if previous >= shop.size or (
            step >= back and not (whole and nodes[previous].family == nodes[job].family)
        ):
            break
        job, length = previous, length + (step >= back)
    anchor, family = nodes[job].previous, NONE
    while (
        job != NONE
        and state.removed[0] < MOST_REMOVED
        and (length > 0 or (whole and nodes[job].family == family))
    ):
        state.removed[0] += 1
        state.removed[state.removed[0]] = job
        nodes[job].previous, family, length = NONE, nodes[job].family, length - 1
        job = nodes[job].next
    link(state, anchor, job)
    retime(shop, state, weights, anchor)
    return state.sequences[machine].cost - old_cost  # type: ignore[no-any-return]


@inline
def _next_seed(shop: Shop, state: Sequences, rng: RandomState, ruin: int, first: int) -> int:
    """The job around which the next segment is removed, or NONE."""
    nodes = state.nodes
    if ruin == AMONG_SIMILAR or (ruin == MIXED and coin(rng)):
        similar = own_similar(shop, state, rng, state.removed[1 + below(rng, state.removed[0])])
        if nodes[similar].previous != NONE:
            return similar
    machine = own_option(shop, state, rng, first)
    job: int = nodes[shop.size + machine].next
    if ruin == ANYWHERE:
        for _ in range(below(rng, state.sequences[machine].jobs)):
            job = nodes[job].next
    else:
        while job != NONE and nodes[job].end < nodes[first].end and nodes[job].next != NONE:
            job = nodes[job].next
    return job


@inline
def _least_cost(shop: Shop, state: Sequences, weights: CostWeights, job: int) -> float:
    """About the least that putting the job back adds."""
    return weights.workload * state.shortest[job]  # type: ignore[no-any-return]


@inline
def _urgency(shop: Shop, job: int) -> int:
    return min(shop.operations[job].due, shop.operations[job].deadline)  # type: ignore[no-any-return]


@inline
def _sort_removed(shop: Shop, state: Sequences, rng: RandomState) -> None:
    """At random, the most urgent first, the longest first, or as they were taken."""
    rule, removed = below(rng, 4), state.removed
    for unsorted in range(2, removed[0] + 1):
        job, place = removed[unsorted], unsorted
        if rule == 0:
            place = 1 + below(rng, unsorted)
            removed[unsorted] = removed[place]
        while rule > 1 and place > 1:
            other = removed[place - 1]
            if rule == 2 and _urgency(shop, other) <= _urgency(shop, job):
                break
            if rule == 3 and state.shortest[other] >= state.shortest[job]:
                break
            removed[place] = other
            place -= 1
        removed[place] = job


@inline
def _delay_cost(
    shop: Shop, state: Sequences, weights: CostWeights, first: int, free: int, family: int, most: float
) -> float:
    """What the jobs from `first` on add to their time-bound cost if they follow `family` at `free`.

    Gives up once that is above `most`.
    """
    machine, job, change = state.nodes[first].machine, first, 0.0
    while job != NONE and change <= most:
        node = state.nodes[job]
        before, op = state.nodes[node.previous], shop.operations[job]
        setup, length, start, free, wait_excess, _ = time_job(shop, weights, machine, job, family, free)
        if start == node.start:
            return change
        family = node.family
        convex, _, stepped = end_cost(shop, weights, op, free, setup + length)
        change += convex + stepped + start_cost(weights, op, start, wait_excess)
        change -= node.convex - before.convex + node.stepped - before.stepped
        job = node.next
    return change + overrun_cost(weights, free) - overrun_cost(weights, node.end)


@inline
def _search_sequence(
    shop: Shop, state: Sequences, rng: RandomState, weights: CostWeights, job: int, machine: int, least: float
) -> tuple[int, float]:
    """The node behind which the job adds least, if that is less than `least`, and how much."""
    nodes, host, op = state.nodes, shop.machines[machine], shop.operations[job]
    last, gap, best = nodes[state.sequences[machine].last], shop.size + machine, NONE
    length, overload = duration_on(shop, job, machine), max(0, last.work - host.max_workload)
    while length and gap != NONE:
        node, here = nodes[gap], gap
        gap = node.next
        setup = added = setup_time(shop, host, node.family, op.family)
        if gap != NONE:
            onward = nodes[gap]
            added += setup_time(shop, host, op.family, onward.family)
            added -= onward.work - node.work - onward.length
        cost = load_cost(weights, added, length, False)
        cost += weights.excess * (max(0, last.work + added + length - host.max_workload) - overload)
        if cost >= least:
            continue
        _, _, start, end, wait_excess, fixed = time_job(shop, weights, machine, job, node.family, node.end)
        convex, _, stepped = end_cost(shop, weights, op, end, setup + length)
        timed = convex + stepped + start_cost(weights, op, start, wait_excess)
        if timed >= least and timed > 0:
            break  # later places are worse still
        cost += timed + fixed - load_cost(weights, setup, length, False)
        if gap == NONE:
            cost += overrun_cost(weights, end) - overrun_cost(weights, node.makespan)
        else:
            was_change = is_changeover(node.family, nodes[gap].family)
            cost += weights.changeovers * (is_changeover(op.family, nodes[gap].family) - was_change)
            cost += _delay_cost(shop, state, weights, gap, end, op.family, least - cost)
        if cost < least and below(rng, SETTINGS.blink_every):
            best, least = here, cost
    return best, least


@inline
def _best_place(
    shop: Shop, state: Sequences, rng: RandomState, weights: CostWeights, job: int, most: float
) -> tuple[int, int]:
    """The node to follow, or NONE if every place adds more than `most`; and how many places were tried."""
    op, touched, best, tried = shop.operations[job], state.touched[0], NONE, 0
    options = op.options_to - op.options_from
    mark = 1 + below(rng, 1 << 30)
    for turn in range(touched + min(options, SETTINGS.machines_drawn)):
        if turn < touched:
            machine = state.touched[1 + turn]
        elif options <= SETTINGS.machines_drawn:
            machine = shop.options[op.options_from + turn - touched]
        else:
            similar = own_similar(shop, state, rng, job) if below(rng, 3) else job
            machine = own_option(shop, state, rng, job) if similar == job else state.nodes[similar].machine
        sequence = state.sequences[machine]
        if turn >= touched:
            if not state.owns[shop.size + machine] or sequence.visit in (TOUCHED, mark):
                continue
            sequence.visit = mark
        tried += sequence.jobs + 1
        if sequence.jobs <= SETTINGS.longest_sequence:
            gap, most = _search_sequence(shop, state, rng, weights, job, machine, most)
            best = best if gap == NONE else gap
    return best, tried


@subroutine
def ruin_and_recreate(
    shop: Shop,
    state: Sequences,
    rng: RandomState,
    weights: CostWeights,
    ruin: int,
    first: int,
    threshold: float,
) -> tuple[float, int]:
    """The change in cost, infinite if it gave up, and the places tried."""
    state.removed[0] = 0
    change, seed, tried = 0.0, first, 0
    for _ in range(2 + below(rng, SETTINGS.most_removed_segments - 1)):
        if seed != NONE:
            change += _remove_segment(shop, state, rng, weights, seed)
        seed = _next_seed(shop, state, rng, ruin, first)
    _sort_removed(shop, state, rng)
    removed, still_to_add = state.removed[1 : state.removed[0] + 1], 0.0
    for job in removed:
        still_to_add += _least_cost(shop, state, weights, job)
    for job in removed:
        still_to_add -= _least_cost(shop, state, weights, job)
        gap, places = _best_place(shop, state, rng, weights, job, threshold - change - still_to_add + 1e-9)
        tried += places
        if gap == NONE:
            return math.inf, tried
        machine = state.nodes[gap].machine
        change -= touch(shop, state, machine)
        link(state, job, state.nodes[gap].next)
        link(state, gap, job)
        retime(shop, state, weights, gap)
        change += state.sequences[machine].cost
    return change, tried
