"""Every machine's loads in one table, and prices that tell the promising ones from the rest."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from app.solvers.bounds.combinatorial.work import Ints
from app.solvers.bounds.linear.program import ROUNDING_MARGIN, LinearProgram
from app.solvers.budget import Budget
from app.solvers.exact.set_partitioning.enumeration import GaveUpError, Listing, list_loads
from app.solvers.exact.set_partitioning.instance import Floor
from app.solvers.exact.set_partitioning.question import Question

Floats = NDArray[np.float64]

_MOST_LOADS = 600_000
_NEW_COLUMNS = 40


class Columns:
    def __init__(self, floor: Floor, question: Question, budget: Budget) -> None:
        self.listings: list[Listing] = []
        for machines in floor.machines:
            self.listings.append(list_loads(floor, question, machines[0], budget))
            if sum(len(listing.codes) for listing in self.listings) > _MOST_LOADS:
                raise GaveUpError
        sizes = [len(listing.codes) for listing in self.listings]
        self.firsts: Ints = np.cumsum([0, *sizes[:-1]])  # of each kind of machine
        self.machine_kind: Ints = np.repeat(np.arange(len(sizes)), sizes)
        self.costs: Ints = np.concatenate([listing.costs for listing in self.listings])
        codes = np.concatenate([listing.codes for listing in self.listings])
        # How many lots of each kind each load holds: a row for each kind.
        self.lots = np.array(
            [
                (codes // d % (count + 1)).astype(np.int16)
                for d, count in zip(floor.digits, floor.counts, strict=True)
            ]
        )


@dataclass(frozen=True, slots=True)
class Prices:
    """Any choice of loads costs at least `bound` plus the `extra` of each load in it."""

    bound: float
    extra: Floats


def price(floor: Floor, question: Question, columns: Columns, budget: Budget) -> Prices:
    """Solve the linear relaxation, bringing in loads as they prove useful.

    The result is worked out afresh from the prices, so it holds even if they are inexact.
    """
    machines = np.array([len(machines) for machines in floor.machines])
    program = LinearProgram()
    sides = [*floor.counts, *(-cap for cap in question.caps[:-1])]
    for row, side in enumerate(sides):
        program.add_row(side, exactly=row < len(floor.counts))
    machine_rows = [program.add_row(-count) for count in machines.tolist()]
    # Leaving a lot out is allowed at a price no schedule reaches, so that there is always a solution.
    dear = 100.0 * (1 + min(question.caps[-1], int(columns.costs[:, -1].max()) * int(machines.sum())))
    for kind, count in enumerate(floor.counts):
        program.add_variable(dear, count + 1, [(kind, 1)])
    weights = np.vstack((columns.lots, -columns.costs[:, :-1].T), dtype=np.float64)
    cost = columns.costs[:, -1].astype(np.float64)
    inside = np.zeros(len(cost), np.bool_)
    while True:
        if not program.solve(budget):
            raise GaveUpError
        prices, machine_prices = np.split(np.array(program.duals()), [len(sides)])
        reduced = cost - np.einsum("r,rc->c", prices, weights)  # not BLAS, which would start threads
        gain = np.where(inside, 0, reduced + machine_prices[columns.machine_kind])
        useful = np.flatnonzero(gain < -1e-6)
        if not len(useful):
            break
        for load in useful[np.argpartition(gain[useful], min(_NEW_COLUMNS, len(useful)) - 1)[:_NEW_COLUMNS]]:
            rows = [(row, weight) for row, weight in enumerate(weights[:, load].tolist()) if weight]
            kind = columns.machine_kind[load]
            program.add_variable(cost[load], machines[kind] + 1.0, [*rows, (machine_rows[kind], -1)])
            inside[load] = True
    least = np.minimum.reduceat(reduced, columns.firsts)  # at most 0, for the empty load
    size = (cost.max() + np.abs(prices) @ np.abs(sides)) * (1 + machines.sum())
    bound = prices @ sides + least @ machines - ROUNDING_MARGIN * size
    return Prices(float(bound), reduced - least[columns.machine_kind])
