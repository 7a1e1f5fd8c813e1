"""Simpler problems whose timetables carry over to the real one, and which of them a round should take."""

import threading
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from app.domain.objective import Goal, Metric
from app.domain.problem import Job
from app.solvers.model.timetable import Timetable
from app.solvers.search.flow_shop.line import as_line, is_flow_shop
from app.solvers.search.initial_solution import initial_solution
from app.solvers.search.instance import Candidate, Instance
from app.solvers.search.reduction.lot_aggregation import merge_equal_lots


class ReducedProblem(NamedTuple):
    instance: Instance
    spread: Callable[[Timetable], Timetable]  # to a timetable of the real problem
    share: float  # of a round; the rest goes to the real problem
    heat: float  # of that rest


class Portfolio:
    """Shared by all chains."""

    def __init__(self, instance: Instance) -> None:
        self.all = (_flow_lines(instance) or _merged_lots(instance)) if instance.coupled else []
        self._best = [initial_solution(each.instance) for each in self.all]
        self._turns = {False: 0, True: 0}
        self._lock = threading.Lock()

    def choose(self, decisive: bool) -> tuple[int, Timetable]:
        """They take turns. For the long last rounds, those that have done best go first."""
        with self._lock:
            choices = list(range(len(self.all)))
            if decisive:
                choices.sort(key=lambda choice: self._best[choice].rank)
            choice = choices[self._turns[decisive] % len(choices)]
            self._turns[decisive] += 1
            return choice, self._best[choice].timetable

    def report(self, choice: int, found: Candidate) -> None:
        with self._lock:
            if found.rank < self._best[choice].rank:
                self._best[choice] = found


def _merged_lots(instance: Instance) -> list[ReducedProblem]:
    """Whole oven loads, and half loads, which can be split between two testers."""
    merged = (merge_equal_lots(instance, loads) for loads in (1.0, 0.5))
    return [ReducedProblem(each.instance, each.spread, share=0.8, heat=0.3) for each in merged if each]


def _flow_lines(instance: Instance) -> list[ReducedProblem]:
    """The line itself and, where only its length counts, the line run backwards: one is often much easier."""
    if not is_flow_shop(instance.problem, instance.shop):
        return []
    line, problem = as_line(instance.shop), instance.problem
    forwards = ReducedProblem(
        replace(instance, by_order=True), lambda timetable: timetable, share=0.5, heat=1.0
    )
    dated = any(job.release or job.late_after is not None for job in problem.jobs)
    waits = line.waits.any() or instance.shop.machines["available_from"].any()
    if dated or waits or Goal.of(Metric.MAKESPAN) not in problem.objective:
        return [forwards]
    jobs = tuple(Job(job.id, job.operations[::-1]) for job in problem.jobs)
    backwards = replace(Instance.of(replace(problem, jobs=jobs)), by_order=True)

    def mirror(timetable: Timetable) -> Timetable:
        placed = timetable.placed.reshape(line.durations.T.shape)[:, ::-1].flatten()
        makespan = placed["end"].max()
        placed["start"], placed["end"] = makespan - placed["end"], makespan - placed["start"]
        return Timetable(placed, timetable.copies)

    return [forwards, forwards._replace(instance=backwards, spread=mirror)]
