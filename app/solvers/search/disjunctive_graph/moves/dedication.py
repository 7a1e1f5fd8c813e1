"""Steps of a job that must run on one machine: where one goes, the others follow."""

from app.solvers.model.kernel import NONE, inline
from app.solvers.model.shop import Shop
from app.solvers.search.disjunctive_graph.journal import was_moved
from app.solvers.search.disjunctive_graph.state import Graph


@inline
def dedicated_machine(shop: Shop, graph: Graph, operation: int) -> int:
    """The machine on which the move has already put a step that this one must join, or NONE."""
    partner = shop.operations[operation].partner
    while partner != NONE and partner != operation:
        if was_moved(graph, partner) and graph.nodes[partner].machine != NONE:
            return graph.nodes[partner].machine  # type: ignore[no-any-return]
        partner = shop.operations[partner].partner
    return NONE


@inline
def runs_right_after(shop: Shop, graph: Graph, earlier: int, later: int) -> bool:
    """Whether those two steps in a row are tied to one machine, and run there as if they were one."""
    if earlier == NONE or later == NONE or graph.nodes[earlier].next != later:
        return False
    first, second = shop.operations[earlier], shop.operations[later]
    is_tied = second.same_machine_as != NONE and second.same_machine_as in (earlier, first.same_machine_as)
    return bool(is_tied and first.family == second.family and second.min_wait == 0)
