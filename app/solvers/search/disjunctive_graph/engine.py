"""Annealing on the graph."""

import math

import numpy as np

from app.solvers.model.kernel import Floats, entry, inline
from app.solvers.model.shop import NEVER, Shop
from app.solvers.model.timetable import Timetable
from app.solvers.search.disjunctive_graph import aiming, moves
from app.solvers.search.disjunctive_graph.critical_paths import renew_pressure
from app.solvers.search.disjunctive_graph.journal import begin_move, mark_dirty, undo_move
from app.solvers.search.disjunctive_graph.keeping import all_peaks, count_node, keep_if_best, peaks_after_move
from app.solvers.search.disjunctive_graph.moves import draw_move
from app.solvers.search.disjunctive_graph.relocation import take_steps
from app.solvers.search.disjunctive_graph.state import Graph, new_graph
from app.solvers.search.disjunctive_graph.timing import settle
from app.solvers.search.engine.protocol import MOVE_TABLE_LENGTH, Epoch, count_accepted
from app.solvers.search.engine.random_state import RandomState, acceptance_threshold, below
from app.solvers.search.objective.cost import CostWeights
from app.solvers.search.objective.scales import has_setups
from app.solvers.search.objective.totals import MAKESPAN, MAX_TARDINESS, SUMS, Score


class GraphEngine:
    def __init__(self, shop: Shop, score: Score, rng: RandomState) -> None:
        self.shop, self.score, self.rng = shop, score, rng
        self.best = Timetable.blank(shop)
        self.move_probabilities = _move_shares(shop)

    def load(self, timetable: Timetable) -> None:
        self.graph = new_graph(self.shop, timetable)
        self.best.copies[:] = timetable.copies
        self.score.best_rank[:] = NEVER

    def anneal(self, epoch: Epoch, weights: CostWeights) -> None:
        # Twice the makespan leaves room for it to grow; later starts share the last bucket.
        self.graph.move["buckets_a_second"] = len(self.graph.buckets) / (
            2 * self.graph.nodes["end"].max() + 1
        )
        _anneal(self.shop, self.graph, self.score, self.best, self.rng, epoch, weights)


def _move_shares(shop: Shop) -> Floats:
    operations = shop.operations[: shop.size]
    has_ovens = bool(shop.machines["batch_size"].any())
    shares = np.ones(moves.KINDS)
    run_shares = shares[: moves.BEST_GAP].reshape(2, aiming.SHAPES, aiming.AIMS)
    if not (has_ovens or shop.copies or has_setups(shop)):
        run_shares[:, aiming.CAMPAIGN] = run_shares[:, :, aiming.SIMILAR] = 0
    shares[moves.SCATTER_LOAD] = has_ovens
    shares[moves.REVIEW_WAITS] = shop.copies > 0 or bool((operations["max_wait"] != NEVER).any())
    return shares


@inline
def _recount(shop: Shop, graph: Graph, score: Score) -> float:
    """Count the totals from nothing, and return the cost that depends on time."""
    for column in range(SUMS):
        score.totals[column] = 0
    timed = 0.0
    for index in range(len(graph.nodes)):
        count_node(shop, score.totals, 1, index, graph.nodes[index])
        timed += graph.nodes[index].timed
    score.totals[MAKESPAN], score.totals[MAX_TARDINESS] = all_peaks(shop, graph, score)
    return timed


@entry
def _anneal(
    shop: Shop,
    graph: Graph,
    score: Score,
    best: Timetable,
    rng: RandomState,
    epoch: Epoch,
    weights: CostWeights,
) -> None:
    move = graph.move[0]
    timed_cost, since_renewal, changed = 0.0, 0, 0
    for step in range(-1, epoch.steps):
        begin_move(graph)
        kind, allowed, may_delay = 0, math.inf, epoch.delay_first
        if step < 0:  # the weights are new, so everything is fitted and timed once, as if it had all moved
            for index in range(shop.size):
                mark_dirty(graph, index)
        else:
            kind = epoch.selector[below(rng, MOVE_TABLE_LENGTH)]
            allowed, may_delay = acceptance_threshold(rng, epoch.temperature), below(rng, 4) > 0
            critical = move.critical > 0 and below(rng, 2) > 0
            operation = graph.critical[below(rng, move.critical)] if critical else below(rng, shop.size)
            draw_move(shop, graph, rng, kind, operation)
            epoch.statistics[kind].tried += 1
            epoch.statistics[kind].effort += 2
            if not take_steps(shop, graph, rng, weights, epoch.temperature):
                undo_move(graph)
                continue

        # The peaks are priced last, and may yet fall to nothing.
        peak_cost = (
            weights.makespan * score.totals[MAKESPAN] + weights.max_tardiness * score.totals[MAX_TARDINESS]
        )
        change = settle(shop, graph, weights, allowed + peak_cost, timed_cost, may_delay)
        if step < 0:
            timed_cost, changed = _recount(shop, graph, score), shop.size
        else:
            epoch.statistics[kind].effort += move.saved + 3 * move.steps
            makespan, tardiness = score.totals[MAKESPAN], score.totals[MAX_TARDINESS]
            if score.ranks_peaks and change <= allowed + peak_cost:
                makespan, tardiness = peaks_after_move(shop, graph, score)
                change += weights.makespan * makespan + weights.max_tardiness * tardiness - peak_cost
            since_renewal += move.saved
            if change > allowed:
                undo_move(graph)
                continue
            count_accepted(epoch, kind, change)
            score.totals[MAKESPAN], score.totals[MAX_TARDINESS] = makespan, tardiness
            timed_cost, changed = timed_cost + move.timed_change, changed + move.saved
            for saved in range(move.saved):
                index = graph.saved_at[saved]
                count_node(shop, score.totals, -1, index, graph.saved_nodes[saved])
                count_node(shop, score.totals, 1, index, graph.nodes[index])
        keep_if_best(shop, graph, score, best)
        # Renewing costs about as much as touching every node once.
        if 10 * changed + since_renewal // 4 >= shop.size:
            renew_pressure(shop, graph, weights)
            since_renewal = changed = 0
