"""Taking an operation off its tools' copies, and putting it on copies that suit its new place."""

from app.solvers.model.kernel import NONE, inline, subroutine
from app.solvers.model.shop import IDLE, NEVER, Shop
from app.solvers.model.timing import is_needed, setup_time
from app.solvers.search.disjunctive_graph.journal import edit_link, mark_dirty
from app.solvers.search.disjunctive_graph.loads import last_member, leader_of, user_beside
from app.solvers.search.disjunctive_graph.settings import SETTINGS
from app.solvers.search.disjunctive_graph.state import Graph
from app.solvers.search.engine.random_state import RandomState, below, coin


@inline
def unmount(shop: Shop, graph: Graph, operation: int) -> None:
    op = shop.operations[operation]
    for use in range(op.uses_from, op.uses_to):
        if graph.links[use].copy == NONE:
            continue
        link = edit_link(graph, use)
        edit_link(graph, link.previous).next = link.next
        if link.next != NONE:
            edit_link(graph, link.next).previous = link.previous
            mark_dirty(graph, graph.links[link.next].owner)
        link.previous = link.next = link.copy = NONE


@inline
def _start_of(graph: Graph, link: int) -> int:
    if link == NONE:
        return NEVER
    owner = graph.links[link].owner
    return -NEVER if owner == NONE else graph.nodes[owner].start


@inline
def _least_clash(shop: Shop, graph: Graph, rng: RandomState, use: int, operation: int) -> int:
    """The link to follow, on the copy that is most nearly free at the operation's time; or NONE."""
    node, first = graph.nodes[operation], shop.uses[use].copies_from
    count = shop.uses[use].copies_to - first
    offset, best, least, tried = below(rng, count), NONE, NEVER, 0
    for attempt in range(count):
        copy = first + (offset + attempt) % count
        if graph.taken[copy] == graph.move[0].mounts:
            continue
        if tried == SETTINGS.copies_tried or least == 0:
            break
        link, tried = len(shop.uses) + copy, tried + 1
        while _start_of(graph, graph.links[link].next) <= node.start:
            link = graph.links[link].next
        earlier, later = graph.links[link].owner, graph.links[link].next
        clash = 0 if earlier == NONE else max(0, graph.nodes[earlier].end - node.start + node.setup)
        if later != NONE:
            user = graph.nodes[graph.links[later].owner]
            clash += max(0, node.end - user.start + user.setup)
            if user.previous == earlier:  # it would have to be mounted again
                host, family = shop.machines[user.machine], shop.operations[graph.links[later].owner].family
                clash += node.length * (setup_time(shop, host, IDLE, family) > host.load_time)
        if clash < least:
            best, least = link, clash
    return best


@subroutine
def _end_of_stay(graph: Graph, use: int, forward: bool) -> int:
    """The first or the last of the uses by which one load shares a copy."""
    while use != NONE:
        link, user = graph.links[use], user_beside(graph, use, forward)
        if user == NONE or leader_of(graph, user) != leader_of(graph, link.owner):
            break
        use = link.next if forward else link.previous
    return use


@inline
def _rule_out_copies(shop: Shop, graph: Graph, operation: int, use: int) -> None:
    """Those that the operation has already, and for a tool that each lot holds, those of its whole load."""
    graph.move[0].mounts += 1
    member = operation if shop.uses[use].rank or shop.uses[use].per_lot else NONE
    while member != NONE:
        for link in graph.links[shop.operations[member].uses_from : shop.operations[member].uses_to]:
            if link.copy != NONE:
                graph.taken[link.copy] = graph.move[0].mounts
        node = graph.nodes[member]
        member = node.previous if node.joined and shop.uses[use].per_lot else NONE


@inline
def _use_in_load(shop: Shop, graph: Graph, member: int, use: int, to_share: bool) -> int:
    """A use of a copy that this one could take, by that member or by one ahead of it in its load; or NONE."""
    while member != NONE:
        for other in range(shop.operations[member].uses_from, shop.operations[member].uses_to):
            copy = graph.links[other].copy
            if shop.uses[other].tool != shop.uses[use].tool or (to_share and shop.uses[other].per_lot):
                continue
            if copy != NONE and graph.taken[copy] != graph.move[0].mounts:
                return other
        member = graph.nodes[member].previous if graph.nodes[member].joined else NONE
    return NONE


@inline
def mount(shop: Shop, graph: Graph, rng: RandomState, operation: int) -> bool:
    """Take a neighbour's copy where that keeps the tool mounted. A batch shares what it can.

    False if there are too few copies for its load.
    """
    op, node = shop.operations[operation], graph.nodes[operation]
    host = shop.machines[node.machine]
    is_free_to_mount = setup_time(shop, host, IDLE, op.family) == host.load_time
    for use in range(op.uses_from, op.uses_to):
        if not is_needed(shop, use, host):
            continue
        _rule_out_copies(shop, graph, operation, use)
        earlier = _use_in_load(shop, graph, node.previous, use, node.joined)
        shares = node.joined and earlier != NONE
        if node.joined and not shares:
            earlier = _use_in_load(shop, graph, graph.nodes[leader_of(graph, operation)].previous, use, False)
        later = _use_in_load(
            shop, graph, NONE if node.next == NONE else last_member(graph, node.next), use, False
        )
        earlier, later = _end_of_stay(graph, earlier, True), _end_of_stay(graph, later, False)
        if is_free_to_mount and not shares:
            earlier = later = NONE
        if earlier != NONE and (
            shares or _start_of(graph, graph.links[earlier].next) >= node.start or coin(rng)
        ):
            previous = earlier
        elif later != NONE and (_start_of(graph, graph.links[later].previous) <= node.start or coin(rng)):
            previous = graph.links[later].previous
        else:
            previous = _least_clash(shop, graph, rng, use, operation)
        if previous == NONE:
            return False
        link, before = edit_link(graph, use), edit_link(graph, previous)
        link.previous, link.next, link.copy = previous, before.next, before.copy
        before.next = use
        if link.next != NONE:
            edit_link(graph, link.next).previous = use
            mark_dirty(graph, graph.links[link.next].owner)
    return True
