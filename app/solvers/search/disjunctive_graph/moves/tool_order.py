"""Moves in the order of a tool: an operation goes beside another user of it, or the two trade times."""

from app.solvers.model.kernel import NONE, inline
from app.solvers.model.shop import Shop
from app.solvers.search.disjunctive_graph.moves.relocation import ALONE, AT_TIME, DRAG_BOTH, add_relocation
from app.solvers.search.disjunctive_graph.state import Graph
from app.solvers.search.engine.random_state import RandomState, below, coin
from app.solvers.search.engine.sampling import any_option


@inline
def _other_user(shop: Shop, graph: Graph, rng: RandomState, operation: int) -> int:
    """Of one of its tools, the scarcer the likelier, and mostly at about the same time; or NONE."""
    op, links, use, fewest = shop.operations[operation], graph.links, NONE, 0
    for own in range(op.uses_from, op.uses_to):
        copies = (shop.uses[own].copies_to - shop.uses[own].copies_from) * (2 + below(rng, 4))
        if links[own].copy != NONE and (use == NONE or copies < fewest):
            use, fewest = own, copies
    if use == NONE:
        return NONE
    first, forward = shop.uses[use].copies_from, coin(rng)
    copy = first + below(rng, shop.uses[use].copies_to - first)
    link, steps = use, 1 + below(rng, 1 << below(rng, 5))
    if copy != links[use].copy:
        link, steps, start = len(shop.uses) + copy, steps - 1, graph.nodes[operation].start
        while links[link].next != NONE and graph.nodes[links[links[link].next].owner].start <= start:
            link = links[link].next
    for _ in range(steps):
        neighbour = links[link].next if forward else links[link].previous
        link = link if neighbour == NONE or links[neighbour].owner == NONE else neighbour
    user: int = links[link].owner
    return NONE if user == operation or user >= shop.size else user


@inline
def reorder_on_tool(shop: Shop, graph: Graph, rng: RandomState, operation: int, trades: bool) -> None:
    other = _other_user(shop, graph, rng, operation)
    if other == NONE:
        return
    drag = DRAG_BOTH if coin(rng) else 0
    for _ in range(1 + trades):
        node, target = graph.nodes[operation], graph.nodes[other]
        machine = any_option(shop, rng, operation) if below(rng, 3) == 0 else node.machine
        time = target.start
        if target.start > node.start and coin(rng):  # what lies between may close up behind it
            time = max(time + 1 - trades, target.end - node.length)
        add_relocation(
            graph, operation, machine, time - (time == target.start and not trades), AT_TIME, ALONE, drag
        )
        operation, other = other, operation
