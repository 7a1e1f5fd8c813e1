"""How many machines must visit a set of families, and the sets that the relaxation visits too seldom."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from app.domain.problem import Problem
from app.solvers.bounds.combinatorial.work import Work
from app.solvers.bounds.linear.setup_flow import Change
from app.solvers.budget import Budget

_MOST_DEADLINES = 8
_LARGEST_SET = 30
_WORTH_ADDING = 0.05


class Visits:
    def __init__(self, problem: Problem, work: Work, keeps_limits: bool) -> None:
        """With `keeps_limits`, the best schedule is known to keep every limit, so machines fill up."""
        serial = work.batch_size == 0
        self._families = [work.family_names[family] for family in np.unique(work.family[serial])]
        machines = [machine for machine in problem.machines if machine.batch_size is None]
        no_limit = 2**60
        deadlines = [
            job.deadline if keeps_limits and job.deadline is not None else no_limit for job in problem.jobs
        ]
        ends_by = np.array(deadlines, np.int64)[work.job] - work.tail
        times = np.unique(ends_by[serial])
        times = times[:: -max(1, len(times) // _MOST_DEADLINES)]
        # For each family and each time, the work that must be done by then; and the most one machine can do.
        due = np.zeros((len(work.family_names), len(times)), np.int64)
        np.add.at(
            due, work.family, ((ends_by[:, None] <= times) & serial[:, None]) * work.busy.any_before[:, None]
        )
        self._due = due[np.unique(work.family[serial])]
        limits = [
            m.max_workload if keeps_limits and m.max_workload is not None else no_limit for m in machines
        ]
        self._room = np.array(
            [
                max(
                    1,
                    *(min(time - m.available_from, limit) for m, limit in zip(machines, limits, strict=True)),
                )
                for time in times.tolist()
            ],
            np.int64,
        )

    @property
    def machines_needed(self) -> int:
        return int(self._needed(self._due.sum(axis=0)))

    def _needed(self, due: np.ndarray) -> np.ndarray:
        return np.asarray((-(-due // self._room)).max(axis=-1, initial=0))

    def too_few(
        self, changes: Sequence[Change], values: Sequence[float], budget: Budget
    ) -> Iterator[tuple[list[int], int]]:
        """Sets grown from each family along the flow: the changes into each, and how many it needs."""
        number = {family: at for at, family in enumerate(self._families)}
        into: dict[int, list[tuple[int, int]]] = defaultdict(list)
        between, arriving = np.zeros((len(number), len(number))), np.zeros(len(number))
        for change in changes:
            if (after := number.get(change.after)) is not None:
                before = -1 if change.before is None else number.get(change.before, -1)
                into[after].append((before, change.variable))
                arriving[after] += values[change.variable]
                if before >= 0:
                    between[before, after] += values[change.variable]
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
        added, due, entries, shortfall = arriving.copy(), np.zeros_like(self._room), 0.0, _WORTH_ADDING
        family = seed
        for _ in range(min(_LARGEST_SET, len(arriving))):
            members.append(family)
            entries, due = entries + added[family], due + self._due[family]
            if (needed := int(self._needed(due))) - entries > shortfall:
                worst, shortfall = (frozenset(members), needed), needed - entries
            added -= between[family]
            added[family] = np.inf
            filling = ((due + self._due) / self._room).max(axis=1)
            family = int(np.argmin(added - (filling + np.ceil(filling)) / 2))
        return worst
