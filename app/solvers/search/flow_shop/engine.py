"""Simulated annealing on the order in which jobs enter the line, for goals other than the makespan."""

import numpy as np

from app.solvers.model.kernel import NONE, Ints, entry, inline
from app.solvers.model.shop import NEVER, Shop
from app.solvers.model.timetable import Timetable
from app.solvers.search.engine.protocol import MOVE_TABLE_LENGTH, Epoch, count_accepted
from app.solvers.search.engine.random_state import RandomState, acceptance_threshold, below, coin
from app.solvers.search.flow_shop.line import JOB_BITS, Line, as_line, job_of, pass_line, write_timetable
from app.solvers.search.objective.cost import CostWeights, finish_cost, overrun_cost
from app.solvers.search.objective.totals import (
    COLUMNS,
    MAKESPAN,
    MAX_TARDINESS,
    WORKLOAD,
    Score,
    count_operation,
    record_if_best,
)

# A kind of move is a reach with an action. The jobs at the ends decide how soon the stages fill and drain.
NEARBY, ANYWHERE, AT_AN_END, REACHES = range(4)
INSERT, SWAP, ACTIONS = range(3)
_NEAR = 12


class FlowShopEngine:
    def __init__(self, shop: Shop, score: Score, rng: RandomState) -> None:
        self.shop, self.line, self.score, self.rng = shop, as_line(shop), score, rng
        self.best = Timetable.blank(shop)
        self.move_probabilities = np.ones(REACHES * ACTIONS)

    def load(self, timetable: Timetable) -> None:
        """Takes only the order of the first stage. Its machines are taken in order, which settles ties."""
        first = timetable.placed[:: len(self.line.sizes)]
        self.order = np.lexsort((first["machine"], first["start"]))
        self.best_order = self.order.copy()
        self.score.best_rank[:] = NEVER

    def anneal(self, epoch: Epoch, weights: CostWeights) -> None:
        orders = (self.order, self.best_order)
        _anneal(self.shop, self.line, orders, self.score, self.best, self.rng, epoch, weights)


@inline
def _draw_places(rng: RandomState, reach: int, count: int) -> tuple[int, int]:
    one, other = below(rng, count), below(rng, count)
    if reach == NEARBY:
        other = max(0, min(count - 1, one + below(rng, 2 * _NEAR + 1) - _NEAR))
    elif reach == AT_AN_END:
        other = below(rng, min(count, _NEAR))
        other = other if coin(rng) else count - 1 - other
    return (one, other) if coin(rng) else (other, one)


@inline
def _rearrange(order: Ints, action: int, source: int, target: int) -> None:
    job, direction = order[source], 1 if source < target else -1
    if action == SWAP:
        order[source] = order[target]
    else:
        for place in range(source, target, direction):
            order[place] = order[place + direction]
    order[target] = job


@inline
def _cost(shop: Shop, line: Line, score: Score, weights: CostWeights) -> tuple[float, int, int]:
    """Of the last pass, with its makespan and its largest tardiness."""
    cost, makespan, tardiness = 0.0, score.least_makespan, score.least_max_tardiness
    for place in range(len(shop.last_operations)):
        end = line.departures[place] >> JOB_BITS
        op = shop.operations[shop.last_operations[job_of(line.departures[place])]]
        convex, _, stepped = finish_cost(weights, op, end)
        cost += convex + stepped + overrun_cost(weights, end)
        makespan, tardiness = max(makespan, end), max(tardiness, end - op.due)
    return cost + weights.makespan * makespan + weights.max_tardiness * tardiness, makespan, tardiness


@entry
def _anneal(
    shop: Shop,
    line: Line,
    orders: tuple[Ints, Ints],
    score: Score,
    best: Timetable,
    rng: RandomState,
    epoch: Epoch,
    weights: CostWeights,
) -> None:
    order, best_order = orders
    cost, workload = np.inf, 0.0
    for duration in line.durations.flat:
        workload += float(duration)
    for step in range(-1, epoch.moves):  # the first pass only weights the order as it is
        kind = epoch.kinds[below(rng, MOVE_TABLE_LENGTH)]
        source, target = _draw_places(rng, kind // ACTIONS, len(order)) if step >= 0 else (0, 0)
        _rearrange(order, kind % ACTIONS, source, target)
        pass_line(shop, line, order)
        epoch.statistics[kind].tried += 1
        epoch.statistics[kind].effort += 1
        new_cost, makespan, tardiness = _cost(shop, line, score, weights)
        if new_cost - cost > acceptance_threshold(rng, epoch.temperature):
            _rearrange(order, kind % ACTIONS, target, source)
            continue
        count_accepted(epoch, kind, new_cost - cost)
        cost = new_cost
        for column in range(COLUMNS):
            score.totals[column] = 0
        score.totals[WORKLOAD] = workload
        score.totals[MAKESPAN] = makespan
        score.totals[MAX_TARDINESS] = tardiness
        for place in range(len(order)):
            op = shop.operations[shop.last_operations[job_of(line.departures[place])]]
            count_operation(score.totals, 1, op, NONE, 0, line.departures[place] >> JOB_BITS)
        if record_if_best(score):
            for place in range(len(order)):
                best_order[place] = order[place]
    write_timetable(shop, line, best_order, best)
