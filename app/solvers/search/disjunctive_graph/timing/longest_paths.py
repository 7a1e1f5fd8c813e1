"""Longest paths, incrementally: timing one load, and queueing what its change reaches."""

import math

from app.solvers.model.kernel import NONE, inline
from app.solvers.model.shop import IDLE, NEVER, Shop
from app.solvers.model.timing import earliest_start, end_of, least_wait, ready_on
from app.solvers.model.waits import earliest_arrival, excess_over, excess_wait, has_wait_limit
from app.solvers.search.disjunctive_graph.journal import edit_node
from app.solvers.search.disjunctive_graph.loads import arrival_of, next_member, user_beside
from app.solvers.search.disjunctive_graph.settings import SETTINGS
from app.solvers.search.disjunctive_graph.state import Graph
from app.solvers.search.disjunctive_graph.timing.crews import book_changeover
from app.solvers.search.disjunctive_graph.timing.queue import push
from app.solvers.search.disjunctive_graph.timing.sensitivity import forecast_shift, leave_forecast
from app.solvers.search.objective.cost import CostWeights, finish_cost, overrun_cost, start_cost, surcharged


@inline
def _load_start(shop: Shop, graph: Graph, leader: int, ignored: int) -> tuple[int, int]:
    """A load's earliest start and its critical predecessor, without the arrival of the member `ignored`."""
    node = graph.nodes[leader]
    # `last_in` is the step that delivers the last lot; `last_out` frees the machine or the last tool.
    ready, last_in, last_out, not_before, member = -NEVER, NONE, node.previous, 0, leader
    while member != NONE:
        op = shop.operations[member]
        member_ready = ready_on(shop, op, graph.nodes, node.machine)
        if member_ready > ready and member != ignored:
            ready, last_in = member_ready, op.before
        for use in range(op.uses_from, op.uses_to):
            user = user_beside(graph, use, False)
            if user != NONE and graph.nodes[user].leader != leader:
                last_out = user if graph.nodes[user].end > graph.nodes[last_out].end else last_out
        not_before = max(not_before, op.pinned_start, graph.nodes[member].hold)
        member = next_member(graph, member)
    host, free = shop.machines[node.machine], graph.nodes[last_out].end
    start = earliest_start(shop, host, free, ready, not_before, node.setup, node.length)
    if start == ready + node.setup * host.needs_job:
        return start, last_in
    return start, last_out if start == free + node.setup else NONE


@inline
def _adjust_hold(shop: Shop, graph: Graph, weights: CostWeights, leader: int, member: int) -> None:
    """Start the step before `member` as late as its wait limit asks, and no later."""
    op, move = shop.operations[member], graph.move[0]
    before, mark = graph.nodes[op.before], graph.marks[op.before]
    if before.hold == 0 and not (move.may_hold and graph.nodes[member].waited):
        return
    if mark.saved == move.stamp and mark.visits >= SETTINGS.most_visits_to_hold:
        return
    hold = max(0, earliest_arrival(op, _load_start(shop, graph, leader, member)[0]) - before.length)
    is_its_own = shop.operations[op.before].opens_to == shop.operations[op.before].opens_from
    if (hold < before.hold and is_its_own) or (move.may_hold and hold > before.start):
        _hold(graph, weights, op.before, hold, member)


@inline
def _hold(graph: Graph, weights: CostWeights, earlier: int, hold: int, member: int) -> None:
    edit_node(graph, earlier).hold = hold
    push(graph, earlier)
    # The hold should end this wait, so its cost must not make the move be given up.
    gain = weights.excess * graph.nodes[member].waited
    graph.move[0].forecast += graph.marks[member].gain - gain
    graph.marks[member].gain = gain


@inline
def _hold_earlier_steps(shop: Shop, graph: Graph, weights: CostWeights, member: int) -> None:
    """The same for limits over several steps. Such a hold lasts until its step is moved."""
    op, move = shop.operations[member], graph.move[0]
    for wait in shop.waits[op.waits_from : op.waits_to]:
        excess, mark = excess_over(wait, graph.nodes, graph.nodes[member].start), graph.marks[wait.earlier]
        is_settled = mark.saved == move.stamp and mark.visits >= SETTINGS.most_visits_to_hold
        if excess and wait.earlier != NONE and not is_settled:
            _hold(graph, weights, wait.earlier, graph.nodes[wait.earlier].start + excess, member)


@inline
def _wake(graph: Graph, index: int, reach: int) -> None:
    """Queue a node, unless what it waits for there ends ahead of it, both before and after the change."""
    if reach >= graph.nodes[index].start or graph.nodes[index].always_retime:
        push(graph, index)


@inline
def time_load(shop: Shop, graph: Graph, weights: CostWeights, leader: int) -> None:
    """Set a load's start, end and timed cost, and queue the successors that its new end may shift."""
    move = graph.move[0]
    start, cause = _load_start(shop, graph, leader, NONE)
    host, member = shop.machines[graph.nodes[leader].machine], leader
    if host.crew != NONE:
        start, cause = book_changeover(shop, graph, leader, start, cause)
    end = end_of(shop, host, start, graph.nodes[leader].length)
    reach = -NEVER  # the later of the old and the new end, if they differ
    while member != NONE:
        node, op, mark = edit_node(graph, member), shop.operations[member], graph.marks[member]
        if mark.visits == 0:
            leave_forecast(graph, member)
        mark.visits += 1
        # A moved node's end was provisional, and what follows it has yet to hear of the move.
        old_end = NEVER if mark.moved and mark.untimed else node.end
        move.forecast += mark.gain
        mark.gain, mark.untimed = 0.0, False
        forecast_shift(graph, member, end - node.end)
        node.start, node.end, node.cause = start, end, cause
        node.waited = excess_wait(op, arrival_of(shop, graph, member), start)
        for wait in range(op.waits_from, op.waits_to):
            node.waited += excess_over(shop.waits[wait], graph.nodes, start)
        timed = start_cost(weights, op, start, node.waited)
        timed += weights.surcharge * surcharged(shop, op, end, node.work)[0]
        if op.after == NONE:
            convex, _, stepped = finish_cost(weights, op, end)
            timed += convex + stepped + (0.0 if op.family == IDLE else overrun_cost(weights, end))
        move.timed_change += timed - node.timed
        node.timed = timed
        if has_wait_limit(op) and op.before != NONE:
            _adjust_hold(shop, graph, weights, leader, member)
        if node.waited and move.may_hold and (move.repairs or move.allowed == math.inf):
            _hold_earlier_steps(shop, graph, weights, member)
        if end != old_end:
            reach = max(reach, old_end, end)
            if op.after != NONE:
                lag = least_wait(shop, shop.operations[op.after], node.machine, graph.nodes[op.after].machine)
                _wake(graph, op.after, reach + lag)
            for wait in range(op.opens_from, op.opens_to):
                later = graph.nodes[shop.waits[wait].later]
                if later.waited or excess_over(shop.waits[wait], graph.nodes, later.start):
                    push(graph, shop.waits[wait].later)
            for use in range(op.uses_from, op.uses_to):
                user = user_beside(graph, use, True)
                if user != NONE and graph.nodes[user].leader != leader:
                    _wake(graph, user, reach + graph.nodes[user].setup)
        member = next_member(graph, member)
        if member == NONE and reach != -NEVER and node.next != NONE:
            _wake(graph, node.next, reach + graph.nodes[node.next].setup)
