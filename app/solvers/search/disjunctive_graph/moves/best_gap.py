"""Best insertion: a promising place for a lifted operation, by the estimates of `sensitivity`."""

import math

from app.solvers.model.kernel import NONE, inline
from app.solvers.model.shop import Shop
from app.solvers.model.timing import duration_on, least_wait, setup_time
from app.solvers.model.waits import excess_wait
from app.solvers.search.disjunctive_graph.loads import arrival_of, can_join, last_member, leader_of, locate
from app.solvers.search.disjunctive_graph.settings import SETTINGS
from app.solvers.search.disjunctive_graph.state import Graph
from app.solvers.search.disjunctive_graph.timing.sensitivity import cost_of_delay
from app.solvers.search.engine.random_state import RandomState, below, uniform
from app.solvers.search.objective.cost import CostWeights, load_cost, move_cost


@inline
def best_gap(
    shop: Shop,
    graph: Graph,
    rng: RandomState,
    weights: CostWeights,
    operation: int,
    not_before: int,
    machines: tuple[int, int],
) -> tuple[int, int, bool]:
    """The node to follow, the start to expect there, and whether to join that node's load.

    `machines` may name one that is always among those tried, as a repair does, and then the only one allowed.
    """
    op, nodes, own = shop.operations[operation], graph.nodes, graph.sensitivity[operation]
    (home, only), source = machines, op.source if op.before == NONE else nodes[op.before].machine
    count, arrival = op.options_to - op.options_from, arrival_of(shop, graph, operation)
    # A delay off the critical paths is not free either: it uses up slack.
    base_rate = graph.move[0].temperature * (0.5 + 4 * uniform(rng)) / nodes[operation].length
    own_rate = (max(own.path_slope * (home == NONE), own.job_slope) + base_rate) * 2 * uniform(rng)
    least, best, offset = math.inf, (NONE, not_before, False), below(rng, count)
    home, others = (home, min(count, SETTINGS.machines_tried)) if only == NONE else (only, 0)
    for attempt in range(0 if home == NONE else -1, others):
        machine = home if attempt < 0 else shop.options[op.options_from + (offset + attempt) % count]
        host, length = shop.machines[machine], duration_on(shop, operation, machine)
        if length == 0 or (attempt >= 0 and machine == home):
            continue
        ready = max(not_before, arrival + least_wait(shop, op, source, machine))
        spare = max(0, host.max_workload - nodes[shop.size + machine].work)
        after = locate(shop, graph, machine, ready)
        if after < shop.size and nodes[after].end > ready:  # the load that runs then may have to make way
            after = nodes[leader_of(graph, after)].previous
        for _ in range(SETTINGS.gaps_tried):
            node, family = nodes[after], shop.operations[after].family
            joins = host.batch_size > 0 and node.end > ready and can_join(shop, graph, operation, after)
            if joins:
                start, setup, added = max(ready, node.start), 0, max(0, length - node.length)
                end = start + node.length + added
                cost = cost_of_delay(graph, after, end - node.end, base_rate)
            else:
                setup, added, cost = setup_time(shop, host, family, op.family), length, 0.0
                start = max(ready, node.end + setup)
                end = start + length
                if node.next != NONE:
                    onward = setup_time(shop, host, op.family, shop.operations[node.next].family)
                    setup += onward - setup_time(shop, host, family, shop.operations[node.next].family)
                    cost = cost_of_delay(graph, node.next, end + onward - nodes[node.next].start, base_rate)
            cost += own_rate * (end - not_before) + load_cost(weights, setup, added, setup > host.load_time)
            excess = max(0, setup + added - spare) + excess_wait(op, arrival, start)
            cost += move_cost(weights, op, machine) + weights.excess * excess
            if cost < least:
                least, best = cost, (after, start, joins)
            if node.next == NONE or own_rate * (node.end - not_before) > least:
                break
            after = last_member(graph, node.next)
    return best
