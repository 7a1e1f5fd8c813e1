"""Looking for a promising place for a lifted operation."""

import math

from app.solvers.model.kernel import NONE, inline
from app.solvers.model.shop import Shop
from app.solvers.model.timing import duration_on, setup_time
from app.solvers.search.disjunctive_graph.loads import can_join, last_member, locate
from app.solvers.search.disjunctive_graph.state import Graph
from app.solvers.search.engine.random_state import RandomState, below, uniform
from app.solvers.search.objective.cost import CostWeights, load_cost, move_cost

_MACHINES_TRIED = 5
_GAPS_TRIED = 6


@inline
def best_gap(
    shop: Shop,
    graph: Graph,
    rng: RandomState,
    weights: CostWeights,
    operation: int,
    ready: int,
    temperature: float,
) -> tuple[int, int, bool]:
    """The node to follow, the start to expect there, and whether to join that node's load."""
    op, nodes = shop.operations[operation], graph.nodes
    count = op.options_to - op.options_from
    offset = below(rng, count)
    # A delay off the critical paths is not free either: it uses up slack.
    base_rate = temperature * (0.5 + 4 * uniform(rng)) / nodes[operation].length
    own_rate = (graph.pressure[operation].flow + base_rate) * 2 * uniform(rng)
    least, best = math.inf, (NONE, ready, False)
    for attempt in range(min(count, _MACHINES_TRIED)):
        machine = shop.options[op.options_from + (offset + attempt) % count]
        host, length = shop.machines[machine], duration_on(shop, operation, machine)
        if length == 0:
            continue
        spare = host.max_workload - nodes[shop.size + machine].work
        after = locate(shop, graph, machine, ready)
        for _ in range(_GAPS_TRIED):
            node, family = nodes[after], shop.operations[after].family
            joins = host.batch_size > 0 and can_join(shop, graph, operation, after)
            if joins:
                start, setup, added = max(ready, node.start), 0, max(0, length - node.length)
                end = start + node.length + added
                cost = (end - node.end) * (graph.pressure[after].flow + base_rate)
            else:
                setup, added, cost = setup_time(shop, host, family, op.family), length, 0.0
                start = max(ready, node.end + setup)
                end = start + length
                if node.next != NONE:
                    following = nodes[node.next]
                    onward = setup_time(shop, host, op.family, shop.operations[node.next].family)
                    setup += onward - setup_time(shop, host, family, shop.operations[node.next].family)
                    delay = max(0, end + onward - following.start)
                    cost = delay * (graph.pressure[node.next].flow + base_rate)
            cost += own_rate * (end - ready) + load_cost(weights, setup, added, setup > host.load_time)
            cost += move_cost(weights, op, machine) + weights.excess * max(0, setup + added - max(0, spare))
            if cost < least:
                least, best = cost, (after, start, joins)
            if node.next == NONE or own_rate * (node.end - ready) > least:
                break
            after = last_member(graph, node.next)
    return best
