"""Passing a move's effect down the graph, and giving up as soon as it is clearly too costly."""

import math

from app.solvers.model.kernel import NONE, inline
from app.solvers.model.shop import NEVER, Shop
from app.solvers.model.timing import earliest_start
from app.solvers.search.disjunctive_graph.critical_paths import note_hope, shift_flow, take_over_flow
from app.solvers.search.disjunctive_graph.journal import edit_node
from app.solvers.search.disjunctive_graph.loads import (
    arrival_of,
    fit_load,
    fit_machine,
    leader_of,
    next_member,
)
from app.solvers.search.disjunctive_graph.queue import pop, push
from app.solvers.search.disjunctive_graph.state import Graph
from app.solvers.search.objective.cost import CostWeights, finish_cost, overrun_cost, start_cost

# A move may close a cycle, which shows as a node that is timed again and again.
_MOST_VISITS = 6
_MOST_VISITS_TO_HOLD = 3


@inline
def _resources_free(shop: Shop, graph: Graph, leader: int) -> tuple[int, int]:
    """When the machine and the tools are free for a load, and the node that frees them last."""
    op, cause = shop.operations[leader], graph.nodes[leader].previous
    for use in range(op.uses_from, op.uses_to):
        owner = graph.links[graph.links[use].previous].owner
        if owner != NONE and graph.nodes[owner].end > graph.nodes[cause].end:
            cause = owner
    return graph.nodes[cause].end, cause


@inline
def _load_start(shop: Shop, graph: Graph, leader: int, ignored: int) -> tuple[int, int]:
    """A load's earliest start and its cause, leaving out the arrival of the member `ignored`."""
    node = graph.nodes[leader]
    free, cause = _resources_free(shop, graph, leader)
    ready, last_in, not_before, member = -NEVER, NONE, 0, leader
    while member != NONE:
        op = shop.operations[member]
        member_ready = arrival_of(shop, graph, member) + op.min_wait
        if member_ready > ready and member != ignored:
            ready, last_in = member_ready, op.before
        not_before = max(not_before, op.pinned_start, graph.nodes[member].hold)
        member = next_member(graph, member)
    host = shop.machines[node.machine]
    start = earliest_start(shop, host, free, ready, not_before, node.setup, node.length)
    if start == ready + node.setup * host.needs_job:
        return start, last_in
    return start, cause if start == free + node.setup else NONE


@inline
def _adjust_hold(shop: Shop, graph: Graph, leader: int, member: int, may_delay: bool) -> None:
    """Start the step before `member` as late as `max_wait` asks, and no later."""
    op = shop.operations[member]
    before, mark = graph.nodes[op.before], graph.marks[op.before]
    if before.hold == 0 and not (may_delay and graph.nodes[member].waited):
        return
    if mark.seen == graph.move[0].stamp and mark.visits >= _MOST_VISITS_TO_HOLD:
        return
    hold = max(0, _load_start(shop, graph, leader, member)[0] - op.max_wait - before.length)
    if hold < before.hold or (may_delay and hold > before.start):
        edit_node(graph, op.before).hold = hold
        push(graph, op.before)


@inline
def _wake(graph: Graph, index: int, reach: int) -> None:
    """Queue a node, unless all that it waits for there, before and after the change, ends ahead of it."""
    if reach >= graph.nodes[index].start or graph.nodes[index].touchy:
        push(graph, index)


@inline
def _time_load(shop: Shop, graph: Graph, weights: CostWeights, leader: int, may_delay: bool) -> float:
    """Time one load. Returns what that adds to the forecast."""
    move = graph.move[0]
    start, cause = _load_start(shop, graph, leader, NONE)
    end = start + graph.nodes[leader].length
    forecast, reach, member, last = 0.0, -NEVER, leader, leader
    while member != NONE:
        node, op, mark = edit_node(graph, member), shop.operations[member], graph.marks[member]
        if mark.seen != move.stamp:
            mark.seen, mark.visits = move.stamp, 0
            forecast += (mark.hope if mark.dirty == move.stamp else 0.0) - take_over_flow(graph, member)
        mark.visits += 1
        if end != node.end:
            reach = max(reach, end, node.end)
            if op.after != NONE:
                _wake(graph, op.after, max(end, node.end) + shop.operations[op.after].min_wait)
        forecast += shift_flow(graph, member, end - node.end)
        node.start, node.end, node.cause = start, end, cause
        node.waited = max(0, start - arrival_of(shop, graph, member) - op.max_wait)
        timed = start_cost(weights, op, start, node.waited)
        if op.after == NONE:
            convex, _, stepped = finish_cost(weights, op, end)
            timed += convex + stepped + overrun_cost(weights, end)
        move.timed_change += timed - node.timed
        node.timed = timed
        if op.max_wait != NEVER and op.before != NONE:
            _adjust_hold(shop, graph, leader, member, may_delay)
        member, last = next_member(graph, member), member

    if reach != -NEVER:
        following = graph.nodes[last].next
        if following != NONE:
            _wake(graph, following, reach + graph.nodes[following].setup)
        for use in range(shop.operations[last].uses_from, shop.operations[last].uses_to):
            if graph.links[use].next != NONE:
                owner = graph.links[graph.links[use].next].owner
                _wake(graph, owner, reach + graph.nodes[owner].setup)
    return forecast


@inline
def settle(
    shop: Shop, graph: Graph, weights: CostWeights, allowed: float, timed_cost: float, may_delay: bool
) -> float:
    """Fit and time all that a move touched. Returns the change of cost, or infinity on giving up.

    `timed_cost` is the most that new times could save. If `allowed` is infinite, there must be no cycle.
    """
    move = graph.move[0]
    for entry in range(move.dirty):
        leader = leader_of(graph, graph.dirty[entry])
        if leader == graph.dirty[entry] or graph.marks[leader].dirty != move.stamp:
            fit_load(shop, graph, weights, leader)
    for entry in range(move.saved):
        if graph.saved_at[entry] >= shop.size:
            fit_machine(shop, graph, weights, graph.saved_at[entry] - shop.size)
    if move.change - timed_cost > allowed:
        return math.inf

    forecast, given_up = 0.0, False
    counts_late_jobs = weights.tardy_jobs + weights.weighted_tardy_jobs > 0
    for entry in range(move.dirty):
        forecast -= note_hope(shop, graph, graph.dirty[entry])
        push(graph, leader_of(graph, graph.dirty[entry]))
    for entry in range(move.saved):  # a moved node already has a provisional end
        index = graph.saved_at[entry]
        shift = graph.nodes[index].end - graph.saved_nodes[entry].end
        if shift:
            forecast += shift_flow(graph, index, shift)
            if shop.operations[index].after != NONE:
                push(graph, shop.operations[index].after)

    while move.queued:
        index = pop(graph)
        if given_up:
            continue
        leader = leader_of(graph, index)
        if leader != index:  # so that a load is timed once, however many of its members were woken
            push(graph, leader)
            continue
        forecast += _time_load(shop, graph, weights, leader, may_delay)
        given_up = graph.marks[leader].visits > _MOST_VISITS and allowed < math.inf
        # A count of late jobs is not convex: its forecast holds for gains only.
        expected = move.change + move.timed_change + (min(forecast, 0.0) if counts_late_jobs else forecast)
        given_up |= move.queued > 0 and expected > allowed
    change: float = math.inf if given_up else move.change + move.timed_change
    return change
