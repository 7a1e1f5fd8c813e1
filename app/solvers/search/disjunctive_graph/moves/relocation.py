"""A move is a list of relocations, each of which lifts one operation and puts it down elsewhere."""

from app.solvers.model.kernel import NONE, Row, inline
from app.solvers.model.shop import Shop
from app.solvers.model.timing import duration_on
from app.solvers.search.disjunctive_graph.journal import edit_node, mark_dirty, was_moved
from app.solvers.search.disjunctive_graph.loads import can_join, last_member, leader_of, locate, ready_at
from app.solvers.search.disjunctive_graph.moves.best_gap import best_gap
from app.solvers.search.disjunctive_graph.moves.dedication import dedicated_machine, runs_right_after
from app.solvers.search.disjunctive_graph.moves.mounts import mount, unmount
from app.solvers.search.disjunctive_graph.settings import SETTINGS
from app.solvers.search.disjunctive_graph.state import Graph
from app.solvers.search.disjunctive_graph.timing.crews import cancel_booking
from app.solvers.search.disjunctive_graph.timing.sensitivity import forecast_shift
from app.solvers.search.engine.random_state import RandomState
from app.solvers.search.objective.cost import CostWeights

# Placing: on the machine at the time; behind a named node, if that is on the machine; or in the best gap
# once the lot has arrived and then waited for the time. A repair looks on its own machine first.
AT_TIME, BEHIND, IN_BEST_GAP, REPAIRING = range(4)
# Joining, on an oven: a load of its own, or a neighbouring load that has room.
ALONE, JOIN_EARLIER, JOIN_LATER = range(3)
# Dragging: whether the job's other steps are moved too, where they would be out of order.
DRAG_EARLIER, DRAG_LATER = 1, 2
DRAG_BOTH = DRAG_EARLIER | DRAG_LATER


@inline
def add_relocation(
    graph: Graph, operation: int, machine: int, time: int, placing: int, joining: int, drag: int
) -> None:
    move = graph.move[0]
    if move.relocations < SETTINGS.most_relocations:
        relocation = graph.relocations[move.relocations]
        relocation.operation, relocation.machine, relocation.time = operation, machine, time
        relocation.placing, relocation.joining, relocation.drag = placing, joining, drag
        relocation.behind = graph.relocations[max(0, move.relocations - 1)].operation
        move.relocations += 1


@inline
def _lift(shop: Shop, graph: Graph, operation: int) -> None:
    node = edit_node(graph, operation)
    mark_dirty(graph, shop.size + node.machine)
    graph.nodes[shop.size + node.machine].work -= node.work
    edit_node(graph, node.previous).next = node.next
    if node.joined:
        mark_dirty(graph, node.previous)
    if node.next != NONE:
        following = edit_node(graph, node.next)
        following.previous = node.previous
        following.joined &= node.joined
        mark_dirty(graph, node.next)
    node.machine, node.work = NONE, 0
    graph.marks[operation].moved = True
    unmount(shop, graph, operation)
    cancel_booking(shop, graph, operation)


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
    end = before.end if joins else max(node.start, time) + node.length
    forecast_shift(graph, operation, end - node.end)
    node.end = end
    mark_dirty(graph, operation)


@inline
def _place_at_time(shop: Shop, graph: Graph, relocation: Row) -> tuple[int, bool]:
    if relocation.placing == BEHIND and graph.nodes[relocation.behind].machine == relocation.machine:
        after = last_member(graph, relocation.behind)
    else:
        after = locate(shop, graph, relocation.machine, relocation.time)
    if relocation.joining == ALONE or shop.machines[relocation.machine].batch_size == 0:
        return after, False
    later = graph.nodes[after].next
    for attempt in range(2):
        load = after if (attempt == 0) == (relocation.joining == JOIN_EARLIER) else later
        if can_join(shop, graph, relocation.operation, load):
            return last_member(graph, load), True
    return after, False


