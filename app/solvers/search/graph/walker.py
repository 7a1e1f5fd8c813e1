"""Annealing on the graph."""

import math

import numpy as np

from app.solvers.search.chance import Chance, allowance, below
from app.solvers.search.energy import Prices
from app.solvers.search.graph import aiming, moves
from app.solvers.search.graph.journal import begin_move, mark_dirty, undo_move
from app.solvers.search.graph.keeping import all_peaks, count_node, keep_if_best, peaks_after_move
from app.solvers.search.graph.moves import draw_move
from app.solvers.search.graph.pressure import renew_pressure
from app.solvers.search.graph.state import Graph, new_graph
from app.solvers.search.graph.steps import take_steps
from app.solvers.search.graph.timing import settle
from app.solvers.search.kernel import Floats, entry, inline
from app.solvers.search.plan import Plan
from app.solvers.search.scales import has_setups
from app.solvers.search.shop import NEVER, Shop
from app.solvers.search.tally import MAKESPAN, MAX_TARDINESS, SUMS, Score
from app.solvers.search.walker import MENU_LENGTH, Stretch, count_accepted


class GraphWalker:
    def __init__(self, shop: Shop, score: Score, chance: Chance) -> None:
        self.shop, self.score, self.chance = shop, score, chance
        self.best = Plan.blank(shop)
        self.move_shares = _move_shares(shop)

    def load(self, plan: Plan) -> None:
        self.graph = new_graph(self.shop, plan)
        self.best.copies[:] = plan.copies
        self.score.best_rank[:] = NEVER

    def walk(self, stretch: Stretch, prices: Prices) -> None:
        # Twice the makespan leaves room for it to grow; later starts share the last bucket.
        self.graph.move["buckets_a_second"] = len(self.graph.buckets) / (
            2 * self.graph.nodes["end"].max() + 1
        )
        _walk(self.shop, self.graph, self.score, self.best, self.chance, stretch, prices)


def _move_shares(shop: Shop) -> Floats:
    operations = shop.operations[: shop.size]
    has_ovens = bool(shop.machines["batch_size"].any())
    shares = np.ones(moves.KINDS)
    run_shares = shares[: moves.BEST_GAP].reshape(2, aiming.SHAPES, aiming.AIMS)
    if not (has_ovens or shop.copies or has_setups(shop)):
        run_shares[:, aiming.CAMPAIGN] = run_shares[:, :, aiming.KIN] = 0
    shares[moves.SCATTER_LOAD] = has_ovens
    shares[moves.REVIEW_WAITS] = shop.copies > 0 or bool((operations["max_wait"] != NEVER).any())
    return shares


@inline
def _recount(shop: Shop, graph: Graph, score: Score) -> float:
    """Count the tally from nothing, and return the energy that depends on time."""
    for column in range(SUMS):
        score.tally[column] = 0
    timed = 0.0
    for index in range(len(graph.nodes)):
        count_node(shop, score.tally, 1, index, graph.nodes[index])
        timed += graph.nodes[index].timed
    score.tally[MAKESPAN], score.tally[MAX_TARDINESS] = all_peaks(shop, graph, score)
    return timed


@entry
def _walk(
    shop: Shop, graph: Graph, score: Score, best: Plan, chance: Chance, stretch: Stretch, prices: Prices
) -> None:
    move = graph.move[0]
    timed_energy, since_renewal, changed = 0.0, 0, 0
    for step in range(-1, stretch.steps):
        begin_move(graph)
        kind, allowed, may_delay = 0, math.inf, stretch.delay_first
        if step < 0:  # the prices are new, so everything is fitted and timed once, as if it had all moved
            for index in range(shop.size):
                mark_dirty(graph, index)
        else:
            kind = stretch.menu[below(chance, MENU_LENGTH)]
            allowed, may_delay = allowance(chance, stretch.temperature), below(chance, 4) > 0
            critical = move.critical > 0 and below(chance, 2) > 0
            operation = graph.critical[below(chance, move.critical)] if critical else below(chance, shop.size)
            draw_move(shop, graph, chance, kind, operation)
            stretch.statistics[kind].tried += 1
            stretch.statistics[kind].effort += 2
            if not take_steps(shop, graph, chance, prices, stretch.temperature):
                undo_move(graph)
                continue

        # The peaks are priced last, and may yet fall to nothing.
        peak_energy = (
            prices.makespan * score.tally[MAKESPAN] + prices.max_tardiness * score.tally[MAX_TARDINESS]
        )
        change = settle(shop, graph, prices, allowed + peak_energy, timed_energy, may_delay)
        if step < 0:
            timed_energy, changed = _recount(shop, graph, score), shop.size
        else:
            stretch.statistics[kind].effort += move.saved + 3 * move.steps
            makespan, tardiness = score.tally[MAKESPAN], score.tally[MAX_TARDINESS]
            if score.ranks_peaks and change <= allowed + peak_energy:
                makespan, tardiness = peaks_after_move(shop, graph, score)
                change += prices.makespan * makespan + prices.max_tardiness * tardiness - peak_energy
            since_renewal += move.saved
            if change > allowed:
                undo_move(graph)
                continue
            count_accepted(stretch, kind, change)
            score.tally[MAKESPAN], score.tally[MAX_TARDINESS] = makespan, tardiness
            timed_energy, changed = timed_energy + move.timed_change, changed + move.saved
            for saved in range(move.saved):
                index = graph.saved_at[saved]
                count_node(shop, score.tally, -1, index, graph.saved_nodes[saved])
                count_node(shop, score.tally, 1, index, graph.nodes[index])
        keep_if_best(shop, graph, score, best)
        # Renewing costs about as much as touching every node once.
        if 10 * changed + since_renewal // 4 >= shop.size:
            renew_pressure(shop, graph, prices)
            since_renewal = changed = 0
