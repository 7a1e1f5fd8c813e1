"""Annealing on the order of entry."""

import numpy as np

from app.solvers.search.chance import Chance, allowance, below, coin
from app.solvers.search.energy import Prices, finish_energy, overrun_energy
from app.solvers.search.flow.line import JOB_BITS, Line, as_line, job_of, pass_line, write_plan
from app.solvers.search.kernel import NONE, Ints, entry, inline
from app.solvers.search.plan import Plan
from app.solvers.search.shop import NEVER, Shop
from app.solvers.search.tally import (
    COLUMNS,
    MAKESPAN,
    MAX_TARDINESS,
    WORKLOAD,
    Score,
    count_operation,
    record_if_best,
)
from app.solvers.search.walker import MENU_LENGTH, Stretch, count_accepted

# A kind of move is a reach with an action. The jobs at the ends decide how soon the stages fill and drain.
NEARBY, ANYWHERE, AT_AN_END, REACHES = range(4)
INSERT, SWAP, ACTIONS = range(3)
_NEAR = 12


class FlowWalker:
    def __init__(self, shop: Shop, score: Score, chance: Chance) -> None:
        line = as_line(shop)
        if line is None:
            raise ValueError("The problem is not a plain flow shop.")
        self.shop, self.line, self.score, self.chance = shop, line, score, chance
        self.best = Plan.blank(shop)
        self.move_shares = np.ones(REACHES * ACTIONS)

    def load(self, plan: Plan) -> None:
        """Takes only the order of the first stage. Its machines are taken in order, which settles ties."""
        first = plan.placed[:: len(self.line.sizes)]
        self.order = np.lexsort((first["machine"], first["start"]))
        self.best_order = self.order.copy()
        self.score.best_rank[:] = NEVER

    def walk(self, stretch: Stretch, prices: Prices) -> None:
        orders = (self.order, self.best_order)
        _walk(self.shop, self.line, orders, self.score, self.best, self.chance, stretch, prices)


@inline
def _draw_places(chance: Chance, reach: int, count: int) -> tuple[int, int]:
    one, other = below(chance, count), below(chance, count)
    if reach == NEARBY:
        other = max(0, min(count - 1, one + below(chance, 2 * _NEAR + 1) - _NEAR))
    elif reach == AT_AN_END:
        other = below(chance, min(count, _NEAR))
        other = other if coin(chance) else count - 1 - other
    return (one, other) if coin(chance) else (other, one)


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
def _energy(shop: Shop, line: Line, score: Score, prices: Prices) -> tuple[float, int, int]:
    """Of the last pass, with its makespan and its largest tardiness."""
    energy, makespan, tardiness = 0.0, score.least_makespan, score.least_max_tardiness
    for place in range(len(shop.last_operations)):
        end, facts = (
            line.tickets[place] >> JOB_BITS,
            shop.operations[shop.last_operations[job_of(line.tickets[place])]],
        )
        convex, _, stepped = finish_energy(prices, facts, end)
        energy += convex + stepped + overrun_energy(prices, end)
        makespan, tardiness = max(makespan, end), max(tardiness, end - facts.due)
    return energy + prices.makespan * makespan + prices.max_tardiness * tardiness, makespan, tardiness


@entry
def _walk(
    shop: Shop,
    line: Line,
    orders: tuple[Ints, Ints],
    score: Score,
    best: Plan,
    chance: Chance,
    stretch: Stretch,
    prices: Prices,
) -> None:
    order, best_order = orders
    energy, workload = np.inf, 0.0
    for duration in line.durations.flat:
        workload += float(duration)
    for step in range(-1, stretch.steps):  # the first pass only prices the order as it is
        kind = stretch.menu[below(chance, MENU_LENGTH)]
        source, target = _draw_places(chance, kind // ACTIONS, len(order)) if step >= 0 else (0, 0)
        _rearrange(order, kind % ACTIONS, source, target)
        pass_line(shop, line, order)
        stretch.statistics[kind].tried += 1
        stretch.statistics[kind].effort += 1
        new_energy, makespan, tardiness = _energy(shop, line, score, prices)
        if new_energy - energy > allowance(chance, stretch.temperature):
            _rearrange(order, kind % ACTIONS, target, source)
            continue
        count_accepted(stretch, kind, new_energy - energy)
        energy = new_energy
        for column in range(COLUMNS):
            score.tally[column] = 0
        score.tally[WORKLOAD], score.tally[MAKESPAN], score.tally[MAX_TARDINESS] = (
            workload,
            makespan,
            tardiness,
        )
        for place in range(len(order)):
            facts = shop.operations[shop.last_operations[job_of(line.tickets[place])]]
            count_operation(score.tally, 1, facts, NONE, 0, line.tickets[place] >> JOB_BITS)
        if record_if_best(score):
            for place in range(len(order)):
                best_order[place] = order[place]
    write_plan(shop, line, best_order, best)
