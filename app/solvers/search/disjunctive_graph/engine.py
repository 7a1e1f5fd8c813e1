"""Simulated annealing on the disjunctive graph."""

import math

import numpy as np

from app.solvers.model.kernel import Floats, Rows, entry, inline
from app.solvers.model.shop import NEVER, Shop, has_setups
from app.solvers.model.timetable import Timetable
from app.solvers.model.waits import has_wait_limits
from app.solvers.search.disjunctive_graph.accounting import (
    count_move,
    keep_if_best,
    peaks_after_move,
    recount,
)
from app.solvers.search.disjunctive_graph.evaluation import evaluate_move
from app.solvers.search.disjunctive_graph.journal import begin_move, mark_dirty, undo_move
from app.solvers.search.disjunctive_graph.moves import aiming, kinds
from app.solvers.search.disjunctive_graph.moves.replay import draw_logged_move, log_move
from app.solvers.search.disjunctive_graph.settings import SETTINGS
from app.solvers.search.disjunctive_graph.state import Graph, new_graph
from app.solvers.search.disjunctive_graph.timing.crews import book_as_placed, restore_bookings
from app.solvers.search.disjunctive_graph.timing.queue import spread_buckets
from app.solvers.search.disjunctive_graph.timing.sensitivity import renew_sensitivity
from app.solvers.search.engine.protocol import MOVE_TABLE_LENGTH, NEUTRAL, Epoch, count_accepted
from app.solvers.search.engine.random_state import RandomState, acceptance_threshold, below, uniform
from app.solvers.search.objective.cost import CostWeights
from app.solvers.search.objective.totals import MAKESPAN, MAX_TARDINESS, Score


class GraphEngine:
    def __init__(self, shop: Shop, score: Score, rng: RandomState) -> None:
        self.shop, self.score, self.rng = shop, score, rng
        self.best = Timetable.blank(shop)
        self.move_probabilities = _move_probabilities(shop)

    def load(self, timetable: Timetable) -> None:
        self.graph = new_graph(self.shop, timetable)
        self.best.copies[:] = timetable.copies
        self.score.best_rank[:] = NEVER

    def anneal(self, epoch: Epoch, weights: CostWeights) -> None:
        spread_buckets(self.graph)
        _anneal(self.shop, self.graph, self.score, self.best, self.rng, epoch, weights, self.graph.log[:0])

    def replay(self, log: Rows, epoch: Epoch, weights: CostWeights) -> None:
        """Try the moves that another engine accepted in the same epoch."""
        if len(log):
            _anneal(self.shop, self.graph, self.score, self.best, self.rng, epoch, weights, log)


def _move_probabilities(shop: Shop) -> Floats:
    """Each kind of move as it is, and then each with repairs along the routes."""
    has_ovens = bool(shop.machines["batch_size"].any())
    plain = np.ones(kinds.PLAIN_KINDS)
    runs = plain[: kinds.BEST_GAP].reshape(2, aiming.SHAPES, aiming.AIMS)
    if not (has_ovens or shop.copies or has_setups(shop)):
        runs[:, aiming.CAMPAIGN] = runs[:, :, aiming.SIMILAR] = 0
    plain[kinds.SCATTER_LOAD] = has_ovens
    plain[[kinds.INSERT_ON_TOOL, kinds.SWAP_ON_TOOL]] = 3 * (shop.copies > 0)
    if shop.size > len(shop.last_operations) and has_setups(shop):
        plain[[kinds.REROUTE_JOB, kinds.SWAP_JOBS]] = 4
    plain[kinds.PUT_BACK] = shop.copies > 0 or has_wait_limits(shop)
    return np.concatenate([plain, plain * (shop.size > len(shop.last_operations))])


