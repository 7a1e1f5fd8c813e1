"""Cutting planes: rounded capacity cuts, which say how many machines must visit a set of families."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from app.domain.objective import Metric
from app.solvers.bounds.combinatorial.work import Work
from app.solvers.bounds.linear.settings import Settings
from app.solvers.bounds.linear.setup_flow import Changeover, SetupFlow
from app.solvers.budget import Budget
from app.solvers.model.grid import time_grid


def linear_bounds(
    work: Work, metric: Metric, keeps_limits: bool, budget: Budget, settings: Settings
) -> Iterator[int]:
    """Bounds on the serial machines' part of the metric, one for each round of cuts. May give up."""
    flow, cuts = SetupFlow(work.problem, metric, budget, settings), CapacityCuts(work, keeps_limits, settings)
    program = flow.program
    program.add_row(cuts.machines_needed, [(start, 1) for start in flow.starts])
    highest, idle_rounds = 0, 0
    while idle_rounds < settings.patience and program.solve(budget):
        bound = program.bound()
        yield bound * time_grid(work.problem)
        if metric is Metric.MAKESPAN:
            return  # cuts hardly move it
        highest, idle_rounds = max(highest, bound), 0 if bound > highest else idle_rounds + 1
        if not (violated := list(cuts.separate(flow.changeovers, program.values(), budget))):
            return
        for entries, needed in violated:
            program.add_row(needed, [(entry, 1) for entry in entries])


class CapacityCuts:
    def __init__(self, work: Work, keeps_limits: bool, settings: Settings) -> None:
        """With `keeps_limits`, the best schedule is known to keep every limit, so machines fill up."""
        problem, serial, self._settings = work.problem, work.batch_size == 0, settings
        self._families = [work.family_names[family] for family in np.unique(work.family[serial])]
        machines = [machine for machine in problem.machines if machine.batch_size is None]
        no_limit = 2**60
        deadlines = [
            job.deadline if keeps_limits and job.deadline is not None else no_limit for job in problem.jobs
        ]
        ends_by = np.array(deadlines, np.int64)[work.job] - work.tail
        times = np.unique(ends_by[serial])
        times = times[:: -max(1, len(times) // settings.deadlines)]
        # For each family and each time, the work that must be done by then; and the most one machine can do.
        due = np.zeros((len(work.family_names), len(times)), np.int64)
        np.add.at(
            due, work.family, ((ends_by[:, None] <= times) & serial[:, None]) * work.busy.any_before[:, None]
        )
        self._due = due[np.unique(work.family[serial])]
        limits = [
            m.max_workload if keeps_limits and m.max_workload is not None else no_limit for m in machines
        ]
        available = np.array([machine.available_from for machine in machines], np.int64)
        self._room = np.minimum(times[:, None] - available, np.array(limits, np.int64)).max(axis=1, initial=1)

    @property
    def machines_needed(self) -> int:
        return int(self._needed(self._due.sum(axis=0)))

    def _needed(self, due: np.ndarray) -> np.ndarray:
        return np.asarray((-(-due // self._room)).max(axis=-1, initial=0))

    def separate(
        self, changeovers: Sequence[Changeover], values: Sequence[float], budget: Budget
    ) -> Iterator[tuple[list[int], int]]:
        """Sets grown from each family along the flow: the changeovers into each, and how many it needs."""
        number = {family: at for at, family in enumerate(self._families)}
        into: dict[int, list[tuple[int, int]]] = defaultdict(list)
        between, arriving = np.zeros((len(number), len(number))), np.zeros(len(number))
        for changeover in changeovers:
            if (after := number.get(changeover.after)) is not None:
                before = -1 if changeover.before is None else number.get(changeover.before, -1)
                into[after].append((before, changeover.variable))
                arriving[after] += values[changeover.variable]
                if before >= 0:
                    between[before, after] += values[changeover.variable]
        between += between.T.copy()
        found = set()
        for seed in range(len(number)):
            if budget.spent:
                return
            members, needed = self._worst_set(seed, between, arriving)
            if members and members not in found:
                found.add(members)
                yield [v for after in members for before, v in into[after] if before not in members], needed

    def _worst_set(self, seed: int, between: np.ndarray, arriving: np.ndarray) -> tuple[frozenset[int], int]:
        members: list[int] = []
        worst: tuple[frozenset[int], int] = (frozenset(), 0)
        added, due, entries = arriving.copy(), np.zeros_like(self._room), 0.0
        family, shortfall = seed, self._settings.least_violation
        for _ in range(min(self._settings.largest_set, len(arriving))):
            members.append(family)
            entries, due = entries + added[family], due + self._due[family]
            if (needed := int(self._needed(due))) - entries > shortfall:
                worst, shortfall = (frozenset(members), needed), needed - entries
            added -= between[family]
            added[family] = np.inf
            filling = ((due + self._due) / self._room).max(axis=1)
            family = int(np.argmin(added - (filling + np.ceil(filling)) / 2))
        return worst
