"""Sampling a run of loads to move, and a place to move it to."""

from app.solvers.model.kernel import NONE, inline
from app.solvers.model.shop import Shop
from app.solvers.search.disjunctive_graph.loads import arrival_of, last_member, leader_of, locate
from app.solvers.search.disjunctive_graph.settings import SETTINGS
from app.solvers.search.disjunctive_graph.state import Graph
from app.solvers.search.engine.random_state import RandomState, below, coin, uniform
from app.solvers.search.engine.sampling import any_option, similar_to

OPERATION, LOADS, CAMPAIGN, SHAPES = range(4)
NEARBY, SAME_TIME, SIMILAR, AIMS = range(4)
LONGEST_RUN = SETTINGS.most_relocations // 4


@inline
def extend_run(shop: Shop, graph: Graph, index: int, forward: bool, most_loads: int, one_family: bool) -> int:
    """The far end of a run that begins with the load of `index`."""
    family = shop.operations[index].family
    index = last_member(graph, index) if forward else leader_of(graph, index)
    for _ in range(most_loads - 1):
        neighbour = graph.nodes[index].next if forward else graph.nodes[index].previous
        if neighbour == NONE or neighbour >= shop.size:
            break
        if one_family and shop.operations[neighbour].family != family:
            break
        index = last_member(graph, neighbour) if forward else leader_of(graph, neighbour)
    return index


@inline
def run_around(shop: Shop, graph: Graph, rng: RandomState, shape: int, index: int) -> tuple[int, int]:
    if shape == OPERATION:
        return index, index
    back, forth = 1, 1 + below(rng, 3)
    if shape == CAMPAIGN:
        ends = below(rng, 4)
        back, forth = 1 if ends == 0 else LONGEST_RUN, 1 if ends == 1 else LONGEST_RUN
    elif shop.machines[graph.nodes[index].machine].batch_size:
        forth = 1 + below(rng, 5) // 4
    first = last = index
    for side in range(2):
        first, last = (
            last,
            extend_run(shop, graph, index, side == 1, forth if side else back, shape == CAMPAIGN),
        )
    return first, last


@inline
def aim_at(shop: Shop, graph: Graph, rng: RandomState, aim: int, run: tuple[int, int]) -> tuple[int, int]:
    """A node to go beside, and the time to aim for: before the node's start to go ahead of it."""
    nodes, (first, last) = graph.nodes, run
    target, ahead = first, coin(rng)
    if aim == NEARBY:
        target = first if ahead else last
        target = extend_run(shop, graph, target, not ahead, 2 + below(rng, 1 + 2 * below(rng, 4)), False)
    elif aim == SIMILAR:
        for _ in range(1 + below(rng, 4)):
            similar = similar_to(shop, rng, first)
            apart = abs(nodes[similar].start - nodes[first].start)
            if target == first or (0 < apart < abs(nodes[target].start - nodes[first].start)):
                target = similar
    else:
        op, node = shop.operations[first], nodes[first]
        earliest = max(0, arrival_of(shop, graph, first))
        earliest = max(earliest, node.start - 8 * node.length) if coin(rng) else earliest
        latest = node.end if op.after == NONE else max(node.end, nodes[op.after].start)
        time = earliest - node.length // 2 + int(uniform(rng) * (latest - earliest + node.length // 2))
        return locate(shop, graph, any_option(shop, rng, first), time), max(time, 0)
    return target, nodes[target].start - ahead
