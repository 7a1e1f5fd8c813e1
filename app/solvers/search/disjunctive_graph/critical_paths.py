"""The critical paths, as the cost that each second of a node's delay would add at least.

Each node has one cause, so causes form a forest. A job's slope flows from its last operation to the root.
The cost is convex in the ends, so these flows forecast a move's cost long before its effect has reached
the last operations. The snapshot is renewed only now and then, which makes the forecast a heuristic: it
may turn down a good move, but an accepted move is always timed in full.
"""

from app.solvers.model.kernel import NONE, Row, inline, subroutine
from app.solvers.model.shop import Shop
from app.solvers.search.disjunctive_graph.loads import leader_of
from app.solvers.search.disjunctive_graph.state import Graph
from app.solvers.search.objective.cost import CostWeights, finish_cost

_LEAST_CRITICAL = 0.03  # cost for a delay of its own length; the goals that only break ties stay below this


@subroutine
def renew_pressure(shop: Shop, graph: Graph, weights: CostWeights) -> None:
    pressure, move = graph.pressure, graph.move[0]
    for index in range(len(pressure)):
        pressure[index].children = 0
    for index in range(shop.size):
        node, op, own = graph.nodes[index], shop.operations[index], pressure[index]
        own.cause = node.cause if node.cause < shop.size else NONE
        own.slope = weights.excess if node.waited else 0.0
        if op.pinned_start != NONE and node.start > op.pinned_start:
            own.slope += weights.pin_miss
        if op.after == NONE:
            _, slope, stepped = finish_cost(weights, op, node.end)
            own.slope += slope + stepped / max(1, node.end - op.due)
            own.slope += weights.past_makespan if node.end > weights.makespan_target else 0.0
        own.flow = own.slope
        if own.cause != NONE:
            pressure[own.cause].children += 1
    move.critical = 0
    for leaf in range(shop.size):
        index = leaf
        while index != NONE and pressure[index].children == 0:
            own = pressure[index]
            own.children = -1
            if own.flow * graph.nodes[index].length > _LEAST_CRITICAL:
                graph.critical[move.critical] = index
                move.critical += 1
            index = own.cause
            if index != NONE:
                pressure[index].flow += own.flow
                pressure[index].children -= 1


@inline
def _flow_mark(graph: Graph, index: int) -> Row:
    mark = graph.marks[index]
    if mark.flowing != graph.move[0].stamp:
        mark.flowing, mark.shift = graph.move[0].stamp, 0
        mark.open_flow = graph.pressure[index].flow - graph.pressure[index].slope
    return mark


@inline
def shift_flow(graph: Graph, index: int, shift: int) -> float:
    """Note that a node's end has shifted, and return what that adds to the forecast."""
    if graph.pressure[index].flow == 0:
        return 0.0
    mark = _flow_mark(graph, index)
    mark.shift += shift
    return shift * mark.open_flow  # type: ignore[no-any-return]


@inline
def take_over_flow(graph: Graph, index: int) -> float:
    """A node is about to be timed, so its cause no longer speaks for it. Returns what the cause forecast."""
    pressure = graph.pressure[index]
    if pressure.flow == 0 or pressure.cause == NONE:
        return 0.0
    mark = _flow_mark(graph, pressure.cause)
    mark.open_flow -= pressure.flow
    return mark.shift * pressure.flow  # type: ignore[no-any-return]


@inline
def note_hope(shop: Shop, graph: Graph, index: int) -> float:
    """The most that timing a dirty node should save. Until it is timed, the forecast counts on that."""
    node, mark, pressure = graph.nodes[index], graph.marks[index], graph.pressure[index]
    mark.hope = 0.0
    if pressure.flow > 0:
        advance = node.end - graph.nodes[graph.nodes[leader_of(graph, index)].previous].end
        if mark.moved != graph.move[0].stamp:  # ahead of a moved node, the others may close up too
            advance -= node.setup + node.length
            waits_for_lot = pressure.cause == shop.operations[index].before and node.hold == 0
            if waits_for_lot and not node.touchy and shop.machines[node.machine].batch_size == 0:
                advance = 0
        mark.hope = pressure.flow * max(0, advance)
    return mark.hope  # type: ignore[no-any-return]
