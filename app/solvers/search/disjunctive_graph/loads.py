"""Loads, each one operation or an oven's batch: finding them, and their setups, lengths and fixed costs."""

from app.solvers.model.kernel import NONE, inline
from app.solvers.model.shop import Shop
from app.solvers.model.timing import duration_on, has_gaps, is_changeover, mounting_time
from app.solvers.model.waits import has_wait_limit
from app.solvers.search.disjunctive_graph.journal import edit_node
from app.solvers.search.disjunctive_graph.state import FINGERS, Graph
from app.solvers.search.disjunctive_graph.timing.queue import bucket_of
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
    """When the step before ends, or the job is released."""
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
    machine, member = graph.nodes[member].machine, leader_of(graph, member)
    room, lots, length = shop.machines[machine].batch_size - op.size, 1, duration_on(shop, operation, machine)
    while member != NONE and room >= 0:
        mate = shop.operations[member]
        if (
            length > mate.max_duration
            or shop.durations[member, shop.machines[machine].kind] > op.max_duration
        ):
            return False
        room, lots = room - mate.size, lots + (mate.batch_key == op.batch_key)
        member = next_member(graph, member)
    return bool(room >= 0 and lots <= op.most_lots)


@inline
def user_beside(graph: Graph, use: int, later: bool) -> int:
    """The operation that has the same copy next, or had it before; or NONE."""
    link = graph.links[use].next if later else graph.links[use].previous
    return NONE if link == NONE else graph.links[link].owner


@inline
def _is_in(graph: Graph, user: int, loads: tuple[int, int]) -> bool:
    return user != NONE and (leader_of(graph, user) == loads[0] or leader_of(graph, user) == loads[1])


@inline
def _needs_remount(shop: Shop, graph: Graph, leader: int, member: int) -> bool:
    """Whether it takes a copy from elsewhere, although the load before lets go of one of that tool."""
    op, previous = shop.operations[member], graph.nodes[leader].previous
    for use in range(op.uses_from, op.uses_to):
        user = user_beside(graph, use, False)
        if user == previous or graph.links[use].copy == NONE:
            continue
        loads, earlier = (leader, leader_of(graph, previous)), previous
        while earlier != NONE and not _is_in(graph, user, loads):
            for old in range(shop.operations[earlier].uses_from, shop.operations[earlier].uses_to):
                is_held = shop.uses[old].tool == shop.uses[use].tool and graph.links[old].copy != NONE
                if is_held and not _is_in(graph, user_beside(graph, old, True), loads):
                    return True
            earlier = graph.nodes[earlier].previous if graph.nodes[earlier].joined else NONE
    return False


@inline
def update_load(shop: Shop, graph: Graph, weights: CostWeights, leader: int) -> None:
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
        node.changeover = member == leader and is_changeover(before, family)
        node.always_retime = has_gaps(host) or has_wait_limit(op)
        work, fixed = 0, move_cost(weights, op, machine)
        if member == leader:
            work, fixed = setup + length, fixed + load_cost(weights, setup, length, node.changeover)
        head.work += work - node.work
        graph.move[0].change += fixed - node.fixed
        node.work, node.fixed = work, fixed
        member = next_member(graph, member)


@inline
def update_machine(shop: Shop, graph: Graph, weights: CostWeights, machine: int) -> None:
    """Set the cost of too much work on the machine."""
    head = graph.nodes[shop.size + machine]
    fixed = weights.excess * max(0, head.work - shop.machines[machine].max_workload)
    graph.move[0].change += fixed - head.fixed
    head.fixed = fixed
