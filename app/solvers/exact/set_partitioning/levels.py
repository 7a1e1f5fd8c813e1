"""Lexicographic optimisation: settles the levels of the rank one after another."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

from app.domain.objective import Exact, Goal, Metric
from app.domain.problem import Problem
from app.domain.schedule import Schedule
from app.solvers.budget import Budget, GaveUpError
from app.solvers.exact.set_partitioning.classes import Classes, is_enumerable
from app.solvers.exact.set_partitioning.master import solve_master
from app.solvers.exact.set_partitioning.question import Question, Sum, adds_up, as_sum, worst_case_metric
from app.solvers.incumbent import Incumbent
from app.solvers.rules import SET_PARTITIONING

SOLVED_BY = "loads"


def applies(problem: Problem) -> bool:
    """Whether `improve` has a chance with the first goal. It may still find the list too long."""
    return all(can_settle(goal, problem) for goal in problem.objective[:1]) and is_enumerable(problem)


def can_settle(goal: Goal, problem: Problem) -> bool:
    """All but a goal that mixes a worst case with other metrics."""
    return SET_PARTITIONING.knows(goal) and (adds_up(goal) or worst_case_metric(goal, problem) is not None)


def improve(incumbent: Incumbent, budget: Budget) -> None:
    """Prove as many levels as it can. It does best after a good schedule has been offered."""
    problem = incumbent.problem
    if incumbent.proven or not is_enumerable(problem):
        return
    levels = _Levels(incumbent, budget.until(lambda: incumbent.proven))
    with suppress(GaveUpError):
        if incumbent.best is None or incumbent.best.open_level == 0:
            levels.settle_excess()
        for level, goal in enumerate(problem.objective, 1):
            if not can_settle(goal, problem):
                return
            (levels.settle_sum if adds_up(goal) else levels.settle_worst_case)(level, goal)


class _Levels:
    def __init__(self, incumbent: Incumbent, budget: Budget) -> None:
        self._incumbent, self._budget, self._classes = incumbent, budget, Classes(incumbent.problem)

    def settle_excess(self) -> None:
        """Columns within the limits are far fewer, so they are tried first."""
        classes, incumbent = self._classes, self._incumbent
        fixed = classes.without_work.excess
        incumbent.raise_bound(0, fixed)
        if schedule := self._any_schedule((fixed,)):
            incumbent.offer(schedule, SOLVED_BY)
            return
        # Each lot can miss a deadline and two wait limits, and add to an overload.
        most = 4 * classes.horizon * sum(classes.counts) * classes.tick
        excess = incumbent.best.evaluation.excess if incumbent.best else fixed + most
        incumbent.raise_bound(0, fixed + classes.tick)
        self._solve(0, self._keeping((excess - 1,)), lambda total: min(excess, fixed + total * classes.tick))

    def settle_sum(self, level: int, goal: Goal) -> None:
        if (best := self._incumbent.best) and best.open_level == level:
            total, value = as_sum(goal, self._classes), best.evaluation.rank[level]
            question = _then(self._keeping(best.evaluation.rank[:level]), total, total.total_below(value))
            self._solve(level, question, lambda bound: min(value, total.value(bound)))

    def settle_worst_case(self, level: int, goal: Goal) -> None:
        """Ask for one tick less than the best so far, then halve what is left between bound and best."""
        incumbent = self._incumbent
        step = sum(goal.coefficients(incumbent.problem.unit_seconds).values()) * self._classes.tick
        first = True
        incumbent.raise_bound(level, max(0, self._classes.without_work.rank[level]))
        while (best := incumbent.best) and best.open_level == level:
            low, high = (best.bounds[level] or 0) // step, -(-best.evaluation.rank[level] // step) - 1
            wanted, first = step * (high if first else (low + high + 1) // 2), False
            if (schedule := self._any_schedule((*best.evaluation.rank[:level], wanted))) is None:
                incumbent.raise_bound(level, wanted + step)
            elif not incumbent.offer(schedule, SOLVED_BY) and incumbent.best is best:
                return  # weights were rounded, so the caps let a worse schedule through

    def _solve(self, level: int, question: Question, value_of: Callable[[int], Exact]) -> None:
        def on_bound(total: int) -> None:
            self._incumbent.raise_bound(level, value_of(total))

        for schedule in solve_master(self._classes, question, self._budget, on_bound):
            self._incumbent.offer(schedule, SOLVED_BY)

    def _any_schedule(self, rank: tuple[Exact, ...]) -> Schedule | None:
        """One that is no worse on these levels. Asking for a small workload tells the columns apart."""
        guide = as_sum(Goal.of(Metric.WORKLOAD), self._classes)
        return next(
            solve_master(self._classes, _then(self._keeping(rank), guide, guide.most), self._budget), None
        )

    def _keeping(self, rank: tuple[Exact, ...]) -> Question:
        """The schedules that are no worse on any of these first levels."""
        classes, problem = self._classes, self._classes.problem
        question = Question((), [(rank[0] - classes.without_work.excess) // classes.tick], [])
        latest = [classes.horizon] * len(classes.lots)
        for goal, value in zip(problem.objective, rank[1:], strict=False):
            if worst_case := worst_case_metric(goal, problem):
                metric, coefficient = worst_case
                for kind, (job, *_) in enumerate(classes.lots):
                    since = 0 if metric is Metric.MAKESPAN else job.late_after
                    if since is not None:
                        latest[kind] = min(latest[kind], (since + value / coefficient) // classes.tick)
            else:
                total = as_sum(goal, classes)
                question = _then(question, total, total.total_at(value))
        return replace(question, latest_ends=latest)


def _then(question: Question, total: Sum, cap: int) -> Question:
    return replace(question, sums=(*question.sums, total), caps=(*question.caps, min(cap, total.most)))