@inline
def _draw_random_move(shop: Shop, graph: Graph, rng: RandomState, epoch: Epoch) -> int:
    """Mostly on a critical path, and often where a lot waits too long. Returns its kind."""
    move, kind, draw = graph.move[0], epoch.kinds[below(rng, MOVE_TABLE_LENGTH)], uniform(rng)
    if move.long_waits and draw < SETTINGS.long_wait_share:
        operation = graph.long_waits[below(rng, move.long_waits)]
        if graph.nodes[operation].waited and below(rng, 2):
            kind = kinds.PLAIN_KINDS + kinds.PUT_BACK
    elif move.critical and draw < SETTINGS.critical_share:
        operation = graph.critical[below(rng, move.critical)]
    else:
        operation = below(rng, shop.size)
    move.repairs = kind >= kinds.PLAIN_KINDS
    kinds.draw_move(shop, graph, rng, kind % kinds.PLAIN_KINDS, operation)
    return kind  # type: ignore[no-any-return]


@inline
def _try_move(
    shop: Shop, graph: Graph, score: Score, rng: RandomState, weights: CostWeights, allowed: float
) -> float:
    """Make the move that was drawn, unless it adds more than is allowed. Returns the change."""
    makespan, tardiness = score.totals[MAKESPAN], score.totals[MAX_TARDINESS]
    # The peaks are known last, and may yet fall to nothing.
    peak_cost = weights.makespan * makespan + weights.max_tardiness * tardiness
    graph.move[0].allowed = allowed + peak_cost
    change = evaluate_move(shop, graph, rng, weights)
    if score.ranks_peaks and change <= allowed + peak_cost:
        makespan, tardiness = peaks_after_move(shop, graph, score)
        change += weights.makespan * makespan + weights.max_tardiness * tardiness - peak_cost
    if change > allowed:
        if len(graph.bookings):
            restore_bookings(shop, graph)
        undo_move(graph)
    else:
        score.totals[MAKESPAN], score.totals[MAX_TARDINESS] = makespan, tardiness
        count_move(shop, graph, score)
    return change


@entry
def _anneal(
    shop: Shop,
    graph: Graph,
    score: Score,
    best: Timetable,
    rng: RandomState,
    epoch: Epoch,
    weights: CostWeights,
    log: Rows,
) -> None:
    """Try the epoch's moves, or instead those of the log if it has any."""
    move, is_replay = graph.move[0], len(log) > 0
    move.temperature = epoch.temperature
    for index in range(0 if move.is_booked else shop.size):
        book_as_placed(shop, graph, index)
    move.is_booked = True
    tried, staleness = 0 if is_replay else -1, 0.0
    while tried < (len(log) if is_replay else epoch.moves):
        if move.is_awaited and 8 * tried > epoch.moves:
            return
        begin_move(graph)
        is_first, kind, allowed = tried < 0, 0, math.inf
        move.may_hold, move.repairs = epoch.hold_back or not is_first, False
        if is_replay:
            allowed = max(0.0, log[tried].change) + NEUTRAL * epoch.temperature
            tried = draw_logged_move(graph, log, tried)
        elif is_first:  # the weights are new, so everything is timed once, as if it had all moved
            for index in range(len(graph.nodes)):
                mark_dirty(graph, index)
            tried += 1
        else:
            kind = _draw_random_move(shop, graph, rng, epoch)
            allowed = acceptance_threshold(rng, epoch.temperature)
            tried += 1
        change = (
            _try_move(shop, graph, score, rng, weights, allowed) if move.relocations or is_first else math.inf
        )
        if is_first:
            recount(shop, graph, score)
        elif not is_replay:
            epoch.statistics[kind].tried += 1
            epoch.statistics[kind].effort += 2 + move.saved + 3 * move.relocations
        staleness += move.saved * (SETTINGS.staleness[0] if change > allowed else SETTINGS.staleness[1])
        if change <= allowed:
            if not (is_first or is_replay):
                count_accepted(epoch, kind, change)
                log_move(graph, change)
            keep_if_best(shop, graph, score, best)
            if staleness >= shop.size and (is_replay or epoch.moves):
                renew_sensitivity(shop, graph, weights)
                staleness = 0.0
