"""The Lagrangian dual function: the bound that a set of multipliers proves, on one grid of periods."""

import numpy as np

from app.solvers.bounds.lagrangian.network import Values
from app.solvers.bounds.lagrangian.relaxation import Relaxation
from app.solvers.bounds.lagrangian.subproblem import longest_paths
from app.solvers.model.kernel import Floats

_ROUNDING = 1e-9  # of the sums, and far more than floats can lose on them


class DualFunction:
    """A schedule runs each job once, so its cost is the sum of the multipliers less its machines' paths.

    Those are no longer than the longest paths, which bounds the cost, whatever the multipliers are.
    """

    def __init__(self, relaxation: Relaxation, period: int, seconds: int) -> None:
        horizon = seconds // period + 1
        self.relaxation, self.period = relaxation, period
        self._networks = [relaxation.network(each, period, horizon) for each in relaxation.classes]
        self._values = Values.blank(max(len(each.setups) for each in relaxation.classes), horizon)
        self._lowest = relaxation.least_costs()
        # No path holds a job that starts beyond the horizon or is shorter than a period, so it must not gain.
        beyond = relaxation.least_costs(horizon * period)
        self._highest = np.where(relaxation.shortest >= period, beyond, self._lowest)

    def project(self, multipliers: Floats) -> Floats:
        return np.clip(multipliers, self._lowest, self._highest)

    def evaluate(self, multipliers: Floats, discount: float = 1.0) -> tuple[float, Floats]:
        """The bound, and nearly a subgradient: for each job, by how many runs it falls short of one."""
        multipliers = self.project(multipliers)
        discounted, total = multipliers.copy(), float(multipliers.sum())
        paths = sum(longest_paths(n, multipliers, self._values, discounted, discount) for n in self._networks)
        return total - paths - _ROUNDING * (total + paths), 1 - (multipliers - discounted) / discount

    def value_functions(self, multipliers: Floats) -> list[Floats]:
        """For each class of machines, the longest path that is left, by the last family and the period."""
        functions = []
        for network in self._networks:
            longest_paths(network, multipliers, self._values, multipliers.copy(), 0.0)
            functions.append(self._values.after[: len(network.families)].copy())
        return functions