@inline
def _drag_route(shop: Shop, graph: Graph, relocation: Row) -> None:
    op, length = shop.operations[relocation.operation], graph.nodes[relocation.operation].length
    if relocation.drag & DRAG_EARLIER and op.before != NONE:
        before, latest = graph.nodes[op.before], relocation.time - op.min_wait
        if before.machine != NONE and before.end > latest:
            add_relocation(
                graph,
                op.before,
                before.machine,
                latest - before.length,
                AT_TIME,
                JOIN_EARLIER,
                DRAG_EARLIER,
            )
    if relocation.drag & DRAG_LATER and op.after != NONE:
        after, earliest = graph.nodes[op.after], relocation.time + length + shop.operations[op.after].min_wait
        if after.machine != NONE and after.start < earliest:
            add_relocation(graph, op.after, after.machine, earliest, AT_TIME, JOIN_LATER, DRAG_LATER)


@inline
def _bring_partners(shop: Shop, graph: Graph, relocation: Row) -> bool:
    """Send along the steps that must share the machine. False if the move has no room for them."""
    operation, move = relocation.operation, graph.move[0]
    op, node = shop.operations[operation], graph.nodes[operation]
    partner = op.partner
    while partner != NONE and partner != operation:
        other = graph.nodes[partner]
        side = DRAG_LATER if partner == op.after else DRAG_EARLIER if partner == op.before else 0
        if not was_moved(graph, partner) and (other.machine != node.machine or side & relocation.follows):
            if move.relocations == SETTINGS.most_relocations:
                return False
            placing, time, behind = IN_BEST_GAP if partner > operation else AT_TIME, 0, operation
            if side & relocation.follows:
                placing, time = BEHIND, node.end if side == DRAG_LATER else node.start - other.length
                behind = (
                    operation if side == DRAG_LATER else graph.nodes[leader_of(graph, operation)].previous
                )
            elif placing == AT_TIME:
                time = min(other.start, node.start - other.length)
            add_relocation(graph, partner, node.machine, time, placing, ALONE, relocation.drag & side)
            graph.relocations[move.relocations - 1].behind = behind
            relocation.drag &= ~side
        partner = shop.operations[partner].partner
    return True


@inline
def apply_relocations(shop: Shop, graph: Graph, rng: RandomState, weights: CostWeights) -> bool:
    """Change the links as the new relocations say. False if they cannot be carried out."""
    move = graph.move[0]
    lifted = move.applied
    while move.applied < move.relocations:
        while lifted < move.relocations:
            relocation = graph.relocations[lifted]
            if graph.nodes[relocation.operation].machine == NONE:
                return False
            if relocation.placing == REPAIRING:
                relocation.machine = graph.nodes[relocation.operation].machine
            else:
                edit_node(graph, relocation.operation).hold = 0
            op, index = shop.operations[relocation.operation], relocation.operation
            relocation.follows = 0
            if op.partner != NONE:
                relocation.follows += DRAG_EARLIER * runs_right_after(shop, graph, op.before, index)
                relocation.follows += DRAG_LATER * runs_right_after(shop, graph, index, op.after)
            _lift(shop, graph, index)
            lifted += 1
        relocation = graph.relocations[move.applied]
        operation = relocation.operation
        only = dedicated_machine(shop, graph, operation)
        if relocation.placing >= IN_BEST_GAP:
            ready = ready_at(shop, graph, operation) + relocation.time
            ready = max(ready, shop.operations[operation].pinned_start, graph.nodes[operation].hold)
            after, relocation.time, joins = best_gap(
                shop, graph, rng, weights, operation, ready, (relocation.machine, only)
            )
        elif only in (NONE, relocation.machine) and duration_on(shop, operation, relocation.machine):
            after, joins = _place_at_time(shop, graph, relocation)
            relocation.time = graph.nodes[after].start if joins else relocation.time
        else:
            return False
        if after == NONE:
            return False
        _put(shop, graph, operation, after, relocation.time, joins)
        if not (mount(shop, graph, rng, operation) and _bring_partners(shop, graph, relocation)):
            return False
        _drag_route(shop, graph, relocation)
        move.applied += 1
    return True
