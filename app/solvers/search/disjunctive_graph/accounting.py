"""After an accepted move: the totals, and the best timetable."""

from app.solvers.model.kernel import NONE, Floats, Row, inline
from app.solvers.model.shop import IDLE, Shop
from app.solvers.model.timetable import Timetable
from app.solvers.search.disjunctive_graph.state import Graph
from app.solvers.search.objective.cost import surcharged
from app.solvers.search.objective.totals import (
    CHANGEOVERS,
    EXCESS,
    MAKESPAN,
    MAX_TARDINESS,
    SETUP_TIME,
    SUMS,
    SURCHARGE,
    WORKLOAD,
    Score,
    count_operation,
    record_if_best,
)


@inline
def _count_node(shop: Shop, totals: Floats, sign: int, index: int, node: Row) -> None:
    if index >= shop.size:
        totals[WORKLOAD] += sign * node.work
        totals[EXCESS] += sign * max(0, node.work - shop.machines[node.machine].max_workload)
        return
    totals[SETUP_TIME] += sign * node.setup if node.work else 0
    totals[SURCHARGE] += sign * surcharged(shop, shop.operations[index], node.end, node.work)[0]
    totals[CHANGEOVERS] += sign * node.changeover
    totals[EXCESS] += sign * node.waited
    count_operation(totals, sign, shop.operations[index], node.machine, node.start, node.end)


@inline
def peaks_after_move(shop: Shop, graph: Graph, score: Score) -> tuple[float, float]:
    """The makespan and the largest tardiness. All jobs are looked at only if one at a peak ends sooner."""
    makespan, tardiness, peak_fell = score.totals[MAKESPAN], score.totals[MAX_TARDINESS], False
    for entry in range(graph.move[0].saved):
        index = graph.saved_at[entry]
        op = shop.operations[index]
        if index < shop.size and op.after == NONE and op.family != IDLE:
            old, new = graph.saved_nodes[entry].end, graph.nodes[index].end
            at_peak = old >= score.totals[MAKESPAN] or old - op.due >= score.totals[MAX_TARDINESS]
            peak_fell |= at_peak and new < old
            makespan, tardiness = max(makespan, new), max(tardiness, new - op.due)
    return _all_peaks(shop, graph, score) if peak_fell else (makespan, tardiness)


@inline
def _all_peaks(shop: Shop, graph: Graph, score: Score) -> tuple[float, float]:
    makespan, tardiness = score.least_makespan, score.least_max_tardiness
    for index in shop.last_operations:
        end = graph.nodes[index].end * (shop.operations[index].family != IDLE)
        makespan, tardiness = max(makespan, end), max(tardiness, end - shop.operations[index].due)
    return float(makespan), float(tardiness)


@inline
def count_move(shop: Shop, graph: Graph, score: Score) -> None:
    """Bring the totals up to date with the nodes in the journal."""
    move = graph.move[0]
    move.timed_cost += move.timed_change
    for entry in range(move.saved):
        index = graph.saved_at[entry]
        _count_node(shop, score.totals, -1, index, graph.saved_nodes[entry])
        _count_node(shop, score.totals, 1, index, graph.nodes[index])


@inline
def recount(shop: Shop, graph: Graph, score: Score) -> None:
    """Count the totals from nothing."""
    for column in range(SUMS):
        score.totals[column] = 0
    graph.move[0].timed_cost = 0.0
    for index in range(len(graph.nodes)):
        _count_node(shop, score.totals, 1, index, graph.nodes[index])
        graph.move[0].timed_cost += graph.nodes[index].timed
    score.totals[MAKESPAN], score.totals[MAX_TARDINESS] = _all_peaks(shop, graph, score)


@inline
def keep_if_best(shop: Shop, graph: Graph, score: Score, best: Timetable) -> None:
    move = graph.move[0]
    for entry in range(move.saved):
        index = graph.saved_at[entry]
        if index < shop.size and not graph.marks[index].unsaved:
            graph.marks[index].unsaved = True
            graph.unsaved[move.unsaved] = index
            move.unsaved += 1
    if not record_if_best(score):
        return
    for entry in range(move.unsaved):
        index = graph.unsaved[entry]
        graph.marks[index].unsaved = False
        node, placed = graph.nodes[index], best.placed[index]
        placed.machine, placed.start, placed.end = node.machine, node.start, node.end
        placed.setup, placed.remount, placed.hold = node.setup, node.remount, node.hold
        for use in range(shop.operations[index].uses_from, shop.operations[index].uses_to):
            best.copies[use] = graph.links[use].copy
    move.unsaved = 0
