"""Finding loads on a machine, and what a load costs whenever it runs."""

from app.solvers.model.kernel import NONE, inline
from app.solvers.model.shop import IDLE, Shop
from app.solvers.model.timing import duration_on, has_gaps, has_wait_limit, matching_use, mounting_time
from app.solvers.search.disjunctive_graph.journal import edit_node
from app.solvers.search.disjunctive_graph.queue import bucket_of
from app.solvers.search.disjunctive_graph.state import FINGERS, Graph
from app.solvers.search.objective.cost import CostWeights, load_cost, move_cost


@inline
def leader_of(graph: Graph, index: int) -> int:
    while graph.nodes[index].joined:
        index = graph.nodes[index].previous
    return index


@inline
def next_member(graph: Graph, index: int) -> int:
    following: int = graph.nodes[index].next
    return following if following != NONE and graph.nodes[following].joined else NONE


@inline
def last_member(graph: Graph, index: int) -> int:
    while next_member(graph, index) != NONE:
        index = graph.nodes[index].next
    return index


@inline
def arrival_of(shop: Shop, graph: Graph, operation: int) -> int:
    op = shop.operations[operation]
    arrival: int = op.release if op.before == NONE else graph.nodes[op.before].end
    return arrival


@inline
def ready_at(shop: Shop, graph: Graph, operation: int) -> int:
    ready: int = max(0, arrival_of(shop, graph, operation) + shop.operations[operation].min_wait)
    return ready


@inline
def locate(shop: Shop, graph: Graph, machine: int, time: int) -> int:
    """The machine's last node that starts no later than `time`, or its head."""
    nodes, time = graph.nodes, max(time, 0)
    time_slice = bucket_of(graph, time) * FINGERS // len(graph.buckets)
    index: int = graph.fingers[machine, time_slice]
    if nodes[index].machine != machine:
        index = shop.size + machine
    while nodes[index].start > time:
        index = nodes[index].previous
    while nodes[index].next != NONE and nodes[nodes[index].next].start <= time:
        index = nodes[index].next
    graph.fingers[machine, time_slice] = index
    return index


@inline
def can_join(shop: Shop, graph: Graph, operation: int, member: int) -> bool:
    """Whether the operation suits the load that `member` is in, and there is room for it."""
    op = shop.operations[operation]
    if member == NONE or member >= shop.size or shop.operations[member].family != op.family:
        return False
    room = shop.machines[graph.nodes[member].machine].batch_size - op.size
    member = leader_of(graph, member)
    while member != NONE and room >= 0:
        room -= shop.operations[member].size
        member = next_member(graph, member)
    return room >= 0  # type: ignore[no-any-return]


@inline
def use_in_load(shop: Shop, graph: Graph, member: int, use: int) -> int:
    """A use of the same tool by that member, or by one ahead of it in its load; else NONE."""
    found = matching_use(shop, member, use)
    while found == NONE and graph.nodes[member].joined:
        member = graph.nodes[member].previous
        found = matching_use(shop, member, use)
    return found


@inline
def _needs_remount(shop: Shop, graph: Graph, leader: int, member: int) -> bool:
    """Whether a tool that the load before also needs was used elsewhere in between, or is another copy."""
    op, previous = shop.operations[member], graph.nodes[leader].previous
    for use in range(op.uses_from, op.uses_to):
        user = graph.links[graph.links[use].previous].owner
        if user == previous or use_in_load(shop, graph, previous, use) == NONE:
            continue
        if user == NONE or leader_of(graph, user) not in (leader, leader_of(graph, previous)):
            return True
    return False


@inline
def fit_load(shop: Shop, graph: Graph, weights: CostWeights, leader: int) -> None:
    """Set a load's setup, length and fixed cost from its members and the load before it."""
    machine = graph.nodes[leader].machine
    host, family = shop.machines[machine], shop.operations[leader].family
    before = shop.operations[graph.nodes[leader].previous].family
    length, remount, member = 0, False, leader
    while member != NONE:
        length = max(length, duration_on(shop, member, machine))
        remount |= _needs_remount(shop, graph, leader, member)
        member = next_member(graph, member)
    setup = mounting_time(shop, host, before, family, remount)

    head, member = edit_node(graph, shop.size + machine), leader
    while member != NONE:
        node, op = edit_node(graph, member), shop.operations[member]
        node.leader, node.setup, node.length, node.remount = leader, setup, length, remount
        node.changeover = member == leader and before != family and before != IDLE
        node.always_retime = has_gaps(host) or has_wait_limit(op)
        work, fixed = 0, move_cost(weights, op, machine)
        if member == leader:
            work, fixed = setup + length, fixed + load_cost(weights, setup, length, node.changeover)
        head.work += work - node.work
        graph.move[0].change += fixed - node.fixed
        node.work, node.fixed = work, fixed
        member = next_member(graph, member)


@inline
def fit_machine(shop: Shop, graph: Graph, weights: CostWeights, machine: int) -> None:
    head = graph.nodes[shop.size + machine]
    fixed = weights.excess * max(0, head.work - shop.machines[machine].max_workload)
    graph.move[0].change += fixed - head.fixed
    head.fixed = fixed
