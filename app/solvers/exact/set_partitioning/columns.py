"""Column generation over the enumerated columns, for the linear relaxation and their reduced costs."""

from dataclasses import dataclass

import numpy as np

from app.solvers.bounds.linear.program import ROUNDING_MARGIN, LinearProgram
from app.solvers.budget import Budget, GaveUpError
from app.solvers.exact.set_partitioning.classes import Classes
from app.solvers.exact.set_partitioning.enumeration import Enumeration, enumerate_columns
from app.solvers.exact.set_partitioning.question import Question
from app.solvers.exact.set_partitioning.settings import SETTINGS
from app.solvers.model.kernel import Floats, Ints


class Columns:
    def __init__(self, classes: Classes, question: Question, budget: Budget) -> None:
        self.enumerations: list[Enumeration] = []
        for machines in classes.machines:
            self.enumerations.append(enumerate_columns(classes, question, machines[0], budget))
            if sum(len(enumeration.codes) for enumeration in self.enumerations) > SETTINGS.most_columns:
                raise GaveUpError
        sizes = [len(enumeration.codes) for enumeration in self.enumerations]
        self.firsts: Ints = np.cumsum([0, *sizes[:-1]])  # of each kind of machine
        self.machine_kind: Ints = np.repeat(np.arange(len(sizes)), sizes)
        self.costs: Ints = np.concatenate([enumeration.costs for enumeration in self.enumerations])
        codes = np.concatenate([enumeration.codes for enumeration in self.enumerations])
        # How many lots of each kind each column holds: a row for each kind.
        self.lots = np.array(
            [
                (codes // d % (count + 1)).astype(np.int16)
                for d, count in zip(classes.digits, classes.counts, strict=True)
            ]
        )


@dataclass(frozen=True, slots=True)
class ReducedCosts:
    """Any choice of columns costs at least `bound` plus the `reduced` of each column in it."""

    bound: float
    reduced: Floats


def solve_relaxation(classes: Classes, question: Question, columns: Columns, budget: Budget) -> ReducedCosts:
    """Solve the linear relaxation, bringing in columns as they prove useful.

    The result is worked out afresh from the duals, so it holds even if they are inexact.
    """
    machines = np.array([len(machines) for machines in classes.machines])
    program = LinearProgram()
    sides = [*classes.counts, *(-cap for cap in question.caps[:-1])]
    for row, side in enumerate(sides):
        program.add_row(side, exactly=row < len(classes.counts))
    machine_rows = [program.add_row(-count) for count in machines.tolist()]
    # Leaving a lot out is allowed at a cost no schedule reaches, so that there is always a solution.
    dear = 100.0 * (1 + min(question.caps[-1], int(columns.costs[:, -1].max()) * int(machines.sum())))
    for kind, count in enumerate(classes.counts):
        program.add_variable(dear, count + 1, [(kind, 1)])
    weights = np.vstack((columns.lots, -columns.costs[:, :-1].T), dtype=np.float64)
    cost = columns.costs[:, -1].astype(np.float64)
    inside = np.zeros(len(cost), np.bool_)
    while True:
        if not program.solve(budget):
            raise GaveUpError
        duals, machine_duals = np.split(np.array(program.duals()), [len(sides)])
        reduced = cost - np.einsum("r,rc->c", duals, weights)  # not BLAS, which would start threads
        gain = np.where(inside, 0, reduced + machine_duals[columns.machine_kind])
        useful = np.flatnonzero(gain < -1e-6)
        if not len(useful):
            break
        count = min(SETTINGS.new_columns, len(useful))
        for column in useful[np.argpartition(gain[useful], count - 1)[:count]]:
            rows = [(row, weight) for row, weight in enumerate(weights[:, column].tolist()) if weight]
            kind = columns.machine_kind[column]
            program.add_variable(cost[column], machines[kind] + 1.0, [*rows, (machine_rows[kind], -1)])
            inside[column] = True
    least = np.minimum.reduceat(reduced, columns.firsts)  # at most 0, for the empty column
    size = (cost.max() + np.abs(duals) @ np.abs(sides)) * (1 + machines.sum())
    bound = duals @ sides + least @ machines - ROUNDING_MARGIN * size
    return ReducedCosts(float(bound), reduced - least[columns.machine_kind])
