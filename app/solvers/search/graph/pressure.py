"""The critical paths, as the energy that each second of a node's delay would add at least.

Each node has one cause, so causes form a forest. A job's slope flows from its last operation to the root.
The energy is convex in the ends, so these flows forecast a move's cost long before its effect has reached
the last operations. The snapshot is renewed only now and then, which makes the forecast a heuristic: it
may turn down a good move, but an accepted move is always timed in full.
"""

from app.solvers.search.energy import Prices, finish_energy
from app.solvers.search.graph.state import Graph
from app.solvers.search.kernel import NONE, subroutine
from app.solvers.search.shop import Shop


@subroutine
def renew_pressure(shop: Shop, graph: Graph, prices: Prices) -> None:
    pressure, move = graph.pressure, graph.move[0]
    for index in range(len(pressure)):
        pressure[index].children = 0
    for index in range(shop.size):
        node, facts, own = graph.nodes[index], shop.operations[index], pressure[index]
        own.cause = node.cause if node.cause < shop.size else NONE
        own.slope = prices.excess if node.waited else 0.0
        if facts.pinned_start != NONE and node.start > facts.pinned_start:
            own.slope += prices.pin_miss
        if facts.after == NONE:
            own.slope += finish_energy(prices, facts, node.end)[1]
            own.slope += prices.past_makespan if node.end > prices.makespan_target else 0.0
        own.flow = own.slope
        if own.cause != NONE:
            pressure[own.cause].children += 1
    move.critical = 0
    for leaf in range(shop.size):
        index = leaf
        while index != NONE and pressure[index].children == 0:
            own = pressure[index]
            own.children = -1
            if own.flow > 0:
                graph.critical[move.critical] = index
                move.critical += 1
            index = own.cause
            if index != NONE:
                pressure[index].flow += own.flow
                pressure[index].children -= 1
