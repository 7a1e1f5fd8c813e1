"""Safe dual bounds: a linear program whose bound does not rest on the solver's rounding."""

import math
from collections.abc import Iterable

from ortools.linear_solver import pywraplp  # type: ignore[import-untyped]

from app.solvers.budget import Budget

# Relative to the size of what is added up; thousands of times the error of that sum in floats.
ROUNDING_MARGIN = 1e-11
_ROUGH_TOLERANCE = (
    "termination_criteria { simple_optimality_criteria {"
    " eps_optimal_relative: 3e-4 eps_optimal_absolute: 1e-4 } }"
)

Terms = Iterable[tuple[int, float]]


class LinearProgram:
    """Least cost, over variables from 0 to a finite limit. Variables and rows are numbered as they come."""

    def __init__(self, *, rough: bool = False) -> None:
        """A rough solution, by a first-order method, comes much sooner for a large program."""
        # CLP is faster than either, but it prints to standard output and can crash the process.
        self._solver = pywraplp.Solver.CreateSolver("PDLP" if rough else "GLOP")
        # Without preprocessing, GLOP goes on from its last basis.
        self._solver.SetSolverSpecificParametersAsString(
            _ROUGH_TOLERANCE if rough else "use_preprocessing: false"
        )
        self._variables: list[pywraplp.Variable] = []
        self._rows: list[pywraplp.Constraint] = []
        self._columns: list[tuple[float, float, dict[int, float]]] = []  # cost, limit, weight by row
        self._sides: list[tuple[float, bool]] = []

    def add_variable(self, cost: float, limit: float, rows: Terms = ()) -> int:
        number = len(self._variables)
        self._variables.append(variable := self._solver.NumVar(0, limit, ""))
        self._solver.Objective().SetCoefficient(variable, cost)
        self._columns.append((cost, limit, {}))
        for row, weight in rows:
            self._add_weight(row, number, weight)
        return number

    def add_row(self, at_least: float, variables: Terms = (), *, exactly: bool = False) -> int:
        number = len(self._rows)
        self._rows.append(self._solver.Constraint(at_least, at_least if exactly else math.inf))
        self._sides.append((at_least, exactly))
        for variable, weight in variables:
            self._add_weight(number, variable, weight)
        return number

    def _add_weight(self, row: int, variable: int, weight: float) -> None:
        weights = self._columns[variable][2]
        weights[row] = weights.get(row, 0) + weight
        self._rows[row].SetCoefficient(self._variables[variable], weights[row])

    def solve(self, budget: Budget) -> bool:
        """Whether it was solved; only then are there values, duals and a bound."""
        if budget.spent:
            return False
        with budget.interrupting(self._solver.InterruptSolve):
            return bool(self._solver.Solve() == pywraplp.Solver.OPTIMAL)

    def values(self) -> list[float]:
        return [variable.solution_value() for variable in self._variables]

    def duals(self) -> list[float]:
        rows = zip(self._rows, self._sides, strict=True)
        return [row.dual_value() if exactly else max(0, row.dual_value()) for row, (_, exactly) in rows]

    def bound(self) -> int:
        """For a whole cost. By weak duality it holds for any duals, however inexact they are."""
        duals = self.duals()
        parts = [dual * side for dual, (side, _) in zip(duals, self._sides, strict=True)]
        size = sum(map(abs, parts))
        for cost, limit, weights in self._columns:
            charges = [cost, *(-duals[row] * weight for row, weight in weights.items())]
            reduced, error = math.fsum(charges), sum(map(abs, charges))
            if reduced < ROUNDING_MARGIN * error:
                parts.append(limit * min(0, reduced))
                size += limit * error
        return math.ceil(math.fsum(parts) - ROUNDING_MARGIN * size)
