"""Carrying out a move and passing its effect down the graph, until it is done or clearly too costly.

A move with repairs also finds a new place for each step that it has put out of time with its route. On
stages with time to spare that step takes a free gap, and delays nothing there.
"""

import math

from app.solvers.model.kernel import NONE, inline
from app.solvers.model.shop import Shop
from app.solvers.model.timing import ready_on
from app.solvers.model.waits import excess_wait
from app.solvers.search.disjunctive_graph.loads import arrival_of, leader_of, update_load, update_machine
from app.solvers.search.disjunctive_graph.moves.relocation import (
    ALONE,
    REPAIRING,
    add_relocation,
    apply_relocations,
)
from app.solvers.search.disjunctive_graph.settings import SETTINGS
from app.solvers.search.disjunctive_graph.state import Graph
from app.solvers.search.disjunctive_graph.timing.longest_paths import time_load
from app.solvers.search.disjunctive_graph.timing.queue import pop, push
from app.solvers.search.disjunctive_graph.timing.sensitivity import forecast_gain
from app.solvers.search.engine.random_state import RandomState
from app.solvers.search.objective.cost import CostWeights


@inline
def _update_dirty_loads(shop: Shop, graph: Graph, weights: CostWeights) -> None:
    move = graph.move[0]
    for index in graph.dirty[: move.dirty]:
        if index < shop.size:
            leader = leader_of(graph, index)
            mark = graph.marks[leader]
            if leader == index or not (mark.saved == move.stamp and mark.dirty):
                update_load(shop, graph, weights, leader)
    for index in graph.dirty[: move.dirty]:
        graph.marks[index].dirty = False
        update_machine(shop, graph, weights, graph.nodes[index].machine)
        if index < shop.size:
            forecast_gain(shop, graph, index)
            push(graph, graph.nodes[index].leader)
    move.dirty = 0


@inline
def _is_out_of_place(shop: Shop, graph: Graph, index: int) -> bool:
    """Whether the move makes the lot too late for its place, or so early that it needs a better one."""
    move, node, op, mark = graph.move[0], graph.nodes[index], shop.operations[index], graph.marks[index]
    is_held = node.hold > node.start
    if not is_held and (op.before == NONE or graph.marks[op.before].saved != move.stamp):
        return False
    if op.pinned_start != NONE or (mark.saved == move.stamp and mark.moved):
        return False
    ready = max(0, ready_on(shop, op, graph.nodes, node.machine), node.hold if is_held else 0)
    if ready > node.start:
        if node.joined or node.next == NONE:
            return bool(node.joined)
        return bool(ready + node.length + graph.nodes[node.next].setup > graph.nodes[node.next].start)
    start = node.start if node.joined else graph.nodes[node.previous].end + node.setup
    if excess_wait(op, arrival_of(shop, graph, index), start):
        return True
    is_urgent = graph.sensitivity[index].job_slope > 0 and graph.marks[op.before].moved
    return bool(is_urgent and start - ready > SETTINGS.repair_wait * node.length)


@inline
def evaluate_move(shop: Shop, graph: Graph, rng: RandomState, weights: CostWeights) -> float:
    """Returns the change of cost, or infinity on giving up. The journal can take the move back.

    If any change is allowed, there must be no cycle.
    """
    move, goes_on = graph.move[0], True
    # A count of late jobs is not convex: its forecast holds for gains only.
    most_forecast = 0.0 if weights.tardy_jobs + weights.weighted_tardy_jobs > 0 else math.inf
    while goes_on and (move.applied < move.relocations or move.dirty or move.queued):
        # Relink first, then update the loads, then time them in order. A repair adds a relocation.
        if move.applied < move.relocations:
            goes_on = apply_relocations(shop, graph, rng, weights)
        elif move.dirty:
            _update_dirty_loads(shop, graph, weights)
            goes_on = move.change - move.timed_cost <= move.allowed
        else:
            index = pop(graph)
            leader = graph.nodes[index].leader
            if (
                move.repairs
                and move.relocations < SETTINGS.most_relocations
                and _is_out_of_place(shop, graph, index)
            ):
                add_relocation(graph, index, NONE, 0, REPAIRING, ALONE, 0)
            elif leader != index:  # so that a load is timed once, however many of its members were woken
                push(graph, leader)
            else:
                time_load(shop, graph, weights, leader)
                mark, forecast = graph.marks[leader], min(move.forecast, most_forecast)
                too_costly = move.queued and move.change + move.timed_change + forecast > move.allowed
                goes_on = not too_costly and (mark.visits <= SETTINGS.most_visits or move.allowed == math.inf)
    while move.queued:
        pop(graph)
    return move.change + move.timed_change if goes_on else math.inf
