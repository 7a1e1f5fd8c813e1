"""The wafer probing integer model (Pearn, Chung and Yang). Numbers are those of the case study's section 4.

x: a lot is on a machine. y: one lot is before another there. z: it is straight before it. t: its start.
"""

from itertools import combinations, permutations

from ortools.math_opt.python.mathopt import evaluate_expression  # type: ignore[import-untyped]

from app.domain.problem import Problem
from app.solvers.algorithm import Parameters
from app.solvers.budget import Budget
from app.solvers.classic.integer_models.model import IntegerModel, Linear, Values, total
from app.solvers.classic.integer_models.solving import solve_model
from app.solvers.incumbent import Incumbent

_IDLE = -1  # the pseudo job that each machine begins with (2)


def run(incumbent: Incumbent, budget: Budget, parameters: Parameters) -> None:
    solve_model(
        incumbent, budget, lambda problem: PrecedenceModel(problem, budget), "mip_precedence", exact=True
    )


class PrecedenceModel(IntegerModel):
    """The capacity (3) and the due dates (7) are limits, which come with the objective."""

    def __init__(self, problem: Problem, budget: Budget) -> None:
        super().__init__(problem, budget)
        self.starts = [self.model.add_variable(lb=ready, ub=self.horizon) for ready in self.ready]  # 6
        for machine in range(len(problem.machines)):
            self._add_machine(machine)
        for lot, x in enumerate(self.runs_on):
            self.require(total(x.values()) == 1)  # 1
            self.ends.append(self.starts[lot] + self.length(lot))

    def _add_machine(self, machine: int) -> None:
        host = self.problem.machines[machine]
        p = self.lengths[machine]
        binary = self.model.add_binary_variable
        family = {lot: self.family[lot] for lot in p} | {_IDLE: host.initial_family}
        x = {lot: binary() for lot in p}
        y = {pair: binary() for pair in permutations(p, 2)}
        z = {pair: binary() for pair in (*y, *((_IDLE, lot) for lot in p))}
        s = {(i, j): self.setup(machine, family[i], self.family[j]) for i, j in z}
        t, big = self.starts, self.horizon + self.longest_setup + max(p.values(), default=0)
        for i, j in combinations(p, 2):
            self.budget.check()
            self.require(y[i, j] + y[j, i] >= x[i] + x[j] - 1)  # 8
            self.require(y[i, j] + y[j, i] <= x[i])  # 9 to 12
            self.require(y[i, j] + y[j, i] <= x[j])
        for i, j in y:
            self.budget.check()
            self.require(y[i, j] >= z[i, j])  # 13
            # 4, with the setup only between neighbours. Without 5, a machine may wait for a lot.
            self.require(t[i] + p[i] + s[i, j] * z[i, j] - t[j] <= big * (1 - y[i, j]))
        self.require(total(z[_IDLE, lot] for lot in p) <= 1)
        for j in p:
            self.budget.check()
            self.runs_on[j][machine] = x[j]
            before = [i for i in family if i != j]
            self.require(total(z[i, j] for i in before) == x[j])  # 14 and 15: the z form one chain
            self.require(total(z[j, after] for after in p if after != j) <= x[j])
            setup: Linear = total(s[i, j] * z[i, j] for i in before)
            free = self.ticks(host.available_from)
            if host.setups.needs_job:
                free = max(free, self.ready[j])
            self.require(t[j] >= free * x[j] + setup)
        self.setups.append(total(s[pair] * z[pair] for pair in z))
        self.workloads.append(self.setups[-1] + total(p[lot] * x[lot] for lot in p))
        self.changeovers.append(total(z[i, j] for i, j in z if family[i] not in (family[j], None)))

    def sequences(self, values: Values) -> list[list[int]]:
        # By start rather than along the chain, so that a rounding error can never lose a lot.
        sequences: list[list[int]] = [[] for _ in self.problem.machines]
        for lot in sorted(
            range(len(self.starts)), key=lambda lot: evaluate_expression(self.starts[lot], values)
        ):
            x = self.runs_on[lot]
            sequences[max(x, key=lambda machine: evaluate_expression(x[machine], values))].append(lot)
        return sequences
