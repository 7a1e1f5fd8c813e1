"""The best schedule so far and the bounds proven so far, shared by the solvers of one run."""

import threading
from collections.abc import Callable
from dataclasses import replace

from app.domain.checker import check
from app.domain.evaluation import evaluate
from app.domain.objective import Exact
from app.domain.problem import Problem
from app.domain.schedule import Schedule
from app.domain.solution import Solution

OnImprovement = Callable[[Solution], None]
MOST_PINS_NAMED = 10  # in the message of a `NoScheduleError`


class InvalidScheduleError(RuntimeError):
    """A solver offered a schedule that breaks a rule: a bug, never the user's fault."""


class NoScheduleError(Exception):
    """No schedule was found that keeps the pins. The message names them."""


class Incumbent:
    """Safe to use from several threads. Nothing gets in without passing the checker."""

    def __init__(
        self,
        problem: Problem,
        on_improvement: OnImprovement | None = None,
        earlier_plan: Schedule | None = None,
    ) -> None:
        self.problem = problem
        self.earlier_plan = earlier_plan  # a guide for the first schedule; it may no longer be valid
        self.best: Solution | None = None
        self._bounds: list[Exact | None] = [0, *(None for _ in problem.objective)]
        self._on_improvement = on_improvement
        self._lock = threading.Lock()

    @property
    def bounds(self) -> tuple[Exact | None, ...]:
        return tuple(self._bounds)

    @property
    def proven(self) -> bool:
        """Whether no schedule can be better than the best one."""
        best = self.best
        return best is not None and best.open_level is None

    def offer(self, schedule: Schedule, solved_by: str) -> bool:
        """Keep the schedule if it is better than the best so far, and say whether it was."""
        if broken := check(self.problem, schedule):
            raise InvalidScheduleError(f"{solved_by} broke a rule: {broken[0].message}")
        evaluation = evaluate(self.problem, schedule)
        with self._lock:
            if self.best is not None and evaluation.rank >= self.best.evaluation.rank:
                return False
            self._publish(Solution(schedule, evaluation, solved_by, self.bounds))
            return True

    def raise_bound(self, level: int, bound: Exact) -> None:
        """Record that the best possible schedule has at least `bound` at that level of its rank.

        The proof may assume earlier levels at their best only where those are proven.
        """
        with self._lock:
            known = self._bounds[level]
            if known is None or bound > known:
                self._bounds[level] = bound
                if self.best is not None:
                    self._publish(replace(self.best, bounds=self.bounds))

    def _publish(self, solution: Solution) -> None:
        self.best = solution
        if self._on_improvement is not None:
            self._on_improvement(solution)
