"""A move is a list of steps, each of which lifts one operation and puts it down elsewhere."""

from app.solvers.model.kernel import NONE, Row, inline
from app.solvers.model.shop import Shop
from app.solvers.model.timing import duration_on
from app.solvers.search.disjunctive_graph.best_gap import best_gap
from app.solvers.search.disjunctive_graph.journal import edit_node, mark_dirty
from app.solvers.search.disjunctive_graph.loads import can_join, last_member, locate, ready_at
from app.solvers.search.disjunctive_graph.mounts import mount, unmount
from app.solvers.search.disjunctive_graph.state import MOST_STEPS, Graph
from app.solvers.search.engine.random_state import RandomState
from app.solvers.search.objective.cost import CostWeights

# Placing: on the step's machine at its time; right behind the step before; or in the best gap that is
# found once the lot has arrived and then waited the step's time.
AT_TIME, BEHIND_LAST, IN_BEST_GAP = range(3)
# Joining, on an oven: a load of its own, or a neighbouring load that has room.
ALONE, JOIN_EARLIER, JOIN_LATER = range(3)
# Dragging: whether the job's other steps are moved too, where they would be out of order.
DRAG_EARLIER, DRAG_LATER = 1, 2
DRAG_BOTH = DRAG_EARLIER | DRAG_LATER


@inline
def add_step(
    graph: Graph, operation: int, machine: int, time: int, placing: int, joining: int, drag: int
) -> None:
    move = graph.move[0]
    if move.steps < MOST_STEPS:
        step = graph.steps[move.steps]
        step.operation, step.machine, step.time = operation, machine, time
        step.placing, step.joining, step.drag = placing, joining, drag
        move.steps += 1


@inline
def _lift(shop: Shop, graph: Graph, operation: int) -> None:
    node = edit_node(graph, operation)
    edit_node(graph, shop.size + node.machine).work -= node.work
    edit_node(graph, node.previous).next = node.next
    if node.joined:
        mark_dirty(graph, node.previous)
    if node.next != NONE:
        following = edit_node(graph, node.next)
        following.previous = node.previous
        following.joined &= node.joined
        mark_dirty(graph, node.next)
    node.machine, node.work, node.hold = NONE, 0, 0
    graph.marks[operation].moved = graph.move[0].stamp
    unmount(shop, graph, operation)


@inline
def _put(shop: Shop, graph: Graph, operation: int, after: int, time: int, joins: bool) -> None:
    """Link the operation in, with provisional times that keep the machine's list in order."""
    node, before = graph.nodes[operation], edit_node(graph, after)
    node.previous, node.next, node.machine, node.joined = after, before.next, before.machine, joins
    before.next = operation
    node.start = before.start if joins else max(time, before.start, 0)
    if node.next != NONE:
        following = edit_node(graph, node.next)
        following.previous = operation
        node.start = min(node.start, following.start)
        mark_dirty(graph, node.next)
    node.length = duration_on(shop, operation, node.machine)
    node.end = node.start + node.length
    mark_dirty(graph, operation)


@inline
def _place_at_time(shop: Shop, graph: Graph, step: Row, last_put: int) -> tuple[int, bool]:
    after = last_put if step.placing == BEHIND_LAST else locate(shop, graph, step.machine, step.time)
    if step.joining == ALONE or shop.machines[step.machine].batch_size == 0:
        return after, False
    later = graph.nodes[after].next
    for attempt in range(2):
        load = after if (attempt == 0) == (step.joining == JOIN_EARLIER) else later
        if can_join(shop, graph, step.operation, load):
            return last_member(graph, load), True
    return after, False


@inline
def _drag_route(shop: Shop, graph: Graph, step: Row) -> None:
    op, length = shop.operations[step.operation], graph.nodes[step.operation].length
    if step.drag & DRAG_EARLIER and op.before != NONE:
        before, latest = graph.nodes[op.before], step.time - op.min_wait
        if before.machine != NONE and before.end > latest:
            add_step(
                graph,
                op.before,
                before.machine,
                latest - before.length,
                AT_TIME,
                JOIN_EARLIER,
                DRAG_EARLIER,
            )
    if step.drag & DRAG_LATER and op.after != NONE:
        after, earliest = graph.nodes[op.after], step.time + length + shop.operations[op.after].min_wait
        if after.machine != NONE and after.start < earliest:
            add_step(graph, op.after, after.machine, earliest, AT_TIME, JOIN_LATER, DRAG_LATER)


@inline
def take_steps(shop: Shop, graph: Graph, rng: RandomState, weights: CostWeights, temperature: float) -> bool:
    """Change the links as the steps say. False if they cannot be taken; the move must then be undone."""
    move, lifted, taken, last_put = graph.move[0], 0, 0, NONE
    while taken < move.steps:
        while lifted < move.steps:
            if graph.nodes[graph.steps[lifted].operation].machine == NONE:
                return False
            _lift(shop, graph, graph.steps[lifted].operation)
            lifted += 1
        step = graph.steps[taken]
        op = shop.operations[step.operation]
        if step.placing == IN_BEST_GAP:
            ready = max(ready_at(shop, graph, step.operation) + step.time, op.pinned_start)
            after, step.time, joins = best_gap(shop, graph, rng, weights, step.operation, ready, temperature)
        elif duration_on(shop, step.operation, step.machine):
            after, joins = _place_at_time(shop, graph, step, last_put)
            step.time = graph.nodes[after].start if joins else step.time
        else:
            return False
        if after == NONE:
            return False
        _put(shop, graph, step.operation, after, step.time, joins)
        mount(shop, graph, rng, step.operation)
        _drag_route(shop, graph, step)
        taken, last_put = taken + 1, step.operation
    return taken > 0
