"""Lagrangian heuristic: list scheduling by the multipliers, which gives the search plans to start from."""

import heapq
from collections.abc import Callable, Iterator

import numpy as np

from app.domain.objective import Metric
from app.solvers.bounds.lagrangian.dual import DualFunction
from app.solvers.model.kernel import NONE, Floats, Ints
from app.solvers.model.shop import NEVER


class Guide:
    """The machine that is free first takes the job that makes its path longest.

    Such a plan neglects some jobs badly, but it opens with campaigns that annealing alone seldom finds.
    """

    def __init__(self, dual: DualFunction, multipliers: Floats) -> None:
        self._relaxation = relaxation = dual.relaxation
        self._period, self._multipliers = dual.period, multipliers
        self._values = dual.value_functions(multipliers)
        self.metric = relaxation.metric
        self.operations = relaxation.operations  # one for each job, as places in `Problem.operation_by_key`
        # What a job typically loses to the others, in that metric with times in seconds.
        self.scale = relaxation.typical(multipliers - relaxation.least_costs())
        problem = relaxation.work.problem
        goals = (goal.coefficients(problem.unit_seconds) for goal in problem.objective)
        weights = next(goal for goal in goals if self.metric in goal)
        self._move_cost = float(weights.get(Metric.MOVES, 0) / weights[self.metric])
        self._must_end_by = self._hard_ends()

    def _hard_ends(self) -> Ints:
        """Pinned starts, deadlines, and the due dates of lots that outweigh the rest."""
        relaxation = self._relaxation
        jobs, pins = relaxation.work.problem.jobs, relaxation.rows["pinned_start"]
        ends = relaxation.latest_ends([jobs[job].deadline for job in relaxation.work.job[self.operations]])
        heavy = relaxation.weights > relaxation.outlier_limit(relaxation.weights)
        ends = np.minimum(ends, np.where(heavy, relaxation.dues, NEVER))
        return np.where(pins == NONE, ends, pins - relaxation.origin + relaxation.shortest)

    def draw(self, generator: np.random.Generator) -> Iterator[tuple[int, int, int]]:
        """Each place in `operations`, with its machine and a start in the problem's own time."""
        relaxation, noise = self._relaxation, self._relaxation.settings.noise * self.scale
        pinned, planned = relaxation.rows["pinned_machine"], relaxation.rows["planned_machine"]
        waiting = np.ones(len(self.operations), np.bool_)
        queue = sorted(
            (*state, number)
            for number, each in enumerate(relaxation.classes)
            for state in np.column_stack([each.available, each.machines, each.first_families]).tolist()
        )
        while queue:
            free, machine, family, number = heapq.heappop(queue)
            own, values = relaxation.classes[number], self._values[number]
            open_ = np.flatnonzero((waiting & ((pinned == NONE) | (pinned == machine)))[own.jobs])
            if not len(open_):
                continue
            jobs, families, durations = own.jobs[open_], own.families[open_], own.durations[open_]
            starts = np.maximum(free + own.setups[family, families], relaxation.heads[jobs])
            ends = starts + durations
            gains = self._multipliers[jobs] - relaxation.costs(ends, jobs)
            gains += values[families, np.minimum(ends // self._period, values.shape[1] - 1)]
            gains -= self._move_cost * ((planned[jobs] != NONE) & (planned[jobs] != machine))
            best = (gains + noise * generator.gumbel(size=len(jobs))).argmax()
            ends_next = ends[best] + own.setups[families[best], families] + durations
            ends_next[best] = ends[best]
            if len(urgent := np.flatnonzero(ends_next > self._must_end_by[jobs])):
                best = urgent[(self._must_end_by[jobs] - durations)[urgent].argmin()]
            waiting[jobs[best]] = False
            heapq.heappush(queue, (int(ends[best]), machine, int(families[best]), number))
            yield int(jobs[best]), machine, relaxation.origin + int(starts[best])


OnGuide = Callable[[Guide | None], None]  # None says that no more will come
