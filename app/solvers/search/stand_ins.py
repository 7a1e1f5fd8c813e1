"""Simpler problems whose plans carry over to the real one, and which of them a round should take."""

import threading
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from app.domain.objective import Goal, Metric
from app.domain.problem import Job
from app.solvers.search.construct import first_plan
from app.solvers.search.flow.line import as_line
from app.solvers.search.instance import Found, Instance
from app.solvers.search.merging import merge_equal_lots
from app.solvers.search.plan import Plan


class StandIn(NamedTuple):
    instance: Instance
    spread: Callable[[Plan], Plan]  # to a plan of the real problem
    share: float  # of a round; the rest goes to the real problem
    warmth: float  # of that rest


class StandIns:
    """Shared by all chains."""

    def __init__(self, instance: Instance) -> None:
        self.all = (_flow_lines(instance) or _merged_lots(instance)) if instance.coupled else []
        self._best = [first_plan(each.instance) for each in self.all]
        self._turns = {False: 0, True: 0}
        self._lock = threading.Lock()

    def choose(self, decisive: bool) -> tuple[int, Plan]:
        """They take turns. For the long last rounds, those that have done best go first."""
        with self._lock:
            choices = list(range(len(self.all)))
            if decisive:
                choices.sort(key=lambda choice: self._best[choice].rank)
            choice = choices[self._turns[decisive] % len(choices)]
            self._turns[decisive] += 1
            return choice, self._best[choice].plan

    def report(self, choice: int, found: Found) -> None:
        with self._lock:
            if found.rank < self._best[choice].rank:
                self._best[choice] = found


def _merged_lots(instance: Instance) -> list[StandIn]:
    """Whole oven loads, and half loads, which can be split between two testers."""
    merged = (merge_equal_lots(instance, loads) for loads in (1.0, 0.5))
    return [StandIn(each.instance, each.spread, share=0.8, warmth=0.3) for each in merged if each]


def _flow_lines(instance: Instance) -> list[StandIn]:
    """The line itself and, where only its length counts, the line run backwards: one is often much easier."""
    line, problem = as_line(instance.shop), instance.problem
    if line is None:
        return []
    forwards = StandIn(replace(instance, by_order=True), lambda plan: plan, share=0.5, warmth=1.0)
    dated = any(job.release or job.late_after is not None for job in problem.jobs)
    waits = line.waits.any() or instance.shop.machines["available_from"].any()
    if dated or waits or Goal.of(Metric.MAKESPAN) not in problem.objective:
        return [forwards]
    jobs = tuple(Job(job.id, job.operations[::-1]) for job in problem.jobs)
    backwards = replace(Instance.of(replace(problem, jobs=jobs)), by_order=True)

    def mirror(plan: Plan) -> Plan:
        placed = plan.placed.reshape(line.durations.T.shape)[:, ::-1].flatten()
        makespan = placed["end"].max()
        placed["start"], placed["end"] = makespan - placed["end"], makespan - placed["start"]
        return Plan(placed, plan.copies)

    return [forwards, forwards._replace(instance=backwards, spread=mirror)]
