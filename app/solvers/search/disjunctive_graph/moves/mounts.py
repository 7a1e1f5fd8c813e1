"""Taking an operation off its tools' copies, and putting it on copies that suit its new place."""

from app.solvers.model.kernel import NONE, inline, subroutine
from app.solvers.model.shop import NEVER, Shop
from app.solvers.search.disjunctive_graph.journal import edit_link, mark_dirty
from app.solvers.search.disjunctive_graph.loads import last_member, leader_of, use_in_load
from app.solvers.search.disjunctive_graph.settings import SETTINGS
from app.solvers.search.disjunctive_graph.state import Graph
from app.solvers.search.engine.random_state import RandomState, below, coin


@inline
def unmount(shop: Shop, graph: Graph, operation: int) -> None:
    op = shop.operations[operation]
    for use in range(op.uses_from, op.uses_to):
        link = graph.links[use]
        edit_link(graph, link.previous).next = link.next
        if link.next != NONE:
            edit_link(graph, link.next).previous = link.previous
            mark_dirty(graph, graph.links[link.next].owner)


@inline
def _start_of(graph: Graph, link: int) -> int:
    if link == NONE:
        return NEVER
    owner = graph.links[link].owner
    return -NEVER if owner == NONE else graph.nodes[owner].start


@inline
def _least_clash(shop: Shop, graph: Graph, rng: RandomState, use: int, operation: int) -> int:
    """The link to follow, on the copy that is most nearly free at the operation's time."""
    node, first = graph.nodes[operation], shop.uses[use].copies_from
    count = shop.uses[use].copies_to - first
    offset, best, least = below(rng, count), NONE, NEVER
    for attempt in range(min(count, SETTINGS.copies_tried)):
        link = len(shop.uses) + first + (offset + attempt) % count
        while _start_of(graph, graph.links[link].next) <= node.start:
            link = graph.links[link].next
        earlier, later = graph.links[link].owner, graph.links[link].next
        clash = 0 if earlier == NONE else max(0, graph.nodes[earlier].end - node.start + node.setup)
        if later != NONE:
            user = graph.nodes[graph.links[later].owner]
            clash += max(0, node.end - user.start + user.setup)
            clash += node.length if user.previous == earlier else 0  # it would have to be mounted again
        if clash < least:
            best, least = link, clash
    return best


@subroutine
def _end_of_stay(graph: Graph, use: int, forward: bool) -> int:
    """The first or the last of the uses by which one load shares a copy."""
    while use != NONE:
        link = graph.links[use]
        neighbour = link.next if forward else link.previous
        user = NONE if neighbour == NONE else graph.links[neighbour].owner
        if user == NONE or leader_of(graph, user) != leader_of(graph, link.owner):
            break
        use = neighbour
    return use


@inline
def mount(shop: Shop, graph: Graph, rng: RandomState, operation: int) -> None:
    """Share a neighbour's copy where that keeps the tool mounted. A batch always shares one."""
    op, node = shop.operations[operation], graph.nodes[operation]
    for use in range(op.uses_from, op.uses_to):
        earlier = use_in_load(shop, graph, node.previous, use)
        shares = node.joined and earlier != NONE
        if node.joined and not shares:
            earlier = use_in_load(shop, graph, graph.nodes[leader_of(graph, operation)].previous, use)
        later = NONE if node.next == NONE else use_in_load(shop, graph, last_member(graph, node.next), use)
        earlier, later = _end_of_stay(graph, earlier, True), _end_of_stay(graph, later, False)
        if earlier != NONE and (
            shares or _start_of(graph, graph.links[earlier].next) >= node.start or coin(rng)
        ):
            previous = earlier
        elif later != NONE and (_start_of(graph, graph.links[later].previous) <= node.start or coin(rng)):
            previous = graph.links[later].previous
        else:
            previous = _least_clash(shop, graph, rng, use, operation)
        link, before = edit_link(graph, use), edit_link(graph, previous)
        link.previous, link.next, link.copy = previous, before.next, before.copy
        before.next = use
        if link.next != NONE:
            edit_link(graph, link.next).previous = use
            mark_dirty(graph, graph.links[link.next].owner)
