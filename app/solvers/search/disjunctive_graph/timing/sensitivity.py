"""Critical paths and latest ends: a snapshot of what each node's delay would cost.

A node's cause is its critical predecessor. Its slope is what one second of delay costs its own job, and its
path slope is the sum of the slopes of all nodes to which critical paths lead from it. So when a node's end
shifts, the shift times its path slope forecasts the cost, long before the timing has reached the jobs' ends.

The snapshot is renewed only now and then, which makes the forecast a heuristic: it may turn down a good
move, but an accepted move is always timed in full.
"""

import math

from app.solvers.model.kernel import NONE, Row, inline, subroutine
from app.solvers.model.shop import IDLE, Shop
from app.solvers.model.waits import latest_start
from app.solvers.search.disjunctive_graph.loads import next_member
from app.solvers.search.disjunctive_graph.settings import SETTINGS
from app.solvers.search.disjunctive_graph.state import Graph
from app.solvers.search.disjunctive_graph.timing.queue import pop, push
from app.solvers.search.objective.cost import CostWeights, finish_cost, surcharged


@inline
def _cost_from(own: Row, time: float, slope: float, marked_cost: float) -> None:
    """The cost rises by that slope after that time. The latest end is where it has risen by `marked_cost`."""
    if slope > 0 and time + marked_cost / slope < own.latest_end:
        own.latest_end, own.late_slope = time + marked_cost / slope, slope


@inline
def _precedes(graph: Graph, own: Row, index: int, lag: int) -> None:
    """That node starts no sooner than `lag` after the load's end."""
    latest = graph.sensitivity[index].latest_end - graph.nodes[index].length - lag
    if latest < own.latest_end:
        own.latest_end, own.late_slope = latest, graph.sensitivity[index].late_slope


@inline
def _note_member(shop: Shop, graph: Graph, weights: CostWeights, index: int, load: Row) -> None:
    node, op, own = graph.nodes[index], shop.operations[index], graph.sensitivity[index]
    marked_cost = SETTINGS.tail_temperatures * graph.move[0].temperature
    own.cause = node.cause if node.cause < shop.size else NONE
    own.slope = weights.excess if node.waited else 0.0
    own.slope += weights.surcharge * surcharged(shop, op, node.end, node.work)[1]
    if op.pinned_start != NONE:
        own.slope += weights.pin_miss if node.start > op.pinned_start else 0.0
        _cost_from(load, node.end, weights.pin_miss, marked_cost)
    if op.family == IDLE:
        _cost_from(
            load, node.end + max(0, latest_start(op, op.release) - node.start), weights.excess, marked_cost
        )
    elif op.after == NONE:
        _, slope, stepped = finish_cost(weights, op, node.end)
        own.job_slope = slope + stepped / max(1, node.end - op.due)
        own.job_slope += weights.past_makespan if node.end > weights.makespan_target else 0.0
        own.slope += own.job_slope
        tardiness = weights.total_tardiness + weights.weighted_tardiness * op.weight
        _cost_from(load, max(node.end, op.due), tardiness, marked_cost)
        _cost_from(load, max(node.end, op.deadline), weights.excess, marked_cost)
        _cost_from(load, max(node.end, weights.makespan_target), weights.past_makespan, marked_cost)
    else:
        own.job_slope = graph.sensitivity[op.after].job_slope
        _precedes(graph, load, op.after, shop.operations[op.after].min_wait)
    if node.next != NONE and not graph.nodes[node.next].joined:
        _precedes(graph, load, node.next, graph.nodes[node.next].setup)
    for use in range(op.uses_from, op.uses_to):
        if graph.links[use].next != NONE:
            user = graph.links[graph.links[use].next].owner
            if graph.nodes[user].leader != node.leader:
                _precedes(graph, load, user, graph.nodes[user].setup)
    own.path_slope += own.slope
    if own.cause != NONE:
        graph.sensitivity[own.cause].path_slope += own.path_slope


@subroutine
def renew_sensitivity(shop: Shop, graph: Graph, weights: CostWeights) -> None:
    """One pass over the loads, backwards in time."""
    move, order, loads = graph.move[0], graph.dirty, 0
    for index in range(shop.size):
        graph.sensitivity[index].path_slope = 0.0
        if not graph.nodes[index].joined:
            push(graph, index)
    while move.queued:
        order[loads] = pop(graph)
        loads += 1
    move.critical = move.long_waits = 0
    for place in range(loads - 1, -1, -1):
        member, load = order[place], graph.sensitivity[order[place]]
        load.latest_end, load.late_slope = math.inf, 0.0
        while member != NONE:
            _note_member(shop, graph, weights, member, load)
            member = next_member(graph, member)
        member = order[place]
        while member != NONE:
            own = graph.sensitivity[member]
            own.latest_end, own.late_slope = load.latest_end, load.late_slope
            if own.path_slope * graph.nodes[member].length > SETTINGS.least_critical:
                graph.critical[move.critical] = member
                move.critical += 1
            if graph.nodes[member].waited:
                graph.long_waits[move.long_waits] = member
                move.long_waits += 1
            member = next_member(graph, member)


@inline
def cost_of_delay(graph: Graph, index: int, delay: int, base_rate: float) -> float:
    """An estimate, for the node's whole load."""
    own, cost = graph.sensitivity[index], 0.0
    if delay > 0:
        cost = delay * (own.path_slope + base_rate)
        past = graph.nodes[index].end + delay - own.latest_end
        if past > 0:
            cost += SETTINGS.tail_temperatures * graph.move[0].temperature + own.late_slope * past
    return cost


@inline
def _forecast_mark(graph: Graph, index: int) -> Row:
    mark = graph.marks[index]
    if mark.forecast_stamp != graph.move[0].stamp:
        mark.forecast_stamp, mark.shift = graph.move[0].stamp, 0
        mark.untimed_slope = graph.sensitivity[index].path_slope - graph.sensitivity[index].slope
    return mark


@inline
def forecast_shift(graph: Graph, index: int, shift: int) -> None:
    """A node's end has shifted, and so will all that waits on it."""
    if graph.sensitivity[index].path_slope > 0:
        mark = _forecast_mark(graph, index)
        mark.shift += shift
        graph.move[0].forecast += shift * mark.untimed_slope


@inline
def leave_forecast(graph: Graph, index: int) -> None:
    """A node is about to be timed, so its path slope leaves the forecast that was made from its cause."""
    own = graph.sensitivity[index]
    if own.path_slope > 0 and own.cause != NONE:
        mark = _forecast_mark(graph, own.cause)
        mark.untimed_slope -= own.path_slope
        graph.move[0].forecast -= mark.shift * own.path_slope


@inline
def forecast_gain(shop: Shop, graph: Graph, index: int) -> None:
    """Until an updated node is timed, the forecast counts on the most that this should save."""
    node, mark, own, move = graph.nodes[index], graph.marks[index], graph.sensitivity[index], graph.move[0]
    advance = node.end - graph.nodes[graph.nodes[node.leader].previous].end
    if not mark.moved:  # ahead of a moved node, the others may close up too
        advance -= node.setup + node.length
        waits_for_lot = own.cause == shop.operations[index].before and node.hold == 0
        if waits_for_lot and not node.always_retime and shop.machines[node.machine].batch_size == 0:
            advance = 0
    gain = own.path_slope * max(0, advance)
    move.forecast += mark.gain - gain
    mark.gain, mark.untimed = gain, True
